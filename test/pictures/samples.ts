import assert from "node:assert/strict";
import { analyze } from "../../src/analyze";
import { inspect } from "../../src/inspect";
import type { Scene } from "../../src/witness/story/story";

/** Lines that start with `+` are only in the mended text, and those with `-` only in the faulty one. */
function sample(diff: string) {
  const without = (sign: string) =>
    diff
      .trimStart()
      .split("\n")
      .filter((line) => !line.startsWith(sign))
      .map((line) => line.replace(/^[+-]/, ""))
      .join("\n");
  return { faulty: without("+"), mended: without("-") };
}

/** Its fields start as defaults on the prototypes, and its nodes have a method with the name of one of the list's. */
export const INTRUSIVE = `export class List {
  append(item) {
    if (this.tail) return this.tail.append(item);
    item.list = this;
    this.head = this.tail = item;
    return item;
  }
  toArray() {
    const items = [];
    for (let item = this.head; item; item = item.next) items.push(item);
    return items;
  }
}
List.prototype.head = null;
List.prototype.tail = null;
export class Item {
  append(item) {
    const list = this.list;
    if (!list) return false;
    if (this.next) item.next = this.next;
    item.list = list;
    this.next = item;
    if (this === list.tail) list.tail = item;
    return item;
  }
}
Item.prototype.next = null;
Item.prototype.list = null;
`;

export const DROP_LAST = sample(`
function dropLast(head) {
  if (head === null) return null;
+  if (head.next === null) return null;
  let cur = head;
  while (cur.next.next) cur = cur.next;
  cur.next = null;
  return head;
}
`);

export const LOST_NODES = sample(`
function insertSorted(head, val) {
  if (head === null || val < head.val) return { val, next: head };
  let cur = head;
  while (cur.next !== null && cur.next.val < val) cur = cur.next;
  const node = { val, next: null };
+  node.next = cur.next;
  cur.next = node;
  return head;
}
`);

export const CYCLE = sample(`
function reverse(head) {
  if (head === null || head.next === null) return head;
  const rest = reverse(head.next);
  head.next.next = head;
+  head.next = null;
  return rest;
}
`);

export const ENDLESS = sample(`
function contains(head, target) {
  let cur = head;
  while (cur !== null) {
    if (cur.val === target) return true;
+    cur = cur.next;
  }
  return false;
}
function second(head) {
  return head?.next?.next;
}
`);

export const DOUBLY = sample(`
class Deque {
  head = null;
  tail = null;

  pushBack(val) {
    const node = { val, prev: this.tail, next: null };
    if (this.tail) this.tail.next = node;
    else this.head = node;
    this.tail = node;
  }

  pushFront(val) {
    const node = { val, prev: null, next: this.head };
+    if (this.head) this.head.prev = node;
    this.head = node;
    this.tail ??= node;
  }

  popBack() {
    const node = this.tail;
    if (!node) return undefined;
    this.tail = node.prev;
    if (this.tail) this.tail.next = null;
    else this.head = null;
    return node.val;
  }
}
`);

export const TREE = sample(`
function remove(root, val) {
  if (root === null) return null;
  if (val < root.val) root.left = remove(root.left, val);
  else if (val > root.val) root.right = remove(root.right, val);
  else if (root.left === null) return root.right;
  else if (root.right === null) return root.left;
  else {
    let successor = root.right;
+    while (successor.left !== null) successor = successor.left;
    root.val = successor.val;
    root.right = remove(root.right, successor.val);
  }
  return root;
}
`);

export const ARRAY_STACK = sample(`
class Stack {
  constructor(capacity = 4) {
    this.items = new Array(capacity);
    this.top = -1;
  }

  push(item) {
    if (this.top === this.items.length - 1) throw new Error("the stack is full");
    this.items[++this.top] = item;
  }

  pop() {
+    if (this.top < 0) return undefined;
    const item = this.items[this.top];
    this.items[this.top--] = undefined;
    return item;
  }

  size() {
    return this.top + 1;
  }
}
`);

export const BRACKETS = sample(`
function isValid(s) {
  const pairs = { ")": "(", "]": "[" };
  const stack = [];
  for (const ch of s) {
    if (ch === "(" || ch === "[") stack.push(ch);
    else if (stack.pop() !== pairs[ch]) return false;
  }
-  return true;
+  return stack.length === 0;
}
`);

export const STALE_BACK_LINK = sample(`
class List {
  head = null;
  tail = null;

  push(val) {
    const node = { val, prev: this.tail, next: null };
    if (this.tail) this.tail.next = node;
    else this.head = node;
    this.tail = node;
  }

  shift() {
    const node = this.head;
    if (!node) return undefined;
    this.head = node.next;
    if (!this.head) this.tail = null;
+    else this.head.prev = null;
    return node.val;
  }

  toArrayReversed() {
    const values = [];
    for (let node = this.tail; node; node = node.prev) values.push(node.val);
    return values;
  }
}
`);

export const HEAP = `class MinHeap {
  items = [];

  push(value) {
    const { items } = this;
    let at = items.push(value) - 1;
    while (at > 0 && items[(at - 1) >> 1] > items[at]) {
      const parent = (at - 1) >> 1;
      [items[at], items[parent]] = [items[parent], items[at]];
      at = parent;
    }
  }

  pop() {
    const { items } = this;
    const [least] = items;
    const last = items.pop();
    if (items.length > 0) items[0] = last;
    for (let at = 0, child = 1; child < items.length; at = child, child = 2 * at + 1) {
      if (items[child + 1] < items[child]) child++;
      if (items[at] <= items[child]) break;
      [items[at], items[child]] = [items[child], items[at]];
    }
    return least;
  }
}
`;

/** Its name promises nothing, so only an example can show that it swaps just the first pair. */
export const TWIDDLE = sample(`
function twiddle(head) {
  if (!head || !head.next) return head;
  const second = head.next;
-  head.next = second.next;
+  head.next = twiddle(second.next);
  second.next = head;
  return second;
}
`);

export const MERGE = `function merge(a, b) {
  const dummy = { val: 0, next: null };
  let tail = dummy;
  while (a && b) {
    if (a.val <= b.val) [tail.next, a] = [a, a.next];
    else [tail.next, b] = [b, b.next];
    tail = tail.next;
  }
  tail.next = a ?? b;
  return dummy.next;
}
`;

export const FAULTY = { DROP_LAST, LOST_NODES, CYCLE, ENDLESS, DOUBLY, TREE, ARRAY_STACK };

export const OPTIONS = { path: "/project/list.js" };

export function findingIn(text: string) {
  const [finding] = analyze(text, { ...OPTIONS, fixes: false }).findings;
  assert.ok(finding, "the sample has no finding");
  return finding;
}

/** The first finding's run, or else an ordinary one. */
export function shown(text: string) {
  const inspection = inspect(text, OPTIONS, { kind: "subject", line: 1 });
  assert.equal(inspection.kind, "shown");
  return inspection;
}

export function tryTyping(text: string, input: string) {
  return inspect(text, OPTIONS, { kind: "typed", text: input, shown: shown(text).run.input });
}

export function typed(text: string, input: string) {
  const inspection = tryTyping(text, input);
  assert.equal(inspection.kind, "shown", JSON.stringify(inspection));
  return inspection.run;
}

/** What each pointer points at: a node's label, or the end. */
export function pointersIn({ pointers, nodes }: Scene) {
  return Object.fromEntries(pointers.map(({ name, to }) => [name, nodes.find(({ id }) => id === to)?.label ?? to]));
}
