import { nameOf } from "../source/syntax";
import { isQuery } from "../structures/intent";
import { explaining } from "./phrases";
import { defineRule } from "./rule";

export const missingReturn = defineRule({
  name: "missing-return",
  summary: "Callers use the result, and one path returns nothing",
  severity: "warning",
  check(found) {
    const { clues, run } = found;
    if (!clues.silent || !run.subject.form) return undefined;
    const name = nameOf(clues.silent.fn) ?? "The function";
    const needed = isQuery(run.call.operation.intent) ? "an answer" : "a node";
    const cause = `\`${name}\` returns nothing on one path, where its caller needs ${needed}`;
    return { at: clues.silent.site, message: explaining(cause, found) };
  },
});
