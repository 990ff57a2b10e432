// The packages that accuracy is measured on. They were chosen before the analyzer was run on them.
// Once a change to the analyzer is based on one of them, it no longer counts as unseen: put another in its place.
import type { Usage } from "./behaviour";

export interface Package extends Usage {
  readonly name: string;
  readonly version: string;
  /** The files that get slips and are checked. The first is the module that the calls are made on. */
  readonly files: readonly string[];
}

const LISTS: Package[] = [
  {
    name: "dbly-linked-list",
    version: "0.3.5",
    files: ["index.js", "lib/iterator.js", "lib/list-node.js"],
    make: "new m()",
    adds: ["s.insert(v)", "s.insertFirst(v)", "s.insertAt(i, v)", "s.insertBefore(k, v)", "s.insertAfter(k, v)"],
    others: [
      "s.remove()?.getData()",
      "s.removeFirst()?.getData()",
      "s.removeAt(i)?.getData()",
      "s.removeNode(k)?.getData()",
      "s.indexOf(k)",
      "s.contains(k)",
      "s.findAt(i).data",
      "each((f) => s.forEach((node) => f(node.getData()), true))",
      "s.clear()",
    ],
    view: "[s.toArray(), s.getSize(), s.isEmpty(), s.getHeadNode()?.getData(), s.getTailNode()?.getData()]",
  },
  {
    name: "@datastructures-js/linked-list",
    version: "6.1.4",
    files: ["src/linkedList.js", "src/linkedListNode.js"],
    make: "new m.LinkedList()",
    adds: ["s.insertFirst(v)", "s.insertLast(v)", "s.insertAt(i, v)"],
    others: [
      "s.removeFirst()?.getValue()",
      "s.removeLast()?.getValue()",
      "s.removeAt(i)?.getValue()",
      "s.removeEach((node) => node.getValue() === k)",
      "s.find((node) => node.getValue() === k)?.getValue()",
      "s.filter((node) => node.getValue() < k).count()",
      "s.clear()",
    ],
    view: "[each((f) => s.forEach((node) => f(node.getValue()))), s.count(), s.isEmpty(), s.head()?.getValue()]",
  },
  {
    name: "dequeue",
    version: "1.0.5",
    files: ["lib/dequeue.js"],
    make: "new m()",
    adds: ["s.push(v)", "s.unshift(v)"],
    others: ["s.pop()", "s.shift()", "i === 0 && s.empty()"],
    view: "[s.first(), s.last(), s.length]",
  },
];

const QUEUES_AND_STACKS: Package[] = [
  {
    name: "linked-queue",
    version: "1.0.3",
    files: ["index.js"],
    make: "new m()",
    adds: ["s.enqueue(v)", "s.enqueueAll([k, v])"],
    others: ["s.dequeue()", "each((f) => s.dequeueAll(f))", "s.clear()"],
    view: "[each((f) => s.forEach(f)), s.first(), s.last(), s.length, s.isEmpty()]",
  },
  {
    name: "fast-fifo",
    version: "1.3.2",
    files: ["index.js", "fixed-size.js"],
    make: "new m(2)",
    adds: ["s.push(v)"],
    others: ["s.shift()", "i === 0 && s.clear()"],
    view: "[s.peek(), s.length, s.isEmpty()]",
  },
  {
    name: "@blakeembrey/deque",
    version: "1.0.5",
    files: ["dist/index.js"],
    make: "new m.Deque()",
    adds: ["s.push(v)", "s.pushLeft(v)", "s.insert(k % (s.size + 1), v)", "s.extend([k, v])", "s.extendLeft([k, v])"],
    others: [
      "s.pop()",
      "s.popLeft()",
      "s.peek(i)",
      "s.delete(i)",
      "s.indexOf(k)",
      "s.has(k)",
      "s.reverse()",
      "s.rotate(i - 1)",
      "s.clear()",
    ],
    view: "[[...s], s.size]",
  },
  {
    name: "@datastructures-js/stack",
    version: "3.1.6",
    files: ["src/stack.js"],
    make: "new m.Stack()",
    adds: ["s.push(v)"],
    others: ["s.pop()", "s.clone().toArray()", "i === 0 && s.clear()"],
    view: "[s.toArray(), s.peek(), s.size(), s.isEmpty()]",
  },
];

const CACHES: Package[] = [
  {
    name: "lru",
    version: "3.1.0",
    files: ["index.js"],
    make: "new m(1 + i)",
    adds: ["s.set(k % 6, v)"],
    others: ["s.get(k % 6)", "s.peek(k % 6)", "s.remove(k % 6)", "i === 0 && s.clear()"],
    view: "[s.keys, s.length]",
  },
  {
    name: "lru-cache-node",
    version: "1.0.1",
    files: ["src/index.js"],
    make: "new m(2 + i)",
    adds: ["s.set(k % 6, v)"],
    others: ["s.get(k % 6)", "s.peek(k % 6)", "s.contains(k % 6) && s.delete(k % 6)", "i === 0 && s.reset()"],
    view: "[s.toArray().map(({ key, value }) => [key, value]), s.getSize()]",
  },
];

const TREES: Package[] = [
  {
    name: "@foxglove/avl",
    version: "1.0.0",
    files: ["dist/AVLTree.js", "dist/AVLNode.js"],
    make: "new m.AVLTree()",
    adds: ["s.set(k, v)"],
    others: [
      "s.delete(k)",
      "s.shift()",
      "s.pop()",
      "s.get(k)",
      "s.has(k)",
      "s.findLessThan(k)",
      "s.findLessThanOrEqual(k)",
      "s.findGreaterThan(k)",
      "s.findGreaterThanOrEqual(k)",
      "each((f) => s.range(k, k + i, f))",
      "i === 0 && s.clear()",
    ],
    view: "[[...s.entries()], s.size, s.minKey(), s.maxKey()]",
  },
  {
    name: "functional-red-black-tree",
    version: "1.0.1",
    files: ["rbtree.js"],
    make: "m()",
    adds: ["s = s.insert(k, v)"],
    others: [
      "s = s.remove(k)",
      "s.get(k)",
      "s.at(i).key",
      "s.find(k).index",
      "s.ge(k).key",
      "s.gt(k).key",
      "s.le(k).key",
      "s.lt(k).key",
      "each((f) => s.forEach(f, k, k + i))",
    ],
    view: "[s.keys, s.values, s.length, s.begin.key, s.end.key]",
  },
  {
    name: "flo-ll-rb-tree",
    version: "0.3.3",
    files: ["node/tree.js"],
    make: "new m.LlRbTree((a, b) => a - b, false)",
    adds: ["s.insert(k)"],
    others: [
      "s.remove(k)",
      "s.find(k)?.datum",
      "s.findBounds(k).map((node) => node?.datum)",
      "s.findBoundsExcl(k).map((node) => node?.datum)",
    ],
    view: "[s.toArrayInOrder(), s.isEmpty(), s.min(), s.max()]",
  },
];

export const PACKAGES: readonly Package[] = [...LISTS, ...QUEUES_AND_STACKS, ...CACHES, ...TREES];
