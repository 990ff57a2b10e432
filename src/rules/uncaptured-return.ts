import { isAssignment, quote } from "../source/syntax";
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
    const loss = isAssignment(call.parent)
      ? `${quote(argument)} is only a parameter, so the caller never gets it`
      : `it is not saved in ${quote(argument)}`;
    const cause = `${quote(call.expression)} returns the new ${part}, but ${loss}`;
    return { at: call, message: explaining(cause, found) };
  },
});
