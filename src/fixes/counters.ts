/** The sizes and indexes that a container moves by one, and how it writes that. */
import { ts } from "ts-morph";
import { descendants, holds, isAssignment, pathText } from "../source/syntax";
import type { Context } from "./context";

const K = ts.SyntaxKind;

/** An expression that moves a counter or an index by one. */
export interface Count {
  readonly node: ts.Node;
  readonly operand: ts.Node;
  readonly path: string;
  readonly by: 1 | -1;
}

function countAt(node: ts.Node): Omit<Count, "path"> | undefined {
  if (ts.isPrefixUnaryExpression(node) || ts.isPostfixUnaryExpression(node)) {
    if (node.operator !== K.PlusPlusToken && node.operator !== K.MinusMinusToken) return undefined;
    return { node, operand: node.operand, by: node.operator === K.PlusPlusToken ? 1 : -1 };
  }
  if (!isAssignment(node)) return undefined;
  const sum = `${node.operatorToken.getText()}${node.right.getText()}`
    .replace(node.left.getText(), "")
    .replace(/[\s=]/g, "");
  return sum === "+1" || sum === "-1" ? { node, operand: node.left, by: sum === "+1" ? 1 : -1 } : undefined;
}

/** The counting that the container does, this function's first. Local counters are left out. */
export function countsOf(context: Context): Count[] {
  const { scope, file, fault } = context;
  const scopes = [scope, ...fault.run.subject.operations.map(({ declaration }) => declaration), file];
  const nodes = new Set(
    scopes.filter((each) => each.getSourceFile() === file).flatMap((each) => descendants(each, ts.isExpression)),
  );
  return [...nodes].flatMap((node) => {
    const count = countAt(node);
    if (!count || !pathText(count.operand)) return [];
    const declaration = ts.isIdentifier(count.operand) ? context.declarationOf(count.operand.text) : undefined;
    const isLocal = ts.isIdentifier(count.operand) && (!declaration || holds(scope, declaration));
    return isLocal
      ? []
      : { ...count, path: holds(scope, node) ? (pathText(count.operand) ?? "") : context.borrowed(count.operand) };
  });
}

/** A statement that moves `path` by one, in the form that the container uses. */
export function counting(context: Context, path: string, by: number): string {
  const model = countsOf(context).find((count) => count.path === path)?.node;
  const sign = by > 0 ? "+" : "-";
  if (model && isAssignment(model))
    return context.style.statement(
      model.operatorToken.kind === K.EqualsToken ? `${path} = ${path} ${sign} 1` : `${path} ${sign}= 1`,
    );
  const isPrefix = model && ts.isPrefixUnaryExpression(model) && ts.isExpressionStatement(model.parent);
  return context.style.statement(isPrefix ? sign + sign + path : path + sign + sign);
}

export const ownCountsOf = (context: Context): Count[] =>
  countsOf(context).filter(({ node }) => holds(context.scope, node));

export const pathsOf = (counts: readonly Count[]): string[] => [...new Set(counts.map(({ path }) => path))];

/** The size of the container if that is known, and otherwise whatever may be it. */
export const sizesOf = (context: Context): string[] => (context.size ? [context.size] : pathsOf(countsOf(context)));
