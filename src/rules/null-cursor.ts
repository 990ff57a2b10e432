import { crashMessage, preconditionFor } from "./phrases";
import { defineRule } from "./rule";

export const nullCursor = defineRule({
  name: "null-cursor",
  summary: "A pointer is null when the code uses it",
  severity: "warning",
  check(found) {
    const { problem } = found;
    if (problem.kind !== "crash") return undefined;
    return { message: crashMessage(found, problem), precondition: preconditionFor(found) };
  },
});
