import { statSync } from "node:fs";
import { resolve } from "node:path";
import { buffer } from "node:stream/consumers";
import { decode } from "../host/encoding";
import { pathWithin, realPathOf, reasonOf, withForwardSlashes } from "../host/files";
import { SettingsFinder } from "../host/settings-finder";
import { isDeclarationFile, isGlob, isSourceFile, sourcesMatching, sourcesUnder } from "../host/walk";
import type { OnUnreadable } from "../host/walk";
import { UsageError, type CheckCommand } from "./arguments";
import type { Job } from "./job";

/** Unnamed input may be JavaScript, TypeScript or JSX, and this language takes in the most of all three. */
const UNNAMED_INPUT = "stdin.tsx";

const NOT_SOURCE = "it is not a JavaScript or TypeScript file";

/** Turns the command's paths into jobs, each file once, with the settings that hold for it. */
export async function jobsFor(command: CheckCommand, onUnreadable: OnUnreadable): Promise<Job[]> {
  const finder = new SettingsFinder();
  const jobFor = (path: string): Job => {
    const found = finder.forFile(path);
    if (found.mistakes.length > 0) throw new UsageError(found.mistakes.map(({ message }) => message).join("\n"));
    const refusal = found.excludes(path) ? `${labelOf(found.path!)} excludes it` : refusalByName(path);
    return { path, label: labelOf(path), rules: { ...found.settings.rules, ...command.rules }, refusal };
  };

  if (command.stdin) {
    const { filename } = command.stdin;
    const job = jobFor(resolve(filename ?? UNNAMED_INPUT));
    if (job.refusal === NOT_SOURCE) throw new UsageError(`${job.label}: ${NOT_SOURCE}`);
    const source = decode(await buffer(process.stdin));
    return [filename === undefined ? { ...job, source, label: "<stdin>", refusal: undefined } : { ...job, source }];
  }

  const paths = new Set(command.paths.flatMap((path) => filesAt(path, onUnreadable)));
  const jobs = [...paths].map(jobFor);
  if (jobs.every((job) => job.refusal === NOT_SOURCE)) {
    throw new UsageError(`found no JavaScript or TypeScript file to check in ${command.paths.join(", ")}`);
  }
  const named = new Set(command.paths.map((path) => resolve(path)));
  return withoutRepeats(jobs.filter((job) => job.refusal === undefined || named.has(job.path)));
}

/** Links can lead to one file by several paths. It is checked under its own, or else under the first. */
function withoutRepeats(jobs: readonly Job[]): Job[] {
  const byFile = new Map<string, Job>();
  for (const job of jobs.filter(({ refusal }) => refusal === undefined)) {
    const file = realPathOf(job.path);
    if (!byFile.has(file) || file === withForwardSlashes(job.path)) byFile.set(file, job);
  }
  const chosen = new Set(byFile.values());
  return jobs.filter((job) => job.refusal !== undefined || chosen.has(job));
}

/** Relative inside the working folder, and absolute outside it. */
export const labelOf = (path: string): string => pathWithin(".", path) ?? withForwardSlashes(path);

function refusalByName(path: string): string | undefined {
  if (isDeclarationFile(path)) return "it holds only declarations";
  return isSourceFile(path) ? undefined : NOT_SOURCE;
}

/** A path that exists is never a glob, so `pages/[id].ts` means that file. */
function filesAt(path: string, onUnreadable: OnUnreadable): string[] {
  try {
    return statSync(path).isDirectory() ? sourcesUnder(path, onUnreadable) : [resolve(path)];
  } catch (error) {
    if (!isGlob(path)) throw new UsageError(`${path}: ${reasonOf(error)}`);
  }
  const matches = sourcesMatching(path, onUnreadable);
  if (matches.length === 0) throw new UsageError(`${path}: no JavaScript or TypeScript file matches`);
  return matches;
}
