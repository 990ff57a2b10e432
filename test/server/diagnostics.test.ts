import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { URI } from "vscode-uri";
import { until } from "../editor/harness/until";
import { TestClient, withServer } from "./client";
import { FAULTY, IMPORTER, manyQueues, MENDED, SHORT_IF_EMPTY, SHORT_IF_SINGLE, STALE_TAIL } from "./samples";

describe("the server's diagnostics", () => {
  const server = withServer();

  it("underline the fault, name the input and link to the rule's page", async () => {
    const client = server();
    client.open("list.js", FAULTY);
    const [mark, ...others] = await client.checked("list.js");
    assert.deepEqual(others, []);
    assert.equal(client.documents.get("list.js")!.getText(mark!.range), "cur.next.next");
    assert.deepEqual([mark!.source, mark!.code, mark!.severity], ["loose-ends", "unsafe-lookahead", 2]);
    assert.match(String(mark!.message), /dropLast\(\[1\]\)/);
    assert.match(readFileSync(URI.parse(mark!.codeDescription!.href).fsPath, "utf8"), /^# unsafe-lookahead/);
  });

  it("count columns in UTF-16 units, whatever the line ends", async () => {
    const client = server();
    client.open("list.js", FAULTY.replace("while", "/* 😀 */ while").replaceAll("\n", "\r\n"));
    const [mark] = await client.checked("list.js");
    assert.equal(client.documents.get("list.js")!.getText(mark!.range), "cur.next.next");
  });

  it("point at where the consequence shows", async () => {
    const client = server();
    client.open("queue.js", STALE_TAIL);
    const [mark] = await client.checked("queue.js");
    assert.equal(mark!.code, "stale-tail");
    assert.equal(mark!.relatedInformation![0]!.location.uri, client.uri("queue.js"));
  });

  it("follow the edits, skip the versions in between, and go when the file closes", async () => {
    const client = server();
    client.open("list.js", MENDED);
    assert.deepEqual(await client.checked("list.js"), []);
    for (let i = 0; i < 20; i++) client.change("list.js", "\n".repeat(i) + FAULTY);
    const [mark] = await client.checked("list.js");
    assert.equal(mark!.range.start.line, 19 + 3);
    assert.ok(client.published.length < 10, `${client.published.length} versions were published`);
    client.close("list.js");
    await client.marks("list.js", 0);
  });

  it("spare a half-typed function and still cover the rest", async () => {
    const client = server();
    client.open("list.js", `${FAULTY}\nfunction second(head) {\n  return head.next.next.\n}\n`);
    assert.deepEqual(
      (await client.checked("list.js")).map(({ range }) => range.start.line),
      [3],
    );
  });

  it("cover the four languages and untitled files, and not a view of git history", async () => {
    const client = server();
    const typed =
      FAULTY.replace("(head)", "(head: Link | null)") + "interface Link { val: number; next: Link | null }\n";
    const element = "const view = <p>{1}</p>;\n";
    client.open("git:/list.js?HEAD", FAULTY);
    client.open("a.jsx", FAULTY + element, "javascriptreact");
    client.open("b.tsx", typed + element, "typescriptreact");
    client.open("untitled:Untitled-1", typed, "typescript");
    client.open("no-ending", typed, "typescript");
    for (const name of ["a.jsx", "b.tsx", "untitled:Untitled-1", "no-ending"]) {
      assert.equal((await client.checked(name)).length, 1, name);
    }
    assert.equal(client.last("git:/list.js?HEAD"), undefined);
  });

  it("use an import's unsaved text, and its text on disk once it closes or changes there", async () => {
    const client = server();
    client.write("short.js", SHORT_IF_EMPTY);
    client.open("list.js", IMPORTER);
    await client.marks("list.js", 1);
    client.open("short.js", SHORT_IF_EMPTY);
    client.change("short.js", SHORT_IF_SINGLE);
    await client.marks("list.js", 0);
    client.close("short.js");
    await client.marks("list.js", 1);
    client.write("short.js", SHORT_IF_SINGLE);
    await client.marks("list.js", 0);
  });

  it("notice an import that changes during the first check", async () => {
    const client = server();
    client.open("warm-up.js", FAULTY);
    await client.checked("warm-up.js");
    client.write("short.js", SHORT_IF_EMPTY);
    client.open("list.js", IMPORTER + manyQueues(150));
    await sleep(200);
    client.write("short.js", SHORT_IF_SINGLE);
    await client.marks("list.js", 150);
  });

  it("notice an import that comes to exist", async () => {
    const client = server();
    client.open("list.js", IMPORTER);
    assert.deepEqual(await client.checked("list.js"), []);
    client.write("short.js", SHORT_IF_EMPTY);
    await client.marks("list.js", 1);
  });

  it("go when the folder of an open file is deleted, and return with the file", async () => {
    const client = server();
    client.write("src/list.js", FAULTY);
    client.open("src/list.js", FAULTY);
    await client.marks("src/list.js", 1);
    client.remove("src");
    await client.marks("src/list.js", 0);
    client.write("src/list.js", FAULTY);
    await client.marks("src/list.js", 1);
  });

  it("come with a status that says what was checked and skipped", async () => {
    const client = server();
    const handsOver =
      "export function save(head) {\n  db.save(head);\n  for (let cur = head; cur; cur = cur.next) cur.val++;\n}\n";
    client.open("list.js", `import db from "db";\n${FAULTY}${handsOver}`);
    const status = await until("a status", () => client.statuses.get(client.uri("list.js")));
    assert.ok(status.kind === "checked");
    assert.deepEqual([status.checked[0]?.name, status.skipped[0]?.name], ["dropLast", "save"]);
  });

  it("do not hold up a quick fix in another file", async () => {
    const client = server();
    client.open("list.js", FAULTY);
    const [mark] = await client.checked("list.js");
    client.open("long.js", manyQueues(150));
    const actions = await client.actions("list.js", mark!.range);
    assert.ok(actions[0]!.isPreferred);
    assert.equal(client.last("long.js"), undefined);
    assert.equal((await client.checked("long.js")).length, 150);
  });
});

describe("`loose-ends --stdio`", () => {
  it("serves a client that has no capabilities and no folder", async () => {
    const client = new TestClient([join(__dirname, "../../dist/cli.js"), "--stdio"]);
    const initializationOptions = { rules: { "unsafe-lookahead": "error" } };
    await client.start({ capabilities: {}, workspaceFolders: null, initializationOptions });
    try {
      client.open("list.js", FAULTY);
      const [mark] = await client.checked("list.js");
      assert.equal(mark!.severity, 1);
      assert.deepEqual(await client.actions("list.js", mark!.range), []);
    } finally {
      await client.stop();
    }
  });
});
