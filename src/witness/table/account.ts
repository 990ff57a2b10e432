/** Sums up the rulings on a row of calls: the one call to speak of, and what is wrong with it. */
import { causeOf, isInStack } from "../story/illustration";
import type { Blame } from "../story/steps";
import type { Outcome } from "./inspection";
import { outcomeOf } from "./outcome";
import type { Fault, Ruling } from "./referee";

export interface Account {
  /** The first call with a wrong result. If there is none, the first that breaks a link or a count, or else the last. */
  readonly ruling: Ruling;
  readonly outcome: Outcome;
  /** The first call that breaks a link or a count. */
  readonly breaker?: Ruling;
}

export function accountOf(rulings: readonly Ruling[]): Account | undefined {
  const faulty = rulings.filter(({ verdict }) => verdict === "fault");
  const wrong = faulty.find(({ run, demands }) => run.answer.kind === "failed" || demands.some(({ isMet }) => !isMet));
  const ruling = wrong ?? faulty[0] ?? rulings.at(-1);
  const breaker = faulty.find(
    ({ run }) => run.breaches.length > 0 && run.calls.length <= (ruling?.run.calls.length ?? 0),
  );
  return ruling && { ruling, outcome: outcomeOf(ruling), breaker };
}

/** `cure` is the finding whose fix makes the run right. */
export function blameOf({ ruling, outcome, breaker }: Account, cure: Fault | undefined): Blame {
  const { call, got, expected } = outcome;
  const fault = cure ?? breaker?.fault ?? ruling.fault;
  const field = breaker?.run.breaches.find(({ repair }) => repair)?.repair;
  const isWrong = ruling.demands.some(({ isMet }) => !isMet);
  const hasFailed = ruling.run.answer.kind === "failed";
  const sentences = [
    fault && !hasFailed && `${fault.rule.summary}.`,
    (isWrong || hasFailed || !fault) && `\`${call}\` ${got}.`,
    isWrong && `Expected: it ${expected}.`,
  ];
  const problem = fault?.problem;
  return {
    cause: fault && causeOf(fault),
    consequence: sentences.filter(Boolean).join(" "),
    broken: breaker && field && { field, call: breaker.run.calls.length - 1 },
    isInStack: problem && isInStack(problem),
  };
}
