import { isQuery } from "../hints/intent";
import { isSetting } from "../hints/traits";
import { ArrayObject, type Checkpoint } from "../machine";
import { answerOf, REFUSED } from "../runs/answer";
import { BUDGET } from "../runs/budget";
import { callsFor } from "../runs/choices";
import { type Item, sameItems, sorted } from "../runs/items";
import { readField } from "../runs/layout";
import { adds, type Plan, simpleCall } from "../runs/plans";
import { Player } from "../runs/player";
import { type Answer, type Breach, type Call, endingOf, newItemOf, type Run } from "../runs/scenario";
import { type Situation, situationWith } from "../runs/situation";
import { Trail } from "../runs/trail";
import { heldBy, isPlain, reachable } from "../runs/view";
import { capacityIn } from "../subjects/containers/openings";
import { type Discipline, editsByPosition, type Effect } from "../subjects/containers/slot-usage";
import { Costs } from "./exploration";

/** Four items wrap around every small capacity. */
const LARGEST = 4;
const MOST_STATES = 24;
const LARGEST_WITH_DUPLICATES = 3;
/** An array of bytes cannot hold the items that would fill a larger container. */
const LARGEST_OF_BYTES = 120;
/** One below a capacity, at it, and one above. */
const SIZES_AT_A_BOUNDARY = 3;
/** The sizes at which a default capacity is looked for. Beyond them, filling costs too much. */
const BOUNDARY = { least: 4, most: 1100, count: 2 };

/** A state, and what a plain model of the container holds in it, from the front to the back. */
interface State {
  readonly calls: readonly Call[];
  readonly items: readonly Item[];
  readonly run?: Run;
}

/** What every call on one state starts from. */
interface Visit {
  readonly opening: Call;
  readonly state: State;
  readonly capacity: number | undefined;
  readonly numbers: readonly number[];
  readonly checkpoint: Checkpoint;
}

/** Makes every call on every state, breadth first, beside a plain model of the container. */
export class SlotSearch {
  readonly runs: Run[] = [];
  private readonly costs = new Costs();
  private readonly lastStep: number;

  constructor(
    private readonly player: Player,
    private readonly discipline: Discipline,
  ) {
    this.lastStep = player.machine.steps + BUDGET.subject;
  }

  from(opening: Call): void {
    const trail = this.open(opening);
    const queue: State[] = [{ calls: [], items: [] }];
    const seen = new Set<string>();
    for (const state of queue) {
      if (seen.size >= MOST_STATES || !this.reach(trail, state)) return;
      const ranks = this.discipline.ordered ? sorted(state.items) : state.items;
      const key = `${state.items.map((item) => (item === 0 ? "z" : ranks.indexOf(item)))} ${this.numbers()} ${whereabouts(this.player)}`;
      if (seen.has(key)) continue;
      seen.add(key);
      queue.push(...this.successors(opening, state).filter(({ items }) => items.length <= LARGEST));
    }
  }

  /** Fills the container to just below, at and above each size that may be its capacity, from the first slot and from the second. */
  atBoundaries(opening: Call): void {
    const { add, take, takesFront } = this.discipline;
    const trail = this.open(opening);
    const constants = heldBy(this.player.subject.world.scope).filter((value) => typeof value === "number");
    const sizes = [...new Set([...this.numbers(), ...constants])].filter(
      (size) => Number.isInteger(size) && size >= BOUNDARY.least && size <= BOUNDARY.most,
    );
    const isNarrow = reachable(this.player.roots).some(
      (object) => object instanceof ArrayObject && object.typed?.includes("8"),
    );
    for (const size of sizes.filter((each) => !isNarrow || each < LARGEST_OF_BYTES).slice(0, BOUNDARY.count)) {
      for (const shifted of takesFront ? [false, true] : [false]) {
        const items = Array.from({ length: size - 1 }, (_, at) => at + 1 + Number(shifted));
        const calls = items.map((item) => simpleCall(add, item));
        let state: State | undefined = {
          calls: shifted ? [simpleCall(add, 1), ...calls.slice(0, 1), simpleCall(take, 0), ...calls.slice(1)] : calls,
          items,
        };
        if (!this.reach(trail, state) || !sameItems(this.drain(items.length), items)) continue;
        for (let step = 0; state && step < SIZES_AT_A_BOUNDARY && this.reach(trail, state); step++) {
          const length: number = state.items.length;
          state = this.successors(opening, state).find(
            (next) => next.run?.call.operation === add.operation && next.items.length > length,
          );
        }
      }
    }
  }

  private open(opening: Call): Trail | undefined {
    return this.player.open(opening)?.kind === "returned" ? new Trail(this.player) : undefined;
  }

  private reach(trail: Trail | undefined, { calls }: State): boolean {
    return !!trail && this.player.machine.steps <= this.lastStep && trail.goTo(calls);
  }

  /** The counters and the lengths of the arrays. */
  private numbers(): number[] {
    const { roots } = this.player;
    const values = this.discipline.fields.map((field) => readField(roots, field));
    return values.flatMap((value) =>
      value instanceof ArrayObject ? value.items.length : typeof value === "number" ? value : [],
    );
  }

  private successors(opening: Call, state: State): State[] {
    const { machine } = this.player;
    const capacity = capacityIn(opening);
    const situation = situationOf(state, capacity, this.discipline);
    const visit: Visit = { opening, state, capacity, numbers: this.numbers(), checkpoint: machine.checkpoint() };
    const successors: State[] = [];
    for (const plan of this.discipline.plans) {
      const effect = this.discipline.effects.get(plan);
      if (!isWorthCalling(plan, effect, situation)) continue;
      for (const call of callsFor(plan, situation)) {
        if (!this.costs.allow(plan.operation)) break;
        const next = this.attempt(plan, call, visit);
        if (next) successors.push(next);
        machine.rollback(visit.checkpoint);
      }
    }
    return successors;
  }

  /** Makes one call and records its run. Gives the state that it leads to, if the model agrees with it. */
  private attempt(plan: Plan, call: Call, { opening, state, capacity, numbers, checkpoint }: Visit): State | undefined {
    const { player } = this;
    const { priority } = this.discipline;
    const { items } = state;
    const { intent } = call.operation;
    const effect = this.discipline.effects.get(plan);
    const performance = player.perform(call);
    const answer = answerOf(performance, call, player);
    const changed = answer.kind !== "failed" && player.machine.changedSince(checkpoint);
    const moved = effect ? applied(effect, items, newItemOf(call)) : items;
    const expected = priority ? moved.toSorted((a, b) => (a - b) * priority) : moved;
    const isKnown = effect !== undefined || (isQuery(intent) && !isSetting(intent));
    const after = !changed
      ? items
      : isKnown
        ? this.contentsAfter(expected, effect)
        : this.contentsAfterEdit(plan, call, items);
    const breaches = changed && isKnown ? this.breaches(after, items, effect, numbers) : [];
    const refusesAloud = effect?.startsWith("add") && performance.printed.length > 0 && sameItems(after, items);
    const run: Run = {
      subject: player.subject,
      opening,
      calls: state.calls.concat([call]),
      call,
      outcome: endingOf(performance.outcome),
      answer: refusesAloud ? REFUSED : answer,
      before: { items },
      after: { items: after },
      breaches,
      capacity,
      previous: state.run,
    };
    this.runs.push(run);
    this.costs.note(run);
    const evictsOldest = effect === "add-back" && sameItems(after, expected.slice(1));
    const isSound = breaches.length === 0 && (sameItems(after, expected) || evictsOldest);
    return changed && isKnown && isSound ? { calls: run.calls, items: after, run } : undefined;
  }

  /** Takes out as many items as there should be. After a removal of the last, it asks once more. */
  private contentsAfter(expected: readonly Item[], effect: Effect | undefined): Item[] {
    const { size } = this.discipline;
    const told = size && this.player.undone(() => this.ask(size).value);
    const isAdd = effect?.startsWith("add");
    // A full container holds one less than the model, and a removal without a guard would hand out an old item for it.
    if (isAdd && told === expected.length - 1 && expected.length > 1) {
      const kept = this.drain(told);
      if (sameItems(kept, expected.slice(1)) || sameItems(kept, expected.slice(0, -1))) return kept;
    }
    return expected.length === 0 && told === 0 && effect !== "clear"
      ? []
      : this.drain(Math.max(expected.length, Number(effect !== undefined)));
  }

  /** Reads what an insertion or a removal at a position has left, as far as the size that the container tells. */
  private contentsAfterEdit(plan: Plan, call: Call, items: readonly Item[]): readonly Item[] {
    if (!editsByPosition(plan) || call.refusable) return items;
    const { size } = this.discipline;
    const told = size && this.player.undone(() => this.ask(size).value);
    const count = items.length + (adds(plan) ? 1 : -1);
    return this.drain(typeof told === "number" ? Math.min(told, count + 1) : count);
  }

  private drain(count: number): Item[] {
    const { take, peek, takesFront } = this.discipline;
    return this.player.undone(() => {
      const taken: Item[] = [];
      while (taken.length < count) {
        const seen = peek && this.ask(peek);
        const answer = this.ask(take);
        const { item = NaN } = seen ?? answer;
        if (item >= 0) taken.push(item);
        else count--;
      }
      return takesFront ? taken : taken.reverse();
    });
  }

  private breaches(
    after: readonly Item[],
    before: readonly Item[],
    effect: Effect | undefined,
    numbers: readonly number[],
  ): Breach[] {
    if (effect?.startsWith("take") && before.length === 0) {
      const now = this.numbers();
      const moved = now.findIndex((value, at) => value !== numbers[at]);
      return moved < 0 ? [] : [{ invariant: "size", actual: now[moved], expected: numbers[moved] }];
    }
    const { counter, size } = this.discipline;
    // Nothing about wrapping can go wrong in a size that has just been cleared.
    const told = effect === "clear" && size ? this.player.undone(() => this.ask(size).value) : after.length;
    const actual = counter ? readField(this.player.roots, counter) : told;
    return actual !== after.length ? [{ invariant: "size", actual: Number(actual), expected: after.length }] : [];
  }

  private ask(plan: Plan): Answer {
    const call = simpleCall(plan, 0);
    return answerOf(this.player.perform(call), call, this.player);
  }
}

/** How much each part of a container holds, as the two stacks of a queue do. */
const whereabouts = ({ roots }: Player): number[] =>
  roots.flatMap(heldBy).flatMap((part) => (isPlain(part) ? reachable([part]).length : []));

function applied(effect: Effect, items: readonly Item[], item: Item = NaN): readonly Item[] {
  switch (effect) {
    case "add-back":
      return [...items, item];
    case "add-front":
      return [item, ...items];
    case "take-back":
      return items.slice(0, -1);
    case "take-front":
      return items.slice(1);
    case "clear":
      return [];
  }
}

function situationOf({ items, calls }: State, capacity: number | undefined, { ordered, add }: Discipline): Situation {
  // A key that comes again with another priority may be an update.
  const mayRepeat = ordered && !add.slots.includes("payload");
  const oddities = {
    duplicates: mayRepeat && items.length < LARGEST_WITH_DUPLICATES,
    zero: items.length <= 1,
    negative: false,
  };
  return situationWith(items, oddities, {
    ordered: ordered && items.length <= LARGEST,
    highest: Math.max(0, ...calls.map((call) => newItemOf(call) ?? 0)),
    full: items.length >= Math.min((capacity ?? Infinity) - 1, BOUNDARY.least - 1),
  });
}

function isWorthCalling(
  { operation: { promises }, slots }: Plan,
  effect: Effect | undefined,
  { items, full }: Situation,
): boolean {
  const isRuledOut = items.length < promises.fewest || (promises.room && full && effect?.startsWith("add"));
  return !isRuledOut && (items.length <= LARGEST || slots.length === 0 || !!effect);
}
