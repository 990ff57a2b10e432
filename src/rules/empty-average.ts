import { onInput } from "../witness/sentence";
import { mustNotBeEmpty } from "./phrases";
import { defineRule } from "./rule";

export const emptyAverage = defineRule({
  name: "empty-average",
  summary: "The average of no items is NaN",
  severity: "warning",
  check(found) {
    const { problem, run } = found;
    if (problem.kind !== "answer" || run.before.items.length > 0 || !Number.isNaN(run.answer.value)) return undefined;
    return {
      message: onInput(run, "the average is 0 / 0, which is NaN"),
      precondition: mustNotBeEmpty(run),
    };
  },
});
