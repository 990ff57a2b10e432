/** Whether a failure is only a matter of order: the same writes, reordered, mend it. */
import { ts } from "ts-morph";
import type { Failure } from "../judge/failure";
import { type Site, withStandIn } from "../machine";
import { onceFor } from "../notes";
import { answerOf } from "../runs/answer";
import { BUDGET } from "../runs/budget";
import { breachesOf } from "../runs/invariants";
import { Player } from "../runs/player";
import type { Run, Subject } from "../runs/scenario";
import { editedFunction } from "../source/edited-function";
import { type Reordering, reorderingsOf } from "../source/reorderings";
import { enclosingFunction, holds, qualifiedName } from "../source/syntax";
import { load, type Loaded } from "./load";
import { Parts } from "./parts";
import { prospectsIn } from "./prospects";

/** Each costs a run of the repro, and one that passes it a load and a study. */
const MOST_REORDERINGS = 12;

/** A reordering that spoils a sound run mostly spoils one of the first. */
const MOST_REPLAYED = 16;

/** A list of ordinary size can be studied again a dozen times within this, and a tree with many operations twice. */
const MOST_RETRIED_RUNS = 5_000;

/** For each reordering of a subject that was studied: the functions that still fail. One fault may raise it many times. */
const retrialsOf = onceFor<Subject, { faulty: Map<string, readonly string[]>; runs: number }>(() => ({
  faulty: new Map(),
  runs: 0,
}));

/** A repro that fails, and the steps that it took to. */
export interface Repro {
  readonly script: string;
  readonly steps: number;
}

export function reorderingThatMends(
  failure: Failure,
  repro: Repro,
  runs: readonly Run[],
  loaded: Loaded,
): Reordering | undefined {
  const { site, clues, run } = failure;
  const ran = (clues.statements ?? []).filter((statement) => statement.getSourceFile() === loaded.world.file);
  const fn = enclosingFunction(site) ?? site.parent;
  const near = (statement: Site): number => Number(!holds(fn, statement));
  const isCrash = run.answer.kind === "failed";
  return reorderingsOf([...new Set(ran)].toSorted((a, b) => near(a) - near(b)))
    .filter(({ write }) => !isCrash || ts.isPropertyAccessExpression(write.left))
    .toSorted((a, b) => near(a.write) - near(b.write))
    .slice(0, MOST_REORDERINGS)
    .find((each) => mayMend(each, failure, repro, runs) && mends(each, failure, repro, loaded));
}

/** A quick first test, with only the one function exchanged on the loaded machine. Most reorderings fail it. */
function mayMend(
  { write, edits }: Reordering,
  { run }: Failure,
  { script, steps }: Repro,
  runs: readonly Run[],
): boolean {
  const { world } = run.subject;
  const fn = enclosingFunction(write);
  // What top-level code has built with the old function is still there.
  if (!fn || run.opening?.operation.access.kind === "existing") return true;
  // A reordering often makes the script hang, which costs all that it is given.
  const budget = Math.min(BUDGET.call + 2 * steps, BUDGET.script);
  const edited = editedFunction(fn, edits);
  const passes = (): boolean =>
    world.evaluate(script, budget).kind === "returned" && !replayedFor(run, runs).some(breaks);
  return (edited && withStandIn(fn, edited, passes)) ?? true;
}

/** The failing run on a linked container, and some of the same operation in which nothing went wrong. */
function replayedFor(failing: Run, runs: readonly Run[]): Run[] {
  const isSound = (run: Run | undefined): boolean =>
    !run || (run.answer.kind !== "failed" && run.breaches.length === 0 && !run.murky && isSound(run.previous));
  const alike = runs.filter((run) => run.call.operation === failing.call.operation && isSound(run));
  const telling = [...(isSound(failing.previous) ? [failing] : []), ...alike].filter(
    ({ before }) => before.items.length > 0,
  );
  return failing.subject.layout ? telling.slice(0, MOST_REPLAYED) : [];
}

/** Whether a run, made again, crashes or leaves a break. A stale link back may be harmless. */
function breaks(run: Run): boolean {
  const player = Player.after(run, run.calls.length - 1);
  if (answerOf(player.perform(run.call), run.call, player).kind === "failed") return true;
  return breachesOf(player.view(), player).some(({ invariant }) => invariant !== "back" || run.breaches.length === 0);
}

/** The edited subject is studied anew, and neither the edited function nor the blamed one may still fail. */
function mends({ edits, write }: Reordering, { site, run }: Failure, repro: Repro, loaded: Loaded): boolean {
  const { subject } = run;
  const retrials = retrialsOf(subject);
  const key = JSON.stringify(edits);
  const names = [qualifiedName(write), qualifiedName(site)];
  const isCleared = (faulty: readonly string[]): boolean => !names.some((name) => faulty.includes(name));
  const known = retrials.faulty.get(key);
  if (known ? !isCleared(known) : retrials.runs > MOST_RETRIED_RUNS) return false;

  const code = [site, ...[subject, ...subject.operations].map(({ declaration }) => declaration)];
  const edited = load(Parts.of(loaded.world).excerpt(code, edits), loaded.surroundings);
  if (!edited?.world.passes(repro.script)) return false;
  if (known) return true;
  const study = prospectsIn(edited.world)
    .find(({ name }) => name === subject.name)
    ?.study();
  const faulty = (study?.failures ?? [])
    .filter(({ excused, problem, run: { before } }) => !excused && problem.kind !== "waste" && before.items.length > 0)
    .map((failure) => qualifiedName(failure.site));
  retrials.faulty.set(key, faulty);
  retrials.runs += study?.runs.length ?? 0;
  return isCleared(faulty);
}
