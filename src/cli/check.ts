import { encode } from "../host/encoding";
import { realPathOf, reasonOf, rewriteSource } from "../host/files";
import type { CheckCommand } from "./arguments";
import { asJson } from "./formats/json";
import { asPretty } from "./formats/pretty";
import { asSarif } from "./formats/sarif";
import { countOf, type Result } from "./job";
import { ProgressBar } from "./progress";
import { jobsFor, labelOf } from "./targets";
import { coloursFor, complain, isTerminal } from "./terminal";
import { checkAll } from "./threads";

/** Checks, mends if asked, prints, and gives the exit code. */
export async function check(command: CheckCommand): Promise<number> {
  const failures: string[] = [];
  const jobs = await jobsFor(command, (folder, error) => {
    failures.push(`${labelOf(folder)}: it cannot be read: ${reasonOf(error)}`);
  });

  const work = {
    listFixes: command.format !== "pretty",
    applyFixes: command.fix,
    explain: command.detail === "verbose" && command.format === "pretty",
  };
  const showsProgress = isTerminal(process.stderr) && command.detail !== "quiet";
  const bar = showsProgress ? new ProgressBar(process.stderr, jobs.length) : undefined;
  let results = await checkAll(jobs, work, { threads: command.threads, onProgress: (done) => bar?.show(done) });
  bar?.clear();

  // Mended standard input takes the standard output, as from any filter, and the report steps aside.
  const piped = command.fix ? jobs[0]?.source : undefined;
  if (piped) process.stdout.write(encode({ ...piped, text: results[0]?.mended ? results[0].text : piped.text }));
  else if (command.fix) results = await save(results, command);
  const output = piped ? process.stderr : process.stdout;

  for (const { job, failure } of results) if (failure) failures.push(`${job.label}: ${failure}`);
  output.write(format(command.detail === "quiet" ? results.map(withoutInfo) : results, command, failures, output));
  failures.forEach(complain);

  if (failures.length > 0) return 2;
  return countOf(results, "error") > 0 || countOf(results, "warning") > command.maxWarnings ? 1 : 0;
}

/**
 * Nothing is written until every file is checked, so that no check sees an import half way through. Then the reports
 * that no longer describe the disk are made again: of files that could not be written, or that import one that was.
 */
async function save(results: readonly Result[], { threads }: CheckCommand): Promise<Result[]> {
  const saved = results.map((result) => {
    try {
      if (result.mended) rewriteSource(result.job.path, result.mended.original, result.text);
      return result;
    } catch (error) {
      return { ...result, mended: undefined, failure: `it was not fixed: ${reasonOf(error)}` };
    }
  });

  const written = new Set(saved.filter(({ mended }) => mended).map(({ job }) => realPathOf(job.path)));
  const stale = saved.filter(({ failure, report }) => failure ?? report.imports.some((path) => written.has(path)));
  const jobs = stale.map(({ job }) => job);
  const fresh = await checkAll(jobs, { listFixes: true, applyFixes: false }, { threads });
  const freshByOld = new Map(stale.map((result, index) => [result, fresh[index]]));
  return saved.map((result) => ({ ...result, ...freshByOld.get(result) }));
}

function withoutInfo(result: Result): Result {
  const findings = result.report.findings.filter(({ severity }) => severity !== "info");
  return { ...result, report: { ...result.report, findings } };
}

function format(results: Result[], command: CheckCommand, failures: string[], output: NodeJS.WriteStream): string {
  switch (command.format) {
    case "pretty":
      return asPretty(results, command.detail, coloursFor(output));
    case "json":
      return asJson(results);
    case "sarif":
      return asSarif(results, failures);
  }
}
