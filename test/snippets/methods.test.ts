import assert from "node:assert/strict";
import { CATALOG } from "../../src/reference/catalog";
import { fit } from "../../src/reference/fit";
import { hasMethod } from "../../src/reference/methods/source";
import { applyEdits } from "../../src/source/edits";
import { lastDeclaration, typeErrors } from "./compiler";

/** The cursor is before the last closing brace. */
function insert(prefix: string, text: string, path = "/project/list.js") {
  const { edit, notes } = fit(prefix, { text, path, offset: text.lastIndexOf("}"), indent: "  " });
  return { text: applyEdits(text, edit ? [edit] : []), notes: notes.join(" ") };
}

const withAll = (family: string, text: string, path?: string) =>
  CATALOG.filter(({ prefix }) => prefix.startsWith(family) && hasMethod(prefix)).reduce((before, { prefix }) => {
    const { text: after, notes } = insert(prefix, before, path);
    assert.match(notes, /No bug found in `\w+` on \d+ small inputs\.$/, prefix);
    return after;
  }, text);

const NODE = "class Node {\n  constructor(data) {\n    this.data = data;\n    this.next = null;\n  }\n}\n";
const listWith = (fields: string) => `${NODE}class List {\n  constructor() {\n    ${fields}\n  }\n}\n`;

const DOUBLY = `class Cell<T> {
  next?: Cell<T>;
  previous?: Cell<T>;
  constructor(readonly item: T) {}
}
class Chain<V> {
  first?: Cell<V>;
  last?: Cell<V>;
  length = 0;
}
`;

const TREE = `class Fork {
  left: Fork | null = null;
  right: Fork | null = null;
  parent: Fork | null = null;
  constructor(public key: number) {}
}
class Tree {
  root: Fork | null = null;
  count = 0;
}
`;

/** The classes are made at run time, so their shape is known only to each test. */
type Made = Record<string, any>; // eslint-disable-line @typescript-eslint/no-explicit-any

const at = (items: number[], index: number) => (index < items.length ? index : Infinity);
/** What each call should leave, given what was there. */
const EFFECTS: Record<string, (items: number[], n: number) => number[]> = {
  prepend: (items, n) => [n, ...items],
  append: (items, n) => [...items, n],
  insertBeforeLast: (items, n) => items.toSpliced(-1, 0, n),
  insertSorted: (items, n) => items.toSpliced([...items, Infinity].findIndex((item) => item > n), 0, n),
  removeFirst: (items) => items.slice(1),
  removeLast: (items) => items.slice(0, -1),
  removeAt: (items, n) => items.toSpliced(at(items, n), 1),
  remove: (items, n) => items.filter((_, index) => index !== items.indexOf(n)),
  removeAll: (items, n) => items.filter((item) => item !== n),
  removeDuplicates: (items) => [...new Set(items)],
  removeNthFromEnd: (items, n) => items.filter((_, index) => index !== items.length - n),
  reverse: (items) => items.toReversed(),
  partition: (items, n) => [...items.filter((item) => item < n), ...items.filter((item) => item >= n)],
};

function holdToEffects(List: Made, check: (list: Made, items: number[]) => void) {
  const tryOn = (items: number[], act: (list: Made) => unknown, expected: number[]) => {
    const list = new (List as new () => Made)();
    for (const item of items) list.append(item);
    act(list);
    assert.deepEqual(list.toArray(), expected, `${act} on [${items}]`);
    check(list, expected);
  };
  for (const items of [[], [1], [1, 1], [2, 1], [3, 1, 2], [1, 2, 2, 1]]) {
    for (const n of [0, 1, 2, 3, 4]) {
      for (const [name, effect] of Object.entries(EFFECTS)) tryOn(items, (list) => list[name](n), effect(items, n));
      if (n <= items.length) tryOn(items, (list) => list.insertAt(n, 9), items.toSpliced(n, 0, 9));
      if (items.includes(n))
        tryOn(items, (list) => list.insertAfter(list.find(n), 9), items.toSpliced(items.indexOf(n) + 1, 0, 9));
    }
  }
}

describe("a reference implementation inside a class", function () {
  this.timeout(300_000);

  it("is a method that uses the class's own head, tail and size", () => {
    const { text, notes } = insert("list-insert-tail", listWith("this.front = this.rear = null;\n    this.count = 0;"));
    assert.ok(
      text.endsWith(`    this.count = 0;
  }

  /**
   * Adds a value at the end. An empty list becomes one node.
   * O(1) time, O(1) space.
   */
  append(value) {
    const node = new Node(value);
    if (this.rear) this.rear.next = node;
    else this.front = node;
    this.rear = node;
    this.count++;
  }
}
`),
      text,
    );
    assert.match(notes, /^No bug found in `append` on \d+ small inputs\./);
  });

  it("is right in a list that has only a head", () => {
    const List = lastDeclaration(withAll("list", listWith("this.head = null;")), "javascript") as Made;
    holdToEffects(List, (list) => assert.deepEqual(Object.keys(list), ["head"]));
  });

  it("keeps the tail, the size and the back links of a typed list right, and compiles", () => {
    const text = withAll("list", DOUBLY, "/project/list.ts");
    assert.deepEqual(typeErrors({ "/list.ts": text }), []);
    holdToEffects(lastDeclaration(text, "typescript") as Made, (list, items) => {
      const backwards = [];
      for (let cell = list.last; cell; cell = cell.previous) backwards.push(cell.item);
      assert.deepEqual([backwards, list.length], [items.toReversed(), items.length]);
    });
  });

  it("keeps the size and the parents of a tree right, and compiles", () => {
    const text = withAll("bst", TREE, "/project/tree.ts");
    assert.deepEqual(typeErrors({ "/tree.ts": text }), []);
    const Tree = lastDeclaration(text, "typescript") as new () => Made;
    const isLinked = (node: Made | null, parent: Made | null): boolean =>
      !node || (node.parent === parent && isLinked(node.left, node) && isLinked(node.right, node));
    const keys = [4, 2, 8, 1, 3, 5, 9, 7, 6];
    for (const key of [...keys, 10]) {
      const tree = new Tree();
      for (const each of keys) tree.insert(each);
      assert.equal(tree.remove(key), keys.includes(key));
      const left = keys.filter((each) => each !== key).sort();
      assert.deepEqual([tree.inOrder(), tree.count, isLinked(tree.root, null)], [left, left.length, true]);
    }
  });

  it("uses private fields, and takes no name that the class has", () => {
    const own = `${NODE}class List {\n  #head = null;\n  #size = 0;\n  get size() { return this.#size; }\n  remove() {}\n}\n`;
    const { text, notes } = insert("list-delete-value", own);
    assert.match(text, /remove2\(value\) \{[^]*else this\.#head = cur\.next;\n {4}this\.#size--;/);
    assert.match(notes, /`remove` is taken, so the new one is `remove2`/);
  });

  it("takes a first node that the constructor was given for an item, and any other for a dummy", () => {
    const seeded = `${NODE}class List {\n  constructor(value) {\n    this.head = new Node(value);\n  }\n}\n`;
    assert.match(insert("list-reverse", seeded).text, /^ {2}reverse\(\) \{/m);
    const { text, notes } = insert("list-reverse", listWith("this.head = new Node(0);"));
    assert.match(text, /^function reverseList\(head\)/m);
    assert.equal(notes, "It is a function and not a method of `List`, because it has a dummy node.");
  });

  it("is no method where the class has more to keep up to date", () => {
    const cached = `${NODE}class List {
  head = null;
  tally = { nodes: 0 };
  prepend(data) {
    const node = new Node(data);
    node.next = this.head;
    this.head = node;
    this.tally.nodes++;
  }
  size() {
    return this.tally.nodes;
  }
}
`;
    const { text, notes } = insert("list-delete-head", cached);
    assert.match(notes, /not a method of `List`, because it also has to keep `tally` up to date/);
    assert.match(text, /^function deleteHead/m);
  });

  it("is no method if running it in the class shows a bug", () => {
    const descending = `class Tree {
  root = null;
  insert(val) {
    const node = { val, left: null, right: null };
    if (!this.root) return void (this.root = node);
    for (let cur = this.root; cur.val !== val; ) {
      const side = val > cur.val ? "left" : "right";
      cur = cur[side] ??= node;
    }
  }
  max() {
    let cur = this.root;
    while (cur?.left) cur = cur.left;
    return cur?.val;
  }
}
`;
    assert.match(insert("bst-delete", descending).notes, /because a method would go wrong there: .*remove\(/);
  });

  it("is a function outside a class, and inside the class of the nodes", () => {
    assert.match(insert("list-reverse", NODE).text, /^function reverseList/m);
    assert.match(insert("list-reverse", `${listWith("this.head = null;")}{}`).text, /^function reverseList/m);
  });
});
