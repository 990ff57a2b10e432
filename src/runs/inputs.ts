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

/** A balanced tree of the keys `from` to `to`, each of whose roots is the lower or the upper middle. */
function halving(from: number, to: number, middleOf: (half: number) => number): Branch | null {
  const middle = middleOf((from + to) / 2);
  if (from > to) return null;
  return branch(middle * KEY_STEP, halving(from, middle - 1, middleOf), halving(middle + 1, to, middleOf));
}

/** Inputs beyond those on which faults are looked for. */
export const LARGER = {
  lists: [
    [1, 2, 3, 4, 5, 6],
    [5, 1, 7, 3, 6, 2, 4],
    [1, 2, 2, 2, 3, 4, 4, 5],
    [1, 2, 3, 4, 3, 2, 1],
    [1, 2, 3, 5, 2, 1],
    [1, 2, 3, 4, 5, 6, 7, 8, 9],
  ],
  trees: [halving(1, 8, Math.floor), halving(1, 9, Math.ceil), halving(1, 12, Math.floor)],
} as const;

/** Trees whose keys are out of order: at a child, and only further down. */
const DISORDERED_TREES: readonly Branch[] = [
  branch(10, branch(20)),
  branch(20, null, branch(10)),
  branch(20, branch(10, null, branch(30))),
  branch(20, null, branch(30, branch(10))),
  branch(0, null, branch(-10)),
  branch(0, branch(10)),
];

export const mirrored = (tree: Branch | null): Branch | null =>
  tree && branch(tree.item, mirrored(tree.right), mirrored(tree.left));

/** The usual mistakes of a check show only here: a key out of order further down, and a root that is in balance above sides that are not. */
export const TREES_TO_CHECK: readonly Branch[] = [
  ...DISORDERED_TREES,
  branch(40, branch(20, branch(10), branch(50)), branch(60)),
  branch(40, branch(30, branch(20, branch(10))), branch(50, null, branch(60, null, branch(70)))),
  branch(40, branch(30, branch(20, branch(10))), branch(50, null, branch(60))),
];

/** Lists that are a palindrome only at their ends, or only inside. */
export const NEAR_PALINDROMES: readonly (readonly Item[])[] = [
  [1, 2, 3, 1],
  [1, 2, 2, 3],
  [1, 2, 2, 1],
];
