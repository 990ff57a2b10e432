import type { Site } from "../../machine";
import { answerOf } from "../../runs/answer";
import type { Item } from "../../runs/items";
import type { Field } from "../../runs/layout";
import { Player } from "../../runs/player";
import { bareRun, type Call, type Run, type Scenario } from "../../runs/scenario";
import { memberCode } from "../../source/lexicon";
import type { Evidence, Suspicion, Waste } from "../failure";

/** What the judges of waste share. */

/** Copying a thousand items in one call takes more steps than an ordinary call is given. */
export const AMPLE_BUDGET = 80_000;

/** Makes the calls of a scenario, and gives the last as a run. The container holds `items` before it. */
export function runOf(scenario: Scenario, items: readonly Item[]): Run {
  const call = scenario.calls.at(-1) as Call;
  const player = Player.after(scenario, scenario.calls.length - 1, AMPLE_BUDGET);
  const performance = player.perform(call);
  const answer = answerOf(performance, call, player);
  return bareRun(scenario, call, performance.outcome, answer, items);
}

/** `isThrifty` is an expression that is false while the waste is there. Without one, no script can see the waste. */
export function wasteful(run: Run, site: Site, waste: Waste, isThrifty: string | undefined): Suspicion {
  const evidence: Evidence = {
    calls: [],
    check: isThrifty
      ? { look: { kind: "expression", code: isThrifty }, expected: { kind: "one-of", values: [true] } }
      : undefined,
  };
  return { run, problem: { kind: "waste", waste }, site, clues: {}, evidence: [evidence] };
}

/** A field as a script reads it, if one can. */
export function fieldCode({ keys, reachable }: Field, { opening }: Scenario): string | undefined {
  const access = opening?.operation.access;
  if (access?.kind === "existing" && access.code === "") return keys.join(".");
  return reachable ? `$${keys.map(memberCode).join("")}` : undefined;
}

/** Statements as one expression, whose value the last of them returns. */
export const expressionOf = (...statements: string[]): string =>
  ["(() => {", ...statements.map((statement) => `  ${statement}`), "})()"].join("\n");
