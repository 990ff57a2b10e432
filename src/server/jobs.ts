/**
 * Everything that needs the parser, by name. Only the worker thread loads this file: the main thread imports its types.
 * Parameters and results are plain data. A job may be cancelled and started again, so it has no side effects.
 */
import {
  analyze,
  fixesFor,
  picturesFor,
  type Finding,
  type Fix,
  type Options,
  type Pictures,
  type Report,
} from "../analyze";
import { testsFor } from "../inspect";
import { fit, type Fitted, type Wanted } from "../reference/fit";
import { isMarkup } from "../source/scripts/markup";
import type { Inspection, Refusal, TestFile, Topic } from "../witness/table/inspection";
import { NO_OUTLINE, outlineOf, type Outline } from "./calm/outline";
import { dismissalsOf } from "./dismissals";
import type { ReferenceView } from "./protocol";
import { referenceView } from "./reference-view";
import { inspectFile } from "./runs/inspect-file";

/** What a job works on. The options hold the file's settings, the unsaved text of other files and the cache. */
export interface JobInput {
  readonly text: string;
  readonly options: Options;
}

function check({ text, options }: JobInput, { isOpen }: { isOpen: boolean }): { report: Report; outline: Outline } {
  const report = analyze(text, { ...options, fixes: false, pictures: false });
  // Most files have no structure, and so nothing to hold back. They are spared a second parse.
  const needsOutline = isOpen && report.checked.length + report.skipped.length + report.findings.length > 0;
  return { report, outline: needsOutline ? outlineOf(options.path, text) : NO_OUTLINE };
}

const NO_TESTS_FOR_BLOCKS: Refusal = {
  kind: "unavailable",
  message: "A test cannot import a script block. Move the code to a .js or .ts file first.",
};

export const JOBS = {
  check,
  pictures: ({ text, options }: JobInput, finding: Finding): Pictures => picturesFor(text, options, finding),
  fixes: ({ text, options }: JobInput, finding: Finding): readonly Fix[] => fixesFor(text, options, finding),
  dismissals: ({ text, options }: JobInput, finding: Finding): readonly Fix[] =>
    dismissalsOf(text, options.path, finding),
  fitReference: ({ text, options }: JobInput, wanted: Wanted): Fitted =>
    fit(wanted.prefix, { ...wanted, text, path: options.path, readFile: options.readFile }),
  viewReference: ({ text, options }: JobInput, { prefix, offset }: Omit<Wanted, "indent">): ReferenceView =>
    referenceView(text, options, prefix, offset),
  inspect: ({ text, options }: JobInput, topic: Topic): Inspection => inspectFile(text, options, topic),
  tests: ({ text, options }: JobInput, { line }: { line: number }): TestFile | Refusal =>
    isMarkup(options.path) ? NO_TESTS_FOR_BLOCKS : testsFor(text, options, line),
} satisfies Record<string, (input: JobInput, params: never) => unknown>;

export type JobName = keyof typeof JOBS;
export type JobParams<Name extends JobName> = Parameters<(typeof JOBS)[Name]>[1];
export type JobResult<Name extends JobName> = ReturnType<(typeof JOBS)[Name]>;
