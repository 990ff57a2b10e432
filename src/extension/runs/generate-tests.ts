import * as vscode from "vscode";
import type { LanguageClient } from "vscode-languageclient/node";
import { TestsRequest } from "../../server/runs/protocol";
import { asPlainNotice, tell } from "../notices";
import { applyFix } from "./apply-fix";
import { settle } from "./refusal";

/** Writes the tests of the function or class at `line` to a new file, and shows it. */
export async function generateTests(
  client: LanguageClient,
  document: vscode.TextDocument,
  line: number,
): Promise<void> {
  if (document.isUntitled) return tell("Save this file first, so that the tests can import it.");
  const { version } = document;
  const file = await client.sendRequest(TestsRequest, { uri: document.uri.toString(), line });
  if (file.kind !== "written") {
    const chosen = await settle(file);
    return chosen === undefined ? undefined : generateTests(client, document, chosen);
  }

  const uri = vscode.Uri.file(file.path);
  const creation = new vscode.WorkspaceEdit();
  creation.createFile(uri, { overwrite: false, contents: Buffer.from(file.text) });
  if (!(await vscode.workspace.applyEdit(creation)))
    return tell(`${vscode.workspace.asRelativePath(uri)} could not be created.`);
  const beside = vscode.window.visibleTextEditors.find((editor) => editor.document === document)?.viewColumn;
  await vscode.window.showTextDocument(uri, { preview: false, viewColumn: beside });

  const { exporting } = file;
  if (!exporting) return;
  const question = `The tests cannot reach what ${vscode.workspace.asRelativePath(document.uri)} does not export.`;
  // Not awaited: the command is done, whether or not the user answers. Only an error stays until it is answered.
  void vscode.window.showErrorMessage(asPlainNotice(question), exporting.title).then(async (accepted) => {
    const wasSaved = !document.isDirty;
    if (accepted && (await applyFix(document, version, exporting)) && wasSaved) await document.save();
  });
}
