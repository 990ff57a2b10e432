/** A small editor that talks to the built server (dist/server.js) over stdio, in a temporary folder. */
import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, mkdtempSync, realpathSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { createProtocolConnection } from "vscode-languageserver-protocol/node";
import type {
  CodeAction,
  CodeLens,
  Diagnostic,
  Hover,
  Position,
  PublishDiagnosticsParams,
  Range,
} from "vscode-languageserver-protocol";
import { TextDocument } from "vscode-languageserver-textdocument";
import { URI } from "vscode-uri";
import type { Status } from "../../src/server/protocol";
import { until } from "../editor/harness/until";

/** Those of an editor that has all that standard LSP offers, and none of the extension's own commands. */
export const CAPABILITIES = {
  workspace: {
    configuration: true,
    workspaceEdit: { documentChanges: true },
    didChangeWatchedFiles: { dynamicRegistration: true },
  },
  textDocument: {
    hover: { contentFormat: ["markdown", "plaintext"] },
    codeAction: { codeActionLiteralSupport: { codeActionKind: { valueSet: ["quickfix"] } } },
  },
};

export class TestClient {
  readonly folder = realpathSync(mkdtempSync(join(tmpdir(), "loose ends é-")));
  readonly process;
  readonly connection;
  /** Everything that the server published, in order. */
  readonly published: PublishDiagnosticsParams[] = [];
  readonly statuses = new Map<string, Status>();
  readonly messages: string[] = [];
  readonly log: string[] = [];
  readonly documents = new Map<string, TextDocument>();
  private settings: object = {};

  constructor(command = [join(__dirname, "../../dist/server.js"), "--stdio"]) {
    this.process = spawn(process.execPath, command, { stdio: ["pipe", "pipe", "inherit"] });
    this.connection = createProtocolConnection(this.process.stdout, this.process.stdin);
    this.connection.onNotification("textDocument/publishDiagnostics", (params) => void this.published.push(params));
    this.connection.onNotification("looseEnds/status", ({ uri, status }) => void this.statuses.set(uri, status));
    this.connection.onNotification("window/showMessage", ({ message }) => void this.messages.push(message));
    this.connection.onNotification("window/logMessage", ({ message }) => void this.log.push(message));
    this.connection.onRequest("workspace/configuration", () => [this.settings]);
    this.connection.onRequest("client/registerCapability", () => null);
    this.connection.listen();
  }

  async start(params: object = {}): Promise<this> {
    const workspaceFolders = [{ uri: this.uri(""), name: "test" }];
    const defaults = { processId: process.pid, rootUri: null, capabilities: CAPABILITIES, workspaceFolders };
    await this.connection.sendRequest("initialize", { ...defaults, ...params });
    await this.connection.sendNotification("initialized", {});
    return this;
  }

  /** Shuts the server down as an editor would, and gives its exit code. */
  async stop(): Promise<number> {
    const exited = once(this.process, "exit");
    await this.connection.sendRequest("shutdown");
    await this.connection.sendNotification("exit");
    const [code] = await exited;
    this.connection.dispose();
    rmSync(this.folder, { recursive: true });
    return code;
  }

  /** A name with a scheme is a URI already. */
  uri(name: string): string {
    return name.includes(":") ? name : URI.file(join(this.folder, name)).toString();
  }

  /** Writes a file on disk, and tells no one. */
  writeUnseen(name: string, text: string | Buffer): void {
    mkdirSync(dirname(join(this.folder, name)), { recursive: true });
    writeFileSync(join(this.folder, name), text);
  }

  /** Writes a file on disk, and tells the server as a file watcher would. */
  write(name: string, text: string | Buffer): void {
    this.writeUnseen(name, text);
    this.notify("workspace/didChangeWatchedFiles", { changes: [{ uri: this.uri(name), type: 2 }] });
  }

  remove(name: string): void {
    rmSync(join(this.folder, name), { recursive: true });
    this.notify("workspace/didChangeWatchedFiles", { changes: [{ uri: this.uri(name), type: 3 }] });
  }

  rename(name: string, newName: string): void {
    renameSync(join(this.folder, name), join(this.folder, newName));
    const changes = [
      { uri: this.uri(name), type: 3 },
      { uri: this.uri(newName), type: 1 },
    ];
    this.notify("workspace/didChangeWatchedFiles", { changes });
  }

  open(name: string, text: string, languageId = name.endsWith(".ts") ? "typescript" : "javascript"): void {
    this.documents.set(name, TextDocument.create(this.uri(name), languageId, 1, text));
    this.notify("textDocument/didOpen", { textDocument: { uri: this.uri(name), languageId, version: 1, text } });
  }

  change(name: string, text: string): void {
    const document = this.documents.get(name)!;
    const version = document.version + 1;
    TextDocument.update(document, [{ text }], version);
    this.notify("textDocument/didChange", { textDocument: { uri: document.uri, version }, contentChanges: [{ text }] });
  }

  /** Replaces `length` characters at an offset, as one change. */
  edit(name: string, offset: number, length: number, text: string): void {
    const document = this.documents.get(name)!;
    const version = document.version + 1;
    const contentChanges = [
      { range: { start: document.positionAt(offset), end: document.positionAt(offset + length) }, text },
    ];
    TextDocument.update(document, contentChanges, version);
    this.notify("textDocument/didChange", { textDocument: { uri: document.uri, version }, contentChanges });
  }

  /** Inserts a text key by key. */
  type(name: string, offset: number, text: string): void {
    for (let at = 0; at < text.length; at++) this.edit(name, offset + at, 0, text[at]!);
  }

  save(name: string): void {
    this.write(name, this.documents.get(name)!.getText());
    this.notify("textDocument/didSave", { textDocument: { uri: this.uri(name) } });
  }

  close(name: string): void {
    this.documents.delete(name);
    this.notify("textDocument/didClose", { textDocument: { uri: this.uri(name) } });
  }

  configure(settings: object): void {
    this.settings = settings;
    this.notify("workspace/didChangeConfiguration", { settings: { looseEnds: settings } });
  }

  notify(method: string, params: object): void {
    void this.connection.sendNotification(method, params);
  }

  last(name: string): PublishDiagnosticsParams | undefined {
    const uri = this.uri(name);
    return this.published.findLast((params) => params.uri === uri);
  }

  /** Waits for the diagnostics of an open document's current text. */
  async checked(name: string): Promise<Diagnostic[]> {
    await until(`a check of ${name}`, () => this.last(name)?.version === this.documents.get(name)!.version);
    return this.last(name)!.diagnostics;
  }

  /** Waits until the file's last published diagnostics are `count` in number. */
  async marks(name: string, count: number): Promise<Diagnostic[]> {
    await until(`${count} marks in ${name}`, () => this.last(name)?.diagnostics.length === count);
    return this.last(name)!.diagnostics;
  }

  actions(name: string, range: Range, context: object = {}): Promise<CodeAction[]> {
    const params = { textDocument: { uri: this.uri(name) }, range, context: { diagnostics: [], ...context } };
    return this.connection.sendRequest("textDocument/codeAction", params);
  }

  hover(name: string, position: Position): Promise<Hover | null> {
    return this.connection.sendRequest("textDocument/hover", { textDocument: { uri: this.uri(name) }, position });
  }

  lenses(name: string): Promise<CodeLens[]> {
    return this.connection.sendRequest("textDocument/codeLens", { textDocument: { uri: this.uri(name) } });
  }

  /** The document's text with an action's edit applied. */
  edited(name: string, action: CodeAction): string {
    const [change] = action.edit!.documentChanges!;
    return TextDocument.applyEdits(this.documents.get(name)!, (change as { edits: [] }).edits);
  }
}

/** Gives each test of the enclosing `describe` a server of its own. */
export function withServer(params?: object): () => TestClient {
  let client: TestClient;
  beforeEach(async () => void (client = await new TestClient().start(params)));
  afterEach(async () => assert.equal(await client.stop(), 0));
  return () => client;
}
