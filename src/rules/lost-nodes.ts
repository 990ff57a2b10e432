import { newItemOf } from "../explore/scenario";
import { capitalized } from "../source/wording";
import { isQuery } from "../structures/intent";
import { nounOf } from "../witness/sentence";
import { explaining, nodesText } from "./phrases";
import { defineRule } from "./rule";

export const lostNodes = defineRule({
  name: "lost-nodes",
  summary: "Nodes that should be kept can no longer be reached",
  severity: "warning",
  check(found) {
    const { problem, run } = found;
    if (problem.kind === "breach" && problem.breach.invariant === "index" && problem.breach.actual !== null) {
      const node = capitalized(nodesText([problem.breach.actual ?? NaN], found));
      return { message: explaining(`${node} is still indexed, but no longer linked in`, found) };
    }
    if (problem.kind !== "contents" || problem.missing.length === 0 || !run.subject.form) return undefined;
    const { missing, extra } = problem;
    const item = newItemOf(run.call);
    // As many wrong items as missing ones mean that the wrong node was picked, not that a link was lost.
    const isMixUp =
      extra.length === missing.length && (item === undefined || problem.expected.length === run.before.items.length);
    if (isMixUp) return undefined;
    if (isQuery(run.call.operation.intent))
      return { message: explaining(`Reading the ${nounOf(run)} takes nodes out of it`, found) };
    const isNew = missing.length === 1 && missing[0] === item;
    const cause = isNew
      ? `The new ${nodesText(missing, found)} is never linked in`
      : `Nothing leads to ${nodesText(missing, found)} any more`;
    return { message: explaining(cause, found) };
  },
});
