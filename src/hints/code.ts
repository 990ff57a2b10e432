/** What the text of a function suggests that it does. */

import { ts } from "ts-morph";
import { onceFor } from "../notes";
import {
  descendants,
  type Fn,
  isAssignment,
  isFn,
  isLoop,
  isNullish,
  lastName,
  nameOf,
  pathText,
  returnsOf,
  unwrap,
  wrapped,
} from "../source/syntax";
import { isNodeName, isSentinelName, patternOf } from "./names";
import { Outline } from "./outline";
import { isComparison } from "./uses";

export function writesField(fn: ts.Node, field: string): boolean {
  return descendants(fn, isAssignment).some(
    ({ left }) => ts.isPropertyAccessExpression(unwrap(left)) && lastName(left) === field,
  );
}

export const comparesByOrder = (fn: ts.Node): boolean => /(?<!=)>|<|compar|cmp/.test(fn.getText());

/** Its body is empty, or only says that it is still to be written. */
export function isUnfinished(fn: ts.Node): boolean {
  if (!isFn(fn) || !ts.isBlock(fn.body)) return false;
  const [first, second] = fn.body.statements;
  return !first || (!second && ts.isThrowStatement(first));
}

/** Whether a function tests a link for its end, or the link is declared with room for one. */
export function admitsEnd(fn: ts.Node, link: string): boolean {
  const file = fn.getSourceFile();
  const isTested = (access: ts.Node): boolean => {
    const { parent } = wrapped(access);
    return isComparison(parent)
      ? isNullish(parent.left) || isNullish(parent.right)
      : ts.isIfStatement(parent) || isLoop(parent) || ts.isPrefixUnaryExpression(parent);
  };
  const isAsserted = ({ parent }: ts.Node): boolean =>
    ts.isNonNullExpression(parent) || ts.isAssertionExpression(parent);
  const reads = descendants(fn, ts.isPropertyAccessExpression).filter(({ name }) => name.text === link);
  const declared = descendants(file, (node) => ts.isPropertySignature(node) || ts.isPropertyDeclaration(node)).filter(
    ({ name }) => lastName(name) === link,
  );
  const isOptional = declared.some(
    ({ type, questionToken }) => questionToken || /null|undefined/.test(type?.getText() ?? ""),
  );
  return reads.some(isTested) || (isOptional && !reads.some(isAsserted));
}

export const recurs = onceFor((fn: ts.Node): boolean =>
  descendants(fn, ts.isCallExpression).some(({ expression }) => lastName(expression) === nameOf(fn)),
);

export const wantsPreparedNodes = (
  name: string,
  first: { readonly name: string; readonly type: string } | undefined,
): boolean => isSentinelName(first?.name ?? "") || /heap/i.test(`${first?.name} ${first?.type} ${name}`);

export const mentionsNaN = (fn: ts.Node): boolean => /\bNaN\b/.test(fn.getFullText());

/** Whether a field is named anywhere but where it gets its first value. */
export function isUsedAfterSetUp(file: ts.SourceFile, field: string): boolean {
  const mentions = descendants(file, ts.isMemberName).filter(({ text }) => text === field);
  return mentions.length > 1;
}

export function isLowered(outline: Outline, counter: string): boolean {
  const word = patternOf(counter);
  return outline.mentions(new RegExp(String.raw`${word}(--| -=)|--(this\.)?${word}`));
}

export const mentionsField = (fn: ts.Node, field: string): boolean =>
  descendants(fn, ts.isMemberName).some(({ text }) => text === field);

export const usesThis = (node: ts.Node): boolean => node.getText().includes("this.");

export const writesToThis = (node: ts.Node): boolean => /\bthis\.[\w$]+ ?=[^=]/.test(node.getText());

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
  return callees.functions.some((fn) => fn.parameters.length === 0 && resultsOf(fn).map(unwrap).some(isBlank));
}

export const changesVariable = (fn: ts.Node, name: string): boolean =>
  descendants(fn, isAssignment).some(({ left }) => left.getText().split(/[.[]/)[0] === name) ||
  [".push(", ".set(", "++"].some((change) => fn.getText().includes(name + change));
