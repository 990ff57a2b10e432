/** The entries of the lightbulb, in their order: the fixes, the failing run, and then the ways to dismiss. */
import {
  CodeActionKind,
  type CancellationToken,
  type CodeAction,
  type WorkspaceEdit,
} from "vscode-languageserver/node";
import type { TextDocument } from "vscode-languageserver-textdocument";
import { referenceNamed } from "../reference/catalog";
import type { Finding } from "../report";
import { diagnosticOf } from "./diagnostics";
import { fixesOf, offered } from "./fixes";
import type { OfferedFix } from "./protocol";
import { OPEN_REFERENCE, PREVIEW_FIX, SHOW_FAILING_RUN } from "./runs/protocol";
import type { Session } from "./session";

export async function entriesFor(
  session: Session,
  document: TextDocument,
  findings: readonly Finding[],
  token: CancellationToken,
): Promise<CodeAction[]> {
  const { uri } = document;
  // VS Code moves an entry that names no diagnostic to the end, so each names its own.
  const entry = (finding: Finding, title: string): CodeAction => ({
    title,
    kind: CodeActionKind.QuickFix,
    diagnostics: [diagnosticOf(finding, uri)],
  });
  const editing = (finding: Finding, fix: OfferedFix, isPreferred: boolean): CodeAction => ({
    // The extension shows the reason in the hover and the preview. Other editors have only this line for it.
    ...entry(finding, fix.why && !session.hasOwnCommands ? `${fix.title}. ${fix.why}` : fix.title),
    isPreferred,
    edit: workspaceEditOf(session, document, fix),
  });
  const running = (finding: Finding, text: string, command: string, last = finding.rule): CodeAction[] => {
    const title = findings.length > 1 ? `${text} (${finding.rule})` : text;
    const action = { title, command, arguments: [uri, finding.line, finding.column, last] };
    return session.hasOwnCommands ? [{ ...entry(finding, title), command: action }] : [];
  };

  const [edits, aids]: [CodeAction[], CodeAction[]] = [[], []];
  for (const finding of findings) {
    const fixes = await fixesOf(session, document, finding, token);
    const reference = finding.reference === undefined ? undefined : referenceNamed(finding.reference);
    edits.push(...fixes.map((fix, index) => editing(finding, fix, index === 0)));
    if (fixes.length > 0) {
      aids.push(...running(finding, fixes.length === 1 ? "Preview the fix" : "Preview the fix…", PREVIEW_FIX));
    } else if (reference) {
      aids.push(...running(finding, `Open a correct version: ${reference.title}`, OPEN_REFERENCE, reference.prefix));
    }
  }
  const runs = findings.flatMap((finding) => running(finding, "Show the failing run", SHOW_FAILING_RUN));

  // One finding's dismissals keep the group short. The next finding gets its turn once this one is gone.
  const last = findings.at(-1);
  const dismissals = last ? await offered("dismissals", session, document, last, token) : [];
  return [...edits, ...aids, ...runs, ...(last ? dismissals.map((fix) => editing(last, fix, false)) : [])];
}

/** Names the version that the edit belongs to, wherever the client can hold it to that. */
function workspaceEditOf({ capabilities }: Session, { uri, version }: TextDocument, fix: OfferedFix): WorkspaceEdit {
  const edits = [...fix.edits];
  return capabilities.workspace?.workspaceEdit?.documentChanges
    ? { documentChanges: [{ textDocument: { uri, version }, edits }] }
    : { changes: { [uri]: edits } };
}
