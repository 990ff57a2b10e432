import { ts } from "ts-morph";
import type { Exploration } from "../../explore/exploration";
import { intentOf, isQuery } from "../../hints/intent";
import { asksForAnother } from "../../hints/meanings";
import { isRotation } from "../../hints/traits";
import { callersOf } from "../../hints/visibility";
import type { Site } from "../../machine";
import { onceFor } from "../../notes";
import { sameItems } from "../../runs/items";
import { Player } from "../../runs/player";
import type { Call, Run } from "../../runs/scenario";
import { type Frame, framesOf, traceOf } from "../../runs/trace";
import { isPlain } from "../../runs/view";
import { answerText } from "../../runs/wording";
import { holds, nameNode, nameOf } from "../../source/syntax";
import type { Failure } from "../failure";
import { blameSlots } from "./writes";

/** So many runs are watched to see which calls ever come back. */
const MOST_WATCHED = 200;

/** Moves the blame from a function that did its job to the call that should not have been made. */
export function exonerated(all: readonly Failure[], exploration: Exploration): Failure[] {
  const failures = all
    .filter((failure) => !all.some((cause) => isMisledBy(failure, cause)))
    .map((failure) => blamingEarlierCall(failure, exploration));
  const faulty = new Set(failures.map(({ run }) => run.call.operation.declaration));
  const tried = new Set(exploration.runs.map(({ call }) => call.operation.declaration));
  const cleared = [...tried].filter((declaration) => !faulty.has(declaration));
  // A crash on an edge says nothing against what a function does when it comes back.
  const spoilers = new Set(
    failures.filter(({ problem }) => problem.kind !== "crash").map(({ run }) => run.call.operation.declaration),
  );
  // What never changed the items when users called it has not shown that it does its job.
  const active = new Set(
    exploration.runs
      .filter(({ call, before, after }) => isQuery(call.operation.intent) || !sameItems(before.items, after.items))
      .map(({ call }) => call.operation.declaration),
  );
  const sound = [...active].filter((declaration) => !spoilers.has(declaration));
  const isInHelper = ({ run, site }: Failure): boolean =>
    !holds(run.call.operation.declaration, site) && site !== nameNode(run.call.operation.declaration);
  const moved = failures.map((failure) => {
    const { kind } = failure.problem;
    const isOfState = kind === "contents" || kind === "breach";
    if (kind === "answer" && isInHelper(failure))
      return at(
        failure,
        framesAround(failure).findLast(
          (frame) =>
            frame.caller &&
            (cleared.includes(frame.fn) ||
              isHandedNothing(frame, failure) ||
              asksForAnother(nameOf(frame.fn) ?? "", failure.run.call.operation.intent)),
        ),
      );
    return isOfState && isInHelper(failure)
      ? at(
          failure,
          framesAround(failure).findLast((frame) => frame.caller && isInnocent(frame, failure, sound)),
        )
      : failure;
  });
  const blamed = moved.filter(({ problem }) => problem.kind !== "crash").map(({ site }) => site);
  return moved.map((failure) =>
    failure.problem.kind === "crash" && isInHelper(failure)
      ? at(failure, wrongCallIn(failure, exploration, cleared, blamed))
      : failure,
  );
}

/** It asked another operation, on a structure of the size at which that gives a wrong answer. */
function isMisledBy(failure: Failure, { problem, run, excused, contradiction }: Failure): boolean {
  const { declaration } = run.call.operation;
  if (
    problem.kind !== "answer" ||
    excused ||
    contradiction === "repair" ||
    declaration === failure.run.call.operation.declaration
  )
    return false;
  const asks = (): boolean =>
    traceOf(failure.run).events.some((event) => event.kind === "leave" && event.callee.fn === declaration);
  return run.call.args.length === 0 && run.before.items.length === failure.run.before.items.length && asks();
}

/**
 * The shortest way to a failure has a query in it only if that query moved something, and left it so. And where the plainest
 * insertion fails on a first item that another one has added, that one has left something out.
 */
function blamingEarlierCall(failure: Failure, { plans: [plainest], runs }: Exploration): Failure {
  const { subject, previous, calls, call } = failure.run;
  if (subject.kind !== "slots" || failure.problem.kind === "crash") return failure;
  const isPlainest = (each: Call): boolean => each.operation === plainest?.operation;
  const followsOther =
    calls.length === 2 &&
    isPlainest(call) &&
    !calls.every(isPlainest) &&
    failure.run.before.items.length === 1 &&
    !(failure.problem.kind === "contents" && failure.problem.full) &&
    runs.some((run) => run.calls.length === 2 && run.calls.every(isPlainest) && run.after.items.length === 2);
  let query = previous;
  while (query && !followsOther && !isQuery(query.call.operation.intent)) query = query.previous;
  if (!query) return failure;
  const { run, evidence } = failure;
  const later = run.calls.slice(query.calls.length);
  return {
    ...failure,
    run: query,
    problem: { kind: "stale", reader: run.call.operation.name },
    site: blameSlots(traceOf(query)),
    evidence: evidence.map((each) => ({
      ...each,
      calls: [...later, ...each.calls],
      got: each.got ?? answerText(run.answer, run.subject),
    })),
  };
}

const at = (failure: Failure, frame: Frame | undefined): Failure =>
  frame?.call ? { ...failure, site: frame.call } : failure;

/** The calls that were under way at the blamed code, innermost first. */
const framesAround = ({ run, site }: Failure): Frame[] =>
  framesOf(
    traceOf(run).events.findLast(
      (event) => event.frame && (holds(event.frame.fn, site) || nameNode(event.frame.fn) === site),
    )?.frame,
  );

/** The operation itself started a walk from nothing, or from a node that is not in the structure. */
function isHandedNothing({ args: [first], args, caller }: Frame, { run }: Failure): boolean {
  if (caller?.caller || args.length === 0 || run.before.items.length === 0) return false;
  const { layout, form } = run.subject;
  const isNode = layout && form && isPlain(first) && first.shape.indexOf(form.key) >= 0;
  return (
    first == null ||
    (!!isNode &&
      !Player.after(run, run.calls.length - 1)
        .view()
        .chain.some(({ id }) => id === first.id))
  );
}

function isInnocent({ fn, args }: Frame, { run, problem }: Failure, cleared: readonly ts.Node[]): boolean {
  // A public operation that is right whenever users call it.
  if (cleared.includes(fn)) return true;
  const { subject, call, before, after } = run;
  const name = nameOf(fn) ?? "";
  if (problem.kind === "contents" && subject.form) {
    // A helper that took out the very node that it was handed, which was the wrong one.
    const [lost, other] = problem.missing;
    const isHanded = args.some(
      (arg) => isPlain(arg) && subject.codec.decode(arg.own(subject.form?.key ?? "")) === lost,
    );
    if (isHanded && other === undefined && problem.extra.length === 1 && subject.form.kind === "list") return true;
    // A helper that is there to change things, in the hands of a query.
    const isMisused =
      isQuery(call.operation.intent) && !isQuery(intentOf(name)) && !holds(call.operation.declaration, fn);
    return isMisused && problem.missing.length < before.items.length && !subject.layout?.index;
  }
  // A helper that links a node in for others too, where another node should have been unlinked first.
  const isLinkedTwice =
    problem.kind === "breach" && problem.breach.invariant === "index" && after.items.length > new Set(after.items).size;
  return isLinkedTwice && callersOf(fn, name).some((caller) => cleared.includes(caller));
}

/** The call on the way to a crash that is wrong in itself: it never comes back, although its function does for other callers. */
function wrongCallIn(
  failure: Failure,
  exploration: Exploration,
  cleared: readonly ts.Node[],
  blamed: readonly Site[],
): Frame | undefined {
  const frames = framesAround(failure).filter(
    ({ call, caller, fn }) => call && caller && caller.fn !== fn && ts.isCallExpression(call),
  );
  if (frames.length === 0) return undefined;
  const returned = callsThatReturn(exploration);
  const isWrong = ({ fn, call }: Frame): boolean =>
    blamed.includes(call as Site) || (returned.has(fn) && !returned.has(call as Site));
  // A rotation needs the child that it lifts, and cannot make one up.
  const turns = ({ fn }: Frame): boolean => isRotation(intentOf(nameOf(fn) ?? ""));
  const lacksChild =
    failure.problem.kind === "crash" &&
    (failure.problem.origin.kind !== "field" || failure.problem.origin.key !== failure.run.subject.form?.back);
  const handedNothing = frames.find(
    (frame) => turns(frame) && frame.args.some((arg, place) => arg == null && place === 0),
  );
  // A public operation that never trips there on a call that has an answer was asked something that has none.
  const [inner] = frames;
  const trips = ({ call, outcome }: Run): boolean =>
    call.operation.declaration === inner?.fn && !call.refusable && outcome.kind !== "returned";
  const isMisused =
    inner &&
    inner.args.length > 0 &&
    cleared.includes(inner.fn) &&
    returned.has(inner.fn) &&
    !exploration.runs.some(trips);
  return (
    frames.find(isWrong) ??
    handedNothing ??
    (isMisused ? inner : frames.findLast((frame) => lacksChild && turns(frame)))
  );
}

/** The functions, and the calls of them, that came back in some run. */
const callsThatReturn = onceFor(({ runs }: Exploration): ReadonlySet<ts.Node> => {
  const returned = new Set<ts.Node>();
  const stride = Math.ceil(runs.length / MOST_WATCHED);
  for (const run of runs.filter(
    ({ outcome }, index) => index % stride === 0 && (outcome.kind === "returned" || outcome.kind === "threw"),
  )) {
    const player = Player.after(run, run.calls.length - 1);
    const open: ts.Node[] = [];
    player.machine.tracer = {
      enter: (fn, call) => void open.push(call ?? fn),
      leave: (fn, _site, _value, threw) => {
        const call = open.pop();
        if (call && !threw) returned.add(fn).add(call);
      },
    };
    player.perform(run.call);
    player.machine.tracer = undefined;
  }
  return returned;
});
