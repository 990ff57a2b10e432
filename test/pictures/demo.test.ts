import assert from "node:assert/strict";
import { inspect } from "../../src/inspect";
import * as samples from "./samples";
import { OPTIONS, pointersIn, shown } from "./samples";

const LIST = samples.STALE_BACK_LINK.mended;
const FIRST_LINE = LIST.split("\n").length;

function stepsOf(demo: string) {
  const inspection = inspect(LIST + demo, OPTIONS, { kind: "subject", line: FIRST_LINE });
  assert.ok(inspection.kind === "shown" && inspection.run.input.isDemo, JSON.stringify(inspection).slice(0, 200));
  return inspection.run.story.steps;
}

describe("the demo at the end of a file", () => {
  it("is stepped through, into its calls, with each line at the step that prints it", () => {
    const steps = stepsOf(`const list = new List();
list.push(1);
console.log("one:", list.toArrayReversed());
module.exports = { List };
list.push("b");
console.log(list.head);
`);
    assert.deepEqual(
      steps.flatMap(({ place, printed }) => printed.map((text) => [place!.line - FIRST_LINE, text])),
      [
        [2, "one: [ 1 ]"],
        [5, "{ val: 1, prev: null, next: { val: 'b', prev: [Circular], next: null } }"],
      ],
    );
    assert.ok(steps.some(({ calls }) => calls[0] === "push(1)"));
    assert.ok(steps.every(({ code }) => !code.includes("exports")));
    assert.deepEqual(pointersIn(steps.at(-1)!.scene), { "list.head": "1", "list.tail": '"b"' });
  });

  it("ends where Node would: at a crash, an error or an endless loop", () => {
    for (const [line, why] of [
      ["console.log(list.head.val);", /`list.head` is null/],
      ['throw new Error("no");', /throws Error: no/],
      ["while (!list.head) list.shift();", /never ends/],
    ] as const) {
      const text = `${LIST}const list = new List();\nconsole.log("before");\n${line}\nconsole.log("after");\n`;
      const inspection = inspect(text, OPTIONS, { kind: "demo", subject: "List" });
      assert.equal(inspection.kind, "shown");
      const { steps } = inspection.run.story;
      assert.match(steps.at(-1)!.trouble!.why, why);
      assert.deepEqual(
        steps.flatMap(({ printed }) => printed),
        ["before"],
      );
    }
  });

  it("still shows all that it prints when it is too long to step into", () => {
    const steps = stepsOf(
      "const list = new List();\nfor (let i = 0; i < 500; i++) list.push(i);\nconsole.log(list.shift());\n",
    );
    assert.match(steps.at(-1)!.sentence, /too many steps/);
    assert.deepEqual(steps.at(-1)!.printed, ["0"]);
  });

  it("is offered only where the file does more than declare and export", () => {
    const hasDemo = (rest: string) => shown(LIST + rest).table.hasDemo;
    assert.equal(hasDemo("new List().push(1);\n"), true);
    assert.equal(hasDemo("const seen = new Map();\nmodule.exports = { List };\n"), false);
    assert.equal(hasDemo("var Other = (function () {\n  function Other() {}\n  return Other;\n})();\n"), false);
  });
});
