import { isQuery } from "../hints/intent";
import { isSizeName } from "../hints/names";
import { type Checkpoint, HeapObject } from "../machine";
import { answerOf } from "../runs/answer";
import { isAboutBalance } from "../runs/balance";
import { BUDGET } from "../runs/budget";
import { callsFor } from "../runs/choices";
import { breachesOf } from "../runs/invariants";
import { sameItems, sorted } from "../runs/items";
import { isOwnNode, readField } from "../runs/layout";
import { adds, type Plan } from "../runs/plans";
import { HIGHEST_KEY_READ, type Performance, Player } from "../runs/player";
import {
  argOf,
  bareRun,
  type Branch,
  type Breach,
  type Call,
  type Contents,
  endingOf,
  type Invariant,
  newItemOf,
  type Run,
  type Subject,
  targetOf,
} from "../runs/scenario";
import { Trail } from "../runs/trail";
import { isPlain, type View } from "../runs/view";
import type { Repertoire } from "../subjects/containers/repertoire";
import { Costs } from "./exploration";
import {
  capacityOf,
  contentsOf,
  flagsOf,
  insidesOf,
  isLegible,
  keyLinksOf,
  marksOf,
  situationOf,
} from "./linked-state";
import { addsOrRemoves, Selection, varietyOf } from "./selection";

/** Lists show their faults within four nodes, and trees within five. A balanced tree has few shapes, so it may grow further. */
const LARGEST = { list: 4, scattered: 4, tree: 7 };
/** A zero has been first, last and in the middle by this size, and a negative number need only be the greatest. */
const LARGEST_WITH = { zero: 3, negative: 1 };
/** A query that writes is asked twice up to this size. */
const LARGEST_ASKED_TWICE = 2;
/** A tree is given new items below this size even when no more states are wanted. */
const ALWAYS_GROWN = 5;

/** Beyond the small states, a container is grown along a few paths, and gets every call at these sizes. */
const FURTHER = { strides: [1, 3], sizes: [6, 9] };

const UNBROKEN: readonly Breach[] = [];
const SOUND: ReadonlySet<Invariant> = new Set();

/** A state of the container, as the run that made it. */
interface State {
  readonly run: Run | undefined;
  readonly broken: ReadonlySet<Invariant>;
  readonly murky: boolean;
  readonly size: number;
}

/** What every call on one state starts from. */
interface Visit {
  readonly opening: Call;
  readonly state: State;
  readonly view: View;
  readonly before: Contents;
  readonly capacity: number | undefined;
  readonly marks: string;
  readonly flags: string;
  readonly checkpoint: Checkpoint;
}

/** A changed container that can still be read, with all that is broken in it, old or new. */
interface Change {
  readonly run: Run;
  readonly after: View;
  readonly broken: ReadonlySet<Invariant>;
  readonly murky: boolean;
}

interface Successor {
  readonly key: string;
  readonly next: State;
}

const invariantsOf = (breaches: readonly Breach[]): ReadonlySet<Invariant> =>
  breaches.length === 0 ? SOUND : new Set(breaches.map(({ invariant }) => invariant));

/** Where nodes carry marks, the size need not be their count. */
const matters = (invariant: Invariant, murky: boolean): boolean => !(murky && invariant === "size");

function newBreaches(all: readonly Breach[], { broken }: State, murky: boolean): readonly Breach[] {
  if (all.length === 0) return all;
  return all.filter(({ invariant }) => !broken.has(invariant) && matters(invariant, murky));
}

function isWithinSize({ run, size, murky }: State): boolean {
  const least = Math.min(...(run?.after.items ?? []));
  return least > 0 || (!murky && size <= (least === 0 ? LARGEST_WITH.zero : LARGEST_WITH.negative));
}

/** Makes every call on every state, breadth first. States that differ only in which nodes and values they have are one. */
export class LinkedSearch {
  readonly runs: Run[] = [];
  private readonly player: Player;
  private readonly costs = new Costs();
  private readonly selection: Selection;
  private readonly lastStep: number;

  constructor(
    private readonly subject: Subject,
    private readonly repertoire: Repertoire,
  ) {
    this.player = new Player(subject);
    this.selection = new Selection(subject);
    this.lastStep = subject.world.machine.steps + BUDGET.subject;
  }

  from(opening: Call, mostStates: number): void {
    const { player } = this;
    const { machine } = player;
    if (player.open(opening)?.kind !== "returned") return;
    const trail = new Trail(player);
    const first = player.view();
    const broken = invariantsOf(breachesOf(first, player));
    const seen = new Set([this.keyOf(first, broken, false)]);
    // Keys that no caller gave are guards, which public calls leave out.
    const murky = first.items.some((item) => Math.abs(item) === Infinity);
    const queue: State[] = [{ run: undefined, broken, murky, size: first.items.length }];
    const largest = Math.max(LARGEST[this.subject.form?.kind ?? "list"], first.items.length + 1);

    for (const state of queue) {
      if (machine.steps > this.lastStep) return;
      trail.goTo(state.run?.calls ?? []);
      const hasRoom = seen.size < mostStates;
      const mayGrow = state.size < largest && (hasRoom || state.size < ALWAYS_GROWN);
      for (const { key, next } of this.successors(opening, state, mayGrow, hasRoom ? largest : -1)) {
        if (seen.has(key) || seen.size >= mostStates) continue;
        seen.add(key);
        queue.push(next);
      }
    }
  }

  /** Grows the container one item at a time, well past the states of `from`. */
  further(opening: Call): void {
    const { player } = this;
    const largest = Math.max(...FURTHER.sizes);
    for (const stride of FURTHER.strides) {
      if (player.open(opening)?.kind !== "returned") return;
      const trail = new Trail(player);
      let state: State | undefined = { run: undefined, broken: SOUND, murky: false, size: player.view().items.length };
      while (state && trail.goTo(state.run?.calls ?? [])) {
        const size: number = state.size;
        const grown: State[] = this.successors(opening, state, true, largest, FURTHER.sizes.includes(size))
          .map(({ next }) => next)
          .filter(({ run, murky, broken }) => broken.size === 0 && varietyOf(run?.after.items ?? [], murky) === "plain")
          .filter((next) => next.size > size);
        state = grown[((size * (size + stride)) >> 1) % grown.length];
      }
    }
  }

  /** Makes the calls of some plans on states that no insertion built. */
  onMade(opening: Call, plantings: readonly (readonly Call[])[], plans: readonly Plan[], isRootOnly = false): void {
    const { player, subject } = this;
    for (const calls of plans.length > 0 ? plantings : []) {
      if (player.machine.steps > this.lastStep || player.open(opening)?.kind !== "returned") return;
      let run: Run | undefined;
      for (const call of calls) {
        const performance = player.perform(call);
        run = bareRun({ subject, opening, calls }, call, performance.outcome, answerOf(performance, call, player));
      }
      const view = player.view();
      const state = { run, broken: invariantsOf(breachesOf(view, player)), murky: false, size: view.items.length };
      const visit = this.visitOf(opening, state);
      const situation = situationOf(view, [], visit.capacity, this.repertoire.ordered, subject);
      for (const plan of plans) {
        for (const each of callsFor(plan, situation).filter(
          (one) => !isRootOnly || !argOf(one, "member")?.route.length,
        )) {
          if (this.costs.allow(plan.operation)) this.attempt(plan, each, visit);
          player.machine.rollback(visit.checkpoint);
        }
      }
    }
  }

  /** Makes every call on a state, and gives the states of at most `largest` items that they lead to. */
  private successors(opening: Call, state: State, mayGrow: boolean, largest: number, asksAll = false): Successor[] {
    const visit = this.visitOf(opening, state);
    const { view, capacity, checkpoint } = visit;
    const situation = situationOf(view, state.run?.calls ?? [], capacity, this.repertoire.ordered, this.subject);
    const standing = { situation, mayGrow, tree: view.tree, variety: varietyOf(view.items, state.murky) };
    const successors: Successor[] = [];
    for (const plan of this.repertoire.plans) {
      for (const call of asksAll ? callsFor(plan, situation) : this.selection.callsOf(plan, standing)) {
        if (!this.costs.allow(plan.operation)) break;
        const change = this.attempt(plan, call, visit);
        if (change && change.after.items.length <= largest && this.isFollowed(plan, change)) {
          const { run, after, broken, murky } = change;
          const next = { run, broken, murky, size: after.items.length };
          if (isWithinSize(next)) successors.push({ key: this.keyOf(after, broken, murky), next });
        }
        this.player.machine.rollback(checkpoint);
      }
    }
    return successors;
  }

  private visitOf(opening: Call, state: State): Visit {
    const { player } = this;
    const view = player.view();
    return {
      opening,
      state,
      view,
      before: contentsOf(view),
      capacity: capacityOf(opening, player),
      marks: marksOf(view, this.subject),
      flags: flagsOf(player),
      checkpoint: player.machine.checkpoint(),
    };
  }

  /** Makes one call and records its run. */
  private attempt(plan: Plan, call: Call, visit: Visit): Change | undefined {
    const { player, subject } = this;
    const { opening, state, view, before, capacity, checkpoint } = visit;
    const { intent } = plan.operation;
    const { machine } = player;
    const start = machine.steps;
    const performance = player.perform(call);
    const answer = answerOf(performance, call, player);
    const wrote = answer.kind !== "failed" && machine.changedSince(checkpoint);
    const mayReplace = wrote || (answer.kind !== "failed" && !isQuery(intent));
    const isReplaced = mayReplace && handsOverRoot(performance, call, view, player);
    const changed = wrote || isReplaced;
    const after = wrote ? player.view() : view;
    const all = changed && !isReplaced ? breachesOf(after, player) : UNBROKEN;
    const keepsItems = changed && sameItems(after.items, view.items);
    const breaksLinks = all.some(({ invariant }) => invariant !== "size" && !state.broken.has(invariant));
    const murky =
      state.murky || isReplaced || (keepsItems && !breaksLinks && this.changesMeaning(plan, call, after, visit));
    const breaches = newBreaches(all, state, murky);
    const run: Run = {
      subject,
      opening,
      calls: (state.run?.calls ?? []).concat([call]),
      call,
      outcome: endingOf(performance.outcome),
      answer,
      before,
      after: changed ? contentsOf(after) : before,
      breaches,
      capacity,
      murky,
      previous: state.run,
    };
    this.runs.push(run);
    this.costs.note(run);
    const isOnward = changed && !isReplaced && isLegible(after);
    this.selection.note(plan, run, machine.steps - start, changed);
    if (keepsItems && isQuery(intent) && state.size <= LARGEST_ASKED_TWICE && breaches.length === 0)
      this.runs.push(repeated(run, player));
    return isOnward ? { run, after, broken: invariantsOf(all), murky } : undefined;
  }

  /** A call that kept the items has flipped a switch or marked a node, so the chain no longer tells the contents. */
  private changesMeaning(plan: Plan, call: Call, after: View, { view, flags, marks }: Visit): boolean {
    if (this.subject.layout?.reader) return false;
    if (!isQuery(plan.operation.intent) && flagsOf(this.player) !== flags) return true;
    return (
      (addsOrRemoves(plan) || !plan.operation.intent.verb) &&
      isOfPresentItem(call, view) &&
      marksOf(after, this.subject) !== marks
    );
  }

  /** A broken state is followed only where the break may be harmless and the adders know no other way. */
  private isFollowed(plan: Plan, { run, broken, murky }: Change): boolean {
    if (this.subject.layout?.reader && run.calls.some((call) => (newItemOf(call) ?? 0) >= HIGHEST_KEY_READ))
      return false;
    if ([...broken].every((invariant) => invariant === "link" || isAboutBalance({ invariant }))) return true;
    return run.breaches.length === 0 ? adds(plan) || murky : plan === this.repertoire.plans[0];
  }

  private keyOf(view: View, broken: ReadonlySet<Invariant>, murky: boolean): string {
    const { items, tree, chain } = view;
    const { roots } = this.player;
    const ranks = this.repertoire.ordered || this.subject.form?.kind === "scattered" ? sorted(items) : items;
    const rank = (item: number): string => (item <= 0 ? `z${item}` : String(ranks.indexOf(item)));
    const shape = (branch: Branch | null): string =>
      branch ? `(${shape(branch.left)}${rank(branch.item)}${shape(branch.right)})` : "";
    const damage = broken.size === 0 ? "" : [...broken].filter((invariant) => matters(invariant, murky));
    // Counts that nodes keep of their subtrees follow from the shape, unless one has gone stale.
    const tallied = chain[0]?.shape.keys.find(isSizeName);
    const tallies = tallied === undefined ? "" : chain.map((node) => node.own(tallied));
    const anchors = this.subject.layout?.anchors.map((field) => {
      const node = readField(roots, field);
      return node instanceof HeapObject ? chain.indexOf(node) : "-";
    });

    return `${tree === undefined ? items.map(rank).join() : shape(tree)} ${anchors}${keyLinksOf(view, this.player)}${insidesOf(this.player)} ${flagsOf(this.player)} ${tallies} ${damage} ${murky}`;
  }
}

/** A node that is its own structure cannot replace itself. Its method returns the new first node, and the caller goes on with that. */
function handsOverRoot({ outcome }: Performance, call: Call, before: View, player: Player): boolean {
  const [root] = player.roots;
  const result = outcome.kind === "returned" ? outcome.value : undefined;
  const { form, layout } = player.subject;
  if (!isOwnNode(layout) || !root) return false;
  // A node that can reach both its neighbours may unlink itself, or put another in front of itself.
  const back = form?.kind === "list" && !form.ring ? form.back : undefined;
  if ((form?.ring || back) && call.operation.intent.verb === "remove" && call.args.length === 0) return true;
  const inFront = back && root.own(back);
  if (isPlain(inFront) && !player.view().chain.includes(inFront)) return true;
  if (result === root) return false;
  const isRootRemoved =
    call.operation.intent.verb === "remove" &&
    (targetOf(call) ?? before.items[0]) === before.items[before.nodes.indexOf(root)];
  return isRootRemoved
    ? result === null || isPlain(result)
    : isPlain(result) && player.viewFrom(result).chain.includes(root);
}

/** A query that wrote something is asked again, and must give the same answer. */
function repeated(run: Run, player: Player): Run {
  const { call } = run;
  const performance = player.perform(call);
  return {
    ...run,
    calls: [...run.calls, call],
    before: run.after,
    outcome: endingOf(performance.outcome),
    answer: answerOf(performance, call, player),
    previous: run,
  };
}

function isOfPresentItem(call: Call, { items }: View): boolean {
  const item = newItemOf(call) ?? targetOf(call);
  return item === undefined || items.includes(item);
}
