import assert from "node:assert/strict";
import { ChildProcess } from "node:child_process";
import { setTimeout as sleep } from "node:timers/promises";
import * as vscode from "vscode";
import { FAULTY, GUARD, manyQueues, MENDED, WHOLE_GUARD } from "../server/samples";
import { closeAll, marksOf, openFile, replace, until, untilMarks, uriOf, writeFile } from "./harness/editing";

/** The suite runs in the extension host, whose child the server is. */
function serverProcess(): ChildProcess | undefined {
  return (process as unknown as { _getActiveHandles(): unknown[] })
    ._getActiveHandles()
    .filter((handle) => handle instanceof ChildProcess)
    .find(({ spawnargs, connected }) => connected && spawnargs.some((arg) => /dist[\\/]server\.js$/.test(arg)));
}

async function openFaulty(name: string): Promise<vscode.TextDocument> {
  const { document } = await openFile(name, FAULTY);
  await untilMarks(document.uri, 1);
  return document;
}

/** The editor's file watcher starts late, and says nothing of a file that is created and deleted in one breath. */
async function untilWatched(uri: vscode.Uri): Promise<void> {
  const watcher = vscode.workspace.createFileSystemWatcher("**/*");
  let seen = false;
  watcher.onDidChange((changed) => (seen ||= changed.path === uri.path));
  await until("the file watcher", async () => {
    await vscode.workspace.fs.writeFile(uri, await vscode.workspace.fs.readFile(uri));
    await sleep(500);
    return seen;
  });
  watcher.dispose();
}

describe("the extension in VS Code", () => {
  afterEach(closeAll);

  it("clears the marks of a closed file, and brings them back with it", async () => {
    const { uri } = await vscode.workspace.openTextDocument(await writeFile("closed.js", FAULTY));
    await vscode.window.showTextDocument(uri);
    await untilMarks(uri, 1);
    await closeAll();
    await untilMarks(uri, 0);
    await vscode.window.showTextDocument(uri);
    await untilMarks(uri, 1);
  });

  it("moves the marks of a renamed file, and clears those of a deleted one", async () => {
    const { uri } = await openFaulty("before.js");
    const rename = new vscode.WorkspaceEdit();
    rename.renameFile(uri, uriOf("after.js"));
    await vscode.workspace.applyEdit(rename);
    await untilMarks(uriOf("after.js"), 1);
    await untilMarks(uri, 0);
    await untilWatched(uriOf("after.js"));
    await vscode.workspace.fs.delete(uriOf("after.js"));
    await untilMarks(uriOf("after.js"), 0);
  });

  it("ignores a view of history", async () => {
    const provider = vscode.workspace.registerTextDocumentContentProvider("history", {
      provideTextDocumentContent: () => FAULTY,
    });
    const { document } = await vscode.window.showTextDocument(vscode.Uri.parse("history:/list.js"), { preview: false });
    assert.equal(document.languageId, "javascript");
    await openFaulty("opened-later.js");
    assert.deepEqual(marksOf(document.uri), []);
    provider.dispose();
  });

  it("applies each folder's settings at once", async () => {
    const [first, second] = [await openFaulty("own.js"), await openFaulty("../second/own.js")];
    const set = (key: string, value: unknown) =>
      vscode.workspace
        .getConfiguration("looseEnds", second.uri)
        .update(key, value, vscode.ConfigurationTarget.WorkspaceFolder);
    try {
      await set("rules", { "unsafe-lookahead": "error" });
      await until("an error", () => marksOf(second.uri)[0]?.severity === vscode.DiagnosticSeverity.Error);
      await set("enable", false);
      await untilMarks(second.uri, 0);
      assert.equal(marksOf(first.uri)[0]?.severity, vscode.DiagnosticSeverity.Warning);
    } finally {
      await set("rules", undefined);
      await set("enable", undefined);
    }
    await untilMarks(second.uri, 1);
  });

  it("follows loose-ends.json as it comes and goes", async () => {
    const { uri } = await openFaulty("configured/list.js");
    const settings = await writeFile("configured/loose-ends.json", '{ "rules": { "unsafe-lookahead": "off" } }');
    await untilWatched(settings);
    await untilMarks(uri, 0);
    await vscode.workspace.fs.delete(settings);
    await untilMarks(uri, 1);
  });

  it("checks the files of every folder, and clears their marks as they are closed, renamed or deleted", async () => {
    const closed = await writeFile("opened-once.js", FAULTY);
    const renamed = await writeFile("renamed.js", FAULTY);
    const moved = await writeFile("moved/a.js", FAULTY);
    const deleted = await writeFile("deleted/a.js", FAULTY);
    const kept = await writeFile("../second/kept.js", FAULTY);
    await vscode.commands.executeCommand("looseEnds.checkWorkspace");
    for (const uri of [closed, renamed, moved, deleted, kept]) await untilMarks(uri, 1);
    await untilWatched(deleted);

    await vscode.window.showTextDocument(closed);
    await closeAll();
    await vscode.workspace.fs.rename(renamed, uriOf("renamed.txt"));
    await vscode.workspace.fs.rename(uriOf("moved"), uriOf("elsewhere"));
    await vscode.workspace.fs.delete(uriOf("deleted"), { recursive: true });
    for (const uri of [closed, renamed, moved, deleted]) await untilMarks(uri, 0);
    assert.equal(marksOf(kept).length, 1);
  });

  it("leaves a closed file unmarked after a restart", async () => {
    // A document that an extension has opened outlives its tab.
    const { uri } = await vscode.workspace.openTextDocument(await writeFile("lingering.js", FAULTY));
    await vscode.window.showTextDocument(uri);
    await untilMarks(uri, 1);
    await closeAll();
    await untilMarks(uri, 0);
    await vscode.commands.executeCommand("looseEnds.restart");
    for (const name of ["after-restart.js", "long-after-restart.js"]) await openFaulty(name);
    assert.deepEqual(marksOf(uri), []);
  });

  for (const [how, end] of [
    ["after the restart command", () => vscode.commands.executeCommand("looseEnds.restart")],
    ["after its server is killed", () => serverProcess()!.kill("SIGKILL")],
  ] as const) {
    it(`goes on ${how}`, async () => {
      const document = await openFaulty(`${how}.js`);
      const { pid } = serverProcess()!;
      await end();
      await until("a new server", () => (serverProcess()?.pid ?? pid) !== pid);
      await replace(document, FAULTY, MENDED);
      await untilMarks(document.uri, 0);
      await replace(document, WHOLE_GUARD, GUARD);
      await untilMarks(document.uri, 1);
    });
  }

  it("ends a command quietly when its server dies under it", async () => {
    await openFaulty("dies-meanwhile.js");
    const server = serverProcess()!;
    const slow = await writeFile("a-slow-one.js", manyQueues(150));
    const first = await writeFile("a-quick-one.js", FAULTY);
    const command = vscode.commands.executeCommand("looseEnds.checkWorkspace");
    await untilMarks(first, 1);
    server.kill("SIGKILL");
    await assert.doesNotReject(Promise.resolve(command));
    await vscode.workspace.fs.delete(slow);
  });
});
