import { analyze, Cache } from "../analyze";
import type { Decoded } from "../host/encoding";
import { FileTooLarge, readFile, readSource, reasonOf, withForwardSlashes } from "../host/files";
import { failedResult, skippedResult, type Job, type Result, type Work } from "./job";
import { mend } from "./mend";

/** One for all the files of a thread, since they share imports. */
const cache = new Cache();

/** Never throws and never writes: whatever happens to one file is in its result. */
export function checkFile(job: Job, work: Work): Result {
  if (job.refusal !== undefined) return skippedResult(job, job.refusal);
  let source: Decoded;
  try {
    source = job.source ?? readSource(job.path);
  } catch (error) {
    if (error instanceof FileTooLarge) return skippedResult(job, error.message);
    return failedResult(job, `it cannot be read: ${reasonOf(error)}`);
  }
  try {
    return checkSource(job, source, work);
  } catch (error) {
    return skippedResult(job, `internal error: ${reasonOf(error)}`);
  }
}

function checkSource(job: Job, source: Decoded, work: Work): Result {
  const options = { path: withForwardSlashes(job.path), readFile, rules: job.rules, cache };
  if (!work.applyFixes) {
    const report = analyze(source.text, { ...options, fixes: work.listFixes, explain: work.explain });
    return { job, report, text: report.findings.length > 0 ? source.text : "" };
  }
  const { text, report, fixes } = mend(source.text, (current) => analyze(current, { ...options, fixes: true }));
  if (text !== source.text) return { job, report, text, mended: { original: source, fixes } };
  return { job, report, text: report.findings.length > 0 ? text : "" };
}
