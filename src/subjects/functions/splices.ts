import type { ts } from "ts-morph";
import { selfLinks } from "../../hints/chains";
import { usesThis, writesField } from "../../hints/code";
import * as names from "../../hints/names";
import { callersOf, isHalfTyped } from "../../hints/visibility";
import { HeapObject } from "../../machine";
import { NUMBERS } from "../../runs/codec";
import { sameItems, without } from "../../runs/items";
import { type Operation, operationOf } from "../../runs/operation";
import { argFor, callOf, type Slot } from "../../runs/plans";
import { Player } from "../../runs/player";
import type { Arg } from "../../runs/scenario";
import { World } from "../../runs/world";
import { descendants, isFn, isLoop, qualifiedName } from "../../source/syntax";
import { methodsOf } from "../containers/members";
import { formFrom } from "./forms";
import type { FunctionPlan } from "./plans";

/** Code that links a node in beside another, or takes one out, and needs no container: as a function, or as a method of the node. */
export function splicesIn(world: World, taken: ReadonlySet<ts.Node>): FunctionPlan[] {
  const { outline } = world;
  const links = [...outline.links];
  const [next, back] = [links.find(names.isNextName), links.find(names.isPrevName)];
  if (next === undefined || back === undefined) return [];
  const operations = world.functions.flatMap(({ name, code, value, holder }): Operation[] => {
    const prototype = value.own("prototype");
    const isNodeClass = outline.nodeTypes.some(
      ({ declaration, fields }) => declaration === value.node && fields.includes(back),
    );
    if (isNodeClass && prototype instanceof HeapObject)
      return methodsOf(prototype, "node-method").map((method) => ({
        ...method,
        access: { kind: "node-method", key: method.name, skips: 1 },
      }));
    const isFree = value.node && isFn(value.node) && !usesThis(value.node) && !isHalfTyped(value.node);
    return isFree && value.node
      ? [operationOf(name, { kind: "function", fn: value, self: holder, code, skips: 1 }, value.node)]
      : [];
  });
  // A helper may do half of the job, if its callers do the rest.
  const answersForLinks = ({ declaration, name }: Operation): boolean =>
    writesField(declaration, next) &&
    writesField(declaration, back) &&
    descendants(declaration, isLoop).length === 0 &&
    !callersOf(declaration, name).some((caller) => writesField(caller, back));
  return operations
    .filter((operation) => !taken.has(operation.declaration) && answersForLinks(operation))
    .flatMap((operation) => planOf(operation, [next, back], world) ?? []);
}

function planOf(operation: Operation, links: readonly string[], world: World): FunctionPlan | undefined {
  const { name, declaration, parameters, access } = operation;
  const nodes = parameters.filter(({ role }) => role === "node");
  const count = nodes.length + Number(access.kind === "node-method");
  const areOthersPlain = parameters.every(
    ({ role, uses }) => role === "node" || ((role === "value" || role === "index") && uses.fields.size === 0),
  );
  if (count === 0 || count > 2 || !areOthersPlain || nodes.some((node) => names.isStructureName(node.name)))
    return undefined;
  const type = access.kind === "node-method" ? qualifiedName(declaration) : (nodes[0]?.type ?? "");
  const found = formFrom(world, { links: new Set(links), fields: new Set(), type, code: [declaration] });
  if (found?.kind !== "list" || found.back === undefined) return undefined;
  const form = { ...found, extras: [], ring: links.some((link) => selfLinks(world.file).has(link)) };
  const standing = { kind: "borrowed", because: "it is handed nodes from within a list" } as const;
  const subject = {
    kind: "function",
    name,
    declaration,
    world,
    operations: [operation],
    codec: NUMBERS,
    form,
    standing,
    isSplice: true,
  } as const;
  const orders: Slot[][] =
    count === 1
      ? [["member"]]
      : [
          ["fresh-node", "member"],
          ["member", "fresh-node"],
        ];
  return orders
    .map((order): FunctionPlan => {
      const slots = parameters.map((parameter): Slot =>
        nodes.includes(parameter) ? (order.at(nodes.indexOf(parameter) - nodes.length) as Slot) : "constant",
      );
      return {
        operation,
        subject,
        slots: ["structure", ...order.slice(0, count - nodes.length), ...slots],
        constant: NEW_ITEM,
        mayBeEmpty: [false],
      };
    })
    .find(worksInTheMiddle);
}

const ITEMS = [1, 2, 3];
const NEW_ITEM = 9;

/** Going forwards, the list has one node more or less afterwards, and all the others in their order. */
function worksInTheMiddle({ operation, subject, slots }: FunctionPlan): boolean {
  const middle: Arg = { kind: "member", position: 1, item: 2, route: subject.form.links };
  const argOfSlot = (slot: Slot): Arg =>
    slot === "structure"
      ? { kind: "list", items: ITEMS }
      : slot === "member"
        ? middle
        : slot === "constant"
          ? { kind: "plain", value: NEW_ITEM }
          : argFor(slot, NEW_ITEM);
  const call = callOf(operation, slots.map(argOfSlot), false);
  const player = new Player(subject);
  player.open(undefined);
  const { outcome, args } = player.perform(call);
  const { items, cyclic } = player.viewFrom(args[0]);
  subject.world.reset();
  const kept = items.filter((item) => ITEMS.includes(item));
  const isSpliced =
    items.length === ITEMS.length + 1
      ? sameItems(kept, ITEMS)
      : !slots.includes("fresh-node") && sameItems(items, without(ITEMS, [2]));
  return outcome.kind === "returned" && !cyclic && isSpliced;
}
