/** The edge cases of one subject, each with the ruling on it. */
import type { Exploration } from "../../explore/exploration";
import type { Run } from "../../runs/scenario";
import type { World } from "../../runs/world";
import { edgeOf, edgesAmong } from "./edges";
import { observationOf, valuesOf } from "./observation";
import { type Fault, isWarning, type Referee, type Ruling } from "./referee";

export interface Case extends Ruling {
  /** "one node", "absent value". */
  readonly name: string;
  /** A finding whose fix would change what the run does, although nothing says that the run is wrong. */
  readonly spoiler?: Fault;
}

export function casesOf({ subject, runs }: Exploration, faults: readonly Fault[], referee: Referee): Case[] {
  const caseOf = (run: Run): Case => ({ ...referee.rulingOn(run), name: edgeOf(run) });
  const isWrong = (run: Run): boolean => referee.rulingOn(run).verdict === "fault";
  // A state that a bug has already broken says nothing about the next call.
  const startsSound = ({ previous }: Run): boolean => !previous || (startsSound(previous) && !isWrong(previous));

  return subject.operations.flatMap((operation) => {
    const witnesses = faults
      .filter(({ run }) => run.subject.isFromExamples !== true && run.call.operation === operation)
      .map((fault): Case => ({ ...caseOf(fault.run), fault, verdict: isWarning(fault) ? "fault" : "note" }));
    const edges = edgesAmong(
      runs.filter((run) => run.call.operation === operation && startsSound(run)),
      isWrong,
    );
    const cases = edges.flatMap((edge): Case[] => {
      const alike = witnesses.filter(
        ({ name, run }) =>
          run === edge.run || (name === edge.name && subject.kind !== "algorithm" && isWrong(edge.run)),
      );
      return alike.length > 0 ? alike : [caseOf(edge.run)];
    });
    return [...new Set([...cases, ...witnesses])];
  });
}

/** Names the spoiler of each case that no contract speaks of. `mended` gives the file as each fix leaves it. */
export function withSpoilers<F extends Fault>(
  cases: readonly Case[],
  faults: readonly F[],
  mended: (fault: F) => readonly World[],
): Case[] {
  const warnings = faults.filter(isWarning);
  return cases.map((each) => {
    if (each.fault || each.run.subject.isFromExamples || warnings.length === 0) return each;
    const observation = observationOf(each.run);
    const seenIn = (world: World): string => JSON.stringify(valuesOf(observation, world));
    const today = seenIn(each.run.subject.world);
    // With no fix to try, a function that is known to give wrong results may be wrong here too.
    const mayMislead = ({ run, problem }: F): boolean =>
      run.call.operation === each.run.call.operation && ["answer", "contents", "verdict"].includes(problem.kind);
    const spoils = (fault: F): boolean =>
      mended(fault).length > 0 ? mended(fault).some((world) => seenIn(world) !== today) : mayMislead(fault);
    return { ...each, spoiler: warnings.find(spoils) };
  });
}
