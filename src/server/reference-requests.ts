import { TextEdit } from "vscode-languageserver/node";
import { Dropped } from "./job-queue";
import { FitReferenceRequest } from "./protocol";
import type { Session } from "./session";

export function serveReferences(session: Session): void {
  session.connection.onRequest(FitReferenceRequest, async ({ uri, prefix, position, indent }, token) => {
    const document = session.documents.get(uri);
    if (!document) return null;
    try {
      const wanted = { prefix, offset: document.offsetAt(position), indent };
      const { edit, notes } = await session.run("fitReference", document, wanted, token);
      return { edit: edit && TextEdit.insert(document.positionAt(edit.start), edit.text), notes };
    } catch (error) {
      if (error instanceof Dropped) return null;
      throw error;
    }
  });
}
