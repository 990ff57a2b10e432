import type { Fault } from "../findings/faults";
import { argOf } from "../runs/scenario";
import type { Family } from "./context";
import { guardPop, refuseStrayCloser, requireEmptyStack } from "./families/algorithms";
import { setBackLink } from "./families/back-links";
import { askWhySearchEnded, skipStep, strengthenLoop, strengthenTest, visitEveryNode } from "./families/conditions";
import { countHere, countOnlyChanges, countWhereMade } from "./families/counts";
import { addDummy } from "./families/dummy";
import { guardAbsent, guardEmpty, guardEmptyPeer, guardNotFound, guardShort, guardUse } from "./families/guards";
import { treatHeadAlike } from "./families/head-alike";
import { emptyOnLastNode, makeFirstNode, moveEndInstead, moveHead } from "./families/head-cases";
import { endChain, linkIn, walkWithCursor } from "./families/links";
import {
  advanceCursor,
  attachRest,
  finishCarry,
  fixBound,
  keepUp,
  stayAfterRemoval,
  stepInCountedLoop,
} from "./families/loops";
import {
  changeArgument,
  changeDirection,
  changeNode,
  changeOperator,
  linkInsteadOfClearing,
  loosenCondition,
  removeStep,
  repeatStep,
  shiftByOne,
} from "./families/mutations";
import {
  captureAnyResult,
  captureResult,
  finishAfterLastItem,
  returnNode,
  returnRecursion,
  stopAfterBranch,
} from "./families/results";
import { keepSlotFree, startAtFront, wrapIndex, wrapStep } from "./families/rings";
import {
  growWhenFull,
  popInStep,
  pourOnlyWhenEmpty,
  refuseWhenFull,
  reorderCopy,
  storePerInstance,
  takeOtherEnd,
} from "./families/slots";
import { moveOnlyThatEnd, updateTail } from "./families/tail";
import { askWhichSide, copyPayload, descendToSuccessor, handBoundsOn, stopOnEqual } from "./families/trees";
import { borrowUpkeep } from "./families/upkeep";
import { compareNodes, reseed, resetField, testForNothing } from "./families/values";
import { clearSlot, doubleCapacity, makeNodeLate, shrinkAtQuarter } from "./families/waste";

/** Which families of edits are tried on a fault, and in which order. */
export interface Repertoire {
  /** Each gives at most one fix, and all are asked: these are the choices that the user gets. */
  readonly choices: readonly Family[];
  /** Asked in turn while there is no flawless fix. */
  readonly reserves: readonly Family[];
}

/** Families that are alternatives to each other, and so make one choice. */
const either = (...families: Family[]): Family =>
  function* (context) {
    for (const family of families) yield* family(context);
  };

const reorder: Family = ({ fault }) => {
  const reordering = fault.mendingReordering();
  return reordering ? [{ title: reordering.title, edits: reordering.edits }] : [];
};

const SLIPS = [changeOperator, repeatStep, shiftByOne, loosenCondition, changeDirection, changeNode];
/** Edits that fit few functions, and so cost nothing where they do not. */
const IDIOMS = [
  stayAfterRemoval,
  stepInCountedLoop,
  moveHead,
  visitEveryNode,
  guardNotFound,
  keepUp,
  attachRest,
  captureAnyResult,
  emptyOnLastNode,
  askWhichSide,
  moveOnlyThatEnd,
  finishCarry,
  askWhySearchEnded,
  finishAfterLastItem,
];
const FOR_CRASHES = [treatHeadAlike, guardUse, strengthenTest, skipStep, emptyOnLastNode, keepUp, ...SLIPS];
const FOR_SLOTS = [
  popInStep,
  wrapStep,
  wrapIndex,
  startAtFront,
  keepSlotFree,
  takeOtherEnd,
  refuseStrayCloser,
  pourOnlyWhenEmpty,
  reorderCopy,
  storePerInstance,
];

const REPERTOIRES: Readonly<Record<string, Repertoire>> = {
  "null-head": {
    choices: [either(guardEmptyPeer, moveEndInstead, makeFirstNode, guardEmpty), addDummy],
    reserves: [strengthenLoop, strengthenTest, ...FOR_CRASHES],
  },
  "unsafe-lookahead": {
    choices: [either(moveEndInstead, guardShort), strengthenLoop, addDummy],
    reserves: [strengthenTest, ...FOR_CRASHES],
  },
  "null-cursor": {
    choices: [addDummy, either(moveEndInstead, guardShort), strengthenLoop],
    reserves: [makeFirstNode, ...FOR_CRASHES],
  },
  "pointer-order": { choices: [reorder], reserves: [changeNode, linkIn, endChain, stopAfterBranch, ...SLIPS] },
  "lost-nodes": {
    choices: [either(walkWithCursor, linkInsteadOfClearing, keepUp, linkIn)],
    reserves: [
      reorder,
      ...IDIOMS,
      ...SLIPS,
      returnNode,
      makeFirstNode,
      stopAfterBranch,
      updateTail,
      treatHeadAlike,
      addDummy,
      descendToSuccessor,
      changeArgument,
      removeStep,
    ],
  },
  "accidental-cycle": { choices: [endChain], reserves: [reorder, ...IDIOMS, stopAfterBranch, ...SLIPS, removeStep] },
  "stale-tail": {
    choices: [either(guardEmptyPeer, linkInsteadOfClearing, updateTail)],
    reserves: [endChain, linkIn, ...IDIOMS, ...SLIPS, removeStep],
  },
  "broken-back-link": { choices: [setBackLink], reserves: [...SLIPS, linkIn, endChain, removeStep] },
  "size-drift": {
    choices: [either(countOnlyChanges, guardEmpty, countHere)],
    reserves: [
      resetField,
      stopAfterBranch,
      guardAbsent,
      countWhereMade,
      borrowUpkeep,
      ...IDIOMS,
      ...SLIPS,
      linkIn,
      endChain,
    ],
  },
  "stuck-loop": { choices: [either(stopOnEqual, advanceCursor)], reserves: [...SLIPS, endChain, stopAfterBranch] },
  "skipped-node": {
    choices: [either(visitEveryNode, repeatStep, treatHeadAlike), addDummy],
    reserves: [...IDIOMS, ...SLIPS, linkIn],
  },
  "uncaptured-return": { choices: [captureResult], reserves: [captureAnyResult] },
  "missing-return": { choices: [either(returnRecursion, returnNode)], reserves: [] },
  "bst-order": { choices: [either(descendToSuccessor, askWhichSide)], reserves: [...SLIPS, changeArgument] },
  "stack-underflow": { choices: [either(guardEmpty, guardPop)], reserves: [countOnlyChanges, guardUse, ...SLIPS] },
  "silent-overflow": {
    choices: [refuseWhenFull, growWhenFull],
    reserves: [wrapStep, wrapIndex, shiftByOne, changeOperator],
  },
  "unchecked-leftovers": { choices: [requireEmptyStack], reserves: [] },
  "zero-seed": { choices: [reseed], reserves: [] },
  "empty-average": { choices: [guardEmpty], reserves: [] },
  "falsy-value": { choices: [testForNothing], reserves: [] },
  "broken-contract": {
    choices: [],
    reserves: [
      copyPayload,
      compareNodes,
      handBoundsOn,
      fixBound,
      ...FOR_SLOTS,
      ...IDIOMS,
      borrowUpkeep,
      returnRecursion,
      ...SLIPS,
      changeArgument,
      treatHeadAlike,
      addDummy,
      stopAfterBranch,
      resetField,
      linkIn,
      endChain,
      updateTail,
      countHere,
      descendToSuccessor,
      guardPop,
      guardEmpty,
      removeStep,
    ],
  },
  "eager-allocation": { choices: [makeNodeLate], reserves: [] },
  "linear-growth": { choices: [doubleCapacity], reserves: [] },
  "resize-thrash": { choices: [shrinkAtQuarter], reserves: [] },
  "stale-slot": { choices: [clearSlot], reserves: [] },
};

export function repertoireFor({ rule, problem, run }: Fault): Repertoire {
  const { choices, reserves } = REPERTOIRES[rule.name] ?? { choices: [], reserves: [] };
  const index = argOf(run.call, "index");
  // An index past the end has no answer, so the code should say so rather than make one up.
  const isPastEnd =
    problem.kind === "crash" &&
    index !== undefined &&
    index.value > run.before.items.length - Number(run.call.operation.intent.verb !== "add");
  return { choices: isPastEnd ? [guardUse, ...choices] : choices, reserves };
}
