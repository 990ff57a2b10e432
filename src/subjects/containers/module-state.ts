import { ts } from "ts-morph";
import { changesVariable, hasResult } from "../../hints/code";
import { intentOf } from "../../hints/intent";
import { isSetterName, isStructureName } from "../../hints/names";
import { isStructural } from "../../hints/structural";
import { referencesIn } from "../../hints/uses";
import { isHalfTyped, isPrivate } from "../../hints/visibility";
import { FunctionObject } from "../../machine";
import { keysOf } from "../../runs/entries";
import { operationOf } from "../../runs/operation";
import type { World } from "../../runs/world";
import { descendants, isFn, lastName, parametersOf } from "../../source/syntax";
import type { Candidate } from "./candidate";

/** Top-level variables with the functions that work on them. */
export function moduleCandidate(world: World): Candidate | undefined {
  const variables = keysOf(world.scope).filter((name) => !(world.scope.own(name) instanceof FunctionObject));
  const functions = world.functions.filter(
    ({ holder, value }) =>
      value.node &&
      isFn(value.node) &&
      (!holder || holder === world.entries.find(({ name }) => name === "exports")?.value),
  );
  const shares = (fn: ts.Node, name: string): boolean =>
    referencesIn(fn).has(name) && !descendants(fn, isBinding).some((binding) => lastName(binding.name) === name);
  const changes = (fn: ts.Node, name: string): boolean => shares(fn, name) && changesVariable(fn, name);
  const linksANode = (fn: ts.Node | undefined): boolean =>
    !!fn && parametersOf(fn).length > 0 && isStructural(fn, world.outline);
  const adders = functions.filter(
    ({ name, value }) =>
      (intentOf(name).verb === "add" && !isSetterName(name)) || (!intentOf(name).verb && linksANode(value.node)),
  );
  const state = variables.filter(
    (name) =>
      name !== "exports" && name !== "module" && adders.some(({ value }) => value.node && changes(value.node, name)),
  );
  if (state.length === 0) return undefined;
  // What takes a node out, and forgets the ends, belongs to the list all the same.
  const givesHandles = adders.some(({ value }) => value.node && hasResult(value.node));
  const unlinksANode = (fn: ts.Node): boolean => {
    const [only, other] = parametersOf(fn);
    return (
      givesHandles &&
      !!only &&
      !other &&
      !isStructureName(lastName(only.name) ?? "") &&
      world.outline.uses(only).links.size > 0 &&
      linksANode(fn)
    );
  };
  const sharing = functions.filter(
    ({ value: { node } }) =>
      node &&
      ([...world.outline.callees.reachedFrom(node)].some((fn) => state.some((name) => shares(fn, name))) ||
        unlinksANode(node)),
  );
  const exportsSome = sharing.some(({ exported }) => exported);
  const operations = sharing.flatMap(({ name, code, value, exported }) => {
    if (!value.node || (exportsSome && !exported) || isPrivate(name, value.node) || isHalfTyped(value.node)) return [];
    return operationOf(name, { kind: "function", fn: value, self: undefined, code }, value.node);
  });
  const [first] = operations;
  if (!first) return undefined;
  const maker = operationOf("", { kind: "existing", value: world.scope, code: "" }, world.file);
  return { name: state.join(", "), declaration: first.declaration, world, maker, operations };
}

const isBinding = (node: ts.Node): node is ts.VariableDeclaration | ts.ParameterDeclaration =>
  ts.isVariableDeclaration(node) || ts.isParameter(node);
