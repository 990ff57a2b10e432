import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { sourcesUnder } from "../src/host/walk";
import { isMarkup } from "../src/source/scripts/markup";
import { projects, temporaryFolder } from "./corpus";
import { CLI, duration, median, node, PROJECT, repeat, type Figure } from "./measure";

const RUNS = 3;
const UNIT = "× a bare parse";

/** The whole command on ordinary code, start-up and fixes included. */
export function* scan(): Generator<Figure> {
  const folder = projects();
  const [parseOnce, files] = bareParse(folder);
  const scanOnce = (...flags: string[]): number => node([CLI, "--format", "json", ...flags], folder).ms;
  // In turns, so that a busy spell on the machine slows all three alike.
  const runs = repeat(RUNS, () => [parseOnce(), scanOnce(), scanOnce("--threads", "1")]);
  const [parseMs, scanMs, aloneMs] = repeat(3, (column) => median(runs.map((run) => run[column]!)));

  const detail = `${duration(scanMs)} against ${duration(parseMs)}, ${files} files`;
  yield { name: "Scanning six packages", value: scanMs / parseMs, unit: UNIT, goal: 3, detail };
  yield { name: "The same on one thread", value: aloneMs / parseMs, unit: UNIT, detail: duration(aloneMs) };
}

/** typescript-eslint's recommended type-checked rules, on the same code. */
export function* eslint(): Generator<Figure> {
  const folder = projects();
  const parseMs = median(repeat(RUNS, bareParse(folder)[0]));
  const compilerOptions = { allowJs: true, strict: true, target: "es2022", module: "preserve", types: [] };
  writeFileSync(join(folder, "tsconfig.json"), JSON.stringify({ compilerOptions }));
  const config = `module.exports = [
    { ignores: ["eslint.config.cjs", "**/*.d.ts"] },
    ...require(${JSON.stringify(require.resolve("typescript-eslint"))}).configs.recommendedTypeChecked,
    { languageOptions: { parserOptions: { project: "./tsconfig.json", tsconfigRootDir: __dirname } } },
  ];`;
  writeFileSync(join(folder, "eslint.config.cjs"), config);

  const command = join(PROJECT, "node_modules/eslint/bin/eslint.js");
  const { ms, stdout } = node(["--max-old-space-size=6000", command, "--no-inline-config", "--format", "json"], folder);
  const linted = (JSON.parse(stdout) as { fatalErrorCount: number }[]).filter((file) => file.fatalErrorCount === 0);
  const detail = `${duration(ms)} against ${duration(parseMs)}, ${linted.length} files`;
  yield { name: "Type-aware ESLint on those packages", value: ms / parseMs, unit: UNIT, detail };
}

function bareParse(folder: string): [measure: () => number, files: number] {
  const [paths, list] = [sourcesUnder(folder).filter((path) => !isMarkup(path)), join(temporaryFolder(), "files.json")];
  writeFileSync(list, JSON.stringify(paths));
  return [() => Number(node([join(__dirname, "bare-parse.mjs"), list]).stdout), paths.length];
}
