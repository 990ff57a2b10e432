import assert from "node:assert/strict";
import type { CodeLens, Hover, MarkupContent } from "vscode-languageserver-protocol";
import { markdownOf } from "../../src/server/runs/hover";
import { TestClient } from "../server/client";
import * as samples from "./samples";

describe("the hover and the CodeLens", () => {
  let client: TestClient;
  before(async () => (client = await new TestClient().start()));
  after(() => client.stop());

  async function lensesOf(name: string, text: string) {
    client.open(name, text);
    await client.checked(name);
    const lenses = await client.connection.sendRequest<CodeLens[]>("textDocument/codeLens", {
      textDocument: { uri: client.uri(name) },
    });
    return lenses.map(({ range, command }) => `${range.start.line + 1}: ${command!.title}`);
  }

  it("shows the call, the diagram, the reason and the rule's page on a finding, and nothing elsewhere", async () => {
    client.open("hover.js", samples.DROP_LAST.faulty);
    const [mark] = await client.checked("hover.js");
    const hoverAt = (position: object) =>
      client.connection.sendRequest<Hover>("textDocument/hover", {
        textDocument: { uri: client.uri("hover.js") },
        position,
      });
    const { value } = (await hoverAt(mark!.range.start)).contents as MarkupContent;
    assert.match(
      value,
      /^```javascript\ndropLast\(\[1\]\)\n```\n\n```text\nBefore: +At the failure:\n[^]*```\n\nOn a one/,
    );
    assert.match(value, /\]\(<file:.*docs\/rules\/unsafe-lookahead\.md>\)$/);
    assert.equal(await hoverAt({ line: 0, character: 0 }), null);
  });

  it("keeps the user's text from becoming Markdown", () => {
    const finding = samples.findingIn(samples.DROP_LAST.faulty);
    const witness = { ...finding.witness, summary: 'f("\n```\n# x")', diagram: undefined };
    const markdown = markdownOf(
      { ...finding, witness, message: "`a[0]` gives [x](y) <b>*z*</b> ` \n# w" },
      "file:///page.md",
    );
    assert.ok(markdown.startsWith('````javascript\nf("\n```\n# x")\n````\n\n'));
    assert.ok(markdown.includes("`a[0]` gives \\[x\\]\\(y\\) \\<b\\>\\*z\\*\\<\\/b\\> \\` \\# w"), markdown);
  });

  it("leaves the punctuation of prose as it is, for editors that show backslashes", () => {
    const message = "1. On a one-node list, it throws: see www.example.com.";
    const markdown = markdownOf({ ...samples.findingIn(samples.DROP_LAST.faulty), message }, "file:///page.md");
    assert.ok(markdown.includes("1\\. On a one-node list, it throws: see www\\.example\\.com. "), markdown);
  });

  it("says what was tried on each function, and never that it is correct", async () => {
    const save = "function save(head) {\n  for (let cur = head; cur; cur = cur.next) db.store(cur);\n}\n";
    const [failing, quiet, skipped, ...others] = await lensesOf(
      "three.js",
      samples.DROP_LAST.faulty + samples.MERGE + save,
    );
    assert.equal(failing, "1: fails on a one-node list");
    assert.match(quiet!, /^8: \d+ small inputs, no bug found$/);
    assert.match(skipped!, /^19: not checked: .*db\.store/);
    assert.deepEqual(others, []);
  });

  it("speaks for a whole class, and for the method that fails", async () => {
    assert.deepEqual(await lensesOf("faulty.js", samples.ARRAY_STACK.faulty), [
      "1: pop fails on an empty stack",
      "12: fails on an empty stack",
    ]);
    assert.match(
      (await lensesOf("mended.js", samples.ARRAY_STACK.mended)).join(),
      /^1: \d+ small inputs, no bug found$/,
    );
  });

  it("is turned off by its setting", async () => {
    client.configure({ codeLens: false });
    assert.deepEqual(await lensesOf("off.js", samples.DROP_LAST.faulty), []);
  });
});
