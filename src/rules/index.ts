import { accidentalCycle } from "./accidental-cycle";
import { alwaysThrows } from "./always-throws";
import { brokenBackLink } from "./broken-back-link";
import { brokenContract } from "./broken-contract";
import { bstOrder } from "./bst-order";
import { eagerAllocation } from "./eager-allocation";
import { emptyAverage } from "./empty-average";
import { failedExample } from "./failed-example";
import { falsyValue } from "./falsy-value";
import { linearGrowth } from "./linear-growth";
import { lostNodes } from "./lost-nodes";
import { missingReturn } from "./missing-return";
import { nullCursor } from "./null-cursor";
import { nullHead } from "./null-head";
import { pointerOrder } from "./pointer-order";
import { recursionDepth } from "./recursion-depth";
import { resizeThrash } from "./resize-thrash";
import type { Rule } from "./rule";
import { silentOverflow } from "./silent-overflow";
import { sizeDrift } from "./size-drift";
import { skippedNode } from "./skipped-node";
import { stackUnderflow } from "./stack-underflow";
import { staleSlot } from "./stale-slot";
import { staleTail } from "./stale-tail";
import { stuckLoop } from "./stuck-loop";
import { unbalancedTree } from "./unbalanced-tree";
import { uncapturedReturn } from "./uncaptured-return";
import { uncheckedLeftovers } from "./unchecked-leftovers";
import { unsafeLookahead } from "./unsafe-lookahead";
import { zeroSeed } from "./zero-seed";

export const RULES: readonly Rule[] = [
  nullHead,
  unsafeLookahead,
  nullCursor,
  pointerOrder,
  lostNodes,
  accidentalCycle,
  staleTail,
  brokenBackLink,
  sizeDrift,
  stuckLoop,
  skippedNode,
  uncapturedReturn,
  missingReturn,
  bstOrder,
  unbalancedTree,
  alwaysThrows,
  stackUnderflow,
  silentOverflow,
  uncheckedLeftovers,
  zeroSeed,
  emptyAverage,
  falsyValue,
  brokenContract,
  failedExample,
  eagerAllocation,
  linearGrowth,
  resizeThrash,
  staleSlot,
  recursionDepth,
];

/** The order in which rules are asked about a case. A cause comes before its symptoms, and the catch-alls come last. */
export const BY_PRECEDENCE: readonly Rule[] = [
  failedExample,
  eagerAllocation,
  linearGrowth,
  resizeThrash,
  staleSlot,
  recursionDepth,
  alwaysThrows,
  unbalancedTree,
  uncheckedLeftovers,
  falsyValue,
  uncapturedReturn,
  missingReturn,
  zeroSeed,
  emptyAverage,
  stackUnderflow,
  silentOverflow,
  pointerOrder,
  nullHead,
  unsafeLookahead,
  nullCursor,
  stuckLoop,
  accidentalCycle,
  skippedNode,
  bstOrder,
  sizeDrift,
  lostNodes,
  staleTail,
  brokenBackLink,
  brokenContract,
];
