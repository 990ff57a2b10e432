import { existsSync } from "node:fs";
import type { CancellationToken } from "vscode-languageserver/node";
import type { TextDocument } from "vscode-languageserver-textdocument";
import type { Report } from "../report";
import type { Urgency } from "./job-queue";
import { isCheckable, isOnDisk, pathOf } from "./paths";
import { REPORTS_TABS, TabNotification } from "./protocol";
import type { Session } from "./session";

/** Longer than the gap between two keystrokes, and short enough to feel like no wait. */
const TYPING_PAUSE_MS = 200;

/** Decides when each file is checked, and when its marks go. */
export class Triggers {
  /** Files in which a check of the workspace found something. They have marks without being open, until closed. */
  private readonly pinned = new Set<string>();
  /** Open documents that the user no longer sees: the tab is closed, or the file is deleted. */
  private readonly tabless = new Set<string>();
  private readonly deleted = new Set<string>();
  private readonly opened = new WeakSet<TextDocument>();

  constructor(private readonly session: Session) {
    const { connection, documents, configuration } = session;
    documents.onDidChangeContent(({ document }) => void this.changed(document));
    documents.onDidSave(({ document }) => void this.saved(document));
    documents.onDidClose(({ document }) => this.closed(document.uri));
    connection.onNotification(TabNotification, ({ uri, open }) => this.tabChanged(uri, open));
    connection.onDidChangeConfiguration(({ settings }) => {
      configuration.editorSettingsChanged(settings);
      this.refreshAll();
    });
  }

  foldersChanged(added: readonly string[], removed: readonly string[]): void {
    const { configuration, checker } = this.session;
    configuration.folders = [...configuration.folders.filter((uri) => !removed.includes(uri)), ...added];
    configuration.editorSettingsChanged();
    for (const uri of removed.flatMap((folder) => checker.filesAt(pathOf(folder)))) this.pinned.delete(uri);
    this.refreshAll();
  }

  /** Checks a file that need not be open, and keeps its marks if it gets any. */
  async checkAndPin(uri: string, token: CancellationToken): Promise<Report | undefined> {
    const { checker } = this.session;
    // Pinned from the start, so that a change of the file or the settings renews the check instead of dropping it.
    this.pinned.add(uri);
    const cancelling = token.onCancellationRequested(() => this.isShown(uri) || checker.drop(uri));
    await checker.checked(uri, "background");
    cancelling.dispose();

    const report = checker.latest(uri)?.report;
    if (!report?.findings.length) {
      this.pinned.delete(uri);
      if (!this.isShown(uri)) checker.forget(uri);
    }
    return report;
  }

  private async changed(document: TextDocument): Promise<void> {
    const { uri } = document;
    const { checker, configuration } = this.session;
    const opening = !this.opened.has(document);
    this.opened.add(document);
    this.deleted.delete(uri);
    checker.drop(uri);
    if (checker.latest(uri) && !opening && (await configuration.forFile(uri)).run === "onSave") return;
    this.refresh(uri, "edited", opening ? 0 : TYPING_PAUSE_MS);
    this.refreshImporters(uri);
  }

  private async saved({ uri }: TextDocument): Promise<void> {
    this.deleted.delete(uri);
    if ((await this.session.configuration.forFile(uri)).run !== "onSave") return;
    this.refresh(uri, "edited");
    this.refreshImporters(uri);
  }

  private closed(uri: string): void {
    if (!this.session.capabilities.experimental?.[REPORTS_TABS]) this.pinned.delete(uri);
    this.tabless.delete(uri);
    this.deleted.delete(uri);
    this.refresh(uri, "background");
    this.refreshImporters(uri);
  }

  private tabChanged(uri: string, open: boolean): void {
    if (!open) {
      this.tabless.add(uri);
      this.pinned.delete(uri);
      this.session.checker.forget(uri);
    } else if (this.tabless.delete(uri)) {
      this.refresh(uri, "edited");
    }
  }

  filesChanged(uris: readonly string[]): void {
    const { configuration, documents } = this.session;
    for (const uri of new Set(uris)) {
      // Events come late and out of order, so the disk says what happened.
      if (!existsSync(pathOf(uri))) this.pathDeleted(pathOf(uri));
      else if (this.deleted.delete(uri) || (this.pinned.has(uri) && !documents.get(uri))) {
        this.refresh(uri, "background", TYPING_PAUSE_MS);
      }
      // Importers read an open document's text from the editor, whatever is on disk.
      if (!documents.get(uri)) this.refreshImporters(uri);
    }
    if (uris.some((uri) => configuration.dependsOn(pathOf(uri)))) {
      configuration.settingsFilesChanged();
      this.refreshAll();
    }
  }

  /** For a folder, the editor does not name the files that went with it. */
  private pathDeleted(path: string): void {
    const { checker, documents } = this.session;
    for (const uri of checker.filesAt(path)) {
      this.pinned.delete(uri);
      if (documents.get(uri)) this.deleted.add(uri);
      checker.forget(uri);
    }
  }

  private refreshImporters(uri: string): void {
    if (!isOnDisk(uri)) return;
    for (const importer of this.session.checker.invalidate(pathOf(uri))) {
      if (importer !== uri) this.refresh(importer, "background", TYPING_PAUSE_MS);
    }
  }

  private isShown(uri: string): boolean {
    const document = this.session.documents.get(uri);
    return document !== undefined && isCheckable(document) && !this.tabless.has(uri) && !this.deleted.has(uri);
  }

  private refreshAll(): void {
    for (const uri of this.session.checker.uris()) this.refresh(uri, "background");
  }

  private refresh(uri: string, urgency: Urgency, delayMs = 0): void {
    const { checker } = this.session;
    if (this.isShown(uri) || this.pinned.has(uri)) void checker.check(uri, urgency, delayMs);
    else checker.forget(uri);
  }
}
