import * as vscode from "vscode";
import type { LanguageClient } from "vscode-languageclient/node";
import { counted } from "../host/counted";
import { CheckWorkspaceRequest, WorkspaceProgress, type WorkspaceSummary } from "../server/protocol";
import { registerServerCommand } from "./client";
import { tell } from "./notices";

const PROGRESS: vscode.ProgressOptions = {
  location: vscode.ProgressLocation.Notification,
  title: "Loose Ends: checking the workspace",
  cancellable: true,
};

export function registerCheckWorkspace(context: vscode.ExtensionContext, client: LanguageClient): void {
  let inProgress: PromiseLike<void> | undefined;
  const command = async (): Promise<void> => {
    if (!vscode.workspace.workspaceFolders?.length) return tell("Open a folder first: Loose Ends checks its files.");
    try {
      await (inProgress ??= vscode.window.withProgress(PROGRESS, (progress, token) => check(client, progress, token)));
    } finally {
      inProgress = undefined;
    }
  };
  context.subscriptions.push(registerServerCommand(client, "looseEnds.checkWorkspace", command));
}

async function check(
  client: LanguageClient,
  progress: vscode.Progress<{ message: string; increment: number }>,
  token: vscode.CancellationToken,
): Promise<void> {
  const listener = client.onNotification(WorkspaceProgress, ({ done, total }) =>
    progress.report({ message: `${done} of ${counted(total, "file")}`, increment: 100 / total }),
  );
  try {
    const summary = await client.sendRequest(CheckWorkspaceRequest, {}, token);
    if (summary.findings > 0) await vscode.commands.executeCommand("workbench.panel.markers.view.focus");
    void announce(summary, token.isCancellationRequested);
  } finally {
    listener.dispose();
  }
}

async function announce(summary: WorkspaceSummary, cancelled: boolean): Promise<void> {
  const { files, findings, skipped, partlyChecked = 0 } = summary;
  const checked = `checked ${counted(files, "file")}${cancelled ? " before you stopped it," : ""}`;
  const none = partlyChecked > 0 ? "no bug in the lines that ran" : "no bug";
  const message = `Loose Ends ${checked} and found ${findings === 0 ? none : counted(findings, "bug")}.`;
  const gaps = [
    ...(skipped > 0 ? [`It skipped code in ${counted(skipped, "place")}.`] : []),
    ...(partlyChecked > 0 ? [`${counted(partlyChecked, "function was", "functions were")} only partly checked.`] : []),
  ];
  if (gaps.length === 0) return tell(message);
  const wantsReasons = await vscode.window.showInformationMessage([message, ...gaps].join(" "), "Show Where");
  if (wantsReasons) await vscode.commands.executeCommand("looseEnds.showLog");
}
