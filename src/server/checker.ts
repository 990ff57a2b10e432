import { setTimeout as sleep } from "node:timers/promises";
import { Emitter, type Connection, type TextDocuments } from "vscode-languageserver/node";
import type { TextDocument } from "vscode-languageserver-textdocument";
import { pathWithin, readSource, reasonOf } from "../host/files";
import type { Report } from "../report";
import type { Outline } from "./calm/outline";
import type { Configuration, FileSettings } from "./configuration";
import type { JobQueue, Scheduling, Urgency } from "./job-queue";
import { analysisPathOf, isCheckable, isOnDisk, pathOf } from "./paths";
import type { Status } from "./protocol";
import type { Snapshot } from "./worker-messages";

/** A report, and the version of the document that it speaks of. A file that is not open has none. */
export interface Latest {
  readonly report: Report;
  readonly outline: Outline;
  readonly version: number | undefined;
}

export type Verdict = ({ readonly kind: "checked" } & Latest) | Exclude<Status, { kind: "checked" }>;

/** A check in progress. */
interface Pending {
  readonly wanted: AbortController;
  /** The paths that changed since it began. Whether it imports them is known only when it ends. */
  readonly changed: Set<string>;
  readonly done: Promise<void>;
}

/** Checks files and keeps their reports. A file has one check in progress at most: a newer one drops the older. */
export class Checker {
  private readonly files = new Map<string, Latest | undefined>();
  private readonly pending = new Map<string, Pending>();
  private readonly judged = new Emitter<{ uri: string; verdict: Verdict | undefined }>();
  /** Fires when a file has been dealt with, and with no verdict when it is forgotten. */
  readonly onVerdict = this.judged.event;

  constructor(
    private readonly connection: Connection,
    private readonly documents: TextDocuments<TextDocument>,
    private readonly configuration: Configuration,
    private readonly jobs: JobQueue,
  ) {}

  latest(uri: string): Latest | undefined {
    return this.files.get(uri);
  }

  /** The files that were checked, or are about to be. */
  uris(): string[] {
    return [...this.files.keys()];
  }

  /** Notes that a file or folder has changed, and gives the files whose last check read it or looked for it. */
  invalidate(path: string): string[] {
    for (const { changed } of this.pending.values()) changed.add(path);
    return this.uris().filter((uri) => dependsOn(this.latest(uri), path));
  }

  /** The files that were checked at `path` or inside it. */
  filesAt(path: string): string[] {
    return this.uris().filter((uri) => isOnDisk(uri) && pathWithin(path, pathOf(uri)) !== undefined);
  }

  /** Checks the open text or else the file on disk. If a newer check replaces this one, it waits for that. */
  check(uri: string, urgency: Urgency, delayMs = 0): Promise<void> {
    this.drop(uri);
    this.files.set(uri, this.latest(uri));
    const wanted = new AbortController();
    const changed = new Set<string>();
    const done = this.verdictOn(uri, { urgency, signal: wanted.signal }, delayMs).then((verdict) => {
      if (wanted.signal.aborted) return this.pending.get(uri)?.done;
      const latest = verdict.kind === "checked" ? verdict : undefined;
      if ([...changed].some((path) => dependsOn(latest, path))) return this.check(uri, urgency);
      this.pending.delete(uri);
      this.files.set(uri, latest);
      this.judged.fire({ uri, verdict });
    });
    this.pending.set(uri, { wanted, changed, done });
    return done;
  }

  /** Joins the check in progress, or starts one. */
  checked(uri: string, urgency: Urgency): Promise<void> {
    return this.pending.get(uri)?.done ?? this.check(uri, urgency);
  }

  /** Stops the check in progress, and leaves the marks. */
  drop(uri: string): void {
    this.pending.get(uri)?.wanted.abort();
    this.pending.delete(uri);
  }

  /** Stops the check in progress, and clears the marks. */
  forget(uri: string): void {
    this.drop(uri);
    if (this.files.delete(uri)) this.judged.fire({ uri, verdict: undefined });
  }

  private async verdictOn(uri: string, scheduling: Scheduling, delayMs: number): Promise<Verdict> {
    const { signal } = scheduling;
    try {
      if (delayMs > 0) await sleep(delayMs, undefined, { signal });
      return await this.examine(uri, scheduling);
    } catch (error) {
      if (!signal.aborted) this.connection.console.error(`${uri}: ${error instanceof Error ? error.stack : error}`);
      return { kind: "failed", reason: `the check failed: ${reasonOf(error)}` };
    }
  }

  private async examine(uri: string, scheduling: Scheduling): Promise<Verdict> {
    const settings = await this.configuration.forFile(uri);
    if (settings.off !== undefined) return { kind: "off", reason: settings.off };

    const document = this.documents.get(uri);
    if (document && !isCheckable(document)) return { kind: "off", reason: "it is not JavaScript or TypeScript" };
    const version = document?.version;
    const path = pathOf(uri);
    const snapshot = document
      ? snapshotOf(document, settings)
      : { path, text: readSource(path).text, rules: settings.rules, onDisk: true };

    const started = performance.now();
    const { report, outline } = await this.jobs.run("check", snapshot, { isOpen: document !== undefined }, scheduling);
    const counts = `${report.checked.length} checked, ${report.skipped.length} skipped, ${report.findings.length} found`;
    this.connection.console.debug(`${path}: ${counts} (${Math.round(performance.now() - started)} ms)`);
    return { kind: "checked", report, outline, version };
  }
}

export function snapshotOf(document: TextDocument, { rules }: FileSettings): Snapshot {
  return { path: analysisPathOf(document), text: document.getText(), rules, onDisk: isOnDisk(document.uri) };
}

function dependsOn(latest: Latest | undefined, path: string): boolean {
  return latest?.report.imports.some((imported) => imported === path || imported.startsWith(`${path}/`)) ?? false;
}
