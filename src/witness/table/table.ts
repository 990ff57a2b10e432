/** Puts a subject's edge cases into words. */
import type { Exploration } from "../../explore/exploration";
import { sameItems } from "../../runs/items";
import type { Contents, Run, Subject } from "../../runs/scenario";
import { answerText, callText, itemsText, treeText } from "../../runs/wording";
import { nameNode, quote, regionOf } from "../../source/syntax";
import { summaryOf } from "../sentence";
import { Anatomy } from "../story/anatomy";
import type { Case, Fault } from "./cases";
import { exampleAmong } from "./example";
import { inputOf } from "./input";
import type { Row, Table } from "./inspection";

export function tableOf({ subject, runs }: Exploration, cases: readonly Case[]): Table {
  return {
    subject: subject.name,
    line: lineOf(subject),
    runs: runs.length,
    rows: cases.map(rowOf),
    example: exampleAmong(runs),
  };
}

export const lineOf = ({ declaration }: Subject): number => regionOf(nameNode(declaration) ?? declaration).line;

function rowOf({ name, run, fault }: Case): Row {
  const isWitness = fault?.run === run;
  const consequence = isWitness && fault.evidence.calls.length > 0 ? fault.evidence.consequence : undefined;
  return {
    operation: run.call.operation.name,
    edge: name,
    before: run.opening && contentsText(run.before, run.subject),
    call: callText(run.call, run.subject),
    calls: summaryOf(run),
    result: consequence === undefined ? resultOf(run) : `${resultOf(run)}; then ${consequence}`,
    verdict: verdictOf(run, fault),
    rule: fault?.finding.rule,
    input: inputOf(run, isWitness ? fault.evidence.calls : []),
  };
}

function verdictOf({ answer }: Run, fault: Fault | undefined): Row["verdict"] {
  if (fault) return fault.finding.severity === "info" ? "note" : "fault";
  return answer.kind === "failed" ? "unknown" : "none";
}

export function resultOf({ outcome, answer, subject, call, before, after, returned }: Run): string {
  if (outcome.kind === "endless") return "never ends";
  if (outcome.kind === "inconclusive") return `not known, because ${outcome.reason}`;
  if (outcome.kind === "threw") {
    const { mishap, value } = outcome;
    return mishap?.kind === "nullish"
      ? `crashes: ${quote(mishap.base)} is ${mishap.value}`
      : `throws ${Anatomy.of(undefined).textOf(value)}`;
  }
  if (answer.kind === "node" && returned) return `gives \`${contentsText(returned, subject)}\``;
  const reply = answer.kind === "self" ? "itself" : answerText(answer, subject);
  const isSilent = answer.kind === "nothing" && answer.value === undefined && !answer.series;
  const isInsertion = call.operation.intent.verb === "add" && subject.kind !== "function";
  const isChanged = isInsertion || !sameItems(before.items, after.items) || after.cyclic === true;
  const parts = [
    isSilent && isChanged ? "" : `gives \`${reply}\``,
    isChanged ? `leaves \`${contentsText(after, subject)}\`` : "",
  ];
  return parts.filter(Boolean).join(" and ");
}

function contentsText({ items, tree, cyclic }: Contents, subject: Subject): string {
  return (tree ? treeText(tree, subject) : itemsText(items, subject)) + (cyclic ? " in a cycle" : "");
}
