import { behaviourOf, type Deviation } from "../contracts/contracts";
import type { Exploration } from "../explore/exploration";
import { groupBy } from "../runs/grouping";
import type { Breach, Run } from "../runs/scenario";
import { traceOf } from "../runs/trace";
import { exonerated } from "./blame/callers";
import { breachFailure } from "./breaches";
import { recencyDeviations, staleValues } from "./caches";
import { crashesIn, hangsIn } from "./crashes";
import { doubtsLayout, hasKindsOfNode, hasMadeUpInput, hasWrongGuess } from "./credibility";
import { droppedIn } from "./dropped";
import { type Inquiry, inquiryOf } from "./evidence/context";
import { isExcused } from "./excuses";
import type { Failure } from "./failure";
import { mustKeep } from "./obligations";
import { sharingIn } from "./sharing";
import { emptyMean, stuckIterators, wrongAnswer } from "./wrong-answers";
import { wrongContents } from "./wrong-contents";
import { zeroesIn } from "./zero";

/** A breach that nothing shows in one state may show in another, so a few are tried. */
const MOST_STATES_PER_BREACH = 3;
const MOST_RUNS_PER_DEVIATION = 2;

/** Applies the six general tests to the runs of one subject. */
export function judge(exploration: Exploration): Failure[] {
  const { runs, subject } = exploration;
  if (hasKindsOfNode(subject)) return [];
  if (hasMadeUpInput(subject) || doubtsLayout(exploration) === "junk") return [...crashesIn(runs), ...hangsIn(runs)];
  const first = judgeWith(exploration, new Set(runs.filter(({ breaches }) => breaches.length > 0)));
  // What follows a breach that harms nothing is sound, and is judged like any other run.
  const harmless = first
    .filter(({ problem, excused }) => problem.kind === "breach" && excused)
    .map(({ run }) => run.call.operation);
  const followed =
    harmless.length > 0 &&
    runs.some(({ previous }) => previous && previous.breaches.length > 0 && harmless.includes(previous.call.operation));
  return followed
    ? judgeWith(
        exploration,
        new Set(runs.filter(({ breaches, call }) => breaches.length > 0 && !harmless.includes(call.operation))),
      )
    : first;
}

/** `broken` holds the runs that broke their state. Nothing that follows one of them is judged. */
function judgeWith(exploration: Exploration, broken: Set<Run>): Failure[] {
  const follows = ({ previous }: Run): boolean => !!previous && (broken.has(previous) || follows(previous));
  const soundRuns = (): readonly Run[] =>
    broken.size === 0 ? exploration.runs : exploration.runs.filter((run) => !follows(run));
  const unbroken = soundRuns();
  const behaviour = behaviourOf(exploration, unbroken);
  const deviations = [...behaviour.deviations, ...recencyDeviations(exploration, unbroken)];
  for (const { run, kind } of deviations) if (kind === "contents") broken.add(run);
  const sound = deviations.length === 0 ? unbroken : soundRuns();
  const inquiry = { ...inquiryOf(exploration, behaviour), deviations };

  const failures = [
    ...crashesIn(sound),
    ...hangsIn(sound),
    ...stuckIterators(sound.filter(({ call }) => call.operation.intent.verb !== "list")),
    ...emptyMean(sound),
    ...zeroesIn(sound),
    ...sharingIn(exploration, inquiry.observers),
    ...staleValues(sound, inquiry.observers),
  ];
  // Wrong contents explain the invariants that broke with them.
  const explained = new Set<Run>();
  for (const group of groupBy(
    deviations.filter(({ run }) => !follows(run)),
    ({ run }) => run.call.operation,
  )) {
    const failure = firstDeviation(group, inquiry);
    if (!failure) continue;
    failures.push(failure);
    for (const { run, kind } of group) if (kind === "contents") explained.add(run);
  }
  failures.push(
    ...breachesIn(
      sound.filter((run) => run.breaches.length > 0 && !explained.has(run)),
      inquiry,
    ),
  );
  return failures.length === 0 && exploration.subject.kind === "function"
    ? droppedIn(sound)
    : exonerated(failures, exploration);
}

/** The smallest deviation of one operation that a caller can see. */
function firstDeviation(deviations: readonly Deviation[], inquiry: Inquiry): Failure | undefined {
  for (const deviation of fairFirst(deviations).slice(0, MOST_RUNS_PER_DEVIATION)) {
    const trace = traceOf(deviation.run);
    if (hasWrongGuess(trace)) continue;
    const failure =
      deviation.kind === "answer" ? wrongAnswer(deviation, trace, inquiry) : wrongContents(deviation, trace, inquiry);
    if (failure.evidence.length > 0) return failure;
  }
  return undefined;
}

interface Breaking {
  readonly run: Run;
  readonly breach: Breach;
}

/** One failure for each operation and invariant: the smallest that does harm, or else the smallest. */
function breachesIn(runs: readonly Run[], inquiry: Inquiry): Failure[] {
  const breakings = runs.flatMap((run) =>
    run.breaches
      .filter((breach) => mustKeep(breach, run))
      .slice(0, 2)
      .map((breach) => ({ run, breach })),
  );
  const groups = groupBy(breakings, ({ run }) => run.call.operation).flatMap((group) =>
    groupBy(group, ({ breach }) => breach.invariant),
  );
  return groups.flatMap((group) => {
    const failures: Failure[] = [];
    for (const { run, breach } of worthTrying(group)) {
      const trace = traceOf(run);
      // Links must hold whatever the items are. Sizes and orders are computed from them.
      if ((breach.invariant === "size" || breach.invariant === "order") && hasWrongGuess(trace)) continue;
      const failure = breachFailure(trace, breach, inquiry);
      if (!failure.excused) return failure;
      failures.push(failure);
    }
    return failures.slice(0, 1);
  });
}

/** A few states of different sizes and a full one, if possible ones in which nothing else broke. */
function worthTrying(group: readonly Breaking[]): Breaking[] {
  // An entry that a cache has lost track of does its harm at an eviction, which comes soonest in the smallest cache.
  const room = ({ run, breach }: Breaking): number => (breach.invariant === "index" ? (run.capacity ?? 0) : 0);
  const alone = group.filter(({ run }) => run.breaches.length === 1);
  const ranked = fairFirst((alone.length > 0 ? alone : group).toSorted((a, b) => room(a) - room(b)));
  const bySize = groupBy(ranked, ({ run }) => run.after.items.length).flatMap((each) => each.slice(0, 1));
  const full = ranked.filter(({ run }) => run.after.items.length >= (run.capacity ?? Infinity));
  return [...new Set([...bySize.slice(0, MOST_STATES_PER_BREACH), ...full.slice(0, 1)])];
}

/** Runs on plain items come before those with a zero, and those that an exercise rules out come last. */
function fairFirst<T extends { readonly run: Run }>(values: readonly T[]): T[] {
  const hasZero = ({ calls, before }: Run): boolean =>
    before.items.includes(0) || calls.some(({ args }) => args.some((arg) => "item" in arg && arg.item === 0));
  const rank = ({ run }: T): number => Number(isExcused(run)) * 2 + Number(hasZero(run));
  return values.toSorted((a, b) => rank(a) - rank(b));
}
