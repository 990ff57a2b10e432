import assert from "node:assert/strict";
import { Range } from "vscode-languageserver-protocol";
import { withServer } from "./client";
import { EMPTY_LIST_FAULT, FAULTY } from "./samples";

describe("the server's code actions", () => {
  const server = withServer();

  it("put the preferred fix first and the dismissals last, each for one version of the text", async () => {
    const client = server();
    client.open("list.js", "");
    client.change("list.js", FAULTY);
    const [mark] = await client.checked("list.js");
    const actions = (await client.actions("list.js", mark!.range)).filter(({ edit }) => edit);
    assert.deepEqual(
      actions.map(({ isPreferred }) => isPreferred),
      actions.map((_, index) => index === 0),
    );
    assert.deepEqual(
      actions.slice(-2).map(({ title }) => title),
      ["Disable unsafe-lookahead on this line", "Disable unsafe-lookahead in this file"],
    );
    for (const { kind, edit } of actions) {
      assert.equal(kind, "quickfix");
      assert.equal((edit!.documentChanges![0] as { textDocument: { version: number } }).textDocument.version, 2);
    }
  });

  it("each take the mark away", async () => {
    const client = server();
    client.open("list.js", EMPTY_LIST_FAULT);
    const [mark] = await client.checked("list.js");
    const actions = (await client.actions("list.js", mark!.range)).filter(({ edit }) => edit);
    assert.ok(actions.some(({ title }) => title.startsWith("Say in a comment")));
    for (const [index, action] of actions.entries()) {
      client.open(`edited-${index}.js`, client.edited("list.js", action));
      assert.deepEqual(await client.checked(`edited-${index}.js`), [], action.title);
    }
  });

  it("are offered only at a finding, and never to a save", async () => {
    const client = server();
    client.open("list.js", FAULTY);
    const [mark] = await client.checked("list.js");
    assert.deepEqual(await client.actions("list.js", Range.create(0, 0, 0, 5)), []);
    assert.deepEqual(await client.actions("list.js", mark!.range, { only: ["source.fixAll"] }), []);
    assert.notDeepEqual(await client.actions("list.js", { start: mark!.range.end, end: mark!.range.end }), []);
  });

  it("are not made from the findings of an older text", async () => {
    const client = server();
    client.open("list.js", FAULTY);
    const [mark] = await client.checked("list.js");
    client.change("list.js", `\n\n${FAULTY}`);
    assert.deepEqual(await client.actions("list.js", mark!.range, { diagnostics: [mark] }), []);
  });
});
