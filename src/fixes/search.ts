import { Cancelled } from "../findings/examine";
import type { Fault } from "../findings/faults";
import type { Fix } from "../report";
import { applyEdits, difference, overlaps } from "../source/edits";
import { qualifiedName } from "../source/syntax";
import { lowered } from "../source/wording";
import { Context, type Family } from "./context";
import type { Recheck } from "./recheck";
import { repertoireFor } from "./repertoire";

/**
 * What a search may spend, in steps, so that every machine finds the same fixes. A long file gets about what its
 * own check took, a few tenths of a second. A short one was checked at once, and can afford more.
 */
const BUDGET = { short: 16_000_000, long: 4_000_000 };
const SHORT_FILE = 2000;
/** What it may have spent when it goes on to further choices, and what it gets on top for following up half a fix. */
const SPARE = 2_500_000;
/** However large the subject, so many candidates can get the full re-check. */
const FEWEST_JUDGED = 2;
/** One family must not use up what the others need. */
const MOST_JUDGED_PER_FAMILY = 6;
const MOST_SCREENED_PER_FAMILY = 120;
/** A fix that goes half the way is followed up with a second edit. Only the first few are. */
const MOST_FOLLOWED_UP = 2;
const MOST_FIXES = 3;

interface Found {
  readonly fix: Fix;
  readonly flaws: number;
}

/** An edit that harms nothing and leaves a fault in the edited code. */
interface Halfway {
  readonly title: string;
  readonly text: string;
  readonly remaining: Fault;
}

/** The fixes of a fault that pass the re-check, the best first. */
export function fixesOf(fault: Fault, recheck: Recheck): Fix[] {
  const search = new Search(fault, recheck);
  tolerating(() => search.run());
  return search.best();
}

/** Code that the search cannot cope with costs some candidates, never the finding. */
function tolerating(work: () => void): void {
  try {
    work();
  } catch (error) {
    if (error instanceof Cancelled) throw error;
  }
}

class Search {
  private readonly found: Found[] = [];
  private readonly halfway: Halfway[] = [];
  private readonly tried = new Set<string>();
  /** What a fix must pass. The faults that other candidates left add to it. */
  private readonly repros: string[];
  private readonly spent = { screening: 0, judging: 0 };
  private budget: number;
  private judged = 0;
  /** The edits that the rule is known for are being tried. They get more credit than the guesses after them. */
  private isChoosing = true;

  constructor(
    private readonly fault: Fault,
    private readonly recheck: Recheck,
  ) {
    this.repros = isRunnable(fault) ? [fault.repro] : [];
    this.budget = Math.max(BUDGET.long, BUDGET.short * Math.min(1, SHORT_FILE / recheck.text.length) ** 2);
  }

  run(): void {
    const context = new Context(this.fault);
    const { choices, reserves } = repertoireFor(this.fault);
    for (const family of choices) this.ask(family, context);
    this.isChoosing = false;
    for (const family of reserves) if (!this.isContent) this.ask(family, context);
    if (this.halfway.length > 0) this.budget += SPARE;
    this.followUp();
    for (const other of this.found.length === 0 && !this.isSpent ? context.others() : []) {
      for (const family of [...choices, ...reserves]) if (!this.isContent) this.ask(family, other);
    }
  }

  best(): Fix[] {
    const fewest = Math.min(...this.found.map(({ flaws }) => flaws));
    return this.found
      .filter(({ flaws }) => flaws === fewest)
      .slice(0, this.isContent ? MOST_FIXES : 1)
      .map(({ fix }) => fix);
  }

  private get isContent(): boolean {
    return this.found.some(({ flaws }) => flaws === 0);
  }

  private get isSpent(): boolean {
    const budget = this.isContent ? SPARE : this.budget;
    return (
      this.spent.screening > this.budget ||
      (this.judged >= FEWEST_JUDGED && this.spent.screening + this.spent.judging > budget)
    );
  }

  private charging<T>(account: keyof Search["spent"], work: () => T): T {
    const before = this.recheck.spent;
    const result = work();
    this.spent[account] += this.recheck.spent - before;
    return result;
  }

  private followUp(): void {
    const isStuck = ({ remaining }: Halfway): number => Number(remaining.at.getText() === this.fault.at.getText());
    for (const first of this.halfway.toSorted((a, b) => isStuck(a) - isStuck(b)).slice(0, MOST_FOLLOWED_UP)) {
      if (this.isContent || this.isSpent) return;
      const context = new Context(first.remaining);
      for (const family of repertoireFor(first.remaining).choices)
        if (!this.isContent) this.ask(family, context, first);
    }
  }

  /** Takes a family's candidates until one is flawless. */
  private ask(family: Family, context: Context, first?: Halfway): void {
    const lastJudged = this.judged + MOST_JUDGED_PER_FAMILY;
    const lastTried = this.tried.size + MOST_SCREENED_PER_FAMILY;
    if (this.isSpent) return;
    tolerating(() => {
      for (const candidate of family(context)) {
        if (this.isSpent || this.judged >= lastJudged || this.tried.size >= lastTried) return;
        const found = overlaps(candidate.edits) ? undefined : this.attempt(candidate, context, first);
        if (found) this.found.push(found);
        if (found?.flaws === 0) return;
      }
    });
  }

  private attempt(candidate: Fix, context: Context, first: Halfway | undefined): Found | undefined {
    const { fault, recheck } = this;
    const text = applyEdits(first?.text ?? recheck.text, candidate.edits);
    if (text === recheck.text || this.tried.has(text)) return undefined;
    this.tried.add(text);
    if (!this.charging("screening", () => recheck.screen(text, this.repros))) return undefined;

    const title =
      first && first.title !== candidate.title ? `${first.title}, and ${lowered(candidate.title)}` : candidate.title;
    const edits = first ? [difference(recheck.text, text)] : candidate.edits.toSorted((a, b) => a.start - b.start);
    const affected = recheck.affectedBy(fault, edits);
    this.judged++;
    const verdict = this.charging("judging", () =>
      recheck.judge(fault, text, affected, [qualifiedName(context.scope)]),
    );
    if (verdict.kind === "harmful") return undefined;
    if (verdict.kind === "partial") {
      const [remaining] = verdict.remaining;
      if (remaining && !first && this.isChoosing && verdict.remaining.length === 1)
        this.halfway.push({ title, text, remaining });
      if (recheck.isOnlyFault(fault))
        this.repros.push(...verdict.remaining.filter(holdsForAnyFix).map(({ repro }) => repro));
      return undefined;
    }
    // A guess that is also in doubt is worse than no fix.
    if (verdict.doubts > 0 && !this.isChoosing) return undefined;
    const typed = recheck.typed(text);
    if (typed === undefined) return undefined;
    return {
      fix: { title, edits: typed === text ? edits : [difference(recheck.text, typed)] },
      flaws: verdict.doubts + verdict.uncovered,
    };
  }
}

/** The repro of waste is too long for the machine, and that of a break that nothing shows has nothing to check. */
const isRunnable = ({ problem, excused }: Fault): boolean =>
  problem.kind !== "waste" && !(excused && problem.kind === "breach");

/** What follows a call that has no answer depends on what the candidate made of that call, which another need not. */
function holdsForAnyFix(fault: Fault): boolean {
  const leadUp = [...fault.run.calls, ...fault.evidence.calls].slice(0, -1);
  return isRunnable(fault) && !leadUp.some(({ refusable }) => refusable);
}
