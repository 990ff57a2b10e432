import type { Underflow } from "../judge/failure";
import { newItemOf } from "../runs/scenario";
import { literal } from "../runs/wording";
import { quote } from "../source/syntax";
import { nounOf, summaryOf } from "../witness/sentence";
import { crashMessage, explaining, mustNotBeEmpty, verdictSentence } from "./phrases";
import { defineRule } from "./rule";

export const stackUnderflow = defineRule({
  name: "stack-underflow",
  summary: "The code takes an item from an empty stack",
  severity: "warning",
  check(found) {
    const { problem, run, site } = found;
    if (problem.kind === "underflow") {
      return {
        message: `The stack is empty at ${quote(site)}, so ${effectText(problem.effect)}: ${summaryOf(run)}`,
        precondition: problem.mayAssume ? "The input must be well formed." : undefined,
      };
    }
    if (problem.kind === "verdict" && problem.tookFromEmpty) {
      const cause = `The stack is empty at ${quote(site)}, so a closing bracket that was never opened is accepted`;
      return { message: `${cause}. ${verdictSentence(run, problem)}` };
    }
    if (run.subject.kind !== "slots" || run.before.items.length > 0 || newItemOf(run.call) !== undefined)
      return undefined;
    const precondition = mustNotBeEmpty(run);
    if (problem.kind === "crash") return { message: crashMessage(found, problem), precondition };
    if (problem.kind === "answer" && problem.want.kind === "none") {
      return { message: explaining(`An empty ${nounOf(run)} gives back an old item`, found), precondition };
    }
    if (problem.kind !== "breach") return undefined;
    const { actual, expected } = problem.breach;
    const cause = `Taking from an empty ${nounOf(run)} moves its index from ${expected} to ${actual}`;
    return { message: explaining(cause, found), precondition };
  },
});

function effectText(effect: Underflow): string {
  switch (effect.kind) {
    case "crash":
      return effect.key === undefined
        ? "using its result as an object throws"
        : `using \`.${effect.key}\` of its result throws`;
    case "hang":
      return "the loop never ends";
    case "result":
      return `the code computes with a missing value, and the result ${effect.isPart ? "holds" : "is"} ${literal(effect.value)}`;
  }
}
