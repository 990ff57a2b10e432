import { checkOf, meets, type Want } from "../contracts/wants";
import { speaksOfZeros } from "../hints/traits";
import { isNegative } from "../runs/answer";
import { groupBy } from "../runs/grouping";
import { sameItems } from "../runs/items";
import type { Run } from "../runs/scenario";
import { traceOf } from "../runs/trace";
import { answerText } from "../runs/wording";
import { cluesOf } from "./blame/clues";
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
