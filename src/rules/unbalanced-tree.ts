import { isAboutBalance } from "../runs/balance";
import { summaryOf } from "../witness/sentence";
import { nodesText } from "./phrases";
import { defineRule } from "./rule";

export const unbalancedTree = defineRule({
  name: "unbalanced-tree",
  summary: "A tree that rebalances ends out of balance",
  severity: "warning",
  check(found) {
    const { problem, run } = found;
    if (problem.kind !== "breach" || !isAboutBalance(problem.breach)) return undefined;
    const { invariant, holder = NaN, actual, expected } = problem.breach;
    const node = nodesText([holder], found);
    const cause =
      invariant === "balance"
        ? `One side of ${node} is ${actual} levels higher than the other`
        : invariant === "height"
          ? `The \`${run.subject.form?.balance?.field}\` of ${node} is out of date: expected ${expected}, got ${actual}`
          : `The colours below ${node} break the red-black rules`;
    return { message: `${cause}. It happens ${run.opening ? "after" : "in"} ${summaryOf(run)}.` };
  },
});
