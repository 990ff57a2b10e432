import { type Legality, legalityOf, problemOf } from "../explore/examples/legality";
import type { Exploration } from "../explore/exploration";
import { newItemOf, type Run } from "../runs/scenario";

/** What the constraints in the file say of the input of a run, with all the calls that led up to it. */
export function constraintsOn(run: Run): Legality {
  const { subject, opening, calls, call, before, previous } = run;
  const problem = problemOf(subject);
  if (!problem) return "unstated";
  const hasNoAnswer = opening && before.items.length === 0 && call.refusable && newItemOf(call) === undefined;
  if (hasNoAnswer && problem.constraints.traits.includes("answerable")) return "outside";
  if (previous && constraintsOn(previous) === "outside") return "outside";
  const all = [...(opening ? [opening] : []), ...calls].map((each) => legalityOf(each, subject));
  if (all.includes("outside")) return "outside";
  // No constraint that is understood says which texts are well formed.
  return all.includes("unstated") || subject.kind === "algorithm" ? "unstated" : "inside";
}

/** The exploration without the runs that the constraints rule out, so that they spoil no contract. */
export function withinConstraints<E extends Exploration>(exploration: E): E {
  if (!problemOf(exploration.subject)) return exploration;
  return { ...exploration, runs: exploration.runs.filter((run) => constraintsOn(run) !== "outside") };
}
