import { ts } from "ts-morph";
import { reasonToSkip } from "../limits";
import { parseBare, parsedUnlessTooDeep } from "../parse";
import { type Block, blocksIn, ENDINGS } from "./blocks";
import { isMarkup } from "./markup";

interface Span {
  readonly start: number;
  readonly end: number;
}

/** Code that runs in one scope: a whole source file, or some of the script blocks of a page or a component. */
export interface Script {
  /** Its ending names the language. It lies in the file's folder. */
  readonly path: string;
  /** The file's text with spaces for all else, so every line, column and offset is the file's own. */
  readonly text: string;
  /** Where the code lies. */
  readonly spans: readonly Span[];
  /** Why it is not to be checked. Its text is then empty. */
  readonly refusal?: string;
}

/** Each script is as long as its page, so the work grows with the square of their number. */
const MOST_SCRIPTS = 100;
const TOO_MANY = `only the first ${MOST_SCRIPTS} scripts of a page are checked`;

export function scriptsIn(text: string, path: string): Script[] {
  // The compiler refuses a file whose ending has capitals.
  if (!isMarkup(path))
    return [
      { path: path.replace(/\.\w+$/, (ending) => ending.toLowerCase()), text, spans: [{ start: 0, end: text.length }] },
    ];

  // A page's modules have a scope each. A pasted, minified library is skipped alone, and not with the code beside it.
  const isPage = /\.html?$/i.test(path);
  const blocks = blocksIn(text);
  const apart = new Set(
    blocks.filter(({ start, end, isModule }) => (isPage && isModule) || reasonToSkip(text.slice(start, end))),
  );
  const together = blocks.filter((block) => !apart.has(block));
  const scopes = [...(together.length > 0 ? [together] : []), ...[...apart].map((block) => [block])];
  return scopes.slice(0, MOST_SCRIPTS + 1).map((scope, at) => {
    if (at === MOST_SCRIPTS) return { path: `${path}#.js`, text: "", spans: scope, refusal: TOO_MANY };
    const ending = ENDINGS.findLast((each) => scope.some((block) => block.ending === each));
    // No import can mean this path. `List.svelte.ts` may well be a file.
    const script = { path: `${path}#${at}.${ending}`, text: only(scope, text), spans: scope };
    return /\.svelte$/i.test(path) ? asSvelteRunsIt(script) : script;
  });
}

const blank = (text: string): string => text.replace(/[^\r\n\u2028\u2029]+/g, (run) => " ".repeat(run.length));

function only(blocks: readonly Block[], text: string): string {
  const parts = blocks.map(({ start, end }, at) => {
    const gap = blank(text.slice(blocks[at - 1]?.end ?? 0, start));
    // Old pages hide their code in a comment, from browsers older still.
    const code = text.slice(start, end).replace(/^\s*<!--.*|\n[ \t]*-->\s*$/g, blank);
    return (at > 0 && wouldContinue(code) ? gap.replace(" ", ";") : gap) + code;
  });
  return parts.join("");
}

/** Whether code would be read as part of a statement before it that has no semicolon. */
function wouldContinue(code: string): boolean {
  const scanner = ts.createScanner(ts.ScriptTarget.Latest, true, ts.LanguageVariant.Standard, code);
  scanner.scan();
  return /[([`+\-/]/.test(code.charAt(scanner.getTokenStart()));
}

/**
 * Svelte gives `export let head;` its value from outside, and runs `$:` statements in an order of its own. Run as they
 * stand they would meet an `undefined` that is never there, so they are left out, and their names are unknown.
 */
function asSvelteRunsIt(script: Script): Script {
  if (!/\bexport\s+let\b|\$\s*:/.test(script.text) || reasonToSkip(script.text)) return script;
  const file = parsedUnlessTooDeep(() => parseBare(script.path, script.text));
  if (!file) return script;
  const text = file.statements.filter(isLeftToSvelte).reduce((rest, statement) => {
    const start = statement.getStart(file);
    return rest.slice(0, start) + blank(rest.slice(start, statement.end)) + rest.slice(statement.end);
  }, script.text);
  return { ...script, text };
}

function isLeftToSvelte(statement: ts.Statement): boolean {
  if (ts.isLabeledStatement(statement)) return statement.label.text === "$";
  return (
    ts.isVariableStatement(statement) &&
    (statement.modifiers ?? []).some(({ kind }) => kind === ts.SyntaxKind.ExportKeyword) &&
    statement.declarationList.declarations.some(({ initializer }) => !initializer)
  );
}
