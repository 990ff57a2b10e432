import type { Observers } from "../../contracts/observers";
import { type AnswerModel, checkOf, meets, type Want, wantText } from "../../contracts/wants";
import type { Outcome } from "../../machine";
import { answerOf, isNegative } from "../../runs/answer";
import { callsFor } from "../../runs/choices";
import { type Item, sameBag, sameItems } from "../../runs/items";
import { simpleCall } from "../../runs/plans";
import type { Player } from "../../runs/player";
import type { Answer, Call, Expected, Subject } from "../../runs/scenario";
import { NO_ODDITIES, situationWith } from "../../runs/situation";
import { answerText, callText, itemsText, itemText } from "../../runs/wording";
import { nameNode } from "../../source/syntax";
import type { Evidence } from "../failure";

/** Queries that tell the most come first. */
const LISTINGS = ["forward", "backward", "every", "preorder", "postorder", "levelorder"];
const PREFERENCE = [...LISTINGS, "lookup", "size"];
/** The answers that do not depend on the order of the items. */
const ORDERLESS = [...PREFERENCE, "empty", "min", "max", "sum", "count"];
const rankOf = ({ name }: AnswerModel): number =>
  PREFERENCE.includes(name) ? PREFERENCE.indexOf(name) : PREFERENCE.length;

export function mishapEvidence(call: Call, outcome: Outcome, player: Player): Evidence | undefined {
  const text = callText(call, player.subject);
  if (outcome.kind === "endless") return { calls: [call], consequence: `${text} never ends`, shows: outcome.site };
  if (outcome.kind !== "threw" || outcome.mishap?.kind !== "nullish") return undefined;
  return { calls: [call], consequence: `${text} throws`, shows: outcome.mishap.base };
}

/** What a container should hold, and whether in that order. */
interface Due {
  readonly items: readonly Item[];
  readonly orderMatters: boolean;
}

/** Ways in which callers can see that the container, as it is now, does not hold `items`. It is asked about `strays` too. */
export function reveal(
  player: Player,
  items: readonly Item[],
  orderMatters: boolean,
  observers: Observers,
  strays: readonly Item[] = [],
): Evidence[] {
  const due = { items, orderMatters };
  const actual = player.view().items;
  const [taker] = observers.takers;
  return [
    ...byQuery(player, due, [...actual, ...strays], observers.queries),
    ...(taker ? byEmptying(player, due, actual, taker) : []),
    ...byWalk(player.subject, due, actual),
  ];
}

const isMet = ({ items, orderMatters }: Due, given: readonly Item[]): boolean =>
  orderMatters ? sameItems(given, items) : sameBag(given, items);

function expectedOf({ items, orderMatters }: Due, { codec }: Subject): Expected {
  const values = items.map(codec.encode);
  return orderMatters ? { kind: "one-of", values: [values] } : { kind: "any-order", values };
}

/** The first query that gives a wrong answer, or none. */
function byQuery(player: Player, due: Due, actual: readonly Item[], queries: Observers["queries"]): Evidence[] {
  const { items } = due;
  const known = [...new Set([...items, ...actual])].filter((item) => !Number.isNaN(item));
  const situation = situationWith(known, NO_ODDITIES, { highest: Math.max(0, ...known) });
  for (const { plan, model, proven } of queries.toSorted((a, b) => rankOf(a.model) - rankOf(b.model))) {
    const inOrder = due.orderMatters && proven;
    if (!inOrder && !ORDERLESS.includes(model.name)) continue;
    const anyListing: Want | undefined = LISTINGS.includes(model.name)
      ? { kind: "series", items, anyOrder: true }
      : undefined;
    for (const call of callsFor(plan, situation)) {
      const want = model.want({ items }, call) ?? anyListing;
      const loosened = want?.kind === "series" && !inOrder ? { ...want, anyOrder: true } : want;
      const evidence = loosened && wrongAnswerTo(call, loosened, items.length === 0, player);
      if (evidence) return [evidence];
    }
  }
  return [];
}

function wrongAnswerTo(call: Call, want: Want, isEmpty: boolean, player: Player): Evidence | undefined {
  const { subject } = player;
  const [outcome, answer] = player.undone(() => {
    const performance = player.perform(call);
    return [performance.outcome, answerOf(performance, call, player)] as const;
  });
  const asked = { ...call, refusable: isEmpty || (want.kind === "found" && !want.found) };
  if (answer.kind === "failed") return mishapEvidence(asked, outcome, player);
  if (meets(answer, want, !!subject.form?.payload) || (want.kind === "series" && !answer.series)) return undefined;
  return {
    calls: [asked],
    check: checkOf(want, answer, subject),
    consequence: `${callText(call, subject)} ${contrast(answer, want, subject)}`,
    got: answerText(answer, subject),
    shows: nameNode(call.operation.declaration),
  };
}

function contrast(answer: Answer, want: Want, subject: Subject): string {
  if (want.kind !== "found") return `gives ${answerText(answer, subject)}, not ${wantText(want, subject)}`;
  if (!want.found) return `still finds ${itemText(want.item ?? NaN, subject)}`;
  return isNegative(answer) ? "finds nothing" : `gives ${answerText(answer, subject)}`;
}

function byEmptying(
  player: Player,
  due: Due,
  actual: readonly Item[],
  { plan, fromFront }: Observers["takers"][number],
): Evidence[] {
  const { subject } = player;
  const { length } = due.items;
  const times = length + Number(actual.length > length || length === 0);
  const call = simpleCall(plan, 0, true);
  const take = (): Item => answerOf(player.perform(call), call, player).item ?? NaN;
  const taken = player.undone(() => Array.from({ length: times }, take)).filter((item) => item >= 0);
  const inTurn = { ...due, items: fromFront ? due.items : due.items.toReversed() };
  if (isMet(inTurn, taken)) return [];
  const [given, wanted] = [taken, inTurn.items].map((items) => itemsText(items, subject));
  return [
    {
      calls: [],
      check: { look: { kind: "drain", call, times }, expected: expectedOf(due.orderMatters ? inTurn : due, subject) },
      consequence: `emptying it with ${callText(call, subject)} gives ${given}, not ${wanted}`,
      got: given,
      shows: nameNode(plan.operation.declaration),
    },
  ];
}

function byWalk(subject: Subject, due: Due, actual: readonly Item[]): Evidence[] {
  const { layout, form } = subject;
  const isOpen = layout && form?.kind !== "scattered" && (layout.head.open || layout.headGetter);
  if (!isOpen || isMet(due, actual)) return [];
  return [{ calls: [], check: { look: { kind: "walk", from: layout.head }, expected: expectedOf(due, subject) } }];
}
