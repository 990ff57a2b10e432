import { type Behaviour, behaviourOf, type Deviation } from "../contracts/contracts";
import type { Exploration } from "../explore/exploration";
import { answerOf } from "../runs/answer";
import { hasPlainItems, isOrdinary } from "../runs/edges";
import { groupBy } from "../runs/grouping";
import { breachesOf, isLesserBreach } from "../runs/invariants";
import { sameItems } from "../runs/items";
import { argOf, type Breach, type Run, type Subject } from "../runs/scenario";
import { functionsEnteredBy, traceOf } from "../runs/trace";
import { callsText } from "../runs/wording";
import { enclosingFunction, holds } from "../source/syntax";
import { exonerated } from "./blame/callers";
import { breachFailure } from "./breaches";
import { recencyDeviations, staleValues } from "./caches";
import { crashesIn, hangsIn, slipsIn } from "./crashes";
import { droppedIn } from "./dropped";
import { repaired } from "./evidence/consequence";
import { type Inquiry, inquiryOf } from "./evidence/context";
import { type Alternatives, type Failure, kindOf, type Suspicion } from "./failure";
import { singly, upheld } from "./gate";
import { isOnDoubtfulInput, objectionToBreach } from "./objections";
import { secondAnswersIn } from "./repetition";
import { sharingIn } from "./sharing";
import { emptyMean, stuckIterators, wrongAnswer } from "./wrong-answers";
import { wrongContents } from "./wrong-contents";
import { zeroAtOpening, zeroesIn } from "./zero";

/** A breach that nothing shows in one state may show in another, so a few are tried. */
const MOST_STATES_PER_BREACH = 3;
const MOST_RUNS_PER_DEVIATION = 2;
const MOST_RUNS_SORTED = 40;

/** Holds the runs of one subject to their contracts and invariants, and gives what passes the gate. */
export function judge(exploration: Exploration): Failure[] {
  const { runs } = exploration;
  const first = judgeWith(exploration, () => true);
  // A lesser finding must not hide a greater one, so what follows a stale count, a stale link or a harmless breach is judged too.
  const harmless = first.filter(({ isHidden }) => isHidden).map(({ run }) => run.call.operation);
  const isLesser = (run: Run): boolean => harmless.includes(run.call.operation) || run.breaches.every(isLesserBreach);
  if (!runs.some(({ previous }) => previous && previous.breaches.length > 0 && isLesser(previous))) return first;
  const isNew = ({ run, problem }: Failure): boolean =>
    !first.some(
      (known) =>
        known.run.call.operation === run.call.operation && kindOf(known.problem) === kindOf(problem) && !known.excused,
    );
  const later = judgeWith(exploration, (run) => !isLesser(run)).filter(isNew);
  const [own, following] = [
    later.filter(standsByItself),
    later.filter((failure) => !failure.excused && !standsByItself(failure)),
  ];
  return [
    ...first.flatMap((failure) =>
      failure.isHidden ? upheld([[...shownBy(failure, following), failure]], runs) : failure,
    ),
    ...own,
  ];
}

/** A failure that goes away once an earlier breach is put right is the harm of that breach. */
function shownBy(hidden: Failure, following: readonly Failure[]): Suspicion[] {
  return following.flatMap(({ run: last, evidence, problem }) => {
    const isCause = ({ call, breaches }: Run): boolean =>
      call.operation === hidden.run.call.operation &&
      breaches.some(({ invariant }) => invariant === kindOf(hidden.problem));
    let run = last.previous;
    while (run && !isCause(run)) run = run.previous;
    const breach = run?.breaches.find(({ invariant }) => invariant === kindOf(hidden.problem));
    if (!run || !breach || (problem.kind === "breach" && !evidence[0]?.consequence)) return [];
    const calls = last.calls.slice(run.calls.length);
    const consequence = `${callsText(calls, run.subject)} goes wrong`;
    return {
      ...hidden,
      run,
      problem: { kind: "breach", breach },
      isHidden: false,
      evidence: evidence.map((each) => ({ ...each, consequence, calls: [...calls, ...each.calls] })),
    };
  });
}

/** Whether a run goes just as wrong once the state before it has been put right. */
function standsByItself({ run, problem }: Failure): boolean {
  const { previous, subject, call } = run;
  if (!previous || !subject.layout) return true;
  const player = repaired(previous)();
  const answer = answerOf(player.perform(call), call, player);
  if (JSON.stringify(answer) !== JSON.stringify(run.answer)) return false;
  if (answer.kind === "failed") return true;
  const view = player.view();
  const breaksAlike =
    problem.kind !== "breach" ||
    breachesOf(view, player).some(({ invariant }) => invariant === problem.breach.invariant);
  return breaksAlike && sameItems(view.items, run.after.items);
}

/** Nothing is judged that follows a breach for which `spoils` holds, or a run that left the wrong items. */
function judgeWith(exploration: Exploration, spoils: (run: Run) => boolean): Failure[] {
  const { runs, subject } = exploration;
  const broken = new Set(runs.filter((run) => run.breaches.length > 0 && spoils(run)));
  const follows = ({ previous }: Run): boolean => !!previous && (broken.has(previous) || follows(previous));
  const soundRuns = (): readonly Run[] => (broken.size === 0 ? runs : runs.filter((run) => !follows(run)));
  const unbroken = soundRuns();
  const behaviour = behaviourOf(exploration, unbroken);
  explainContracts(behaviour, subject);
  const deviations = [...behaviour.deviations, ...recencyDeviations(exploration, unbroken)];
  for (const { run, kind, basis } of deviations) if (kind === "contents" && basis !== "repair") broken.add(run);
  const sound = deviations.length === 0 ? unbroken : soundRuns();
  const inquiry = { ...inquiryOf(exploration, behaviour), deviations };

  const ofOperations = groupBy(
    deviations.filter(({ run }) => !follows(run)),
    ({ run }) => run.call.operation,
  );
  const deviant = ofOperations.flatMap((group) => {
    const [first] = upheld([deviationsIn(group, inquiry)], runs);
    return first ? [first, ...upheld([deviationsIn(apartFrom(first, group), inquiry)], runs)] : [];
  });
  // Wrong contents explain the invariants that broke with them.
  const explainers = deviant
    .filter(({ contradiction }) => contradiction !== "repair")
    .map(({ run }) => run.call.operation);
  const explained = new Set(
    deviations
      .filter(({ run, kind }) => kind === "contents" && explainers.includes(run.call.operation))
      .map(({ run }) => run),
  );
  const suspicions = [
    ...crashesIn(sound),
    ...singly([
      ...hangsIn(sound),
      ...slipsIn(sound),
      ...stuckIterators(sound.filter(({ call }) => call.operation.intent.verb !== "list")),
      ...emptyMean(sound, behaviour.contracts),
      ...zeroesIn(sound),
      ...zeroAtOpening(exploration, inquiry.observers),
      ...secondAnswersIn(exploration),
      ...sharingIn(exploration, inquiry.observers),
      ...staleValues(sound, inquiry.observers),
    ]),
  ];
  const breaking = sound.filter((run) => run.breaches.length > 0 && !explained.has(run));
  const failures = [...upheld(suspicions, runs), ...deviant, ...upheld(breachesIn(breaking, inquiry), runs)];
  return failures.length === 0 && subject.kind === "function"
    ? upheld(singly(droppedIn(sound)), runs)
    : exonerated(failures, exploration);
}

function explainContracts({ contracts }: Behaviour, { world }: Subject): void {
  for (const { operation, model, basis, support } of contracts)
    world.services.explain?.(
      operation.declaration,
      `contract "${model.name}" (${basis}), borne out by ${support} runs`,
    );
}

/** One operation may go wrong in two helpers. These are the runs that never entered the one that is to blame so far. */
function apartFrom({ site, run, problem }: Failure, deviations: readonly Deviation[]): Deviation[] {
  const helper = enclosingFunction(site);
  if (problem.kind !== "contents" || !helper || holds(helper, run.call.operation.declaration)) return [];
  return deviations
    .slice(0, MOST_RUNS_SORTED)
    .filter((each) => hasPlainItems(each.run) && !functionsEnteredBy(each.run).has(helper));
}

/** The smallest deviations of one operation that a caller can see. */
function* deviationsIn(deviations: readonly Deviation[], inquiry: Inquiry): Alternatives {
  for (const deviation of fairFirst(deviations).slice(0, MOST_RUNS_PER_DEVIATION)) {
    const trace = traceOf(deviation.run);
    const suspicion =
      deviation.kind === "answer" ? wrongAnswer(deviation, trace, inquiry) : wrongContents(deviation, trace, inquiry);
    if (suspicion.evidence.length > 0) yield { ...suspicion, basis: deviation.basis };
  }
}

/** For each operation and invariant, the smallest states in which it broke. An edit by position has other code for the middle. */
function breachesIn(runs: readonly Run[], inquiry: Inquiry): Alternatives[] {
  const breakings = runs.flatMap((run) => run.breaches.slice(0, 2).map((breach) => ({ run, breach })));
  const groups = groupBy(breakings, ({ run }) => run.call.operation).flatMap((group) =>
    groupBy(group, ({ breach, run }) => `${breach.invariant} ${isOrdinary(run) && !!argOf(run.call, "index")}`),
  );
  return groups.map(function* (group) {
    const owed = group.filter(({ run, breach }) => !objectionToBreach(breach, run));
    for (const { run, breach } of owed.length > 0 ? worthTrying(owed) : group.slice(0, 1))
      yield breachFailure(traceOf(run), breach, inquiry);
  });
}

interface Breaking {
  readonly run: Run;
  readonly breach: Breach;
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
  const rank = ({ run }: T): number => Number(isOnDoubtfulInput(run)) * 2 + Number(hasZero(run));
  return values.toSorted((a, b) => rank(a) - rank(b));
}
