import assert from "node:assert/strict";
import { runInNewContext } from "node:vm";
import * as samples from "./samples";
import { shown, typed } from "./samples";

function verdictOn(text: string, input: string) {
  const { outcome, story } = typed(text, input);
  assert.equal(story.steps.at(-1)!.trouble?.kind === "failure", outcome?.verdict === "fault", "the story disagrees");
  return [outcome?.verdict, outcome?.expected, outcome?.got];
}

describe("each run is judged by its own contract", () => {
  it("calls right what is right, although the function has a bug", () => {
    assert.deepEqual(verdictOn(samples.BRACKETS.faulty, '"([])"'), ["none", "gives `true`", "gives `true`"]);
    assert.deepEqual(verdictOn(samples.BRACKETS.faulty, '"())"'), ["none", "gives `false`", "gives `false`"]);
  });

  it("calls wrong what is wrong, on an input that no finding names", () => {
    const ignoresStrays = samples.BRACKETS.mended.replace("stack.pop() !==", "stack.length > 0 && stack.pop() !==");
    assert.deepEqual(verdictOn(ignoresStrays, '"[()])"'), ["fault", "gives `false`", "gives `true`"]);
  });

  it("judges nothing that the contract does not speak of", () => {
    assert.deepEqual(verdictOn(samples.BRACKETS.mended, '"(a)"').slice(0, 2), ["none", undefined]);
    assert.deepEqual(verdictOn(samples.MERGE, "[3, 1], [2]").slice(0, 2), ["none", undefined]);
  });

  it("does not judge an input that the constraints rule out", () => {
    const header = `/*
 * Input: head = [1,2]
 * Output: [1]
 *
 * Constraints:
 * The number of nodes in the list is in the range [2, 50].
 */
`;
    const { outcome } = typed(header + samples.DROP_LAST.faulty, "[7]");
    assert.equal(outcome?.verdict, "unknown");
    assert.match(outcome.got, /not judged, because the constraints/);
  });

  it("expects no particular result of code that has never given one", () => {
    const stuck =
      "function sum(head) {\n  let total = 0;\n  while (head) total += head.val + (head.next ? 0 : 0);\n  return total;\n}\n";
    assert.deepEqual(verdictOn(stuck, "[1, 2]"), ["fault", "ends", "never ends"]);
  });

  it("gives a list result as a list, in the last step too", () => {
    const { faulty } = samples.LOST_NODES;
    assert.deepEqual(verdictOn(faulty, "[10, 30], 20"), ["fault", "gives `[10, 20, 30]`", "gives `[10, 20]`"]);
    assert.match(typed(faulty, "[10, 30], 40").story.steps.at(-1)!.sentence, /gives \[10, 30, 40\]\./);
  });

  it("finds a bug that only a larger input shows", () => {
    const lazy =
      "function length(head) {\n  let n = 0;\n  for (; head && n < 9; head = head.next) n++;\n  return n;\n}\n";
    assert.deepEqual(verdictOn(lazy, "[1, 2, 3, 4, 5, 6, 7, 8, 9, 10]"), ["fault", "gives `10`", "gives `9`"]);
  });

  it("works out the value of an expression", () => {
    const swapped = `function evalRPN(tokens) {
  const stack = [];
  for (const token of tokens) {
    if (token === "+") stack.push((stack.pop() ?? 0) + (stack.pop() ?? 0));
    else if (token === "-") stack.push((stack.pop() ?? 0) - (stack.pop() ?? 0));
    else stack.push(Number(token));
  }
  return stack.pop();
}`;
    assert.deepEqual(verdictOn(swapped, '["12", "3", "-", "1", "+"]'), ["fault", "gives `10`", "gives `-8`"]);
    assert.deepEqual(verdictOn(swapped, '["12", "3", "+"]'), ["none", "gives `15`", "gives `15`"]);
  });

  it("ends a row of calls at the first that goes wrong, and blames the one before that caused it", () => {
    const { outcome, story, fixed } = typed(
      samples.STALE_BACK_LINK.faulty,
      "[5, 6, 7], shift(), toArrayReversed(), push(8)",
    );
    assert.deepEqual(outcome, {
      verdict: "fault",
      call: "toArrayReversed()",
      expected: "gives `[7, 6]`",
      got: "gives `[7, 6, 5]`",
    });
    assert.ok(story.title.endsWith("toArrayReversed()"), story.title);
    assert.equal(story.steps.find(({ trouble }) => trouble?.kind === "cause")?.calls[0], "shift()");
    assert.equal(fixed?.outcome?.got, "gives `[7, 6]`");
  });

  it("holds a stack in an array to the items that were pushed", () => {
    assert.deepEqual(verdictOn(samples.ARRAY_STACK.mended, "push(9), push(4), pop(), pop()"), [
      "none",
      "gives `9`",
      "gives `9`",
    ]);
  });

  it("has the expected result beside the actual one in the table, and a rule only on its own input", () => {
    const { rows } = shown(samples.BRACKETS.faulty).table;
    for (const { verdict, expected, got, call } of rows)
      assert.equal(verdict === "fault", expected !== undefined && expected !== got, call);
    assert.deepEqual(
      rows.filter(({ rule }) => rule).map(({ call, rule }) => [call, rule]),
      [['isValid("(")', "unchecked-leftovers"]],
    );
    assert.ok(rows.filter(({ verdict }) => verdict === "fault").length > 1);
  });

  it("has a repro for a wrong run, which fails until the bug is fixed, and none for a right one", () => {
    const { faulty, mended } = samples.LOST_NODES;
    const { repro } = typed(faulty, "[10, 30], 20");
    assert.throws(() => runInNewContext(`${faulty}\n${repro}`), /expected \[10,20,30\], got \[10,20\]/);
    runInNewContext(`${mended}\n${repro}`);
    assert.equal(typed(faulty, "[10, 30], 40").repro, undefined);
  });
});
