/** The order in which candidates are tried. */
import type { Candidate } from "./candidate";

/** Each round, so many of the candidates that were too broad are tried under conditions. */
const NARROWED_PER_ROUND = 3;

/** The candidates of one family in one function, a round at a time. */
export class Stream {
  /** Whoever takes the candidates notes here those that mend the failing run and spoil another. */
  readonly tooBroad: Candidate[] = [];
  /** How many have had the costly checks. */
  readonly counts = { loaded: 0, judged: 0 };
  private source: Iterator<Candidate> | undefined;
  private narrowed: Candidate[] = [];
  private isDry = false;

  constructor(
    private readonly propose: () => Iterable<Candidate>,
    private readonly perRound: number,
  ) {}

  get isOver(): boolean {
    return this.isDry && this.tooBroad.length + this.narrowed.length === 0;
  }

  close(): void {
    this.isDry = true;
    this.tooBroad.length = 0;
    this.narrowed = [];
  }

  *round(): Generator<Candidate> {
    this.source ??= this.propose()[Symbol.iterator]();
    for (let taken = 0; taken < this.perRound && !this.isDry; taken++) {
      const next = this.source.next();
      if (next.done) this.isDry = true;
      else yield next.value;
    }
    const rows = this.tooBroad.splice(0, NARROWED_PER_ROUND).map((broad) => [...(broad.narrower?.() ?? [])]);
    // The likeliest condition of each comes before the second of any, and before what is left from earlier rounds.
    const ranked = rows.flatMap((row) => row.map((candidate, rank) => ({ candidate, rank })));
    const fresh = ranked.toSorted((a, b) => a.rank - b.rank).map(({ candidate }) => candidate);
    this.narrowed = [...fresh.splice(0, this.perRound / 2), ...this.narrowed, ...fresh];
    for (const candidate of this.narrowed.splice(0, this.perRound)) yield candidate;
  }
}
