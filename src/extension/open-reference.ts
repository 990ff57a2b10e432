import * as vscode from "vscode";
import type { LanguageClient } from "vscode-languageclient/node";
import { ViewReferenceRequest } from "../server/protocol";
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
  const view = await client.sendRequest(ViewReferenceRequest, {
    uri: client.code2ProtocolConverter.asUri(document.uri),
    prefix,
    position: client.code2ProtocolConverter.asPosition(position),
  });
  if (view?.kind !== "shown") return tell(view?.message ?? "The file has changed. Try again.");
  const uri = texts.add(prefix + view.ending, view.text);
  await vscode.window.showTextDocument(uri, { viewColumn: vscode.ViewColumn.Beside, preview: true });
}
