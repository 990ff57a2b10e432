import type { ts } from "ts-morph";
import { isHalfTyped, isOffered, isPrivate } from "../../hints/visibility";
import { Accessor, FunctionObject, HeapObject, type Key } from "../../machine";
import { onceFor } from "../../notes";
import { keysOf } from "../../runs/entries";
import { type Operation, operationOf } from "../../runs/operation";
import type { World } from "../../runs/world";
import { isFn, parametersOf } from "../../source/syntax";

/** The user's methods and getters on an object and its prototypes. */
export function membersOf(object: HeapObject): Map<Key, { node: ts.Node; getter: boolean }> {
  const members = new Map<Key, { node: ts.Node; getter: boolean }>();
  for (let at: HeapObject | null = object; at; at = at.proto) {
    for (const [index, key] of at.shape.keys.entries()) {
      const slot = at.slots[index];
      const fn = slot instanceof Accessor ? slot.get : slot;
      const node = fn instanceof FunctionObject ? (fn.node ?? fn.target?.node) : undefined;
      if (node && isFn(node) && key !== "constructor" && !members.has(key))
        members.set(key, { node, getter: slot instanceof Accessor });
    }
  }
  return members;
}

/** The public methods of an object, each under the first of its names. Functions that it was merely given are left out. */
export function methodsOf(object: HeapObject, kind: "method" | "node-method"): Operation[] {
  const operations = new Map<ts.Node, Operation>();
  for (const [key, { node, getter }] of membersOf(object)) {
    const name =
      typeof key === "string" ? key : key.description === "Symbol.iterator" ? "[Symbol.iterator]" : undefined;
    if (name === undefined || operations.has(node) || !isOffered(name, node)) continue;
    if (getter && kind === "node-method") continue;
    operations.set(node, operationOf(name, { kind: getter ? "getter" : kind, key }, node));
  }
  return [...operations.values()];
}

/** The functions that take a record first. A record with links of its own is a node, and its functions are explored as such. */
export function recordFunctions(record: HeapObject, maker: HeapObject, world: World): Operation[] {
  const fields = keysOf(record);
  if (fields.some((field) => world.outline.links.has(field))) return [];
  return recordUsers(world)
    .filter(({ value, field }) => value !== maker && fields.includes(field))
    .map(({ name, code, value, node }) => {
      const operation = operationOf(name, { kind: "record", fn: value, code }, node);
      return { ...operation, parameters: operation.parameters.slice(1) };
    });
}

/** The public functions that use a field of their first parameter, each with the first such field. */
const recordUsers = onceFor(({ functions, outline }: World) =>
  functions.flatMap(({ name, code, value }) => {
    const { node } = value;
    const [first] = node && isFn(node) ? parametersOf(node) : [];
    const [field] = first ? outline.uses(first).fields : [];
    return node && field !== undefined && !isPrivate(name, node) && !isHalfTyped(node)
      ? { name, code, value, node, field }
      : [];
  }),
);
