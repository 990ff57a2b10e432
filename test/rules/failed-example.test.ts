import assert from "node:assert/strict";
import { assertFinds, assertQuiet, findingsIn } from "./twins";

const RULE = "failed-example";

const header = (...lines: string[]) => ["/*", ...lines.map((line) => ` * ${line}`), " */"].join("\n");

/** The code must pass the example, and must fail it when its output is the `wrong` one. */
function assertReads(statement: string, code: string, [right, wrong]: [string, string], path = "/1.puzzle.js") {
  const withOutput = (output: string) => `${header(...statement.replace("…", output).split("\n"))}\n${code}`;
  assertQuiet(withOutput(right), { path });
  assert.deepEqual(
    findingsIn(withOutput(wrong), { path }).map(({ rule }) => rule),
    [RULE],
  );
}

const SKIP = `
/**
 * @param {ListNode} head
 * @param {number} k
 * @return {ListNode}
 */
var solve = function (head, k) {
  while (head && k-- > 0) head = head.next;
  return head;
};`;

describe(RULE, () => {
  it("gives the expected and the actual result, and a picture", () => {
    const { witness } = assertFinds(
      RULE,
      `/** @example thin([1, 2, 3, 4, 5]) // => [1, 3, 5] */
function «thin»(head) {
  for (let node = head; node && node.next; node = node.next) {
    node.next = node.next.next;
-    break;
  }
  return head;
}`,
      { message: "`thin` fails its example. `thin([1, 2, 3, 4, 5])`: expected [1, 3, 5], got [1, 3, 4, 5]." },
    );
    assert.match(witness.diagram ?? "", /1.*3.*4.*5/);
  });

  describe("reads", () => {
    const forms = {
      "labelled inputs": "Input: head = [4,5,6], k = 1\nOutput: …",
      "labels in another order": "Input: k = 1, head = [4,5,6]\nOutput: …",
      "Chinese labels": "输入：head = [4,5,6], k = 1\n输出：…",
      "values across lines": "Input: head =\n[4,5,\n6], k = 1\nOutput:\n…\nExplanation: one node goes.",
      "lists with arrows": "Input: 4->5->6->NULL, k = 1\nOutput: …",
    };
    for (const [name, statement] of Object.entries(forms))
      it(name, () => assertReads(statement, SKIP, ["[5,6]", "[5,7]"]));
  });
});
