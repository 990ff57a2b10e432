import type { Item } from "./items";
import { heightOf } from "./nodes";
import type { Branch } from "./scenario";

/** Every list of up to four nodes that tells something new: distinct, equal, out of order, zero and negative values. */
export const LISTS: readonly (readonly Item[])[] = [
  [],
  [1],
  [1, 2],
  [1, 2, 3],
  [1, 2, 3, 4],
  [3, 1],
  [2, 2],
  [5, 9, 7],
  [3, 2, 1],
  [1, 1, 2],
  [1, 2, 2],
  [1, 2, 1],
  [2, 2, 2],
  [4, 1, 3, 2],
  [1, 1, 2, 2],
  [2, 4, 6, 8],
  [0],
  [0, 1],
  [1, 0],
  [1, 0, 2],
  [-1],
  [-5, -3],
  [1, 2, 3, 4, 5],
];

/** Pairs of sorted lists: either may be empty, longer, or run out first. */
export const PAIRS: readonly (readonly [readonly Item[], readonly Item[]])[] = [
  [[], []],
  [[1], []],
  [[], [1]],
  [[1], [2]],
  [[2], [1]],
  [[1], [1]],
  [[1, 2], []],
  [[], [1, 2]],
  [[1, 3], [2]],
  [[2], [1, 3]],
  [[1, 2], [3]],
  [[3], [1, 2]],
  [[1], [2, 3]],
  [[2, 3], [1]],
  [
    [1, 3],
    [2, 4],
  ],
  [
    [1, 4],
    [2, 3],
  ],
  [
    [1, 2],
    [1, 2],
  ],
  [
    [1, 2, 3],
    [4, 5, 6],
  ],
  [
    [2, 4, 6],
    [1, 3, 5],
  ],
  [[9, 9], [9]],
];

/** Faults in the deletion of a node with two children first show at five nodes. */
const LARGEST_TREE = 5;
const KEY_STEP = 10;

function shapes(from: number, count: number): (Branch | null)[] {
  if (count === 0) return [null];
  return Array.from({ length: count }, (_, smaller) =>
    shapes(from, smaller).flatMap((left) =>
      shapes(from + smaller + 1, count - smaller - 1).map((right) => ({
        item: (from + smaller) * KEY_STEP,
        left,
        right,
      })),
    ),
  ).flat();
}

export const branch = (item: Item, left: Branch | null = null, right: Branch | null = null): Branch => ({
  item,
  left,
  right,
});

/** Every search tree of up to five nodes, smallest first, and then a few with zero and negative keys. */
export const TREES: readonly (Branch | null)[] = [
  ...Array.from({ length: LARGEST_TREE + 1 }, (_, count) => shapes(1, count)).flat(),
  branch(0),
  branch(0, null, branch(10)),
  branch(10, branch(0)),
  branch(-10),
  branch(-10, branch(-20)),
];

const isBalanced = (tree: Branch | null): boolean =>
  !tree ||
  (Math.abs(heightOf(tree.left) - heightOf(tree.right)) <= 1 && isBalanced(tree.left) && isBalanced(tree.right));

/** There are few of these, and a rotation first moves an inner subtree at six nodes. */
export const BALANCED_TREES = Array.from({ length: LARGEST_TREE + 3 }, (_, count) =>
  shapes(1, count).filter(isBalanced),
).flat();

/** Trees whose keys are out of order: at a child, and only further down. */
export const DISORDERED_TREES: readonly Branch[] = [
  branch(10, branch(20)),
  branch(20, null, branch(10)),
  branch(20, branch(10, null, branch(30))),
  branch(20, null, branch(30, branch(10))),
  branch(0, null, branch(-10)),
  branch(0, branch(10)),
];

export const mirrored = (tree: Branch | null): Branch | null =>
  tree && branch(tree.item, mirrored(tree.right), mirrored(tree.left));
