/** What part an expression plays in the code around it. */
import { ts } from "ts-morph";
import type { Edit } from "../report";
import { replace } from "../source/edits";
import { pathText, unwrap } from "../source/syntax";

const K = ts.SyntaxKind;

/** Whether only the truth of an expression is used. */
export function isTested(node: ts.Node): boolean {
  const { parent } = node;
  if (!parent) return false;
  if (ts.isPrefixUnaryExpression(parent)) return parent.operator === K.ExclamationToken;
  if (ts.isParenthesizedExpression(parent) || isLogical(parent)) return isTested(parent);
  return conditionIn(parent) === node;
}

export function isLogical(node: ts.Node): node is ts.BinaryExpression {
  const kind = ts.isBinaryExpression(node) && node.operatorToken.kind;
  return kind === K.AmpersandAmpersandToken || kind === K.BarBarToken;
}

export function conditionIn(node: ts.Node): ts.Expression | undefined {
  if (ts.isIfStatement(node) || ts.isWhileStatement(node) || ts.isDoStatement(node)) return node.expression;
  return ts.isForStatement(node) || ts.isConditionalExpression(node) ? node.condition : undefined;
}

/** An expression as an operand of `&&`, in parentheses if it binds more loosely. */
export function conjunct(node: ts.Node): string {
  const kind = ts.isBinaryExpression(node) && node.operatorToken.kind;
  const isLoose = kind === K.BarBarToken || kind === K.QuestionQuestionToken || kind === K.EqualsToken;
  return node === unwrap(node) && (isLoose || ts.isConditionalExpression(node))
    ? `(${node.getText()})`
    : node.getText();
}

/** The operator of a binary expression, as written. Other nodes have none. */
export const operatorOf = (node: ts.Node): string => (ts.isBinaryExpression(node) ? node.operatorToken.getText() : "");

/** `a !== b`, by which a search passes over what it does not look for. */
export const isInequality = (node: ts.Node): node is ts.BinaryExpression => /^!==?$/.test(operatorOf(node));

/** Turns an inequality round. */
export const asEquality = ({ operatorToken }: ts.BinaryExpression): Edit =>
  replace(operatorToken, operatorToken.getText().replace("!", "="));

/** `cur` for `cur.next`. A lone name stays as it is. */
export const holderIn = (path: string): string => path.replace(/\.[^.]+$/, "");

/** For a call of a method with one of the `names`, the path of the object. */
export const calledOn = (node: ts.Node, names: RegExp): string | undefined =>
  ts.isCallExpression(node) && ts.isPropertyAccessExpression(node.expression) && names.test(node.expression.name.text)
    ? pathText(node.expression.expression)
    : undefined;
