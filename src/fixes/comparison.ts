/** Compares the runs of a subject before and after an edit. */
import type { Contract } from "../contracts/contracts";
import { keeps } from "../contracts/effect-fit";
import type { Fault } from "../findings/faults";
import type { Study } from "../findings/prospects";
import { isNegative } from "../runs/answer";
import { hasPlainItems } from "../runs/edges";
import { groupsOf } from "../runs/grouping";
import { sameItems } from "../runs/items";
import { newItemOf, type Run } from "../runs/scenario";
import { nameOf } from "../source/syntax";
import { type Assessment, assessmentOf, contractsOf, makesGood, speaksOf } from "./assessment";
import { effectOnExamples, isOfExamples } from "./examples";
import { caseOf, Habits, leastOf, type Standing } from "./habits";
import { hasDuplicates, isUntouched, keyOf, replyOf, resultOf } from "./results";

export interface Comparison {
  /** A run that was right gives another result, or the subject is no longer understood as well. */
  readonly harms: boolean;
  /** The least that any run with a new result is worth. */
  readonly standing: Standing;
  /** Some run that was wrong is now known to be right. */
  readonly hasProof: boolean;
  /** A call that has no answer is turned down in unexpected words. */
  readonly isOdd: boolean;
}

const HARMFUL: Comparison = { harms: true, standing: "wrong", hasProof: false, isOdd: false };
const UNCHANGED: Comparison = { harms: false, standing: "right", hasProof: false, isOdd: false };

const turned = ({ after, ...run }: Run): Run => ({
  ...run,
  after: { ...after, items: after.items.toReversed(), payloads: after.payloads?.toReversed() },
});

/** What a subject did before any edit. */
export class Baseline {
  readonly assessment: Assessment;
  /** A query that is asked twice may have the same key as a longer scenario. */
  private readonly runs: ReadonlyMap<string, readonly Run[]>;
  private readonly right: ReadonlyMap<string, readonly Run[]>;
  private readonly habits = new Map<string, Habits>();

  constructor(readonly study: Study) {
    this.assessment = assessmentOf(study);
    const { wrong, spoilt } = this.assessment;
    this.runs = groupsOf(study.runs, keyOf);
    this.right = groupsOf(study.runs, (run) =>
      wrong.has(run) || spoilt.has(run) ? undefined : run.call.operation.name,
    );
  }

  habitsOf({ call: { operation } }: Run): Habits {
    const habits = this.habits.get(operation.name) ?? new Habits(this.right.get(operation.name) ?? []);
    this.habits.set(operation.name, habits);
    return habits;
  }

  /** Whether a fix of `fault` may give a run that no judge faulted another result. */
  mayChange(old: Run, now: Run, fault: Fault): boolean {
    const contracts = contractsOf(this.assessment, old.call).filter(({ kind }) => kind === "answer");
    // A query that gives wrong items where its contract speaks is likely to give them elsewhere too.
    const isBeyondContract =
      fault.problem.kind === "answer" &&
      old.call.operation.name === fault.run.call.operation.name &&
      contracts.length > 0 &&
      !contracts.some((contract) => speaksOf(contract, old)) &&
      [old, now].every(({ answer }) => !!answer.series && !isNegative(answer));
    // A verdict that is never right where its contract speaks is not to be trusted where that is silent.
    const isUntrusted =
      fault.problem.kind === "answer" &&
      old.call.operation.name === fault.run.call.operation.name &&
      typeof now.answer.value === "boolean" &&
      ((old.answer.kind === "nothing" && !now.answer.value) ||
        contracts.some((contract) => contract.support === 0 && !speaksOf(contract, old)));
    const isQuery = isUntouched(old) && isUntouched(now) && now.answer.kind !== "failed";
    // A wrong query that made up an item for a place that has none may now say so.
    const admitsNothing =
      isQuery &&
      fault.problem.kind === "answer" &&
      old.call.operation.name === fault.run.call.operation.name &&
      ["end", "beyond"].includes(caseOf(old)) &&
      now.answer.kind === "nothing" &&
      !contracts.some((contract) => speaksOf(contract, old));
    const answersWrongly = (): boolean =>
      [...this.assessment.deviations.values()].some(
        ({ kind, run }) => kind === "answer" && run.call.operation.name === fault.run.call.operation.name,
      );
    const handsOn =
      isQuery && !contracts.some((contract) => speaksOf(contract, old)) && callsFaulty(old, fault) && answersWrongly();
    return (
      isBeyondContract ||
      isUntrusted ||
      admitsNothing ||
      handsOn ||
      sharesFault(old, now, fault) ||
      this.isBesideExample(old, now, fault)
    );
  }

  /** Where an example fails, a result is known to be right only if a contract says so. Keeping the contents says too little. */
  private isBesideExample(old: Run, now: Run, { problem }: Fault): boolean {
    if (problem.kind !== "example" || old.subject.isFromExamples || now.answer.kind === "failed") return false;
    return !contractsOf(this.assessment, old.call).some(
      (contract) => speaksOf(contract, old) && (contract.kind === "answer" || !keeps(contract.model)),
    );
  }

  private counterpartOf(run: Run): Run | undefined {
    const runs = this.runs.get(keyOf(run)) ?? [];
    return runs.length > 1 ? (runs.find((old) => resultOf(old) === resultOf(run)) ?? runs[0]) : runs[0];
  }

  /** Whether the operation of a run that crashes after the edit crashed at the same place before it. */
  crashedAlike(run: Run): boolean {
    const placeOf = ({ outcome, call }: Run): string | undefined =>
      outcome.kind === "threw" && outcome.mishap
        ? `${call.operation.name} ${outcome.stack[0]?.site.getText()}`
        : undefined;
    return placeOf(run) !== undefined && this.study.runs.some((old) => placeOf(old) === placeOf(run));
  }

  /** Whether a run of the edited text went just the same before the edit. */
  isAsBefore(run: Run): boolean {
    const old = this.counterpartOf(run);
    return !!old && resultOf(old) === resultOf(run) && old.breaches.length >= run.breaches.length;
  }

  /** Compares with the same subject after an edit that is meant to mend `fault`. */
  compare(study: Study, fault: Fault): Comparison {
    if (isOfExamples(this.study) && isOfExamples(study)) {
      const effect = effectOnExamples(this.study, study, fault);
      return effect === "harms" ? HARMFUL : { ...UNCHANGED, hasProof: effect === "proves" };
    }
    const [was, is] = [this.assessment, assessmentOf(study)];
    if (losesPart(this.study, study) || losesContract(was, is) || fallsIdle(this.study, study, fault)) return HARMFUL;
    // With its back links mended, a list may be read from its other end.
    const isTurned = this.study.subject.form?.links[0] !== study.subject.form?.links[0];
    const standings: Standing[] = [];
    let isOdd = false;
    for (const given of study.runs) {
      const old = this.counterpartOf(given);
      if (!old || was.spoilt.has(old)) continue;
      const run = isTurned ? turned(given) : given;
      const isSame = resultOf(old) === resultOf(run);
      if (holdsJunk(run) && !holdsJunk(old)) standings.push("wrong");
      if (!was.wrong.has(old)) {
        if (!isSame && !this.mayChange(old, run, fault)) return HARMFUL;
      } else if (isBrokenCode(run) && !isBrokenCode(old)) return HARMFUL;
      else if (is.wrong.has(given)) {
        // A run that crashed or hung, and now goes wrong without a sign, is worse than before.
        if (old.answer.kind === "failed" && run.answer.kind !== "failed") standings.push("wrong");
      } else if (!isSame && sameItems(old.before.items, given.before.items)) {
        standings.push(this.standingOf(old, run, fault, contractsOf(is, run.call)));
        isOdd ||= isOfItems(run, fault) && this.habitsOf(old).isOdd(run);
      } else if (isSame) standings.push("right");
    }
    return {
      harms: false,
      standing: leastOf(standings),
      hasProof: standings.includes("right") && isTriedWell(study, fault),
      isOdd,
    };
  }

  private standingOf(old: Run, run: Run, fault: Fault, contracts: readonly Contract[]): Standing {
    const hadResult = old.answer.kind !== "failed";
    // Every run of the operation has dropped the result, so none shows its habits.
    if (fault.problem.kind === "dropped") return "plausible";
    if (!isOfItems(run, fault)) return hadResult ? "right" : "harmless";
    const startsToChange =
      fault.problem.kind === "answer" &&
      run.call.operation.name === fault.run.call.operation.name &&
      isUntouched(old) &&
      !isUntouched(run);
    if (startsToChange || this.escapes(old, run)) return "wrong";
    const standing = this.habitsOf(old).standingOf(old, run, contracts);
    if (standing !== "plausible") return standing;
    if (hadResult && (hasOwnOracle(fault, this.assessment) || restoresInvariant(old, run, fault))) return "right";
    // Another operation that tripped over the same fault, and has no contract, speaks neither for the edit nor against it.
    return run.call.operation.name === fault.run.call.operation.name ? standing : "harmless";
  }

  /** A run that broke its contract gets by unmended if the edit makes the operation fit another. */
  private escapes(old: Run, run: Run): boolean {
    const deviation = this.assessment.deviations.get(old);
    return !!deviation && caseOf(run) === "ordinary" && !hasDuplicates(run) && !makesGood(deviation, run);
  }
}

/** An algorithm has no contents to go by, and a container that is full may grow or refuse. */
export const isOfItems = ({ subject }: Run, { problem }: Fault): boolean =>
  subject.kind !== "algorithm" && !(problem.kind === "contents" && problem.full);

/** Another query that is built on the faulty one, as `toString` is on `toArray`, was wrong with it. */
function callsFaulty({ call: { operation }, subject }: Run, { run: { call } }: Fault): boolean {
  const called = subject.world.outline.callees.reachedFrom(operation.declaration);
  // A loop or a spread calls the iterator without naming it.
  const isIterator = call.operation.access.kind === "method" && call.operation.access.key === Symbol.iterator;
  return (
    operation.name !== call.operation.name &&
    (isIterator || [...called].some((fn) => nameOf(fn) === call.operation.name))
  );
}

/** The links that the fault is about are whole again, and the call says what it said. */
const restoresInvariant = (old: Run, run: Run, { problem }: Fault): boolean =>
  problem.kind === "breach" &&
  old.breaches.length > 0 &&
  run.breaches.length === 0 &&
  replyOf(old) === replyOf(run) &&
  old.after.items.every((item) => run.after.items.includes(item) || run.answer.series?.items.includes(item));

/** The judge of caches needs no contract, and has said what the failing run should give. */
const hasOwnOracle = ({ problem, run }: Fault, assessment: Assessment): boolean =>
  problem.kind === "contents" && !!run.subject.layout?.index && !assessment.deviations.has(run);

/** Another bug may keep every run away from the states in which an operation does its ordinary work. */
function isTriedWell(study: Study, { run: { call } }: Fault): boolean {
  const { spoilt } = assessmentOf(study);
  const runs = study.runs.filter((run) => run.call.operation.name === call.operation.name);
  const isLarger = ({ before, after }: Run): boolean => Math.max(before.items.length, after.items.length) > 1;
  return study.subject.kind !== "linked" || runs.some((run) => isLarger(run) && !spoilt.has(run));
}

/** A tail or a size that is no longer recognised is no longer held to its invariant. */
const losesPart = ({ subject: was }: Study, { subject: is }: Study): boolean =>
  (["tail", "size"] as const).some((part) => was.layout?.[part] && !is.layout?.[part]);

/** An operation that fits no model any more is never caught breaking one. */
const losesContract = (was: Assessment, is: Assessment): boolean =>
  [...was.deviations.values()].some(
    ({ kind, run }) =>
      contractsOf(was, run.call).some((contract) => contract.kind === kind) &&
      !contractsOf(is, run.call).some((contract) => contract.kind === kind),
  );

/** Whether the faulty operation is there to change something, and no longer ever does. */
function fallsIdle(before: Study, after: Study, { problem, run: { call } }: Fault): boolean {
  const acts = ({ runs }: Study): boolean =>
    runs.some((run) => run.call.operation.name === call.operation.name && !isUntouched(run));
  const answers = ({ runs }: Study): boolean =>
    runs.some(
      ({ call: { operation }, answer }) =>
        operation.name === call.operation.name && (answer.kind === "value" || answer.series || operation.prints),
    );
  const isMeantToKeep = contractsOf(assessmentOf(after), call).some(({ kind }) => kind === "answer") || answers(after);
  return problem.kind !== "crash" && !isMeantToKeep && acts(before) && !acts(after);
}

const holdsJunk = ({ after }: Run): boolean => after.items.includes(NaN);

/** An error that no input excuses, such as a name that is not declared. */
const isBrokenCode = ({ outcome }: Run): boolean =>
  outcome.kind === "threw" && outcome.mishap !== undefined && outcome.mishap.kind !== "nullish";

const growthOf = ({ before, second, after, returned }: Run): number =>
  (returned ?? after).items.length - before.items.length - (second?.items.length ?? 0);

/** Whether a run that lost items, and was not asked to, now keeps them all. */
function regains(old: Run, now: Run): boolean {
  const isRemoval = old.call.operation.intent.verb === "remove";
  const added = Number(newItemOf(old.call) !== undefined);
  return !isRemoval && growthOf(old) < added && growthOf(now) === added;
}

/** Whether a run that no judge faulted may have the same fault, so that a fix has to change it. */
function sharesFault(run: Run, now: Run, { rule, problem, run: faulty }: Fault): boolean {
  const isSameOperation = run.call.operation.name === faulty.call.operation.name;
  if (now.answer.kind === "failed") return false;
  // A rotation that went wrong may have been made up for further up, and then the same keys are in another shape.
  const isReshaped =
    rule.name === "unbalanced-tree" || (!!run.after.tree && problem.kind !== "crash" && replyOf(run) === replyOf(now));
  if (
    isReshaped &&
    !isUntouched(run) &&
    sameItems((run.returned ?? run.after).items, (now.returned ?? now.after).items)
  )
    return true;
  // A function that gave nothing now hands back the structure that it has worked on.
  if (
    rule.name === "uncaptured-return" &&
    run.answer.kind === "nothing" &&
    run.subject.kind === "function" &&
    sameItems(run.after.items, now.returned?.items ?? [NaN])
  )
    return true;
  if (rule.name === "falsy-value")
    return run.calls.some((call) => newItemOf(call) === 0) || run.before.items.includes(0);
  // What becomes of a second copy is the author's policy.
  const keepsPolicy =
    caseOf(run) !== "duplicate" ||
    caseOf(faulty) === "duplicate" ||
    growthOf(run) < 0 ||
    growthOf(run) === growthOf(now);
  const isUnvouched = ((hasDuplicates(run) || (isSameOperation && !hasPlainItems(run))) && keepsPolicy) || !!run.murky;
  switch (problem.kind) {
    case "dropped":
    case "verdict":
      return isSameOperation;
    case "answer":
      if (rule.name === "zero-seed") return run.answer.value === 0;
      if (rule.name === "missing-return") return isSameOperation && run.answer.value === undefined;
      if (Number.isNaN(run.answer.value)) return true;
      return isSameOperation && (isUnvouched || (run.answer.kind === "nothing" && now.answer.kind === "nothing"));
    case "contents":
      return isUnvouched || (isSameOperation && problem.missing.length > 0 && regains(run, now));
    case "breach":
    case "stale":
      return isUnvouched;
    default:
      return false;
  }
}
