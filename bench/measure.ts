import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { ts } from "ts-morph";

export const PROJECT = join(__dirname, "..");
export const DIST = join(PROJECT, "dist");
export const CLI = join(DIST, "cli.js");

export interface Figure {
  readonly name: string;
  readonly value: number;
  /** What the value counts: "× a warm parse". */
  readonly unit: string;
  /** The most that the value should be. */
  readonly goal?: number;
  /** The measurements behind the ratio. */
  readonly detail: string;
}

export function percentile(values: readonly number[], share: number): number {
  if (values.length === 0) throw new Error("nothing was measured");
  return values.toSorted((a, b) => a - b)[Math.ceil(share * values.length) - 1]!;
}

export const median = (values: readonly number[]): number => percentile(values, 0.5);

export const repeat = <T>(times: number, make: (index: number) => T): T[] =>
  Array.from({ length: times }, (_, index) => make(index));

export function timeOf(work: () => unknown): number {
  const start = performance.now();
  work();
  return performance.now() - start;
}

export const duration = (ms: number): string =>
  ms >= 1000 ? `${(ms / 1000).toFixed(1)} s` : `${ms.toFixed(ms < 10 ? 1 : 0)} ms`;

const parse = (path: string, text: string): ts.SourceFile => ts.createSourceFile(path, text, ts.ScriptTarget.Latest);

/** It is taken again beside each sample, since the speed of a shared computer changes from second to second. */
export function warmParseTime(path: string, text: string): number {
  return median(repeat(40, () => timeOf(() => parse(path, text))).slice(20));
}

/** Runs Node to its end. Exit code 1 passes if it comes with a report, as from a linter that found something. */
export function node(args: readonly string[], cwd = PROJECT): { ms: number; stdout: string } {
  const start = performance.now();
  const { status, stdout, stderr } = spawnSync(process.execPath, args, { cwd, encoding: "utf8", maxBuffer: 2 ** 30 });
  const ms = performance.now() - start;
  if (status !== 0 && !(status === 1 && stdout !== "")) throw new Error(`node ${args.join(" ")} failed: ${stderr}`);
  return { ms, stdout };
}
