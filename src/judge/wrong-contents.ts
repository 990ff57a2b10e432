import type { Deviation } from "../contracts/contracts";
import type { Site } from "../machine";
import { type Item, without } from "../runs/items";
import { simpleCall } from "../runs/plans";
import { type Expected, newItemOf, type Primitive, type Run } from "../runs/scenario";
import type { Trace } from "../runs/trace";
import { blameWalk } from "./blame/answers";
import { cluesOf } from "./blame/clues";
import { blameContents, blameSlots } from "./blame/writes";
import { against, type Inquiry, rebuilt } from "./evidence/context";
import { reveal } from "./evidence/exposure";
import { areInArrays, isAtLimit, slotEvidence, strayIndex, wrongRemoval } from "./evidence/slot-contents";
import type { Evidence, Problem, Suspicion } from "./failure";

type WrongContents = Deviation & { readonly kind: "contents" };
type ContentsProblem = Problem & { readonly kind: "contents" };

/** Finds the code that left the wrong items, and a way for a caller to see them. */
export function wrongContents(deviation: WrongContents, trace: Trace, inquiry: Inquiry): Suspicion {
  const { run, expected, actual, skipped } = deviation;
  const { discipline } = inquiry;
  const [missing, extra] = [without(expected, actual), without(actual, expected)];
  const problem: ContentsProblem = {
    kind: "contents",
    expected,
    actual,
    missing,
    extra,
    skipped,
    full: isOverflow(trace, inquiry),
  };
  const base = { run, problem, clues: cluesOf(trace) };
  const site = discipline ? blameSlots(trace) : blameLinks(problem, trace);
  const inSlots = discipline && slotEvidence(expected, trace, discipline, inquiry.observers);
  if (discipline && inSlots?.isRemovalsFault && (!problem.full || areInArrays(expected, trace)))
    return wrongRemoval(run, expected, discipline);
  if (problem.full) return { ...base, site, evidence: overflowEvidence(run, inquiry) };
  if (!inSlots)
    return { ...base, site, evidence: whateverThePolicy(linkEvidence(deviation, problem, trace, inquiry), run) };
  const { evidence, looksRight } = inSlots;
  return (looksRight ? strayIndex(run, evidence) : undefined) ?? { ...base, site, evidence };
}

/** Whether the call was an insertion that found no room. A cache or a priority queue makes room by rules of its own. */
function isOverflow(trace: Trace, { discipline }: Inquiry): boolean {
  const { call, before, capacity = Infinity, subject } = trace.run;
  if (newItemOf(call) === undefined || before.items.length === 0) return false;
  return discipline
    ? !discipline.priority && isAtLimit(trace)
    : before.items.length >= capacity && !subject.form?.payload;
}

/** A removal that leaves some of its targets has walked wrongly. Anything else has linked wrongly. */
function blameLinks({ missing, extra, actual, skipped }: ContentsProblem, trace: Trace): Site {
  const stopsEarly = missing.length === 0 && extra.length > 0 && actual.length < trace.run.before.items.length;
  const helperWrote = trace.events.some((event) => event.kind === "write" && event.frame?.caller);
  return stopsEarly || (skipped && !helperWrote) ? blameWalk(trace) : blameContents(missing, trace);
}

function linkEvidence(
  { run, reading }: WrongContents,
  { expected, missing, extra }: ContentsProblem,
  { player }: Trace,
  inquiry: Inquiry,
): Evidence[] {
  const { subject } = run;
  const orderMatters = missing.length + extra.length === 0;
  if (subject.kind === "function") {
    const values = expected.map(subject.codec.encode);
    const wanted: Expected = orderMatters ? { kind: "one-of", values: [values] } : { kind: "any-order", values };
    return [{ calls: [], check: { look: { kind: "walk", from: reading }, expected: wanted } }];
  }
  const shown = reveal(player, expected, orderMatters, inquiry.observers);
  // Inner nodes that repeat a key as a signpost are the tree's own business.
  const mayBeSignpost = subject.form?.kind === "tree" && newItemOf(run.call) !== undefined && missing.length === 0;
  if (mayBeSignpost) return shown.filter(({ check }) => check?.look.kind !== "walk");
  return shown.length > 0 ? shown : against(run, rebuilt(run, expected, inquiry), inquiry);
}

/** A duplicate may be kept or skipped, so where inserting one loses other items, a witness asks for those alone. */
function whateverThePolicy(
  evidence: readonly Evidence[],
  { call, before, after, returned, subject }: Run,
): readonly Evidence[] {
  const isDuplicate = before.items.includes(newItemOf(call) ?? NaN);
  if (!isDuplicate || before.items.every((item) => (returned ?? after).items.includes(item))) return evidence;
  const expected: Expected = { kind: "including", values: [...new Set(before.items)].map(subject.codec.encode) };
  return evidence.map((each) =>
    each.check && ["walk", "series", "drain"].includes(each.check.look.kind)
      ? { ...each, check: { ...each.check, expected } }
      : each,
  );
}

/** A push on a full container may be refused in any way that shows, but if it seems to work, the item must be there. */
function overflowEvidence({ call, before, after, subject }: Run, { discipline, observers }: Inquiry): Evidence[] {
  const taker = discipline ? { plan: discipline.take, fromFront: discipline.takesFront } : observers.takers[0];
  if (!taker) return [];
  const item = newItemOf(call) ?? NaN;
  const all = [...before.items, item];
  const { encode } = subject.codec;
  const inTurn = (items: readonly Item[]): Primitive[] => (taker.fromFront ? items : items.toReversed()).map(encode);
  const isThere: Expected = {
    kind: "including",
    values: (after.items.includes(item) ? all.slice(1) : [item]).map(encode),
  };
  const isInOrder: Expected = { kind: "one-of", values: [inTurn(all), inTurn(all.slice(1))] };
  const look = { kind: "drain" as const, call: simpleCall(taker.plan, 0, true), times: all.length };
  const checks = call.operation.intent.end === "front" ? [isThere] : [isThere, isInOrder];
  return checks.map((expected) => ({ calls: [], unlessRefused: true, check: { look, expected } }));
}
