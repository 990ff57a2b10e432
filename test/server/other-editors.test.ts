import assert from "node:assert/strict";
import { once } from "node:events";
import { rmSync } from "node:fs";
import { join } from "node:path";
import { ErrorCodes, type Command, type MarkupContent, type WorkspaceEdit } from "vscode-languageserver-protocol";
import { TextDocument } from "vscode-languageserver-textdocument";
import { HAS_COMMANDS } from "../../src/server/protocol";
import { until } from "../editor/harness/until";
import { CAPABILITIES, TestClient, withServer } from "./client";
import { FAULTY, IMPORTER, SHORT_IF_EMPTY, SHORT_IF_SINGLE, STALE_TAIL } from "./samples";

const AS_ERROR = { rules: { "unsafe-lookahead": "error" } };

describe("a client that watches no files", () => {
  const server = withServer({ capabilities: {} });

  it("gets new marks when loose-ends.json comes, changes and goes", async () => {
    const client = server();
    client.open("src/list.js", FAULTY);
    await client.marks("src/list.js", 1);
    client.writeUnseen("loose-ends.json", JSON.stringify(AS_ERROR));
    await until("an error", () => client.last("src/list.js")?.diagnostics[0]?.severity === 1);
    client.writeUnseen("loose-ends.json", '{ "exclude": ["src"] }');
    await client.marks("src/list.js", 0);
    rmSync(join(client.folder, "loose-ends.json"));
    await client.marks("src/list.js", 1);
  });

  it("has the very next edit checked under the new settings", async () => {
    const client = server();
    client.open("list.js", FAULTY);
    await client.checked("list.js");
    client.writeUnseen("loose-ends.json", JSON.stringify(AS_ERROR));
    client.change("list.js", `${FAULTY}\n`);
    assert.equal((await client.checked("list.js"))[0]!.severity, 1);
  });

  it("gets new marks when an import comes and changes", async () => {
    const client = server();
    client.open("list.js", IMPORTER);
    assert.deepEqual(await client.checked("list.js"), []);
    client.writeUnseen("short.js", SHORT_IF_EMPTY);
    await client.marks("list.js", 1);
    client.writeUnseen("short.js", SHORT_IF_SINGLE);
    await client.marks("list.js", 0);
  });
});

describe("a client that watches its workspace folder", () => {
  it("gets new marks when a loose-ends.json above that folder changes", async () => {
    const client = new TestClient();
    await client.start({ workspaceFolders: [{ uri: client.uri("app"), name: "app" }] });
    try {
      client.open("app/list.js", FAULTY);
      await client.marks("app/list.js", 1);
      client.writeUnseen("loose-ends.json", '{ "exclude": ["app"] }');
      await client.marks("app/list.js", 0);
    } finally {
      await client.stop();
    }
  });
});

for (const [form, initializationOptions] of Object.entries({ bare: AS_ERROR, nested: { looseEnds: AS_ERROR } })) {
  describe(`initialization options that are ${form}`, () => {
    const server = withServer({ initializationOptions });

    it("hold until the editor's configuration names the same setting", async () => {
      const client = server();
      client.open("list.js", FAULTY);
      assert.equal((await client.checked("list.js"))[0]!.severity, 1);
      client.configure({ rules: { "null-head": "off" } });
      client.open("other.js", FAULTY);
      assert.equal((await client.checked("other.js"))[0]!.severity, 1);
      client.configure({ rules: { "unsafe-lookahead": "info" } });
      await until("a note", () => client.last("list.js")?.diagnostics[0]?.severity === 3);
    });
  });
}

describe("a client that declares only that it applies edits", () => {
  const server = withServer({ capabilities: { workspace: { applyEdit: true } } });

  it("gets a hover in plain text, and a CodeLens with no command", async () => {
    const client = server();
    client.open("list.js", FAULTY);
    const [mark] = await client.checked("list.js");
    const { kind, value } = (await client.hover("list.js", mark!.range.start))!.contents as MarkupContent;
    assert.equal(kind, "plaintext");
    assert.doesNotMatch(value, /```|\]\(/);
    assert.deepEqual(
      (await client.lenses("list.js")).map(({ command }) => command!.command),
      [""],
    );
  });

  it("gets each fix as a command, which edits only the text that it was made for", async () => {
    const client = server();
    const edits: WorkspaceEdit[] = [];
    client.connection.onRequest("workspace/applyEdit", ({ edit }) => ({ applied: edits.push(edit) > 0 }));
    client.open("list.js", FAULTY);
    const [mark] = await client.checked("list.js");
    const commands = (await client.actions("list.js", mark!.range)) as unknown as Command[];
    for (const command of commands) assert.deepEqual(Object.keys(command), ["title", "command", "arguments"]);

    await client.connection.sendRequest("workspace/executeCommand", commands[0]);
    const changes = edits[0]!.changes![client.uri("list.js")]!;
    client.change("list.js", TextDocument.applyEdits(client.documents.get("list.js")!, changes));
    assert.deepEqual(await client.checked("list.js"), []);
    await assert.rejects(client.connection.sendRequest("workspace/executeCommand", commands[0]), /has changed/);
    assert.equal(edits.length, 1);
  });
});

describe("a client that has the extension's commands", () => {
  const server = withServer({ capabilities: { ...CAPABILITIES, experimental: { [HAS_COMMANDS]: true } } });

  it("gets a CodeLens that opens the edge cases", async () => {
    const client = server();
    client.open("list.js", FAULTY);
    await client.checked("list.js");
    const [lens] = await client.lenses("list.js");
    assert.equal(lens!.command!.command, "looseEnds.showEdgeCases");
  });
});

describe("a request out of turn", () => {
  it("is refused before `initialize` and after `shutdown`, and the server still exits in good order", async () => {
    const client = new TestClient();
    const exited = once(client.process, "exit");
    try {
      await assert.rejects(client.lenses("list.js"), { code: ErrorCodes.ServerNotInitialized });
      await client.start();
      await assert.rejects(client.start(), { code: ErrorCodes.InvalidRequest });
      await client.connection.sendRequest("shutdown");
      await assert.rejects(client.lenses("list.js"), { code: ErrorCodes.InvalidRequest });
      await assert.rejects(client.connection.sendRequest("shutdown"), { code: ErrorCodes.InvalidRequest });
    } finally {
      await client.connection.sendNotification("exit");
      rmSync(client.folder, { recursive: true });
    }
    assert.deepEqual(await exited, [0, null]);
  });
});

describe("U+2028 and U+2029, which end a line only for JavaScript,", () => {
  const server = withServer();
  const SEPARATORS = 'const text = "a\u2028b\u2029c";\n';

  it("move no squiggle, hover, CodeLens, fix or failing run", async () => {
    const client = server();
    client.open("list.js", SEPARATORS + FAULTY.replace("while", '"\u2028"; while'));
    const [mark] = await client.checked("list.js");
    const document = client.documents.get("list.js")!;
    assert.equal(document.getText(mark!.range), "cur.next.next");
    assert.deepEqual((await client.hover("list.js", mark!.range.start))!.range, mark!.range);
    assert.equal((await client.lenses("list.js"))[0]!.range.start.line, 1);

    const actions = await client.actions("list.js", mark!.range);
    assert.ok(actions[0]!.isPreferred);
    for (const [index, action] of actions.entries()) {
      client.open(`edited-${index}.js`, client.edited("list.js", action));
      assert.deepEqual(await client.checked(`edited-${index}.js`), [], action.title);
    }

    const { line, character } = mark!.range.start;
    const topic = { kind: "finding", line: line + 1, column: character + 1, rule: mark!.code };
    const { table, run } = await client.connection.sendRequest<{
      table: { line: number };
      run: { story: { steps: { place: { line: number } }[] } };
    }>("looseEnds/inspect", { uri: document.uri, topic });
    assert.deepEqual([table.line, run.story.steps.at(-1)!.place.line], [2, line + 1]);
  });

  it("move no related place", async () => {
    const client = server();
    const relatedLine = async (name: string, text: string) => {
      client.open(name, text);
      return (await client.checked(name))[0]!.relatedInformation![0]!.location.range.start.line;
    };
    assert.equal(
      await relatedLine("odd.js", SEPARATORS + STALE_TAIL),
      await relatedLine("plain.js", `\n${STALE_TAIL}`),
    );
  });
});
