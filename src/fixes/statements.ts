/** Where a statement stands, and where control goes from it. */
import { ts } from "ts-morph";
import { isAssignment } from "../source/syntax";

/** The list in which a statement stands, unless it is the lone body of another. */
export function siblingsOf({ parent }: ts.Node): readonly ts.Statement[] | undefined {
  return ts.isBlock(parent) || ts.isSourceFile(parent) || ts.isCaseClause(parent) || ts.isDefaultClause(parent)
    ? parent.statements
    : undefined;
}

export const statementsIn = (body: ts.Statement): readonly ts.Statement[] =>
  ts.isBlock(body) ? body.statements : [body];

export const isJump = (node: ts.Node): boolean =>
  ts.isReturnStatement(node) || ts.isThrowStatement(node) || ts.isBreakOrContinueStatement(node);

/** Whether control can run off the end of a statement. */
export function completes(statement: ts.Statement | undefined): boolean {
  if (!statement) return true;
  if (ts.isBlock(statement)) return completes(statement.statements.at(-1));
  if (ts.isIfStatement(statement)) return completes(statement.thenStatement) || completes(statement.elseStatement);
  return !isJump(statement);
}

export function branchesOf({ thenStatement, elseStatement }: ts.IfStatement): ts.Statement[] {
  if (!elseStatement) return [thenStatement];
  return [thenStatement, ...(ts.isIfStatement(elseStatement) ? branchesOf(elseStatement) : [elseStatement])];
}

/** The `if` statements at the start of a function that leave it. */
export function leadingGuards(body: readonly ts.Statement[]): ts.IfStatement[] {
  const end = body.findIndex((each) => !ts.isIfStatement(each) || each.elseStatement || completes(each.thenStatement));
  return body.slice(0, end < 0 ? undefined : end).filter(ts.isIfStatement);
}

/** The statement that has this one as a branch or a body, with or without braces. */
export const ownerOf = (statement: ts.Statement): ts.Node =>
  (ts.isBlock(statement.parent) ? statement.parent : statement).parent;

export function isElseIf(node: ts.Node): boolean {
  return ts.isIfStatement(node) && ts.isIfStatement(node.parent) && node.parent.elseStatement === node;
}

/** For an `else if`, the first `if` of its chain. For any other node, itself. */
export function chainOf<Node extends ts.Node>(node: Node): Node | ts.IfStatement {
  return isElseIf(node) ? chainOf(node.parent as ts.IfStatement) : node;
}

/** The assignment that is all there is to a statement. */
export function assignmentIn(statement: ts.Statement): ts.BinaryExpression | undefined {
  return ts.isExpressionStatement(statement) && isAssignment(statement.expression) ? statement.expression : undefined;
}
