import { ts } from "ts-morph";
import { recurs } from "../hints/code";
import { isQuery } from "../hints/intent";
import * as names from "../hints/names";
import type { Parameter } from "../hints/roles";
import { convertsItems, isFold, selectsItems } from "../hints/traits";
import { payloadOf } from "./codec";
import type { Item } from "./items";
import type { Operation } from "./operation";
import type { Arg, Call, Primitive } from "./scenario";

/** What to pass for one parameter. */
export type Slot =
  | "item"
  | "target"
  | "payload"
  | "index"
  | "member"
  | "handle"
  | "fresh-node"
  | "structure"
  | "peer"
  | "self"
  | "array"
  | "accumulator"
  | "visit"
  | "map"
  | "fold"
  | "matcher"
  | "compare"
  | "equal"
  | "flag"
  | "options"
  | "constant"
  | "omitted";

/** One way to call an operation. */
export interface Plan {
  readonly operation: Operation;
  readonly slots: readonly Slot[];
  /** What a `constant` slot gets. */
  readonly constant?: Primitive;
}

export const adds = ({ slots }: Plan): boolean => slots.includes("item") || slots.includes("fresh-node");

/** The plan that the roles suggest. `first` is what the first value stands for. */
export function planFor(operation: Operation, first: "item" | "target"): Plan {
  const { parameters, intent } = operation;
  const values = parameters.filter(({ role }) => role === "value");
  const slots = parameters.map((parameter, position): Slot => {
    const { role, optional, uses } = parameter;
    const dispensable = optional || (position > 0 && (uses.tested || names.isContextName(parameter.name)));
    switch (role) {
      case "value":
        if (parameters[0]?.role === "callback") return dispensable && !isFold(intent) ? "omitted" : "payload";
        // `front(value)` sets what `front()` shows.
        if (parameter === values[0])
          return optional && (position > 0 || intent.verb === "peek") && first === "target" ? "omitted" : first;
        if (isForRecursion(parameter)) return "omitted";
        if (first === "item") return parameter === values[1] ? "payload" : dispensable ? "omitted" : "payload";
        return dispensable ? "omitted" : "target";
      case "node":
        // Where to start from is for the function's own recursion, or for callers who know better.
        if (optional || (dispensable && names.isStartingNodeName(parameter.name))) return "omitted";
        return first === "item" &&
          values.length === 0 &&
          !parameters.some((each) => each.role === "array") &&
          parameter === parameters.findLast((each) => each.role === "node" && !each.optional)
          ? "fresh-node"
          : "member";
      case "index":
        return position > 0 && isOwnCounter(parameter) ? "omitted" : "index";
      case "array":
        if (optional && (position > 0 || isQuery(intent) || intent.verb === "remove")) return "omitted";
        return position > 0 && intent.verb === "list" ? "accumulator" : "array";
      case "callback":
        if (uses.tested && names.isTakingName(operation.name)) return "omitted";
        return dispensable && (position > 0 || intent.verb !== "list") ? "omitted" : callbackSlot(parameter, operation);
      case "comparator":
        return dispensable ? "omitted" : "compare";
      case "equality":
        return dispensable ? "omitted" : "equal";
      case "flag":
      case "options":
        return dispensable || uses.tested ? "omitted" : role;
      case "class":
        return "omitted";
      case "owner":
        return parameter === parameters.find((each) => each.role === "owner") ? "self" : "peer";
    }
  });
  return { operation, slots: operation.access.kind === "node-method" ? ["member", ...slots] : slots };
}

/** `leaf = node(key)` or `parent = null`: what a function hands down to itself. */
function isForRecursion({ name, declaration: { initializer } }: Parameter): boolean {
  return !!initializer && (ts.isCallOrNewExpression(initializer) || names.isParentName(name) || names.isLinkName(name));
}

/** `count = 0`, in a function that calls itself. */
function isOwnCounter({ declaration: { initializer, parent } }: Parameter): boolean {
  return !!initializer && ts.isNumericLiteral(initializer) && recurs(parent);
}

function callbackSlot({ name, uses }: Parameter, { intent }: Operation): Slot {
  if (isFold(intent)) return "fold";
  if (intent.verb === "sort" || intent.verb === "merge" || intent.verb === "add")
    return uses.arity === 2 ? "compare" : "map";
  if (convertsItems(intent) || names.isKeyName(name)) return "map";
  if (uses.unheeded) return "visit";
  const selects = selectsItems(intent) || names.isPredicateName(name);
  return selects || ["find", "remove", "index", "size"].includes(intent.verb ?? "") ? "matcher" : "visit";
}

/** The argument for a slot that does not depend on the structure. Slots that do get `item`, or 0 for an index. */
export function argFor(slot: Slot, item: Item): Arg {
  switch (slot) {
    case "item":
    case "target":
    case "handle":
    case "fresh-node":
    case "matcher":
      return { kind: slot, item };
    case "payload":
      return { kind: "payload", item: payloadOf(item) };
    case "index":
      return { kind: "index", value: 0 };
    case "member":
      return { kind: "member", position: 0, item, route: [] };
    case "array":
      return { kind: "array", items: [item] };
    case "peer":
      return { kind: "peer", items: [item] };
    case "self":
      return { kind: "self" };
    case "accumulator":
      return { kind: "array", items: [] };
    case "visit":
    case "map":
    case "fold":
    case "compare":
    case "equal":
      return { kind: "callback", does: slot };
    case "flag":
      return { kind: "plain", value: false };
    case "options":
      return { kind: "options", fields: {} };
    case "structure":
    case "constant":
    case "omitted":
      return { kind: "plain", value: undefined };
  }
}

const isGiven = (arg: Arg): boolean => arg.kind !== "plain" || arg.value !== undefined;

/** A call that leaves out the arguments at its end that were omitted. */
export function callOf(operation: Operation, args: readonly Arg[], refusable: boolean): Call {
  const given = args.findLastIndex(isGiven) + 1;
  return { operation, args: given === args.length ? args : args.slice(0, given), refusable };
}

export const simpleCall = ({ operation, slots, constant }: Plan, item: Item, refusable = false): Call =>
  callOf(
    operation,
    slots.map((slot): Arg => (slot === "constant" ? { kind: "plain", value: constant } : argFor(slot, item))),
    refusable,
  );
