/** What the client and the server say to each other beyond standard LSP. */
import {
  NotificationType,
  RequestType,
  type Position,
  type Range,
  type TextEdit,
} from "vscode-languageserver-protocol";
import type { Checked, Skipped } from "../report";

/** The `source` of every diagnostic. */
export const SOURCE = "loose-ends";

/** The section of the editor's settings. */
export const SECTION = "looseEnds";

export const LANGUAGES: readonly string[] = ["javascript", "javascriptreact", "typescript", "typescriptreact"];

/** Of these, the script blocks are checked. */
export const MARKUP_LANGUAGES: readonly string[] = ["html", "vue", "svelte"];

/** Other schemes, such as `git`, show text that the user cannot edit. */
const SCHEMES: readonly string[] = ["file", "untitled"];

export const DOCUMENTS = SCHEMES.flatMap((scheme) =>
  [...LANGUAGES, ...MARKUP_LANGUAGES].map((language) => ({ scheme, language })),
);

export type Status =
  | {
      readonly kind: "checked";
      readonly findings: number;
      readonly checked: readonly Checked[];
      readonly skipped: readonly Skipped[];
      /** Whether new findings are being held back, because the user is typing. */
      readonly isWaiting: boolean;
    }
  /** `reason` ends the sentence "This file is not checked, because …". */
  | { readonly kind: "off" | "failed"; readonly reason: string };

/** From the server, each time it has dealt with an open document. */
export const StatusNotification = new NotificationType<{ uri: string; status: Status }>("looseEnds/status");

/** From the client. An editor may keep a document open long after its last tab has closed. */
export const TabNotification = new NotificationType<{ uri: string; open: boolean }>("looseEnds/tab");

/** The experimental capability of a client that sends `TabNotification`. */
export const REPORTS_TABS = "looseEndsTabs";

/** The experimental capability of a client that has the extension's commands. No other is sent one of them. */
export const HAS_COMMANDS = "looseEndsCommands";

/** From the client, when the cursors move. Without it, the server takes the last edit for the cursor. */
export const CursorNotification = new NotificationType<{
  uri: string;
  version: number;
  selections: readonly Range[];
}>("looseEnds/cursor");

/** From the client, when the typing in a document is over: the last edit was an undo or a fix, or the user has left. */
export const FinishedNotification = new NotificationType<{ uri: string }>("looseEnds/finished");

/** A finding that is on show, by where it starts. Lines and columns count from 1. */
export interface FindingId {
  readonly uri: string;
  readonly line: number;
  readonly column: number;
  readonly rule: string;
}

export interface OfferedFix {
  readonly title: string;
  readonly why?: string;
  readonly edits: readonly TextEdit[];
}

/** Both answer with null if the document's current text has no such finding. */
export const ReproRequest = new RequestType<FindingId, string | null, void>("looseEnds/repro");
export const FixesRequest = new RequestType<FindingId, { version: number; fixes: readonly OfferedFix[] } | null, void>(
  "looseEnds/fixes",
);

export interface WorkspaceSummary {
  readonly files: number;
  readonly findings: number;
  readonly skipped: number;
  /** How many functions have lines that no run reached, if any do. */
  readonly partlyChecked?: number;
}

/** Publishes the diagnostics of every source file. When cancelled, it answers with what it has done. */
export const CheckWorkspaceRequest = new RequestType<object, WorkspaceSummary, void>("looseEnds/checkWorkspace");

export const WorkspaceProgress = new NotificationType<{ done: number; total: number }>("looseEnds/workspaceProgress");

interface FitReferenceParams {
  readonly uri: string;
  readonly prefix: string;
  readonly position: Position;
  /** One level of the document's indentation. */
  readonly indent: string;
}

interface FittedReference {
  /** Absent if there is nothing to insert. The notes then say why. */
  readonly edit?: TextEdit;
  readonly notes: readonly string[];
}

/** Answers with null if the document was closed or changed in the meantime. */
export const FitReferenceRequest = new RequestType<FitReferenceParams, FittedReference | null, void>(
  "looseEnds/fitReference",
);

export type ReferenceView =
  /** `ending` is that of a file in the text's language. */
  | { readonly kind: "shown"; readonly text: string; readonly ending: string }
  | { readonly kind: "unavailable"; readonly message: string };

/** A reference implementation to read beside the code at a position. Null as for `FitReferenceRequest`. */
export const ViewReferenceRequest = new RequestType<Omit<FitReferenceParams, "indent">, ReferenceView | null, void>(
  "looseEnds/viewReference",
);
