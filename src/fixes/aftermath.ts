/** The faults that an edited text still has, and whether they are the edit's doing. */
import type { Fault } from "../findings/faults";
import type { Examined } from "../findings/memory";
import type { Subject } from "../runs/scenario";
import { difference } from "../source/edits";
import { qualifiedName } from "../source/syntax";
import type { Baseline } from "./comparison";

/** An edit that is meant to mend a fault, and the texts before and after it. */
export interface Attempt {
  readonly fault: Fault;
  readonly isGuess: boolean;
  /** The functions that it touches. */
  readonly names: readonly string[];
  readonly original: Examined;
  readonly edited: Examined;
  /** For each subject of the edited text, what it did before. */
  readonly baselines: ReadonlyMap<Subject, Baseline>;
}

export interface Aftermath {
  /** The faults that keep the edit from being a whole fix, those of the edited code first. */
  readonly remaining: readonly Fault[];
  /** They are all other bugs, which the edit has not touched. */
  readonly areApart: boolean;
  /** How many older faults elsewhere have come to light. */
  readonly uncovered: number;
}

const identityOf = ({ rule, at }: Fault): string => `${rule.name} ${qualifiedName(at)} ${at.getText()}`;

export function aftermathOf(attempt: Attempt): Aftermath {
  const fresh = freshFaults(attempt);
  const own = fresh.filter((other) => !isElsewhere(other, attempt));
  const remaining = [...own, ...fresh.filter((other) => !own.includes(other) && !isOlder(other, attempt))];
  return {
    remaining,
    areApart: remaining.every((other) => isApart(other, attempt)),
    uncovered: fresh.filter((other) => !isAsBefore(other, attempt)).length,
  };
}

/** Those that the original has no warning for, and the one that was to be mended if it is still there. */
function freshFaults({ fault, original, edited }: Attempt): Fault[] {
  const known = original.examination.suspected.filter((other) => other !== fault).map(identityOf);
  return edited.examination.faults.filter((other) => {
    const at = known.indexOf(identityOf(other));
    if (at >= 0) known.splice(at, 1);
    // Waste is measured only on code that works, so it is never an edit's doing.
    return at < 0 && (other.problem.kind !== "waste" || fault.problem.kind === "waste");
  });
}

const isElsewhere = (other: Fault, { fault, names }: Attempt): boolean =>
  ![...names, qualifiedName(fault.at)].includes(qualifiedName(other.at)) &&
  other.run.call.operation.name !== fault.run.call.operation.name;

const isAsBefore = ({ run }: Fault, { baselines }: Attempt): boolean => !!baselines.get(run.subject)?.isAsBefore(run);

/** Exploration stops at a broken state, so a fix can bring to light a fault that lay behind the one that it mends. */
function isOlder(other: Fault, attempt: Attempt): boolean {
  if (attempt.baselines.get(other.run.subject)?.crashedAlike(other.run)) return true;
  const isClear = !attempt.isGuess || isAsBefore(other, attempt) || breaksByItself(other, attempt);
  return isClear && !attempt.original.loaded.world.passes(other.repro);
}

/** A call broke an invariant or crashed, on a state in which they all held, and never came to the edited lines. */
function breaksByItself({ problem, clues }: Fault, { original, edited }: Attempt): boolean {
  const { start, end } = difference(edited.loaded.world.file.text, original.loaded.world.file.text);
  const avoidsEdit = clues.statements?.every((each) => each.getStart() < start || each.getStart() >= end);
  return (problem.kind === "breach" || problem.kind === "crash") && !!avoidsEdit;
}

/** Wherever the blame goes, it is the same expression that finds nothing. */
const tripsAlike = ({ problem: one }: Fault, { problem: other }: Fault): boolean =>
  one.kind === "crash" &&
  other.kind === "crash" &&
  one.mishap.base.parent.getText() === other.mishap.base.parent.getText();

/** An edit that leaves the same fault on another input has mended only the witness. */
function isApart(other: Fault, attempt: Attempt): boolean {
  const { problem, at, rule } = attempt.fault;
  if (other.rule.name === "falsy-value" && !attempt.names.includes(qualifiedName(other.at))) return true;
  const isAlike =
    problem.kind === "crash"
      ? other.problem.kind === "crash" && (other.at.getText() === at.getText() || tripsAlike(other, attempt.fault))
      : other.rule === rule;
  return !isAlike && (isAsBefore(other, attempt) || breaksByItself(other, attempt));
}
