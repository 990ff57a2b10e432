import { itemText } from "../runs/wording";
import { summaryOf } from "../witness/sentence";
import { defineRule } from "./rule";

export const staleSlot = defineRule({
  name: "stale-slot",
  summary: "A removed item stays in the array, and cannot be freed",
  severity: "info",
  check({ problem, run }) {
    if (problem.kind !== "waste" || problem.waste.kind !== "stale-slot") return undefined;
    const { slot, item } = problem.waste;
    return {
      message: `A removed item stays in the array, so an object stored there cannot be freed: after ${summaryOf(run)}, \`${slot}\` still holds ${itemText(item, run.subject)}`,
    };
  },
});
