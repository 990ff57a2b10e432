/** The language status item: what was checked and skipped in the active file. */
import * as vscode from "vscode";
import type { LanguageClient } from "vscode-languageclient/node";
import { counted } from "../host/counted";
import { StatusNotification, type Status } from "../server/protocol";
import { DOCUMENTS, isStopped } from "./client";

const { Information, Warning, Error } = vscode.LanguageStatusSeverity;

const SHOW_CHECKED = { title: "Details", command: "looseEnds.showChecked" };
const SHOW_LOG = { title: "Show Log", command: "looseEnds.showLog" };
const RESTART = { title: "Restart", command: "looseEnds.restart" };
const SETTINGS = { title: "Settings", command: "workbench.action.openSettings", arguments: ["looseEnds"] };

type Look = Pick<vscode.LanguageStatusItem, "text" | "detail" | "severity" | "command">;

export function registerStatus(context: vscode.ExtensionContext, client: LanguageClient): void {
  const statuses = new Map<string, Status>();
  let editor = vscode.window.activeTextEditor;
  const active = (): Status | undefined => statuses.get(String(editor?.document.uri));

  const item = vscode.languages.createLanguageStatusItem("looseEnds.status", DOCUMENTS);
  item.name = "Loose Ends";
  const update = (): void => {
    const stopped = isStopped(client);
    const look: Look = stopped
      ? { text: "Loose Ends: stopped", detail: "its server is not running", severity: Error, command: RESTART }
      : lookOf(active());
    Object.assign(item, look, { busy: !stopped && !active() });
  };
  update();

  context.subscriptions.push(
    item,
    client.onNotification(StatusNotification, ({ uri, status }) => {
      statuses.set(uri, status);
      update();
    }),
    client.onDidChangeState(update),
    vscode.window.onDidChangeActiveTextEditor((focused) => {
      // The Output panel counts as an editor too, while the status bar goes on showing the file.
      if (focused && vscode.languages.match(DOCUMENTS, focused.document)) editor = focused;
      update();
    }),
    vscode.workspace.onDidCloseTextDocument(({ uri }) => statuses.delete(uri.toString())),
    vscode.commands.registerCommand(SHOW_CHECKED.command, () => showChecked(editor, active())),
  );
}

function lookOf(status: Status | undefined): Look {
  switch (status?.kind) {
    case undefined:
      return { text: "Loose Ends", detail: "checking", severity: Information, command: SHOW_LOG };
    case "off":
      return { text: "Loose Ends: off", detail: status.reason, severity: Information, command: SETTINGS };
    case "failed":
      return { text: "Loose Ends: not checked", detail: status.reason, severity: Warning, command: SHOW_LOG };
    case "checked": {
      const { checked, skipped, findings } = status;
      if (checked.length + skipped.length + findings === 0) {
        const detail = "no list, stack, queue or tree in this file";
        return { text: "Loose Ends: nothing to check", detail, severity: Information, command: undefined };
      }
      const text = `Loose Ends: ${checked.length} checked, ${skipped.length} skipped`;
      const detail = `${findings === 0 ? "no fault" : counted(findings, "fault")} found`;
      return { text, detail, severity: Information, command: SHOW_CHECKED };
    }
  }
}

/** Lists the skipped functions with their reasons, then the checked ones, and goes to the one that is picked. */
async function showChecked(editor: vscode.TextEditor | undefined, status: Status | undefined): Promise<void> {
  if (!editor || status?.kind !== "checked") return;
  const items = [
    ...status.skipped.map(({ name, line, reason }) => ({
      line,
      label: name,
      iconPath: new vscode.ThemeIcon("circle-slash"),
      description: `line ${line}`,
      detail: `Not checked, because ${reason}`,
    })),
    ...status.checked.map(({ name, line, runs }) => ({
      line,
      label: name,
      iconPath: new vscode.ThemeIcon("beaker"),
      description: `line ${line}, tried on ${counted(runs, "small input")}`,
    })),
  ];
  const picked = await vscode.window.showQuickPick(items, { title: "Loose Ends in this file" });
  if (!picked) return;
  const selection = new vscode.Range(picked.line - 1, 0, picked.line - 1, 0);
  await vscode.window.showTextDocument(editor.document, { viewColumn: editor.viewColumn, selection });
}
