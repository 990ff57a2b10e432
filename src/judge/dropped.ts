import { ts } from "ts-morph";
import type { Check, Run } from "../explore/scenario";
import { reachable } from "../explore/view";
import { HeapObject } from "../machine";
import { droppedResults } from "./dropped-results";
import type { Failure } from "./failure";
import { traceOf } from "./trace";
import { descendants } from "../source/syntax";

/** So many runs of a function are traced in the search for a dropped result. */
const MOST_TRACED = 4;

/** In a function with no contract of its own: a call made a new head, and the list that comes back lacks it. */
export function droppedIn(runs: readonly Run[]): Failure[] {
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
        excused: false,
      },
    ];
  }
  return [];
}
