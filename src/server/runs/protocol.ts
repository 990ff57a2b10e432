import { RequestType } from "vscode-languageserver-protocol";
import type { Inspection, Refusal, TestFile, Topic } from "../../witness/table/inspection";

/** These take the URI of a document and a line in it, counted from 1. */
export const SHOW_EDGE_CASES = "looseEnds.showEdgeCases";
export const SHOW_UNREACHED = "looseEnds.showUnreached";

/** These take the URI of a document, the line and column at which a finding starts, and its rule. */
export const SHOW_FAILING_RUN = "looseEnds.showFailingRun";
export const PREVIEW_FIX = "looseEnds.previewFix";

/** Takes the URI of a document, a line and a column, and the prefix of a reference implementation. */
export const OPEN_REFERENCE = "looseEnds.openReference";

/** Both requests answer for the document's text as it is when they answer. */
export const InspectRequest = new RequestType<{ uri: string; topic: Topic }, Inspection, void>("looseEnds/inspect");

export const TestsRequest = new RequestType<{ uri: string; line: number }, TestFile | Refusal, void>("looseEnds/tests");
