import assert from "node:assert/strict";
import { analyze, type Options } from "../src/analyze";
import { assertFails } from "./cases/on-node";

const reportOn = (text: string, options: Partial<Options> = {}) =>
  analyze(text, { path: "/project/list.js", fixes: false, ...options });
const told = (text: string, options?: Partial<Options>) =>
  reportOn(text, options).findings.map(({ severity, rule }) => `${severity} ${rule}`);

const LAST = `function lastValue(head) {
  let cur = head;
  while (cur.next !== null) cur = cur.next;
  return cur.val;
}`;
const SECOND_LAST = `function secondLast(head) {
  if (head === null) return undefined;
  while (head.next.next !== null) head = head.next;
  return head.val;
}`;
const AT = `function valueAt(head, index) {
  if (head === null) return undefined;
  for (let i = 0; i < index; i++) head = head.next;
  return head.val;
}`;
const FIND = `function find(head, target) {
  if (head === null) return null;
  while (head.val !== target) head = head.next;
  return head;
}`;
const POP = `class Stack {
  top = null;
  push(value) { this.top = { value, next: this.top }; }
  pop() { const { value, next } = this.top; this.top = next; return value; }
}`;

describe("what code may assume", () => {
  it("takes a file in a folder of solutions for an exercise", () => {
    assert.deepEqual(told(LAST, { path: "/LeetCode/lists/last.js" }), ["info null-head"]);
  });

  it("holds a public function to the empty list", () => {
    assert.deepEqual(told(LAST), ["warning null-head"]);
  });

  it("takes an error of the code's own for a policy where no answer exists, and for a fault where one does", () => {
    const refusing = (condition: string) => `function getLast(head) {
      if (${condition}) throw new Error("no");
      while (head.next) head = head.next;
      return head.val;
    }`;
    assert.deepEqual(told(refusing("!head")), []);
    assert.deepEqual(told(refusing("!head || !head.next")), ["warning broken-contract"]);
  });

  it("passes no null to a parameter whose type excludes it, whatever `!` claims", () => {
    const typed = (type: string) => `type Cell = { val: number; next: Cell | null };
      export function lastValue(head: ${type}): number {
        let cur = head!;
        while (cur.next) cur = cur.next;
        return cur.val;
      }`;
    assert.deepEqual(told(typed("Cell"), { path: "/list.ts" }), []);
    assert.deepEqual(told(typed("Cell | null"), { path: "/list.ts" }), ["warning null-head"]);
  });

  for (const text of [LAST, SECOND_LAST, AT, FIND, POP]) {
    it(`respects the precondition that it offers for ${/\w+(?=\(| \{)/.exec(text)?.[0]}`, () => {
      const [{ precondition }] = reportOn(text).findings;
      assert.ok(precondition);
      const { declaration, sentence } = precondition;
      assert.deepEqual(told(`${text.slice(0, declaration)}\n/** ${sentence} */\n${text.slice(declaration)}`), []);
    });
  }

  it("respects a stated effect", () => {
    const emptying = (doc: string) => `class List {
      head = null;
      prepend(val) { this.head = { val, next: this.head }; }
      ${doc}
      toArray() { const all = []; for (; this.head; this.head = this.head.next) all.push(this.head.val); return all; }
    }`;
    assert.deepEqual(told(emptying("")), ["warning lost-nodes"]);
    assert.deepEqual(told(emptying("/** Consumes the list. */")), []);
  });

  it("runs a helper only through its callers, and blames the call that hands it an empty list", () => {
    const caller = (guard: string) =>
      `${LAST}\nexport function describe(head) {\n  ${guard}\n  return "ends in " + lastValue(head);\n}`;
    assert.deepEqual(told(caller('if (!head) return "empty";')), []);
    assert.deepEqual(
      reportOn(caller("")).findings.map((finding) => [finding.rule, finding.function]),
      [["null-head", "describe"]],
    );
  });

  it("gives a node parameter only members", () => {
    const text = `class List {
      head = null;
      prepend(val) { return (this.head = { val, next: this.head }); }
      insertAfter(node, val) { node.next = { val, next: node.next }; }
    }`;
    const { findings, checked } = reportOn(text);
    assert.deepEqual(findings, []);
    assert.ok(checked.some(({ name }) => name === "List.insertAfter"));
  });

  it("lets an exercise rule out the empty list, unless its constraints allow it", () => {
    const header = (constraints: string) =>
      `/*\n * @lc app=leetcode id=1 lang=javascript\n * ${constraints}\n */\n\nconst unrelated = 0;\n${LAST}`;
    assert.deepEqual(told(header("The number of nodes is in the range [1, 100].")), ["info null-head"]);
    assert.deepEqual(told(header("The number of nodes is in the range [0, 100].")), ["warning null-head"]);
  });

  it("lists a function that cannot be run as skipped, with the reason", () => {
    const { checked, skipped } = reportOn(
      `import db from "db";\nexport function save(head) { for (; head; head = head.next) db.save(head); }`,
    );
    assert.deepEqual(checked, []);
    assert.match(skipped[0].reason, /db\.save/);
  });
});

describe("what users can set", () => {
  it("honours a suppression comment for its own rule only", () => {
    const suppressing = (rule: string) =>
      LAST.replace("  while", `  // loose-ends-disable-next-line ${rule} -- never empty\n  while`);
    assert.deepEqual(told(suppressing("null-head")), []);
    assert.deepEqual(told(suppressing("stale-tail")), ["warning null-head"]);
  });

  it("gives a rule the level that it is asked to", () => {
    assert.deepEqual(told(LAST, { rules: { "null-head": "error" } }), ["error null-head"]);
    assert.deepEqual(told(LAST, { rules: { "null-head": "off" } }), []);
  });
});

describe("reaching the code", () => {
  const wrappings = {
    "an anonymous default export": `export default ${LAST.replace("lastValue", "")}`,
    "an anonymous default class": `export default ${POP.replace("Stack", "")}`,
    "module.exports": `module.exports = ${LAST.replace("lastValue", "")}`,
    "a namespace": `const Lists = { last: ${LAST.replace("lastValue", "")} };`,
    "a UMD wrapper": `(function (root, make) { if (typeof module === "object") module.exports = make(); else root.Stack = make(); })(this, function () { ${POP}; return Stack; });`,
    "an object literal": `const stack = { top: null, push(value) { this.top = { value, next: this.top }; }, pop() { const { value, next } = this.top; this.top = next; return value; } };`,
    "a module's variables": `let head = null;\nfunction push(value) { head = { value, next: head }; }\nfunction pop() { const { value } = head; head = head.next; return value; }`,
  };
  for (const [name, text] of Object.entries(wrappings)) {
    it(`finds a fault in ${name}, with a repro that fails on Node`, () => {
      const { findings } = reportOn(text);
      assert.deepEqual(
        findings.map(({ rule }) => rule),
        ["null-head"],
      );
      assertFails("list.js", text, findings[0].witness.repro, "the repro passes");
    });
  }

  const NODE = "export class Item { constructor(value) { this.value = value; this.next = null; } link(next) { LINK } }";
  const LIST = `import { Item } from "./item.js";
    export class List {
      head = null;
      prepend(value) { const item = new Item(value); item.link(this.head); this.head = item; }
      toArray() { const all = []; for (let at = this.head; at; at = at.next) all.push(at.value); return all; }
    }`;
  const withNode = (link: string) =>
    reportOn(LIST, { readFile: (path) => (path === "/project/item.js" ? NODE.replace("LINK", link) : undefined) });

  it("follows a relative import to the node class", () => {
    assert.deepEqual(withNode("this.next = next;").findings, []);
    assert.deepEqual(
      withNode("").findings.map(({ rule }) => rule),
      ["lost-nodes"],
    );
    assert.ok(withNode("").imports.includes("/project/item.js"));
  });
});
