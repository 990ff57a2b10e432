import type { Observers } from "../../contracts/observers";
import { checkOf } from "../../contracts/wants";
import { ArrayObject } from "../../machine";
import { answerOf } from "../../runs/answer";
import { type Item, sameItems } from "../../runs/items";
import { simpleCall } from "../../runs/plans";
import { Player } from "../../runs/player";
import { newItemOf, type Run } from "../../runs/scenario";
import { type Trace, traceOf } from "../../runs/trace";
import { heldBy, reachable } from "../../runs/view";
import { answerText, callText } from "../../runs/wording";
import type { Discipline } from "../../subjects/containers/slot-usage";
import { blameAnswer } from "../blame/answers";
import { cluesOf } from "../blame/clues";
import { blameMove, blameSlots } from "../blame/writes";
import { hangsIn } from "../crashes";
import type { Evidence, Suspicion } from "../failure";
import { reveal } from "./exposure";

/** The contents of slots are only known through the removal, which may itself be the one at fault. */
export function slotEvidence(
  expected: readonly Item[],
  trace: Trace,
  discipline: Discipline,
  { queries }: Observers,
): { evidence: Evidence[]; looksRight: boolean; isRemovalsFault: boolean } {
  const { player, run } = trace;
  const looksRight = run.call.operation === discipline.add.operation && storesAndCounts(expected, trace);
  const byQueries = reveal(player, expected, true, { queries: queries.filter(({ proven }) => proven), takers: [] });
  const takers = discipline.peek ? [] : [{ plan: discipline.take, fromFront: discipline.takesFront }];
  const byTaking = reveal(player, expected, true, { queries: [], takers });
  return { evidence: [...byQueries, ...byTaking], looksRight, isRemovalsFault: looksRight && byQueries.length === 0 };
}

/** Whether an insertion kept every item, moved an index or lengthened the array, and copied nothing. */
function storesAndCounts(expected: readonly Item[], { run, player, events, firstNew }: Trace): boolean {
  const held = new Set(reachable(player.roots).flatMap(heldBy));
  const writes = events.filter((event) => event.kind === "write");
  const usesBuiltin = events.some(({ kind }) => kind === "builtin");
  const counts = writes.some(
    ({ owner, key }) =>
      typeof key !== "number" || (usesBuiltin && owner instanceof ArrayObject && key === owner.items.length - 1),
  );
  const copies = writes.some(({ owner }) => owner instanceof ArrayObject && owner.id >= firstNew);
  return counts && !copies && expected.every((item) => held.has(run.subject.codec.encode(item)));
}

/** The removal before `run`, if it moved an index past the end of the array. */
export function strayIndex({ previous, call, subject }: Run, shown: readonly Evidence[]): Suspicion | undefined {
  if (!previous || newItemOf(previous.call) !== undefined) return undefined;
  const trace = traceOf(previous);
  const [array] = reachable(trace.player.roots).filter((object) => object instanceof ArrayObject);
  const step = trace.events.find(
    (event) =>
      event.kind === "write" &&
      typeof event.before === "number" &&
      event.value === array?.items.length &&
      event.before < Number(event.value),
  );
  const reader = shown[0]?.calls[0]?.operation.name;
  if (!step || !reader) return undefined;
  const evidence = shown.map((each) => ({
    ...each,
    calls: [call, ...each.calls],
    consequence: `after ${callText(call, subject)}, ${each.consequence}`,
  }));
  return {
    run: previous,
    problem: { kind: "stale", reader },
    site: step.site,
    clues: cluesOf(trace),
    evidence,
  };
}

/** The first removal after `run` that hands out the wrong item, or never ends. */
export function wrongRemoval(run: Run, expected: readonly Item[], { take, takesFront, peek }: Discipline): Suspicion {
  const { subject } = run;
  const call = simpleCall(take, 0);
  const wanted = takesFront ? expected : expected.toReversed();
  const player = Player.after(run);
  // A removal that hands out nothing shows what it did in the next look at the container.
  const look = peek && simpleCall(peek, 0);
  const nextItem = (): Item | undefined => {
    const answer = answerOf(player.perform(call), call, player);
    return (look ? answerOf(player.perform(look), look, player) : answer).item;
  };
  const shown = wanted.slice(look ? 1 : 0);
  const taken = Math.max(
    0,
    shown.findIndex((item) => nextItem() !== item),
  );
  const calls = [...run.calls, ...Array.from({ length: taken + 1 }, () => call)];
  const trace = traceOf({ ...run, calls, call, before: run.after });
  const answer = answerOf(trace.performance, call, trace.player);
  const want = { kind: "item" as const, item: shown[taken] ?? NaN };
  const before = { items: takesFront ? expected.slice(taken) : expected.slice(0, expected.length - taken) };
  const removal = { ...run, calls, call, answer, before, outcome: trace.performance.outcome };
  const [hang] = hangsIn([removal]);
  if (hang) return hang;
  if (look && shown.length > 0) {
    const seen = answerOf(trace.player.perform(look), look, trace.player);
    return {
      run: removal,
      problem: { kind: "stale", reader: look.operation.name },
      site: blameSlots(trace),
      clues: cluesOf(trace),
      evidence: [{ calls: [look], check: checkOf(want, seen, subject), got: answerText(seen, subject) }],
    };
  }
  return {
    run: removal,
    problem: { kind: "answer", want, given: answerText(answer, subject) },
    site: blameMove(trace) ?? blameAnswer(trace),
    clues: cluesOf(trace),
    evidence: [{ calls: [], check: checkOf(want, answer, subject) }],
  };
}

/** An insertion that fails on fewer items than this is taken for broken, not for full, unless a capacity was given. */
const LEAST_HIDDEN_CAPACITY = 3;

/** Whether the new item found the array, or the stated capacity, used up. A ring may keep one slot free. */
export function isAtLimit({ run: { before, after, capacity = Infinity }, player, firstNew }: Trace): boolean {
  const { length } = before.items;
  const arrays = reachable(player.roots).filter((object) => object instanceof ArrayObject);
  if (arrays.some(({ id }) => id >= firstNew)) return false;
  const fillsAnArray = arrays.some(({ items }) => items.length === length);
  return (
    length >= capacity - 1 ||
    (length >= LEAST_HIDDEN_CAPACITY && (fillsAnArray || sameItems(after.items, before.items)))
  );
}

/** No item was lost, whatever the removal makes of them. */
export function areInArrays(items: readonly Item[], { player }: Trace): boolean {
  const stored = new Set(
    reachable(player.roots).flatMap((object) => (object instanceof ArrayObject ? object.items : [])),
  );
  return items.every((item) => stored.has(player.subject.codec.encode(item)));
}
