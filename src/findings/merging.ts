import { ts } from "ts-morph";
import type { Site } from "../machine";
import { hasPlainItems } from "../runs/edges";
import { sameItems } from "../runs/items";
import { newItemOf, targetOf } from "../runs/scenario";
import { enclosingFunction, enclosingStatement } from "../source/syntax";
import type { Fault } from "./faults";
import { withExamplesShrunk } from "./shrinking";

/** One cause gets one warning. */
export function distinctFaults(faults: readonly Fault[]): Fault[] {
  const seen = new Set<unknown>();
  const kept = faults
    .toSorted((a, b) => rankOf(a) - rankOf(b))
    .filter((fault) => {
      const causes = causesOf(fault);
      const isNew = !causes.some((cause) => seen.has(cause));
      for (const cause of causes) seen.add(cause);
      return isNew;
    });
  // Top-level code that trips is most likely tripping over one of the other faults.
  const hasOthers = kept.some(
    ({ run, excused, rule }) => run.subject.kind !== "top-level" && !excused && rule.severity === "warning",
  );
  return withExamplesShrunk(kept)
    .filter((fault) => !kept.some((other) => followsFrom(fault, other)))
    .filter(
      ({ run, problem }) =>
        !hasOthers || run.subject.kind !== "top-level" || problem.kind === "dropped" || problem.kind === "slip",
    )
    .toSorted((a, b) => a.at.pos - b.at.pos);
}

const isGrave = ({ problem }: Fault): boolean =>
  problem.kind === "contents" || (problem.kind === "breach" && problem.breach.invariant === "ends");

const ran = ({ clues }: Fault, { at }: Fault): boolean => !!clues.statements?.includes(enclosingStatement(at) ?? at);

/** A container over another one ran the very code that is wrong there. */
const isBuiltOn = (fault: Fault, cause: Fault): boolean =>
  fault.run.subject.kind === "slots" &&
  fault.problem.kind === "answer" &&
  cause.run.subject !== fault.run.subject &&
  cause.problem.kind !== "crash" &&
  !cause.excused &&
  ran(fault, cause) &&
  !ran(cause, fault);

/** A run went through a helper's statement that is known to spoil the same state for the same target, and then tripped. */
function followsFrom(fault: Fault, cause: Fault): boolean {
  const [run, known] = [fault.run, cause.run];
  if (isBuiltOn(fault, cause)) return true;
  const isSameCase =
    run.subject === known.subject &&
    sameItems(run.before.items, known.before.items) &&
    targetOf(run.call) !== undefined &&
    targetOf(run.call) === targetOf(known.call);
  return isSameCase && isGrave(fault) && isGrave(cause) && !cause.excused && ran(fault, cause) && !ran(cause, fault);
}

/** Of two faults with one cause, a warning wins over information, and then the graver harm does, unless it takes odd items. */
function rankOf(fault: Fault): number {
  const { excused, problem, run } = fault;
  const harm = isGrave(fault) ? 1 : problem.kind === "breach" ? 2 : problem.kind === "answer" ? 3 : 0;
  return (
    Number(fault.contradiction === "repair") * 16 +
    Number(excused) * 8 +
    Number(run.subject.kind === "top-level") * 4 +
    harm +
    (hasPlainItems(run) ? 0 : 1.5)
  );
}

/** Two faults that share any of these have one cause. */
function causesOf(fault: Fault): unknown[] {
  const { at, problem, rule, run } = fault;
  const fn = functionOf(at)?.pos;
  if (problem.kind === "example") return [`example ${run.call.operation.declaration.pos}`];
  if (problem.kind === "waste" || problem.kind === "underflow" || problem.kind === "verdict")
    return [`${rule.name} ${fn}`];
  if (rule.name === "pointer-order" || rule.name === "missing-return") return [at, `state ${fn}`];
  if (problem.kind === "slip") return [at, `slip ${fn} ${problem.slip.written}`];
  if (problem.kind === "crash") return [at, `${fn} ${problem.origin.kind} ${problem.origin.site.pos}`];
  if (problem.kind === "hang" || rule.name === "uncaptured-return") return [at, `${rule.name} ${fn}`];
  // So is an entry that an eviction leaves in the map.
  if (
    problem.kind === "breach" &&
    problem.breach.invariant === "index" &&
    run.before.items.length === run.capacity &&
    !run.before.items.includes(newItemOf(run.call) ?? run.before.items[0] ?? NaN)
  )
    return [at, `eviction ${fn}`];
  // A count that goes wrong while the links are right is a fault of its own, unless the function also mislinks its nodes.
  if (problem.kind === "breach" && problem.breach.invariant === "size" && run.breaches.length === 1)
    return [`size ${fn}`];
  return [at, `state ${fn}`, ...(isGrave(fault) ? [`size ${fn}`] : [])];
}

/** The function that holds a site, or whose name it is. */
const functionOf = (site: Site): Site | undefined =>
  ts.isFunctionLike(site.parent) ? site.parent : (enclosingFunction(site) ?? site.parent);
