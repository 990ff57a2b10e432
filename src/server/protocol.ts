/** What the client and the server say to each other beyond standard LSP. */
import { NotificationType, RequestType, type Position, type TextEdit } from "vscode-languageserver-protocol";
import type { Checked, Skipped } from "../report";

/** The `source` of every diagnostic. */
export const SOURCE = "loose-ends";

/** The section of the editor's settings. */
export const SECTION = "looseEnds";

export const LANGUAGES: readonly string[] = ["javascript", "javascriptreact", "typescript", "typescriptreact"];

/** Other schemes, such as `git`, show text that the user cannot mend. */
export const SCHEMES: readonly string[] = ["file", "untitled"];

export type Status =
  | {
      readonly kind: "checked";
      readonly findings: number;
      readonly checked: readonly Checked[];
      readonly skipped: readonly Skipped[];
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

export interface WorkspaceSummary {
  readonly files: number;
  readonly findings: number;
  readonly skipped: number;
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
