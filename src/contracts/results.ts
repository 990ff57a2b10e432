import { isStructure } from "../explore/functions";
import { setsInVain } from "../hints/code";
import { isQuery } from "../hints/intent";
import { declaresNoResult } from "../hints/types";
import { sameItems, without } from "../runs/items";
import { newItemOf, type Run } from "../runs/scenario";

/** Where to find the structure after a call, and the runs with that as their `after`. */
export interface Reading {
  readonly from: "result" | "input";
  readonly runs: readonly Run[];
  /** A function that works on its input, and returns no head. */
  readonly inPlace: boolean;
}

/** A function's list is what it returns, unless it returns nothing or the node that it added or removed. */
export function readingOf(runs: readonly Run[]): Reading {
  const [first] = runs;
  if (first?.subject.kind !== "function") return { from: "input", runs, inPlace: false };
  const { intent } = first.call.operation;
  const hasInput = first.call.args.some(isStructure);
  const asInput: Reading = { from: "input", runs: hasInput ? runs : [], inPlace: true };
  if (isQuery(intent) || declaresNoResult(first.call.operation.declaration)) return asInput;
  // Pieces that come back in an array or a record cannot be told apart.
  if (runs.some(({ answer }) => answer.kind === "other")) return { ...asInput, runs: [] };

  const givingNodes = runs.filter(({ answer }) => answer.kind === "node");
  const changing = givingNodes.filter(
    ({ before, after }) => before.items.length > 0 && !sameItems(before.items, after.items),
  );
  const givesOtherNode =
    changing.length > 0 && changing.every(givesItsNode) && ["add", "remove", undefined].includes(intent.verb);
  const givesHead =
    givingNodes.some(({ before }) => before.items.length > 0) ||
    (givingNodes.length > 0 && runs.every(({ answer }) => answer.kind !== "value"));
  const [head] = first.call.operation.parameters;
  // The author has shown that the caller is to get a new first node, and a result is the only way to give it one.
  if (!givesHead && hasInput && head && isStructure(first.call.args[0]) && setsInVain(head.declaration))
    return {
      from: "result",
      runs: runs.filter(({ before, call }) => before.items.length !== 1 || newItemOf(call) !== undefined),
      inPlace: false,
    };
  return givesHead && !givesOtherNode ? { from: "result", runs: runs.flatMap(asReturned), inPlace: false } : asInput;
}

function givesItsNode({ answer, call, before, after }: Run): boolean {
  return answer.item === (newItemOf(call) ?? without(before.items, after.items)[0]);
}

/** Null for an index out of range is a refusal, not an empty list. */
function asReturned(run: Run): Run[] {
  const isRefusal =
    run.call.refusable && run.answer.kind === "nothing" && run.call.args.some(({ kind }) => kind === "index");
  return run.returned && !isRefusal ? [{ ...run, after: run.returned }] : [];
}
