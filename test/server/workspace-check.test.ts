import assert from "node:assert/strict";
import { CancellationTokenSource } from "vscode-languageserver-protocol";
import { CheckWorkspaceRequest, REPORTS_TABS, WorkspaceProgress } from "../../src/server/protocol";
import { until } from "../editor/harness/until";
import { type TestClient, withServer } from "./client";
import { FAULTY, manyQueues, MENDED } from "./samples";

async function withFaultsIn(client: TestClient, ...names: string[]): Promise<TestClient> {
  for (const name of names) client.write(name, FAULTY);
  await client.connection.sendRequest(CheckWorkspaceRequest, {});
  for (const name of names) await client.marks(name, 1);
  return client;
}

describe("checking the workspace", () => {
  const server = withServer();

  it("marks the files that are not open, and leaves out what is ignored or excluded", async () => {
    const client = server();
    client.configure({ exclude: ["old"] });
    client.write(".gitignore", "generated/\n");
    for (const name of ["src/a.js", "old/b.js", "generated/c.js", "node_modules/d/d.js"]) client.write(name, FAULTY);
    client.write("src/utf16.js", Buffer.from(`\uFEFF${FAULTY}`, "utf16le"));
    client.write("src/unsaved.js", FAULTY);
    client.open("src/unsaved.js", MENDED);

    const summary = await client.connection.sendRequest(CheckWorkspaceRequest, {});
    assert.deepEqual(summary, { files: 3, findings: 2, skipped: 0 });
    assert.deepEqual(
      client.published.filter(({ diagnostics }) => diagnostics.length > 0).map(({ uri }) => uri),
      [client.uri("src/a.js"), client.uri("src/utf16.js")],
    );
  });

  it("clears the marks of a file that is opened and closed, and of no other", async () => {
    const client = await withFaultsIn(server(), "a.js", "b.js");
    client.open("a.js", FAULTY);
    await client.checked("a.js");
    client.close("a.js");
    await client.marks("a.js", 0);
    assert.equal(client.last("b.js")!.diagnostics.length, 1);
  });

  for (const [how, change] of Object.entries<(client: TestClient) => void>({
    "is mended on disk": (client) => client.write("src/a.js", MENDED),
    "is deleted": (client) => client.remove("src/a.js"),
    "is renamed": (client) => client.rename("src/a.js", "src/b.js"),
    "has its folder deleted": (client) => client.remove("src"),
    "has its folder renamed": (client) => client.rename("src", "lib"),
  })) {
    it(`clears the marks of a file that was never opened and ${how}`, async () => {
      const client = await withFaultsIn(server(), "src/a.js", "src-old/a.js");
      change(client);
      await client.marks("src/a.js", 0);
      assert.equal(client.last("src-old/a.js")!.diagnostics.length, 1);
    });
  }

  it("misses no file when the settings change meanwhile, as they do when the editor starts the server", async () => {
    const client = server();
    client.write("a.js", manyQueues(20));
    client.connection.onNotification(WorkspaceProgress, () => client.configure({}));
    const summary = await client.connection.sendRequest(CheckWorkspaceRequest, {});
    assert.deepEqual(summary, { files: 1, findings: 20, skipped: 0 });
    await client.marks("a.js", 20);
  });

  it("logs the place and the reason of each skip", async () => {
    const client = server();
    client.write("a.js", Buffer.alloc(99));
    assert.equal((await client.connection.sendRequest(CheckWorkspaceRequest, {})).skipped, 1);
    assert.match(client.log.join("\n"), /a\.js:1: the file was not checked, because .*binary/);
  });

  it("reports progress, and stops when it is cancelled", async () => {
    const client = server();
    client.write("a.js", FAULTY);
    for (const name of ["b.js", "c.js"]) client.write(name, manyQueues(150));
    const cancellation = new CancellationTokenSource();
    const progress: string[] = [];
    client.connection.onNotification(WorkspaceProgress, ({ done, total }) => {
      progress.push(`${done}/${total}`);
      if (done === 1) cancellation.cancel();
    });
    const summary = await client.connection.sendRequest(CheckWorkspaceRequest, {}, cancellation.token);
    assert.deepEqual(progress, ["0/3", "1/3"]);
    assert.deepEqual(summary, { files: 1, findings: 1, skipped: 0 });
  });
});

describe("checking the workspace for an editor that reports its tabs", () => {
  const server = withServer({ capabilities: { experimental: { [REPORTS_TABS]: true } } });

  it("clears a file's marks with its last tab, and marks it again at the next check", async () => {
    const client = await withFaultsIn(server(), "a.js");
    client.open("a.js", FAULTY);
    await client.checked("a.js");
    client.notify("looseEnds/tab", { uri: client.uri("a.js"), open: false });
    await client.marks("a.js", 0);
    await client.connection.sendRequest(CheckWorkspaceRequest, {});
    await client.marks("a.js", 1);
  });

  it("keeps the marks of a file that the editor opens and closes behind the user's back", async () => {
    const client = await withFaultsIn(server(), "a.js");
    client.open("a.js", FAULTY);
    await client.checked("a.js");
    client.close("a.js");
    await until("the check of the file on disk", () => client.last("a.js")!.version === undefined);
    assert.equal(client.last("a.js")!.diagnostics.length, 1);
  });
});
