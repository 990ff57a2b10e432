import { setTimeout as sleep } from "node:timers/promises";
import { CodeActionKind, CodeActionTriggerKind, type CodeActionContext } from "vscode-languageserver/node";
import type { TextDocument } from "vscode-languageserver-textdocument";
import type { Report } from "../report";
import { touches } from "./diagnostics";
import { commandFor, needsFixCommands } from "./fix-commands";
import { Dropped } from "./job-queue";
import { entriesFor } from "./lightbulb";
import { isCheckable } from "./paths";
import { SOURCE } from "./protocol";
import type { Session } from "./session";

/** How long the menu waits for the check of text that was just typed. The editor asks again when the marks change. */
const REPORT_WAIT_MS = 1000;

/** Answers with the lightbulb's entries for the findings in a range. */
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
      const actions = await entriesFor(session, document, findings, token);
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
