import { verdictSentence } from "./phrases";
import { defineRule } from "./rule";

export const uncheckedLeftovers = defineRule({
  name: "unchecked-leftovers",
  summary: "A bracket or tag that is never closed is accepted",
  severity: "warning",
  check({ problem, run }) {
    if (problem.kind !== "verdict" || problem.input !== "unclosed") return undefined;
    return {
      message: `The stack is not empty at the end, so something was never closed. ${verdictSentence(run, problem)}`,
    };
  },
});
