import assert from "node:assert/strict";
import { analyze } from "../../src/analyze";
import { inspect } from "../../src/inspect";
import { describeScene } from "../../src/pictures/description";
import * as samples from "./samples";
import { findingIn, pointersIn, shown, typed } from "./samples";

const storyOf = (text: string) => shown(text).run.story;

describe("the story of a run", () => {
  it("has a step for each statement, and ends where the code crashes", () => {
    const { steps, title } = storyOf(samples.DROP_LAST.faulty);
    assert.equal(title, "dropLast([1])");
    assert.deepEqual(
      steps.map(({ place, sentence }) => [place?.line, sentence]),
      [
        [1, "The call `dropLast([1])` starts."],
        [2, "The condition is false."],
        [3, "`cur` now points to node 1."],
        [4, "`cur.next` is null, so reading its `next` throws a TypeError."],
      ],
    );
    const { scene, trouble } = steps.at(-1)!;
    assert.equal(trouble?.kind, "failure");
    assert.deepEqual(pointersIn(scene), { head: "1", cur: "1", "cur.next": "null" });
    assert.equal(scene.nodes[0]!.links[0]!.mark, "faulty");
  });

  it("marks the link that a step writes, and the nodes that it cuts off", () => {
    const { steps } = typed(samples.LOST_NODES.faulty, "[1, 3, 4], 2").story;
    const at = steps.findIndex(({ code }) => code === "cur.next = node;");
    const lostAt = (index: number) => steps[index]!.scene.nodes.filter(({ lost }) => lost).map(({ label }) => label);
    assert.deepEqual([lostAt(at - 1), lostAt(at).sort()], [[], ["3", "4"]]);
    const written = steps[at]!.scene.nodes.filter(({ links }) => links.some(({ mark }) => mark === "written"));
    assert.deepEqual(
      written.map(({ label }) => label),
      ["1"],
    );
  });

  it("does not count the nodes behind a cursor as lost, while the caller holds them", () => {
    const last = "function last(head) {\n  while (head?.next) head = head.next;\n  return head;\n}\n";
    const { steps } = typed(last, "[1, 2, 3]").story;
    assert.ok(steps.every(({ scene }) => scene.nodes.length === 3 && scene.nodes.every(({ lost }) => !lost)));
  });

  it("stops an endless loop at the first step that repeats", () => {
    const { steps } = storyOf(samples.ENDLESS.faulty);
    assert.ok(steps.length < 10, `${steps.length} steps`);
    assert.match(steps.at(-1)!.sentence, /as it was at step \d+, and the loop never ends/);
  });

  it("follows a recursion, and shows the variables of the calls that wait", () => {
    const { steps } = typed(samples.CYCLE.mended, "[1, 2, 3]").story;
    const deepest = steps.find(({ calls }) => calls.length === 3)!;
    assert.deepEqual(deepest.calls, ["reverse([1, 2, 3])", "reverse(node 2)", "reverse(node 3)"]);
    assert.deepEqual(
      deepest.scene.pointers.map(({ kind }) => kind),
      ["local", "waiting", "waiting"],
    );
    assert.ok(steps.every(({ trouble }) => !trouble));
    assert.match(
      describeScene(steps.at(-1)!.scene),
      /^A list: node 3, node 2, node 1, then null\. result points to node 3\./,
    );
  });

  it("builds a container in single steps, and marks the broken link once the faulty call ends", () => {
    const { steps, start } = storyOf(samples.DOUBLY.faulty);
    assert.ok(start >= 2 && steps.slice(0, start).every(({ place }) => !place));
    const broken = steps.flatMap(({ scene }) =>
      scene.nodes.flatMap(({ links }) => links.filter(({ mark }) => mark === "faulty")),
    );
    assert.equal(broken[0]?.key, "prev");
    assert.deepEqual(
      steps.flatMap(({ trouble }) => trouble?.kind ?? []),
      ["cause", "failure"],
    );
  });

  it("shows an array stack's slots with its top", () => {
    const { steps } = typed(samples.ARRAY_STACK.mended, "new Stack(3), push(7), push(8), pop()").story;
    const [items] = steps.at(-1)!.scene.arrays;
    assert.deepEqual(
      items!.slots.map(({ text }) => text),
      ["7", "", ""],
    );
    assert.deepEqual(
      items!.indexes.map(({ name, at }) => [name, at]),
      [["top", 0]],
    );
  });

  it("tells of top-level code that crashes", () => {
    const text = "const head = { val: 1, next: null };\nlet cur = head;\nwhile (cur.next.next) cur = cur.next;\n";
    const { line, column, rule } = findingIn(text);
    const inspection = inspect(text, samples.OPTIONS, { kind: "finding", line, column, rule });
    assert.equal(inspection.kind, "shown");
    const last = inspection.run.story.steps.at(-1)!;
    assert.deepEqual([last.place?.line, last.trouble?.kind, pointersIn(last.scene).cur], [3, "failure", "1"]);
  });

  it("runs the same input after the fix, on the lines of the text as it is", () => {
    const { story, fixed } = shown(samples.DROP_LAST.faulty).run;
    assert.equal(fixed?.story.title, story.title);
    assert.ok(fixed.story.steps.every(({ trouble, place }) => !trouble && (place?.line ?? 0) <= 7));
    assert.equal(fixed.story.steps.at(-1)!.sentence.split(".")[0], "`dropLast([1])` gives null");
  });

  it("marks a typed input as failing if it breaks the contract", () => {
    const failureOn = (input: string) => typed(samples.LOST_NODES.faulty, input).story.steps.at(-1)!.trouble?.kind;
    assert.deepEqual([failureOn("[10, 30], 20"), failureOn("[10, 30], 40")], ["failure", undefined]);
  });

  it("is plain data", () => {
    for (const { faulty } of Object.values(samples.FAULTY)) {
      const inspection = shown(faulty);
      assert.deepEqual(structuredClone(inspection), inspection);
    }
  });
});

describe("a witness in a report", () => {
  it("has a diagram with the cursors marked", () => {
    assert.deepEqual(findingIn(samples.DROP_LAST.faulty).witness.diagram?.split("\n"), [
      "Before:           At the failure:",
      "  [1] → null        [1] → null",
      "   ↑                 ↑     ↑",
      "   head              │     cur.next",
      "                     head, cur",
    ]);
  });

  it("draws lost nodes, cycles, back links, trees and slots", () => {
    const diagramOf = ({ faulty }: { faulty: string }) => findingIn(faulty).witness.diagram!;
    assert.match(diagramOf(samples.LOST_NODES), /\] → null +\(lost\)/);
    assert.match(diagramOf(samples.CYCLE), /\] → back to \[/);
    assert.match(diagramOf(samples.DOUBLY), /\[\d\]\.prev → null/);
    assert.match(diagramOf(samples.TREE), /├─ left: \[\d+\].*\n +└─ right: \[\d+\]/);
    assert.match(diagramOf(samples.ARRAY_STACK), /items \[ _.* \] +top = -2/);
  });

  it("has a flow of the statements that ran", () => {
    const [finding] = analyze(samples.DROP_LAST.faulty, samples.OPTIONS).findings;
    assert.deepEqual(
      finding!.witness.flow?.map(({ line }) => line),
      [1, 2, 3, 4],
    );
  });
});
