import type { Decoded } from "../host/encoding";
import type { Level, Report, Severity } from "../report";

/** One file to check. Jobs and their results are plain data, so that they can pass between threads. */
export interface Job {
  /** Absolute. */
  readonly path: string;
  /** The path as the user sees it. */
  readonly label: string;
  readonly rules: Readonly<Record<string, Level>>;
  /** Stands in for the file's content. */
  readonly source?: Decoded;
  /** Why a file that the user named is not to be checked. */
  readonly refusal?: string;
}

export interface Work {
  /** Whether the report lists the fixes of its findings. */
  readonly listFixes: boolean;
  readonly applyFixes: boolean;
  /** Whether the report tells how each subject was read and judged. */
  readonly explain?: boolean;
}

export interface Result {
  readonly job: Job;
  readonly report: Report;
  /** The text that the report speaks of. It is left empty if nothing was found or mended. */
  readonly text: string;
  /** Present when `text` is the outcome of fixes. */
  readonly mended?: { readonly original: Decoded; readonly fixes: number };
  /** What kept the command from doing its job on this file. */
  readonly failure?: string;
}

export function skippedResult(job: Job, reason: string): Result {
  const skipped = [{ name: "the file", line: 1, reason }];
  return { job, text: "", report: { findings: [], checked: [], skipped, imports: [] } };
}

export const failedResult = (job: Job, failure: string): Result => ({ ...skippedResult(job, failure), failure });

export const countOf = (results: readonly Result[], severity: Severity): number =>
  results.flatMap(({ report }) => report.findings).filter((finding) => finding.severity === severity).length;
