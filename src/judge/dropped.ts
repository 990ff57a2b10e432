import { ts } from "ts-morph";
import { HeapObject } from "../machine";
import type { Check, Run } from "../runs/scenario";
import { traceOf } from "../runs/trace";
import { reachable } from "../runs/view";
import { descendants } from "../source/syntax";
import { droppedResults } from "./blame/dropped-results";
import type { Suspicion } from "./failure";

/** So many runs of a function are traced in the search for a dropped result. */
const MOST_TRACED = 4;

/** In a function with no contract of its own: a call made a new head, and the list that comes back lacks it. */
export function droppedIn(runs: readonly Run[]): Suspicion[] {
  const [first] = runs;
  const discards =
    first &&
    descendants(first.call.operation.declaration, ts.isCallExpression).some(
      ({ parent }) => ts.isExpressionStatement(parent) || ts.isArrowFunction(parent),
    );
  for (const run of discards ? runs.filter(({ returned }) => returned).slice(0, MOST_TRACED) : []) {
    const { events, performance, player, firstNew } = traceOf(run);
    const kept = reachable([
      performance.outcome.kind === "returned" ? performance.outcome.value : undefined,
      ...performance.args,
    ]);
    const dropped = droppedResults(events).find(
      ({ result }) => result instanceof HeapObject && result.id >= firstNew && !kept.includes(result),
    );
    const value = dropped && player.valueOf(dropped.result);
    if (!dropped || (typeof value !== "number" && typeof value !== "string")) continue;
    const check: Check = { look: { kind: "walk", from: "result" }, expected: { kind: "including", values: [value] } };
    return [
      {
        run,
        problem: { kind: "dropped" },
        site: dropped.call,
        clues: { dropped },
        evidence: [{ calls: [], check }],
      },
    ];
  }
  return [];
}
