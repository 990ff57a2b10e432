import { quote } from "../source/syntax";
import { summaryOf } from "../witness/sentence";
import { defineRule } from "./rule";

export const eagerAllocation = defineRule({
  name: "eager-allocation",
  summary: "A recursive insert makes nodes that it never uses",
  severity: "info",
  check({ problem, run, site }) {
    if (problem.kind !== "waste" || problem.waste.kind !== "spare-nodes") return undefined;
    return {
      message: `${quote(site)} runs at every level of the recursion, and only the last node is used: ${summaryOf(run)} makes ${problem.waste.made} nodes to add one`,
    };
  },
});
