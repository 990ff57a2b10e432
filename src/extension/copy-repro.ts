import * as vscode from "vscode";
import type { LanguageClient } from "vscode-languageclient/node";
import { ReproRequest } from "../server/protocol";
import { findingNear, type Spot } from "./findings";
import { NO_FINDING, tell } from "./notices";

export async function copyRepro(client: LanguageClient, spot: Spot): Promise<void> {
  const finding = findingNear(spot);
  const repro = finding && (await client.sendRequest(ReproRequest, finding));
  if (!repro) return tell(NO_FINDING);
  await vscode.env.clipboard.writeText(repro);
  tell("Copied. Paste it at the end of the file, and run it.");
}
