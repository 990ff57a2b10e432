import { callText } from "../runs/wording";
import { defineRule } from "./rule";

export const recursionDepth = defineRule({
  name: "recursion-depth",
  summary: "A long list or a tall tree overflows the call stack",
  severity: "off",
  check({ problem, run }) {
    if (problem.kind !== "waste" || problem.waste.kind !== "depth") return undefined;
    const { depth, nodes } = problem.waste;
    const input =
      run.subject.form?.kind === "tree" ? `a tree built from ${nodes} sorted keys` : `a list of ${nodes} nodes`;
    return {
      message: `On ${input} the recursion goes ${depth} calls deep, so some thousands of nodes overflow the call stack: ${callText(run.call, run.subject)}`,
    };
  },
});
