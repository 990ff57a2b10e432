import type { ts } from "ts-morph";
import type { Exploration } from "../../explore/exploration";
import { intentOf, isQuery } from "../../hints/intent";
import { callersOf } from "../../runs/operation";
import { framesOf, traceOf } from "../../runs/trace";
import { holds, nameOf } from "../../source/syntax";
import type { Failure } from "../failure";

/** Moves the blame for a wrong state from a function that did its job to the call that should not have been made. */
export function exonerated(failures: readonly Failure[], { subject }: Exploration): Failure[] {
  const faulty = new Set(failures.map(({ run }) => run.call.operation.declaration));
  const cleared = subject.operations
    .map(({ declaration }) => declaration)
    .filter((declaration) => !faulty.has(declaration));

  const isInnocent = (fn: ts.Node, { run, problem }: Failure): boolean => {
    // A public operation that is right whenever users call it.
    if (cleared.includes(fn)) return true;
    // A helper that is there to change things, in the hands of a query.
    const name = nameOf(fn) ?? "";
    if (
      isQuery(run.call.operation.intent) &&
      !isQuery(intentOf(name)) &&
      !holds(run.call.operation.declaration, fn) &&
      problem.kind === "contents" &&
      problem.missing.length < run.before.items.length &&
      subject.form &&
      !subject.layout?.index
    )
      return true;
    // A helper that links a node in for others too, where another node should have been unlinked first.
    return (
      problem.kind === "breach" &&
      problem.breach.invariant === "index" &&
      run.after.items.length > new Set(run.after.items).size &&
      callersOf(fn, name).some((caller) => cleared.includes(caller))
    );
  };

  return failures.map((failure) => {
    const { run, site, problem } = failure;
    if ((problem.kind !== "contents" && problem.kind !== "breach") || holds(run.call.operation.declaration, site))
      return failure;
    const frames = framesOf(traceOf(run).events.findLast((event) => event.frame && holds(event.frame.fn, site))?.frame);
    const outermost = frames.findLast((frame) => frame.caller && isInnocent(frame.fn, failure));
    return outermost?.call ? { ...failure, site: outermost.call } : failure;
  });
}
