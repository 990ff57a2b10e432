import { TextEdit } from "vscode-languageserver/node";
import { nullIfDropped } from "./job-queue";
import { FitReferenceRequest, ViewReferenceRequest } from "./protocol";
import type { Session } from "./session";

export function serveReferences(session: Session): void {
  session.connection.onRequest(FitReferenceRequest, async ({ uri, prefix, position, indent }, token) => {
    const document = session.documents.get(uri);
    if (!document) return null;
    const wanted = { prefix, offset: document.offsetAt(position), indent };
    const fitted = await session.run("fitReference", document, wanted, token).catch(nullIfDropped);
    if (!fitted) return null;
    const { edit, notes } = fitted;
    return { edit: edit && TextEdit.insert(document.positionAt(edit.start), edit.text), notes };
  });
  session.connection.onRequest(ViewReferenceRequest, async ({ uri, prefix, position }, token) => {
    const document = session.documents.get(uri);
    if (!document) return null;
    const wanted = { prefix, offset: document.offsetAt(position) };
    return session.run("viewReference", document, wanted, token).catch(nullIfDropped);
  });
}
