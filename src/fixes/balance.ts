/** A matcher of brackets has a right answer to every input, so a fix of one is held to all the short ones. */
import type { AlgorithmExploration } from "../explore/algorithms";
import type { Study } from "../findings/prospects";
import type { Pair } from "../hints/vocabulary";
import { matcherOf } from "../judge/algorithms/matchers";
import { onceFor } from "../notes";

/** Inputs in two kinds of brackets. Beyond the shortest, those that are balanced or one slip away from it. */
const INPUTS = `( ) () )( (] (( )) (() ()) )() ()( (]) ([) (()) ()() ([]) ()[] ([)] ())( (())) ((()) ((())) ([]()) ([()]) ([(]))`;

function isBalanced(input: string): boolean {
  const inner = input.replace(/\(\)|\[\]/, "");
  return input === "" || (inner !== input && isBalanced(inner));
}

function rowOf(input: string, [one = [], other = []]: readonly (Pair | [])[], filling: readonly string[]): string[] {
  const symbols = [...one, ...other];
  return [...input].flatMap((mark, at) => {
    const symbol = symbols["()[]".indexOf(mark)] ?? "";
    return /^[([][)\]]/.test(input.slice(at)) ? [symbol, ...filling] : symbol;
  });
}

/** The inputs that a matcher judges rightly. Undefined for any other subject. It must be asked right after the study. */
export const rightVerdictsOf = onceFor((study: Study): ReadonlySet<string> | undefined => {
  const matcher = "trials" in study ? matcherOf(study as Study & AlgorithmExploration) : undefined;
  if (!matcher) return undefined;
  const { exploration, pairs, filling, yes } = matcher;
  const inputs = INPUTS.split(" ").filter((input) => pairs.length > 1 || !/[[\]]/.test(input));
  return new Set(
    inputs.filter((input) => {
      const trial = exploration.trial(rowOf(input, pairs, filling));
      const accepts = trial?.verdict?.path === yes.path && trial.verdict.value === yes.value;
      return !trial || (trial.run.answer.kind !== "failed" && accepts === isBalanced(input));
    }),
  );
});

/** Whether an edit has left a matcher wrong where it was right, or no matcher at all. */
export function spoilsMatcher(before: Study, after: Study): boolean {
  const was = rightVerdictsOf(before);
  return !!was && [...was].some((input) => !rightVerdictsOf(after)?.has(input));
}
