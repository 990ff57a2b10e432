import { brokenContract } from "../rules/broken-contract";
import { failedExample, shrunkMessage } from "../rules/failed-example";
import { type Arg, type Run } from "../runs/scenario";
import { itemsOf } from "../runs/nodes";
import type { Fault } from "./faults";

const nodesIn = (arg: Arg): number =>
  arg.kind === "tree" ? itemsOf(arg.tree).length : arg.kind === "list" ? arg.items.length : 0;
const sizeOf = ({ call }: Run): number => call.args.reduce((sum, arg) => sum + nodesIn(arg), 0);

/**
 * A function that fails its example and breaks its contract has one finding. The examples chose that contract, so where
 * it judges a smaller input, that input is the witness.
 */
export function withExamplesShrunk(faults: readonly Fault[]): Fault[] {
  const beside = ({ run }: Fault, rule: Fault["rule"]): Fault | undefined =>
    faults.find(
      (other) => other.rule === rule && other.run.call.operation.declaration === run.call.operation.declaration,
    );
  return faults.flatMap((fault) => {
    if (fault.rule === brokenContract && beside(fault, failedExample)) return [];
    const other =
      fault.rule === failedExample && fault.run.subject.kind === "function" && beside(fault, brokenContract);
    if (!other || other.excused || sizeOf(other.run) >= sizeOf(fault.run)) return fault;
    return { ...other, rule: failedExample, message: shrunkMessage(fault.message, other) };
  });
}
