/** The implementations that change a structure, as methods that keep a class's tail, size and back links right. */

/** What the class and its nodes have, apart from a head. */
export interface Features {
  readonly tail: boolean;
  readonly size: boolean;
  /** A link to the previous node, or to the parent. */
  readonly back: boolean;
}

/**
 * It is written in the library's terms, with `this.head`, `this.tail`, `this.size` and a `prev` link, also for a tree.
 * `signature` and `body` are TypeScript, in which each type stands between « and ».
 */
export interface Method {
  readonly name: string;
  readonly doc: readonly string[];
  readonly signature: string;
  readonly body: readonly (string | false)[];
}

const LINEAR = "O(n) time, O(1) space.";
const CONSTANT = "O(1) time, O(1) space.";
const BY_HEIGHT = "O(h) time, O(1) space, for height h.";
const NO_PREVIOUS = "let before«: ListNode<T> | null» = null;";

const inner = (lines: Method["body"]): Method["body"] => lines.map((line) => line && `  ${line}`);

/** Moves `cur` on while the condition holds, with `before` one node behind it. */
const walk = (condition: string, counts = false): string[] => [
  NO_PREVIOUS,
  "let cur = this.head;",
  ...(counts ? ["let at = 0;"] : []),
  `while (${condition}) {`,
  "  before = cur;",
  "  cur = cur.next;",
  ...(counts ? ["  at++;"] : []),
  "}",
];

/** Puts a new node between `before` and `cur`, either of which may be null. */
const link = ({ tail, size, back }: Features): Method["body"] => [
  "const node = new ListNode«<T>»(value);",
  "node.next = cur;",
  back && "node.prev = before;",
  "if (before) before.next = node;",
  "else this.head = node;",
  back && "if (cur) cur.prev = node;",
  tail && "if (!cur) this.tail = node;",
  size && "this.size++;",
];

/** Takes out `cur`, which follows `before`. */
const unlink = ({ tail, size, back }: Features): Method["body"] => [
  "if (before) before.next = cur.next;",
  "else this.head = cur.next;",
  back && "if (cur.next) cur.next.prev = before;",
  tail && "if (!cur.next) this.tail = before;",
  size && "this.size--;",
];

const unlinkEach = (condition: string, kept: string[], has: Features): Method["body"] => [
  NO_PREVIOUS,
  "for (let cur = this.head; cur; cur = cur.next) {",
  `  if (${condition}) {`,
  ...inner(inner(unlink(has))),
  "  } else {",
  ...inner(inner([...kept, "before = cur;"])),
  "  }",
  "}",
];

const descend = (condition: string, first: string[] = []): string[] => [
  "let parent«: TreeNode<T> | null» = null;",
  "let cur = this.head;",
  `while (${condition}) {`,
  ...first,
  "  parent = cur;",
  "  cur = value < cur.val ? cur.left : cur.right;",
  "}",
];

const attach = ({ size, back }: Features): Method["body"] => [
  "const node = new TreeNode«<T>»(value);",
  back && "node.prev = parent;",
  "if (!parent) this.head = node;",
  "else if (value < parent.val) parent.left = node;",
  "else parent.right = node;",
  size && "this.size++;",
];

const insertUnique = (has: Features): Method => ({
  name: "insert",
  doc: ["Adds a value unless it is there already, and tells whether it did.", BY_HEIGHT],
  signature: "(value«: T»)«: boolean»",
  body: [...descend("cur", ["  if (value === cur.val) return false;"]), ...attach(has), "return true;"],
});

export const WRITTEN: Readonly<Record<string, (has: Features) => Method>> = {
  "list-insert-head": ({ tail, size, back }) => ({
    name: "prepend",
    doc: ["Adds a value at the front. An empty list becomes one node.", CONSTANT],
    signature: "(value«: T»)«: void»",
    body: [
      "const node = new ListNode«<T>»(value);",
      "node.next = this.head;",
      back && "if (this.head) this.head.prev = node;",
      tail && "if (!this.head) this.tail = node;",
      "this.head = node;",
      size && "this.size++;",
    ],
  }),
  "list-insert-tail": ({ tail, size, back }) => {
    const last = tail ? "this.tail" : "last";
    return {
      name: "append",
      doc: ["Adds a value at the end. An empty list becomes one node.", tail ? CONSTANT : LINEAR],
      signature: "(value«: T»)«: void»",
      body: [
        "const node = new ListNode«<T>»(value);",
        ...(tail ? [] : ["let last = this.head;", "while (last?.next) last = last.next;"]),
        back && `node.prev = ${last};`,
        `if (${last}) ${last}.next = node;`,
        "else this.head = node;",
        tail && "this.tail = node;",
        size && "this.size++;",
      ],
    };
  },
  "list-insert-at": (has) => ({
    name: "insertAt",
    doc: ["Adds a value at an index from 0 to the length. Any other index throws.", LINEAR],
    signature: "(index«: number», value«: T»)«: void»",
    body: [
      ...walk("cur && at !== index", true),
      "if (at !== index) throw new RangeError(`Index ${index} is out of range`);",
      ...link(has),
    ],
  }),
  "list-insert-after": ({ tail, size, back }) => ({
    name: "insertAfter",
    doc: ["Adds a value after a node of this list, and returns the new node. The list must not be empty.", CONSTANT],
    signature: "(node«: ListNode<T>», value«: T»)«: ListNode<T>»",
    body: [
      "const added = new ListNode«<T>»(value);",
      "added.next = node.next;",
      back && "added.prev = node;",
      back && "if (node.next) node.next.prev = added;",
      tail && "if (!node.next) this.tail = added;",
      "node.next = added;",
      size && "this.size++;",
      "return added;",
    ],
  }),
  "list-insert-sorted": (has) => ({
    name: "insertSorted",
    doc: ["Adds a value to a sorted list, after any equal ones. An empty list becomes one node.", LINEAR],
    signature: "(value«: T»)«: void»",
    body: [...walk("cur && cur.val <= value"), ...link(has)],
  }),
  "list-insert-before-last": (has) => ({
    name: "insertBeforeLast",
    doc: ["Adds a value before the last node. An empty list becomes one node.", LINEAR],
    signature: "(value«: T»)«: void»",
    body: [...walk("cur?.next"), ...link(has)],
  }),
  "list-delete-head": ({ tail, size, back }) => ({
    name: "removeFirst",
    doc: ["Removes the first node and returns its value. An empty list gives undefined.", CONSTANT],
    signature: "()«: T | undefined»",
    body: [
      "const node = this.head;",
      "if (!node) return undefined;",
      "this.head = node.next;",
      back && "if (this.head) this.head.prev = null;",
      tail && "if (!this.head) this.tail = null;",
      size && "this.size--;",
      "return node.val;",
    ],
  }),
  "list-delete-tail": ({ tail, size, back }) => ({
    name: "removeLast",
    doc: [
      "Removes the last node and returns its value. An empty list gives undefined.",
      tail && back ? CONSTANT : LINEAR,
    ],
    signature: "()«: T | undefined»",
    body: [
      ...(tail && back ? ["const cur = this.tail;"] : walk("cur?.next")),
      "if (!cur) return undefined;",
      tail && back && "const before = cur.prev;",
      "if (before) before.next = null;",
      "else this.head = null;",
      tail && "this.tail = before;",
      size && "this.size--;",
      "return cur.val;",
    ],
  }),
  "list-delete-at": (has) => ({
    name: "removeAt",
    doc: ["Removes the node at an index, from 0, and returns its value. A bad index gives undefined.", LINEAR],
    signature: "(index«: number»)«: T | undefined»",
    body: [...walk("cur && at !== index", true), "if (!cur) return undefined;", ...unlink(has), "return cur.val;"],
  }),
  "list-delete-value": (has) => ({
    name: "remove",
    doc: ["Removes the first node that holds the value, and tells whether there was one.", LINEAR],
    signature: "(value«: T»)«: boolean»",
    body: [...walk("cur && cur.val !== value"), "if (!cur) return false;", ...unlink(has), "return true;"],
  }),
  "list-delete-all": (has) => ({
    name: "removeAll",
    doc: ["Removes every node that holds the value. An empty list stays empty.", LINEAR],
    signature: "(value«: T»)«: void»",
    body: unlinkEach("cur.val === value", [], has),
  }),
  "list-remove-duplicates": (has) => ({
    name: "removeDuplicates",
    doc: ["Keeps the first node of each value, sorted or not. An empty list stays empty.", "O(n) time, O(n) space."],
    signature: "()«: void»",
    body: ["const seen = new Set«<T>»();", ...unlinkEach("seen.has(cur.val)", ["seen.add(cur.val);"], has)],
  }),
  "list-delete-nth-from-end": (has) => ({
    name: "removeNthFromEnd",
    doc: [
      "Removes the nth node from the end, where 1 is the last, and returns its value.",
      "An n out of range gives undefined.",
      LINEAR,
    ],
    signature: "(n«: number»)«: T | undefined»",
    body: [
      "let lead = this.head;",
      "for (let i = 0; i !== n; i++) {",
      "  if (!lead) return undefined;",
      "  lead = lead.next;",
      "}",
      ...walk("lead && cur").toSpliced(-1, 0, "  lead = lead.next;"),
      "if (!cur) return undefined;",
      ...unlink(has),
      "return cur.val;",
    ],
  }),
  "list-reverse": ({ tail, back }) => ({
    name: "reverse",
    doc: ["Reverses the list in place. An empty list stays empty.", LINEAR],
    signature: "()«: void»",
    body: [
      NO_PREVIOUS,
      "let cur = this.head;",
      tail && "this.tail = cur;",
      "while (cur) {",
      "  const after«: ListNode<T> | null» = cur.next;",
      "  cur.next = before;",
      back && "  cur.prev = after;",
      "  before = cur;",
      "  cur = after;",
      "}",
      "this.head = before;",
    ],
  }),
  "list-partition": ({ tail, back }) => ({
    name: "partition",
    doc: [
      "Moves the values below the pivot before the rest, and keeps the order within both parts.",
      "O(n) time, O(n) space.",
    ],
    signature: "(pivot«: T»)«: void»",
    body: [
      "const low«: ListNode<T>[]» = [];",
      "const high«: ListNode<T>[]» = [];",
      "for (let cur = this.head; cur; cur = cur.next) (cur.val < pivot ? low : high).push(cur);",
      NO_PREVIOUS,
      "for (const node of [...low, ...high]) {",
      "  node.next = null;",
      back && "  node.prev = before;",
      "  if (before) before.next = node;",
      "  else this.head = node;",
      "  before = node;",
      "}",
      tail && "this.tail = before;",
    ],
  }),
  "bst-insert": insertUnique,
  "bst-insert-iterative": insertUnique,
  "bst-duplicates-skip": insertUnique,
  "bst-duplicates-right": (has) => ({
    name: "insert",
    doc: ["Adds a value, to the right of any equal one. An empty tree becomes one node.", BY_HEIGHT],
    signature: "(value«: T»)«: void»",
    body: [...descend("cur"), ...attach(has)],
  }),
  "bst-delete": ({ size, back }) => ({
    name: "remove",
    doc: [
      "Removes one node that holds the value, and tells whether there was one.",
      "A node with two children is replaced by the next larger one.",
      BY_HEIGHT,
    ],
    signature: "(value«: T»)«: boolean»",
    body: [
      ...descend("cur && cur.val !== value"),
      "if (!cur) return false;",
      "let heir = cur.left ?? cur.right;",
      "if (cur.left && cur.right) {",
      "  let above = cur;",
      "  heir = cur.right;",
      "  while (heir.left) {",
      "    above = heir;",
      "    heir = heir.left;",
      "  }",
      "  if (above !== cur) {",
      "    above.left = heir.right;",
      back && "    if (heir.right) heir.right.prev = above;",
      "    heir.right = cur.right;",
      back && "    cur.right.prev = heir;",
      "  }",
      "  heir.left = cur.left;",
      back && "  cur.left.prev = heir;",
      "}",
      back && "if (heir) heir.prev = parent;",
      "if (!parent) this.head = heir;",
      "else if (parent.left === cur) parent.left = heir;",
      "else parent.right = heir;",
      size && "this.size--;",
      "return true;",
    ],
  }),
  // The library's function calls itself with a subtree, which a method that starts at the root cannot.
  "bst-height": () => ({
    name: "height",
    doc: [
      "Counts the nodes on the longest path down from the root. An empty tree gives 0.",
      "O(n) time, O(h) space, for height h.",
    ],
    signature: "()«: number»",
    body: [
      "const heightOf = (node«: TreeNode<T> | null»)«: number» =>",
      "  node ? 1 + Math.max(heightOf(node.left), heightOf(node.right)) : 0;",
      "return heightOf(this.head);",
    ],
  }),
};
