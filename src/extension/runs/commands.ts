import * as vscode from "vscode";
import type { LanguageClient } from "vscode-languageclient/node";
import type { Tab } from "../../pictures/messages";
import {
  InspectRequest,
  OPEN_REFERENCE,
  PREVIEW_FIX,
  SHOW_EDGE_CASES,
  SHOW_FAILING_RUN,
} from "../../server/runs/protocol";
import type { Topic } from "../../witness/table/inspection";
import { registerServerCommand } from "../client";
import { copyRepro } from "../copy-repro";
import { findingNear, spotAt, type Spot } from "../findings";
import { COPY_REPRO, OFFER_FIXES } from "../links";
import { tell } from "../notices";
import { openReference } from "../open-reference";
import { FixPreview } from "../preview-fix";
import { ReadOnlyTexts } from "../read-only";
import { generateTests } from "./generate-tests";
import { RunPanel } from "./panel";
import { settle } from "./refusal";

/** The commands that act on a finding, a function or a class. */
export function registerRuns(context: vscode.ExtensionContext, client: LanguageClient): void {
  const panel = new RunPanel(context.extensionUri, client);
  const texts = new ReadOnlyTexts();
  const preview = new FixPreview(client, texts);

  const show = async (document: vscode.TextDocument, topic: Topic, tab: Tab): Promise<void> => {
    const { version } = document;
    const inspection = await client.sendRequest(InspectRequest, { uri: document.uri.toString(), topic });
    if (inspection.kind === "shown") return panel.open({ document, version, inspection }, tab);
    const line = await settle(inspection);
    if (line !== undefined) await show(document, { kind: "subject", line }, tab);
  };

  /** A command acts at the place that its arguments name, or else at the cursor. */
  const register = (command: string, act: (spot: Spot) => Promise<unknown>): vscode.Disposable =>
    registerServerCommand(
      client,
      command,
      async (uri?: unknown, line: number = 1, column: number = 1, rule?: string) => {
        const spot = typeof uri === "string" ? await spotAt(uri, line, column, rule) : spotInUse(panel);
        await (spot ? act(spot) : tell("Open a JavaScript or TypeScript file first."));
      },
    );

  context.subscriptions.push(
    panel,
    texts,
    preview,
    register(SHOW_FAILING_RUN, (spot) => show(spot.document, findingAt(spot) ?? subjectAt(spot), "steps")),
    register(SHOW_EDGE_CASES, (spot) => show(spot.document, subjectAt(spot), "table")),
    register("looseEnds.generateTests", ({ document, position }) => generateTests(client, document, position.line + 1)),
    register(OFFER_FIXES, offerFixes),
    register(PREVIEW_FIX, (spot) => preview.show(spot)),
    register(COPY_REPRO, (spot) => copyRepro(client, spot)),
    registerServerCommand(client, OPEN_REFERENCE, async (uri: string, line: number, column: number, prefix: string) =>
      openReference(client, texts, await spotAt(uri, line, column), prefix),
    ),
  );
}

function spotInUse({ focused }: RunPanel): Spot | undefined {
  if (focused)
    return { document: focused.document, position: new vscode.Position(focused.inspection.table.line - 1, 0) };
  const editor = vscode.window.activeTextEditor;
  return editor && { document: editor.document, position: editor.selection.active };
}

function findingAt(spot: Spot): Topic | undefined {
  const finding = findingNear(spot);
  return finding && { kind: "finding", line: finding.line, column: finding.column, rule: finding.rule };
}

function subjectAt({ position }: Spot): Topic {
  return { kind: "subject", line: position.line + 1 };
}

async function offerFixes({ document, position }: Spot): Promise<void> {
  const viewColumn = vscode.window.visibleTextEditors.find((editor) => editor.document === document)?.viewColumn;
  await vscode.window.showTextDocument(document, { viewColumn, selection: new vscode.Range(position, position) });
  await vscode.commands.executeCommand("editor.action.quickFix");
}
