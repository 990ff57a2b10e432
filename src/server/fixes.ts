import type { CancellationToken, TextEdit } from "vscode-languageserver/node";
import type { TextDocument } from "vscode-languageserver-textdocument";
import type { Finding, Fix } from "../report";
import { Dropped } from "./job-queue";
import type { OfferedFix } from "./protocol";
import type { Session } from "./session";

/** The hover, the lightbulb and the preview all ask, and the search is slow. A new report has new findings. */
const found = new WeakMap<Finding, readonly OfferedFix[]>();

/** The fixes of a finding in the document's current text, the best first. */
export async function fixesOf(
  session: Session,
  document: TextDocument,
  finding: Finding,
  token: CancellationToken,
): Promise<readonly OfferedFix[]> {
  const fixes = found.get(finding) ?? (await offered("fixes", session, document, finding, token));
  found.set(finding, fixes);
  return fixes;
}

/** The edits that a job proposes. If the job fails, the rest of the menu is still of use. */
export async function offered(
  job: "fixes" | "dismissals",
  session: Session,
  document: TextDocument,
  finding: Finding,
  token: CancellationToken,
): Promise<OfferedFix[]> {
  const fixes = await session.run(job, document, finding, token).catch((error: Error) => {
    if (error instanceof Dropped) throw error;
    session.connection.console.error(`${document.uri}: ${error.stack}`);
    return [];
  });
  return fixes.map((fix) => ({ title: fix.title, why: fix.why, edits: textEditsOf(document, fix) }));
}

function textEditsOf(document: TextDocument, { edits }: Fix): TextEdit[] {
  return edits.map(({ start, end, text }) => ({
    range: { start: document.positionAt(start), end: document.positionAt(end) },
    newText: text,
  }));
}
