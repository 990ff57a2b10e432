/** What the project around a file expects of a test: its runner, its kind of module, and its place. */
import type { ReadFile } from "../../source/imports";

const RUNNERS = ["vitest", "jest", "mocha", "node:test"] as const;
export type Runner = (typeof RUNNERS)[number];

export interface Project {
  readonly runner: Runner;
  /** The folder of the nearest package.json, or else that of the file. */
  readonly root: string;
  /** Whether Node takes its .js files for ES modules. */
  readonly isModule: boolean;
}

interface Manifest {
  readonly type?: unknown;
  readonly scripts?: { readonly test?: unknown };
  readonly dependencies?: object;
  readonly devDependencies?: object;
}

const IN_SCRIPT: Readonly<Record<Runner, RegExp>> = {
  vitest: /\bvitest\b/,
  jest: /\bjest\b|\b(react-scripts|craco) test\b/,
  mocha: /\b(ts-)?mocha\b/,
  "node:test": /\s--test\b/,
};

/** A package in a monorepo may leave its runner to the repository's root, so every folder above is asked in turn. */
export function projectOf(path: string, readFile: ReadFile | undefined): Project {
  const folders = path
    .split("/")
    .slice(0, -1)
    .map((_, i, parts) => parts.slice(0, parts.length - i).join("/"));
  const packages = folders.flatMap((folder) => {
    const manifest = manifestIn(readFile?.(`${folder}/package.json`));
    return manifest ? [{ folder, manifest }] : [];
  });
  return {
    runner: packages.map(({ manifest }) => runnerOf(manifest)).find(Boolean) ?? "node:test",
    root: packages[0]?.folder ?? folders[0] ?? ".",
    isModule: packages[0]?.manifest.type === "module",
  };
}

function manifestIn(text: string | undefined): Manifest | undefined {
  try {
    return text === undefined ? undefined : (JSON.parse(text) as Manifest);
  } catch {
    // A package.json in mid-edit tells nothing, and is no reason to refuse.
    return undefined;
  }
}

/** What `npm test` runs counts for more than what is merely installed. */
function runnerOf({ scripts, dependencies, devDependencies }: Manifest): Runner | undefined {
  const installed = { ...dependencies, ...devDependencies };
  return (
    RUNNERS.find((runner) => IN_SCRIPT[runner].test(String(scripts?.test))) ??
    RUNNERS.find((runner) => runner in installed)
  );
}

export interface TestPlace {
  readonly path: string;
  /** How it names the source file. */
  readonly specifier: string;
  readonly isModule: boolean;
}

/** Beside the source, or for mocha in the folder that it searches. A name that is taken gets a number. */
export function placeFor(
  source: string,
  subject: string,
  project: Project,
  sourceIsModule: boolean,
  readFile: ReadFile | undefined,
): TestPlace {
  const [, folder = "", stem = "", extension = ""] = /^(.*\/)?(.*?)(\.\w+)?$/.exec(source) ?? [];
  const isTyped = /^\.[cm]?tsx?$/.test(extension);
  const { runner, root } = project;
  const isModule = sourceIsModule || runner === "vitest";
  const ownExtension = testExtensionFor(extension, isModule);

  const home = runner === "mocha" ? `${root}/test/` : folder;
  const way = source.startsWith(home) ? `./${source.slice(home.length)}` : `../${source.slice(root.length + 1)}`;
  // Node itself wants a TypeScript file's own extension, and the runners that compile it want none.
  const specifier =
    !isTyped || runner === "node:test" || ownExtension !== ".ts"
      ? way
      : way.slice(0, -extension.length) + (project.isModule && runner === "mocha" ? ".js" : "");

  const name = subject.replace(/[^\p{L}\p{N}]+/gu, "-").replace(/^-|-$/g, "");
  const base = name.toLowerCase() === stem.toLowerCase() || name === "" ? stem : `${stem}.${name}`;
  for (let number = 1; ; number++) {
    const path = `${home}${base}.edge-cases${number > 1 ? `-${number}` : ""}.test${ownExtension}`;
    if (readFile?.(path) === undefined) return { path, specifier, isModule };
  }
}

/** A test has no JSX, and cannot be a .cjs file if it imports. */
function testExtensionFor(source: string, isModule: boolean): string {
  return source === ".cjs" && isModule ? ".mjs" : source.replace(/^(\.[jt]s)x$/, "$1");
}

/** Comment lines that say how to run a test file. */
export function commandFor(path: string, { runner, root }: Project): string[] {
  const isTyped = /\.[cm]?ts$/.test(path);
  const program = {
    vitest: "npx vitest run",
    jest: "npx jest",
    mocha: isTyped ? "npx mocha --import=tsx" : "npx mocha",
    "node:test": isTyped ? "npx tsx --test" : "node --test",
  }[runner];
  // No line break in a name may end the comment.
  const [file = "", folder] = [path.slice(root.length + 1), root.split("/").at(-1) || "/"].map((name) =>
    name.replace(/\s/g, " "),
  );
  const word = /^[\p{L}\p{N}_./-]+$/u.test(file) ? file : `'${file.replaceAll("'", `'\\''`)}'`;
  return [`// To run them, open a terminal in the folder "${folder}" and type:`, `//   ${program} ${word}`];
}
