import { ts } from "ts-morph";
import { type AlgorithmExploration, fedTakesOf } from "../../explore/algorithms";
import type { Take, Trial } from "../../explore/trials";
import { returnsNaN } from "../../hints/code";
import type { Site, Value } from "../../machine";
import type { Check } from "../../runs/scenario";
import { countBeforeThrow, type Event, traceOf } from "../../runs/trace";
import { holds, wrapped } from "../../source/syntax";
import { originOf } from "../blame/origin";
import type { Suspicion, Underflow } from "../failure";
import { wrongResultsIn } from "./classics";
import { matcherOf, misjudgementsOf } from "./matchers";

/** Runs that take from an empty stack and end well are common, so only a few that might not have are traced. */
const MOST_TRACED = 6;

/** Judges a function that reads text or tokens with the help of a stack. */
export function judgeAlgorithm(exploration: AlgorithmExploration): Suspicion[] {
  const { operation, isHelper } = exploration.algorithm;
  const matcher = matcherOf(exploration);
  // To judge malformed input is a matcher's job, so nothing can rule such input out.
  if (matcher) return [...underflowsIn(exploration, false), ...misjudgementsOf(matcher)];
  const underflows = isHelper || operation.promises.wellFormed ? [] : underflowsIn(exploration, true);
  return [...underflows, ...wrongResultsIn(exploration)];
}

function underflowsIn({ trials }: AlgorithmExploration, mayAssume: boolean): Suspicion[] {
  const understood = fedTakesOf(trials);
  const suspects = trials.filter(
    ({ run, junk, takes }) =>
      (run.answer.kind === "failed" || junk || (run.answer.kind === "value" && takes.some(({ isNull }) => isNull))) &&
      takes.some(({ isEmpty, site }) => isEmpty && understood.has(site)),
  );

  for (const trial of suspects.slice(0, MOST_TRACED)) {
    const found = underflowOf(trial);
    if (!found || !understood.has(found.take.site)) continue;
    const { take, effect, check, shows } = found;
    return [
      {
        run: trial.run,
        problem: { kind: "underflow", effect, mayAssume },
        site: take.site,
        clues: {},
        evidence: [{ calls: [], check, shows }],
      },
    ];
  }
  return [];
}

interface Found {
  readonly take: Take;
  readonly effect: Underflow;
  readonly check?: Check;
  readonly shows?: Site;
}

/** What the missing result of an empty pop or peek did to the run, if anything. */
function underflowOf({ run, takes, junk }: Trial): Found | undefined {
  const empties = takes.filter(({ isEmpty }) => isEmpty);
  const [first, last] = [empties[0], empties.at(-1)];
  const { outcome, answer } = run;
  if (!first || !last || outcome.kind === "inconclusive") return undefined;
  if (outcome.kind === "endless") {
    const take = empties.find(({ site }) => holds(outcome.site, site));
    return take && empties.length > 2 ? { take, effect: { kind: "hang" } } : undefined;
  }
  if (outcome.kind === "threw") {
    const shows = outcome.stack[0]?.site;
    if (outcome.mishap?.kind === "not-iterable")
      return last === takes.at(-1) ? { take: last, effect: { kind: "crash", key: undefined }, shows } : undefined;
    if (outcome.mishap?.kind !== "nullish") return undefined;
    const { events } = traceOf(run);
    const take = sourceOf(outcome.mishap.base, events, countBeforeThrow(events), empties);
    const key = ts.isElementAccessExpression(wrapped(outcome.mishap.base).parent) ? undefined : outcome.mishap.key;
    return take && { take, effect: { kind: "crash", key }, shows };
  }

  // Code that answers NaN on purpose has said that this is its way to refuse.
  if (returnsNaN(run.call.operation.declaration)) return undefined;
  const { events } = traceOf(run);
  const sources = events.flatMap((event, at) =>
    missingOperands(event).flatMap((operand) => sourceOf(operand, events, at, empties) ?? []),
  );
  const isSpelledOut = String(junk?.value).includes("undefined");
  const take = empties.find((each) => sources.includes(each)) ?? (isSpelledOut ? first : undefined);
  const { path, value } = junk ?? { path: "", value: answer.value };
  if (!take || (!junk && typeof value !== "number")) return undefined;
  const check: Check = { look: { kind: "expression", code: `$result${path}` }, expected: { kind: "not", value } };
  return { take, effect: { kind: "result", value, isPart: path !== "" }, check };
}

const converts = (builtin: string): boolean =>
  ["Number", "parse", "Math."].some((start) => builtin.startsWith(start)) &&
  !builtin.startsWith("Number.is") &&
  !builtin.startsWith("Number.prototype");

/** The expressions that gave a computation null or undefined. */
function missingOperands(event: Event): Site[] {
  const { site } = event;
  const missing = (operands: readonly Site[], values: readonly Value[]): Site[] =>
    operands.filter((_, at) => values[at] == null);
  if (event.kind === "compute" && ts.isBinaryExpression(site))
    return missing([site.left, site.right], [event.left, event.right]);
  if (event.kind === "builtin" && ts.isCallExpression(site) && converts(event.name))
    return missing(site.arguments, event.args);
  return [];
}

/** The empty pop or peek that a missing value came from. */
function sourceOf(use: Site, events: readonly Event[], end: number, empties: readonly Take[]): Take | undefined {
  const direct = empties.find(({ site }) => holds(use, site));
  if (direct) return direct;
  const origin = originOf(use, events, end);
  const passed = [origin.site, ...origin.variables];
  const traced =
    empties.find(({ site }) => passed.some((each) => holds(each, site))) ??
    empties.find(({ method }) => method && holds(method, origin.site));
  // The trail ends at a destructuring, and at a table that was asked for `undefined`.
  const isLost = origin.kind === "unknown" || (origin.kind === "field" && origin.key === "undefined");
  return traced ?? (isLost ? empties.at(-1) : undefined);
}
