/** Slips of the pen: one operator, one name, or a 1 too many. */
import { ts } from "ts-morph";
import { isComparison } from "../../hints/uses";
import type { Fix } from "../../report";
import { replace } from "../../source/edits";
import {
  enclosingLoop,
  enclosingStatement,
  isAssigned,
  isAssignment,
  isFn,
  isName,
  isNullish,
  isWrapper,
  lastName,
  parametersOf,
  pathText,
  quote,
  unwrap,
  withoutSemicolon,
  wrapped,
} from "../../source/syntax";
import { type Context, fix } from "../context";
import { isLogical, isTested, operatorOf } from "../expressions";
import { codeOf } from "../placing";
import { completes, siblingsOf } from "../statements";
import { indentationOf } from "../style";
import { otherSide } from "./trees";

const OTHER_OPERATORS: Readonly<Record<string, readonly string[]>> = {
  "<": ["<=", ">"],
  "<=": ["<", ">="],
  ">": [">=", "<"],
  ">=": [">", "<="],
  "===": [">=", "<="],
  "==": [">=", "<="],
  "&&": ["||"],
  "||": ["&&"],
  "+": ["-"],
  "-": ["+"],
  "+=": ["-="],
  "-=": ["+="],
};

const OPPOSITE_METHODS = [
  ["pop", "shift"],
  ["push", "unshift"],
  ["min", "max"],
];

/** A title has room for about this much code, twice. */
const LONGEST_SHOWN = 45;

/** Replaces `part`. The title shows it within `whole`, if that is short. */
function changingIn(whole: ts.Node, part: ts.Node, code: string): Fix {
  const shown = whole.getWidth() > LONGEST_SHOWN ? part : whole;
  const result = withoutSemicolon(codeOf(shown, [replace(part, code)]).replace(/\s+/g, " "));
  return fix(`Change ${quote(shown)} to \`${result}\``, replace(part, code));
}

const changing = (node: ts.Node, code: string): Fix => changingIn(node, node, code);

/** The expressions that ran, nearest to the underline first. */
const expressionsOf = (context: Context): ts.Expression[] =>
  context.executed(ts.isExpression).filter((node) => !isWrapper(node) && !isName(node));

export function* changeOperator(context: Context): Generator<Fix> {
  for (const node of expressionsOf(context)) {
    if (ts.isBinaryExpression(node)) yield* otherBinary(context, node);
    else if (ts.isPostfixUnaryExpression(node) || ts.isPrefixUnaryExpression(node)) yield* otherUnary(node);
    else if (node.kind === ts.SyntaxKind.TrueKeyword || node.kind === ts.SyntaxKind.FalseKeyword) {
      // A function that can no longer say yes, or no, is never caught in a lie.
      const isOnlyOne = context.all(ts.isExpression).filter(({ kind }) => kind === node.kind).length === 1;
      if (!isOnlyOne) yield changing(node, String(node.kind === ts.SyntaxKind.FalseKeyword));
    }
  }
}

function* otherBinary(context: Context, node: ts.BinaryExpression): Generator<Fix> {
  const operator = operatorOf(node);
  // A comparator may give any number, not only -1 and 1.
  const sign = operator.startsWith("==") ? { "-1": "<", "1": ">" }[node.right.getText()] : undefined;
  if (sign && /compar|cmp|order/i.test(context.scope.getText()))
    yield changing(node, `${node.left.getText()} ${sign} 0`);
  const isAboutNodes = [node.left, node.right].some((side) => isNullish(side) || context.isNode(side));
  for (const other of (OTHER_OPERATORS[operator] ?? []).filter((each) => !isAboutNodes || !/[<>]/.test(each)))
    yield changingIn(node, node.operatorToken, other);
}

function* otherUnary(node: ts.PrefixUnaryExpression | ts.PostfixUnaryExpression): Generator<Fix> {
  const [operator, operand] = [ts.tokenToString(node.operator), node.operand.getText()];
  if (operator === "-" && operand === "1") yield changing(node, "0");
  if (operator !== "++" && operator !== "--") return;
  const opposite = operator === "++" ? "--" : "++";
  const isPrefix = ts.isPrefixUnaryExpression(node);
  if (!ts.isExpressionStatement(node.parent)) yield changing(node, isPrefix ? operand + operator : operator + operand);
  yield changing(node, isPrefix ? opposite + operand : operand + opposite);
}

export function* shiftByOne(context: Context): Generator<Fix> {
  for (const node of expressionsOf(context)) {
    const { parent } = wrapped(node);
    if (ts.isBinaryExpression(node) && /^[+-]$/.test(operatorOf(node)) && node.right.getText() === "1") {
      yield changing(node, node.left.getText());
    } else if (ts.isNumericLiteral(node)) {
      const value = Number(node.text);
      const holder = ts.isVariableDeclaration(parent) || ts.isBinaryExpression(parent) ? parent : node;
      for (const other of ts.isPrefixUnaryExpression(parent) ? [] : [value + 1, value - 1])
        yield changingIn(holder, node, String(other));
    } else if (isPosition(context, node)) {
      for (const step of ["- 1", "+ 1"]) yield changingIn(parent, node, `${node.getText()} ${step}`);
    }
  }
}

/** Whether a variable or a field serves as a bound, an index or a length. */
function isPosition(context: Context, node: ts.Expression): boolean {
  const isKey = lastName(node) === context.fault.run.subject.form?.key;
  if (pathText(node) === undefined || context.isNode(node) || isNullish(node) || isKey) return false;
  const whole = wrapped(node);
  const { parent } = whole;
  if (isComparison(parent)) return parent.right === whole;
  if (ts.isElementAccessExpression(parent)) return parent.argumentExpression === whole;
  if (!ts.isCallOrNewExpression(parent) || parent.expression === node) return false;
  return ts.isNewExpression(parent)
    ? parent.expression.getText().endsWith("Array")
    : /index|pos|size|length|^[ink]$/i.test(lastName(node) ?? "");
}

export function* repeatStep(context: Context): Generator<Fix> {
  for (const branch of context.executed(ts.isIfStatement)) {
    if (branch.elseStatement || !completes(branch.thenStatement)) continue;
    const start = branch.getStart();
    yield fix("Repeat this step as long as it applies: `while`, not `if`", {
      start,
      end: start + "if".length,
      text: "while",
    });
  }
}

/** The opposite link, end or method. */
export function* changeDirection(context: Context): Generator<Fix> {
  const { link, back, head, tail, links } = context;
  const pairs = [[link, back], links, [head, tail].map((path) => path?.split(".").at(-1)), ...OPPOSITE_METHODS];
  for (const node of expressionsOf(context).filter(ts.isPropertyAccessExpression)) {
    const name = node.name.text;
    for (const other of new Set([...pairs.filter((pair) => pair.includes(name)).flat(), otherSide(name)]))
      if (other && other !== name) yield changing(node, codeOf(node, [replace(node.name, other)]));
  }
}

/** Another node than the one that is named: its neighbour, or one of the others at hand. */
export function* changeNode(context: Context): Generator<Fix> {
  for (const node of expressionsOf(context)) {
    if (isNullish(node) || (context.isNode(node) && pathText(node) !== undefined)) yield* otherNodes(context, node);
  }
}

function* otherNodes(context: Context, node: ts.Node): Generator<Fix> {
  const path = pathText(node) ?? node.getText();
  const { parent } = wrapped(node);
  const isTelling =
    ts.isBinaryExpression(parent) || ts.isReturnStatement(parent) || ts.isPropertyAccessExpression(parent);
  for (const other of new Set([...neighboursOf(context, node), ...othersAtHand(context, node)]))
    if (other !== path && other !== assignedTo(node)) yield changingIn(isTelling ? parent : node, node, other);
}

/** The same path with one link less, or one more. */
function neighboursOf({ allLinks, back }: Context, node: ts.Node): string[] {
  if (isNullish(node) || isAssigned(wrapped(node))) return [];
  const last = lastName(node) ?? "";
  const isLink = allLinks.includes(last);
  const goesBack = (key: string): boolean => isLink && key !== last && (key === back || last === back);
  const shorter = isLink && ts.isPropertyAccessExpression(node) ? [unwrap(node.expression).getText()] : [];
  return [...shorter, ...allLinks.filter((key) => !goesBack(key)).map((key) => `${pathText(node)}.${key}`)];
}

/** Any node can stand in for a value. Where a variable is followed or set, only another variable can. */
function othersAtHand(context: Context, node: ts.Node): string[] {
  const { allLinks, head, tail, style } = context;
  const variables = context.nodesAt(enclosingStatement(node) ?? node);
  if (!isValue(node)) return ts.isIdentifier(node) && !isNullish(node) && !isTested(node) ? variables : [];
  const ends = context.fault.run.subject.layout ? [head, tail].flatMap((end) => end ?? []) : [];
  const onward = [...ends, ...variables].flatMap((each) => allLinks.map((key) => `${each}.${key}`));
  const setsVariable = assignedTo(node)?.includes(".") === false;
  return [...variables, ...ends, ...onward, ...(setsVariable ? [] : [style.none])];
}

/** Whether an expression is stored, returned or passed on. */
function isValue(node: ts.Node): boolean {
  const { parent } = wrapped(node);
  return (
    (isAssignment(parent) && parent.right === wrapped(node)) ||
    ts.isVariableDeclaration(parent) ||
    ts.isReturnStatement(parent) ||
    ts.isPropertyAssignment(parent) ||
    (ts.isCallOrNewExpression(parent) && parent.expression !== node)
  );
}

function assignedTo(value: ts.Node): string | undefined {
  const { parent } = wrapped(value);
  return isAssignment(parent) ? pathText(parent.left) : undefined;
}

/** A link that is cleared where it should lead on. */
export function* linkInsteadOfClearing(context: Context): Generator<Fix> {
  const cleared = context.writes.find(
    ({ statement, assignment }) => statement === context.statement && isNullish(assignment.right),
  );
  if (cleared && context.ran(cleared.statement)) yield* otherNodes(context, cleared.assignment.right);
}

/** Another value of the function's than the one that is passed: a bound that is not handed on, a key that has moved. */
export function* changeArgument(context: Context): Generator<Fix> {
  const key = context.fault.run.subject.form?.key;
  const parameters = parametersOf(context.fn).map(({ name }) => name.getText());
  for (const call of expressionsOf(context).filter(ts.isCallExpression)) {
    const keys = key ? context.nodesAt(call).map((node) => `${node}.${key}`) : [];
    for (const argument of call.arguments.filter((each) => !context.isNode(each) && !isFn(each))) {
      for (const other of [...parameters.filter((name) => !context.inputs.includes(name)), ...keys])
        if (other !== argument.getText()) yield changingIn(call, argument, other);
    }
  }
}

/** A condition that asks too much, or two that should not exclude each other. */
export function* loosenCondition(context: Context): Generator<Fix> {
  for (const node of expressionsOf(context).filter(isLogical).filter(isTested)) {
    for (const side of [node.left, node.right]) yield changing(node, side.getText());
  }
  for (const branch of context.suspects(ts.isIfStatement)) {
    const { thenStatement, elseStatement } = branch;
    if (!elseStatement || !ts.isIfStatement(elseStatement) || !siblingsOf(branch)) continue;
    const text = context.style.lineEnd + indentationOf(branch);
    yield fix("Test both conditions: `if`, not `else if`", {
      start: thenStatement.end,
      end: elseStatement.getStart(),
      text,
    });
  }
}

export function* removeStep(context: Context): Generator<Fix> {
  // A query may need a step for inputs that are never explored, such as a list with a cycle.
  if (context.fault.problem.kind === "answer") return;
  // Without a statement that sets a link, code does less, and less code has fewer faults.
  const relinks = context.writes.filter(({ target }) => target.includes(".")).map(({ statement }) => statement);
  for (const statement of context.executed(ts.isStatement)) {
    if (relinks.includes(statement) && enclosingLoop(statement)) continue;
    const isStep =
      (ts.isExpressionStatement(statement) && !ts.isCallExpression(statement.expression)) ||
      ts.isBreakOrContinueStatement(statement) ||
      (ts.isReturnStatement(statement) && !statement.expression);
    if (isStep && ts.isBlock(statement.parent) && statement.parent.statements.length > 1)
      yield fix(`Remove ${quote(statement)}`, context.place.remove(statement));
  }
}
