import { MOST_COSTLY_RUNS } from "../runs/budget";
import type { Operation } from "../runs/operation";
import type { Plan } from "../runs/plans";
import type { Run, Subject } from "../runs/scenario";

/** A subject with all the runs that were made on it, smallest first. */
export interface Exploration {
  readonly subject: Subject;
  readonly plans: readonly Plan[];
  readonly runs: readonly Run[];
  /** The code compares items by order. */
  readonly ordered: boolean;
}

/** Counts the runs of each operation that used up a whole budget. */
export class Costs {
  private readonly counts = new Map<Operation, number>();

  note({ call, outcome, answer }: Run): void {
    const isCostly =
      outcome.kind === "endless" ||
      (outcome.kind === "inconclusive" && outcome.cause === "budget") ||
      answer.series?.endless;
    if (isCostly) this.counts.set(call.operation, (this.counts.get(call.operation) ?? 0) + 1);
  }

  allow(operation: Operation): boolean {
    return (this.counts.get(operation) ?? 0) < MOST_COSTLY_RUNS;
  }
}
