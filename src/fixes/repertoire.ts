import type { Fault } from "../findings/faults";
import { argOf } from "../runs/scenario";
import { holds } from "../source/syntax";
import { type Candidate, guess, idiom } from "./candidate";
import { Context, type Family } from "./context";
import { guardPop, refuseStrayCloser, requireEmptyStack } from "./families/algorithms";
import { addAssignment } from "./families/assignments";
import {
  askWhySearchEnded,
  skipStep,
  stopAtStart,
  strengthenLoop,
  strengthenTest,
  visitEveryNode,
} from "./families/conditions";
import { countHere, countOnlyChanges, countWhereMade } from "./families/counts";
import { addDummy } from "./families/dummy";
import { guardAbsent, guardEmpty, guardEmptyPeer, guardNotFound, guardShort, guardUse } from "./families/guards";
import { treatHeadAlike } from "./families/head-alike";
import {
  emptyOnLastNode,
  findTailAgain,
  makeFirstNode,
  moveEndInstead,
  moveOnlyThatEnd,
  moveRootInstead,
} from "./families/head-cases";
import { advanceCursor, attachRest, finishCarry, fixBound, stayAfterRemoval, walkWithCursor } from "./families/loops";
import {
  changeDirection,
  changeJump,
  changeNode,
  changeOperator,
  changeVariable,
  loosenCondition,
  removeStep,
  removeTest,
  repeatStep,
  shiftByOne,
  turnVerdictRound,
} from "./families/mutations";
import { mendSlip, renameField } from "./families/names";
import { addCondition } from "./families/narrowing";
import {
  captureAnyResult,
  captureResult,
  finishAfterLastItem,
  returnAnswer,
  returnNode,
  returnRecursion,
  stopAfterBranch,
} from "./families/results";
import { keepSlotFree, startAtFront, wrapIndex, wrapStep } from "./families/rings";
import { borrowCall, borrowStatement, handEdgeOver, mirrorBranch } from "./families/siblings";
import {
  growWhenFull,
  popInStep,
  pourOnlyWhenEmpty,
  refuseWhenFull,
  reorderCopy,
  storePerInstance,
  takeOtherEnd,
} from "./families/slots";
import {
  askWhichSide,
  copyPayload,
  descendToSuccessor,
  handBoundsOn,
  saveNewRoot,
  stopOnEqual,
  swapSides,
  takeHigherSide,
} from "./families/trees";
import { compareNodes, reseed, resetField, storePosition, testForNothing } from "./families/values";
import { clearSlot, doubleCapacity, makeNodeLate, shrinkAtQuarter } from "./families/waste";
import { caseOf } from "./habits";
import { Stream } from "./rounds";

/** Families of edits that are tried side by side. */
export interface Stage {
  streams(): Stream[];
  /** Each family gives at most one fix, and all are asked: these are the choices that the user gets. */
  readonly isChoice?: boolean;
}

/** Families that are alternatives to each other, and so make one choice. */
const either = (...families: Family[]): Family =>
  function* (context) {
    for (const family of families) yield* family(context);
  };

/** Only the first few candidates of a family. */
const likeliest = (family: Family, count: number): Family =>
  function* (context) {
    let left = count;
    for (const candidate of family(context)) {
      yield candidate;
      if (--left === 0) return;
    }
  };

const reorder: Family = ({ fault }) => {
  const reordering = fault.mendingReordering();
  // Another order also stops a crash by doing the step to another node, which must then be shown to be the right one.
  const fix = (fault.problem.kind === "crash" ? guess : idiom)("The old link is now read before it is overwritten.");
  return reordering ? [fix(reordering.title, reordering.edits)] : [];
};

/** The edits that each rule is known for. */
const CHOICES: Readonly<Record<string, readonly Family[]>> = {
  "null-head": [either(guardEmptyPeer, moveEndInstead, makeFirstNode, guardEmpty), addDummy],
  "unsafe-lookahead": [either(moveEndInstead, guardShort), strengthenLoop, addDummy],
  "null-cursor": [addDummy, either(moveEndInstead, guardShort), strengthenLoop],
  "always-throws": [mendSlip],
  "pointer-order": [reorder],
  "lost-nodes": [either(walkWithCursor, saveNewRoot)],
  "broken-contract": [saveNewRoot],
  "stale-tail": [guardEmptyPeer],
  "size-drift": [either(countOnlyChanges, guardEmpty, countHere)],
  "stuck-loop": [either(stopOnEqual, advanceCursor, stopAtStart)],
  "skipped-node": [either(visitEveryNode, repeatStep, treatHeadAlike), addDummy],
  "uncaptured-return": [captureResult],
  "missing-return": [either(returnRecursion, returnNode)],
  "bst-order": [either(swapSides, descendToSuccessor, askWhichSide)],
  "stack-underflow": [either(guardEmpty, guardPop)],
  "silent-overflow": [refuseWhenFull, growWhenFull],
  "unchecked-leftovers": [requireEmptyStack],
  "zero-seed": [reseed],
  "empty-average": [guardEmpty],
  "falsy-value": [testForNothing],
  "eager-allocation": [makeNodeLate],
  "linear-growth": [doubleCapacity],
  "resize-thrash": [shrinkAtQuarter],
  "stale-slot": [clearSlot],
};

const SLIPS = [
  changeOperator,
  repeatStep,
  shiftByOne,
  loosenCondition,
  changeDirection,
  changeNode,
  changeVariable,
  changeJump,
];
const FOR_CRASHES = [
  moveRootInstead,
  strengthenLoop,
  strengthenTest,
  makeFirstNode,
  treatHeadAlike,
  guardUse,
  skipStep,
];
/** Edits that fit few functions, and so cost nothing where they do not. */
const IDIOMS = [
  reorder,
  renameField,
  copyPayload,
  compareNodes,
  handBoundsOn,
  fixBound,
  stayAfterRemoval,
  visitEveryNode,
  guardNotFound,
  attachRest,
  askWhichSide,
  moveOnlyThatEnd,
  finishCarry,
  askWhySearchEnded,
  finishAfterLastItem,
  returnRecursion,
  returnAnswer,
  countWhereMade,
  removeTest,
  turnVerdictRound,
  takeHigherSide,
];
const FOR_SLOTS = [
  popInStep,
  wrapStep,
  wrapIndex,
  startAtFront,
  storePosition,
  keepSlotFree,
  takeOtherEnd,
  refuseStrayCloser,
  pourOnlyWhenEmpty,
  reorderCopy,
  storePerInstance,
];
/** Larger edits, each for a case that the code leaves out. */
const CASES = [
  emptyOnLastNode,
  makeFirstNode,
  treatHeadAlike,
  addDummy,
  descendToSuccessor,
  guardAbsent,
  guardPop,
  guardEmpty,
  countOnlyChanges,
  countHere,
  returnNode,
  resetField,
  removeStep,
];

/** How many candidates a family gives in a round: where the fault shows, and in the other functions that took part. */
const PER_ROUND = { own: 24, other: 8, all: 120 };
const MOST_OTHERS = 5;

/** What to try on a fault, the likeliest and the cheapest first. */
export function stagesFor(fault: Fault): Stage[] {
  const { rule, problem, run, at } = fault;
  const context = new Context(fault);
  // A function that changes nothing can only have given a wrong answer.
  const rankOf = ({ writes }: Context): number => Number(writes.length === 0 && problem.kind !== "answer");
  let known: Context[] | undefined;
  const own = (families: readonly Family[], size = PER_ROUND.own): Stream[] =>
    families.map((family) => new Stream(() => family(context), size));
  const others = (families: readonly Family[], size = PER_ROUND.other): Stream[] =>
    (known ??= context
      .others()
      .toSorted((a, b) => rankOf(a) - rankOf(b))
      .slice(0, MOST_OTHERS)).flatMap((other) => families.map((family) => new Stream(() => family(other), size)));
  const isCrash = problem.kind === "crash";
  // An index past the end has no answer, so the code should say so rather than make one up.
  const isPastEnd = isCrash && argOf(run.call, "index") && ["end", "beyond", "empty"].includes(caseOf(run));
  const isFit = (family: Family): boolean => !isPastEnd || family !== strengthenLoop;
  const choices = [...(isPastEnd ? [guardUse] : []), ...(CHOICES[rule.name] ?? [])].filter(isFit);
  const chosen = { streams: () => own(choices, PER_ROUND.all), isChoice: true };
  if (problem.kind === "waste") return [chosen];

  // A helper that trips on a call that has an answer may well have been handed the wrong thing.
  const suspectsCallers = isCrash && caseOf(run) === "ordinary" && !holds(run.call.operation.declaration, at);
  const forCrashes = isCrash ? FOR_CRASHES.filter(isFit) : [];
  // The other rotation, a missing one, or a missing update of a height. Any function on the way up may be the one.
  const forBalance = [changeDirection, borrowCall, borrowStatement].map((family) => likeliest(family, PER_ROUND.all));
  const small = [...FOR_SLOTS, ...IDIOMS, ...SLIPS, captureAnyResult, stopAfterBranch];
  const general = [borrowCall, ...CASES, mirrorBranch, handEdgeOver, borrowStatement, addCondition];
  // A missing assignment is the commonest fault of all, and there are many to try.
  const assignments = (): Stream[] => own([addAssignment], isCrash ? PER_ROUND.own : PER_ROUND.all / 2);
  return [
    ...(suspectsCallers ? [{ streams: () => others(SLIPS.map((family) => likeliest(family, PER_ROUND.other))) }] : []),
    // A ring whose index does not wrap only looks full.
    { streams: () => (rule.name === "silent-overflow" ? [...own([wrapStep]), ...others([wrapStep])] : []) },
    chosen,
    {
      streams: () =>
        rule.name === "unbalanced-tree" ? [...own(forBalance), ...others(forBalance, PER_ROUND.own)] : [],
    },
    { streams: () => own(forCrashes, PER_ROUND.all) },
    {
      streams: () => [
        ...own(small),
        ...assignments(),
        ...own(general),
        ...others([...choices, ...forCrashes, addAssignment, ...small, ...general]),
      ],
    },
  ];
}

/** Edits that are right but slower than what an author would write. */
export const lastResortsFor = (fault: Fault): Iterable<Candidate> => findTailAgain(new Context(fault));
