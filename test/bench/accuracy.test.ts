import assert from "node:assert/strict";
import { realpathSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { changesBehaviour, type Usage } from "../../bench/accuracy/behaviour";
import { eslintRecommended, looseEnds, tscCheckJs, type Checker } from "../../bench/accuracy/checkers";
import { drawSlips, scoreOf } from "../../bench/accuracy/score";
import { slipsIn, type Slip } from "../../bench/accuracy/slips";
import { temporaryFolder, type Source } from "../../bench/corpus";
import { withForwardSlashes } from "../../src/host/files";

const STACK = `export class Stack {
  head = null;
  size = 0;
  push(value) {
    this.head = { value, next: this.head };
    this.size = this.size + 1;
  }
  pop() {
    if (this.head === null) return undefined;
    const { value } = this.head;
    this.head = this.head.next;
    this.size--;
    return value;
  }
  toArray() {
    const values = [];
    let node = this.head;
    while (node) {
      values.push(node.value);
      node = node.next;
    }
    return values;
  }
}
`;

const USAGE: Usage = { make: "new m.Stack()", adds: ["s.push(v)"], others: ["s.pop()"], view: "[s.toArray(), s.size]" };

describe("the accuracy benchmark", () => {
  let stack: Source;
  const slipAt = (line: number, kind: Slip["kind"] = "a dropped statement"): Slip =>
    slipsIn(stack).find((slip) => slip.line === line && slip.kind === kind)!;

  before(() => {
    stack = { path: withForwardSlashes(join(realpathSync(temporaryFolder()), "stack.js")), text: STACK };
    writeFileSync(stack.path, stack.text);
  });

  it("makes each kind of slip, and only inside functions", () => {
    const bodies = (body: string): string[] =>
      slipsIn({ path: "a.js", text: `a.prev = 0; function f() { ${body} }` }).map(
        ({ text }) => /{ (.*) }/.exec(text)![1]!,
      );
    assert.deepEqual(bodies("a = 1; b = 2;"), [" b = 2;", "b = 2; a = 1;", "a = 1; "]);
    assert.deepEqual(bodies("if (a < b) return;"), ["", "if (a <= b) return;"]);
    assert.deepEqual(bodies("return f(a.next);"), ["f(a.next);", "return f(a.prev);"]);
    assert.deepEqual(bodies("return a.left;"), []);
  });

  it("counts a slip that crashes, answers wrongly or never ends, and no harmless one", () => {
    const changes = changesBehaviour(stack.path, USAGE);
    assert.deepEqual([slipAt(9, "a dropped guard"), slipAt(12), slipAt(20)].map(changes), [true, true, true]);
    assert.deepEqual([stack, slipAt(5, "two swapped writes")].map(changes), [false, false]);
  });

  it("refuses a call that never works on the untouched code", () => {
    assert.throws(() => changesBehaviour(stack.path, { ...USAGE, others: ["s.shift()"] }), /s\.shift\(\) never works/);
  });

  it("draws the same slips each time, from those that matter", () => {
    const draw = (): Slip[] => drawSlips([stack], ({ line }) => line > 8, 3);
    assert.deepEqual(draw(), draw());
    assert.deepEqual(
      draw().map(({ line }) => line > 8),
      [true, true, true],
    );
  });

  it("gives no credit for a warning that the untouched code has too, wherever it moves", () => {
    const check: Checker = ([source]) => [
      { path: source!.path, line: source!.text.length, rule: "always" },
      ...(source!.text.includes("size--") ? [] : [{ path: source!.path, line: 1, rule: "always" }]),
    ];
    const { untouched, noticed } = scoreOf(check, [stack], [slipAt(11), slipAt(12)]);
    assert.equal(untouched.length, 1);
    assert.deepEqual(noticed, [slipAt(12)]);
  });

  it("shows each checker the text with the slip, not the file on the disk", () => {
    const slip = { ...slipAt(12), text: STACK.replace("this.size--", "sise--") };
    for (const check of [looseEnds(), eslintRecommended(), tscCheckJs()]) {
      assert.deepEqual(scoreOf(check, [stack], [slip]).noticed, [slip]);
    }
  });
});
