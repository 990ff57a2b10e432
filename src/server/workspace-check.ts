import type { CancellationToken } from "vscode-languageserver/node";
import { URI } from "vscode-uri";
import { reasonOf } from "../host/files";
import { sourcesUnder } from "../host/walk";
import { isOnDisk, pathOf } from "./paths";
import { CheckWorkspaceRequest, WorkspaceProgress, type WorkspaceSummary } from "./protocol";
import { neverRan } from "./runs/unreached";
import type { Session } from "./session";
import type { Triggers } from "./triggers";

export function serveWorkspaceCheck(session: Session, triggers: Triggers): void {
  session.connection.onRequest(CheckWorkspaceRequest, (_, token) => checkWorkspace(session, triggers, token));
}

async function checkWorkspace(
  session: Session,
  triggers: Triggers,
  token: CancellationToken,
): Promise<WorkspaceSummary> {
  const { connection } = session;
  const uris = sourcesOf(session);
  const summary = { files: 0, findings: 0, skipped: 0 };
  let partlyChecked = 0;
  for (const [done, uri] of uris.entries()) {
    if (token.isCancellationRequested) break;
    await connection.sendNotification(WorkspaceProgress, { done, total: uris.length });
    const report = await triggers.checkAndPin(uri, token);
    if (!report) continue;
    summary.files += 1;
    summary.findings += report.findings.length;
    summary.skipped += report.skipped.length;
    for (const { name, line, reason } of report.skipped) {
      connection.console.info(`${pathOf(uri)}:${line}: ${name} was not checked, because ${reason}`);
    }
    for (const { name, line, unreached = [] } of report.checked) {
      if (unreached.length === 0) continue;
      partlyChecked += 1;
      connection.console.info(`${pathOf(uri)}:${line}: ${name} was partly checked: ${neverRan(unreached)}`);
    }
  }
  return partlyChecked > 0 ? { ...summary, partlyChecked } : summary;
}

function sourcesOf({ connection, configuration, documents }: Session): string[] {
  const unreadable = (folder: string, error: unknown): void =>
    connection.console.warn(`${folder} cannot be read: ${reasonOf(error)}`);
  const paths = configuration.folders.filter(isOnDisk).flatMap((folder) => sourcesUnder(pathOf(folder), unreadable));
  // Editors differ in how they spell a URI, so an open file goes by the editor's spelling.
  const open = new Map(documents.keys().map((uri) => [URI.parse(uri).toString(), uri]));
  return [...new Set(paths)].map((path) => URI.file(path).toString()).map((uri) => open.get(uri) ?? uri);
}
