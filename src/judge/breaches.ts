import { isQuery } from "../hints/intent";
import { isPrivateName } from "../hints/names";
import { isAboutBalance } from "../runs/balance";
import { indexedItems } from "../runs/invariants";
import { type Item, sorted, without } from "../runs/items";
import type { Field, Layout } from "../runs/layout";
import { simpleCall } from "../runs/plans";
import { Player } from "../runs/player";
import { type Breach, type Expected, type Look, newItemOf, type Run } from "../runs/scenario";
import type { Trace } from "../runs/trace";
import { cluesOf } from "./blame/clues";
import { blameBreach, blameCount } from "./blame/writes";
import { ofBalance } from "./evidence/balance";
import { repaired } from "./evidence/consequence";
import { against, type Inquiry, rebuilt } from "./evidence/context";
import { mishapEvidence, reveal } from "./evidence/exposure";
import type { Evidence, Suspicion } from "./failure";

/**  A broken invariant is a warning if a caller can see harm come of it, and otherwise information. */
export function breachFailure(trace: Trace, breach: Breach, inquiry: Inquiry): Suspicion {
  const { run } = trace;
  const site = inquiry.discipline ? blameCount(trace, inquiry.discipline.counter) : blameBreach(breach, trace);
  const clues = cluesOf(trace);
  const harm = harmOf(run, breach, trace.player, inquiry);
  const evidence = harm.length > 0 ? harm : [lookAt(run, breach)];
  return {
    run,
    problem: { kind: "breach", breach },
    site,
    clues,
    evidence,
    isHidden: harm.length === 0,
  };
}

const looking = (look: Look, expected: Expected): Evidence => ({ calls: [], check: { look, expected } });
const TRUE: Expected = { kind: "found", found: true };
/** A walk that does not end fails whatever is expected of it. */
const ENDS: Expected = { kind: "including", values: [] };

/** `player` is in the state after the run. */
function harmOf(run: Run, breach: Breach, player: Player, inquiry: Inquiry): Evidence[] {
  const { kind, layout, world } = run.subject;
  if (run.subject.form?.balance && isAboutBalance(breach)) return ofBalance(run, run.subject.form.balance);
  if (kind === "function") return inResult(run, breach);
  if (!layout) return ofCount(run, player, inquiry);
  switch (breach.invariant) {
    case "ends":
      return ofCycle(run, breach, player, inquiry);
    case "order":
      return reveal(player, inOrder(run, run.after.items), true, inquiry.observers);
    case "payload":
      return reveal(player, run.after.items, false, inquiry.observers);
    case "index":
      return ofIndex(run, player, inquiry);
    case "link":
      return against(run, repaired(run), inquiry);
    case "balance":
    case "height":
    case "colour":
      return [];
    case "ring":
    case "tail":
    case "back":
    case "size": {
      // Nobody looks at the fields of an exercise's solution.
      const isSeen = isPublic(breach, layout, run) && !world.exercise.promisesInput;
      return [...against(run, repaired(run), inquiry), ...(isSeen ? [lookAt(run, breach)] : [])];
    }
  }
}

function isPublic({ invariant }: Breach, layout: Layout, { subject }: Run): boolean {
  if (invariant === "size" || invariant === "tail") return layout[invariant]?.open ?? false;
  return (layout.head.open || !!layout.headGetter) && !isPrivateName(subject.form?.back ?? "");
}

/** The nodes that a function hands back are there for its caller to see. */
function inResult(run: Run, { invariant }: Breach): Evidence[] {
  const { returned, after, answer, subject } = run;
  const givesHead = answer.kind === "node" && returned && returned.items.length >= after.items.length - 1;
  return (givesHead ? (["result", "input"] as const) : (["input"] as const)).map((from) => {
    if (invariant === "back") return looking({ kind: "mirror", from }, TRUE);
    const { items } = from === "result" && returned ? returned : after;
    return looking(
      { kind: "walk", from },
      invariant === "order" ? { kind: "one-of", values: [inOrder(run, items).map(subject.codec.encode)] } : ENDS,
    );
  });
}

/** A removal from empty slots should have changed nothing, so its twin is the state before it. */
function ofCount(run: Run, player: Player, inquiry: Inquiry): Evidence[] {
  const { items } = run.after;
  const counter = inquiry.discipline?.counter;
  const wasEmpty = run.before.items.length + items.length === 0 && newItemOf(run.call) === undefined;
  const shown = wasEmpty
    ? against(run, () => Player.after(run, run.calls.length - 1), inquiry)
    : reveal(player, items, false, { ...inquiry.observers, takers: [] });
  return [...shown, ...(counter?.open ? [holding(counter, items.length)] : [])];
}

/** Each costs a whole budget. */
const MOST_HANGS_SOUGHT = 6;

function ofCycle(run: Run, breach: Breach, player: Player, inquiry: Inquiry): Evidence[] {
  const { exploration, observers } = inquiry;
  const { before, after, subject } = run;
  const absent = Math.max(0, ...after.items.filter(Number.isFinite)) + 1;
  const checkpoint = player.machine.checkpoint();
  const queries = exploration.plans.filter(
    ({ operation, slots }) => isQuery(operation.intent) && !slots.includes("member"),
  );
  const hangs = queries.slice(0, MOST_HANGS_SOUGHT).flatMap((plan) => {
    const call = simpleCall(plan, absent, true);
    const { outcome } = player.perform(call);
    player.machine.rollback(checkpoint);
    return mishapEvidence(call, outcome, player) ?? [];
  });
  const item = newItemOf(run.call);
  const losses =
    item !== undefined && !before.items.includes(item) ? reveal(player, [...before.items, item], false, observers) : [];
  // A type whose own walk still ends has such links on purpose, as a threaded tree does.
  const hasWalk = observers.queries.some(({ plan }) => plan.operation.intent.verb === "list");
  if (hasWalk && hangs.length === 0 && !subject.form?.ring) return losses;
  const inLinks = subject.layout?.head.reachable
    ? [lookAt(run, breach)]
    : against(run, rebuilt(run, after.items, inquiry), inquiry);
  return [...hangs, ...losses, ...inLinks];
}

/** Of the chain and the index, whichever has let an entry go did what was asked. */
function ofIndex(run: Run, player: Player, inquiry: Inquiry): Evidence[] {
  const chained = [...new Set(run.after.items)];
  const indexed = indexedItems(player);
  const meant = indexed.length < chained.length ? indexed : chained;
  const shown = reveal(player, meant, false, inquiry.observers, indexed);
  if (shown.some(({ consequence }) => consequence)) return shown;
  const inChainOrder = [...new Set([...chained.filter((item) => meant.includes(item)), ...meant])];
  return [...against(run, rebuilt(run, inChainOrder, inquiry), inquiry), ...shown];
}

/** The items in the tree's order. A subtree that hangs in two places counts once. */
function inOrder({ subject, before, call }: Run, items: readonly Item[]): Item[] {
  const repeated = without(items, [...before.items, newItemOf(call) ?? NaN]).filter((item) =>
    before.items.includes(item),
  );
  const ascending = sorted(without(items, repeated));
  return subject.form?.order === -1 ? ascending.reverse() : ascending;
}

const holding = (field: Field, value: number | string): Evidence =>
  looking({ kind: "field", field }, { kind: "one-of", values: [value] });

/** Looks at the broken part itself, where a script can reach it. */
function lookAt({ subject: { layout, codec } }: Run, { invariant, expected }: Breach): Evidence {
  const unseen: Evidence = { calls: [] };
  if (invariant === "size" || invariant === "tail") {
    const field = layout?.[invariant];
    if (!field?.reachable) return unseen;
    if (invariant === "size") return holding(field, expected ?? 0);
    const isEmpty = expected == null || Number.isNaN(expected);
    return isEmpty
      ? looking({ kind: "field", field }, { kind: "found", found: false })
      : holding(field, codec.encode(expected));
  }
  if (!layout || !(layout.head.reachable || layout.headGetter)) return unseen;
  const from = layout.head;
  return invariant === "back" ? looking({ kind: "mirror", from }, TRUE) : looking({ kind: "walk", from }, ENDS);
}
