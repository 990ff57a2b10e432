import { datumText, shortened } from "../hints/examples/example";
import type { Run } from "../runs/scenario";
import { quote } from "../source/syntax";
import { summaryOf } from "../witness/sentence";
import { calledIn, explaining } from "./phrases";
import { type Case, defineRule } from "./rule";

export const failedExample = defineRule({
  name: "failed-example",
  summary: "The code does not give the output of an example in its comment",
  severity: "warning",
  check(found) {
    const { problem, run, evidence } = found;
    if (problem.kind !== "example") return undefined;
    const summary = shortened(summaryOf(run));
    const calls = run.opening ? `After ${summary}` : `\`${summary}\``;
    const expected = evidence.check?.expected;
    const due = expected?.kind === "written" ? `expected ${shortened(datumText(expected.value))}, ` : "";
    const done = evidence.got === undefined ? `${due && "but "}it ${mishapOf(run)}` : `got ${shortened(evidence.got)}`;
    return { message: `${calledIn(found)} fails its example. ${calls}: ${due}${done}.` };
  },
});

/** The message about an example, with a smaller input that fails too. */
export const shrunkMessage = (message: string, smaller: Case): string =>
  `${message} ${explaining("A smaller input fails too", smaller)}`;

function mishapOf({ outcome }: Run): string {
  if (outcome.kind !== "threw") return "never ends";
  const { mishap } = outcome;
  return mishap?.kind === "nullish" ? `crashes, because ${quote(mishap.base)} is ${mishap.value}` : "throws an error";
}
