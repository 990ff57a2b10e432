/** The edge cases of one subject, each with the finding that it shows, if any. */
import { behaviourOf } from "../../contracts/contracts";
import type { Exploration } from "../../explore/exploration";
import type { Finding } from "../../report";
import type { Run } from "../../runs/scenario";
import type { World } from "../../runs/world";
import type { Accusation } from "../story/illustration";
import { type Edge, edgeOf, edgesAmong } from "./edges";
import { observationOf, valuesOf } from "./observation";

/** A finding with what lies behind it. */
export interface Fault extends Accusation {
  readonly finding: Finding;
}

export interface Case extends Edge {
  /** The run is that fault's witness if it is the fault's own run. Otherwise it goes wrong for the same reason. */
  readonly fault?: Fault;
}

export function casesOf(exploration: Exploration, faults: readonly Fault[]): Case[] {
  const { subject, runs } = exploration;
  const deviant = new Set(faults.length > 0 ? behaviourOf(exploration, runs).deviations.map(({ run }) => run) : []);
  const warnings = faults.filter(({ finding }) => finding.severity !== "info");
  const isWrong = (run: Run): boolean =>
    deviant.has(run) ||
    run.outcome.kind === "endless" ||
    (run.outcome.kind === "threw" && run.outcome.mishap?.kind === "nullish");
  const shownBy = (run: Run): Fault | undefined =>
    faults.find((fault) => fault.run === run) ??
    (run.answer.kind === "failed" ? faults : warnings).find(
      (fault) => failsAlike(run, fault) || (isWrong(run) && fault.run.call.operation === run.call.operation),
    );
  // A state that a fault has already broken says nothing about the next call.
  const startsSound = ({ previous }: Run): boolean =>
    !previous || (!warnings.some((fault) => fault === shownBy(previous)) && startsSound(previous));

  return subject.operations.flatMap((operation) => {
    const witnesses = faults
      .filter(({ run }) => run.call.operation === operation)
      .map((fault) => ({ name: edgeOf(fault.run), run: fault.run, fault }));
    const edges = edgesAmong(runs.filter((run) => run.call.operation === operation && startsSound(run)));
    const cases = edges.flatMap((edge): Case[] => {
      const alike = witnesses.filter(
        ({ name, run }) => run === edge.run || (name === edge.name && subject.kind !== "algorithm"),
      );
      return alike.length > 0 ? alike : [{ ...edge, fault: shownBy(edge.run) }];
    });
    return [...new Set([...cases, ...witnesses])];
  });
}

/** Blames a fault for each further case that one of its fixes changes. `mended` gives the file as each fix leaves it. */
export function withChangesByFixes<F extends Fault>(
  cases: readonly Case[],
  faults: readonly F[],
  mended: (fault: F) => readonly World[],
): Case[] {
  const warnings = faults.filter(({ finding }) => finding.severity !== "info");
  return cases.map((each) => {
    if (each.fault || warnings.length === 0) return each;
    const observation = observationOf(each.run);
    const seenIn = (world: World): string => JSON.stringify(valuesOf(observation, world));
    const today = seenIn(each.run.subject.world);
    return { ...each, fault: warnings.find((fault) => mended(fault).some((world) => seenIn(world) !== today)) };
  });
}

function failsAlike({ outcome, breaches, call }: Run, { problem, run }: Fault): boolean {
  if (problem.kind === "crash")
    return (
      outcome.kind === "threw" && outcome.mishap?.kind === "nullish" && outcome.mishap.base === problem.mishap.base
    );
  if (problem.kind === "hang") return outcome.kind === "endless" && outcome.site === problem.loop;
  return (
    problem.kind === "breach" &&
    call.operation === run.call.operation &&
    breaches.some(({ invariant }) => invariant === problem.breach.invariant)
  );
}
