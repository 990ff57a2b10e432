import { ts } from "ts-morph";
import { isUnfinished, mentionsField, recurs, usesThis, writesToThis } from "../../hints/code";
import { declaredFields } from "../../hints/declared-fields";
import * as names from "../../hints/names";
import { isSolutionName } from "../../hints/names";
import { mayBeMissing } from "../../hints/types";
import { callersOf, isHalfTyped, isPrivate } from "../../hints/visibility";
import { FunctionObject, HeapObject } from "../../machine";
import { BUDGET } from "../../runs/budget";
import { keysOf } from "../../runs/entries";
import { type Operation, operationOf } from "../../runs/operation";
import type { World } from "../../runs/world";
import { memberCode } from "../../source/lexicon";
import { descendants, enclosingLoop, type Fn, isFn, lastName, nameOf, parametersOf } from "../../source/syntax";
import { methodsOf } from "../containers/members";

export type FreeFunction = Operation & {
  readonly exported: boolean;
  /** It is a method of a class that could not be run as a container. */
  readonly isOnItsOwn?: boolean;
};

/** Every function that code at the end of the file can call, less the operations of containers. */
export function freeFunctionsIn(world: World, taken: ReadonlySet<ts.Node>): FreeFunction[] {
  const operations = world.functions.flatMap(({ name, code, value, holder, exported }) => {
    const { node } = value;
    if (!node) return [];
    if (ts.isClassLike(node) || (names.isConstructorName(name) && usesThis(node))) {
      const isNodeClass = world.outline.nodeTypes.some(({ declaration }) => declaration === node);
      const methods = isNodeClass
        ? walkingMethods(world, value)
        : ts.isClassLike(node)
          ? statelessMethods(world, value, code)
          : [];
      return methods.map((operation) => ({ ...operation, exported: true, isOnItsOwn: !taken.has(node) }));
    }
    if (!isFn(node)) return [];
    return {
      ...operationOf(nameOf(node) ?? name, { kind: "function", fn: value, self: holder, code }, node),
      exported,
    };
  });
  return operations.filter(
    ({ name, declaration }) =>
      !taken.has(declaration) &&
      !isPrivate(name, declaration) &&
      !isHalfTyped(declaration) &&
      !isUnfinished(declaration),
  );
}

/** The methods of a node class that go on from their node to others, as functions whose list or tree is `this`. */
function walkingMethods({ outline }: World, maker: FunctionObject): Operation[] {
  const prototype = maker.own("prototype");
  // Where a link's type leaves no room for null, the chain ends in an object of another class.
  const canEnd =
    !maker.node ||
    declaredFields(maker.node).every(
      (field) => !outline.links.has(lastName(field.name) ?? "") || mayBeMissing(field, outline),
    );
  return (prototype instanceof HeapObject ? methodsOf(prototype, "node-method") : []).filter(
    ({ declaration, name, intent, parameters }) => {
      const loops = descendants(declaration, ts.isPropertyAccessExpression).some(
        (access) => outline.links.has(access.name.text) && (enclosingLoop(access) || lastName(access.parent) === name),
      );
      return (
        loops &&
        intent.verb !== undefined &&
        intent.fit === "exact" &&
        parameters.every(({ role }) => role !== "node") &&
        canEnd
      );
    },
  );
}

/** The methods of a class like LeetCode's `Solution`, which only groups functions. */
function statelessMethods(world: World, maker: FunctionObject, code: string): Operation[] {
  const made = world.machine.construct(maker, [], BUDGET.call);
  const self = made.kind === "returned" ? made.value : undefined;
  if (!(self instanceof HeapObject) || !self.proto) return [];
  // Beside its state, a class may have methods that work only on the nodes that they are handed.
  const isFree = (fn: ts.Node): boolean =>
    isSolutionName(code) ||
    [...world.outline.callees.reachedFrom(fn)].every(
      (each) => !keysOf(self).some((field) => mentionsField(each, field)) && !writesToThis(each),
    );
  const { proto } = self;
  return keysOf(proto).flatMap((name) => {
    const fn = proto.own(name);
    if (!(fn instanceof FunctionObject) || !fn.node || !isFn(fn.node) || name === "constructor" || !isFree(fn.node))
      return [];
    return operationOf(name, { kind: "function", fn, self, code: `new ${code}()${memberCode(name)}` }, fn.node);
  });
}

/** An unexported function that a function over a structure, or a method, hands nodes to. */
export function isHelper(
  { exported, declaration, name, access, promises, intent, isOnItsOwn }: FreeFunction,
  world: World,
): boolean {
  if (promises.internal && !exported) return true;
  if (exported && !(access.kind === "function" && access.code.startsWith("new "))) return false;
  const isDriver = (caller: ts.Node): boolean => {
    const outermost = (ts.findAncestor(caller, (at) => isFn(at) && !ts.findAncestor(at.parent, isFn)) ?? caller) as Fn;
    const isFree = !ts.isMethodDeclaration(outermost) && !usesThis(outermost);
    return (
      isFree &&
      outermost.parameters.every(
        (parameter) => world.outline.uses(parameter).links.size === 0 && world.outline.uses(parameter).fields.size <= 1,
      )
    );
  };
  const callers = callersOf(declaration, name);
  const [first] = parametersOf(declaration);
  // A builder or a demo does not stand between users and a function that is ready for an empty structure.
  const isReady = !!first && world.outline.uses(first).tested;
  if (isOnItsOwn && isReady && recurs(declaration) && intent.verb !== undefined && intent.fit === "exact") return false;
  return callers.some((caller) => !isDriver(caller) || (!isReady && parametersOf(caller).length > 0));
}
