import { Emitter, TextDocumentSaveReason, type Connection } from "vscode-languageserver/node";
import type { TextDocument } from "vscode-languageserver-textdocument";
import type { Configuration } from "../configuration";
import type { Documents } from "../documents";
import { CursorNotification, FinishedNotification } from "../protocol";
import { Draft } from "./draft";

/** Keeps a draft for each open document, and tells it what the user does. */
export class Drafts {
  private readonly drafts = new Map<string, Draft>();
  private readonly pauses = new Map<string, NodeJS.Timeout>();
  /** The documents that the editor is saving on a timer, which says nothing of whether the user is done. */
  private readonly autoSaving = new Set<string>();
  private readonly eased = new Emitter<string>();
  /** Fires with a document's URI when it may be time to show what was held back. */
  readonly onEase = this.eased.event;

  constructor(
    connection: Connection,
    private readonly documents: Documents,
    private readonly configuration: Configuration,
  ) {
    documents.onDidOpen(({ document }) => this.drafts.set(document.uri, new Draft(document)));
    documents.onDidClose(({ document: { uri } }) => {
      clearTimeout(this.pauses.get(uri));
      for (const byUri of [this.drafts, this.pauses, this.autoSaving]) byUri.delete(uri);
    });
    documents.onEdit(({ document, changes }) => {
      this.of(document.uri)?.edited(changes);
      void this.awaitPause(document);
    });
    documents.onWillSave(({ document: { uri }, reason }) => {
      if (reason === TextDocumentSaveReason.AfterDelay) this.autoSaving.add(uri);
      else this.autoSaving.delete(uri);
    });
    documents.onDidSave(({ document: { uri } }) => this.autoSaving.delete(uri) || this.finish(uri));
    connection.onNotification(FinishedNotification, ({ uri }) => this.finish(uri));
    connection.onNotification(CursorNotification, ({ uri, version, selections }) => {
      const document = documents.get(uri);
      if (document?.version !== version) return;
      const spans = selections.map(({ start, end }) => ({
        start: document.offsetAt(start),
        end: document.offsetAt(end),
      }));
      this.of(uri)?.typing.selected(spans);
      this.eased.fire(uri);
    });
  }

  of(uri: string): Draft | undefined {
    return this.drafts.get(uri);
  }

  private finish(uri: string): void {
    this.of(uri)?.typing.finished();
    this.eased.fire(uri);
  }

  private async awaitPause(document: TextDocument): Promise<void> {
    const { uri, version } = document;
    clearTimeout(this.pauses.get(uri));
    const { warningDelay } = await this.configuration.editorSettingsFor(uri);
    if (this.documents.get(uri) !== document || document.version !== version) return;
    const pause = (): void => {
      this.of(uri)?.typing.paused();
      this.eased.fire(uri);
    };
    this.pauses.set(uri, setTimeout(pause, warningDelay * 1000).unref());
  }
}
