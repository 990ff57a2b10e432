import { isQuery, says } from "../hints/intent";
import { callersOf } from "../runs/operation";
import { argOf, type Run } from "../runs/scenario";
import type { Origin } from "./blame/origin";

/** Whether the run needs input that an exercise's problem statement rules out. */
export function isExcused({ subject, call, before, second }: Run): boolean {
  const { promisesInput, allowsEmpty } = subject.world.exercise;
  if (!promisesInput) return false;
  const { length } = before.items;
  const isEmpty = length === 0 || second?.items.length === 0;
  const isOutOfRange = call.args.some(
    (arg) =>
      (arg.kind === "index" && (arg.value === 0 || arg.value >= length)) ||
      (arg.kind === "target" && !before.items.includes(arg.item) && call.args.length > 2),
  );
  const isOneNode = call.args.length === 1 && !/head|root|list/i.test(call.operation.parameters[0]?.name ?? "head");
  return (isEmpty && !allowsEmpty && !(subject.layout && argOf(call, "item"))) || isOutOfRange || isOneNode;
}

/** What a caller plainly has to see to: a rotation's pivot has the child, and a public helper's index was checked. */
export function isUnstatedPrecondition(origin: Origin, { call, subject, before }: Run): boolean {
  const { operation } = call;
  if (subject.form?.kind === "tree" && says(operation.intent, "rotate", "rotation", "rot")) return true;
  const index = argOf(call, "index");
  const isAsked = isQuery(operation.intent) || operation.intent.verb === undefined;
  if (
    index &&
    index.value >= before.items.length &&
    isAsked &&
    callersOf(operation.declaration, operation.name).length > 0
  )
    return true;
  return (
    origin.kind === "input" &&
    origin.handovers.length === 0 &&
    before.items.length === 0 &&
    says(operation.intent, "after", "before", "successor", "predecessor") &&
    call.args.every(({ kind }) => kind !== "target")
  );
}
