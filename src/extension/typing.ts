/** The server holds back new warnings while the user types. Only the editor knows where the cursor goes. */
import * as vscode from "vscode";
import type { LanguageClient } from "vscode-languageclient/node";
import { CursorNotification, DOCUMENTS, FinishedNotification } from "../server/protocol";

export function reportCursors(context: vscode.ExtensionContext, client: LanguageClient): void {
  let active = vscode.window.activeTextEditor?.document;
  context.subscriptions.push(
    vscode.window.onDidChangeTextEditorSelection(({ textEditor, selections }) => {
      const { document } = textEditor;
      // An edit also moves the cursor of a second view of the same file.
      if (textEditor !== vscode.window.activeTextEditor || !isServed(client, document)) return;
      const ranges = selections.map((selection) => client.code2ProtocolConverter.asRange(selection));
      const { uri, version } = document;
      void client.sendNotification(CursorNotification, { uri: uri.toString(), version, selections: ranges });
    }),
    vscode.window.onDidChangeActiveTextEditor((editor) => {
      if (active && active !== editor?.document) reportFinished(client, active);
      active = editor?.document;
    }),
  );
}

/** Call it once the server has been sent the document's last edit. */
export function reportFinished(client: LanguageClient, document: vscode.TextDocument): void {
  if (isServed(client, document)) void client.sendNotification(FinishedNotification, { uri: document.uri.toString() });
}

function isServed(client: LanguageClient, document: vscode.TextDocument): boolean {
  return client.isRunning() && vscode.languages.match(DOCUMENTS, document) > 0;
}
