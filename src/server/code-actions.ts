import { setTimeout as sleep } from "node:timers/promises";
import {
  CodeActionKind,
  CodeActionTriggerKind,
  type CancellationToken,
  type CodeAction,
  type CodeActionContext,
  type TextEdit,
  type WorkspaceEdit,
} from "vscode-languageserver/node";
import type { TextDocument } from "vscode-languageserver-textdocument";
import type { Finding, Fix, Report } from "../report";
import { diagnosticOf, touches } from "./diagnostics";
import { commandFor, needsFixCommands } from "./fix-commands";
import { Dropped } from "./job-queue";
import { isCheckable } from "./paths";
import { SOURCE } from "./protocol";
import type { Session } from "./session";

/** How long the menu waits for the check of text that was just typed. The editor asks again when the marks change. */
const REPORT_WAIT_MS = 1000;

/** The lightbulb's entries for the findings in a range: first what mends them, then what dismisses them. */
export function serveCodeActions(session: Session): void {
  session.connection.onCodeAction(async ({ textDocument, range, context }, token) => {
    const { capabilities } = session;
    if (needsFixCommands(capabilities) && !capabilities.workspace?.applyEdit) return [];
    const document = session.documents.get(textDocument.uri);
    // Saving asks for other kinds of action, and must not wait for an analysis.
    const wantsQuickFixes = context.only?.some((kind) => kind === "" || kind === CodeActionKind.QuickFix) ?? true;
    if (!document || !isCheckable(document) || !wantsQuickFixes) return [];

    const { version } = document;
    const report = session.reportOf(document) ?? (await freshReport(session, document, context));
    if (!report || document.version !== version) return [];
    const findings = report.findings.filter((finding) => touches(finding, range));
    try {
      const actions = await actionsFor(session, document, findings, token);
      return needsFixCommands(capabilities) ? actions.map((action) => commandFor(action, document)) : actions;
    } catch (error) {
      if (error instanceof Dropped) return [];
      throw error;
    }
  });
}

async function freshReport(
  session: Session,
  document: TextDocument,
  { triggerKind, diagnostics }: CodeActionContext,
): Promise<Report | undefined> {
  const wanted =
    triggerKind === undefined
      ? diagnostics.some(({ source }) => source === SOURCE)
      : triggerKind === CodeActionTriggerKind.Invoked;
  if (wanted) await Promise.race([session.checker.checked(document.uri, "edited"), sleep(REPORT_WAIT_MS)]);
  return session.reportOf(document);
}

async function actionsFor(
  session: Session,
  document: TextDocument,
  findings: readonly Finding[],
  token: CancellationToken,
): Promise<CodeAction[]> {
  const actions: CodeAction[] = [];
  for (const job of ["fixes", "dismissals"] as const) {
    for (const finding of findings) {
      const fixes = await session.run(job, document, finding, token).catch((error: Error) => {
        if (error instanceof Dropped) throw error;
        session.connection.console.error(`${document.uri}: ${error.stack}`);
        return [];
      });
      for (const [index, fix] of fixes.entries()) {
        actions.push({
          title: fix.title,
          kind: CodeActionKind.QuickFix,
          diagnostics: [diagnosticOf(finding, document.uri)],
          isPreferred: job === "fixes" && index === 0,
          edit: workspaceEditOf(session, document, fix),
        });
      }
    }
  }
  return actions;
}

function textEditsOf(document: TextDocument, { edits }: Fix): TextEdit[] {
  return edits.map(({ start, end, text }) => ({
    range: { start: document.positionAt(start), end: document.positionAt(end) },
    newText: text,
  }));
}

/** Names the version that the edit belongs to, wherever the client can hold it to that. */
function workspaceEditOf({ capabilities }: Session, document: TextDocument, fix: Fix): WorkspaceEdit {
  const { uri, version } = document;
  const edits = textEditsOf(document, fix);
  return capabilities.workspace?.workspaceEdit?.documentChanges
    ? { documentChanges: [{ textDocument: { uri, version }, edits }] }
    : { changes: { [uri]: edits } };
}
