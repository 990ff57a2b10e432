/** Puts what a run should do and what it does into words, side by side. Code stands between backticks. */
import { sameItems } from "../../runs/items";
import type { Run } from "../../runs/scenario";
import { answerText, callsText, callText } from "../../runs/wording";
import { quote } from "../../source/syntax";
import { lowered } from "../../source/wording";
import { contentsText, contrastOf } from "../sentence";
import { Anatomy } from "../story/anatomy";
import type { Outcome } from "./inspection";
import type { Ruling } from "./referee";

export function outcomeOf(ruling: Ruling): Outcome {
  const { run, verdict, demands, doubt } = ruling;
  const own = {
    expected: demands.map(({ expected }) => expected).join(" and ") || (verdict === "unknown" ? "" : endingDue(run)),
    got: resultOf(run, demands.find(({ got }) => got)?.got),
  };
  const later = demands.every(({ isMet }) => isMet) && run.answer.kind !== "failed" ? laterHarm(ruling) : undefined;
  const joined = (first: string, then: string | undefined): string => [first, then].filter(Boolean).join("; ");
  return {
    verdict,
    call: callText(run.call, run.subject),
    expected: joined(own.expected, later?.expected) || undefined,
    got: joined(own.got, doubt ? `not judged, because ${doubt}` : later?.got),
  };
}

function endingDue({ outcome, answer }: Run): string {
  if (outcome.kind === "endless") return "ends";
  return answer.kind === "failed" ? "does not crash" : "";
}

/** A call may do all that its contract asks, and still leave something behind that makes a later one go wrong. */
function laterHarm({ run, fault, verdict, demands }: Ruling): { expected?: string; got?: string } | undefined {
  if (!fault) return undefined;
  const { evidence, problem, rule } = fault;
  if (fault.run === run) {
    const contrast = contrastOf(run, evidence);
    if (contrast) {
      const calls = [callsText(evidence.calls, run.subject), contrast.how].filter(Boolean).join(", ");
      return { expected: `then ${calls}: ${contrast.expected}`, got: `then ${calls}: ${contrast.got}` };
    }
    if (evidence.consequence) return { got: `then ${evidence.consequence}` };
    if (demands.length === 0 && problem.kind === "answer" && problem.want.kind === "exactly")
      return { expected: `gives \`${JSON.stringify(problem.want.value)}\`` };
  }
  return verdict === "fault" && problem.kind === "breach" ? { got: `but ${lowered(rule.summary)}` } : undefined;
}

/** `told` is the result in the terms of the run's contract, where those differ. */
export function resultOf({ outcome, answer, subject, call, before, after, returned }: Run, told?: string): string {
  if (outcome.kind === "endless") return "never ends";
  if (outcome.kind === "inconclusive") return `not known, because ${outcome.reason}`;
  if (outcome.kind === "threw") {
    const { mishap, value } = outcome;
    return mishap?.kind === "nullish"
      ? `crashes: ${quote(mishap.base)} is ${mishap.value}`
      : `throws ${Anatomy.of(undefined).textOf(value)}`;
  }
  if (told) return told;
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
