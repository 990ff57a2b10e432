import * as vscode from "vscode";

/** Opens an untitled copy, so that trying a fix leaves the example as it is. */
export async function openExample(context: vscode.ExtensionContext): Promise<void> {
  const bytes = await vscode.workspace.fs.readFile(vscode.Uri.joinPath(context.extensionUri, "examples/playlist.js"));
  // It starts empty, because VS Code gives a document with unsaved text a second tab of its own accord.
  const document = await vscode.workspace.openTextDocument({ language: "javascript" });
  const editor = await vscode.window.showTextDocument(document, vscode.ViewColumn.Beside);
  const start = new vscode.Position(0, 0);
  await editor.edit((edit) => edit.insert(start, new TextDecoder().decode(bytes)));
  editor.selection = new vscode.Selection(start, start);
  editor.revealRange(editor.selection);
}
