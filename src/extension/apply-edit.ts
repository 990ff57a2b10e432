/** VS Code applies a code action's edit to whatever the text has become. So our edits go through a command that checks. */
import * as vscode from "vscode";
import type { LanguageClient, TextEdit } from "vscode-languageclient/node";
import { OUTDATED_FIX, tell } from "./notices";
import { reportFinished } from "./typing";
import { completeStep } from "./walkthrough";

/** Takes a `VersionedEdit`, and gives whether it was applied. */
export const APPLY_EDIT = "looseEnds.applyEdit";

/** Plain data, so that a command can carry it. */
export interface VersionedEdit {
  readonly uri: string;
  readonly version: number;
  readonly edits: readonly TextEdit[];
}

export function bindToVersion(
  action: vscode.CodeAction | vscode.Command,
  { uri, version }: vscode.TextDocument,
  client: LanguageClient,
): vscode.CodeAction | vscode.Command {
  if (!(action instanceof vscode.CodeAction) || !action.edit) return action;
  const edits = action.edit.get(uri).map(client.code2ProtocolConverter.asTextEdit);
  const edit: VersionedEdit = { uri: uri.toString(), version, edits };
  action.edit = undefined;
  action.command = { title: action.title, command: APPLY_EDIT, arguments: [edit] };
  return action;
}

export function registerApplyEdit(context: vscode.ExtensionContext, client: LanguageClient): void {
  const apply = async ({ uri, version, edits }: VersionedEdit): Promise<boolean> => {
    const document = vscode.workspace.textDocuments.find((open) => open.uri.toString() === uri);
    if (document?.version === version) {
      const edit = new vscode.WorkspaceEdit();
      const changes = edits.map((change) => client.protocol2CodeConverter.asTextEdit(change));
      edit.set(document.uri, changes);
      if (await vscode.workspace.applyEdit(edit)) {
        reportFinished(client, document);
        void completeStep("mend");
        return true;
      }
    }
    tell(OUTDATED_FIX);
    return false;
  };
  context.subscriptions.push(vscode.commands.registerCommand(APPLY_EDIT, apply));
}
