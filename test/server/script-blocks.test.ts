import assert from "node:assert/strict";
import { outlineOf } from "../../src/server/calm/outline";
import { InspectRequest, TestsRequest } from "../../src/server/runs/protocol";
import { applyEdits } from "../../src/source/edits";
import { withServer } from "./client";
import { FAULTY } from "./samples";

const ONE_LINE = FAULTY.replace(/\n\s*/g, " ");
const TWO_MODULES = `<p>a</p><script type="module">${ONE_LINE}</script>
<script type="module">
${FAULTY.replace("dropLast", "removeLast").replace(/^(?=.)/gm, "  ")}</script>
`;

describe("script blocks in the server", () => {
  const server = withServer();

  for (const [name, language] of [
    ["page.html", "html"],
    ["List.vue", "vue"],
    ["List.vue", "html"],
    ["List.svelte", "svelte"],
    ["untitled:Untitled-1", "html"],
  ]) {
    it(`marks and fixes ${name}, opened as ${language}`, async () => {
      const client = server();
      client.open(name, `<p>a</p>\n<script>\n${FAULTY}</script>\n`, language);
      const [{ range }] = await client.checked(name);
      assert.equal(client.documents.get(name)!.getText(range), "cur.next.next");
      const [fix] = await client.actions(name, range);
      client.change(name, client.edited(name, fix));
      await client.marks(name, 0);
    });
  }

  it("writes a suppression comment inside the block", async () => {
    const client = server();
    for (const [at, title, left] of [
      [0, "on this line", 1],
      [1, "on this line", 1],
      [1, "in this file", 0],
    ] as const) {
      const name = `${at} ${title}.html`;
      client.open(name, TWO_MODULES, "html");
      const marks = await client.marks(name, 2);
      const actions = await client.actions(name, marks[at].range);
      const edited = client.edited(
        name,
        actions.find((action) => action.title.endsWith(title))!,
      );
      assert.ok(edited.startsWith('<p>a</p><script type="module">'), edited);
      client.change(name, edited);
      await client.marks(name, left);
    }
  });

  it("shows the runs of each block, and says why it writes no tests", async () => {
    const client = server();
    client.open("a.html", TWO_MODULES, "html");
    await client.checked("a.html");
    const uri = client.uri("a.html");
    const shown = await client.connection.sendRequest(InspectRequest, { uri, topic: { kind: "subject", line: 3 } });
    assert.ok(shown.kind === "shown" && shown.run.fixed);
    assert.equal(shown.table.subject, "removeLast");

    const topic = { kind: "input", input: shown.table.rows[0].input } as const;
    const again = await client.connection.sendRequest(InspectRequest, { uri, topic });
    assert.equal(again.kind === "shown" && again.table.subject, "removeLast");

    const saving = (expected: string) =>
      client.connection.sendRequest(InspectRequest, {
        uri,
        topic: { kind: "example", text: "[1, 2]", expected, shown: shown.run.input },
      });
    const saved = await saving("[1]");
    assert.ok(saved.kind === "shown" && saved.run.saving, JSON.stringify(saved));
    assert.match(applyEdits(TWO_MODULES, saved.run.saving.edits), /"module">\n {2}\/\*\*\n {3}\* @example removeLast/);
    assert.equal((await saving('"</script>"')).kind, "bad-input");

    const tests = await client.connection.sendRequest(TestsRequest, { uri, line: 3 });
    assert.match(tests.kind === "unavailable" ? tests.message : "", /cannot import a script block/);
  });
});

describe("the outline of a page, which holds warnings back while typing,", () => {
  it("has the functions of every block", () => {
    const { functions } = outlineOf("/a.html", TWO_MODULES);
    assert.deepEqual(
      functions.map(({ start, end }) => /function (\w+)/.exec(TWO_MODULES.slice(start, end))?.[1]),
      ["dropLast", "removeLast"],
    );
  });
});
