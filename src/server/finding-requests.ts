import type { TextDocument } from "vscode-languageserver-textdocument";
import type { Finding } from "../report";
import { fixesOf } from "./fixes";
import { nullIfDropped } from "./job-queue";
import { FixesRequest, ReproRequest, type FindingId } from "./protocol";
import type { Session } from "./session";

/** What a diagnostic does not carry. */
export function serveFindings(session: Session): void {
  session.connection.onRequest(ReproRequest, (id) => lookUp(session, id)?.finding.witness.repro ?? null);
  session.connection.onRequest(FixesRequest, async (id, token) => {
    const known = lookUp(session, id);
    if (!known) return null;
    const { document, finding } = known;
    const { version } = document;
    const fixes = await fixesOf(session, document, finding, token).catch(nullIfDropped);
    return fixes && { version, fixes };
  });
}

function lookUp(
  session: Session,
  { uri, line, column, rule }: FindingId,
): { document: TextDocument; finding: Finding } | undefined {
  const document = session.documents.get(uri);
  const findings = (document && session.reportOf(document)?.findings) ?? [];
  const finding = findings.find((each) => each.line === line && each.column === column && each.rule === rule);
  return document && finding && { document, finding };
}
