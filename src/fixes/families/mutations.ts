/** Slips of the pen: one operator, one name, or a 1 too many. */
import { ts } from "ts-morph";
import { isComparison } from "../../hints/uses";
import { replace } from "../../source/edits";
import {
  descendants,
  enclosingLoop,
  enclosingStatement,
  isAssigned,
  isAssignment,
  isFn,
  isName,
  isNullish,
  isWrapper,
  lastName,
  pathText,
  quote,
  unwrap,
  withoutSemicolon,
  wrapped,
} from "../../source/syntax";
import { type Candidate, guess } from "../candidate";
import type { Context } from "../context";
import { exitsOf, finalReturn } from "../exits";
import { calledOn, isLogical, isTested, operatorOf } from "../expressions";
import { gapBefore } from "../gaps";
import { imageOf } from "../mirror";
import { codeOf } from "../placing";
import { completes, siblingsOf, statementsIn } from "../statements";
import { indentationOf } from "../style";

const OTHER_OPERATORS: Readonly<Record<string, readonly string[]>> = {
  "<": ["<=", ">"],
  "<=": ["<", ">="],
  ">": [">=", "<"],
  ">=": [">", "<="],
  "===": [">=", "<=", "!=="],
  "==": [">=", "<=", "!="],
  "!==": ["==="],
  "!=": ["=="],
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
function changingIn(whole: ts.Node, part: ts.Node, code: string): Candidate {
  const shown = whole.getWidth() > LONGEST_SHOWN ? part : whole;
  const result = withoutSemicolon(codeOf(shown, [replace(part, code)]).replace(/\s+/g, " "));
  return guess(reasonFor(part, code))(`Change ${quote(shown)} to \`${result}\``, replace(part, code));
}

/** A slip has no moral, so its reason says only which kind of thing was wrong. */
function reasonFor(part: ts.Node, code: string): string {
  const isInCondition = ts.findAncestor(part, (at) => (ts.isStatement(at) ? "quit" : isTested(at)));
  if (isInCondition) return "The old condition sent this case the wrong way.";
  return ts.isExpression(part)
    ? `In the failing call ${quote(part)} is not the value that is needed here, and \`${code}\` is.`
    : "The old operator gave the wrong value in the failing call.";
}

const changing = (node: ts.Node, code: string): Candidate => changingIn(node, node, code);

/** The expressions that ran, nearest to the underline first. */
const expressionsOf = (context: Context): ts.Expression[] =>
  context.executed(ts.isExpression).filter((node) => !isWrapper(node) && !isName(node));

export function* changeOperator(context: Context): Generator<Candidate> {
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

function* otherBinary(context: Context, node: ts.BinaryExpression): Generator<Candidate> {
  const operator = operatorOf(node);
  // A comparator may give any number, not only -1 and 1.
  const sign = operator.startsWith("==") ? { "-1": "<", "1": ">" }[node.right.getText()] : undefined;
  if (sign && /compar|cmp|order/i.test(context.scope.getText()))
    yield changing(node, `${node.left.getText()} ${sign} 0`);
  const isAboutNodes = [node.left, node.right].some((side) => isNullish(side) || context.isNode(side));
  for (const other of (OTHER_OPERATORS[operator] ?? []).filter((each) => !isAboutNodes || !/[<>]/.test(each)))
    yield changingIn(node, node.operatorToken, other);
}

function* otherUnary(node: ts.PrefixUnaryExpression | ts.PostfixUnaryExpression): Generator<Candidate> {
  const [operator, operand] = [ts.tokenToString(node.operator), node.operand.getText()];
  if (operator === "-" && operand === "1") yield changing(node, "0");
  if (operator !== "++" && operator !== "--") return;
  const opposite = operator === "++" ? "--" : "++";
  const isPrefix = ts.isPrefixUnaryExpression(node);
  if (!ts.isExpressionStatement(node.parent)) yield changing(node, isPrefix ? operand + operator : operator + operand);
  yield changing(node, isPrefix ? opposite + operand : operand + opposite);
}

export function* shiftByOne(context: Context): Generator<Candidate> {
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

export function* repeatStep(context: Context): Generator<Candidate> {
  const fix = guess("One step is not always enough, and a loop takes as many as are needed.");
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
export function* changeDirection(context: Context): Generator<Candidate> {
  for (const { expression: callee } of expressionsOf(context).filter(ts.isCallExpression)) {
    const image = ts.isIdentifier(callee) ? imageOf(context, callee.text) : undefined;
    if (image) yield changingIn(callee.parent, callee, image);
  }
  for (const node of expressionsOf(context).filter(ts.isPropertyAccessExpression)) {
    const name = node.name.text;
    for (const other of new Set([
      ...OPPOSITE_METHODS.filter((pair) => pair.includes(name)).flat(),
      imageOf(context, name),
    ]))
      if (other && other !== name) yield changing(node, codeOf(node, [replace(node.name, other)]));
  }
}

/** Another node than the one that is named: its neighbour, or one of the others at hand. */
export function* changeNode(context: Context): Generator<Candidate> {
  const key = context.fault.run.subject.form?.key;
  for (const node of expressionsOf(context)) {
    const { parent } = node;
    const isOwnNode =
      node.kind === ts.SyntaxKind.ThisKeyword &&
      ts.isPropertyAccessExpression(parent) &&
      [key, ...context.links].includes(parent.name.text);
    if (isOwnNode) for (const other of context.nodesAt(node)) yield changingIn(parent, node, other);
    else if (isNullish(node) || (context.isNode(node) && pathText(node) !== undefined))
      yield* otherNodes(context, node);
    else if (ts.isCallExpression(node) && context.allLinks.includes(fieldSetTo(node) ?? ""))
      for (const other of othersAtHand(context, node)) yield changing(node, other);
  }
}

function* otherNodes(context: Context, node: ts.Node): Generator<Candidate> {
  const path = pathText(node) ?? node.getText();
  const { parent } = wrapped(node);
  const isTelling =
    ts.isBinaryExpression(parent) || ts.isReturnStatement(parent) || ts.isPropertyAccessExpression(parent);
  for (const other of new Set([
    ...othersAtHand(context, node).filter((each) => /^(?!null|undefined)[\w$]+$/.test(each)),
    ...neighboursOf(context, node),
    ...othersAtHand(context, node),
  ]))
    if (other !== path && other !== assignedTo(node)) yield changingIn(isTelling ? parent : node, node, other);
}

/** The same path with one link less, or one more. */
function neighboursOf({ allLinks, back, fault }: Context, node: ts.Node): string[] {
  if (isNullish(node) || isAssigned(wrapped(node))) return [];
  const last = lastName(node) ?? "";
  const isLink = allLinks.includes(last);
  const goesBack = (key: string): boolean => isLink && key !== last && (key === back || last === back);
  const shorter = isLink && ts.isPropertyAccessExpression(node) ? [unwrap(node.expression).getText()] : [];
  // A node where its value is meant.
  const { parent } = wrapped(node);
  const key = fault.run.subject.form?.key;
  const value =
    key &&
    (isComparison(parent) ||
      ts.isTemplateSpan(parent) ||
      /^\+=?$/.test(operatorOf(parent)) ||
      calledOn(parent, /^(push|log)$/) ||
      assignedTo(node)?.endsWith(`.${key}`))
      ? [`${pathText(node)}.${key}`]
      : [];
  return [...shorter, ...value, ...allLinks.filter((key) => !goesBack(key)).map((key) => `${pathText(node)}.${key}`)];
}

/** Any node can stand in for a value. Where a variable is followed or set, only another variable can. */
function othersAtHand(context: Context, node: ts.Node): string[] {
  const { allLinks, head, tail, style } = context;
  const variables = context.nodesAt(enclosingStatement(node) ?? node);
  if (!isValue(node)) return ts.isIdentifier(node) && !isNullish(node) && !isTested(node) ? variables : [];
  const ends = context.fault.run.subject.layout ? [head, tail].flatMap((end) => end ?? []) : [];
  const onward = [...ends, ...variables].flatMap((each) => allLinks.map((key) => `${each}.${key}`));
  const setsVariable = assignedTo(node)?.includes(".") === false;
  const eitherChild =
    context.links.length === 2
      ? variables.map((each) => context.links.map((key) => `${each}.${key}`).join(" || "))
      : [];
  return [...variables, ...ends, ...onward, ...eitherChild, ...(setsVariable ? [] : [style.none])];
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

/** The field that a value goes into, by an assignment or in an object literal. */
function fieldSetTo(value: ts.Node): string | undefined {
  const { parent } = wrapped(value);
  return ts.isPropertyAssignment(parent) ? lastName(parent.name) : assignedTo(value)?.split(".").at(-1);
}

function assignedTo(value: ts.Node): string | undefined {
  const { parent } = wrapped(value);
  return isAssignment(parent) ? pathText(parent.left) : undefined;
}

/** Another variable or parameter that holds no node: a bound that is not handed on, a key that has moved. */
export function* changeVariable(context: Context): Generator<Candidate> {
  const key = context.fault.run.subject.form?.key;
  for (const node of expressionsOf(context)) {
    const { parent } = wrapped(node);
    const isArgument = ts.isCallOrNewExpression(parent) && parent.expression !== wrapped(node);
    const variables = context.variablesAt(node);
    const isVariable = ts.isIdentifier(node) && variables.includes(node.text) && !ts.isPropertyAccessExpression(parent);
    if ((!isArgument && !isVariable) || ts.isCallExpression(node) || context.isNode(node) || isFn(node)) continue;
    const statement = enclosingStatement(node);
    const gap = statement && gapBefore(context, statement);
    const kindOf = (path: string): string => typeof gap?.moments[0]?.values.get(path);
    const nodes = context.nodesAt(node);
    const alike = variables.filter(
      (name) => !nodes.includes(name) && (!isVariable || kindOf(name) === kindOf(node.getText())),
    );
    const keys = key && !isAssigned(node) ? nodes.map((each) => `${each}.${key}`) : [];
    const partner = ts.isBinaryExpression(parent) ? [parent.left.getText(), parent.right.getText()] : [];
    for (const other of [...alike, ...keys].filter((each) => !partner.includes(each)))
      if (other !== node.getText()) yield changingIn(parent, node, other);
  }
  for (const call of expressionsOf(context).filter(ts.isCallOrNewExpression)) {
    const [one, other] = call.arguments?.slice(-2) ?? [];
    const fix = guess("The function takes these two arguments the other way round.");
    if (one && other)
      yield fix(`Swap ${quote(one)} and ${quote(other)}`, replace(one, other.getText()), replace(other, one.getText()));
  }
}

/** A condition that asks too much, or two that should not exclude each other. */
export function* loosenCondition(context: Context): Generator<Candidate> {
  const fix = guess("The old condition kept out a case that belongs in this branch.");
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

export function* removeStep(context: Context): Generator<Candidate> {
  const fix = guess("This statement spoilt a result that is right without it.");
  // A query may need a step for inputs that are never explored, such as a list with a cycle.
  if (context.fault.problem.kind === "answer") return;
  // Without a statement that sets a link, code does less, and less code has fewer faults.
  const relinks = context.writes.filter(({ target }) => target.includes(".")).map(({ statement }) => statement);
  for (const statement of context.executed(ts.isStatement)) {
    if (relinks.includes(statement) && enclosingLoop(statement)) continue;
    const isStep =
      (ts.isExpressionStatement(statement) && descendants(statement, ts.isCallExpression).length === 0) ||
      ts.isBreakOrContinueStatement(statement) ||
      (ts.isReturnStatement(statement) && !statement.expression);
    if (isStep && ts.isBlock(statement.parent) && statement.parent.statements.length > 1)
      yield fix(`Remove ${quote(statement)}`, context.place.remove(statement));
  }
}

/** A case that gets special treatment and needs none. */
export function* removeTest(context: Context): Generator<Candidate> {
  const fix = guess("This test picks out a case that is right without it.");
  if (context.fault.problem.kind !== "answer") return;
  for (const branch of context.executed(ts.isIfStatement)) {
    const steps = statementsIn(branch.thenStatement);
    if (!branch.elseStatement && siblingsOf(branch) && steps.length === 1 && steps.every((step) => context.ran(step)))
      yield fix(`Remove the test ${quote(branch.expression)}`, context.place.remove(branch));
  }
}

/** Leaving the round, the loop and the function are three things. */
export function* changeJump(context: Context): Generator<Candidate> {
  const fix = guess("The old jump went on to code that is not meant for this case.");
  for (const jump of context.executed(ts.isBreakOrContinueStatement)) {
    const other = context.style.statement(ts.isBreakStatement(jump) ? "continue" : "break");
    const exits = [finalReturn(context.body) ?? [], exitsOf(context, "absent").map(({ code }) => code)].flat();
    for (const code of new Set([other, ...exits.filter((exit) => exit.startsWith("return"))]))
      yield fix(`Change ${quote(jump)} to \`${withoutSemicolon(code)}\``, context.place.instead(jump, code));
  }
}

/** One match is taken to settle the question, where only one mismatch can. */
export function* turnVerdictRound(context: Context): Generator<Candidate> {
  const fix = guess("One pair that differs settles the answer, and one pair that agrees does not.");
  const verdicts = context
    .all(ts.isReturnStatement)
    .flatMap(({ expression }) => (expression && /^(true|false)$/.test(expression.getText()) ? expression : []));
  for (const { expression: test, pos } of context.suspects(ts.isIfStatement).filter(enclosingLoop)) {
    const later = verdicts.filter((verdict) => verdict.pos > pos);
    if (!ts.isBinaryExpression(test) || !/^===?$/.test(operatorOf(test)) || later.length < 2) continue;
    const flips = later.map((verdict) => replace(verdict, String(verdict.getText() === "false")));
    const differs = replace(test.operatorToken, operatorOf(test).replace("=", "!"));
    yield fix("Stop at the first mismatch, not at the first match", differs, flips);
  }
}
