/** Puts a subject's edge cases into words. */
import type { Exploration } from "../../explore/exploration";
import type { Run, Subject } from "../../runs/scenario";
import { nameNode, regionOf } from "../../source/syntax";
import { contentsText, summaryOf } from "../sentence";
import type { Case } from "./cases";
import { exampleAmong } from "./example";
import { inputOf } from "./input";
import type { Row, Table } from "./inspection";
import { outcomeOf } from "./outcome";
import { canSave } from "./saving";

/** `models` are the runs that show what input a user may type. */
export function tableOf(
  { subject, runs }: Exploration,
  cases: readonly Case[],
  models: readonly Run[],
): Omit<Table, "hasDemo"> {
  return {
    subject: subject.name,
    line: lineOf(subject),
    runs: runs.length,
    rows: cases.map(rowOf),
    example: exampleAmong(models),
    takesExamples: models.some(canSave),
  };
}

export const lineOf = ({ declaration }: Subject): number => regionOf(nameNode(declaration) ?? declaration).line;

function rowOf(each: Case): Row {
  const { name, run, fault } = each;
  return {
    ...outcomeOf(each),
    operation: run.call.operation.name,
    edge: name,
    before: run.opening && !run.subject.isFromExamples ? contentsText(run.before, run.subject) : undefined,
    calls: summaryOf(run),
    rule: fault?.finding.rule,
    input: inputOf(run, fault?.run === run ? fault.evidence.calls : []),
  };
}
