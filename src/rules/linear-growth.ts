import { callText } from "../runs/wording";
import { defineRule } from "./rule";

export const linearGrowth = defineRule({
  name: "linear-growth",
  summary: "The array grows by a fixed amount, which is slow",
  severity: "info",
  check({ problem, run }) {
    if (problem.kind !== "waste" || problem.waste.kind !== "linear-growth") return undefined;
    const { from, step } = problem.waste;
    const slots = step === 1 ? "one slot" : `${step} slots`;
    return {
      message: `The array grows by only ${slots} at a time, and copies every item each time, so adding many items is slow: ${callText(run.call, run.subject)} grows it from ${from} to ${from + step}, then come ${from + 2 * step}, ${from + 3 * step}, …`,
    };
  },
});
