import { cpSync, readFileSync, realpathSync } from "node:fs";
import { basename, join } from "node:path";
import { withForwardSlashes } from "../../src/host/files";
import { installed, temporaryFolder, type Source } from "../corpus";
import type { Figure } from "../measure";
import { changesBehaviour } from "./behaviour";
import { eslintRecommended, looseEnds, tscCheckJs } from "./checkers";
import { PACKAGES, type Package } from "./packages";
import { drawSlips, scoreOf, type Score } from "./score";
import { KINDS, type Slip } from "./slips";

/** The same for each package, so that a long one does not outweigh the rest. */
const SLIPS = 20;

/** How many planted slips each checker notices in packages that the analyzer was not mended on. */
export function* accuracy(): Generator<Figure> {
  const modules = realpathSync(installed(PACKAGES, "loose-ends-accuracy"));
  const copies = temporaryFolder();
  const checkers = Object.entries({
    "Loose Ends": looseEnds(),
    ESLint: eslintRecommended(),
    tsc: tscCheckJs(),
  });
  const slips: Slip[] = [];
  const rows: Score[][] = [];
  const figureOf = (name: string, isCounted: (slip: Slip) => boolean): Figure => {
    const counts = checkers.map((_, column) => rows.flatMap((row) => row[column]!.noticed).filter(isCounted).length);
    const total = slips.filter(isCounted).length;
    const detail = checkers.map(([checker], column) => `${checker} ${counts[column]}`).join(", ");
    return { name, value: Math.round((100 * counts[0]!) / total), unit: `% noticed of ${total} slips`, detail };
  };

  for (const published of PACKAGES) {
    const { sources, drawn } = prepare(published, modules, copies);
    slips.push(...drawn);
    rows.push(checkers.map(([, check]) => scoreOf(check, sources, drawn)));
    yield figureOf(`${published.name} ${published.version}`, (slip) => drawn.includes(slip));
  }
  for (const kind of Object.keys(KINDS)) {
    if (slips.some((slip) => slip.kind === kind)) yield figureOf(`Slips with ${kind}`, (slip) => slip.kind === kind);
  }
  yield figureOf("All slips", () => true);

  for (const [column, [checker]] of checkers.entries()) {
    const warnings = rows.flatMap((row, index) =>
      row[column]!.untouched.map(
        ({ rule, path, line }) => `${rule} in ${PACKAGES[index]!.name}, ${basename(path)}:${line}`,
      ),
    );
    const detail = column === 0 ? warnings.join("; ") : "";
    yield { name: `${checker} on the untouched code`, value: warnings.length, unit: "warnings", detail };
  }
}

/** A package runs where it is installed, and is checked in a copy, since checkers pass over node_modules. */
function prepare(published: Package, modules: string, copies: string): { sources: Source[]; drawn: Slip[] } {
  const [home, copy] = [join(modules, published.name), withForwardSlashes(join(copies, published.name))];
  cpSync(home, copy, { recursive: true });
  const sources = published.files.map((file) => ({
    path: `${copy}/${file}`,
    text: readFileSync(join(copy, file), "utf8"),
  }));
  const changes = changesBehaviour(join(home, published.files[0]!), published);
  const matters = ({ path, text }: Slip): boolean => changes({ path: join(home, path.slice(copy.length)), text });
  return { sources, drawn: drawSlips(sources, matters, SLIPS) };
}
