import type { Finding, Fix, Report } from "../report";
import { applyEdits } from "../source/edits";

/** A fix can uncover work for the next round. Fixes that have not settled by now are undoing each other. */
const MOST_ROUNDS = 10;

export interface Mended {
  readonly text: string;
  /** What remains. */
  readonly report: Report;
  readonly fixes: number;
}

/** Applies the first fix of each finding, in rounds, until none is left. */
export function mend(original: string, check: (text: string) => Report): Mended {
  const after = (state: Mended, fixes: readonly Fix[]): Mended => {
    const edits = fixes.flatMap((fix) => fix.edits);
    const text = applyEdits(state.text, edits);
    return { text, report: check(text), fixes: state.fixes + fixes.length };
  };

  let state: Mended = { text: original, report: check(original), fixes: 0 };
  for (let round = 0; round < MOST_ROUNDS; round++) {
    const fixes = independentFixes(state.report.findings);
    if (fixes.length === 0) break;
    // Each fix has passed its re-check alone. Together they must do as well, or only the first is taken.
    const together = after(state, fixes);
    const sound = fixes.length === 1 || didAsPromised(state.report, together.report, fixes.length);
    state = sound ? together : after(state, fixes.slice(0, 1));
  }
  return state;
}

/** At most one for a function, since two could each declare the same new name, and none that touch. */
function independentFixes(findings: readonly Finding[]): Fix[] {
  const byFunction = new Map<string, Fix>();
  for (const finding of findings) {
    const [fix] = finding.fixes;
    if (!fix || finding.ruledOut || byFunction.has(finding.function)) continue;
    if (![...byFunction.values()].some((taken) => touch(taken, fix))) byFunction.set(finding.function, fix);
  }
  return [...byFunction.values()];
}

const touch = (first: Fix, second: Fix): boolean =>
  first.edits.some((a) => second.edits.some((b) => a.start <= b.end && b.start <= a.end));

const didAsPromised = (before: Report, after: Report, fixes: number): boolean =>
  after.findings.length <= before.findings.length - fixes && after.checked.length >= before.checked.length;
