/** What the examples in a comment say of an edit. */
import type { Fault } from "../findings/faults";
import type { Study } from "../findings/prospects";
import { type Datum, isSeveral } from "../hints/examples/example";
import type { ExampleStudy } from "../judge/examples";
import { failedExample } from "../rules/failed-example";

export const isOfExamples = (study: Study): study is Study & ExampleStudy => "grades" in study;

/** Among the many edits that are tried, some give fewer values than this by chance. */
const FEWEST_VALUES = 3;

/** A yes or no tells half as much as a number. */
function valuesIn(output: Datum): number {
  if (isSeveral(output))
    return Math.max(
      1,
      output.reduce((sum: number, each) => sum + valuesIn(each), 0),
    );
  return typeof output === "boolean" ? 0.5 : 1;
}

/**
 * `harms`: an example that held no longer does, or one that the edit is meant to satisfy still fails.
 * `proves`: an example that failed now holds, and the examples say too much for that to be chance.
 */
export function effectOnExamples(was: ExampleStudy, is: ExampleStudy, fault: Fault): "harms" | "proves" | "none" {
  const holds = (at: number): boolean => is.grades[at]?.kind === "passed";
  const isMeantForThem = fault.rule === failedExample && isSameCode(was, fault);
  // A crash that turns into a wrong result has not been mended.
  const goesSilent = (at: number): boolean => !was.grades[at]?.shown?.result && !!is.grades[at]?.shown?.result;
  const isOwed = ({ kind }: ExampleStudy["grades"][number], at: number): boolean =>
    kind === "passed" || (kind === "failed" && (isMeantForThem || goesSilent(at)));
  if (was.grades.some((grade, at) => isOwed(grade, at) && !holds(at))) return "harms";
  const told = is.attempts
    .filter((_, at) => holds(at))
    .flatMap(({ observations }) => observations)
    .reduce((sum, { expected }) => sum + valuesIn(expected?.value), 0);
  return told >= FEWEST_VALUES && was.grades.some(({ kind }, at) => kind === "failed" && holds(at)) ? "proves" : "none";
}

const isSameCode = ({ subject }: ExampleStudy, { run }: Fault): boolean =>
  subject.declaration === run.subject.declaration;
