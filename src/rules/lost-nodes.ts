import { isQuery } from "../hints/intent";
import { newItemOf, targetOf } from "../runs/scenario";
import { capitalized } from "../source/wording";
import { nounOf } from "../witness/sentence";
import { calledIn, explaining, nodesText } from "./phrases";
import { type Case, defineRule } from "./rule";

export const lostNodes = defineRule({
  name: "lost-nodes",
  summary: "Nodes that should be kept are lost",
  severity: "warning",
  check(found) {
    const { problem, run } = found;
    if (problem.kind === "breach" && problem.breach.invariant === "index" && problem.breach.actual !== null) {
      const node = capitalized(nodesText([problem.breach.actual ?? NaN], found));
      return { message: explaining(`${node} is still in the map, but no longer in the list`, found) };
    }
    if (problem.kind !== "contents" || problem.missing.length === 0 || !run.subject.form || run.subject.layout?.reader)
      return undefined;
    const { missing, extra } = problem;
    const item = newItemOf(run.call);
    // As many wrong items as missing ones mean that the wrong node was picked, not that a link was lost.
    const isMixUp =
      extra.length === missing.length && (item === undefined || problem.expected.length === run.before.items.length);
    if (isMixUp) return undefined;
    if (isQuery(run.call.operation.intent))
      return {
        message: explaining(`${calledIn(found)} should only read the ${nounOf(run)}, but it removes nodes`, found),
      };
    const isNew = missing.length === 1 && missing[0] === item;
    const cause = isNew
      ? `The new ${nodesText(missing, found)} is never added to the ${nounOf(run)}`
      : lossOf(missing, found);
    return { message: explaining(cause, found) };
  },
});

/** Where a later call looks for one node, the sentence names that node and no other. */
function lossOf(missing: readonly number[], found: Case): string {
  const shown = found.evidence.calls.at(-1);
  const sought = shown && targetOf(shown);
  if (sought !== undefined && !missing.includes(sought)) return `${calledIn(found)} loses nodes`;
  const named = sought === undefined ? missing : [sought];
  return `${capitalized(nodesText(named, found))} ${named.length === 1 ? "is" : "are"} lost`;
}
