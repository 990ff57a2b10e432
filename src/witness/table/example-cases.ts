/** The examples in a comment as cases. What an example says is right comes before any contract. */
import type { Observation } from "../../explore/examples/trials";
import { datumText } from "../../hints/examples/example";
import { evidenceOf, type ExampleStudy, type Grade } from "../../judge/examples";
import type { Case } from "./cases";
import type { Row } from "./inspection";
import type { Fault } from "./referee";

const NAME = "example";

/** One case for each example that was run: its call that fails, or else its last. */
export function exampleCases({ grades }: ExampleStudy, faults: readonly Fault[]): Case[] {
  return grades.flatMap((grade) => (grade.shown ? caseOf(grade.shown, grade, faults) : []));
}

/** An example for a class states the results of several calls. These are those before the one that stands for it. */
export function earlierCases({ grades, attempts }: ExampleStudy): Case[] {
  return grades.flatMap(({ text, shown }, at) => {
    const observations = attempts[at]?.observations ?? [];
    const earlier = shown ? observations.slice(0, observations.indexOf(shown)) : [];
    return earlier.map((each) => caseOf(each, { kind: "passed", text, shown: each }, []));
  });
}

export function unrunRows({ grades, subject }: ExampleStudy): Row[] {
  return grades.flatMap((grade): Row[] =>
    grade.kind === "open" && !grade.shown
      ? [
          {
            operation: subject.name,
            edge: NAME,
            call: grade.text,
            calls: grade.text,
            verdict: "unknown",
            got: `not run, because ${grade.reason}`,
          },
        ]
      : [],
  );
}

function caseOf(observation: Observation, grade: Grade, faults: readonly Fault[]): Case {
  const { run, expected, from } = observation;
  const { check, got } = evidenceOf(observation);
  const verb = from === "input" ? "leaves" : "gives";
  const isOpen = grade.kind === "open";
  const demand = expected && {
    isMet: grade.kind === "passed",
    expected: `${verb} \`${datumText(expected.value)}\``,
    got: got && `${verb} \`${got}\``,
    check: isOpen ? undefined : check,
  };
  return {
    name: NAME,
    run,
    verdict: isOpen ? "unknown" : grade.kind === "failed" ? "fault" : "none",
    demands: demand ? [demand] : [],
    fault: faults.find((fault) => fault.run === run),
    doubt: isOpen ? grade.reason : undefined,
  };
}
