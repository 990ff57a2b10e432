import * as vscode from "vscode";
import type { LanguageClient } from "vscode-languageclient/node";
import { registerApplyEdit } from "./apply-edit";
import { registerCheckWorkspace } from "./check-workspace";
import { createClient, restart } from "./client";
import { openExample } from "./example";
import { registerFixHover } from "./hover";
import { registerInsertReference } from "./insert-reference";
import { registerLinks } from "./links";
import { registerRulePage } from "./rule-page";
import { registerRuns } from "./runs/commands";
import { registerSnippets } from "./snippets/completion";
import { registerStatus } from "./status";
import { reportTabs } from "./tabs";
import { reportCursors } from "./typing";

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
  registerFixHover(context, client);
  registerInsertReference(context, client);
  registerLinks(context);
  registerRulePage(context);
  registerRuns(context, client);
  registerSnippets(context);
  registerStatus(context, client);
  reportCursors(context, client);
  reportTabs(context, client);
  await client.start();
}

export async function deactivate(): Promise<void> {
  if (running?.isRunning()) await running.stop();
}
