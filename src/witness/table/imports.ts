/** The imports of a generated test file. */
import { ts } from "ts-morph";
import { memberCode } from "../../source/lexicon";
import { parse } from "../../source/parse";
import { descendants, isMemberName, isName } from "../../source/syntax";
import { indented } from "../script";
import type { Import } from "./dialects";
import { DEFAULT } from "./exports";
import type { Runner } from "./project";

/** What a test calls a CommonJS module whose code has no top-level name. */
export const WHOLE_MODULE = "exported";

const RUNNER_NAMES = ["describe", "it", "expect", "assert", "vm"];

/** The names that tests use, and that neither they nor their runner declare. */
export function freeVariablesOf(code: string): string[] {
  const names = descendants(parse("test.js", code), ts.isIdentifier).filter((name) => !isMemberName(name));
  const isDeclared = (name: ts.Identifier): boolean =>
    (ts.isVariableDeclaration(name.parent) || ts.isParameter(name.parent)) && isName(name);
  const declared = new Set([...RUNNER_NAMES, ...names.filter(isDeclared).map(({ text }) => text)]);
  return [...new Set(names.map(({ text }) => text))].filter((name) => !declared.has(name));
}

export function importLine({ from, names }: Import, isModule: boolean): string {
  return isModule
    ? `import ${names} from ${JSON.stringify(from)};`
    : `const ${names} = require(${JSON.stringify(from)});`;
}

/** `name` is what the tests call it, and `as` what the source exports it as. */
export function sourceImports(
  bindings: readonly { name: string; as: string }[],
  from: string,
  inModule: boolean,
  fromModule: boolean,
): string[] {
  const whole = bindings.find(({ as }) => as === DEFAULT);
  const named = bindings.filter((binding) => binding !== whole);
  const usesAs = inModule && fromModule;
  const entries = named.map(({ name, as }) => {
    const key = /^[\w$]+$/.test(as) ? as : JSON.stringify(as);
    return name === as ? name : `${key}${usesAs ? " as" : ":"} ${name}`;
  });
  const list = `{ ${entries.join(", ")} }`;
  if (usesAs)
    return [importLine({ from, names: [whole?.name, named.length > 0 && list].filter(Boolean).join(", ") }, true)];
  if (!inModule && !whole) return [importLine({ from, names: list }, false)];
  const holder = whole?.name ?? WHOLE_MODULE;
  return [importLine({ from, names: holder }, inModule), ...(named.length > 0 ? [`const ${list} = ${holder};`] : [])];
}

/** As `sourceImports`, for a source that keeps its items in its own variables: each test gets a fresh copy of it. */
export function freshImports(
  bindings: readonly { name: string; as: string }[],
  from: string,
  inModule: boolean,
  runner: Runner,
  guards: readonly string[],
): string[] {
  const path = JSON.stringify(from);
  const reset = { jest: "jest.resetModules();", vitest: "vi.resetModules();" }[runner as string];
  const loading = inModule
    ? [reset, `const source = await import(${reset ? path : `${JSON.stringify(`${from}?`)} + Math.random()`});`]
    : [reset ?? `delete require.cache[require.resolve(${path})];`, `const source = require(${path});`];
  const memberOf = (key: string): string => (key === DEFAULT && !inModule ? "" : memberCode(key));
  return [
    `let ${bindings.map(({ name }) => name).join(", ")};`,
    "// The source keeps its items from one call to the next, so each test loads it again.",
    `beforeEach(${inModule ? "async " : ""}() => {`,
    ...indented([
      ...loading.filter((line) => line !== undefined),
      ...bindings.map(({ name, as }) => `${name} = source${memberOf(as)};`),
      ...guards,
    ]),
    "});",
  ];
}
