import type { Breach } from "../runs/scenario";
import { capitalized } from "../source/wording";
import { explaining, nodesText } from "./phrases";
import { type Case, defineRule } from "./rule";

export const brokenBackLink = defineRule({
  name: "broken-back-link",
  summary: "A prev or parent link points to the wrong node",
  severity: "warning",
  check(found) {
    const { problem } = found;
    if (problem.kind !== "breach" || problem.breach.invariant !== "back") return undefined;
    return { message: explaining(causeOf(problem.breach, found), found) };
  },
});

function causeOf({ holder, actual, expected }: Breach, found: Case): string {
  const { run } = found;
  const name = (item: number | null | undefined): string =>
    item == null ? "nothing" : Number.isNaN(item) ? "the dummy node" : nodesText([item], found);
  const link = `${capitalized(name(holder))}'s \`${run.subject.form?.back}\``;
  if (actual != null && actual === expected) return `${link} still points to the node that was removed`;
  const kept = [...run.after.items, ...(run.returned?.items ?? [])];
  const isRemoved = actual != null && run.before.items.includes(actual) && !kept.includes(actual);
  return isRemoved
    ? `${link} still points to the removed ${name(actual)}`
    : `${link} should point to ${name(expected)}, but points to ${name(actual)}`;
}
