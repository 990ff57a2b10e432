/** Puts what a run should do and what it does into words, side by side. Code stands between backticks. */
import { sameItems } from "../../runs/items";
import type { Run } from "../../runs/scenario";
import { answerText, callsText, callText, literal } from "../../runs/wording";
import { quote } from "../../source/syntax";
import { lowered } from "../../source/wording";
import { contentsText, contrastOf } from "../sentence";
import { Anatomy } from "../story/anatomy";
import type { Outcome } from "./inspection";
import type { Ruling } from "./referee";

type Comparison = Pick<Outcome, "expected" | "got">;

export function outcomeOf(ruling: Ruling): Outcome {
  const { run, verdict, demands, doubt } = ruling;
  const isRight = run.answer.kind !== "failed" && demands.every(({ isMet }) => isMet);
  const { expected, got } = (isRight && laterHarm(ruling)) || ownComparison(ruling);
  return {
    verdict,
    call: callText(run.call, run.subject),
    expected,
    got: doubt ? `${got}; not judged, because ${doubt}` : got,
  };
}

function ownComparison({ run, verdict, demands, fault }: Ruling): Comparison {
  const isAboutContents = demands.some(({ expected }) => expected.startsWith("leaves "));
  const got = resultOf(run, demands.find((demand) => demand.got)?.got, isAboutContents);
  if (demands.length > 0) return { expected: demands.map(({ expected }) => expected).join(" and "), got };
  if (run.answer.kind === "failed" && verdict !== "unknown")
    return { expected: run.outcome.kind === "endless" ? "ends" : "does not crash", got };
  // Of some algorithms only the witness has a known answer.
  const problem = fault?.run === run ? fault.problem : undefined;
  if (problem?.kind !== "answer" || problem.want.kind !== "exactly") return { got };
  return { expected: `gives \`${literal(problem.want.value)}\``, got: `gives \`${problem.given}\`` };
}

/** A call may do all that its contract asks, and still leave something behind that makes a later one go wrong. */
function laterHarm({ run, fault, verdict }: Ruling): Comparison | undefined {
  if (!fault) return undefined;
  const { evidence, problem, rule } = fault;
  const contrast = fault.run === run ? contrastOf(run, evidence) : undefined;
  if (contrast) {
    const calls = evidence.calls.length > 0 ? `\`${callsText(evidence.calls, run.subject)}\`` : "";
    const lead = calls ? `after ${calls},` : "afterwards,";
    const then = contrast.how ? `${lead} ${contrast.how}` : `then ${calls || "it"}`;
    const giving = (text: string): string =>
      /^(not )?to find /.test(text) ? `${then} should ${text.replace("to ", "")}` : `${then} gives \`${text}\``;
    return { expected: giving(contrast.expected), got: giving(contrast.got) };
  }
  if (fault.run === run && evidence.consequence)
    return { expected: "the next calls work", got: `then ${evidence.consequence}` };
  if (verdict !== "fault" || problem.kind !== "breach") return undefined;
  return {
    expected: `keeps the ${problem.breach.invariant === "size" ? "size" : "links"} right`,
    got: lowered(rule.summary),
  };
}

/** `told` is the result in the terms of the run's contract, where those differ. `withContents` tells even unchanged ones. */
export function resultOf(
  { outcome, answer, subject, call, before, after, returned }: Run,
  told?: string,
  withContents = false,
): string {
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
  const tellsContents = withContents || isInsertion || !sameItems(before.items, after.items) || after.cyclic === true;
  const parts = [
    isSilent && tellsContents ? "" : `gives \`${reply}\``,
    tellsContents ? `leaves \`${contentsText(after, subject)}\`` : "",
  ];
  return parts.filter(Boolean).join(" and ");
}
