/** VS Code would suggest a contributed snippet for any word that resembles its prefix, so the extension suggests them. */
import * as vscode from "vscode";
import { LANGUAGES, SECTION } from "../../server/protocol";
import { inline } from "../../server/runs/markdown";
import { occasionFor } from "./occasion";

interface Snippet {
  readonly prefix: string;
  readonly description: string;
  readonly body: readonly string[];
}

/** By title, as the files in snippets/ hold them. */
type Snippets = Readonly<Record<string, Snippet>>;

export function registerSnippets(context: vscode.ExtensionContext): void {
  const files = new Map<string, PromiseLike<Snippets>>();
  const snippetsIn = (language: string): PromiseLike<Snippets> => {
    const uri = vscode.Uri.joinPath(context.extensionUri, "snippets", `${language}.json`);
    const snippets =
      files.get(language) ?? vscode.workspace.fs.readFile(uri).then((bytes) => JSON.parse(new TextDecoder().decode(bytes)));
    files.set(language, snippets);
    return snippets;
  };

  const provider: vscode.CompletionItemProvider = {
    async provideCompletionItems(document, position) {
      if (!vscode.workspace.getConfiguration(SECTION, document).get("snippets")) return undefined;
      const before = document.lineAt(position).text.slice(0, position.character);
      const occasion = occasionFor(before, () => document.getText());
      if (!occasion) return undefined;

      const language = document.languageId.startsWith("typescript") ? "typescript" : "javascript";
      const range = new vscode.Range(position.translate(0, -occasion.typed.length), position);
      const items = Object.entries(await snippetsIn(language))
        .filter(([, { prefix }]) => occasion.families.some((family) => prefix.startsWith(`${family}-`)))
        .map(([title, snippet]) => itemOf(title, snippet, range, language));
      // Incomplete, so that the editor asks again when the word turns out to be another.
      return new vscode.CompletionList(items, true);
    },
  };
  context.subscriptions.push(vscode.languages.registerCompletionItemProvider([...LANGUAGES], provider, "-"));
}

function itemOf(title: string, snippet: Snippet, range: vscode.Range, language: string): vscode.CompletionItem {
  const { prefix, description, body } = snippet;
  const item = new vscode.CompletionItem({ label: prefix, description: title }, vscode.CompletionItemKind.Snippet);
  const source = body.join("\n");
  const code = source.replace(/\\([$}\\])|\$\{\d+:([^}]*)\}|\$\d+/g, "$1$2");
  item.insertText = new vscode.SnippetString(source);
  item.range = range;
  // After the file's own names, where both match as well.
  item.sortText = `z${prefix}`;
  item.documentation = new vscode.MarkdownString(inline(description)).appendCodeblock(code, language);
  return item;
}
