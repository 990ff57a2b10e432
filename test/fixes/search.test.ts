import assert from "node:assert/strict";
import { analyze } from "../../src/analyze";
import { mend } from "../../src/cli/mend";
import { without } from "./mending";

/** `--fix` adds the lines marked `+`, removes those marked `-`, and changes nothing else. */
function mends(marked: string): void {
  const { text, report } = mend(without("+", marked), (each) => analyze(each, { path: "/code.js" }));
  assert.equal(text, without("-", marked));
  assert.deepEqual(report.findings, []);
}

const DEQUE = (methods: string) => `
class Deque {
  first = null;
  last = null;
  append(value) {
    const node = { value, prev: this.last, next: null };
    if (this.last) this.last.next = node;
    else this.first = node;
    this.last = node;
  }
  toArray() {
    const values = [];
    for (let node = this.first; node; node = node.next) values.push(node.value);
    return values;
  }${methods}
}`;

const AVL = (balance: string, rotation = "  measure(node);\n") => `
const heightOf = (node) => (node ? node.height : 0);
const tilt = (node) => heightOf(node.left) - heightOf(node.right);
function measure(node) {
  node.height = 1 + Math.max(heightOf(node.left), heightOf(node.right));
}
function rotateLeft(node) {
  const top = node.right;
  node.right = top.left;
  top.left = node;
  measure(node);
  measure(top);
  return top;
}
function rotateRight(node) {
  const top = node.left;
  node.left = top.right;
  top.right = node;
${rotation}  measure(top);
  return top;
}
function balance(node) {
  measure(node);
  if (tilt(node) > 1) {
    if (tilt(node.left) < 0) node.left = rotateLeft(node.left);
    return rotateRight(node);
  }
  if (tilt(node) < -1) {
    if (tilt(node.right) > 0) node.right = rotateRight(node.right);
${balance}
  }
  return node;
}
class Avl {
  root = null;
  insert(key) {
    this.root = this.#below(this.root, key);
  }
  #below(node, key) {
    if (!node) return { key, height: 1, left: null, right: null };
    if (key < node.key) node.left = this.#below(node.left, key);
    else if (key > node.key) node.right = this.#below(node.right, key);
    return balance(node);
  }
}`;

describe("the general search finds", () => {
  it("an assignment that is missing among the pointers in scope", () => {
    mends(
      DEQUE(`
  prepend(value) {
    const node = { value, prev: null, next: this.first };
    if (this.first) this.first.prev = node;
    else this.last = node;
+    this.first = node;
  }`),
    );
  });

  it("the other variable, in the caller of the helper that trips", () => {
    mends(
      DEQUE(`
  #cut(node) {
    if (node.prev) node.prev.next = node.next;
    else this.first = node.next;
    if (node.next) node.next.prev = node.prev;
    else this.last = node.prev;
    node.prev = node.next = null;
  }
  removeAll(value) {
    let ahead = this.first;
    while (ahead) {
      const seen = ahead;
      ahead = ahead.next;
-      if (seen.value === value) this.#cut(ahead);
+      if (seen.value === value) this.#cut(seen);
    }
  }`),
    );
  });

  it("the other rotation", () => {
    mends(AVL("-    return rotateRight(node);\n+    return rotateLeft(node);"));
  });

  it("a rotation that is missing", () => {
    mends(AVL("+    return rotateLeft(node);"));
  });

  it("the update of a height that the mirror image makes", () => {
    mends(AVL("    return rotateLeft(node);", "+  measure(node);\n"));
  });
});

describe("a name that always throws becomes", () => {
  const walk = (lines: string) => mends(DEQUE(`\n  size() {\n${lines}\n    return count;\n  }`));
  const loop = "    for (let node = this.first; node; node = node.next) count++;";

  it("the one that was meant", () => walk(`    let count = 0;\n-${loop.replace("node.next", "ndoe.next")}\n+${loop}`));

  it("a member of `this`", () =>
    walk("-    const count = toArray().length;\n+    const count = this.toArray().length;"));

  it("a variable that can be set", () => walk(`-    const count = 0;\n+    let count = 0;\n${loop}`));
});
