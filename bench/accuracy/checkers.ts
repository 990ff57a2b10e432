import js from "@eslint/js";
import { Linter } from "eslint";
import { createRequire } from "node:module";
import { join } from "node:path";
import ts from "typescript";
import type * as Api from "../../src/analyze";
import { readFile } from "../../src/host/files";
import type { Source } from "../corpus";
import { DIST } from "../measure";

export interface Warning {
  readonly path: string;
  readonly line: number;
  readonly rule: string;
}

/** Checks the files of one package. Their texts count for more than what is on the disk. */
export type Checker = (sources: readonly Source[]) => Warning[];

const readerOf = (sources: readonly Source[]) => (path: string) =>
  sources.find((source) => source.path === path)?.text ?? readFile(path);

/** The built analyzer, with its default rules. Findings of the level `info` are not warnings. */
export function looseEnds(): Checker {
  const { analyze } = createRequire(__filename)(join(DIST, "index.js")) as typeof Api;
  return (sources) =>
    sources.flatMap(({ path, text }) =>
      analyze(text, { path, readFile: readerOf(sources), fixes: false, pictures: false })
        .findings.filter(({ severity }) => severity !== "info")
        .map(({ line, rule }) => ({ path, line, rule })),
    );
}

export function eslintRecommended(): Checker {
  const linter = new Linter();
  const globals = { module: false, exports: true, require: false, console: false };
  const config = [js.configs.recommended, { languageOptions: { globals } }];
  return (sources) =>
    sources.flatMap(({ path, text }) =>
      linter.verify(text, config, { allowInlineConfig: false }).flatMap(({ line, ruleId, fatal, message }) => {
        if (fatal) throw new Error(`ESLint cannot read ${path}: ${message}`);
        return ruleId ? { path, line, rule: ruleId } : [];
      }),
    );
}

/** `tsc --checkJs --strict`, less its requests for type annotations, which plain JavaScript gets on every parameter. */
export function tscCheckJs(): Checker {
  const options: ts.CompilerOptions = {
    allowJs: true,
    checkJs: true,
    strict: true,
    noEmit: true,
    types: [],
    lib: ["lib.es2022.d.ts"],
    target: ts.ScriptTarget.ES2022,
    module: ts.ModuleKind.Preserve,
  };
  const host = ts.createCompilerHost(options);
  const onDisk = new Map<string, ts.SourceFile | undefined>();
  return (sources) => {
    const getSourceFile: typeof host.getSourceFile = (path, version) => {
      const source = sources.find((source) => source.path === path);
      if (source) return ts.createSourceFile(path, source.text, version);
      if (!onDisk.has(path)) onDisk.set(path, host.getSourceFile(path, version));
      return onDisk.get(path);
    };
    const paths = sources.map(({ path }) => path);
    const program = ts.createProgram(paths, options, { ...host, getSourceFile });
    return paths.flatMap((path) => {
      const file = program.getSourceFile(path)!;
      return program
        .getSemanticDiagnostics(file)
        .filter(({ messageText }) => !ts.flattenDiagnosticMessageText(messageText, " ").includes("implicitly has"))
        .map(({ start, code }) => ({
          path,
          line: file.getLineAndCharacterOfPosition(start!).line + 1,
          rule: `TS${code}`,
        }));
    });
  };
}
