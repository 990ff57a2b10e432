import { posix } from "node:path";
import * as vscode from "vscode";

const SCHEME = "loose-ends";

const ENDINGS: Readonly<Record<string, string>> = {
  javascriptreact: ".jsx",
  typescript: ".ts",
  typescriptreact: ".tsx",
};

/** Texts to look at, which are no files: they are not checked, and closing one asks no question. */
export class ReadOnlyTexts implements vscode.Disposable {
  private readonly texts = new Map<string, string>();
  private count = 0;
  private readonly subscriptions = vscode.Disposable.from(
    vscode.workspace.registerTextDocumentContentProvider(SCHEME, {
      provideTextDocumentContent: (uri) => this.texts.get(uri.toString()),
    }),
    vscode.workspace.onDidCloseTextDocument(({ uri }) => this.texts.delete(uri.toString())),
  );

  /** The text is coloured in the language of `like`. */
  add(name: string, text: string, like: vscode.TextDocument): vscode.Uri {
    const ending = like.isUntitled ? (ENDINGS[like.languageId] ?? ".js") : posix.extname(like.uri.path);
    const uri = vscode.Uri.from({ scheme: SCHEME, path: `/${name}${ending}`, query: String(++this.count) });
    this.texts.set(uri.toString(), text);
    return uri;
  }

  dispose(): void {
    this.subscriptions.dispose();
  }
}
