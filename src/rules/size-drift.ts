import { newItemOf } from "../runs/scenario";
import { calledIn, explaining } from "./phrases";
import { defineRule } from "./rule";

export const sizeDrift = defineRule({
  name: "size-drift",
  summary: "The size does not match the number of items",
  severity: "warning",
  check(found) {
    const { problem, run } = found;
    const size = run.subject.layout?.size?.name;
    if (problem.kind === "stale" && problem.isSize)
      return {
        message: explaining(`${calledIn(found)} does not update the count that \`${problem.reader}\` reads`, found),
      };
    const isDoubled =
      problem.kind === "contents" &&
      problem.missing.length === 0 &&
      problem.extra.join() === String(newItemOf(run.call));
    if (isDoubled && size)
      return { message: explaining(`The item is added twice, but \`${size}\` counts it once`, found) };
    if (problem.kind !== "breach" || problem.breach.invariant !== "size") return undefined;
    const { actual, expected } = problem.breach;
    const field = size ? `\`${size}\`` : "the count";
    const { length } = run.before.items;
    const slip =
      actual === length
        ? `does not update ${field}`
        : expected === length
          ? `changes ${field}, although the number of items stays the same`
          : `sets ${field} to the wrong number`;
    return { message: explaining(`${calledIn(found)} ${slip}`, found, { expected: `${expected}`, got: `${actual}` }) };
  },
});
