/** Values that are mistaken for something else: a 0 for the least there is, or for nothing. */
import { ts } from "ts-morph";
import { replace } from "../../source/edits";
import {
  descendants,
  enclosingFunction,
  isAssignment,
  lastName,
  pathText,
  quote,
  unwrap,
  walk,
  wrapped,
} from "../../source/syntax";
import { type Candidate, guess, idiom, longShot } from "../candidate";
import type { Context } from "../context";
import { countsOf } from "../counters";
import { calledOn, isLogical, isTested, operatorOf } from "../expressions";
import { leadingGuards } from "../statements";

export function* reseed(context: Context): Generator<Candidate> {
  const fix = idiom("The start value can no longer win against the real values.");
  const { fault, head, style } = context;
  const { run, at } = fault;
  const infinity = run.call.operation.intent.verb === "max" ? "-Infinity" : "Infinity";
  const zeros = [at, context.scope]
    .flatMap((scope) => descendants(scope, ts.isNumericLiteral))
    .filter(({ text }) => text === "0");
  const isGuarded = leadingGuards(context.body).length > 0;
  for (const zero of new Set(zeros)) {
    yield fix(`Start from \`${infinity}\``, replace(zero, infinity));
    const key = run.subject.form?.key;
    if (head && key)
      yield fix(
        "Start from the first value",
        replace(zero, isGuarded ? `${head}.${key}` : `${style.present(head)} ? ${head}.${key} : 0`),
      );
  }
}

export function* testForNothing(context: Context): Generator<Candidate> {
  const tested = wrapped(context.fault.at);
  yield* keepInFallback(tested);
  yield* testSomethingElse(context, tested);
}

/** `value || fallback`, and `node && node.value || fallback`. */
function* keepInFallback(tested: ts.Node): Generator<Candidate> {
  const fix = idiom("A stored 0, empty string or `false` is a value, and now only a missing one gets the fallback.");
  const { parent } = tested;
  if (!isLogical(parent) || isTested(parent)) return;
  if (parent.left === tested && operatorOf(parent) === "||") {
    const title = "Use `??`, which keeps 0 and the empty string";
    if (isLogical(tested)) yield fix(title, replace(parent, `(${tested.getText()}) ?? ${parent.right.getText()}`));
    yield fix(title, replace(parent.operatorToken, "??"));
  }
  const outer = wrapped(parent).parent;
  if (parent.right === tested && ts.isBinaryExpression(outer)) {
    const choice = `${parent.left.getText()} ? ${tested.getText()} : ${outer.right.getText()}`;
    yield fix("Test for the node, not for its value", replace(outer, choice));
  }
}

/** In place of the truth of a value: whether its node is there, whether it is nothing, or whether any is stored. */
function* testSomethingElse(context: Context, tested: ts.Node): Generator<Candidate> {
  const fix = idiom("A stored 0, empty string or `false` no longer counts as missing.");
  const { style } = context;
  const { parent } = tested;
  const value = unwrap(tested);
  const isNegated = ts.isPrefixUnaryExpression(parent) && parent.operator === ts.SyntaxKind.ExclamationToken;
  const whole = isNegated ? parent : tested;
  if (ts.isPropertyAccessExpression(value) && context.isNode(value.expression)) {
    const node = pathText(value.expression) ?? value.expression.getText();
    const title = `Test for the node \`${node}\`, not for its value`;
    const outer = whole.parent;
    if (isLogical(outer) && outer.right === whole) yield fix(title, replace(outer, outer.left.getText()));
    yield fix(title, replace(whole, isNegated ? style.missing(node) : style.present(node)));
  }
  const code = ts.isBinaryExpression(value) ? `(${value.getText()})` : value.getText();
  const comparisons = [
    ["===", "undefined"],
    ["===", "null"],
    ["==", "null"],
  ];
  // Whatever the test turned away before, but for 0 and "", it must still turn away.
  const isFromArray = /\.(pop|shift)\(|\[/.test(context.declarationOf(code)?.initializer?.getText() ?? code);
  for (const [equals = "", nothing] of isFromArray ? comparisons : comparisons.toReversed()) {
    const test = `${code} ${isNegated ? equals : equals.replace("=", "!")} ${nothing}`;
    yield fix(`Compare ${quote(value)} with \`${nothing}\``, replace(whole, test));
  }
  for (const { path } of countsOf(context).slice(0, 1))
    yield fix(`Test \`${path}\`, not the value`, replace(whole, isNegated ? style.same(path, 0) : `${path} > 0`));
}

/** `this.start = index`: a position was worked out and used, and the field that it came from stayed behind. */
export function* storePosition(context: Context): Generator<Candidate> {
  const fix = longShot("The new position was used, and never kept for the calls that follow.");
  const { style, place, body, fault } = context;
  if (fault.run.subject.kind !== "slots") return;
  const last = body.findLast((statement) => !ts.isReturnStatement(statement));
  for (const { name, initializer } of context.all(ts.isVariableDeclaration)) {
    const fields = initializer ? descendants(initializer, ts.isPropertyAccessExpression) : [];
    for (const field of fields.flatMap((each) => pathText(each) ?? []))
      if (last && ts.isIdentifier(name))
        yield fix(`Set \`${field}\` to \`${name.text}\``, place.after(last, style.assign(field, name.text)));
  }
}

/** Sets a field back to what it is in a new container. */
export function* resetField(context: Context): Generator<Candidate> {
  const fix = guess("The field still held a value from before, which later calls went by.");
  const { style, place, body } = context;
  const initial = initialStateOf(context);
  // The write that should have reset the field may have run in an earlier call.
  const changes = context.writes.filter(({ target }) => initial.has(target) || target.startsWith("this."));
  for (const [path, value] of initial) {
    const title = `Reset \`${path}\` to \`${value}\``;
    const code = style.assign(path, value);
    for (const { statement, target } of changes) if (target !== path) yield fix(title, place.after(statement, code));
    // What a query gathers outside itself must start afresh with each call.
    if (body[0] && (!path.includes(".") || (value === "[]" && context.scope.getText().includes(path))))
      yield fix(title, context.assignable(path), place.before(body[0], code));
  }
}

const CONSTANT = /^(-?\d+|-?Infinity|null|undefined|\[\]|\{\})$/;

/** The first constant that each field of the container, or each variable of its closure or a function's file, is given. */
function initialStateOf({ fault, file }: Context): Map<string, string> {
  const { declaration } = fault.run.subject;
  const state = new Map<string, string>();
  const note = (path: string | undefined, value: ts.Node | undefined): void => {
    if (path && value && !state.has(path) && CONSTANT.test(value.getText())) state.set(path, value.getText());
  };
  walk(declaration.getSourceFile() === file ? declaration : file, (node) => {
    if (ts.isPropertyDeclaration(node)) note(`this.${node.name.getText()}`, node.initializer);
    else if (isAssignment(node) && pathText(node.left)?.startsWith("this.")) note(pathText(node.left), node.right);
    else if (ts.isVariableDeclaration(node) && enclosingFunction(node) === declaration)
      note(node.name.getText(), node.initializer);
  });
  const outer = fault.run.subject.kind === "function" ? file.statements.filter(ts.isVariableStatement) : [];
  for (const { name, initializer } of outer.flatMap(({ declarationList }) => declarationList.declarations))
    note(name.getText(), initializer);
  return state;
}

/** Two nodes with equal values are still two nodes. Code that looks for a node it has seen must not go by the value. */
export function* compareNodes(context: Context): Generator<Candidate> {
  const fix = idiom("Two nodes can hold equal values and still be two nodes.");
  const key = context.fault.run.subject.form?.key;
  const reads = context.all(ts.isPropertyAccessExpression).filter(({ name }) => name.text === key);
  const isForIdentity = ({ parent }: ts.Node): boolean =>
    ts.isBinaryExpression(parent)
      ? /^[=!]==?$/.test(operatorOf(parent)) && [parent.left, parent.right].every((side) => lastName(side) === key)
      : calledOn(parent, /^(has|add|includes|indexOf|push)$/) !== undefined;
  if (reads.length < 2 || !reads.every(isForIdentity)) return;
  yield fix(
    "Compare the nodes themselves, not their values",
    reads.map((read) => replace(read, read.expression.getText())),
  );
}
