import { onInput } from "../witness/sentence";
import { defineRule } from "./rule";

export const stuckLoop = defineRule({
  name: "stuck-loop",
  summary: "A loop or a recursion never ends",
  severity: "warning",
  check(found) {
    const { problem, run } = found;
    if (problem.kind === "answer" && run.answer.series?.endless) {
      return { message: onInput(run, "the iterator never stops giving items") };
    }
    if (problem.kind !== "hang") return undefined;
    return { message: onInput(run, `the ${problem.through} never ends`) };
  },
});
