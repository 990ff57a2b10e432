import { isAddOrRemove, isQuery } from "../hints/intent";
import { callsFor } from "../runs/choices";
import type { Item } from "../runs/items";
import { adds, type Plan, type Slot } from "../runs/plans";
import { type Answer, type Branch, type Call, type Run, type Subject, targetOf } from "../runs/scenario";
import type { Situation } from "../runs/situation";

/** What is unusual about a state: it holds a duplicate, or a zero or less, or its nodes carry marks. */
export type Variety = "plain" | "duplicate" | "zero" | "marked";

/** A query that was right on every smaller state of its variety is not asked again above this size. */
const LARGEST_QUERIED: Record<Variety, number> = { plain: 4, duplicate: 3, zero: 2, marked: 2 };
/** Three items give a range some before, within and after it, and give an absent target every kind of gap in a tree. */
const LARGEST_VARIED = 3;
/** By this size an operation has shown whether its arguments make any difference to it. */
const LARGEST_UNSIFTED = 2;

/** What decides which calls a state of a linked container is worth. */
export interface Position {
  readonly situation: Situation;
  readonly tree: Branch | null | undefined;
  readonly variety: Variety;
  readonly mayGrow: boolean;
}

/** What one call cost and gave. */
interface Result {
  readonly plan: Plan;
  readonly run: Run;
  readonly steps: number;
}

export const addsOrRemoves = (plan: Plan): boolean => adds(plan) || plan.operation.intent.verb === "remove";

export function varietyOf(items: readonly Item[], murky: boolean): Variety {
  if (murky) return "marked";
  if (items.some((item) => item <= 0)) return "zero";
  return new Set(items).size < items.length ? "duplicate" : "plain";
}

const isPlace = (slot: Slot): boolean => slot === "index" || slot === "target";
const isAlike = (one: Answer, other: Answer): boolean =>
  one.kind === other.kind && Object.is(one.item, other.item) && Object.is(one.value, other.value);

/** The items of the nodes that have two children. Only their removal first goes wrong in a tree of five. */
function forksOf(tree: Branch | null | undefined): Item[] {
  if (!tree) return [];
  return [...(tree.left && tree.right ? [tree.item] : []), ...forksOf(tree.left), ...forksOf(tree.right)];
}

function mayConcern(call: Call, items: readonly Item[]): boolean {
  const target = targetOf(call);
  return target === undefined || items.includes(target);
}

/** Picks the calls that can still tell something new, going by what the calls on smaller states have shown. */
export class Selection {
  /** The plans that have changed the container. */
  private readonly changers = new Set<Plan>();
  /** The plans whose arguments have made a difference to an answer, or to the path that led to it. */
  private readonly discerning = new Set<Plan>();
  /** An insertion has given the tree another root, so that any removal may set off a rotation too. */
  private rotates = false;
  private last: Result | undefined;

  constructor(private readonly subject: Subject) {}

  callsOf(plan: Plan, position: Position): readonly Call[] {
    if (!this.isWorthCalling(plan, position)) return [];
    const { situation } = position;
    const size = situation.items.length;
    const isTree = this.subject.form?.kind === "tree";
    const asksForAbsent = adds(plan) || size <= (isTree ? LARGEST_VARIED : LARGEST_QUERIED.plain);
    const forks = isTree && !this.rotates && size > LARGEST_QUERIED.plain ? forksOf(position.tree) : undefined;
    const all = callsFor(plan, asksForAbsent ? situation : { ...situation, asksForAbsent });
    const calls = forks ? all.filter((call) => mayConcern(call, forks)) : all;
    const isIndifferent = size > LARGEST_UNSIFTED && !this.changers.has(plan) && !this.discerning.has(plan);
    return isIndifferent && calls.length > 2 ? calls.toSpliced(1, calls.length - 2) : calls;
  }

  note(plan: Plan, run: Run, steps: number, changed: boolean): void {
    const { last } = this;
    const isComparable = last?.plan === plan && last.run.before === run.before;
    const { before, after } = run;
    this.rotates ||= changed && adds(plan) && !!before.tree && before.tree.item !== after.tree?.item;
    if (changed) this.changers.add(plan);
    else if (isComparable && (last.steps !== steps || !isAlike(last.run.answer, run.answer))) this.discerning.add(plan);
    this.last = { plan, run, steps };
  }

  private isWorthCalling(plan: Plan, { situation, variety, mayGrow }: Position): boolean {
    const { promises, intent } = plan.operation;
    const size = situation.items.length;
    if (size < promises.fewest) return false;
    if (adds(plan) && !mayGrow && this.subject.form?.kind === "tree") return false;
    const positions = plan.slots.filter(isPlace).length;
    const isSmall = size <= LARGEST_QUERIED[variety];
    const isEdit = !isQuery(intent) && addsOrRemoves(plan);
    if (!isEdit && !this.changers.has(plan))
      return isSmall && (positions <= 1 || size <= (variety === "plain" ? LARGEST_VARIED : LARGEST_UNSIFTED));
    // Larger states are there for plain insertions and removals, and for the likes of `dedupe()`.
    const isBasic = isAddOrRemove(intent.verb) || (isEdit && positions === 0);
    return isSmall || isBasic || (!isQuery(intent) && plan.slots.length === 0);
  }
}
