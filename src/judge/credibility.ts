import { ts } from "ts-morph";
import type { Exploration } from "../explore/exploration";
import { declaredFields } from "../hints/declared-fields";
import { isHeadName, isLinkName, isSentinelName } from "../hints/names";
import { HeapObject } from "../machine";
import { onceFor } from "../notes";
import { extraKind } from "../runs/nodes";
import { type Call, newItemOf, type Subject } from "../runs/scenario";
import type { Trace } from "../runs/trace";
import { lastName, unwrap } from "../source/syntax";
import { MARKERS } from "../subjects/containers/probe";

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
