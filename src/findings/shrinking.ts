import { brokenContract } from "../rules/broken-contract";
import { failedExample, shrunkMessage } from "../rules/failed-example";
import { itemsOf } from "../runs/nodes";
import type { Arg, Run } from "../runs/scenario";
import type { Fault } from "./faults";

/**
 * An example that fails as a small input does is no second finding. A crash keeps its own rule. A broken contract is
 * one that the examples chose, so where it judges a smaller input, that input becomes the example's witness.
 */
export function withExamplesShrunk(faults: readonly Fault[]): Fault[] {
  const beside = ({ run }: Fault, rule: Fault["rule"]): Fault | undefined =>
    faults.find(
      (other) => other.rule === rule && other.run.call.operation.declaration === run.call.operation.declaration,
    );
  const isCertain = ({ excused, contradiction }: Fault): boolean => !excused && contradiction !== "repair";
  return faults.flatMap((fault) => {
    if (fault.rule === brokenContract && beside(fault, failedExample)) return [];
    if (fault.problem.kind !== "example") return fault;
    if (faults.some((other) => isCertain(other) && stopsAlike(fault.run, other))) return [];
    const smaller = beside(fault, brokenContract);
    if (!smaller || !isCertain(smaller) || sizeOf(smaller.run) >= sizeOf(fault.run)) return fault;
    return { ...smaller, rule: failedExample, message: shrunkMessage(fault.message, smaller) };
  });
}

function stopsAlike({ outcome }: Run, { problem }: Fault): boolean {
  if (problem.kind === "hang") return outcome.kind === "endless" && outcome.site === problem.loop;
  const mishap = outcome.kind === "threw" ? outcome.mishap : undefined;
  return problem.kind === "crash" && mishap?.kind === "nullish" && mishap.base === problem.mishap.base;
}

const nodesIn = (arg: Arg): number =>
  arg.kind === "tree" ? itemsOf(arg.tree).length : arg.kind === "list" ? arg.items.length : 0;

/** The nodes of a function's input, or the calls on a container. */
const sizeOf = ({ opening, calls, call }: Run): number =>
  opening ? calls.length : call.args.reduce((sum, arg) => sum + nodesIn(arg), 0);
