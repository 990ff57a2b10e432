import { ts } from "ts-morph";
import * as names from "../../hints/names";
import type { Outline } from "../../hints/outline";
import type { Parameter } from "../../hints/roles";
import { isComparison } from "../../hints/uses";
import { HeapObject } from "../../machine";
import { onceFor } from "../../notes";
import type { NodeForm } from "../../runs/layout";
import type { Operation } from "../../runs/operation";
import type { World } from "../../runs/world";
import { docOf } from "../../source/docs";
import {
  descendants,
  type Fn,
  isAssignment,
  isLoop,
  isNullish,
  lastName,
  nameOf,
  pathText,
  unwrap,
} from "../../source/syntax";

/** `while (cur !== NIL)`: the lists of such code end in an object of its own, which a made list lacks. */
export function endsAtSentinel({ uses }: Parameter, { scope }: World): boolean {
  return [...uses.endsAt, ...uses.comparedWith].some(
    (other) => ts.isIdentifier(other) && scope.own(other.text) instanceof HeapObject && names.isNilName(other.text),
  );
}

/** Nodes start out linked to themselves, and no link is ever empty: they hang in rings around a header, which a made list lacks. */
export function hangsOnHeaders({ links }: NodeForm, { file }: World): boolean {
  return links.some((link) => selfLinks(file).has(link)) && !links.some((link) => wordsBesideNull(file).has(link));
}

/** The `next` of `node.next = node`. */
const selfLinks = onceFor((file: ts.SourceFile): ReadonlySet<string> => {
  const valueOf = (node: ts.Node): ts.Node => (isAssignment(node) ? valueOf(node.right) : node);
  const linksIn = ({ left, right }: ts.BinaryExpression): string[] =>
    ts.isPropertyAccessExpression(left) && pathText(left) === `${pathText(valueOf(right))}.${left.name.text}`
      ? [left.name.text]
      : [];
  return new Set(descendants(file, isAssignment).flatMap(linksIn));
});

const wordsBesideNull = onceFor((file: ts.SourceFile): ReadonlySet<string> => {
  const users = new Set(descendants(file, ts.isExpression).flatMap((node) => (isNullish(node) ? node.parent : [])));
  return new Set([...users].flatMap((user) => user.getText().split(/\W+/)));
});

/** A walk that stops at its start, in this function or, going by its names, in the file. */
export function walksARing(
  { declaration, name, promises }: Operation,
  list: Parameter | undefined,
  { outline }: World,
): boolean {
  if (names.takesARing(name)) return true;
  if (promises.cyclic && /\b(of|in|from|into) (a|the) (circular|ring)/i.test(docOf(declaration))) return true;
  return !!list && ringWalkers(outline).some((fn) => fn === declaration || !names.mentionsACycle(nameOf(fn) ?? ""));
}

const ringWalkers = onceFor((outline: Outline): Fn[] => {
  const stopsAtStart = (fn: Fn, start: string | undefined): boolean => {
    const moved = descendants(fn, isAssignment).map(({ left }) => pathText(left));
    const loops = descendants(fn, isLoop);
    return (
      !moved.includes(start) &&
      loops.some((loop) => {
        const condition = ts.isForStatement(loop) ? loop.condition : (loop as ts.WhileStatement).expression;
        const test = condition && unwrap(condition);
        return (
          !!test &&
          isComparison(test) &&
          [test.left, test.right].some((side) => pathText(side) === start) &&
          ![test.left, test.right].some(isNullish)
        );
      })
    );
  };
  return outline.callees.functions.filter(
    (fn) =>
      fn.parameters[0] &&
      outline.uses(fn.parameters[0]).links.size > 0 &&
      stopsAtStart(fn, lastName(fn.parameters[0].name)),
  );
});
