import * as vscode from "vscode";
import type { LanguageClient } from "vscode-languageclient/node";
import type { Tab } from "../../pictures/messages";
import { InspectRequest, SHOW_EDGE_CASES } from "../../server/runs/protocol";
import type { Topic } from "../../witness/table/inspection";
import { registerServerCommand } from "../client";
import { tell } from "../notices";
import { generateTests } from "./generate-tests";
import { findingsIn, OFFER_FIXES, ruleOf, SHOW_FAILING_RUN } from "./links";
import { RunPanel } from "./panel";
import { settle } from "./refusal";

interface Spot {
  readonly document: vscode.TextDocument;
  readonly position: vscode.Position;
}

export function registerRuns(context: vscode.ExtensionContext, client: LanguageClient): void {
  const panel = new RunPanel(context.extensionUri, client);

  const show = async (document: vscode.TextDocument, topic: Topic, tab: Tab): Promise<void> => {
    const { version } = document;
    const inspection = await client.sendRequest(InspectRequest, { uri: document.uri.toString(), topic });
    if (inspection.kind === "shown") return panel.open({ document, version, inspection }, tab);
    const line = await settle(inspection);
    if (line !== undefined) await show(document, { kind: "subject", line }, tab);
  };

  /** A command acts at the place that its arguments name, or else at the cursor. */
  const register = (command: string, act: (spot: Spot) => Promise<unknown>): vscode.Disposable =>
    registerServerCommand(client, command, async (uri?: unknown, line: number = 1, column: number = 1) => {
      const spot = typeof uri === "string" ? await spotAt(uri, line, column) : spotInUse(panel);
      await (spot ? act(spot) : tell("Open a JavaScript or TypeScript file first."));
    });

  context.subscriptions.push(
    panel,
    register(SHOW_FAILING_RUN, (spot) => show(spot.document, findingAt(spot) ?? subjectAt(spot), "steps")),
    register(SHOW_EDGE_CASES, (spot) => show(spot.document, subjectAt(spot), "table")),
    register("looseEnds.generateTests", ({ document, position }) => generateTests(client, document, position.line + 1)),
    register(OFFER_FIXES, offerFixes),
  );
}

async function spotAt(uri: string, line: number, column: number): Promise<Spot> {
  const document = await vscode.workspace.openTextDocument(vscode.Uri.parse(uri));
  return { document, position: new vscode.Position(line - 1, column - 1) };
}

function spotInUse({ focused }: RunPanel): Spot | undefined {
  if (focused)
    return { document: focused.document, position: new vscode.Position(focused.inspection.table.line - 1, 0) };
  const editor = vscode.window.activeTextEditor;
  return editor && { document: editor.document, position: editor.selection.active };
}

function findingAt({ document, position }: Spot): Topic | undefined {
  const onLine = findingsIn(document.uri).filter(
    ({ range }) => range.start.line <= position.line && position.line <= range.end.line,
  );
  const finding =
    onLine.find(({ range }) => range.start.isEqual(position)) ??
    onLine.find(({ range }) => range.contains(position)) ??
    onLine[0];
  if (!finding) return undefined;
  const { line, character } = finding.range.start;
  return { kind: "finding", line: line + 1, column: character + 1, rule: ruleOf(finding) };
}

function subjectAt({ position }: Spot): Topic {
  return { kind: "subject", line: position.line + 1 };
}

async function offerFixes({ document, position }: Spot): Promise<void> {
  const viewColumn = vscode.window.visibleTextEditors.find((editor) => editor.document === document)?.viewColumn;
  await vscode.window.showTextDocument(document, { viewColumn, selection: new vscode.Range(position, position) });
  await vscode.commands.executeCommand("editor.action.quickFix");
}
