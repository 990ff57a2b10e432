import type { ts } from "ts-morph";
import { isHalfTyped } from "../hints/visibility";
import type { Failure } from "../judge/failure";
import { singly, upheld } from "../judge/gate";
import { judgeTopLevel } from "../judge/top-level";
import type { Site } from "../machine";
import { Notes } from "../notes";
import type { Skipped } from "../report";
import { recursionDepth } from "../rules/recursion-depth";
import { BUDGET } from "../runs/budget";
import type { Run } from "../runs/scenario";
import { enclosingFunction, qualifiedName } from "../source/syntax";
import { type Coverage, coverageOf } from "./coverage";
import { type Fault, faultOf } from "./faults";
import { withReference } from "./known-contracts";
import { load, type Loaded } from "./load";
import { distinctFaults } from "./merging";
import { entryFor } from "./places";
import { type Prospect, prospectsIn, type Study } from "./prospects";

/** What came of one prospect. */
export interface Account {
  readonly prospect: Prospect;
  readonly study: Study | undefined;
  /** Also those that another fault with the same cause stands for. */
  readonly faults: readonly Fault[];
  readonly reached: ReadonlySet<Site>;
  /** What it cost, in steps. */
  readonly work: number;
}

/** All that is known about one file. */
export interface Examination extends Coverage {
  readonly studies: readonly Study[];
  readonly faults: readonly Fault[];
  /** These, and the faults that only a repair could have proved. */
  readonly suspected: readonly Fault[];
  readonly accounts: readonly Account[];
  /** What the runs alone say was checked and skipped. */
  readonly coverage: Coverage;
  readonly work: number;
  /** Every account is whole, and top-level code has no fault to be weighed against theirs. */
  readonly isSeparable: boolean;
}

export class Cancelled extends Error {}

const TOO_MUCH = "the file has more code than is checked at once";

/** Why something that threw was not checked. It throws a cancellation on. */
export function reasonForError(error: unknown): string {
  if (error instanceof Cancelled) throw error;
  if (error instanceof RangeError && /call stack/.test(error.message)) return "it is nested too deeply";
  return `an internal error stopped its check (${error instanceof Error ? error.message : String(error)})`;
}

/** Whether some small edit mends a fault. */
export type Prover = (fault: Fault, loaded: Loaded, examination: Examination) => boolean;

/**
 * Explores and judges the subjects of a file, or those that `wanted` picks. Without a prover, a fault that needs a
 * repair counts as it is: an edit that is being tried must not leave one.
 */
export function examine(
  loaded: Loaded,
  wanted: (prospect: Prospect) => boolean = () => true,
  proves?: Prover,
): Examination {
  const { world, surroundings } = loaded;
  const accounts: Account[] = [];
  const topLevel: Fault[] = [];
  const unfinished: Skipped[] = [];
  const guarded = (declaration: ts.Node, work: () => void): void => {
    try {
      work();
    } catch (error) {
      world.machine.tracer = undefined;
      unfinished.push({ ...entryFor(declaration), reason: reasonForError(error) });
    }
  };
  const faultsOf = (failures: readonly Failure[], runs: readonly Run[] = []): Fault[] =>
    failures
      .flatMap((failure) => faultOf(failure, runs, loaded) ?? [])
      .filter((fault) => !isHalfTyped(enclosingFunction(fault.at) ?? fault.at) && !isShownElsewhere(fault, loaded));
  const spentBefore = surroundings.spent ?? 0;
  let judging = 0;
  const work = (): number => world.machine.steps + judging + (surroundings.spent ?? 0) - spentBefore;

  guarded(world.file, () => {
    const prospects = prospectsIn(
      world,
      (surroundings.rules?.[recursionDepth.name] ?? recursionDepth.severity) !== "off",
    );
    if (world.isWeary) unfinished.push({ name: "the rest of the file", line: 1, reason: TOO_MUCH });
    for (const prospect of prospects.filter(wanted)) {
      const start = work();
      if (start > BUDGET.file) {
        unfinished.push({ ...entryFor(prospect.declaration), reason: TOO_MUCH });
        continue;
      }
      guarded(prospect.declaration, () => {
        const { result: study, reached } = world.machine.covering(() => prospect.study());
        if (study) judging += study.runs.length * BUDGET.run + study.failures.length * BUDGET.failure;
        const faults = study ? faultsOf(study.failures, study.runs).map((fault) => withReference(fault, study)) : [];
        accounts.push({ prospect, study, faults, reached, work: work() - start });
      });
    }
    world.reset();
    topLevel.push(...faultsOf(upheld(singly(judgeTopLevel(world)), [])));
  });

  const studies = accounts.flatMap(({ study }) => study ?? []);
  const suspected = distinctFaults([...accounts.flatMap((account) => account.faults), ...topLevel]);
  const without = (unproved: readonly Fault[]): Examination => {
    const stands = (fault: Fault): boolean =>
      fault.contradiction !== "repair" || (suspected.includes(fault) && !unproved.includes(fault));
    const kept = accounts.map((account) => ({ ...account, faults: account.faults.filter(stands) }));
    const faults = [...kept.flatMap((account) => account.faults), ...topLevel];
    const coverage = coverageOf(accounts, faults, world);
    return {
      studies,
      faults: distinctFaults(faults),
      suspected,
      checked: coverage.checked,
      skipped: [...coverage.skipped, ...halfTyped(loaded), ...unfinished],
      accounts: kept,
      coverage,
      work: work(),
      isSeparable: unfinished.length === 0 && topLevel.length === 0,
    };
  };
  const examination = without([]);
  const unproved = suspected.filter(
    (fault) =>
      fault.contradiction === "repair" &&
      proves &&
      (restsOnFaulty(fault, suspected) || !proves(fault, loaded, examination)),
  );
  for (const { run } of unproved)
    world.services.explain?.(run.call.operation.declaration, "dismissed, because no small edit proves it wrong");
  return unproved.length > 0 ? without(unproved) : examination;
}

/** No edit to a function can prove it wrong while one that it calls is known to be. */
function restsOnFaulty({ run, at }: Fault, faults: readonly Fault[]): boolean {
  const own = enclosingFunction(at);
  const called = new Set<ts.Node | undefined>(own && run.subject.world.outline.callees.reachedFrom(own));
  return faults.some((other) => {
    const fn = enclosingFunction(other.at);
    return other.contradiction !== "repair" && !other.excused && fn !== own && called.has(fn);
  });
}

function halfTyped({ world }: Loaded): Skipped[] {
  const broken = world.outline.callees.functions.filter((fn) => !enclosingFunction(fn) && isHalfTyped(fn));
  return broken.map((fn) => ({ ...entryFor(fn), reason: "it has a syntax error" }));
}

/** The functions of an imported file in which its own check finds a fault. */
const faultyIn = new Notes<ts.SourceFile, ReadonlySet<string>>();

/** A cause in an imported file is shown here only if that file does not show it by itself. */
function isShownElsewhere({ site, run }: Fault, { world, surroundings }: Loaded): boolean {
  const file = site.getSourceFile();
  if (file === world.file || surroundings.isImport) return file !== world.file;
  if (!faultyIn.has(file)) {
    const imported = load(file.text, { ...surroundings, path: file.fileName, isImport: true });
    const faults = imported ? examine(imported).faults.filter(({ excused }) => !excused) : [];
    faultyIn.set(
      file,
      new Set(faults.flatMap(({ at, run }) => [at, run.call.operation.declaration].map(qualifiedName))),
    );
  }
  return [site, run.call.operation.declaration].some(
    (code) => code.getSourceFile() === file && faultyIn.get(file)?.has(qualifiedName(code)),
  );
}
