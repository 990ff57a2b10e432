/** What a function's types and names say of how the values of an example become its arguments. */
import { ts } from "ts-morph";
import { docOf } from "../../source/docs";
import { descendants, isFn, returnsOf } from "../../source/syntax";
import * as names from "../names";
import type { Outline } from "../outline";
import type { Parameter } from "../roles";
import { type Datum, type Given, isSeveral } from "./example";

/** `nodes` are those that the code follows, whatever they are. `branching` nodes have an array of children. */
export type Notation = "list" | "tree" | "branching" | "nodes" | "plain";

export function notationOf({ type, role, name, uses, declaration }: Parameter): Notation {
  if (/ListNode/.test(type)) return "list";
  if (/TreeNode/.test(type)) return "tree";
  const isNode = role === "node" || /Node\b/.test(type);
  if (!isNode && (/number|string|char|bool/i.test(type) || role === "array")) return "plain";
  if (!isNode && !names.isStructureName(name) && uses.links.size === 0) return "plain";
  return /\.children\b/.test(declaration.parent.getText()) ? "branching" : "nodes";
}

/** The usual fields of the nodes of an exercise. */
export const USUAL = { key: "val", list: ["next"], tree: ["left", "right"], children: "children" } as const;

/** The links among the fields of a node that a function made. */
export function linksAmong(fields: readonly string[]): string[] {
  const sides = [fields.find(names.isLeftName), fields.find(names.isRightName)].filter((side) => side !== undefined);
  return sides.length === 2 ? sides : fields.filter(names.isNextName).slice(0, 1);
}

/** The links that code follows from a parameter. Code that takes one step, or none, shows them only by their names. */
export function linksFollowedFrom({ uses, declaration }: Parameter, { callees, links }: Outline): ReadonlySet<string> {
  if (uses.links.size > 0 || links.size > 0) return uses.links;
  const fields = [...callees.reachedFrom(declaration.parent)]
    .flatMap((fn) => descendants(fn, ts.isPropertyAccessExpression))
    .map(({ name }) => name.text);
  if (fields.some((field) => names.isLeftName(field) || names.isRightName(field))) return new Set(USUAL.tree);
  return new Set(fields.includes(USUAL.key) ? USUAL.list : linksAmong(fields));
}

/** Whether a value can be of a declared type. */
export function admits(type: string, value: Datum): boolean {
  if (/^(number|boolean|string|character)$/i.test(type)) return !isSeveral(value);
  return !/^\w+(\[\])+$/.test(type) || isSeveral(value);
}

/** Whether a parameter takes an array of lists or trees, and not one list or tree. */
export function takesMany({ type, uses }: Parameter, value: readonly Datum[]): boolean {
  if (!value.every(isSeveral)) return false;
  return type === ""
    ? uses.links.size === 0 && (value.length > 0 || uses.fields.has("length") || uses.iterated)
    : /\[\]|Array/.test(type);
}

/** Where no type says whether an array of an example stands for nodes, the reading that the hints did not pick. */
export function otherReadingOf(parameters: readonly Parameter[], inputs: readonly Given[]): Parameter[] | undefined {
  const others = parameters.map((parameter, at): Parameter => {
    const value = inputs[at]?.value;
    if (parameter.type !== "" || !isSeveral(value) || parameter.uses.links.size > 0) return parameter;
    return notationOf(parameter) === "plain" ? { ...parameter, role: "node" } : { ...parameter, role: "array" };
  });
  return others.some((other, at) => other !== parameters[at]) ? others : undefined;
}

export const resultTypeOf = (declaration: ts.Node): string | undefined =>
  (isFn(declaration) ? declaration.type?.getText() : undefined) ??
  /@returns?\s*\{([^}]*)\}/.exec(docOf(declaration))?.[1];

/** Where a function leaves its answer. With `either`, nothing says, and it is the input if there is no result. */
export function outletOf(declaration: ts.Node): "result" | "input" | "either" {
  if (!isFn(declaration)) return "result";
  const type = resultTypeOf(declaration);
  if (type !== undefined) return /^\s*(void|undefined)\s*$/.test(type) ? "input" : "result";
  const isSilent = ts.isBlock(declaration.body) && returnsOf(declaration).every(({ expression }) => !expression);
  return isSilent ? "input" : "either";
}

/** An input that is no argument, and says how the lists among the others are linked. */
export interface Linking {
  /** The place of the node that the last node of the first list links back to. */
  readonly cycle?: number;
  /** How many nodes each of two lists has before they run together. */
  readonly apart?: readonly [number, number];
  readonly rest: readonly Given[];
}

export function linkingIn(inputs: readonly Given[], parameters: readonly Parameter[]): Linking {
  const spare = (label: string): Given | undefined =>
    inputs.find(({ name, value }) => name === label && typeof value === "number");
  if (inputs.length <= parameters.length) return { rest: inputs };
  const [pos, skipA, skipB, shared] = ["pos", "skipA", "skipB", "intersectVal"].map(spare);
  const rest = inputs.filter((given) => ![pos, skipA, skipB, shared].includes(given));
  if (skipA && skipB) return { apart: [Number(skipA.value), Number(skipB.value)], rest };
  return pos ? { cycle: Number(pos.value), rest } : { rest: inputs };
}
