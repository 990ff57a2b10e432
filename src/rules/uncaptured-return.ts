import { quote } from "../source/syntax";
import { explaining } from "./phrases";
import { defineRule } from "./rule";

export const uncapturedReturn = defineRule({
  name: "uncaptured-return",
  summary: "A call returns the new head or root, and the caller does not save it",
  severity: "warning",
  check(found) {
    const { problem, clues, run } = found;
    if (!clues.dropped || problem.kind === "answer" || problem.kind === "hang") return undefined;
    const { call, argument } = clues.dropped;
    const part = run.subject.form?.kind === "tree" ? "subtree" : "head";
    const cause = `${quote(call.expression)} returns the new ${part}, but it is not saved in ${quote(argument)}`;
    return { at: call, message: explaining(cause, found) };
  },
});
