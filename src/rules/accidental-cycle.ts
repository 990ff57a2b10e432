import { quote } from "../source/syntax";
import { explaining } from "./phrases";
import { defineRule } from "./rule";

export const accidentalCycle = defineRule({
  name: "accidental-cycle",
  summary: "The list loops back on itself",
  severity: "warning",
  check(found) {
    const { problem, run, site } = found;
    if (problem.kind !== "breach" || problem.breach.invariant !== "ends") return undefined;
    const shape = run.subject.form?.kind === "tree" ? "tree" : "list";
    return { message: explaining(`The ${shape} loops back on itself after ${quote(site)}`, found) };
  },
});
