import { ts } from "ts-morph";
import type { Fix } from "../../report";
import { replace } from "../../source/edits";
import {
  descendants,
  enclosingLoop,
  enclosingStatement,
  holds,
  isAssignment,
  isLoop,
  isNullish,
  pathText,
  quote,
  unwrap,
  wrapped,
} from "../../source/syntax";
import { type Context, fix } from "../context";
import { codeOf } from "../placing";
import { conditionIn, conjunct, isLogical, isTested } from "../style";
import { type Missing, missingIn } from "./guards";

/** Stronger conditions: test a node before it is used. */

export function* strengthenLoop(context: Context): Generator<Fix> {
  const missing = missingIn(context);
  if (!missing) return;
  const { style, links } = context;
  const around = enclosingLoop(missing.node);
  const condition = around && conditionIn(around);
  const stop = (path: string): string => `Stop the loop when \`${path}\` is ${missing.none}`;
  if (condition && holds(condition, missing.node)) {
    for (const edit of testedFirst(context, missing)) yield fix(stop(missing.path), edit);
  }
  // The loop that made the missing value may be an earlier one, and may know it by another name.
  const { problem } = context.fault;
  const source = problem.kind === "crash" ? problem.origin.site : missing.node;
  const earlier = context.all(isLoop).filter((loop) => holds(loop, source));
  const paths = new Set([missing.path, pathText(source) ?? missing.path]);
  for (const loop of new Set([...(around ? [around] : []), ...earlier])) {
    const test = conditionIn(loop);
    for (const path of test ? paths : []) {
      if (!test || !/^[\w$#.]+$/.test(path)) continue;
      const present = style.present(path, missing.none);
      const isDeeper = links.some((link) => path.endsWith(`.${link}`));
      const options = [`${conjunct(test)} && ${present}`, `${present} && ${conjunct(test)}`];
      if (test.kind === ts.SyntaxKind.TrueKeyword) yield fix(stop(path), replace(test, present));
      else for (const option of isDeeper ? options : options.toReversed()) yield fix(stop(path), replace(test, option));
      if (isLogical(test) && test.operatorToken.kind === ts.SyntaxKind.BarBarToken)
        yield fix("Go on only while both conditions hold", replace(test.operatorToken, "&&"));
    }
  }
}

/** The same for the condition of an `if`, or for any other verdict. */
export function* strengthenTest(context: Context): Generator<Fix> {
  const missing = missingIn(context);
  if (!missing) return;
  const { style } = context;
  const title = `Check that \`${missing.path}\` is not ${missing.none} first`;
  for (const edit of testedFirst(context, missing)) yield fix(title, edit);
  const branch = context.all(ts.isIfStatement).findLast(({ thenStatement }) => holds(thenStatement, missing.node));
  if (!branch) return;
  const present = style.present(missing.path, missing.none);
  const options = [`${present} && ${conjunct(branch.expression)}`, `${conjunct(branch.expression)} && ${present}`];
  for (const option of options) yield fix(title, replace(branch.expression, option));
}

function* testedFirst({ style }: Context, { node, path, none }: Missing): Generator<Fix["edits"][number]> {
  const isVerdict = (at: ts.Node): boolean =>
    isTested(at) ||
    isLogical(at.parent) ||
    (ts.isBinaryExpression(at) && /^[=!]==?$|^[<>]=?$/.test(at.operatorToken.getText()));
  let operand = ts.findAncestor(node, (at) => (ts.isExpression(at) ? isVerdict(at) : "quit"));
  if (!operand) return;
  while (ts.isPrefixUnaryExpression(wrapped(operand).parent)) operand = wrapped(operand).parent;
  const isInAnd =
    isLogical(operand.parent) && operand.parent.operatorToken.kind === ts.SyntaxKind.AmpersandAmpersandToken;
  const isInOr = isLogical(operand.parent) && !isInAnd;
  const both = `${style.present(path, none)} && ${conjunct(operand)}`;
  const either = `${style.missing(path, none)} || ${operand.getText()}`;
  const options = [isInOr ? `(${both})` : both, isInAnd ? `(${either})` : either];
  // A test that asks whether something is missing is also true when what holds it is.
  const asksForNothing = /^!|[^!]==+ (null|undefined)$/.test(operand.getText());
  for (const option of asksForNothing ? options.toReversed() : options) yield replace(operand, option);
}

/** Does a step only when there is a node to do it to. */
export function* skipStep(context: Context): Generator<Fix> {
  const { style, place } = context;
  const missing = missingIn(context);
  const statement = missing && enclosingStatement(missing.node);
  if (!missing || !statement) return;
  const present = style.present(missing.path, missing.none);
  const title = `Use \`${missing.path}\` only when it is not ${missing.none}`;
  const use = wrapped(missing.node).parent;
  const isWritten = isAssignment(use.parent) && use.parent.left === use;
  if (ts.isExpressionStatement(statement))
    yield fix(title, place.instead(statement, style.if(present, [codeOf(statement)])));
  if (isWritten || !ts.isPropertyAccessExpression(use) || ts.isCallExpression(use.parent)) return;
  const isBare = ts.isVariableDeclaration(use.parent) || ts.isReturnStatement(use.parent) || isAssignment(use.parent);
  for (const fallback of context.isNode(use) ? [style.none] : ["0", style.none]) {
    const choice = `${present} ? ${use.getText()} : ${fallback}`;
    yield fix(title, replace(use, isBare ? choice : `(${choice})`));
  }
}

/** `while (cur.next)` leaves the last node out, and `cur = head.next` the first. */
export function* visitEveryNode(context: Context): Generator<Fix> {
  const { link, style, place } = context;
  const steps = (within: ts.Node): ts.PropertyAccessExpression[] =>
    descendants(within, ts.isPropertyAccessExpression).filter(({ name }) => name.text === link);
  const shortened = (step: ts.PropertyAccessExpression): string => unwrap(step.expression).getText();
  for (const loop of context.suspects(isLoop)) {
    const test = conditionIn(loop);
    if (!test) continue;
    // `cur && cur.next` needs only its first half.
    if (isLogical(test) && steps(test.right).length > 0)
      yield fix(`Keep looping as long as ${quote(test.left)}`, replace(test, test.left.getText()));
    for (const step of steps(test))
      yield fix(`Test ${quote(step.expression)} itself, not its successor`, replace(wrapped(step), shortened(step)));
    // A walk that stops at the head or the tail leaves it out.
    if (ts.isBinaryExpression(test) && [context.head, context.tail].includes(pathText(test.right) ?? ""))
      yield fix(`Go on past ${quote(test.right)}`, replace(test, style.present(test.left.getText())));
    const isRingWalk = ts.isWhileStatement(loop) && ts.isBinaryExpression(test) && !isNullish(test.right);
    if (isRingWalk && context.fault.run.subject.form?.ring && ts.isBlock(loop.statement)) {
      const condition = codeOf(
        test,
        steps(test)
          .slice(0, 1)
          .map((step) => replace(wrapped(step), shortened(step))),
      );
      const body = codeOf(loop.statement);
      yield fix(
        "Test after each node, so that the whole ring is visited",
        place.instead(loop, style.statement(`do ${body} while (${condition})`)),
      );
    }
  }
  for (const { name, initializer } of context.suspects(ts.isVariableDeclaration)) {
    const [step] = initializer ? steps(initializer) : [];
    if (initializer && step === unwrap(initializer))
      yield fix(`Start ${quote(name)} at ${quote(step.expression)}`, replace(initializer, shortened(step)));
  }
}
