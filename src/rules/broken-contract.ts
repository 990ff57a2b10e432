import { lastName } from "../source/syntax";
import { calledIn, explaining, nodesText, verdictSentence } from "./phrases";
import { type Case, defineRule } from "./rule";

const MISJUDGED = {
  balanced: "Balanced input is rejected",
  unclosed: "An opening bracket that is never closed is accepted",
  stray: "A closing bracket that was never opened is accepted",
  mismatched: "A closing bracket of the wrong kind is accepted",
};

export const brokenContract = defineRule({
  name: "broken-contract",
  summary: "A function gives the wrong result",
  severity: "warning",
  check(found) {
    const { problem, run } = found;
    if (problem.kind === "verdict") return { message: `${MISJUDGED[problem.input]}. ${verdictSentence(run, problem)}` };
    const cause = causeOf(found);
    return cause === undefined ? undefined : { message: explaining(cause, found) };
  },
});

function causeOf(found: Case): string | undefined {
  const { problem, run } = found;
  const name = calledIn(found);
  switch (problem.kind) {
    case "answer":
      if (found.clues.misread) return `The nodes have no \`${lastName(found.clues.misread)}\``;
      if (problem.isSecond) return `${name} keeps something from its last call`;
      return `${name} gives the wrong answer`;
    case "shared":
      return problem.by === "copy"
        ? `The copy from ${name} shares its nodes with the original`
        : "All instances share the same items";
    case "stale":
      return `${name} does not update what \`${problem.reader}\` reads`;
    case "breach":
      if (problem.breach.invariant === "link")
        return `After ${name}, the list ends in something that is neither a node nor \`${run.subject.form?.end}\``;
      return problem.breach.invariant === "payload"
        ? "A key ends up with the value of another"
        : "The map and the list do not hold the same nodes";
    case "contents": {
      const { missing, extra } = problem;
      if (missing.length + extra.length === 0) return `${name} leaves the items in the wrong order`;
      const isKept = missing.length === 0 && extra.every((item) => run.before.items.includes(item));
      return isKept && run.subject.form && !run.subject.layout?.reader
        ? `${name} does not remove ${nodesText(extra, found)}`
        : `${name} leaves the wrong items`;
    }
    default:
      return undefined;
  }
}
