import assert from "node:assert/strict";
import { analyze, Cache } from "../src/analyze";

const problem = (constraints: string[], code: string, story = "") =>
  ["/*", " * @lc app=leetcode id=1", story, "Constraints:", ...constraints, "*/", code].join("\n");

const levelsIn = (text: string, cache?: Cache) =>
  analyze(text, { path: "/puzzle.js", fixes: false, pictures: false, cache }).findings.map(({ severity }) => severity);

const SIZE = "The number of nodes is in the range [1, 50].";

const SECOND = "function solve(head) { let node = head; while (node.next.next) node = node.next; return node.val; }";

const AHEAD = `function solve(head, n) {
  let node = head;
  for (let i = 0; i < n; i++) node = node.next;
  return node.val;
}`;

const onEachNode = (test: string) => `function solve(head) {
  let sum = 0;
  for (let node = head; node; node = node.next) sum += ${test} ? node.next.next.next.next.next.next.val : 1;
  return sum;
}`;

const onEachBranch = (test: string) => `function solve(root) {
  if (!root) return 0;
  return (${test} ? root.left.val + root.right.val : 1) + solve(root.left) + solve(root.right);
}`;

describe("constraints", () => {
  /** For each: code that fails, constraints that allow its failing input, and a further one that rules it out. */
  const table: Record<string, [code: string, allowing: string[], forbidding: string]> = {
    "the number of nodes": [SECOND, [SIZE], "2 <= number of nodes"],
    "the number of nodes, in Chinese": [SECOND, ["节点数目在范围 [1, 50] 内"], "节点数目在范围 [2, 50] 内"],
    "an argument against the length": [AHEAD, ["The number of nodes is sz.", "1 <= sz <= 9", "0 <= n <= sz"], "n < sz"],
    "an argument with an offset": [AHEAD, ["The number of nodes is m.", "1 <= m <= 9", "0 <= n <= m"], "n <= m - 1"],
    "the values": [onEachNode("node.val < 0"), [SIZE, "-10^4 <= Node.val <= 10^4"], "0 <= Node.val <= 2 * 10^4"],
    "unique values": [onEachNode("node.val === node.next?.val"), [SIZE], "No two are alike: the values are unique."],
    "sorted values": [onEachNode("node.val > node.next?.val"), [SIZE], "They come in ascending order."],
    "an even length": [
      "function solve(head) { let n = 0; for (; head; head = head.next.next) n++; return n; }",
      [SIZE],
      "The number of nodes is even.",
    ],
    "a complete tree": [onEachBranch("root.right"), [SIZE], "It is a complete tree."],
    "a full tree": [onEachBranch("root.left"), [SIZE], "Each node has 0 or 2 children."],
    "a perfect tree": [onEachBranch("root.left"), [SIZE], "It is a perfect tree."],
  };
  for (const [name, [code, allowing, forbidding]] of Object.entries(table)) {
    it(`decide by ${name}`, () => {
      assert.deepEqual(levelsIn(problem(allowing, code)), ["warning"]);
      assert.deepEqual(levelsIn(problem([...allowing, forbidding], code)), []);
    });
  }

  it("leave a failure out of range as information, where there are none", () => {
    assert.deepEqual(levelsIn(`// @lc app=leetcode id=1\n${AHEAD}`), ["info"]);
  });

  it("are not found in a list that starts with 0", () => {
    const code = "function solve(head) { while (head.next) head = head.next; return head.val; }";
    assert.deepEqual(levelsIn(`// @lc app=leetcode id=1\n// Try [0,4,2].\n${code}`), ["info"]);
    assert.deepEqual(levelsIn(`// @lc app=leetcode id=1\n// Its length is in [0, 42].\n${code}`), ["warning"]);
  });

  it("leave it so where they say nothing of an argument, or where one is not understood", () => {
    assert.deepEqual(levelsIn(problem([SIZE], AHEAD)), ["info"]);
    assert.deepEqual(levelsIn(problem([SIZE, "0 <= n <= 9"], AHEAD)), ["warning"]);
    assert.deepEqual(levelsIn(problem([SIZE, "0 <= n <= 9", "n leads somewhere nice."], AHEAD)), ["info"]);
  });

  it("know an argument by the label of an example, when its parameter has another name", () => {
    const story = "Input: head = [4,5], steps = 1\nOutput: 5";
    assert.deepEqual(levelsIn(problem([SIZE, "0 <= steps <= 9"], AHEAD, story)), ["warning"]);
    assert.deepEqual(levelsIn(problem([SIZE, "0 <= steps < head.length"], AHEAD, story)), []);
  });

  it("include what the text says is given, and not what it asks for", () => {
    const code = `"use strict";\n${onEachNode("node.val > node.next?.val")}`;
    assert.deepEqual(levelsIn(problem([SIZE], code, "You are given a sorted chain. Add it up.")), []);
    assert.deepEqual(levelsIn(problem([SIZE], code, "Given a chain, make it sorted.")), ["warning"]);
  });

  it("hold a tree to its order only if it is a search tree", () => {
    const code = `"use strict";
function insert(root, val) {
  if (!root) return new TreeNode(val);
  if (val < root.val) root.left = insert(root.left, val);
  else root.right = new TreeNode(val, root.right, null);
  return root;
}`;
    const rulesIn = (story: string) =>
      analyze(problem([SIZE], code, story), {
        path: "/puzzle.js",
        fixes: false,
        rules: { "eager-allocation": "off" },
      }).findings.map(({ rule }) => rule);
    assert.deepEqual(rulesIn("You are given a binary search tree."), ["bst-order"]);
    assert.deepEqual(rulesIn("You are given a binary tree."), []);
  });

  it("may promise that nothing is taken from an empty container", () => {
    const code = `class Pile {
  head = null;
  push(val) { this.head = { val, next: this.head }; }
  pop() { const { val, next } = this.head; this.head = next; return val; }
}`;
    assert.deepEqual(levelsIn(problem(["-9 <= val <= 900"], code)), ["warning"]);
    assert.deepEqual(levelsIn(problem(["-9 <= val <= 900", "pop is only called on non-empty piles."], code)), []);
  });

  it("are read again after an edit, wherever they stand", () => {
    const cache = new Cache();
    const text = (least: number) => problem([`${least} <= number of nodes <= 9`], `function other() {}\n${SECOND}`);
    assert.deepEqual(
      [1, 2, 1].map((least) => levelsIn(text(least), cache)),
      [["warning"], [], ["warning"]],
    );
  });
});
