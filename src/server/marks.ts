import { isDeepStrictEqual } from "node:util";
import { Emitter, type Connection } from "vscode-languageserver/node";
import type { Report } from "../report";
import type { Selection } from "./calm/draft";
import type { Drafts } from "./calm/drafts";
import type { Checker, Latest } from "./checker";
import { diagnosticOf } from "./diagnostics";
import type { Documents } from "./documents";
import { StatusNotification, type Status } from "./protocol";

/** A report as the user sees it: without the findings that are held back. */
export interface Shown extends Omit<Selection, "findings"> {
  readonly report: Report;
  readonly version: number | undefined;
}

/** Sends each file's diagnostics and status to the editor. */
export class Marks {
  private readonly byUri = new Map<string, Shown>();
  private readonly changed = new Emitter<string>();
  /** Fires with a file's URI when what it shows has changed or gone. */
  readonly onChange = this.changed.event;

  constructor(
    private readonly connection: Connection,
    private readonly documents: Documents,
    private readonly checker: Checker,
    private readonly drafts: Drafts,
  ) {
    checker.onVerdict(({ uri, verdict }) => {
      if (verdict?.kind === "checked") this.show(uri, this.select(uri, verdict));
      else this.clear(uri, verdict);
    });
    drafts.onEase((uri) => this.ease(uri));
  }

  shown(uri: string): Shown | undefined {
    return this.byUri.get(uri);
  }

  private ease(uri: string): void {
    const [latest, before] = [this.checker.latest(uri), this.shown(uri)];
    // If the text is newer than the report, the check that is on its way will choose.
    if (!latest || !before?.keepsLines || latest.version !== this.documents.get(uri)?.version) return;
    const shown = this.select(uri, latest);
    if (!isDeepStrictEqual(shown, before)) this.show(uri, shown);
  }

  private select(uri: string, { report, outline, version }: Latest): Shown {
    const everything: Selection = { findings: report.findings, typed: undefined, keepsLines: false };
    const { findings, ...state } = this.drafts.of(uri)?.select(report.findings, outline) ?? everything;
    return { ...state, report: { ...report, findings }, version };
  }

  private show(uri: string, shown: Shown): void {
    const { findings, checked, skipped } = shown.report;
    this.byUri.set(uri, shown);
    const diagnostics = findings.map((finding) => diagnosticOf(finding, uri));
    void this.connection.sendDiagnostics({ uri, version: shown.version, diagnostics });
    const isWaiting = shown.typed !== undefined;
    this.announce(uri, { kind: "checked", findings: findings.length, checked, skipped, isWaiting });
  }

  private clear(uri: string, status: Status | undefined): void {
    this.byUri.delete(uri);
    void this.connection.sendDiagnostics({ uri, diagnostics: [] });
    this.announce(uri, status);
  }

  private announce(uri: string, status: Status | undefined): void {
    if (status && this.documents.get(uri)) void this.connection.sendNotification(StatusNotification, { uri, status });
    this.changed.fire(uri);
  }
}
