/** What the code suggests about how its chains begin and end. */

import { ts } from "ts-morph";
import { onceFor } from "../notes";
import { docOf } from "../source/docs";
import { type End, endsAdmittedBy, endSpelledBy } from "../source/ends";
import {
  descendants,
  type Fn,
  isAssignment,
  isLoop,
  isNullish,
  lastName,
  parametersOf,
  pathText,
  returnsOf,
  unwrap,
} from "../source/syntax";
import { declaredFields } from "./declared-fields";
import { isNodeName, patternOf } from "./names";
import { Outline } from "./outline";
import { isComparison } from "./uses";

export const freezesNodes = (outline: Outline): boolean => outline.mentions(/readonly next|Object\.freeze/);

/** `while (cur.next !== this.head)`. */
export const loopsUntil = (fn: ts.Node, head: string): boolean =>
  new RegExp(String.raw`while ?\([^)]*[^.\w]\w+(\.\w+)?!? ?!==? ?(this\.)?${patternOf(head)}\)`).test(fn.getText());

/** `undefined` ends a chain where the code tests for it alone, or where the types leave no room for null. */
export function chainEndOf(
  type: string,
  code: readonly ts.Node[],
  declaration: ts.Node | undefined,
  links: readonly string[],
): End {
  const link = declaration && declaredFields(declaration).find(({ name }) => name.getText() === links[0]);
  const admitted = endsAdmittedBy(`${type} ${link?.type?.getText() ?? ""}`, !!link?.questionToken);
  if (admitted.length > 0) return admitted[0];
  const comparisons = code.flatMap((fn) => descendants(fn, isComparison));
  return endSpelledBy(comparisons.flatMap(({ left, right }) => [left, right].filter(isNullish)));
}

/** The `next` of `node.next = node`. */
export const selfLinks = onceFor((file: ts.SourceFile): ReadonlySet<string> => {
  const valueOf = (node: ts.Node): ts.Node => (isAssignment(node) ? valueOf(node.right) : node);
  const linksIn = ({ left, right }: ts.BinaryExpression): string[] =>
    ts.isPropertyAccessExpression(left) && pathText(left) === `${pathText(valueOf(right))}.${left.name.text}`
      ? [left.name.text]
      : [];
  return new Set(descendants(file, isAssignment).flatMap(linksIn));
});

export const wordsBesideNull = onceFor((file: ts.SourceFile): ReadonlySet<string> => {
  const users = new Set(descendants(file, ts.isExpression).flatMap((node) => (isNullish(node) ? node.parent : [])));
  return new Set([...users].flatMap((user) => user.getText().split(/\W+/)));
});

export const ringWalkers = onceFor((outline: Outline): Fn[] => {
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
  return outline.callees.functions.filter((fn) => {
    const [first] = parametersOf(fn);
    return first && outline.uses(first).links.size > 0 && stopsAtStart(fn, lastName(first.name));
  });
});

export const isDocumentedOnARing = (declaration: ts.Node): boolean =>
  /\b(of|in|from|into) (a|the) (circular|ring)/i.test(docOf(declaration));

/** A function of the file makes a list as one node that holds nothing, so that the others get a header in front of the items. */
export function makesHeaders({ callees }: Outline, link: string): boolean {
  const isBlank = (made: ts.Node): boolean =>
    ts.isObjectLiteralExpression(made)
      ? made.properties.some(({ name }) => name && lastName(name) === link) &&
        made.properties.every((each) => ts.isPropertyAssignment(each) && pathText(each.initializer) === undefined)
      : ts.isNewExpression(made) &&
        isNodeName(lastName(made.expression) ?? "") &&
        (made.arguments ?? []).every((each) => isNullish(each) || ts.isLiteralExpression(each));
  const resultsOf = (fn: Fn): ts.Node[] =>
    ts.isBlock(fn.body) ? returnsOf(fn).flatMap(({ expression }) => expression ?? []) : [fn.body];
  return callees.functions.some((fn) => parametersOf(fn).length === 0 && resultsOf(fn).map(unwrap).some(isBlank));
}

/** What an empty field holds, going by what the file compares it with. */
export function endKeptIn(field: string, file: ts.SourceFile): End {
  const tests = descendants(file, isComparison).filter(({ left }) => lastName(left) === field);
  return endSpelledBy(tests.map(({ right }) => right).filter(isNullish));
}
