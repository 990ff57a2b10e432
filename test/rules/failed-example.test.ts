import assert from "node:assert/strict";
import { assertFinds, assertQuiet, findingsIn, runOnNode } from "./twins";

const RULE = "failed-example";

const header = (text: string) => ["/*", ...text.split("\n").map((line) => ` * ${line}`), " */"].join("\n");

/** The code passes the example with its right output in place of the dots, and fails it with the wrong one, on Node too. */
function assertReads(statement: string, code: string, right: string, wrong: string, path = "/1.puzzle.js") {
  const withOutput = (output: string) => `${header(statement.replace("…", output))}\n${code}`;
  assertQuiet(withOutput(right), { path });
  const findings = findingsIn(withOutput(wrong), { path });
  assert.deepEqual(
    findings.map(({ rule }) => rule),
    [RULE],
  );
  assert.throws(() => runOnNode(`${code}\n${findings[0].witness.repro}`), /^Error: expected /);
  return findings[0];
}

const typed = (signature: string, code: string) => {
  const [parameters, result] = signature.split(" -> ");
  const tags = parameters.split(", ").map((each) => each.replace(/(\w+): (.*)/, " * @param {$2} $1"));
  return ["/**", ...tags, ` * @return {${result}}`, " */", code].join("\n");
};

const SKIP = typed(
  "head: ListNode, k: number -> ListNode",
  "var solve = function (head, k) { while (head && k-- > 0) head = head.next; return head; };",
);

const LEFTMOST = typed(
  "root: TreeNode -> TreeNode",
  "var solve = function (root) { while (root && root.left) root = root.left; return root; };",
);

const TALLY = `
class Tally {
  constructor(start) { this.marks = [start]; }
  mark(value) { this.marks.push(value); }
  undo() { return this.marks.pop(); }
  get count() { return this.marks.length; }
}`;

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

  it("marks where an example crashes, and says why", () => {
    assertFinds(
      RULE,
      `${header("Input: head = [1,2,3,4,5,6,7,8]\nOutput: 8")}
function solve(head) {
  let count = 0;
  for (let node = head; node; node = node.next) {
-    if (++count === 8) return «node.next».val;
+    if (++count === 8) return node.val;
  }
  return -1;
}`,
      { message: /expected 8, but it crashes, because `node.next` is null\.$/ },
    );
  });

  it("reports a function once, however many of its examples fail", () => {
    const statement = header("Input: head = [1,2], k = 1\nOutput: [1]\nInput: head = [3,4], k = 1\nOutput: [3]");
    assert.equal(findingsIn(`${statement}\n${SKIP}`).length, 1);
  });

  describe("beside a contract", () => {
    const middle = (output: string, test: string) =>
      `/** @example middle([5, 6, 7, 8, 9, 4]) // => ${output} */
function middle(head) {
  let [slow, fast] = [head, head];
  while (${test}) [slow, fast] = [slow.next, fast.next.next];
  return slow;
}`;
    const [first, second] = ["fast && fast.next && fast.next.next", "fast && fast.next"];

    it("picks the meaning that the example shows", () => {
      assertQuiet(middle("7", first));
      assertQuiet(middle("8", second));
    });

    it("shrinks the example to a smaller input that the contract can judge", () => {
      const [finding, ...others] = findingsIn(middle("8", first));
      assert.deepEqual([finding.rule, others], [RULE, []]);
      assert.match(
        finding.message,
        /expected 8, got 7\. A smaller input fails too\. `middle\(\[1, 2\]\)`: expected node 2/,
      );
      assert.equal(finding.witness.summary, "middle([1, 2])");
      assert.throws(() => runOnNode(`${middle("8", first)}\n${finding.witness.repro}`), /expected 2/);
      runOnNode(`${middle("8", second)}\n${finding.witness.repro}`);
    });

    it("drops the meaning of a name that the example contradicts", () => {
      const code =
        "function size(head) { let n = 1; for (; head; head = head.next) if (head.next) n++; return n - (n > 2); }";
      assert.equal(findingsIn(code)[0]?.rule, "broken-contract");
      assertQuiet(`/** @example size([4, 5, 6]) // => 2 */\n${code}`);
    });

    it("leaves a crash to its own rule", () => {
      const code = `/** @example last([1, 2, 3]) // => 3 */
function last(head) { if (!head) return null; while (head.next.next) head = head.next.next; return head.next.val; }`;
      assert.deepEqual(
        findingsIn(code).map(({ rule }) => rule),
        ["unsafe-lookahead"],
      );
    });

    it("runs the smaller relatives of an example, which have its kind of values", () => {
      const code = `function afterMark(head) {
  for (let node = head; node; node = node.next) if (node.val % 1000 === 777) return node.next.val;
  return -1;
}`;
      assertQuiet(code);
      const [finding] = findingsIn(`/** @example afterMark([5, 2777, 6]) // => 6 */\n${code}`);
      assert.equal(finding.witness.summary, "afterMark([2777])");
    });
  });

  describe("reads", () => {
    const forms = {
      "labelled inputs": "Input: head = [4,5,6], k = 1\nOutput: …",
      "labels in another order": "Input: k = 1, head = [4,5,6]\nOutput: …",
      "labels that the parameters do not have": "Input: chain = [4,5,6], steps = 1\nOutput: …",
      "Chinese labels": "输入：head = [4,5,6], k = 1\n输出：…",
      "values across lines": "Input: head =\n[4,5,\n6], k = 1\nOutput:\n…\nExplanation: one node goes.",
      "an example on one line": "Example 1: Input: head = [4,5,6], k = 1 Output: …",
      "lists with arrows": "Input: 4->5->6->NULL, and k = 1\nOutput: …",
      "what is left of a page's markup": "<strong>Input:</strong> head = [4,5,6],&nbsp;k = 1\n**Output:** …",
    };
    for (const [name, statement] of Object.entries(forms))
      it(name, () => void assertReads(statement, SKIP, "[5,6]", "[5,7]"));

    it("line comments with Windows line ends, after the code", () => {
      const text = (output: string) => `${SKIP}\r\n// Input: head = [4,5], k = 1\r\n// Output: ${output}\r\n`;
      assertQuiet(text("[5]"));
      assert.equal(findingsIn(text("[4]"))[0]?.rule, RULE);
    });

    it("an empty list", () => void assertReads("Input: head = [4], k = 1\nOutput: …", SKIP, "[]", "[4]"));

    it("trees in level order, also beside a drawing", () => {
      const { message } = assertReads("Input: [5,2,8,null,3]\n  5\n / \\\nOutput: …", LEFTMOST, "[2,null,3]", "[2,3]");
      assert.match(message, /expected \[2, 3\], got \[2, null, 3\]/);
    });

    it("trees that are only drawn", () => {
      const statement = "Input:\n     5\n    / \\\n   2   8\n    \\   \\\n     3   9\n\nOutput:\n…";
      const { message } = assertReads(statement, LEFTMOST, "2\n \\\n  3", "  2\n /\n3");
      assert.match(message, /`solve\(\[5, 2, 8, null, 3, null, 9\]\)`: expected \[2, 3\], got \[2, null, 3\]/);
    });

    it("a node that is given or expected by its value", () => {
      const code = typed(
        "root: TreeNode, p: TreeNode -> TreeNode",
        "var solve = (root, p) => (!root ? null : root.left === p || root.right === p ? root : (solve(root.left, p) ?? solve(root.right, p)));",
      );
      assertReads("Input: root = [5,2,8,null,3], p = 3\nOutput: …", code, "2", "5");
    });

    it("a function that gets only a node of the list", () => {
      const code = typed("node: ListNode -> void", "var solve = function (node) { node.val *= 2; };");
      assertReads("Input: head = [1,2,3], node = 2\nOutput: …", code, "[1,4,3]", "[2,2,3]");
    });

    it("pos for a cycle, and a node that is named in words", () => {
      const code = typed(
        "head: ListNode -> ListNode",
        "var solve = function (head) { const met = new Set(); while (head && !met.has(head)) { met.add(head); head = head.next; } return head; };",
      );
      assertReads("Input: head = [7,8,9], pos = 1\nOutput: …", code, "the node at index 1", "the node at index 2");
      assertReads("Input: head = [7,8,9], pos = -1\nOutput: …", code, "no loop", "the node at index 0");
    });

    it("two lists that run together", () => {
      const code = typed(
        "a: ListNode, b: ListNode -> ListNode",
        "var solve = function (a, b) { const met = new Set(); for (; a; a = a.next) met.add(a); while (b && !met.has(b)) b = b.next; return b; };",
      );
      const statement = "Input: intersectVal = 6, listA = [1,2,6,7], listB = [2,6,7], skipA = 2, skipB = 1\nOutput: …";
      assertReads(statement, code, "Intersect at '6'", "Intersect at '2'");
    });

    it("functions that work in place, on nodes or on an array", () => {
      const onList = "function solve(head) { for (; head; head = head.next) head.val++; }";
      assertReads("Input: head = [1,2]\nOutput: …", onList, "[2,3]", "[1,2]");
      const onArray = typed("nums: number[] -> void", "var solve = function (nums) { nums.push(nums.shift()); };");
      assertReads("Input: nums = [1,2,3]\nOutput: …", onArray, "[2,3,1]", "[3,1,2]");
    });

    it("arrays of lists, with or without a type", () => {
      const code =
        "var solve = (parts) => parts.map((part) => second(part));\nconst second = (node) => node && node.next;";
      for (const each of [code, typed("parts: ListNode[] -> ListNode[]", code)])
        assertReads("Input: parts = [[1,2],[3],[]]\nOutput: …", each, "[[2],[],[]]", "[[2],[3],[]]");
    });

    it("a list that becomes a tree", () => {
      const code = typed(
        "head: ListNode -> TreeNode",
        "var solve = (head) => head && new TreeNode(head.val, null, solve(head.next));",
      );
      assertReads("Input: head = [1,2]\nOutput: …", code, "[1,null,2]", "[1,2]");
    });

    it("trees with any number of children", () => {
      const code = typed(
        "root: Node -> number[]",
        "var solve = (root) => root.children.map((child) => child.children.length);",
      );
      assertReads("Input: root = [1,null,2,3,null,null,4,5]\nOutput: …", code, "[0,2]", "[2,0]");
    });

    it("texts, and fractions that are rounded", () => {
      const code = typed("s: string -> number", "var solve = (s) => 1 / s.length;");
      assertReads('Input: s = "a\\"c"\nOutput: …', code, "0.33333", "0.33433");
    });

    it("lists of words", () => {
      const text = (
        result: string,
      ) => `/** @example rest(["a", "b"]) // => ${result} */\nfunction rest(head) { return head && head.next && rest2(head); }
function rest2(head) { for (let node = head; node; node = node.next) if (node !== head) return node; }`;
      assertQuiet(text('["b"]'));
      assert.match(findingsIn(text('["a"]'))[0].message, /`rest\(\["a", "b"\]\)`: expected \["a"\], got \["b"\]/);
    });

    it("TypeScript", () => {
      const code = "function solve(head: ListNode | null): number { return head ? 1 + solve(head.next) : 0; }";
      assertReads("Input: head = [4,4]\nOutput: …", code, "2", "3", "/1.puzzle.ts");
    });

    it("design problems, up to the first wrong result", () => {
      const statement = 'Input\n["Tally","mark","undo","undo"]\n[[4],[6],[],[]]\nOutput\n…';
      const { message } = assertReads(statement, TALLY, "[null,null,6,4]", "[null,null,4,6]");
      assert.equal(message, "`undo` fails its example. After mark(6), undo(): expected 4, got 6.");
    });

    it("the life of an object, written as calls", () => {
      const statement =
        "@example\nconst tally = new Tally(4);\ntally.mark(6);\ntally.undo(); // => 6\ntally.count // => …";
      assertReads(statement, TALLY, "1", "2");
    });

    it("a result on the line after its call", () => {
      const code = "function solve(head) { let sum = 0; for (; head; head = head.next) sum += head.val; return sum; }";
      assertReads("@example\nsolve([1, 2]);\n// => …", code, "3", "4");
    });
  });

  describe("goes to", () => {
    const statement = "Input: head = [1,2]\nOutput: …";
    const step = "function step(head) { return head && head.next; }";

    it("the entry function, and not to a helper that would pass it", () => {
      const code = `${step}\nfunction solve(head) { return step(step(head)); }`;
      assert.equal(assertReads(statement, code, "[]", "[2]").function, "solve");
    });

    it("the solution, and not to a function that only prints", () => {
      const show = "function show(list) { for (; list; list = list.next) console.log(list.val); }";
      assert.equal(assertReads(statement, `${show}\n${step}`, "[2]", "[1]").function, "step");
    });

    it("the code below each of several statements", () => {
      const other = "function same(head) { return head && head.next ? head : null; }";
      const text = [header(statement.replace("…", "[2]")), step, header(statement.replace("…", "[1]")), other].join(
        "\n",
      );
      assert.deepEqual(
        findingsIn(text).map((finding) => finding.function),
        ["same"],
      );
    });
  });

  describe("says nothing", () => {
    const wrong = "Input: head = [4,5,6], k = 1\nOutput: [6,5]";
    const quiet = {
      "where any order will do": `Give the values in any order.\n${wrong}`,
      "where there are several answers": `If two are as good, give any of them.\n${wrong}`,
      "where a Chinese text allows any order": `顺序随意，可以按 任意顺序 给出。\n${wrong}`,
      "of an output that is not one value": "Input: head = [4,5,6], k = 1\nOutput: [4] (or [5,6])",
      "of an input that does not fit": "Input: head = [4,5,6], k = 1, hidden = 2\nOutput: [4]",
      "of a drawing that is not clear": "Input:\n 1\n/ \\\n2 3 4\nOutput: 7",
      "of a description": "Input: the head of a list\nOutput: the rest of it",
    };
    for (const [name, statement] of Object.entries(quiet)) it(name, () => assertQuiet(`${header(statement)}\n${SKIP}`));

    it("of another order, where the text asks for all there are", () => {
      const code = typed("n: number -> number[]", "var solve = (n) => [n, -n];");
      assertReads("Find all roots.\nInput: n = 2\nOutput: …", code, "[-2,2]", "[-3,2]");
    });

    it("of the doc comment of a function that has nothing to do with a structure", () => {
      assertQuiet(`/** @example nextId("a") // => "a104" */\nconst nextId = (prefix) => prefix + 1;\n${TALLY}`);
    });

    it("of a body that is still empty", () => {
      assertQuiet(
        `${header(wrong)}\n${typed("head: ListNode, k: number -> ListNode", "var solve = function (head, k) {};")}`,
      );
    });

    it("of code in an example, and does not run it", () => {
      const code = "function size(head) { return head ? 1 + size(head.next) : 0; }";
      assertQuiet(`/** @example size((() => { for (;;); })()) // => 1 */\n${code}`);
    });
  });

  it("holds a question of yes or no to its answer, whatever else the text allows", () => {
    const code = typed("head: ListNode -> boolean", "var solve = (head) => !!head && !!head.next;");
    assertReads("Pairs may come in any order.\nInput: head = [1,2]\nOutput: …", code, "true", "false");
  });
});

describe("an example that fails on a run of equal values", () => {
  it("is one finding with the smaller input, and no skipped node", () => {
    const text = `${header("Input: head = [4,4,4,5,6,6]\nOutput: [4,5,6]")}
function deleteDuplicates(head) {
  let at = head;
  while (at && at.next) {
    if (at.val === at.next.val) at.next = at.next.next;
    at = at.next;
  }
  return head;
}`;
    const findings = findingsIn(text, { path: "/list.js" });
    assert.deepEqual(
      findings.map(({ rule }) => rule),
      [RULE],
    );
    assert.match(findings[0].message, /A smaller input fails too/);
  });
});
