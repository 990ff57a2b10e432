import assert from "node:assert/strict";
import { analyze } from "../../src/analyze";
import { inspect } from "../../src/inspect";
import { splitPasted } from "../../src/pictures/pasted";
import { applyEdits } from "../../src/source/edits";
import * as samples from "./samples";
import { OPTIONS, shown, tryTyping, typed } from "./samples";

const { faulty, mended } = samples.TWIDDLE;

const trySaving = (text: string, input: string, expected: string) =>
  inspect(text, OPTIONS, { kind: "example", text: input, expected, shown: shown(text).run.input });

function saved(text: string, input: string, expected: string) {
  const inspection = trySaving(text, input, expected);
  assert.equal(inspection.kind, "shown", JSON.stringify(inspection));
  return applyEdits(text, inspection.run.saving!.edits);
}

const rulesIn = (text: string) => analyze(text, { ...OPTIONS, fixes: false }).findings.map(({ rule }) => rule);

describe("input as an exercise writes it", () => {
  const titleOf = (input: string) => typed(samples.LOST_NODES.mended, input).story.title;

  it("may name its arguments, in any order or by other names", () => {
    for (const input of [
      "head = [1,3], val = 2",
      "val = 2, head = [1,3]",
      "Input: list = [1,3], x = 2",
      "输入：[1,3], 2",
    ])
      assert.equal(titleOf(input), "insertSorted([1, 3], 2)", input);
  });

  it("may say with `pos` where the list loops", () => {
    const linksOf = (input: string) =>
      typed(mended, input).story.steps[0]!.scene.nodes.map(({ links }) => typeof links[0]!.to);
    assert.deepEqual(linksOf("head = [1,2], pos = 0"), ["number", "number"]);
    assert.deepEqual(linksOf("head = [1,2], pos = -1").sort(), ["number", "string"]);
    assert.equal(tryTyping(mended, "head = [1,2], pos = 2").kind, "bad-input");
  });

  it("is split into input and output when it is pasted", () => {
    const statement =
      " * Example 1:\n * Input: head = [1,2,\n * 3], n = 2\n * Output: [1,3]\n * Explanation: one goes.";
    assert.deepEqual(splitPasted(statement), { input: "head = [1,2, 3], n = 2", expected: "[1,3]" });
    assert.deepEqual(splitPasted("输入：head = [1]\r\n输出：[]"), { input: "head = [1]", expected: "[]" });
    assert.deepEqual(splitPasted("[1,2,3]\n2\n"), { input: "[1,2,3], 2", expected: undefined });
  });
});

describe("saving an example", () => {
  const LINE = "@example twiddle([1, 2, 3, 4]) // => [2, 1, 4, 3]";
  const save = (text: string) => saved(text, "head = [1,2,3,4]", "[2,1,4,3]");

  it("writes a doc comment, whose example fails until the code is right", () => {
    assert.equal(save(faulty), `/**\n * ${LINE}\n */\n${faulty}`);
    assert.deepEqual([rulesIn(faulty), rulesIn(save(faulty)), rulesIn(save(mended))], [[], ["failed-example"], []]);
  });

  it("adds to the comment that is there, with the file's line ends", () => {
    assert.equal(save(`/** Swaps. */\n${faulty}`), `/**\n * Swaps.\n * ${LINE}\n */\n${faulty}`);
    const windows = (text: string) => text.replaceAll("\n", "\r\n");
    assert.equal(
      save(windows(`/**\n * @param head\n */\nexport ${faulty}`)),
      windows(`/**\n * @param head\n * ${LINE}\n */\nexport ${faulty}`),
    );
    assert.equal(save(`/** Lists. */\n\n${faulty}`), `/** Lists. */\n\n${save(faulty)}`);
  });

  it("replaces the example that has the same input", () => {
    assert.equal(save(saved(faulty, "[1, 2, 3, 4]", "[4]")), save(faulty));
  });

  it("writes an empty list, a long list and a tree in full, and takes the input on show if none is typed", () => {
    assert.match(saved(mended, "[]", "[]"), /twiddle\(\[\]\) \/\/ => \[\]\n/);
    assert.match(saved(mended, "[1,2,3,4,5,6,7,8,9,10]", "null"), /\(\[1, 2, 3, 4, 5, 6, 7, 8, 9, 10\]\)/);
    assert.match(saved(mended, "", "[2,1,3]"), /twiddle\(\[1, 2, 3\]\) \/\/ => \[2, 1, 3\]/);
    const tree = saved(samples.TREE.mended, "[2,1,4,null,null,3], 1", "[2,null,4,3]");
    assert.match(tree, /remove\(\[2, 1, 4, null, null, 3\], 1\) \/\/ => \[2, null, 4, 3\]/);
    assert.deepEqual(rulesIn(tree), []);
  });

  it("keeps the user's text inside the comment", () => {
    const text = saved(mended, '["*/ x(", " @b"]', '[" @b", "*/ x("]');
    assert.equal(text.split("*/").length, 2);
    assert.deepEqual([shown(text).table.rows[0]!.edge, shown(text).table.rows[0]!.verdict], ["example", "none"]);
  });

  for (const expected of ["", "[1, 2", "process.exit()", "1); (2"]) {
    it(`refuses "${expected}" as a result`, () => {
      const inspection = trySaving(mended, "[1]", expected);
      assert.deepEqual([inspection.kind, "about" in inspection && inspection.about], ["bad-input", "expected"]);
    });
  }

  it("is offered for a function, and not for a class", () => {
    assert.deepEqual(
      [mended, samples.DOUBLY.mended].map((text) => shown(text).table.takesExamples),
      [true, false],
    );
  });

  it("judges the same input by the example from then on", () => {
    const outcomeOn = (text: string) => typed(save(text), "[1, 2, 3, 4]").outcome;
    const due = { call: "twiddle([1, 2, 3, 4])", expected: "gives `[2, 1, 4, 3]`" };
    assert.deepEqual(outcomeOn(faulty), { ...due, verdict: "fault", got: "gives `[2, 1, 3, 4]`" });
    assert.deepEqual(outcomeOn(mended), { ...due, verdict: "none", got: due.expected });
  });
});

describe("examples in the table", () => {
  it("come first, and say why one is not judged or not run", () => {
    const doc =
      "/**\n * Gives them in any order.\n * @example twiddle([1, 2]) // => [1, 2]\n * @example twiddle(mine) // => []\n */\n";
    const rows = shown(doc + mended).table.rows.filter(({ edge }) => edge === "example");
    assert.deepEqual(
      rows.map(({ verdict, input }) => [verdict, input !== undefined]),
      [
        ["unknown", true],
        ["unknown", false],
      ],
    );
    assert.match(rows[0]!.got, /^gives `\[2, 1\]`; not judged, because the text allows several answers/);
    assert.match(rows[1]!.got, /^not run, because /);
  });

  it("open their runs", () => {
    const text = `/** @example twiddle([1, 2]) // => [2, 1] */\n${mended}`;
    const [{ input }] = shown(text).table.rows;
    const inspection = inspect(text, OPTIONS, JSON.parse(JSON.stringify({ kind: "input", input })));
    assert.equal(inspection.kind === "shown" && inspection.run.outcome?.expected, "gives `[2, 1]`");
  });
});
