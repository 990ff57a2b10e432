import { quote, regionOf } from "../source/syntax";
import { explaining } from "./phrases";
import { defineRule } from "./rule";

export const pointerOrder = defineRule({
  name: "pointer-order",
  summary: "A link is changed while its old value is still needed",
  severity: "warning",
  check(found) {
    const { problem, run } = found;
    const isOnEmpty = problem.kind === "crash" && problem.origin.kind === "input";
    const isCount = problem.kind === "breach" && problem.breach.invariant === "size";
    if (!run.subject.form || isOnEmpty || isCount || problem.kind === "dropped" || problem.kind === "shared")
      return undefined;
    const reordering = found.mendingReordering();
    if (!reordering) return undefined;
    const { write, read } = reordering;
    const { line } = regionOf(read);
    return {
      at: write,
      message: explaining(`${quote(write.left)} is changed too early: line ${line} still needs its old value`, found),
    };
  },
});
