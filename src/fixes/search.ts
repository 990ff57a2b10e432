/** Tries candidates until one is a fix: cheaply in the sieve first, and then in the full re-check. */
import { Cancelled, type Prover } from "../findings/examine";
import type { Fault } from "../findings/faults";
import type { Edit, Fix } from "../report";
import { applyEdits, difference, overlaps } from "../source/edits";
import { lowered } from "../source/wording";
import type { Candidate } from "./candidate";
import { Recheck, type Verdict } from "./recheck";
import { lastResortsFor, type Stage, stagesFor } from "./repertoire";
import type { Stream } from "./rounds";
import { Sieve, type Sifting } from "./sieve";

/** In steps, so that every machine finds the same fixes. */
type Budget = Readonly<Record<"sifting" | "judging", number>>;

/** How far a search goes. */
interface Effort {
  readonly budget: Budget;
  /** How many more edits may follow the first. A function that needs more than three is better written anew. */
  readonly further: number;
  /** An edit that leaves an older fault in the same function will do, if there is no better. */
  readonly takesHalves: boolean;
}

/** A search that finds nothing takes about a second. */
const FULL: Effort = { budget: { sifting: 30_000_000, judging: 25_000_000 }, further: 2, takesHalves: true };
const FOLLOWING_UP: Budget = { sifting: 5_000_000, judging: 6_000_000 };
/** A repair that proves a fault is one likely edit. It is looked for while the user types. */
const PROVING: Effort = { budget: { sifting: 1_500_000, judging: 4_000_000 }, further: 0, takesHalves: false };
/** What the search for a better fix may spend, once there is one. */
const SPARE: Budget = { sifting: 2_500_000, judging: 3_000_000 };
/** However large the subject, so many candidates can get the full re-check. */
const FEWEST_JUDGED = 3;
/** One family must not use up what the others need. Loading the whole file costs as much as sifting many times. */
const PER_STREAM = { loaded: 40, judged: 4 };
/** Of the candidates that mend only some of the wrong runs, the best few are judged, and fewer are followed up. */
const MOST_UNFINISHED = 4;
const MOST_FOLLOWED_UP = 3;
const MOST_FIXES = 3;

interface Passed {
  readonly candidate: Candidate;
  /** How many wrong runs it leaves, as far as the sieve can tell. */
  readonly uncured: number;
  readonly isOdd: boolean;
}

interface Found extends Passed {
  /** What speaks against it: odd words, or other faults that it leaves or brings to light. */
  readonly flaws: number;
}

/** A candidate that harms nothing, and leaves a fault in the edited code. */
interface Halfway extends Passed {
  readonly verdict: Verdict & { kind: "partial" };
}

const rankOfHalf = ({ verdict, uncured }: Halfway): number =>
  verdict.remaining.reduce((sum, { excused }) => sum + (excused ? 0.1 : 1), 0) + uncured / (uncured + 1) / 10;

/** The fixes of a fault that pass the re-check, the best first. */
export function fixesOf(fault: Fault, recheck: Recheck): Fix[] {
  const found = new Search(fault, recheck, FULL).run();
  return found.map(({ title, why, edits }) => ({ title, why, edits }));
}

/** A suspicion that contradicts nothing else is a fault if one small edit makes every run right. */
export const hasRepair: Prover = (fault, loaded, examination) =>
  new Search(fault, new Recheck(loaded, examination), PROVING).run().length > 0;

/** Code that the search cannot cope with costs some candidates, never the finding. */
function tolerating<T>(work: () => T): T | undefined {
  try {
    return work();
  } catch (error) {
    if (error instanceof Cancelled) throw error;
    return undefined;
  }
}

class Search {
  private readonly found: Found[] = [];
  private readonly unfinished: Passed[] = [];
  private readonly halfway: Halfway[] = [];
  private readonly tried = new Set<string>();
  private readonly repros: string[] = [];
  private sieve: Sieve | undefined;
  private readonly spent = { sifting: 0, judging: 0 };
  private limits: Budget;
  private judged = 0;

  constructor(
    private readonly fault: Fault,
    private readonly recheck: Recheck,
    private readonly effort: Effort,
  ) {
    this.limits = effort.budget;
  }

  run(): Candidate[] {
    tolerating(() => {
      const baseline = this.recheck.baselineFor(this.fault);
      this.sieve = baseline && this.fault.problem.kind !== "waste" ? new Sieve(this.fault, baseline) : undefined;
      if (isRunnable(this.fault)) this.require(this.fault.repro);
      for (const stage of stagesFor(this.fault)) {
        if (this.isContent || this.isSpent) break;
        this.goThrough(stage);
        this.judgeUnfinished();
      }
      this.followUp();
      if (this.found.length === 0 && this.effort.takesHalves) this.takeLastResort();
    });
    const ranked = this.found.toSorted((a, b) => a.flaws - b.flaws || a.uncured - b.uncured);
    return ranked
      .filter(({ flaws }, at) => at === 0 || flaws === 0)
      .slice(0, MOST_FIXES)
      .map(({ candidate }) => candidate);
  }

  private get isContent(): boolean {
    return this.found.some(({ flaws, uncured }) => flaws === 0 && uncured === 0);
  }

  private get isSpent(): boolean {
    const { spent, limits } = this;
    return spent.sifting > limits.sifting || (this.judged >= FEWEST_JUDGED && spent.judging > limits.judging);
  }

  /** What is already in hand is worth judging a little past the budget. */
  private get isOverdrawn(): boolean {
    return this.judged > FEWEST_JUDGED && this.spent.judging > this.effort.budget.judging;
  }

  private require(repro: string): void {
    this.repros.push(repro);
    this.sieve?.require(repro);
  }

  private charging<T>(account: keyof Budget, work: () => T): T {
    const before = this.recheck.spent;
    const result = work();
    this.spent[account] += this.recheck.spent - before;
    return result;
  }

  /** Each stream gets a round in turn, so that the likely edits of every kind come before the unlikely ones of any. */
  private goThrough({ streams, isChoice }: Stage): void {
    for (let open = streams(); open.length > 0; open = open.filter(({ isOver }) => !isOver)) {
      for (const stream of open) {
        if (this.isSpent || (this.isContent && !isChoice)) return;
        const goesOn = tolerating(() => this.takeRound(stream));
        if (!goesOn) stream.close();
      }
    }
  }

  /** False once the stream has given a flawless fix, or has had its share. */
  private takeRound(stream: Stream): boolean {
    const { counts } = stream;
    for (const candidate of stream.round()) {
      if (this.attempt(candidate, stream) || this.isSpent) return false;
      if (counts.loaded >= PER_STREAM.loaded || counts.judged >= PER_STREAM.judged) return false;
    }
    return true;
  }

  /** Whether the candidate is a flawless fix. */
  private attempt(candidate: Candidate, { tooBroad, counts }: Stream): boolean {
    const key = JSON.stringify(candidate.edits);
    // What a follow-up picks from thousands of edits fits by chance.
    if (candidate.standsAlone && this.effort.budget === FOLLOWING_UP) return false;
    if (this.tried.has(key) || overlaps(candidate.edits)) return false;
    this.tried.add(key);
    const sifting = this.charging("sifting", () => this.sift(candidate, counts));
    if (sifting.kind === "failed") {
      if (sifting.mendsCulprit && candidate.narrower) tooBroad.push(candidate);
      return false;
    }
    const passed = { candidate, ...sifting };
    if (sifting.uncured > 0 || sifting.isOdd) {
      this.unfinished.push(passed);
      return false;
    }
    counts.judged++;
    return this.judge(passed)?.flaws === 0;
  }

  private sift({ edits, narrower }: Candidate, counts: Stream["counts"]): Sifting {
    const { sieve, recheck } = this;
    const { machine } = this.fault.run.subject.world;
    const start = machine.steps + (sieve?.overhead ?? 0);
    const sifting = sieve?.sift(edits, narrower !== undefined);
    recheck.charge(machine.steps + (sieve?.overhead ?? 0) - start);
    if (sifting) return sifting;
    counts.loaded++;
    return recheck.screen(applyEdits(recheck.text, edits), this.repros)
      ? { kind: "passed", uncured: 0, isOdd: false }
      : { kind: "failed", mendsCulprit: false };
  }

  /** Those that cure most come first, and each kind of edit gets a turn before any gets a second. */
  private judgeUnfinished(): void {
    const rank = ({ uncured, isOdd }: Passed): number => uncured + Number(isOdd) / 2;
    const ranked = this.unfinished.splice(0).toSorted((a, b) => rank(a) - rank(b));
    const isFirstOfKind = (each: Passed): boolean =>
      ranked.find(({ candidate }) => candidate.why === each.candidate.why) === each;
    const turns = [...ranked.filter(isFirstOfKind), ...ranked.filter((each) => !isFirstOfKind(each))];
    for (const passed of turns.slice(0, MOST_UNFINISHED)) {
      const isOutdone = this.found.some(
        ({ flaws, uncured, candidate }) =>
          flaws <= Number(passed.isOdd) &&
          uncured <= passed.uncured &&
          (passed.candidate.grounds === "guess" || passed.isOdd || candidate.why === passed.candidate.why),
      );
      if (!isOutdone && !this.isOverdrawn) this.judge(passed);
    }
  }

  private judge(passed: Passed): Found | undefined {
    const { fault, recheck } = this;
    const { candidate } = passed;
    if (!this.charging("sifting", () => recheck.screen(applyEdits(recheck.text, candidate.edits), this.repros)))
      return undefined;
    this.judged++;
    const verdict = this.charging("judging", () => recheck.judge(fault, candidate.edits, candidate.grounds));
    if (verdict.kind === "harmful") return undefined;
    if (verdict.kind === "sound") return this.keep(passed, Number(verdict.isOdd) + verdict.uncovered);
    if (candidate.standsAlone) return undefined;
    this.halfway.push({ ...passed, verdict });
    // A guard that leaves a fault may stand beside a better edit that mends both.
    if (verdict.isHonest && this.effort.takesHalves && candidate.grounds !== "guard") this.slowDown();
    return undefined;
  }

  private keep(passed: Passed, flaws: number): Found | undefined {
    const { recheck } = this;
    const text = applyEdits(recheck.text, passed.candidate.edits);
    const typed = this.effort.budget === FOLLOWING_UP ? text : recheck.typed(text);
    if (typed === undefined) return undefined;
    const edits: Edit[] =
      typed === text ? passed.candidate.edits.toSorted((a, b) => a.start - b.start) : [difference(recheck.text, typed)];
    const found = { ...passed, candidate: { ...passed.candidate, edits }, flaws };
    this.found.push(found);
    if (flaws === 0) this.slowDown();
    return found;
  }

  private slowDown(): void {
    const { spent, limits } = this;
    this.limits = {
      sifting: Math.min(limits.sifting, spent.sifting + SPARE.sifting),
      judging: Math.min(limits.judging, spent.judging + SPARE.judging),
    };
  }

  /** Failing all else, a clumsy edit that is right will do, and so will an honest half. */
  private takeLastResort(): void {
    for (const candidate of lastResortsFor(this.fault)) this.judge({ candidate, uncured: 0, isOdd: false });

    const honest = this.halfway
      .filter(({ verdict }) => verdict.isHonest)
      .toSorted((a, b) => rankOfHalf(a) - rankOfHalf(b));
    if (this.found.length === 0) honest.some((half) => this.keep(half, half.verdict.remaining.length));
  }

  /** Looks for the next step after an edit that goes half the way.  */
  private followUp(): void {
    const sorted = this.halfway.toSorted((a, b) => rankOfHalf(a) - rankOfHalf(b));
    const ranked = sorted.filter(
      (each) => sorted.find(({ candidate }) => candidate.why === each.candidate.why) === each,
    );
    const hasFix = (): boolean => this.found.some(({ flaws }) => flaws === 0);
    for (const { candidate: first, verdict } of ranked.slice(0, this.effort.further > 0 ? MOST_FOLLOWED_UP : 0)) {
      const [remaining] = verdict.remaining;
      if (hasFix() || !remaining || this.isOverdrawn) break;
      const effort = { budget: FOLLOWING_UP, further: this.effort.further - 1, takesHalves: false };
      const [second] = new Search(remaining, verdict.next, effort).run();
      // Edits in two functions mend two faults.
      if (!second || !verdict.next.isWithinOne([...second.edits, difference(verdict.next.text, this.recheck.text)]))
        continue;
      const candidate = joined(first, second, [
        difference(this.recheck.text, applyEdits(verdict.next.text, second.edits)),
      ]);
      this.judge({ candidate, uncured: 0, isOdd: false });
    }
  }
}

function joined(first: Candidate, second: Candidate, edits: readonly Edit[]): Candidate {
  const both = (one: string, other: string, joint: string): string =>
    other === one ? one : `${one.replace(/\.$/, "")}${joint}${lowered(other)}`;
  const grounds = [first.grounds, second.grounds];
  return {
    title: both(first.title, second.title, ", and "),
    why: both(first.why, second.why, "; and "),
    grounds: (["evident", "guard", "idiom"] as const).find((each) => grounds.includes(each)) ?? "guess",
    edits,
  };
}

/** The repro of waste is too long for the machine, and that of a break that nothing shows has nothing to check. */
const isRunnable = ({ problem, excused }: Fault): boolean =>
  problem.kind !== "waste" && !(excused && problem.kind === "breach");
