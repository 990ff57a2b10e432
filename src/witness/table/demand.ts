import type { Check, Run } from "../../runs/scenario";

/** One thing that a run's own contract asks of it. Code stands between backticks. */
export interface Demand {
  readonly isMet: boolean;
  /** "gives `true`", "leaves `[1, 2]`". */
  readonly expected: string;
  /** What came out, where the run's result has to be told in the same terms to be compared with that. */
  readonly got?: string;
  /** How a script can see it, if one can. */
  readonly check?: Check;
}

/** Gives nothing where no contract speaks of the run. */
export type Oracle = (run: Run) => Demand[];
