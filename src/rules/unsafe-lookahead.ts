import { ts } from "ts-morph";
import { enclosingLoop, isAssignment, pathText, unwrap } from "../source/syntax";
import { crashMessage, preconditionFor } from "./phrases";
import { defineRule } from "./rule";

export const unsafeLookahead = defineRule({
  name: "unsafe-lookahead",
  summary: "The code uses the next node without checking that there is one",
  severity: "warning",
  check(found) {
    const { problem } = found;
    if (problem.kind !== "crash" || problem.origin.kind !== "field") return undefined;
    const { base } = problem.mishap;
    const { variables, handovers, site } = problem.origin;
    const isDirect = !ts.isIdentifier(unwrap(base));
    const isSaved =
      handovers.length === 0 && variables.length === 1 && variables.every((variable) => looksAhead(variable, site));
    if (!isDirect && !isSaved) return undefined;
    return { message: crashMessage(found, problem), precondition: preconditionFor(found) };
  },
});

/** `const second = head.next` and `fast = fast.next.next` look ahead. `cur = cur.next` moves a cursor. */
function looksAhead(variable: ts.Node, read: ts.Node): boolean {
  if (isAssignment(variable)) return (pathText(read)?.split(".").length ?? 0) > 2;
  return (
    !ts.isForStatement(variable.parent.parent) &&
    (!!(variable.parent.flags & ts.NodeFlags.Const) || !enclosingLoop(variable))
  );
}
