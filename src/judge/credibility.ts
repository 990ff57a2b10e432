import { ts } from "ts-morph";
import type { Exploration } from "../explore/exploration";
import { extraKind } from "../explore/nodes";
import { MARKERS } from "../explore/probe";
import { type Call, newItemOf, type Operation, type Run, type Subject } from "../explore/scenario";
import { HeapObject } from "../machine";
import { onceFor } from "../notes";
import { descendants, lastName, unwrap } from "../source/syntax";
import { declaredFields } from "../structures/declared-fields";
import { isHeadName, isLinkName, isSentinelName, isSizeName } from "../structures/names";
import { isComparison } from "../structures/uses";
import type { Trace } from "./trace";

/** How far the explorer's picture of a subject can be trusted. A false warning costs more than a missed bug. */

/** The chain that was found holds nodes without items, or an unconventional one misses items that were just added. */
export const doubtsLayout = onceFor(({ subject, plans, runs }: Exploration): "junk" | "incomplete" | undefined => {
  const isPlainInsertion = (call: Call): boolean =>
    call.operation === plans[0]?.operation && (newItemOf(call) ?? 0) > 0;
  const added = runs.filter(
    ({ call, calls, answer }) =>
      isPlainInsertion(call) &&
      calls.length <= MARKERS.length &&
      answer.kind !== "failed" &&
      calls.every(isPlainInsertion),
  );
  if (added.some(({ after }) => after.items.some(Number.isNaN))) return "junk";
  const misses = added.some(({ after, capacity }) => capacity === undefined && after.items.length === 0);
  const losesFirst = added.some(
    ({ after, before, calls }) =>
      calls.length === 2 && before.items.length === 1 && after.items.length === 1 && after.items[0] !== before.items[0],
  );
  return (misses || losesFirst) && !isHeadName(subject.layout?.head.name ?? "head") ? "incomplete" : undefined;
});

/** A link whose type leaves no room for an end: the nodes come in kinds, as those of an expression do. */
export function hasKindsOfNode({ kind, form, world: { outline } }: Subject): boolean {
  if (kind !== "function" || !outline.nodeTypes.some(({ declaration }) => isUnionOfRecords(declaration))) return false;
  return outline.nodeTypes
    .flatMap(({ declaration }) => declaredFields(declaration))
    .filter(({ name }) => form?.links.includes(name.getText()))
    .every(
      ({ type, questionToken }) => !questionToken && !/null|undefined/.test(outline.expand(type?.getText() ?? "null")),
    );
}

const isUnionOfRecords = (declaration: ts.Node): boolean =>
  ts.isTypeAliasDeclaration(declaration) &&
  ts.isUnionTypeNode(declaration.type) &&
  declaration.type.types.filter(ts.isTypeLiteralNode).length > 1;

/** Whether a function needs more of its nodes than made ones have: further fields that mean something, a header, a heap's order. */
export function hasMadeUpInput({ kind, form, operations: [operation] }: Subject): boolean {
  if (kind !== "function" || !form || !operation) return false;
  const structure = operation.parameters.find(({ role }) => role === "node");
  const data = [form.key, ...form.extras.filter((extra) => extraKind(extra) === "item")];
  const used = data.filter((field) => structure?.uses.fields.has(field));
  return (
    used.length > 1 ||
    isSentinelName(structure?.name ?? "") ||
    /heap/i.test(`${structure?.name} ${structure?.type} ${operation.name}`)
  );
}

/** Nodes without items are spare ones, so that the chain no longer tells the contents. */
export const showsSpareNodes = ({ subject, after, before, call }: Run): boolean =>
  subject.kind === "linked" &&
  after.items.includes(NaN) &&
  [...before.items, newItemOf(call) ?? NaN].filter((item) => !Number.isNaN(item) && !after.items.includes(item))
    .length <= Number(newItemOf(call) === undefined);

/** The number that an insertion compares the size with: `if (this.size === 3)`. */
export function statedLimit({ declaration }: Operation, { world }: Subject): number | undefined {
  for (const bound of boundsOfSize(declaration)) {
    const value = ts.isNumericLiteral(bound) ? Number(bound.text) : world.scope.own(bound.text);
    if (typeof value === "number" && value > 1) return value;
  }
  return undefined;
}

const boundsOfSize = onceFor((fn: ts.Node) =>
  descendants(fn, isComparison)
    .filter(({ left }) => isSizeName(lastName(left) ?? ""))
    .map(({ right }) => unwrap(right))
    .filter((bound) => ts.isNumericLiteral(bound) || ts.isIdentifier(bound)),
);

/** The code read a field of an item, which the explorer's plain items lack, and went on to compare or compute with it. */
export function hasWrongGuess({ events }: Trace): boolean {
  return events.some((event) => {
    if ((event.kind !== "compare" && event.kind !== "compute") || !ts.isBinaryExpression(event.site)) return false;
    const sides = [
      [event.left, event.site.left, event.right],
      [event.right, event.site.right, event.left],
    ] as const;
    return sides.some(([value, side, other]) => {
      const name = lastName(side);
      const isField = ts.isPropertyAccessExpression(unwrap(side)) && name !== undefined && !isLinkName(name);
      const wasRead = (): boolean => events.some((each) => each.kind === "read" && each.site === unwrap(side));
      return value === undefined && !(other instanceof HeapObject) && isField && !wasRead();
    });
  });
}
