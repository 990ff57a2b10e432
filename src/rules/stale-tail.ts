import { explaining, nodesText } from "./phrases";
import { defineRule } from "./rule";

export const staleTail = defineRule({
  name: "stale-tail",
  summary: "The tail does not point to the last node",
  severity: "warning",
  check(found) {
    const { problem, run } = found;
    if (problem.kind !== "breach") return undefined;
    const { invariant, actual, expected } = problem.breach;
    if (invariant === "ring") return { message: explaining("The last node does not point back to the first", found) };
    if (invariant !== "tail") return undefined;
    const tail = `\`${run.subject.layout?.tail?.name}\``;
    if (actual == null)
      return { message: explaining(`${tail} should point to the last node, but points to nothing`, found) };
    const node = nodesText([actual], found);
    const isRemoved = !run.after.items.includes(actual) || expected == null;
    return {
      message: explaining(
        isRemoved
          ? `${tail} still points to the removed ${node}`
          : `${tail} points to ${node}, which is not the last node`,
        found,
      ),
    };
  },
});
