import { join } from "node:path";
import { format } from "prettier";
import type { Language } from "../../src/reference/reference";
import { type Entry, readLibrary, ROOT } from "./library";
import { snippetBody } from "./tab-stops";

const LANGUAGES: readonly Language[] = ["typescript", "javascript"];

/** The text that each generated file should have, by its absolute path. */
export async function generatedFiles(): Promise<Map<string, string>> {
  const entries = await readLibrary();
  const catalog = JSON.stringify(entries.map(({ reference }) => reference), undefined, 2);
  return new Map([
    ...LANGUAGES.flatMap((language) => [
      [join(ROOT, `snippets/${language}.json`), snippetFile(entries, language, true)] as const,
      // VS Code lists a snippet that has no prefix under Insert Snippet, and never suggests it. The extension does that.
      [join(ROOT, `dist/snippets/${language}.json`), snippetFile(entries, language, false)] as const,
    ]),
    [join(ROOT, "src/reference/catalog.json"), await format(catalog, { parser: "json" })],
  ]);
}

function snippetFile(entries: readonly Entry[], language: Language, withPrefixes: boolean): string {
  const snippets = entries.map(({ reference, tabStops }) => {
    const { prefix, title, summary, cost, needs, code } = reference;
    const node = entries.find((entry) => entry.reference.prefix === needs)?.reference.code[language];
    const description = `${summary} ${cost}${needs ? ` Uses the node from ${needs}.` : ""}`;
    return [title, { ...(withPrefixes && { prefix }), description, body: snippetBody(code[language], node, tabStops) }];
  });
  return `${JSON.stringify(Object.fromEntries(snippets), undefined, 2)}\n`;
}
