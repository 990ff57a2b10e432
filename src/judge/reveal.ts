import { answerOf, isNegative } from "../explore/answer";
import { callsFor } from "../explore/choices";
import { type Plan, simpleCall } from "../explore/plans";
import type { Player } from "../explore/player";
import { type Call, type Item, sameItems, sorted } from "../explore/scenario";
import { NO_ODDITIES, situationWith } from "../explore/situation";
import type { Outcome } from "../machine";
import { nameNode } from "../source/syntax";
import type { Evidence } from "./failure";
import { answerText, callText, checkOf, itemsText, itemText, wantText } from "./telling";
import { type AnswerModel, meets, type Want } from "./wants";

/** The operations that were right on every sound state, and so can be asked what a container holds. */
export interface Observers {
  readonly queries: readonly { readonly plan: Plan; readonly model: AnswerModel; readonly proven: boolean }[];
  /** Removals that hand out the item at one end. */
  readonly takers: readonly { readonly plan: Plan; readonly fromFront: boolean }[];
}

/** Queries that tell the most come first. */
const PREFERENCE = ["forward", "backward", "every", "preorder", "postorder", "levelorder", "lookup", "size"];
const rankOf = ({ name }: AnswerModel): number =>
  PREFERENCE.includes(name) ? PREFERENCE.indexOf(name) : PREFERENCE.length;

export function mishapEvidence(call: Call, outcome: Outcome, player: Player): Evidence | undefined {
  const text = callText(call, player.subject);
  if (outcome.kind === "endless") return { calls: [call], consequence: `${text} never ends`, shows: outcome.site };
  if (outcome.kind !== "threw" || outcome.mishap?.kind !== "nullish") return undefined;
  return { calls: [call], consequence: `${text} throws`, shows: outcome.mishap.base };
}

/** Ways in which callers can see that the container, as it is now, does not hold `expected`. */
export function reveal(
  player: Player,
  expected: readonly Item[],
  orderMatters: boolean,
  { queries, takers }: Observers,
): Evidence[] {
  const { machine, subject } = player;
  const { layout, form, codec } = subject;
  const checkpoint = machine.checkpoint();
  const actual = layout ? player.view().items : [];
  const known = [...new Set([...expected, ...actual])].filter((item) => !Number.isNaN(item));
  const situation = situationWith(known, NO_ODDITIES, { highest: Math.max(0, ...known) });
  const found: Evidence[] = [];

  for (const { plan, model, proven } of queries.toSorted((a, b) => rankOf(a.model) - rankOf(b.model))) {
    const isPositional =
      rankOf(model) === PREFERENCE.length && !["empty", "min", "max", "sum", "count"].includes(model.name);
    if ((isPositional && !(orderMatters && proven)) || found.length > 0) continue;
    for (const call of callsFor(plan, situation)) {
      const want = loosened(
        model.want({ items: expected }, call) ??
          (rankOf(model) < 6 ? { kind: "series", items: expected, anyOrder: true } : undefined),
        orderMatters && proven,
      );
      if (!want || found.length > 0) continue;
      const performance = player.perform(call);
      const answer = answerOf(performance, call, player);
      machine.rollback(checkpoint);
      const asked = { ...call, refusable: expected.length === 0 || (want.kind === "found" && !want.found) };
      const mishap = mishapEvidence(asked, performance.outcome, player);
      if (mishap) found.push(mishap);
      if (
        answer.kind === "failed" ||
        meets(answer, want, !!form?.payload) ||
        (want.kind === "series" && !answer.series)
      )
        continue;
      const outcome =
        want.kind === "found"
          ? want.found && isNegative(answer)
            ? "finds nothing"
            : want.found
              ? `gives ${answerText(answer, subject)}`
              : `still finds ${itemText(want.item ?? NaN, subject)}`
          : `gives ${answerText(answer, subject)}, not ${wantText(want, subject)}`;
      found.push({
        calls: [asked],
        check: checkOf(want, answer, subject),
        consequence: `${callText(call, subject)} ${outcome}`,
        shows: nameNode(plan.operation.declaration),
      });
    }
  }

  const values = expected.map(codec.encode);
  for (const { plan, fromFront } of takers.slice(0, 1)) {
    const times = expected.length + Number(actual.length > expected.length || expected.length === 0);
    const call = simpleCall(plan, 0, true);
    const taken = Array.from({ length: times }, () => answerOf(player.perform(call), call, player).item ?? NaN).filter(
      (item) => item >= 0,
    );
    machine.rollback(checkpoint);
    const wanted = fromFront ? expected : expected.toReversed();
    if (orderMatters ? sameItems(taken, wanted) : sameItems(sorted(taken), sorted(wanted))) continue;
    found.push({
      calls: [],
      check: {
        look: { kind: "drain", call, times },
        expected: orderMatters ? { kind: "one-of", values: [wanted.map(codec.encode)] } : { kind: "any-order", values },
      },
      consequence: `emptying it with ${callText(call, subject)} gives ${itemsText(taken, subject)}, not ${itemsText(wanted, subject)}`,
      shows: nameNode(plan.operation.declaration),
    });
  }
  if (
    layout &&
    form?.kind !== "scattered" &&
    (layout.head.open || layout.headGetter) &&
    !(orderMatters ? sameItems(actual, expected) : sameItems(sorted(actual), sorted(expected)))
  ) {
    found.push({
      calls: [],
      check: {
        look: { kind: "walk", from: layout.head },
        expected: orderMatters ? { kind: "one-of", values: [values] } : { kind: "any-order", values },
      },
    });
  }
  return found;
}

function loosened(want: Want | undefined, orderMatters: boolean): Want | undefined {
  return want?.kind === "series" && !orderMatters ? { ...want, anyOrder: true } : want;
}
