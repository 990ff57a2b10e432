/** Stronger conditions: test a node before it is used. */
import { ts } from "ts-morph";
import { isComparison } from "../../hints/uses";
import type { Edit } from "../../report";
import { replace } from "../../source/edits";
import {
  descendants,
  enclosingLoop,
  enclosingStatement,
  holds,
  isAssigned,
  isAssignment,
  isLoop,
  isNullish,
  pathText,
  quote,
  unwrap,
  wrapped,
} from "../../source/syntax";
import { type Candidate, guess, idiom } from "../candidate";
import type { Context } from "../context";
import { asEquality, conditionIn, conjunct, isInequality, isLogical, isTested, operatorOf } from "../expressions";
import { type Missing, missingIn } from "../missing";
import { codeOf } from "../placing";

export function* strengthenLoop(context: Context): Generator<Candidate> {
  const fix = idiom("The loop now ends when it runs out of nodes, before it uses one that is not there.");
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
  const loops = new Set([...(around ? [around] : []), ...context.all(isLoop).filter((loop) => holds(loop, source))]);
  const paths = [...new Set([missing.path, pathText(source) ?? missing.path])].filter((path) =>
    /^[\w$#.]+$/.test(path),
  );
  for (const test of [...loops].flatMap((loop) => conditionIn(loop) ?? [])) {
    for (const path of paths) {
      const present = style.present(path, missing.none);
      const isDeeper = links.some((link) => path.endsWith(`.${link}`));
      const options = isDeeper ? joined(present, test).toReversed() : joined(present, test);
      for (const option of test.kind === ts.SyntaxKind.TrueKeyword ? [present] : options)
        yield fix(stop(path), replace(test, option));
      if (isLogical(test) && operatorOf(test) === "||")
        yield fix("Go on only while both conditions hold", replace(test.operatorToken, "&&"));
    }
  }
}

/** A further condition before an old one, and after it. */
const joined = (further: string, old: ts.Node): string[] => [
  `${further} && ${conjunct(old)}`,
  `${conjunct(old)} && ${further}`,
];

/** The same for the condition of an `if`, or for any other verdict. */
export function* strengthenTest(context: Context): Generator<Candidate> {
  const fix = idiom("The rest of the condition now runs only when there is a node to ask.");
  const missing = missingIn(context);
  if (!missing) return;
  const { style } = context;
  const title = `Check that \`${missing.path}\` is not ${missing.none} first`;
  for (const edit of testedFirst(context, missing)) yield fix(title, edit);
  const branch = context.all(ts.isIfStatement).findLast(({ thenStatement }) => holds(thenStatement, missing.node));
  if (!branch) return;
  const present = style.present(missing.path, missing.none);
  for (const option of joined(present, branch.expression)) yield fix(title, replace(branch.expression, option));
}

function* testedFirst({ style }: Context, { node, path, none }: Missing): Generator<Edit> {
  const isVerdict = (at: ts.Node): boolean => isTested(at) || isLogical(at.parent) || isComparison(at);
  let operand = ts.findAncestor(node, (at) => (ts.isExpression(at) ? isVerdict(at) : "quit"));
  if (!operand) return;
  while (ts.isPrefixUnaryExpression(wrapped(operand).parent)) operand = wrapped(operand).parent;
  const around = operatorOf(operand.parent);
  const both = `${style.present(path, none)} && ${conjunct(operand)}`;
  const either = `${style.missing(path, none)} || ${operand.getText()}`;
  const options = [around === "||" ? `(${both})` : both, around === "&&" ? `(${either})` : either];
  // A test that asks whether something is missing is also true when what holds it is.
  const asksForNothing = /^!|[^!]==+ (null|undefined)$/.test(operand.getText());
  for (const option of asksForNothing ? options.toReversed() : options) yield replace(operand, option);
}

/** Does a step only when there is a node to do it to. */
export function* skipStep(context: Context): Generator<Candidate> {
  const fix = idiom("When that node is not there, this step has nothing to do.");
  const { style, place } = context;
  const missing = missingIn(context);
  const statement = missing && enclosingStatement(missing.node);
  if (!missing || !statement) return;
  const present = style.present(missing.path, missing.none);
  const title = `Use \`${missing.path}\` only when it is not ${missing.none}`;
  const use = wrapped(missing.node).parent;

  if (ts.isExpressionStatement(statement))
    yield fix(title, place.instead(statement, style.if(present, [codeOf(statement)])));
  if (isAssigned(use) || !ts.isPropertyAccessExpression(use) || ts.isCallExpression(use.parent)) return;
  const isBare = ts.isVariableDeclaration(use.parent) || ts.isReturnStatement(use.parent) || isAssignment(use.parent);
  for (const fallback of context.isNode(use) || isBare ? [style.none] : ["0", style.none]) {
    const choice = `${present} ? ${use.getText()} : ${fallback}`;
    yield (fallback === "0" ? guess : idiom)("A node that is not there has nothing to give.")(
      title,
      replace(use, isBare ? choice : `(${choice})`),
    );
  }
}

/** `while (cur.next)` leaves the last node out, and `cur = head.next` the first. */
export function* visitEveryNode(context: Context): Generator<Candidate> {
  const fix = idiom("The walk now comes to every node, the first and the last included.");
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
    // `cur.next && cur.next.next` looks one node too far ahead in both halves.
    const outermost = isLogical(test) ? [test.left, test.right].flatMap((half) => steps(half).slice(0, 1)) : [];
    if (outermost.length === 2)
      yield fix(
        "Look one node less far ahead",
        outermost.map((step) => replace(wrapped(step), shortened(step))),
      );
    for (const step of steps(test))
      yield fix(`Test ${quote(step.expression)} itself, not its successor`, replace(wrapped(step), shortened(step)));
    // A walk that stops at the head or the tail leaves it out.
    if (ts.isBinaryExpression(test) && [context.head, context.tail].includes(pathText(test.right) ?? ""))
      yield fix(`Go on past ${quote(test.right)}`, replace(test, style.present(test.left.getText())));
    const isRingWalk = ts.isWhileStatement(loop) && ts.isBinaryExpression(test) && !isNullish(test.right);
    if (isRingWalk && context.fault.run.subject.form?.ring && ts.isBlock(loop.statement)) {
      const [step] = steps(test);
      const condition = codeOf(test, step ? [replace(wrapped(step), shortened(step))] : []);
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

/** A search stops when it finds, or when it runs out. The test after it must ask one of these two things. */
export function* askWhySearchEnded(context: Context): Generator<Candidate> {
  const fix = guess(
    "The loop stops both when it finds the item and when it runs out, and the test now tells the two apart.",
  );
  const choices = context.all((node) => ts.isIfStatement(node) || ts.isConditionalExpression(node));
  for (const loop of context.executed(isLoop)) {
    const search = conditionIn(loop);
    const choice = choices.find(({ pos }) => pos >= loop.end);
    const test = choice && conditionIn(choice);
    if (!test || !search || !isLogical(search) || !isInequality(search.right)) continue;
    const { left: goesOn, right: passesOver } = search;
    const isFound = codeOf(passesOver, [asEquality(passesOver)]);
    for (const question of [codeOf(goesOn), isFound])
      yield fix(`Ask why the search ended: \`${question}\`, not ${quote(test)}`, replace(test, question));
  }
}

/** A ring has no end for a walk to run into. */
export function* stopAtStart(context: Context): Generator<Candidate> {
  const fix = idiom("The last node leads back to the first, so the walk now stops when it gets there again.");
  const { fault, head, link, style, place } = context;
  if (!fault.run.subject.form?.ring || !head) return;
  for (const { statement, target, assignment } of context.writes) {
    if (enclosingLoop(statement) && pathText(assignment.right) === `${target}.${link}`)
      yield fix(
        `Stop when \`${target}\` is back at \`${head}\``,
        place.after(statement, style.if(style.same(target, head), [style.statement("break")])),
      );
  }
}
