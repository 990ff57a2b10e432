import { posix } from "node:path";
import {
  DiagnosticSeverity,
  MessageType,
  ShowMessageNotification,
  type Connection,
  type InitializeParams,
} from "vscode-languageserver/node";
import { URI } from "vscode-uri";
import { pathWithin } from "../host/files";
import { SettingsFinder, type FoundSettings } from "../host/settings-finder";
import { isDeclarationFile } from "../host/walk";
import { exclusionBy } from "../settings/exclusion";
import { SETTINGS_FILE, type Mistake } from "../settings/settings";
import { rangeOf } from "./diagnostics";
import { fieldsOf, layered, readEditorSettings, type EditorSettings } from "./editor-settings";
import { isOnDisk, pathOf } from "./paths";
import { SECTION, SOURCE } from "./protocol";

export interface FileSettings extends Pick<EditorSettings, "run" | "rules"> {
  /** Why the file is not checked, if it is not. */
  readonly off: string | undefined;
}

interface FolderSettings extends EditorSettings {
  readonly excludes: (relativePath: string) => boolean;
}

/** What holds for a file: the editor's settings for its workspace folder, over those of the nearest settings file. */
export class Configuration {
  /** The URIs of the workspace folders. */
  folders: readonly string[];
  private readonly canAsk: boolean;
  /** The initialization options. Whatever the editor says later lies over them. */
  private readonly initial: unknown;
  /** The settings that the editor last sent unasked. They count if it cannot be asked, or answers with none. */
  private pushed: unknown;
  private readonly byFolder = new Map<string | undefined, Promise<FolderSettings>>();
  private finder = new SettingsFinder();
  /** The settings files that the finder has given, by path. Their mistakes are on show. */
  private readonly inUse = new Map<string, FoundSettings>();
  private readonly complaints = new Set<string>();

  constructor(
    private readonly connection: Connection,
    { capabilities, workspaceFolders, rootUri, initializationOptions }: InitializeParams,
  ) {
    this.folders = workspaceFolders?.map(({ uri }) => uri) ?? (rootUri ? [rootUri] : []);
    this.canAsk = capabilities.workspace?.configuration === true;
    this.initial = layered(initializationOptions, fieldsOf(initializationOptions)[SECTION]);
  }

  async forFile(uri: string): Promise<FileSettings> {
    const folder = this.folderOf(uri);
    const editor = await this.forFolder(folder);
    const { run } = editor;
    if (!editor.enable) return { run, rules: {}, off: `the setting ${SECTION}.enable is off` };
    if (!isOnDisk(uri)) return { run, rules: editor.rules, off: undefined };

    const path = pathOf(uri);
    const found = this.finder.forFile(path);
    this.use(found);
    const relativePath = pathWithin(folder ? pathOf(folder) : posix.dirname(path), path) ?? path;
    let off: string | undefined;
    if (editor.excludes(relativePath)) off = `the setting ${SECTION}.exclude covers it`;
    else if (found.excludes(path)) off = `${found.path} excludes it`;
    else if (relativePath.split("/").includes("node_modules")) off = "it lies in node_modules";
    else if (isDeclarationFile(path)) off = "it holds only types";
    return { run, rules: { ...found.settings.rules, ...editor.rules }, off };
  }

  editorSettingsFor(uri: string): Promise<EditorSettings> {
    return this.forFolder(this.folderOf(uri));
  }

  editorSettingsChanged(settings?: unknown): void {
    this.pushed = fieldsOf(settings)[SECTION] ?? this.pushed;
    this.byFolder.clear();
  }

  /** Whether a change at this path can change the settings: it is a settings file, or a folder that held one. */
  dependsOn(path: string): boolean {
    if (posix.basename(path) === SETTINGS_FILE) return true;
    return [...this.inUse.keys()].some((file) => pathWithin(path, file) !== undefined);
  }

  settingsFilesChanged(): void {
    this.finder = new SettingsFinder();
    for (const [path, { mistakes }] of this.inUse) if (mistakes.length > 0) this.showMistakes(path, []);
    this.inUse.clear();
  }

  /** The URI of the innermost workspace folder that holds a path. */
  folderAround(path: string): string | undefined {
    const holders = this.folders.filter((folder) => pathWithin(pathOf(folder), path) !== undefined);
    return holders.sort((a, b) => b.length - a.length)[0];
  }

  private folderOf(uri: string): string | undefined {
    return isOnDisk(uri) ? this.folderAround(pathOf(uri)) : undefined;
  }

  private forFolder(folder: string | undefined): Promise<FolderSettings> {
    const settings = this.byFolder.get(folder) ?? this.ask(folder);
    this.byFolder.set(folder, settings);
    return settings;
  }

  private async ask(scopeUri: string | undefined): Promise<FolderSettings> {
    const section: unknown = this.canAsk
      ? await this.connection.workspace.getConfiguration({ scopeUri, section: SECTION }).catch(() => undefined)
      : undefined;
    const current = Object.keys(fieldsOf(section)).length > 0 ? section : this.pushed;
    const settings = readEditorSettings(layered(this.initial, current), (mistake) => this.complain(mistake));
    return { ...settings, excludes: exclusionBy(settings.exclude) };
  }

  private use(found: FoundSettings): void {
    if (found.path === undefined || this.inUse.has(found.path)) return;
    this.inUse.set(found.path, found);
    if (found.mistakes.length > 0) this.showMistakes(found.path, found.mistakes);
  }

  private showMistakes(path: string, mistakes: readonly Mistake[]): void {
    const diagnostics = mistakes.map((mistake) => {
      this.complain(mistake.message);
      return { range: rangeOf(mistake), message: mistake.message, severity: DiagnosticSeverity.Error, source: SOURCE };
    });
    void this.connection.sendDiagnostics({ uri: URI.file(path).toString(), diagnostics });
  }

  /** Each mistake pops up once, however often the settings are read. */
  private complain(message: string): void {
    if (this.complaints.has(message)) return;
    this.complaints.add(message);
    this.connection.console.warn(message);
    void this.connection.sendNotification(ShowMessageNotification.type, {
      type: MessageType.Warning,
      message: `Loose Ends: ${message}`,
    });
  }
}
