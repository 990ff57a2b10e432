import * as vscode from "vscode";
import type { LanguageClient } from "vscode-languageclient/node";
import { registerApplyEdit } from "./apply-edit";
import { registerCheckWorkspace } from "./check-workspace";
import { createClient, restart } from "./client";
import { openExample } from "./example";
import { registerInsertReference } from "./insert-reference";
import { registerRuns } from "./runs/commands";
import { registerStatus } from "./status";
import { reportTabs } from "./tabs";

let running: LanguageClient | undefined;

export async function activate(context: vscode.ExtensionContext): Promise<void> {
  const log = vscode.window.createOutputChannel("Loose Ends", { log: true });
  const client = (running = createClient(context, log));
  context.subscriptions.push(
    log,
    vscode.commands.registerCommand("looseEnds.restart", () => restart(client)),
    vscode.commands.registerCommand("looseEnds.showLog", () => log.show()),
    vscode.commands.registerCommand("looseEnds.openExample", () => openExample(context)),
  );
  registerApplyEdit(context, client);
  registerCheckWorkspace(context, client);
  registerInsertReference(context, client);
  registerRuns(context, client);
  registerStatus(context, client);
  reportTabs(context, client);
  await client.start();
}

export async function deactivate(): Promise<void> {
  if (running?.isRunning()) await running.stop();
}
