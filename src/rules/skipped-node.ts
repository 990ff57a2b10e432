import { calledIn, explaining } from "./phrases";
import { defineRule } from "./rule";

export const skippedNode = defineRule({
  name: "skipped-node",
  summary: "The first or the last node is skipped",
  severity: "warning",
  check(found) {
    const { problem, run } = found;
    if ((problem.kind !== "answer" && problem.kind !== "contents") || !problem.skipped || !run.subject.form)
      return undefined;
    // An empty list has no node to skip, so its run cannot show that cause.
    const slip = run.before.items.length > 0 ? `skips the ${problem.skipped} node` : "gives the wrong result";
    return { message: explaining(`${calledIn(found)} ${slip}`, found) };
  },
});
