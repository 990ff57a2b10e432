import * as vscode from "vscode";
import type { LanguageClient } from "vscode-languageclient/node";
import type { FromPanel, Tab, ToPanel } from "../../pictures/messages";
import { InspectRequest } from "../../server/runs/protocol";
import type { Inspection, Topic } from "../../witness/table/inspection";
import { completeStep } from "../walkthrough";
import { applyFix } from "./apply-fix";
import { generateTests } from "./generate-tests";
import { Highlight } from "./highlight";
import { pageFor } from "./page";

/** How long after the last keystroke the run on show is made again. */
const RERUN_DELAY_MS = 600;

export interface Shown {
  readonly document: vscode.TextDocument;
  readonly version: number;
  readonly inspection: Inspection & { kind: "shown" };
}

/** The one panel beside the editor. It follows the document: after an edit it runs the same input again. */
export class RunPanel implements vscode.Disposable {
  private panel: vscode.WebviewPanel | undefined;
  private shown: Shown | undefined;
  private tab: Tab = "steps";
  /** Counts requests, so that a slow answer cannot replace a later one. */
  private requests = 0;
  private rerun: NodeJS.Timeout | undefined;
  private readonly highlight = new Highlight();
  private readonly watching = vscode.workspace.onDidChangeTextDocument((change) => this.follow(change));

  constructor(
    private readonly extension: vscode.Uri,
    private readonly client: LanguageClient,
  ) {}

  /** What is on show, if the panel has the focus. Commands then mean that, as there is no active editor. */
  get focused(): Shown | undefined {
    return this.panel?.active ? this.shown : undefined;
  }

  open(shown: Shown, tab: Tab): void {
    this.requests++;
    // The hover whose link was clicked would stay on top of the panel, which takes the mouse away from the editor.
    void vscode.commands.executeCommand("editor.action.hideHover");
    const panel = (this.panel ??= this.create());
    this.present(shown, tab);
    panel.reveal(panel.viewColumn);
    void completeStep("watch");
  }

  dispose(): void {
    this.panel?.dispose();
    this.highlight.dispose();
    this.watching.dispose();
  }

  private create(): vscode.WebviewPanel {
    const panel = vscode.window.createWebviewPanel("looseEnds.run", "Loose Ends", vscode.ViewColumn.Beside, {
      enableScripts: true,
      retainContextWhenHidden: true,
      localResourceRoots: ["dist", "media"].map((folder) => vscode.Uri.joinPath(this.extension, folder)),
    });
    panel.iconPath = vscode.Uri.joinPath(this.extension, "media/icon.png");
    panel.webview.html = pageFor(panel.webview, this.extension);
    panel.webview.onDidReceiveMessage((message: FromPanel) => this.receive(message));
    panel.onDidChangeViewState(() => this.highlight.setVisible(panel.visible));
    panel.onDidDispose(() => {
      this.panel = this.shown = undefined;
      this.requests++;
      clearTimeout(this.rerun);
      this.highlight.clear();
    });
    this.highlight.setVisible(true);
    return panel;
  }

  private present(shown: Shown, tab: Tab | undefined): void {
    const { table, run } = shown.inspection;
    this.shown = shown;
    this.tab = tab ?? this.tab;
    if (this.panel) this.panel.title = `Run: ${run.input.isDemo ? "the demo" : table.subject}`;
    this.send({ kind: "show", document: shown.document.uri.toString(), table, run, tab });
  }

  private async receive(message: FromPanel): Promise<unknown> {
    if (!this.shown) return;
    const { document, version, inspection } = this.shown;
    const { table, run } = inspection;
    switch (message.kind) {
      case "ready":
        return this.present(this.shown, this.tab);
      case "step":
        return this.highlight.show(
          document.uri,
          document.version === version ? message.place : undefined,
          message.failing,
        );
      case "row":
        return this.load({ kind: "input", input: table.rows[message.index]?.input ?? run.input }, "steps");
      case "typed":
        return this.load({ kind: "typed", text: message.text, expected: message.expected, shown: run.input }, "steps");
      case "save":
        return this.save({ kind: "example", text: message.text, expected: message.expected, shown: run.input });
      case "demo":
        return this.load({ kind: "demo", subject: table.subject }, "steps");
      case "copy-repro":
        return run.repro && this.copy(run.repro);
      case "apply-fix":
        return run.fixed && applyFix(document, version, run.fixed.fix);
      case "generate-tests":
        return generateTests(this.client, document, table.line);
    }
  }

  /** The edit makes the panel run the input again, and it is then judged by the example. */
  private async save(topic: Topic): Promise<void> {
    const shown = await this.load(topic, "steps");
    const saving = shown?.inspection.run.saving;
    if (shown && saving && (await applyFix(shown.document, shown.version, saving)))
      this.send({ kind: "done", message: `Added to the function's comment: \`${saving.title}\`` });
  }

  private async copy(repro: string): Promise<void> {
    await vscode.env.clipboard.writeText(repro);
    this.send({ kind: "done", message: "Copied. Paste it at the end of your file and run the file to see the bug." });
  }

  private follow({ document, contentChanges }: vscode.TextDocumentChangeEvent): void {
    if (document.uri.toString() !== this.shown?.document.uri.toString() || contentChanges.length === 0) return;
    this.highlight.clear();
    this.requests++;
    clearTimeout(this.rerun);
    const { input } = this.shown.inspection.run;
    this.rerun = setTimeout(() => void this.load({ kind: "input", input }, undefined), RERUN_DELAY_MS);
  }

  /** Gives what is then on show, if the topic could be shown. */
  private async load(topic: Topic, tab: Tab | undefined): Promise<Shown | undefined> {
    if (!this.shown) return undefined;
    const request = ++this.requests;
    try {
      // The server knows only open documents, and this one may have been closed since.
      const document = await vscode.workspace.openTextDocument(this.shown.document.uri);
      const { version } = document;
      const inspection = await this.client.sendRequest(InspectRequest, { uri: document.uri.toString(), topic });
      if (request !== this.requests || inspection.kind === "ambiguous") return undefined;
      if (inspection.kind === "shown") {
        this.present({ document, version, inspection }, tab);
        return this.shown;
      }
      if (inspection.kind === "bad-input") this.send({ ...inspection, kind: "bad-input" });
      else this.send({ kind: "outdated", message: `${inspection.message} What you see is an earlier run.` });
    } catch (error) {
      this.send({
        kind: "outdated",
        message: `It could not be run: ${error instanceof Error ? error.message : String(error)}`,
      });
    }
    return undefined;
  }

  private send(message: ToPanel): void {
    void this.panel?.webview.postMessage(message);
  }
}
