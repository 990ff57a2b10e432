import type { ts } from "ts-morph";
import type { Evidence, Failure } from "../judge/failure";
import type { Outcome, Site } from "../machine";
import { BY_PRECEDENCE } from "../rules";
import type { Case, Rule, Verdict } from "../rules/rule";
import type { Run } from "../runs/scenario";
import type { Reordering } from "../source/reorderings";
import { nameNode } from "../source/syntax";
import { reproOf } from "../witness/script";
import type { Loaded } from "./load";
import { reorderingThatMends, type Repro } from "./mending-order";

/** A case with its rule: a finding in all but its format. */
export interface Fault extends Case, Verdict {
  readonly rule: Rule;
  /** What to underline. It is in the analysed file. */
  readonly at: Site;
  readonly repro: string;
  /** The implementation of the library that does what the operation is held to. */
  readonly reference?: string;
}

/**
 * No warning without a witness: the repro is run on the machine before anything is said. Gives the first evidence
 * whose repro fails.
 */
function confirmed(failure: Failure): { evidence: Evidence; repro: Repro } | undefined {
  const { run } = failure;
  const { world } = run.subject;
  for (const evidence of failure.evidence) {
    const script = reproOf(run, evidence);
    const start = world.machine.steps;
    if (isEvident(failure) || showsFault(world.evaluate(script), failure))
      return { evidence, repro: { script, steps: world.machine.steps - start } };
  }
  return undefined;
}

/** Top-level code fails by itself, a harmless breach claims no harm, and waste was measured. */
function isEvident({ run, problem, excused }: Failure): boolean {
  if (run.subject.kind === "top-level") return problem.kind !== "dropped";
  return (excused && problem.kind === "breach") || problem.kind === "waste";
}

/** A script that cannot even make its calls shows nothing. */
const showsFault = (outcome: Outcome, { problem }: Failure): boolean =>
  outcome.kind === "endless" ||
  (outcome.kind === "threw" && (problem.kind === "slip" || outcome.mishap?.kind !== "not-callable"));

export function faultOf(failure: Failure, runs: readonly Run[], loaded: Loaded): Fault | undefined {
  const witness = confirmed(failure);
  if (!witness) return undefined;
  const { evidence, repro } = witness;
  let search: { reordering: Reordering | undefined } | undefined;
  const found: Case = {
    ...failure,
    evidence,
    mendingReordering: () => (search ??= { reordering: reorderingThatMends(failure, repro, runs, loaded) }).reordering,
  };
  const judged = verdictOn(found);
  const at = judged && placeIn(loaded.world.file, judged.at ?? failure.site, failure);
  return at && { ...found, ...judged, at, repro: repro.script };
}

function verdictOn(found: Case): (Verdict & { rule: Rule }) | undefined {
  for (const rule of BY_PRECEDENCE) {
    const verdict = rule.check(found);
    if (verdict) return { ...verdict, rule };
  }
  return undefined;
}

/** A fault in another file goes to the operation that ran into it, or to the class that inherits that. */
function placeIn(file: ts.SourceFile, site: Site, { run }: Failure): Site | undefined {
  if (site.getSourceFile() === file) return site;
  const holder = [run.call.operation.declaration, run.subject.declaration].find(
    (each) => each.getSourceFile() === file,
  );
  return holder && (nameNode(holder) ?? holder);
}
