import assert from "node:assert/strict";
import { analyze } from "../../src/analyze";
import { applyEdits } from "../../src/source/edits";

const path = "/code.js";

/** The text as each fix of its findings would leave it. */
const mendings = (text: string) =>
  analyze(text, { path, pictures: false }).findings.flatMap(({ fixes }) =>
    fixes.map(({ edits }) => applyEdits(text, edits)),
  );

const documented = (examples: string[], code: string) =>
  ["/**", ...examples.map((example) => ` * @example ${example}`), " */", code].join("\n");

describe("fixes and examples", () => {
  const tally = (test: string) => `function tally(head, limit) {
  let total = 0;
  for (let node = head; node; node = node.next) {
    if (${test}) total += 2 * node.val;
  }
  return total;
}`;
  const atLimit = "tally([1, 2, 3], 2) // => 10";
  const others = ["tally([4, 7], 5) // => 14", "tally([6, 9, 8], 8) // => 34"];

  it("offers the small edit that satisfies all the examples", () => {
    const examples = [atLimit, ...others];
    const [first] = mendings(documented(examples, tally("node.val > limit")));
    assert.equal(first, documented(examples, tally("node.val >= limit")));
  });

  it("offers none that satisfies only some of those that fail", () => {
    assert.deepEqual(
      mendings(documented([atLimit, ...others, "tally([5], 5) // => 999"], tally("node.val > limit"))),
      [],
    );
  });

  it("offers none that breaks an example that holds", () => {
    assert.deepEqual(
      mendings(documented([atLimit, ...others, "tally([1, 2, 3, 0], 2) // => 6"], tally("node.val > limit"))),
      [],
    );
  });

  it("offers none that a single value could bear out by chance", () => {
    assert.deepEqual(mendings(documented([atLimit], tally("node.val > limit"))), []);
  });

  it("mends a class by its example", () => {
    const code = (test: string) => `/*
 * Input
 * ["Gate","admit","admit","admit","admit"]
 * [[2],[7],[8],[9],[5]]
 * Output
 * [null,1,2,-1,-1]
 */
class Gate {
  constructor(room) {
    this.room = room;
    this.guests = [];
  }
  admit(guest) {
    if (${test}) return -1;
    return this.guests.push(guest);
  }
}`;
    assert.equal(mendings(code("this.guests.length > this.room"))[0], code("this.guests.length >= this.room"));
  });

  it("holds the fix of another rule to the examples", () => {
    const code = `function lastOf(head) {
  while (head.next) head = head.next;
  return head.val;
}`;
    const plain = "lastOf([1, 2]) // => 2";
    assert.notDeepEqual(mendings(documented([plain], code)), []);
    assert.deepEqual(mendings(documented([plain, "lastOf([]) // => -77"], code)), []);
  });
});
