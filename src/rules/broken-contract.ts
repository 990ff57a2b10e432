import { explaining, nodesText, verdictClause } from "./phrases";
import { type Case, defineRule } from "./rule";

const MISJUDGED = {
  balanced: "Balanced input is rejected",
  unclosed: "An opener with no closer is accepted",
  stray: "A closer with no opener is accepted",
  mismatched: "A closer is accepted for an opener of another kind",
};

export const brokenContract = defineRule({
  name: "broken-contract",
  summary: "An operation gives a wrong answer for its kind",
  severity: "warning",
  check(found) {
    const { problem, run } = found;
    if (problem.kind === "verdict") return { message: `${MISJUDGED[problem.input]}: ${verdictClause(run, problem)}` };
    const cause = causeOf(found);
    return cause === undefined ? undefined : { message: explaining(cause, found) };
  },
});

function causeOf(found: Case): string | undefined {
  const { problem, run } = found;
  const name = `\`${run.call.operation.name}\``;
  switch (problem.kind) {
    case "answer":
      return `${name} gives a wrong answer`;
    case "shared":
      return problem.by === "copy"
        ? `The copy from ${name} shares its nodes with the original`
        : "All instances share one store";
    case "stale":
      return `${name} does not keep up what \`${problem.reader}\` reads`;
    case "breach":
      return problem.breach.invariant === "payload"
        ? "A key ends up with the value of another"
        : "The index and the chain of nodes disagree";
    case "contents": {
      const { missing, extra } = problem;
      if (missing.length + extra.length === 0) return `${name} leaves the items in the wrong order`;
      const isKept = missing.length === 0 && extra.every((item) => run.before.items.includes(item));
      return isKept && run.subject.form
        ? `${name} leaves ${nodesText(extra, found)} in place`
        : "The items come out wrong";
    }
    default:
      return undefined;
  }
}
