/** The language status item: what was checked and skipped in the active file. */
import * as vscode from "vscode";
import type { LanguageClient } from "vscode-languageclient/node";
import { counted } from "../host/counted";
import { DOCUMENTS, StatusNotification, type Status } from "../server/protocol";
import { SHOW_UNREACHED } from "../server/runs/protocol";
import { neverRan, unreachedIn } from "../server/runs/unreached";
import { isStopped } from "./client";
import { asPlainLabel, asPlainNotice } from "./notices";
import { UnreachedLines } from "./unreached";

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

  const unreached = new UnreachedLines();
  /** Of the function or class that starts at a line. */
  const showUnreached = (uri: string, line: number): void => {
    const status = statuses.get(uri);
    const editors = [vscode.window.activeTextEditor, ...vscode.window.visibleTextEditors];
    const shown = editors.find((each) => each?.document.uri.toString() === uri);
    if (!shown || status?.kind !== "checked") return;
    unreached.show(
      shown,
      unreachedIn(status.checked.filter((each) => [each.line, each.container?.line].includes(line))),
    );
  };

  context.subscriptions.push(
    item,
    unreached,
    vscode.commands.registerCommand(SHOW_UNREACHED, showUnreached),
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
    vscode.commands.registerCommand(SHOW_CHECKED.command, () => showChecked(editor, active(), unreached)),
  );
}

function lookOf(status: Status | undefined): Look {
  switch (status?.kind) {
    case undefined:
      return { text: "Loose Ends", detail: "checking", severity: Information, command: SHOW_LOG };
    case "off":
      return {
        text: "Loose Ends: off",
        detail: asPlainNotice(status.reason),
        severity: Information,
        command: SETTINGS,
      };
    case "failed":
      return {
        text: "Loose Ends: not checked",
        detail: asPlainNotice(status.reason),
        severity: Warning,
        command: SHOW_LOG,
      };
    case "checked": {
      const { checked, skipped, findings } = status;
      if (checked.length + skipped.length + findings === 0) {
        const detail = "no list, stack, queue or tree in this file";
        return { text: "Loose Ends: nothing to check", detail, severity: Information, command: undefined };
      }
      // The item is cut off after some sixty characters, so Details has the rest.
      const text =
        unreachedIn(checked).length > 0
          ? `Loose Ends: partly checked${skipped.length > 0 ? `, ${skipped.length} skipped` : ""}`
          : `Loose Ends: ${checked.length} checked, ${skipped.length} skipped`;
      return { text, detail: outcomeOf(status), severity: Information, command: SHOW_CHECKED };
    }
  }
}

function outcomeOf({ findings, checked, isWaiting }: Status & { kind: "checked" }): string {
  if (findings > 0) return `${counted(findings, "bug")} found`;
  if (isWaiting) return "waiting until you finish typing";
  if (checked.length === 0) return "nothing could be run";
  const unreached = unreachedIn(checked);
  return unreached.length > 0 ? `${counted(unreached.length, "line")} never ran` : "no bug found";
}

/** Lists the skipped functions with their reasons, then the checked ones, and goes to the one that is picked. */
async function showChecked(
  editor: vscode.TextEditor | undefined,
  status: Status | undefined,
  marker: UnreachedLines,
): Promise<void> {
  if (!editor || status?.kind !== "checked") return;
  const items = [
    ...status.skipped.map(({ name, line, reason }) => ({
      line,
      unreached: [],
      label: asPlainLabel(name),
      iconPath: new vscode.ThemeIcon("circle-slash"),
      description: `line ${line}`,
      detail: asPlainLabel(`Not checked, because ${reason}`),
    })),
    ...status.checked.map(({ name, line, runs, unreached = [] }) => ({
      line,
      unreached,
      label: asPlainLabel(name),
      iconPath: new vscode.ThemeIcon("beaker"),
      description: `line ${line}, tried on ${counted(runs, "small input")}`,
      detail: unreached.length > 0 ? `Partly checked: ${neverRan(unreached)}` : undefined,
    })),
  ];
  const picked = await vscode.window.showQuickPick(items, { title: "Loose Ends in this file" });
  if (!picked) return;
  const selection = new vscode.Range(picked.line - 1, 0, picked.line - 1, 0);
  const shown = await vscode.window.showTextDocument(editor.document, { viewColumn: editor.viewColumn, selection });
  marker.show(shown, picked.unreached);
}
