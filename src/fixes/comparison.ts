/** Compares the runs of a subject before and after an edit. */
import { behaviourOf, type Deviation } from "../contracts/contracts";
import type { AlgorithmExploration } from "../explore/algorithms";
import type { Fault } from "../findings/faults";
import type { Study } from "../findings/prospects";
import { isQuery } from "../hints/intent";
import { sameItems, sorted } from "../runs/items";
import type { Operation } from "../runs/operation";
import { argOf, type Call, newItemOf, type Run, targetOf } from "../runs/scenario";

export interface Comparison {
  /** A run that was right gives another result, or the subject is no longer understood as well. */
  readonly regressed: boolean;
  /** Runs that were wrong and now get by with doing nothing, or something else that is out of character. */
  readonly doubts: number;
}

const callKey = ({ operation, args }: Call): string => operation.name + JSON.stringify(args);
const keyOf = ({ opening, calls }: Run): string => [...(opening ? [opening] : []), ...calls].map(callKey).join();

function resultOf({ answer, after, returned, subject }: Run): string {
  // What a function leaves of a list that it hands back anew is nobody's concern.
  const rest = subject.kind === "function" && returned && answer.kind !== "value" ? undefined : after;
  return JSON.stringify([
    answer.kind,
    String(answer.value),
    answer.item,
    answer.series?.items,
    rest?.items,
    rest?.payloads,
    rest?.tree,
    returned?.items,
    returned?.tree,
  ]);
}

const turned = ({ after, ...run }: Run): Run => ({
  ...run,
  after: { ...after, items: after.items.toReversed(), payloads: after.payloads?.toReversed() },
});

interface Assessment {
  /** The runs that crash, hang, break an invariant or a contract, or start from a state that such a run left. */
  readonly wrong: ReadonlySet<Run>;
  readonly deviations: readonly Deviation[];
  /** The operations whose answers fit a known contract. */
  readonly understood: readonly string[];
}

function assess(study: Study): Assessment {
  const wrong = new Set(study.runs.filter(({ answer, breaches }) => answer.kind === "failed" || breaches.length > 0));
  const follows = ({ previous }: Run): boolean => !!previous && (wrong.has(previous) || follows(previous));
  const trials = "trials" in study ? (study as Study & AlgorithmExploration).trials : undefined;
  const behaviour = trials
    ? undefined
    : behaviourOf(
        study,
        study.runs.filter((run) => !follows(run)),
      );
  const starved = trials?.filter(({ junk, takes }) => takes.some(({ isEmpty, isNull }) => isEmpty && (junk || isNull)));
  const { deviations = [], observers } = behaviour ?? {};
  for (const { run } of [...deviations, ...(starved ?? []), ...study.failures]) wrong.add(run);
  for (const run of study.runs) if (follows(run)) wrong.add(run);
  const understood = [...(observers?.queries ?? []), ...(observers?.takers ?? [])].map(
    ({ plan }) => plan.operation.name,
  );
  return { wrong, deviations, understood };
}

const growthOf = ({ before, second, after, returned }: Run): number =>
  (returned ?? after).items.length - before.items.length - (second?.items.length ?? 0);

/** What a subject did before any edit. */
export class Baseline {
  private readonly runs: ReadonlyMap<string, Run>;
  private readonly wrong: ReadonlySet<Run>;
  private readonly deviations: ReadonlyMap<Run, Deviation>;
  /** For each operation, by how much its right runs change the number of items. */
  private readonly growths = new Map<string, Set<number>>();

  constructor(readonly study: Study) {
    this.runs = new Map(study.runs.map((run) => [keyOf(run), run]));
    const { wrong, deviations } = assess(study);
    this.wrong = wrong;
    this.deviations = new Map(deviations.map((deviation) => [deviation.run, deviation]));
    for (const run of study.runs) {
      if (this.wrong.has(run) || run.answer.kind === "refused" || !hasAnswer(run) || hasDuplicates(run)) continue;
      const { name } = run.call.operation;
      this.growths.set(name, (this.growths.get(name) ?? new Set()).add(growthOf(run)));
    }
  }

  /** Compares with the same subject after an edit that is meant to mend `fault`. */
  compare(study: Study, fault: Fault): Comparison {
    const isFull = fault.problem.kind === "contents" && fault.problem.full;
    // With its back links mended, a list may be read from its other end.
    const isTurned = this.study.subject.form?.links[0] !== study.subject.form?.links[0];
    const { wrong, understood } = assess(study);
    let regressed = losesPart(this.study, study) || fallsIdle(this.study, study, fault);
    let doubts = 0;
    for (const run of study.runs) {
      const old = this.runs.get(keyOf(run));
      if (!old) continue;
      const isMended = !wrong.has(run) && run.call.operation.name === fault.run.call.operation.name;
      if (!this.wrong.has(old)) {
        regressed ||= resultOf(old) !== resultOf(isTurned ? turned(run) : run) && !sharesFault(old, run, fault);
      } else if (isBrokenCode(run) && !isBrokenCode(old)) regressed = true;
      else if (isMended && !isFull && this.isDoubtful(old, run, understood)) doubts++;
    }
    return { regressed, doubts };
  }

  /** Whether a run that was wrong now merely gets by. */
  private isDoubtful(old: Run, run: Run, understood: readonly string[]): boolean {
    if (!sameItems(old.before.items, run.before.items)) return false;
    // Where a contract says what the run should have done, the other runs need not.
    const deviation = this.deviations.get(old);
    if (deviation) return escapes(deviation, run, understood);
    return resultOf(old) !== resultOf(run) && this.isOutOfCharacter(run);
  }

  private isOutOfCharacter(run: Run): boolean {
    if (!hasAnswer(run)) return false;
    const growths = [...(this.growths.get(run.call.operation.name) ?? [])];
    const isPossible = growths.some((growth) => run.before.items.length + growth >= 0);
    const isSteady = growths.length === 1;
    return isSteady && isPossible && !growths.includes(run.answer.kind === "refused" ? 0 : growthOf(run));
  }
}

/** A tail or a size that is no longer recognised is no longer held to its invariant. */
const losesPart = ({ subject: was }: Study, { subject: is }: Study): boolean =>
  (["tail", "size"] as const).some((part) => was.layout?.[part] && !is.layout?.[part]);

/** Whether the faulty operation is there to change something, and no longer ever does. */
function fallsIdle(before: Study, after: Study, { problem, run: { call } }: Fault): boolean {
  const { operation } = call;
  const acts = ({ runs }: Study): boolean =>
    runs.some((run) => run.call.operation.name === operation.name && changes(run));
  return problem.kind !== "crash" && !isQuery(operation.intent) && !isAsked(operation) && acts(before) && !acts(after);
}

/** An error that no input excuses, such as a name that is not declared. */
const isBrokenCode = ({ outcome }: Run): boolean =>
  outcome.kind === "threw" && outcome.mishap !== undefined && outcome.mishap.kind !== "nullish";

/** Whether there is something for the call to work on. Of a one-node structure, only the operation's name can tell. */
function hasAnswer({ call, before: { items } }: Run): boolean {
  const [target, index] = [targetOf(call), argOf(call, "index")];
  if (target === undefined && !index && items.length > 1) return true;
  return !call.refusable && items.length > 0 && (target === undefined || items.includes(target));
}

const changes = ({ before, after, returned }: Run): boolean =>
  [after, ...(returned?.items.length ? [returned] : [])].some(
    ({ items, tree, cyclic }) =>
      cyclic || JSON.stringify([items, tree]) !== JSON.stringify([before.items, before.tree]),
  );

const isAsked = ({ intent }: Operation): boolean => /^(is|has|can|check|print|show)$/.test(intent.words[0] ?? "");

/** Code may keep, count or skip equal items as it likes, so no judge vouches for a run that has some. */
function hasDuplicates({ call, before, second, previous }: Run): boolean {
  const items = [...before.items, ...(second?.items ?? []), newItemOf(call) ?? NaN];
  return new Set(items).size < items.length || (previous !== undefined && hasDuplicates(previous));
}

/** Whether a run that lost items, and was not asked to, now keeps them all. */
function regains(old: Run, now: Run): boolean {
  const isRemoval = old.call.operation.intent.verb === "remove";
  const added = Number(newItemOf(old.call) !== undefined);
  return !isRemoval && growthOf(old) < added && growthOf(now) === added;
}

/** Whether a run that no judge faulted may have the same fault, so that a fix has to change it. */
function sharesFault(run: Run, now: Run, { rule, problem, run: faulty }: Fault): boolean {
  const isSameOperation = run.call.operation === faulty.call.operation;
  if (rule.name === "falsy-value")
    return run.calls.some((call) => newItemOf(call) === 0) || run.before.items.includes(0);
  switch (problem.kind) {
    case "dropped":
    case "verdict":
      return isSameOperation;
    case "answer":
      if (rule.name === "zero-seed") return run.answer.value === 0;
      if (rule.name === "missing-return") return isSameOperation && run.answer.value === undefined;
      if (Number.isNaN(run.answer.value)) return true;
      return (
        isSameOperation && (hasDuplicates(run) || (run.answer.kind === "nothing" && now.answer.kind === "nothing"))
      );
    case "contents":
      return hasDuplicates(run) || (isSameOperation && problem.missing.length > 0 && regains(run, now));
    case "breach":
    case "stale":
      return hasDuplicates(run);
    default:
      return false;
  }
}

/** A run that broke its contract also gets by if the edit leaves the operation fitting no contract at all. */
function escapes(deviation: Deviation, run: Run, understood: readonly string[]): boolean {
  if (!hasAnswer(run) || hasDuplicates(run) || run.answer.kind === "refused") return false;
  if (deviation.kind === "answer") return !understood.includes(run.call.operation.name);
  const { items } = deviation.reading === "result" ? (run.returned ?? run.after) : run.after;
  const isFull = run.before.items.length >= (run.capacity ?? Infinity);
  return !isFull && !sameItems(sorted(items), sorted(deviation.expected));
}
