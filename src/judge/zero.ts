import type { Observers } from "../contracts/observers";
import { checkOf, meets, type Want } from "../contracts/wants";
import type { Exploration } from "../explore/exploration";
import { speaksOfZeros } from "../hints/traits";
import { isNegative } from "../runs/answer";
import { groupBy } from "../runs/grouping";
import { type Item, sameItems } from "../runs/items";
import { Player } from "../runs/player";
import { bareRun, type Call, type Run, type Scenario } from "../runs/scenario";
import { traceOf } from "../runs/trace";
import { answerText } from "../runs/wording";
import { SEED } from "../subjects/containers/probe";
import { cluesOf } from "./blame/clues";
import { reveal } from "./evidence/exposure";
import type { Suspicion } from "./failure";

/** Whatever an operation is for: if it hands out a lone item, it must hand out a lone 0 too. */
export function zeroesIn(runs: readonly Run[]): Suspicion[] {
  const lone = runs.filter(
    ({ before, call }) =>
      before.items.length === 1 && call.args.every(({ kind }) => ["list", "tree", "callback"].includes(kind)),
  );
  return groupBy(lone, ({ call }) => call.operation).flatMap((group) => {
    const run = group.find(({ before }) => before.items[0] === 0);
    const twin =
      group.find(({ before }) => (before.items[0] ?? 0) > 1) ?? group.find(({ before }) => before.items[0] === 1);
    if (!run || !twin || run.answer.kind === "failed" || speaksOfZeros(run.call.operation.intent)) return [];
    const isListed = !!twin.answer.series && sameItems(twin.answer.series.items, twin.before.items);
    const isGiven = twin.answer.item === twin.before.items[0] && isNegative(run.answer);
    const want: Want = isListed ? { kind: "series", items: [0] } : { kind: "item", item: 0 };
    if ((!isListed && !isGiven) || meets(run.answer, want, false)) return [];
    const clues = cluesOf(traceOf(run));
    const problem = {
      kind: "answer" as const,
      want,
      given: answerText(run.answer, run.subject),
    };
    const evidence = [{ calls: [], check: checkOf(want, run.answer, run.subject) }];
    return clues.falsy ? { run, problem, site: clues.falsy, clues, evidence } : [];
  });
}

/** A constructor that takes a first item must take a 0 too. */
export function zeroAtOpening({ subject, runs }: Exploration, observers: Observers): Suspicion[] {
  const maker = runs[0]?.opening?.operation;
  if (!subject.layout || !maker || maker.parameters[0]?.role !== "value") return [];
  const madeWith = (item: Item): { scenario: Scenario; player: Player; call: Call } => {
    const call: Call = { operation: maker, args: [{ kind: "item", item }], refusable: false };
    const scenario = { subject, opening: call, calls: [] };
    return { scenario, call, player: Player.after(scenario) };
  };
  if (!sameItems(madeWith(SEED).player.view().items, [SEED])) return [];
  const { scenario, call, player } = madeWith(0);
  if (player.roots.length === 0 || player.view().items.length > 0) return [];
  const evidence = reveal(player, [0], false, observers);
  const run = bareRun(scenario, call, { kind: "returned", value: undefined }, { kind: "other" });
  const clues = cluesOf(traceOf(run));
  const problem = { kind: "contents", expected: [0], actual: [], missing: [0], extra: [] } as const;
  return clues.falsy ? [{ run, problem, site: clues.falsy, clues, evidence }] : [];
}
