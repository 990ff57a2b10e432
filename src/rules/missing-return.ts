import { isQuery } from "../hints/intent";
import { nameOf } from "../source/syntax";
import { explaining } from "./phrases";
import { defineRule } from "./rule";

export const missingReturn = defineRule({
  name: "missing-return",
  summary: "A return is missing, so the caller gets undefined",
  severity: "warning",
  check(found) {
    const { clues, run } = found;
    if (!clues.silent || !run.subject.form) return undefined;
    const name = nameOf(clues.silent.fn) ?? "The function";
    const needed = isQuery(run.call.operation.intent) ? "an answer" : "a node";
    const cause = `\`${name}\` is missing a \`return\`, so its caller gets undefined instead of ${needed}`;
    return { at: clues.silent.site, message: explaining(cause, found) };
  },
});
