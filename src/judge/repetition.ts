import { checkOf, exactly, meets, type Want } from "../contracts/wants";
import type { Exploration } from "../explore/exploration";
import { answerOf } from "../runs/answer";
import { hasPlainItems } from "../runs/edges";
import { Player } from "../runs/player";
import type { Run } from "../runs/scenario";
import { answerText } from "../runs/wording";
import { headingOf } from "./blame/answers";
import type { Suspicion } from "./failure";

/** Some runs on nodes, from the largest down, each of which is made before a smaller one. */
const MOST_PAIRS = 4;

/** A function that keeps something between calls must still give each input the answer that it gives it alone. */
export function secondAnswersIn({ subject, runs }: Exploration): Suspicion[] {
  const told = runs.filter(
    (run) =>
      run.before.items.length > 0 &&
      hasPlainItems(run) &&
      (run.answer.kind === "value" || run.answer.series?.via === "result"),
  );
  const [run] = told;
  if (subject.kind !== "function" || !run || !keepsState(run)) return [];
  for (const earlier of told.toReversed().slice(0, MOST_PAIRS)) {
    const calls = [earlier.call, run.call];
    const player = Player.after({ ...run, calls }, 1);
    const answer = answerOf(player.perform(run.call), run.call, player);
    const want: Want = run.answer.series
      ? { kind: "series", items: run.answer.series.items }
      : exactly(run.answer.value);
    if (answer.kind === "failed" || meets(answer, want, false)) continue;
    const second = { ...run, calls, answer };
    const problem = { kind: "answer", want, given: answerText(answer, subject), isSecond: true } as const;
    return [
      {
        run: second,
        problem,
        site: headingOf(run.call.operation.declaration),
        clues: {},
        evidence: [{ calls: [], check: checkOf(want, answer, subject) }],
      },
    ];
  }
  return [];
}

function keepsState(run: Run): boolean {
  const player = Player.after(run, 0);
  const checkpoint = player.machine.checkpoint();
  player.perform(run.call);
  return player.machine.changedSince(checkpoint);
}
