import type { ts } from "ts-morph";
import { chainEndOf } from "../../hints/chains";
import { mentionsField, readsFromThis, usesThis, writesField } from "../../hints/code";
import * as names from "../../hints/names";
import { Outline } from "../../hints/outline";
import type { Parameter } from "../../hints/roles";
import { referencesIn } from "../../hints/uses";
import { isOffered } from "../../hints/visibility";
import { HeapObject } from "../../machine";
import { peek } from "../../runs/layout";
import { type Operation, operationOf } from "../../runs/operation";
import { World } from "../../runs/world";
import { isFn, nameOf } from "../../source/syntax";
import type { Candidate } from "./candidate";

/** The ends that a parameter holds, if the code wants nothing else of it: the `first` and `last` of an `owner`. */
function endsHeldBy({ uses, role }: Parameter, { links }: Outline): string[] | undefined {
  const fields = [...uses.fields];
  const isEnd = (field: string): boolean => !links.has(field) && (names.isHeadName(field) || names.isTailName(field));
  const isOwner =
    (role === "value" || role === "node") &&
    uses.methods.size === 0 &&
    fields.some(isEnd) &&
    fields.every((field) => isEnd(field) || names.isSizeName(field));
  return isOwner ? fields : undefined;
}

const withOwners = (operation: Operation, isOwner: (parameter: Parameter) => boolean): Operation => ({
  ...operation,
  parameters: operation.parameters.map((each) => (isOwner(each) ? { ...each, role: "owner" } : each)),
});

/** Functions that are handed the owner of a list or a tree, or reach it from a node, with a record for that owner. */
export function ownerCandidate(world: World, taken: ReadonlySet<ts.Node>): Candidate | undefined {
  const { outline } = world;
  if (outline.links.size === 0) return undefined;
  const functions = world.functions.flatMap(({ name, code, value, holder }) => {
    const { node } = value;
    const isFree = node && isFn(node) && !taken.has(node) && !usesThis(node) && isOffered(name, node);
    return isFree ? operationOf(nameOf(node) ?? name, { kind: "function", fn: value, self: holder, code }, node) : [];
  });
  const fields = [
    ...new Set(functions.flatMap(({ parameters }) => parameters.flatMap((each) => endsHeldBy(each, outline) ?? []))),
  ];
  const [head, otherHead] = fields.filter(names.isHeadName);
  if (head === undefined || otherHead !== undefined) return undefined;
  const followsLinks = ({ declaration }: Operation): boolean =>
    [...outline.callees.reachedFrom(declaration)].some((fn) =>
      [...outline.links].some((link) => mentionsField(fn, link)),
    );
  const operations = functions
    .map((operation) => withOwners(operation, (each) => !!endsHeldBy(each, outline)))
    .filter((operation) => mentionsField(operation.declaration, head) && followsLinks(operation))
    .filter(
      ({ parameters, declaration }) =>
        parameters.some(({ role }) => role === "owner") || writesField(declaration, head),
    );
  const [first] = operations;
  if (!first) return undefined;
  const end = chainEndOf(
    "",
    operations.map(({ declaration }) => declaration),
    undefined,
    [],
  );
  const blanks = Object.fromEntries(fields.map((field) => [field, names.isSizeName(field) ? 0 : end]));
  const code = `{ ${fields.map((field) => `${field}: ${blanks[field]}`).join(", ")} }`;
  const maker = operationOf("", { kind: "literal", fields: blanks, code }, world.file);
  const name = first.parameters.find(({ role }) => role === "owner")?.name ?? head;
  return { name, declaration: first.declaration, world, maker, operations };
}

/** A method that works on the container that it is handed, and not on its own: `tree.isBalanced(tree)`. */
export function withContainerParameters(method: Operation, container: HeapObject): Operation {
  const isOwner = ({ uses, role }: Parameter): boolean => {
    const members = [...uses.fields, ...uses.methods];
    const head = members.find(names.isHeadName);
    const isOwnHeadUsed = (name: string): boolean =>
      referencesIn(method.declaration).has(name) || readsFromThis(method.declaration, name);
    return (
      role === "value" &&
      head !== undefined &&
      !isOwnHeadUsed(head) &&
      members.every((member) => container.shape.indexOf(member) >= 0 || peek(container, member) !== undefined)
    );
  };
  return method.parameters.some(isOwner) ? withOwners(method, isOwner) : method;
}
