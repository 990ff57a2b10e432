/** What the text of a function suggests that it does. */

import { ts } from "ts-morph";
import { onceFor } from "../notes";
import {
  descendants,
  enclosingFunction,
  enclosingLoop,
  holds,
  isAssigned,
  isAssignment,
  isFn,
  isLoop,
  isNullish,
  lastName,
  nameOf,
  parametersOf,
  pathText,
  returnsOf,
  unwrap,
  wrapped,
} from "../source/syntax";
import { declarationsOfField } from "./declared-fields";
import type { Intent } from "./intent";
import { isSentinelName, isSizeName, patternOf } from "./names";
import { Outline, outlineOf } from "./outline";
import { usesOfName } from "./spelling";
import { isComparison, referencesIn } from "./uses";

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
  const declared = declarationsOfField(file, link);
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
  const mentions = usesOfName(file, field);
  return mentions.length > 1;
}

export function isLowered(outline: Outline, counter: string): boolean {
  const word = patternOf(counter);
  return outline.mentions(new RegExp(String.raw`${word}(--| -=)|--(this\.)?${word}`));
}

/** Whether code reads or sets a field, of any object. */
export const mentionsField = (code: ts.Node, field: string): boolean =>
  descendants(
    code,
    (node) => ts.isPropertyAccessExpression(node) || ts.isBindingElement(node) || ts.isObjectLiteralElement(node),
  ).some((node) => lastName((ts.isBindingElement(node) && node.propertyName) || node.name || node) === field);

export const usesThis = (node: ts.Node): boolean => node.getText().includes("this.");

export const writesToThis = (node: ts.Node): boolean => /\bthis\.[\w$]+ ?=[^=]/.test(node.getText());

export const changesVariable = (fn: ts.Node, name: string): boolean =>
  descendants(fn, isAssignment).some(({ left }) => left.getText().split(/[.[]/)[0] === name) ||
  [".push(", ".set(", "++"].some((change) => fn.getText().includes(name + change));

export const mayPickAnExtreme = (fn: ts.Node): boolean => /Math\.m(ax|in)|[^=]>|</.test(fn.getText());

export const returnsNaN = (fn: ts.Node): boolean => /return NaN\b|[?:] NaN\b/.test(fn.getText());

/** An expression that is neither a count, a position nor a sum. */
export function mayBeAnItem(expression: ts.Node): boolean {
  const name = lastName(expression) ?? "";
  return !isSizeName(name) && !/^(i|index|top|position)$/.test(name) && !/[-+*%<>]|==/.test(expression.getText());
}

export const scalesANumber = (expression: ts.Node): boolean => /[/*]|>>|<</.test(expression.getText());

export const checksTypes = (fn: ts.Node): boolean => /typeof|isInteger|isFinite|isNaN/.test(fn.getText());

export function mayPrint(declaration: ts.Node): boolean {
  const outline = outlineOf(declaration.getSourceFile());
  return (
    outline.mentions(/console\./) &&
    [...outline.callees.reachedFrom(declaration)].some((fn) => fn.getText().includes("console."))
  );
}

export const passesArgumentsOn = (fn: ts.Node): boolean => /\.apply\(this, ?arguments\)/.test(fn.getText());

export function returnsSomeField(fn: ts.Node): boolean {
  const isRead = (value: ts.Node | undefined): boolean =>
    !!value && (ts.isPropertyAccessExpression(unwrap(value)) || ts.isElementAccessExpression(unwrap(value)));
  const saved = descendants(fn, ts.isVariableDeclaration).filter(({ initializer }) => isRead(initializer));
  const isSaved = (value: ts.Node | undefined): boolean =>
    !!value && ts.isIdentifier(value) && saved.some(({ name }) => lastName(name) === value.text);
  return isFn(fn) && returnsOf(fn).some(({ expression }) => isRead(expression) || isSaved(expression));
}

export const setsToTrue = (fn: ts.Node, field: string): boolean =>
  descendants(fn, isAssignment).some(
    ({ left, right }) =>
      ts.isPropertyAccessExpression(left) && left.name.text === field && right.kind === ts.SyntaxKind.TrueKeyword,
  );

/** Whether the function that declares a variable compares it with null or undefined somewhere. */
export function isTestedForNothing(variable: ts.Node): boolean {
  const name = ts.isVariableDeclaration(variable) ? lastName(variable.name) : undefined;
  return descendants(enclosingFunction(variable) ?? variable, isComparison).some(
    ({ left, right }) => name !== undefined && pathText(left) === name && isNullish(right),
  );
}

/** It gives a parameter a new value that nothing reads, as if that could change its caller's variable. */
export function setsInVain(parameter: ts.ParameterDeclaration): boolean {
  const references = referencesIn(parameter.parent).get(lastName(parameter.name) ?? "") ?? [];
  const isLast = (write: ts.Node): boolean => {
    const statement = write.parent;
    if (!ts.isExpressionStatement(statement) || enclosingLoop(write) || enclosingFunction(write) !== parameter.parent)
      return false;
    const block = ts.isBlock(statement.parent) ? statement.parent : statement;
    const leaves = ts.isBlock(block) && block.statements.some(ts.isReturnStatement);
    const isOtherBranch = (use: ts.Node): boolean =>
      ts.isIfStatement(block.parent) && !holds(block, use) && holds(block.parent, use);
    return references.every((use) => use.pos < write.end || (leaves && !holds(block, use)) || isOtherBranch(use));
  };
  return references.some((use) => isAssigned(use) && isLast(use.parent));
}

/** A field that goes up by one counts something, whatever it starts from. */
export const isRaised = (outline: Outline, counter: string): boolean =>
  outline.mentions(new RegExp(String.raw`this\.${patternOf(counter)}(\+\+| \+= 1\b)`));

export const readsFromThis = (fn: ts.Node, field: string): boolean =>
  descendants(fn, ts.isPropertyAccessExpression).some((access) => pathText(access) === `this.${field}`);

const ANSWERED_BY_ONE_VALUE: readonly Intent["verb"][] = [
  "size",
  "empty",
  "peek",
  "min",
  "max",
  "height",
  "sum",
  "middle",
];

/** `size() { console.log(this.length); }` */
export function printsItsAnswer(fn: ts.Node, { verb }: Intent): boolean {
  if (!isFn(fn) || !ts.isBlock(fn.body)) return false;
  const isSearch = parametersOf(fn).length > 0;
  if (
    isSearch
      ? verb !== "find" && verb !== "index" && verb !== "get"
      : verb !== "remove" && !ANSWERED_BY_ONE_VALUE.includes(verb)
  )
    return false;
  const calls = descendants(fn, ts.isCallExpression);
  const isPrint = (call: ts.Node | undefined): boolean =>
    !!call && ts.isCallExpression(call) && pathText(call.expression) === "console.log";
  const isPlain = (call: ts.CallExpression): boolean =>
    isPrint(call)
      ? isSearch || !enclosingLoop(call)
      : !mayPrint(outlineOf(fn.getSourceFile()).callees.of(call) ?? call);
  return (
    calls.some(isPrint) &&
    calls.every(isPlain) &&
    returnsOf(fn).every(({ expression }) => !expression || isPrint(expression))
  );
}

export const hasResult = (fn: ts.Node): boolean =>
  isFn(fn) && (!ts.isBlock(fn.body) || returnsOf(fn).some(({ expression }) => expression));

/** `node.listener(event)`, in a function or in what it calls. */
export const callsItems = (fn: ts.Node, key: string): boolean => calledNamesIn(fn).has(key);

const calledNamesIn = onceFor((root: ts.Node): ReadonlySet<string | undefined> => {
  const code = [...outlineOf(root.getSourceFile()).callees.reachedFrom(root)];
  const callees = code
    .flatMap((fn) => descendants(fn, ts.isCallExpression))
    .map(({ expression }) => unwrap(expression));
  return new Set(
    callees
      .filter(ts.isPropertyAccessExpression)
      .map((callee) => lastName(["call", "apply"].includes(callee.name.text) ? callee.expression : callee)),
  );
});

export const mayThrow = (fn: ts.Node): boolean =>
  [...outlineOf(fn.getSourceFile()).callees.reachedFrom(fn)].some(
    (each) => descendants(each, ts.isThrowStatement).length > 0,
  );
