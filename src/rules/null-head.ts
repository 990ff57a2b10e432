import { crashMessage, preconditionFor } from "./phrases";
import { defineRule } from "./rule";

export const nullHead = defineRule({
  name: "null-head",
  summary: "The code crashes when the list, stack, queue or tree is empty",
  severity: "warning",
  check(found) {
    const { problem, run } = found;
    if (problem.kind !== "crash") return undefined;
    const { origin } = problem;
    const isAnchor = origin.kind === "field" && run.subject.layout?.anchors.some(({ name }) => name === origin.key);
    const isEmpty = run.subject.layout !== undefined && run.before.items.length === 0 && origin.kind === "field";
    if (origin.kind !== "input" && !isAnchor && !isEmpty) return undefined;
    return { message: crashMessage(found, problem), precondition: preconditionFor(found) };
  },
});
