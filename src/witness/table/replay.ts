/** Makes the calls of any scenario, and records each as the explorer would have. */
import { runFunction } from "../../explore/functions";
import { capacityOf, contentsOf } from "../../explore/linked-state";
import { answerOf, isNegative } from "../../runs/answer";
import { breachesOf } from "../../runs/invariants";
import type { Item } from "../../runs/items";
import { Player } from "../../runs/player";
import { bareRun, type Call, newItemOf, type Run, type Scenario } from "../../runs/scenario";

/** What a container should hold after a call, if that is known. */
type Forecast = (items: readonly Item[], call: Call) => readonly Item[] | undefined;

/** One run for each call, up to the first that does not end. */
export function replay(scenario: Scenario, forecast: Forecast): Run[] {
  const { subject, opening, calls } = scenario;
  const player = new Player(subject);
  if (subject.kind === "function") return calls.map((call) => runFunction(player, call));
  player.open(opening);
  const capacity = opening && capacityOf(opening, player);
  const brokenNow = (): Run["breaches"] => breachesOf(player.view(), player);
  const runs: Run[] = [];
  // Slots cannot be read, so they are taken to hold what they should, for as long as that is known.
  let due: readonly Item[] | undefined = [];
  for (const [at, call] of calls.entries()) {
    const [before, broken] = [contentsOf(player.view()), brokenNow().map(({ invariant }) => invariant)];
    const performance = player.perform(call);
    const answer = answerOf(performance, call, player);
    const run = bareRun({ subject, opening, calls: calls.slice(0, at + 1) }, call, performance.outcome, answer, due);
    const isAdded = newItemOf(call) !== undefined;
    if (subject.layout) {
      const breaches = answer.kind === "failed" ? [] : brokenNow().filter((each) => !broken.includes(each.invariant));
      runs.push({ ...run, before, after: contentsOf(player.view()), breaches, capacity });
    } else {
      runs.push({ ...run, murky: due === undefined });
      const isRefused = (isNegative(answer) && answer.kind !== "nothing") || performance.printed.length > 0;
      const mayBeFull: boolean = isAdded && (isRefused || (due?.length ?? 0) >= (capacity ?? Infinity));
      due = due && !mayBeFull ? forecast(due, call) : undefined;
    }
    if (answer.kind === "failed") break;
  }
  return runs;
}
