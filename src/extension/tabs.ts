/** VS Code opens and closes documents for reasons of its own, so only the tabs say when the user closes a file. */
import * as vscode from "vscode";
import { State, type LanguageClient } from "vscode-languageclient/node";
import { TabNotification } from "../server/protocol";

export function reportTabs(context: vscode.ExtensionContext, client: LanguageClient): void {
  /** Documents that have outlived their last tab. A new server is sent them as open, and must be told otherwise. */
  const tabless = new Set<string>();
  const report = (uri: string): void => {
    if (client.isRunning()) void client.sendNotification(TabNotification, { uri, open: !tabless.has(uri) });
  };

  context.subscriptions.push(
    vscode.window.tabGroups.onDidChangeTabs(({ opened, closed }) => {
      const shown = new Set(vscode.window.tabGroups.all.flatMap(({ tabs }) => tabs.flatMap(urisOf)));
      for (const uri of [...opened, ...closed].flatMap(urisOf)) {
        if (shown.has(uri)) tabless.delete(uri);
        else tabless.add(uri);
        report(uri);
      }
    }),
    vscode.workspace.onDidCloseTextDocument(({ uri }) => tabless.delete(uri.toString())),
    client.onDidChangeState(({ newState }) => newState === State.Running && tabless.forEach(report)),
  );
}

function urisOf({ input }: vscode.Tab): string[] {
  if (input instanceof vscode.TabInputText) return [input.uri.toString()];
  return input instanceof vscode.TabInputTextDiff ? [input.modified.toString()] : [];
}
