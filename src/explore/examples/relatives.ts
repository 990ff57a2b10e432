/** The inputs of a function's examples and their smaller relatives, which have the kind of values that it is meant for. */
import { branch } from "../../runs/inputs";
import { sameItems, sorted } from "../../runs/items";
import { itemsOf } from "../../runs/nodes";
import type { Plan } from "../../runs/plans";
import type { Arg, Branch, Subject } from "../../runs/scenario";
import { problemOf } from "./legality";
import { specimensOf } from "./specimens";

/** A larger input tells no more about an edge, and makes a worse picture. */
const LARGEST = 7;
const MOST_RELATIVES = 30;

/** The explorer's own inputs, and then those that examples add. A row has an argument for each list or tree. */
export function withRelatives(own: readonly Arg[][], plan: Plan, subject: Subject): readonly Arg[][] {
  const relatives = relativesOf(plan, subject);
  const known = new Set(relatives.length > 0 ? own.map((row) => JSON.stringify(row)) : []);
  return [...own, ...relatives.filter((row) => !known.has(JSON.stringify(row)))];
}

/** Whether a function over trees takes ones whose keys are in no order: an example has one, or no constraint forbids it. */
export function takesAnyTree(plan: Plan, subject: Subject): boolean {
  const constraints = problemOf(subject)?.constraints;
  const isDisordered = (arg: Arg): boolean =>
    arg.kind === "tree" && !sameItems(itemsOf(arg.tree), sorted(itemsOf(arg.tree)));
  return (
    specimensOf(plan, subject).some(({ structures }) => structures.some(isDisordered)) ||
    (!!constraints?.isListed && !constraints.traits.includes("sorted"))
  );
}

/** The smallest come first. */
function relativesOf(plan: Plan, subject: Subject): Arg[][] {
  const rows = new Map<string, Arg[]>();
  const add = (row: Arg[]): void => {
    if (rows.size < MOST_RELATIVES && !rows.has(JSON.stringify(row))) rows.set(JSON.stringify(row), row);
  };
  for (const { structures } of specimensOf(plan, subject))
    if (structures.length > 0 && structures.every((arg) => sizeOf(arg) <= LARGEST)) add([...structures]);
  for (const row of rows.values())
    row.forEach((arg, at) => smallerThan(arg).forEach((smaller) => add(row.with(at, smaller))));
  const total = (row: Arg[]): number => row.reduce((sum, arg) => sum + sizeOf(arg), 0);
  return [...rows.values()].sort((a, b) => total(a) - total(b));
}

const sizeOf = (arg: Arg): number =>
  arg.kind === "tree" ? itemsOf(arg.tree).length : "items" in arg ? arg.items.length : 0;

/** A list without its first or its last node, and a tree without one of its leaves. None is empty. */
function smallerThan(arg: Arg): Arg[] {
  if (sizeOf(arg) <= 1) return [];
  if (arg.kind === "list")
    return [arg.items.slice(0, -1), arg.items.slice(1)].map((items) => ({ kind: "list", items }));
  return arg.kind === "tree" ? pruned(arg.tree).map((tree) => ({ kind: "tree", tree })) : [];
}

function pruned(tree: Branch | null): (Branch | null)[] {
  if (!tree) return [];
  const { item, left, right } = tree;
  if (!left && !right) return [null];
  return [
    ...pruned(right).map((each) => branch(item, left, each)),
    ...pruned(left).map((each) => branch(item, each, right)),
  ];
}
