import type { Basis } from "../contracts/fit";
import { isTestedForNothing } from "../hints/code";
import { sameItems } from "../runs/items";
import { type Breach, newItemOf, type Run } from "../runs/scenario";
import { callsText } from "../runs/wording";
import { type Alternatives, type Contradiction, type Failure, kindOf, type Suspicion } from "./failure";
import { mayBeRuledOut, objectionTo } from "./objections";

type Ruling =
  | { readonly kind: "dismissed"; readonly because: string }
  | { readonly kind: "warning" | "information"; readonly contradiction: Contradiction };

/** A suspicion becomes a warning only if its input is legal and the code contradicts something. */
function rulingOn(suspicion: Suspicion, runs: readonly Run[]): Ruling {
  const objection = objectionTo(suspicion, runs);
  if (objection) return { kind: "dismissed", because: objection };
  const contradiction = contradictionIn(suspicion, runs);
  if (!contradiction) return { kind: "dismissed", because: "nothing says that it is wrong" };
  return { kind: suspicion.isHidden || mayBeRuledOut(suspicion, runs) ? "information" : "warning", contradiction };
}

const BY_BASIS: Record<Basis, Contradiction> = {
  name: "written",
  runs: "edge",
  conservation: "parts",
  repair: "repair",
};

function contradictionIn({ problem, run, basis, clues }: Suspicion, runs: readonly Run[]): Contradiction | undefined {
  if (basis === "repair" && clues.misread) return "parts";
  if (basis) return BY_BASIS[basis];
  const { operation } = run.call;
  const isBorrowed = run.subject.standing?.kind === "borrowed";
  if (problem.kind === "slip") return "crash";
  if (problem.kind === "breach" && isBorrowed)
    return runs.some((other) => keepsInvariant(other, problem.breach))
      ? "edge"
      : run.subject.isSplice
        ? "parts"
        : undefined;
  if (problem.kind !== "crash" && problem.kind !== "hang") return "parts";
  if (
    run.subject.kind === "top-level" ||
    run.subject.kind === "algorithm" ||
    runs.some((other) => other.call.operation === operation && works(other))
  )
    return "crash";
  // It never works, and so may be waiting for something that no run gave it.
  if (problem.kind === "crash" && problem.origin.variables.some(isTestedForNothing)) return "crash";
  if (isBorrowed) return undefined;
  if (operation.intent.verb && operation.intent.fit === "exact") return "written";
  // Where no run ever held an item, an edit has no ordinary case to be right about.
  return newItemOf(run.call) !== undefined || runs.some(({ before }) => before.items.length > 0) ? "repair" : undefined;
}

const works = ({ outcome, before, after }: Run): boolean =>
  outcome.kind === "returned" && before.items.length + after.items.length > 0;

const keepsInvariant = ({ before, after, breaches }: Run, { invariant }: Breach): boolean =>
  before.items.length > 0 &&
  !sameItems(before.items, after.items) &&
  breaches.every((breach) => breach.invariant !== invariant);

/** Of each set of alternatives, the first warning, or else the first piece of information. */
export function upheld(suspicions: readonly Alternatives[], runs: readonly Run[]): Failure[] {
  return suspicions.flatMap((alternatives) => {
    let information: Failure | undefined;
    for (const suspicion of alternatives) {
      const ruling = rulingOn(suspicion, runs);
      explainRuling(
        suspicion,
        ruling.kind === "dismissed"
          ? `dismissed, because ${ruling.because}`
          : `${ruling.kind} (${ruling.contradiction})`,
      );
      if (ruling.kind === "dismissed") continue;
      const failure = { ...suspicion, contradiction: ruling.contradiction, excused: ruling.kind === "information" };
      if (!failure.excused) return failure;
      information ??= failure;
    }
    return information ?? [];
  });
}

function explainRuling({ run: { subject, call, calls }, problem }: Suspicion, ruling: string): void {
  subject.world.services.explain?.(
    call.operation.declaration,
    `suspicion (${kindOf(problem)}) on ${callsText(calls, subject)}: ${ruling}`,
  );
}

/** Suspicions that have no alternatives. */
export const singly = (suspicions: readonly Suspicion[]): Alternatives[] => suspicions.map((suspicion) => [suspicion]);
