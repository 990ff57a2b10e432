import assert from "node:assert/strict";
import { withHeapTree } from "../../src/pictures/heaps";
import type { Scene } from "../../src/witness/story/story";
import * as samples from "./samples";
import { shown, typed } from "./samples";

const lastOf = (text: string) => shown(text).run.story.steps.at(-1)!.scene;
const slotsOf = ({ arrays }: Scene) =>
  Object.fromEntries(arrays.map(({ name, slots }) => [name, slots.map(({ text }) => text).join("")]));
const positionsIn = (text: string, input: string) => [
  ...new Set(
    typed(text, input).story.steps.map(({ scene }) => scene.arrays[0]!.slots.findIndex((slot) => slot.isCurrent)),
  ),
];

describe("the last picture of a run", () => {
  it("has a stale back link in red, and the node that it points to as removed", () => {
    const { nodes } = lastOf(samples.STALE_BACK_LINK.faulty);
    assert.deepEqual(
      nodes.map(({ label, removed, links }) => [label, !!removed, links.find(({ mark }) => mark === "faulty")?.key]),
      [
        ["1", true, undefined],
        ["2", false, "prev"],
      ],
    );
  });

  it("calls no node removed that is only behind a cursor", () => {
    const { steps } = typed(samples.STALE_BACK_LINK.mended, "[1, 2, 3], toArrayReversed()").story;
    assert.ok(steps.every(({ scene }) => scene.nodes.every(({ lost }) => !lost)));
  });

  it("keeps the input and the stack of an algorithm, with what is left on it in red", () => {
    const scene = lastOf(samples.BRACKETS.faulty);
    assert.deepEqual(slotsOf(scene), { s: "(", stack: '"("' });
    assert.equal(scene.arrays[1]!.mark, "faulty");
    assert.equal(scene.values.find(({ name }) => name === "result")?.text, "true");
  });

  it("follows an algorithm through its input, by a loop over items, by an index or by a callback", () => {
    const { mended } = samples.BRACKETS;
    const indexed = mended.replace("(const ch of s) {", "(let i = 0; i < s.length; i++) {\n    const ch = s[i];");
    const calling = mended.replace("for (const ch of s) {", "[...s].forEach((ch) => {").replace("  }\n", "  });\n");
    for (const text of [mended, indexed, calling])
      assert.deepEqual(positionsIn(text, '"(())"'), [-1, 0, 1, 2, 3], text);
  });

  it("shows a heap as an array with no top, and as a tree", () => {
    const { scene } = typed(samples.HEAP, "push(5), push(3), push(8), push(1)").story.steps.at(-1)!;
    assert.deepEqual([scene.arrays[0]!.role, scene.arrays[0]!.indexes], ["heap", []]);
    const { nodes } = withHeapTree(scene);
    const labelOf = (to: unknown) => nodes.find(({ id }) => id === to)?.label ?? "-";
    assert.deepEqual(
      nodes.map(({ label, links }) => label + links.map(({ to }) => labelOf(to)).join("")),
      ["138", "35-", "8--", "5--"],
    );
  });
});
