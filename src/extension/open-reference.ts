import * as vscode from "vscode";
import type { LanguageClient } from "vscode-languageclient/node";
import { FitReferenceRequest } from "../server/protocol";
import type { Spot } from "./findings";
import { tell } from "./notices";
import type { ReadOnlyTexts } from "./read-only";

/** Shows a reference implementation beside the code, in the terms of the file's nodes. The file stays as it is. */
export async function openReference(
  client: LanguageClient,
  texts: ReadOnlyTexts,
  { document, position }: Spot,
  prefix: string,
): Promise<void> {
  const fitted = await client.sendRequest(FitReferenceRequest, {
    uri: client.code2ProtocolConverter.asUri(document.uri),
    prefix,
    position: client.code2ProtocolConverter.asPosition(position),
    indent: /^[ \t]+(?=[^\s*])/m.exec(document.getText())?.[0] ?? "  ",
  });
  if (!fitted?.edit) return tell(fitted?.notes.join(" ") ?? "The file has changed. Try again.");
  const uri = texts.add(prefix, `${fitted.edit.newText.replace(/^\s*\n/, "").trimEnd()}\n`, document);
  await vscode.window.showTextDocument(uri, { viewColumn: vscode.ViewColumn.Beside, preview: true });
}
