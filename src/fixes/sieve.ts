/**
 * The cheap part of the re-check. It exchanges the one edited function on the machine that is already loaded, and makes
 * some of the known runs again. Most candidates fail the first of them, so that thousands can be tried.
 */
import { runFunction } from "../explore/functions";
import type { Fault } from "../findings/faults";
import { HeapObject, withStandIn } from "../machine";
import type { Edit } from "../report";
import { answerOf } from "../runs/answer";
import { BUDGET } from "../runs/budget";
import { breachesOf } from "../runs/invariants";
import { without } from "../runs/items";
import { Player } from "../runs/player";
import { endingOf, newItemOf, type Run } from "../runs/scenario";
import { editedFunction } from "../source/edited-function";
import { descendants, type Fn, isFn } from "../source/syntax";
import { contractsOf, isBroken, makesGood } from "./assessment";
import { type Baseline, isOfItems } from "./comparison";
import { caseOf } from "./habits";
import { hasDuplicates, keyOf, resultOf } from "./results";
import { spread } from "./sampling";

export type Sifting =
  /** `mendsCulprit`: it does mend the failing call, and so may be right under a condition. */
  | { readonly kind: "failed"; readonly mendsCulprit: boolean }
  /** `uncured` counts the wrong runs that are wrong still. */
  | { readonly kind: "passed"; readonly uncured: number; readonly isOdd: boolean };

const MOST_RUNS = { right: 120, wrong: 40 };
/** In steps: what it costs outside the machine to parse and lower a character, and to make a run again. */
const COST = { character: 25, run: 600 };

/** A run, and what it gives when it is made again on the unedited code. */
interface Sample {
  readonly run: Run;
  readonly replayed: Run;
}

export class Sieve {
  /** Work outside the machine so far, in steps. */
  overhead = 0;
  private readonly functions: readonly Fn[];
  private readonly samples = new Map<Fn, { right: Sample[]; wrong: Sample[] }>();
  private readonly scripts: { readonly script: string; readonly budget: number }[] = [];

  constructor(
    private readonly fault: Fault,
    private readonly baseline: Baseline,
  ) {
    this.functions = descendants(fault.at.getSourceFile(), isFn);
  }

  /** Adds a script that any fix must pass. A candidate often hangs it, which costs all that it is given. */
  require(script: string): void {
    const { world } = this.fault.run.subject;
    const start = world.machine.steps;
    world.evaluate(script);
    this.scripts.push({ script, budget: Math.min(BUDGET.call + 3 * (world.machine.steps - start), BUDGET.script) });
  }

  /** Undefined where one function cannot be exchanged, as with a constructor or an edit in two places. */
  sift(edits: readonly Edit[], mayNarrow: boolean): Sifting | undefined {
    const { run } = this.fault;
    const fn = this.functions.findLast(({ body }) =>
      edits.every(({ start, end }) => body.pos <= start && end <= body.end),
    );
    // What top-level code has built with the old function is still there.
    if (!fn || run.subject.kind === "top-level" || run.opening?.operation.access.kind === "existing") return undefined;
    const samples = this.samplesFor(fn);
    this.overhead += fn.getWidth() * COST.character;
    const edited = editedFunction(fn, edits);
    if (!edited) return { kind: "failed", mendsCulprit: false };
    const sifting = withStandIn(fn, edited, () => this.tryOn(samples));
    if (sifting?.kind !== "failed" || sifting.mendsCulprit || !mayNarrow) return sifting;
    // The edit may have spoilt the calls that lead up to the failing one.
    const culprit = samples.wrong.find((sample) => keyOf(sample.run) === keyOf(run));
    const isMended =
      culprit &&
      run.calls.length > 1 &&
      this.isCured(
        culprit,
        this.replay(run, (call) => withStandIn(fn, edited, call) ?? call()),
      );
    return { kind: "failed", mendsCulprit: !!isMended };
  }

  private tryOn({ right, wrong }: { right: Sample[]; wrong: Sample[] }): Sifting {
    const { fault, baseline } = this;
    const { world } = fault.run.subject;
    const missed = this.scripts.findIndex(({ script, budget }) => world.evaluate(script, budget).kind !== "returned");
    if (missed >= 0) return { kind: "failed", mendsCulprit: missed > 0 };
    // A harm that nothing shows has no script, so its run stands in for one.
    const [culprit] = this.scripts.length === 0 ? wrong : [];
    if (culprit && !this.isCured(culprit, this.replay(culprit.run))) return { kind: "failed", mendsCulprit: false };
    const spoilt = right.findIndex((sample) => this.isSpoilt(sample, this.replay(sample.run)));
    if (spoilt >= 0) {
      // A run that catches one candidate is likely to catch the next.
      right.unshift(...right.splice(spoilt, 1));
      return { kind: "failed", mendsCulprit: true };
    }
    let [uncured, isOdd] = [0, false];
    for (const sample of wrong) {
      const now = this.replay(sample.run);
      if (this.isCured(sample, now)) isOdd ||= baseline.habitsOf(now).isOdd(now);
      else uncured++;
    }
    return { kind: "passed", uncured, isOdd };
  }

  private isSpoilt({ replayed }: Sample, now: Run): boolean {
    if (now.breaches.length > replayed.breaches.length) return true;
    return resultOf(now) !== resultOf(replayed) && !this.baseline.mayChange(replayed, now, this.fault);
  }

  private isCured({ run, replayed }: Sample, now: Run): boolean {
    const { assessment } = this.baseline;
    if (isBroken(now)) return false;
    const deviation = assessment.deviations.get(run);
    const isUnseen = run.subject.kind === "slots" && deviation?.kind !== "answer";
    if (isUnseen || !isOfItems(run, this.fault)) return true;
    if (deviation) return makesGood(deviation, now) || caseOf(run) !== "ordinary" || hasDuplicates(run);
    const { layout } = run.subject;
    const isInsertion = run.call.args.length === 1 && newItemOf(run.call) !== undefined && run.capacity === undefined;
    const contracts = contractsOf(assessment, run.call);
    if (isInsertion && layout && !layout.index && without(run.before.items, now.after.items).length > 0) return false;
    return contracts.length === 0 && caseOf(run) === "ordinary"
      ? true
      : this.baseline.habitsOf(run).standingOf(replayed, now, contracts) !== "wrong";
  }

  /** The runs whose last call may come to the function. */
  private samplesFor(fn: Fn): { right: Sample[]; wrong: Sample[] } {
    const known = this.samples.get(fn);
    if (known) return known;
    const { study, assessment } = this.baseline;
    const { subject, call } = this.fault.run;
    const operations = subject.operations.filter(
      ({ declaration }) => declaration === fn || subject.world.outline.callees.reachedFrom(declaration).has(fn),
    );
    const runs = study.runs.filter(
      (run) => [call.operation, ...operations].includes(run.call.operation) && !assessment.spoilt.has(run),
    );
    const sampled = (isWrong: boolean, most: number): Run[] =>
      spread(
        runs.filter((run) => assessment.wrong.has(run) === isWrong),
        most,
      ).slice(0, most);
    const sampleOf = (run: Run): Sample => ({ run, replayed: this.replay(run) });
    const culprit = runs.filter((run) => assessment.wrong.has(run) && keyOf(run) === keyOf(this.fault.run));
    const samples = {
      right: sampled(false, MOST_RUNS.right).map(sampleOf),
      wrong: [...new Set([...culprit, ...sampled(true, MOST_RUNS.wrong)])].map(sampleOf),
    };
    this.samples.set(fn, samples);
    return samples;
  }

  /** Makes a run again. The contents of slots cannot be seen, so only its answer tells there. */
  private replay(run: Run, around = (call: () => Run): Run => call()): Run {
    const { subject, call } = run;
    this.overhead += COST.run;
    if (subject.kind === "function") return around(() => runFunction(new Player(subject), call));
    const player = Player.after(run, run.calls.length - 1);
    return around(() => {
      const performance = player.perform(call);
      const answer = answerOf(performance, call, player);
      const isSeen = subject.layout && answer.kind !== "failed" && player.roots[0] instanceof HeapObject;
      const view = isSeen ? player.view() : undefined;
      const breaches = view && !run.murky ? breachesOf(view, player) : [];
      return { ...run, outcome: endingOf(performance.outcome), answer, after: view ?? run.before, breaches };
    });
  }
}
