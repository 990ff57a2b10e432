import { join } from "node:path";
import {
  Emitter,
  type CancellationToken,
  type ClientCapabilities,
  type Connection,
  type InitializeParams,
} from "vscode-languageserver/node";
import type { TextDocument } from "vscode-languageserver-textdocument";
import type { Report } from "../report";
import { AnalysisThread } from "./analysis-thread";
import { Drafts } from "./calm/drafts";
import { Checker, snapshotOf } from "./checker";
import { Configuration } from "./configuration";
import { Documents } from "./documents";
import { JobQueue } from "./job-queue";
import type { JobName, JobParams, JobResult } from "./jobs";
import { Marks } from "./marks";
import { isOnDisk, pathOf } from "./paths";
import { HAS_COMMANDS } from "./protocol";

/** One client's documents and settings, and the means to analyse them. Each feature of the server is given this. */
export class Session {
  readonly capabilities: ClientCapabilities;
  /** Whether the client has the commands of the VS Code extension. */
  readonly hasOwnCommands: boolean;
  readonly documents = new Documents();
  readonly configuration: Configuration;
  readonly checker: Checker;
  readonly marks: Marks;
  private readonly thread = new AnalysisThread(join(__dirname, "server-worker.js"), () => this.openTexts());
  private readonly jobs = new JobQueue(this.thread);
  private readonly stopping = new Emitter<void>();
  /** Fires when the client shuts the server down. */
  readonly onStop = this.stopping.event;

  constructor(
    readonly connection: Connection,
    params: InitializeParams,
  ) {
    this.capabilities = params.capabilities;
    this.hasOwnCommands = params.capabilities.experimental?.[HAS_COMMANDS] === true;
    this.configuration = new Configuration(connection, params);
    this.checker = new Checker(connection, this.documents, this.configuration, this.jobs);
    const drafts = new Drafts(connection, this.documents, this.configuration);
    this.marks = new Marks(connection, this.documents, this.checker, drafts);
    this.documents.listen(connection);
    this.thread.start();
    connection.onShutdown(() => {
      this.stopping.fire();
      for (const uri of this.checker.uris()) this.checker.drop(uri);
      this.thread.stop();
    });
  }

  /** What is on show for the text as it is now. There is nothing until an edit has been checked, or if the file is not checked. */
  reportOf(document: TextDocument): Report | undefined {
    const shown = this.marks.shown(document.uri);
    return shown?.version === document.version ? shown.report : undefined;
  }

  /**
   * Runs a job on the document's current text, ahead of any check in progress. It rejects with `Dropped` if the
   * request is cancelled or the text changes first, so a result always belongs to the current text.
   */
  async run<Name extends JobName>(
    name: Name,
    document: TextDocument,
    params: JobParams<Name>,
    token?: CancellationToken,
  ): Promise<JobResult<Name>> {
    const wanted = new AbortController();
    const subscriptions = [
      token?.onCancellationRequested(() => wanted.abort()),
      this.documents.onDidChangeContent((change) => change.document.uri === document.uri && wanted.abort()),
    ];
    try {
      const snapshot = snapshotOf(document, await this.configuration.forFile(document.uri));
      return await this.jobs.run(name, snapshot, params, { urgency: "asked", signal: wanted.signal });
    } finally {
      for (const subscription of subscriptions) subscription?.dispose();
    }
  }

  private openTexts(): Map<string, string> {
    const onDisk = this.documents.all().filter(({ uri }) => isOnDisk(uri));
    return new Map(onDisk.map((document) => [pathOf(document.uri), document.getText()]));
  }
}
