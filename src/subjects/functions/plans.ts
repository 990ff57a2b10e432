import { ts } from "ts-morph";
import { balancingOf } from "../../hints/balancing";
import { makesHeaders } from "../../hints/chains";
import { isAddOrRemove } from "../../hints/intent";
import * as names from "../../hints/names";
import type { Outline } from "../../hints/outline";
import type { Parameter } from "../../hints/roles";
import { isNamedInsertion, mirrors, speaksOfANeighbour } from "../../hints/traits";
import { admitsNothing, isPrimitiveType, namesAType } from "../../hints/types";
import { HeapObject } from "../../machine";
import { NUMBERS, STRINGS } from "../../runs/codec";
import { branch } from "../../runs/inputs";
import type { NodeForm } from "../../runs/layout";
import type { Operation } from "../../runs/operation";
import { argFor, callOf, type Plan, planFor, type Slot } from "../../runs/plans";
import { Player } from "../../runs/player";
import type { Arg, Subject } from "../../runs/scenario";
import type { World } from "../../runs/world";
import { descendants, lastName, qualifiedName } from "../../source/syntax";
import { formFrom, keyOfClass } from "./forms";
import { type FreeFunction, isHelper } from "./free-functions";
import { endsAtSentinel, hangsOnHeaders, walksARing } from "./list-ends";
import { standingOf } from "./standing";

/** A function over lists or trees, and how to call it. */
export interface FunctionPlan extends Plan {
  readonly subject: Subject & { readonly form: NodeForm };
  /** For each `structure` slot in turn, whether it may be empty. */
  readonly mayBeEmpty: readonly boolean[];
}

/** What a function's code, with all that it calls, shows of the nodes that it works on. */
interface Reading {
  readonly code: readonly ts.Node[];
  /** Every property that the code names. */
  readonly mentioned: readonly string[];
  /** The parameters that take nodes. */
  readonly nodes: readonly Parameter[];
}

export function functionPlanFor(operation: FreeFunction, world: World): FunctionPlan | undefined {
  const { parameters, declaration, name } = operation;
  const reading = readingOf(operation, world.outline);
  const form = isSubject(operation, reading, world) ? formOf(operation, reading, world) : undefined;
  if (!form) return undefined;

  const standing = standingOf(operation, reading.nodes, form, world);
  if (standing.kind === "none") return void world.services.explain?.(declaration, `no structure: ${standing.because}`);
  const isText = parameters.some(({ role, type }) => role === "value" && type === "string");
  const codec = isText ? STRINGS : NUMBERS;
  const subject = {
    kind: "function" as const,
    name,
    declaration,
    world,
    operations: [operation],
    codec,
    form,
    standing,
  };
  const planned = (isAdder: boolean): Slot[] => slotsOf(withNodes(operation, reading.nodes), reading.nodes, isAdder);
  const slots = planned(
    isNamedInsertion(operation.intent) ||
      (!operation.intent.verb && makesNodeOfItem({ operation, slots: planned(true) }, subject)),
  );
  if (isNodeMethod(operation)) {
    if (keyOfClass(world, form) === undefined) return undefined;
    return { operation, subject, slots: ["structure", ...slots.slice(1)], mayBeEmpty: [false] };
  }
  const structures = parameters.filter((_, at) => slots[at] === "structure");
  return {
    operation,
    subject,
    slots,
    mayBeEmpty: structures.map((parameter) => !form.headed && mayBeEmpty(parameter, operation, subject)),
  };
}

const isNodeMethod = ({ access }: Operation): boolean => access.kind === "node-method";

const withNodes = (operation: Operation, nodes: readonly Parameter[]): Operation => ({
  ...operation,
  parameters: operation.parameters.map((each) =>
    nodes.includes(each) ? { ...each, role: "node", optional: false } : each,
  ),
});

function readingOf({ declaration, parameters }: Operation, outline: Outline): Reading {
  const { callees, links } = outline;
  const code = [...callees.reachedFrom(declaration)];
  // The `next()` of an iterator is no link.
  const isField = (access: ts.Node): boolean =>
    !ts.isCallExpression(access.parent) || access.parent.expression !== access;
  const mentioned = code
    .flatMap((fn) => descendants(fn, ts.isPropertyAccessExpression))
    .filter(isField)
    .map(({ name }) => name.text);
  return {
    code,
    mentioned,
    nodes: parameters.filter(
      (_, at) =>
        isNode(at, parameters, mentioned, links) || (at === 0 && isLikeASiblings(parameters[0] as Parameter, outline)),
    ),
  };
}

/** Users hand it nodes, call it on a node, or have it build nodes from arrays. */
function isSubject(operation: FreeFunction, { code, nodes }: Reading, world: World): boolean {
  if (nodes.length > 0) return !isHelper(operation, world);
  if (isNodeMethod(operation)) return true;
  const makesNodes = (fn: ts.Node): boolean =>
    world.outline.nodeTypes.some((type) => makes(fn, type.name, type.declaration)) ||
    descendants(fn, ts.isNewExpression).some(({ expression }) => names.isNodeName(lastName(expression) ?? ""));
  return code.some(makesNodes) && operation.parameters.every(({ role, optional }) => role === "array" || optional);
}

function formOf(operation: Operation, { code, mentioned, nodes }: Reading, world: World): NodeForm | undefined {
  const followed = nodes.flatMap(({ uses }) => [...uses.links]);
  const onlyClimbs = followed.length > 0 && followed.every(names.isParentName);
  if (onlyClimbs) return undefined;
  const named = mentioned.filter((key) => world.outline.links.has(key));
  const backward = named.filter((link) => names.isPrevName(link) || names.isParentName(link));
  const links = new Set(followed.length > 0 ? [...followed, ...backward] : named);
  const fields = new Set(nodes.flatMap(({ uses }) => [...uses.fields]));
  if (fields.size === links.size) for (const key of mentioned.filter(names.isValueName)) fields.add(key);
  const type = isNodeMethod(operation) ? qualifiedName(operation.declaration) : (nodes[0]?.type ?? "");
  const found = formFrom(world, { links, fields, type, code });
  if (!found || nodes.some((parameter) => endsAtSentinel(parameter, world))) return undefined;

  const ring = found.kind === "list" && walksARing(operation, nodes[0], world);
  if (!ring && hangsOnHeaders(found, world)) return undefined;
  const isOrdered = found.kind === "tree" && !mirrors(operation.intent);
  return {
    ...found,
    ring,
    headed:
      found.kind === "list" && (makesHeaders(world.outline, found.links[0] ?? "") || hangsOnHeaders(found, world)),
    order: isOrdered ? 1 : undefined,
    balance:
      isAddOrRemove(operation.intent.verb) &&
      found.extras.some(names.isHeightName) &&
      balancingOf(operation.name, code) === "height"
        ? { by: "height" }
        : undefined,
  };
}

function isNode(
  position: number,
  parameters: readonly Parameter[],
  mentioned: readonly string[],
  links: ReadonlySet<string>,
): boolean {
  const { role, name, uses, type } = parameters[position] as Parameter;
  if ([...uses.methods].some(names.isNextName)) return false;
  const isMerelyStored =
    uses.fields.size === 0 && type === "" && [...uses.storedIn].some((key) => key === name && !links.has(key));
  if (role === "node") return !isMerelyStored;
  const isReadForItsItem = role === "value" && uses.fields.size === 1 && [...uses.fields].every(names.isValueName);
  if (isReadForItsItem && position > 0 && parameters[0]?.role === "node") return true;
  const isUntouched = role === "value" && uses.methods.size === 0 && !isPrimitiveType(type);
  return (
    isUntouched && names.isStructureName(name) && uses.fields.size === 0 && mentioned.some((key) => links.has(key))
  );
}

/** It reads just the value of a parameter that other functions of the file walk from, under the same name. */
function isLikeASiblings({ role, name, uses }: Parameter, outline: Outline): boolean {
  const [field = "", other] = uses.fields;
  return (
    role === "value" &&
    !other &&
    uses.methods.size === 0 &&
    names.isValueName(field) &&
    outline.namesakesOf(name).length > 0
  );
}

function makes(fn: ts.Node, name: string | undefined, declaration: ts.Node): boolean {
  if (name !== undefined)
    return descendants(fn, ts.isNewExpression).some(({ expression }) => lastName(expression) === name);
  return declaration.pos >= fn.pos && declaration.end <= fn.end;
}

const TRIAL_ITEM = 41;

/** Whether a function puts its value into a new node, as an insertion does whatever it is called. */
function makesNodeOfItem(plan: Plan, subject: Subject & { readonly form: NodeForm }): boolean {
  const { form, codec, world } = subject;
  if (plan.slots.filter((slot) => slot !== "omitted").join() !== "structure,item") return false;
  const input: Arg = form.kind === "tree" ? { kind: "tree", tree: branch(1) } : { kind: "list", items: [1] };
  const player = new Player(subject);
  player.open(undefined);
  const made: HeapObject[] = [];
  const call = callOf(
    plan.operation,
    plan.slots.map((slot) => (slot === "structure" ? input : argFor(slot, TRIAL_ITEM))),
    false,
  );
  const args = player.argsOf(call);
  world.machine.tracer = { allocate: (_site, object) => void made.push(object) };
  player.perform(call, args);
  world.machine.tracer = undefined;
  const isMade = made.some((node) => node.own(form.key) === codec.encode(TRIAL_ITEM));
  world.reset();
  return isMade;
}

function slotsOf(operation: Operation, nodes: readonly Parameter[], isAdder: boolean): Slot[] {
  const { slots } = planFor(operation, isAdder ? "item" : "target");
  const [first, second] = nodes;
  const isTwin = !!first && !!second && isSecondStructure(first, second, nodes.length);
  const isAnchored = slots.includes("item") && slots.includes("payload") && speaksOfANeighbour(operation.intent);
  const itemFirst =
    names.isNewItemName(operation.parameters[slots.indexOf("item")]?.name ?? "") ||
    names.isTargetName(operation.parameters[slots.indexOf("payload")]?.name ?? "");
  return slots.map((slot, at): Slot => {
    const { declaration } = operation.parameters[at] ?? {};
    if ((first && declaration === first.declaration) || (isTwin && declaration === second.declaration))
      return "structure";
    if (slot === "member" && declaration?.initializer) return "omitted";
    if (isAnchored && (slot === "item" || slot === "payload"))
      return (slot === "item") === itemFirst ? "item" : "target";
    return slot;
  });
}

/** Whether the second of `count` node parameters is a structure of its own, and not a node of the first. */
function isSecondStructure(first: Parameter, { name, uses }: Parameter, count: number): boolean {
  if (names.isStructureName(name)) return true;
  if (names.isNodeName(name) || uses.links.size === 0) return false;
  return !names.isStructureName(first.name) || (uses.tested && count === 2);
}

function mayBeEmpty(
  { name, type, optional, uses, declaration }: Parameter,
  { promises }: Operation,
  { standing, world }: Subject,
): boolean {
  if (promises.fewest > 0 || names.isSentinelName(name)) return false;
  if (admitsNothing(type) || optional) return true;
  if (declaration.type) return false;
  // The comment that an exercise comes with gives `ListNode` for a list that may be empty.
  const isTyped = namesAType(type) && !world.exercise.promisesInput;
  const isList =
    names.isStructureName(name) ||
    (uses.links.size === 0 && !names.isNodeName(name) && world.outline.namesakesOf(name).some(({ tested }) => tested));
  return uses.tested || (isList && !isTyped && standing?.kind === "own");
}
