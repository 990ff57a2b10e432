import assert from "node:assert/strict";
import { inspect } from "../../src/inspect";
import { BRACKETS, LOST_NODES, OPTIONS, shown, tryTyping, typed } from "./samples";

const STALE_TAIL = `class TodoList {
  head = null;
  tail = null;
  append(value) {
    const node = { value, next: null };
    if (this.head) this.tail.next = node;
    else this.head = node;
    this.tail = node;
  }
  removeFirst() {
    if (!this.head) return null;
    const { value } = this.head;
    this.head = this.head.next;
    if (!this.head) this.tail = null;
    return value;
  }
  remove(value) {
    if (!this.head) return;
    if (this.head.value === value) {
      this.removeFirst();
      return;
    }
    for (let cur = this.head; cur.next; cur = cur.next) {
      if (cur.next.value === value) {
        cur.next = cur.next.next;
        return;
      }
    }
  }
}`;

const expecting = (code: string, text: string, expected: string) =>
  inspect(code, OPTIONS, { kind: "typed", text, expected, shown: shown(code).run.input });

describe("the user's own input", () => {
  it("needs no quotes where a function takes one string", () => {
    for (const text of ["(()", "([)]", "[]"])
      assert.equal(typed(BRACKETS.mended, text).story.title, `isValid("${text}")`);
    for (const text of ['"()"', 's = "()"', 'isValid("()")'])
      assert.equal(typed(BRACKETS.mended, text).story.title, 'isValid("()")');
    assert.equal(tryTyping(BRACKETS.mended, '"()').kind, "bad-input");
  });

  it("says why it is not judged", () => {
    assert.match(typed(BRACKETS.faulty, "(a+b").outcome!.got, /not judged, because this input is unlike/);
  });

  it("is judged by the expected result beside it", () => {
    const verdicts = (code: string, text: string, expected: string) => {
      const inspection = expecting(code, text, expected);
      assert.equal(inspection.kind, "shown");
      return [inspection.run.outcome?.verdict, inspection.run.fixed?.outcome?.verdict];
    };
    assert.deepEqual(verdicts(BRACKETS.faulty, "((", "false"), ["fault", "none"]);
    assert.deepEqual(verdicts(BRACKETS.mended, "(a", "true"), ["fault", undefined]);
    assert.deepEqual(verdicts(BRACKETS.mended, "(a", "false"), ["none", undefined]);
    assert.deepEqual(verdicts(LOST_NODES.mended, "[1, 3], 2", "[1,2,3]"), ["none", undefined]);
    assert.deepEqual(verdicts(LOST_NODES.mended, "[1, 3], 2", "[1,3,2]"), ["fault", undefined]);
    const refusal = expecting(BRACKETS.mended, "()", "[1");
    assert.equal("about" in refusal && refusal.about, "expected");
  });

  it("fills a container when it names no call", () => {
    assert.equal(typed(STALE_TAIL, "[1,2,3]").story.title, "append(1), append(2), append(3)");
  });
});

describe("the words beside a picture", () => {
  it("tell what a call left where that is what was expected", () => {
    const { outcome } = typed(STALE_TAIL, "[1, 2], remove(9)");
    assert.deepEqual([outcome?.expected, outcome?.got], ["leaves `[1, 2]`", "leaves `[1, 2]`"]);
  });

  it("speak of the last picture when later calls show the harm", () => {
    const { outcome, story } = shown(STALE_TAIL).run;
    assert.match(outcome!.expected!, /^after `append\(3\)`, emptying it with removeFirst\(\) gives/);
    assert.match(story.steps.at(-1)!.trouble!.why, /^`remove\(2\)` left the list broken\. After `append\(3\)`/);
  });

  it("do not pass the top of a stack off as a variable", () => {
    const { steps } = typed(BRACKETS.mended, "()").story;
    const names = steps.flatMap(({ scene }) => scene.arrays.flatMap(({ indexes }) => indexes.map(({ name }) => name)));
    assert.ok(names.includes("(top)") && !names.includes("top"));
  });
});
