/** Why the input of a suspicion is not legal, or its outcome is not owed. The gate asks, and no judge has reasons of its own. */

import { ts } from "ts-morph";
import { showsSpareNodes } from "../contracts/spare-room";
import type { Want } from "../contracts/wants";
import { admitsEnd, comparesByOrder, isTestedForNothing, mayPrint, writesField } from "../hints/code";
import { isAddOrRemove, isQuery } from "../hints/intent";
import { namesItsJob } from "../hints/meanings";
import { isNodeName } from "../hints/names";
import { isBalancing, isRotation, namesASide, speaksOfANeighbour, speaksOfCycles } from "../hints/traits";
import { wantsAnObject } from "../hints/types";
import { callersOf } from "../hints/visibility";
import { isOrdinary } from "../runs/edges";
import { sameItems } from "../runs/items";
import { argOf, type Breach, type Call, newItemOf, type Run, targetOf } from "../runs/scenario";
import { isNumeral, numbersIn } from "../source/lexicon";
import { descendants, isAssignment, lastName, pathText } from "../source/syntax";
import type { Origin } from "./blame/origin";
import { constraintsOn } from "./constraints";
import type { Suspicion } from "./failure";

export function objectionTo(suspicion: Suspicion, runs: readonly Run[]): string | undefined {
  const { run, problem, clues } = suspicion;
  if (problem.kind === "example") return undefined;
  if (constraintsOn(run) === "outside") return "the constraints of its problem rule the input out";
  if (run.subject.standing?.kind === "borrowed" && !isOwedOnBorrowedNodes(suspicion))
    return `it works on borrowed nodes: ${run.subject.standing.because}`;
  // Links must hold whatever the items are. Everything else may be computed from them.
  const isAboutLinks =
    problem.kind === "breach" && problem.breach.invariant !== "size" && problem.breach.invariant !== "order";
  if (clues.lacksField && !isAboutLinks) return "it reads a field that the made-up items lack";
  if (run.calls.some(givesZeroForAnObject)) return "the type of its items rules out 0 and the empty string";
  if (problem.kind !== "answer" && problem.kind !== "slip" && takesUnrelatedNodes(run.call))
    return "its two nodes may have to stand in a relation that nothing states";
  if ((problem.kind === "crash" || problem.kind === "contents") && servesAnotherClass(run))
    return "it is handed nodes only by the class that it is a part of";
  if (
    suspicion.basis === "repair" &&
    problem.kind === "answer" &&
    run.answer.kind === "nothing" &&
    mayPrint(run.call.operation.declaration)
  )
    return "it prints what it finds";
  if (problem.kind === "answer" && namesInWords(run, problem.want))
    return "it answers with a sentence that names the right item";
  if (
    suspicion.basis === "conservation" &&
    run.subject.kind === "function" &&
    argOf(run.call, "payload") &&
    !run.subject.form?.payload
  )
    return "it has a further parameter that nothing explains";
  if (problem.kind === "contents" && run.before.items.length > (run.capacity ?? Infinity) && !newItemOf(run.call))
    return "it holds more than its capacity, and so may let items go";
  if (
    problem.kind !== "crash" &&
    problem.kind !== "answer" &&
    argOf(run.call, "self") &&
    (run.answer.kind === "node" || run.answer.kind === "other") &&
    newItemOf(run.call) === undefined &&
    run.call.operation.intent.verb !== "remove"
  )
    return "it hands back its result, and may use up the container that it was handed";
  if (problem.kind === "breach" && problem.breach.invariant === "link" && suspicion.isHidden)
    return "the code takes that value for the end";
  if (problem.kind === "breach") return objectionToBreach(problem.breach, run);
  return problem.kind === "crash" ? objectionToCrash(problem.origin, run, runs) : undefined;
}

/** Such code keeps the links whole, and survives an end that its own tests or its types admit. */
function isOwedOnBorrowedNodes({ problem, run: { subject, call } }: Suspicion): boolean {
  // The further fields of a tree's nodes may say that a link is a thread, or that the keys are in no order.
  if (problem.kind === "breach") return subject.form?.kind === "list" || problem.breach.invariant === "back";
  if (problem.kind !== "crash") return problem.kind === "slip";
  const { origin } = problem;
  return (
    origin.kind === "field" &&
    !!subject.form?.links.includes(String(origin.key)) &&
    admitsEnd(call.operation.declaration, String(origin.key))
  );
}

const namesInWords = ({ answer: { value } }: Run, want: Want): boolean =>
  typeof value === "string" &&
  !isNumeral(value) &&
  want.kind === "item" &&
  numbersIn(value).join() === String(want.item);

const givesZeroForAnObject = ({ args, operation: { parameters } }: Call): boolean =>
  parameters.some(({ type, declaration }, at) => {
    const arg = args[at];
    return arg?.kind === "item" && arg.item === 0 && wantsAnObject(type, declaration);
  });

function servesAnotherClass({ subject, call: { operation, args } }: Run): boolean {
  if (
    !args.some(({ kind }) => kind === "fresh-node") ||
    subject.world.entries.some(({ name, exported }) => exported && name === subject.name)
  )
    return false;
  const isOfAnother = (caller: ts.Node): boolean =>
    ts.isClassLike(caller.parent) && caller.parent !== subject.declaration;
  return callersOf(operation.declaration, operation.name).some(isOfAnother);
}

/** `remove(node, previous)`, `between(first, last)`. What swaps or moves nodes takes any two. */
const takesUnrelatedNodes = ({ args, operation }: Call): boolean =>
  args.filter(({ kind }) => kind === "member").length > 1 && operation.intent.verb !== "reorder";

const isPastTheEnd = ({ call, before }: Run): boolean => (argOf(call, "index")?.value ?? -1) >= before.items.length;

function objectionToCrash(origin: Origin, run: Run, runs: readonly Run[]): string | undefined {
  const { call, subject, before } = run;
  const { intent, promises, declaration, name } = call.operation;
  const isEmpty = before.items.length === 0;
  if (isEmpty && promises.throwsWhenEmpty) return "its comment says that it throws when there is no item";
  const expectsNone =
    origin.kind === "field" &&
    origin.key === subject.form?.back &&
    origin.variables.some((variable) => isTestedForNothing(variable));
  if (subject.form?.kind === "tree" && isRotation(intent) && !expectsNone)
    return "a rotation's caller sees to it that the child is there";
  const survivesFarOut = (other: Run): boolean =>
    other.call.operation === call.operation &&
    other.outcome.kind === "returned" &&
    other.before.items.length > 0 &&
    (argOf(other.call, "index")?.value ?? -1) > other.before.items.length;
  if (
    isPastTheEnd(run) &&
    (isQuery(intent) || !intent.verb) &&
    callersOf(declaration, name).length > 0 &&
    !runs.some(survivesFarOut)
  )
    return "its callers check the index";
  const wantsNode =
    origin.kind === "input" && origin.handovers.length === 0 && speaksOfANeighbour(intent) && !argOf(call, "target");
  return isEmpty && wantsNode ? "it asks for the neighbour of a node, and there is no node" : undefined;
}

export function objectionToBreach({ invariant }: Breach, run: Run): string | undefined {
  const { call, subject } = run;
  const { intent, promises, declaration } = call.operation;
  const isFunction = subject.kind === "function";
  if (handsBackSubtree(run)) return "its caller attaches the subtree that it hands back";
  switch (invariant) {
    case "size":
      return showsSpareNodes(run) || movesToOtherChain(run)
        ? "the container has nodes outside the chain of its items"
        : undefined;
    case "ends": {
      const isMeant =
        (promises.cyclic || speaksOfCycles(intent)) && !subject.form?.ring && (isFunction || intent.verb !== "add");
      return isMeant || (isFunction && argOf(call, "member")) ? "it is there to make a cycle" : undefined;
    }
    case "balance":
    case "height":
    case "colour":
      return (sameItems(run.before.items, run.after.items) && !isAddOrRemove(intent.verb) && !isBalancing(intent)) ||
        intent.verb === "reorder" ||
        namesASide(intent) ||
        (argOf(call, "member") && intent.verb !== "remove")
        ? "it is one step of rebalancing"
        : undefined;
    case "order":
      return owesOrder(run) ? undefined : "it may be meant for any binary tree";
    case "back": {
      const back = subject.form?.back ?? "";
      const keepsIt =
        writesField(declaration, back) ||
        (subject.world.outline.links.has(back) && intent.fit !== "narrowed" && !!intent.verb);
      return isFunction && (!keepsIt || isQuery(intent)) ? "it does not use the back links" : undefined;
    }
    default:
      return undefined;
  }
}

/** What adds, removes or turns nodes of a search tree keeps their order. What mirrors them or gives them new values does not. */
function owesOrder({ subject, call, before, after, returned }: Run): boolean {
  const { intent, declaration } = call.operation;
  if (namesASide(intent) && !isRotation(intent)) return false;
  const { items } = returned?.items.length ? returned : after;
  const bringsOtherValues = items.some((item) => !before.items.includes(item) && item !== newItemOf(call));
  const edits =
    isAddOrRemove(intent.verb) ||
    isBalancing(intent) ||
    (!intent.verb && (newItemOf(call) ?? targetOf(call)) !== undefined);
  if (subject.kind !== "function") return edits && (!!intent.verb || !bringsOtherValues);
  return edits && !bringsOtherValues && intent.fit !== "narrowed" && comparesByOrder(declaration);
}

/** A container of two chains may link a node of the one that was found onto the other, and still count it. */
function movesToOtherChain({ subject: { layout, form }, call }: Run): boolean {
  const { intent, declaration } = call.operation;
  const linksElsewhere = descendants(declaration, isAssignment).some(({ left, right }) => {
    const [owner, field] = pathText(right)?.split(".") ?? [];
    return lastName(left) === form?.links[0] && owner === "this" && !layout?.anchors.some(({ name }) => name === field);
  });
  return linksElsewhere && !isAddOrRemove(intent.verb);
}

/** A method that hands back a rearranged subtree leaves it to its caller to attach it. */
function handsBackSubtree({ subject, call, answer, before, after }: Run): boolean {
  const isOnSubtree = subject.kind !== "function" && subject.form?.kind === "tree" && call.args[0]?.kind === "member";
  return (
    isOnSubtree &&
    answer.kind === "node" &&
    after.items.length < before.items.length &&
    call.operation.intent.verb !== "remove"
  );
}

/** An exercise promises valid input, without always saying what that is. */
export function mayBeRuledOut({ run, problem }: Suspicion, runs: readonly Run[]): boolean {
  if (problem.kind === "crash" && isForOtherInput(run, runs)) return true;
  if (problem.kind === "underflow") return problem.mayAssume && run.subject.world.exercise.promisesInput;
  return (
    problem.kind !== "waste" &&
    problem.kind !== "example" &&
    run.subject.kind !== "top-level" &&
    run.subject.kind !== "algorithm" &&
    isOnDoubtfulInput(run)
  );
}

/**
 * Nothing says what the problem of an exercise is or what it allows, and its solution trips on ordinary input as well as
 * on edges. It is then most likely meant for less: even lengths, full trees, certain values.
 */
function isForOtherInput(run: Run, runs: readonly Run[]): boolean {
  const { subject, call } = run;
  if (subject.kind !== "function" || !subject.world.exercise.promisesInput || constraintsOn(run) !== "unstated")
    return false;
  const trips = (other: Run): boolean => other.answer.kind === "failed" && isOrdinary(other);
  return (
    !namesItsJob(call.operation.intent) &&
    runs.some(trips) &&
    runs.some(({ answer, before }) => answer.kind !== "failed" && before.items.length > 0)
  );
}

export function isOnDoubtfulInput(run: Run): boolean {
  const { subject, call, before, second } = run;
  const { promisesInput, allowsEmpty, restrictsShape } = subject.world.exercise;
  if (!promisesInput || constraintsOn(run) === "inside") return false;
  if (restrictsShape && before.tree) return true;
  const { length } = before.items;
  const isEmpty = length === 0 || second?.items.length === 0;
  const isOutOfRange = call.args.some(
    (arg) =>
      (arg.kind === "index" && (arg.value === 0 || arg.value >= length)) ||
      (arg.kind === "target" && !before.items.includes(arg.item) && call.args.length > 2),
  );
  const isOneNode = call.args.length === 1 && isNodeName(call.operation.parameters[0]?.name ?? "");
  return (isEmpty && !allowsEmpty && !(subject.layout && argOf(call, "item"))) || isOutOfRange || isOneNode;
}
