import type { Source } from "../corpus";
import type { Checker, Warning } from "./checkers";
import { seeded, shuffled } from "./random";
import { slipsIn, type Slip } from "./slips";

export interface Score {
  /** The warnings on the code as it was published. */
  readonly untouched: readonly Warning[];
  readonly noticed: readonly Slip[];
}

/** Draws slips in a seeded order, and keeps the first `count` that matter. */
export function drawSlips(sources: readonly Source[], matters: (slip: Slip) => boolean, count: number): Slip[] {
  const drawn: Slip[] = [];
  for (const slip of shuffled(sources.flatMap(slipsIn), seeded(1))) {
    if (drawn.length === count) break;
    if (matters(slip)) drawn.push(slip);
  }
  return drawn;
}

/** A slip is noticed if some rule warns more often in some file than it did before. Lines move, so they are not compared. */
export function scoreOf(check: Checker, sources: readonly Source[], slips: readonly Slip[]): Score {
  const untouched = check(sources);
  const noticed = slips.filter((slip) => {
    const warnings = check(sources.map((source) => (source.path === slip.path ? slip : source)));
    return warnings.some((warning) => countLike(warning, warnings) > countLike(warning, untouched));
  });
  return { untouched, noticed };
}

const countLike = ({ path, rule }: Warning, warnings: readonly Warning[]): number =>
  warnings.filter((other) => other.path === path && other.rule === rule).length;
