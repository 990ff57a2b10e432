import type { TextDocument } from "vscode-languageserver-textdocument";
import type { Refusal } from "../../witness/table/inspection";
import { Dropped } from "../job-queue";
import { isCheckable } from "../paths";
import type { Session } from "../session";
import { InspectRequest, TestsRequest } from "./protocol";

/** The requests behind the panel and the generated tests. */
export function serveRuns(session: Session): void {
  session.connection.onRequest(InspectRequest, ({ uri, topic }, token) =>
    answer(session, uri, (document) => session.run("inspect", document, topic, token)),
  );
  session.connection.onRequest(TestsRequest, ({ uri, line }, token) =>
    answer(session, uri, (document) => session.run("tests", document, { line }, token)),
  );
}

async function answer<Result>(
  session: Session,
  uri: string,
  work: (document: TextDocument) => Promise<Result>,
): Promise<Result | Refusal> {
  const unavailable = (message: string): Refusal => ({ kind: "unavailable", message });
  const document = session.documents.get(uri);
  if (!document || !isCheckable(document)) return unavailable("Open a JavaScript or TypeScript file first.");
  const { off } = await session.configuration.forFile(uri);
  if (off !== undefined) return unavailable(`This file is not checked, because ${off}.`);
  try {
    return await work(document);
  } catch (error) {
    if (error instanceof Dropped) return unavailable("The file changed while it was being run. Try again.");
    throw error;
  }
}
