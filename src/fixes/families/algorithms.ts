/** Algorithms over a stack of their own. */
import { ts } from "ts-morph";
import { isComparison } from "../../hints/uses";
import { replace } from "../../source/edits";
import { descendants, enclosingLoop, enclosingStatement, holds, pathText, withoutSemicolon } from "../../source/syntax";
import { type Candidate, idiom } from "../candidate";
import type { Context } from "../context";
import { type Exit, exitsOf, returning, throwing } from "../exits";
import { calledOn, conjunct, isLogical, operatorOf } from "../expressions";
import { emptinessOf, heightsOf } from "../questions";
import { siblingsOf } from "../statements";

const TAKES = /^(pop|shift|peek|top|at)$/;

function stacksOf(context: Context): string[] {
  const calls = [context.suspects(ts.isCallExpression), descendants(context.scope, ts.isCallExpression)].flat();
  const pushed = calls.flatMap((call) => calledOn(call, /^(push|unshift)$/) ?? []);
  const popped = calls.flatMap((call) => calledOn(call, TAKES) ?? []);
  return [...new Set([...popped, ...pushed])].filter((stack) => stack !== "this");
}

export function* guardPop(context: Context): Generator<Candidate> {
  for (const stack of stacksOf(context)) {
    const isTaking = (node: ts.Node): node is ts.Node =>
      calledOn(node, TAKES) === stack || (ts.isElementAccessExpression(node) && pathText(node.expression) === stack);
    const takes = context.suspects(isTaking);
    yield* guardBeforeTakes(context, stack, takes);
    yield* testWithinComparison(context, stack, takes);
  }
}

/** One guard serves all the takes of a block, so it asks for as many items as they remove. */
function* guardBeforeTakes(context: Context, stack: string, takes: readonly ts.Node[]): Generator<Candidate> {
  const fix = idiom("An empty stack has nothing to give, so the code now stops before it uses a missing item.");
  const { style, place } = context;
  const statements = takes.flatMap((take) => enclosingStatement(take) ?? []);
  for (const block of new Set(statements.map((statement) => siblingsOf(statement) ?? [statement]))) {
    const within = takes.filter((take) => block.some((statement) => statement === enclosingStatement(take)));
    const first = block.find((statement) => within.some((take) => holds(statement, take)));
    if (!first || (ts.isIfStatement(first) && !siblingsOf(first))) continue;
    const needed = within.filter((take) => calledOn(take, /^(pop|shift)$/)).length;
    const shortages = needed > 1 ? heightsOf(context, stack).map((height) => `${height} < ${needed}`) : [];
    const [lack, complaint] = needed > 1 ? ["has too few items", "Too few operands"] : ["is empty", "Unbalanced input"];
    const skipping = enclosingLoop(first) ? [{ code: style.statement("continue"), phrase: "Skip this step" }] : [];
    for (const exit of [...refusalsOf(context), throwing(style.throw(complaint)), ...skipping]) {
      for (const test of [...shortages, ...emptinessOf(context, stack)])
        yield fix(`${exit.phrase} when \`${stack}\` ${lack}`, place.before(first, style.if(test, [exit.code])));
    }
  }
}

/** The returns by which the function says no to its input. */
function refusalsOf(context: Context): Exit[] {
  const text = context.scope.getText();
  const own = exitsOf(context, "absent").filter(
    ({ code }) => /^return (false|-1|null)\b/.test(code) && text.includes(withoutSemicolon(code)),
  );
  const isVerdict = typeof context.fault.run.answer.value === "boolean" || /return .*(true|false|[=!]==)/.test(text);
  return isVerdict ? [...own, returning(context, "false")] : own;
}

function* testWithinComparison(context: Context, stack: string, takes: readonly ts.Node[]): Generator<Candidate> {
  const fix = idiom("The top item is now looked at only when there is one.");
  const title = `Check that \`${stack}\` is not empty first`;
  for (const test of takes.flatMap((take) => ts.findAncestor(take, isComparison) ?? [])) {
    for (const height of heightsOf(context, stack)) {
      yield fix(title, replace(test, `${height} > 0 && ${test.getText()}`));
      yield fix(title, replace(test, `(${context.style.same(height, 0)} || ${test.getText()})`));
    }
  }
}

export function* requireEmptyStack(context: Context): Generator<Candidate> {
  const fix = idiom("Whatever is still on the stack at the end was opened and never closed.");
  const { style, place } = context;
  const exits = [...context.all(ts.isReturnStatement), ...context.all(ts.isThrowStatement)];
  for (const exit of context.suspects(ts.isReturnStatement)) {
    const { expression: verdict } = exit;
    if (!verdict || enclosingLoop(exit)) continue;
    const lead = verdict.kind === ts.SyntaxKind.TrueKeyword ? "" : `${conjunct(verdict)} && `;
    for (const stack of stacksOf(context)) {
      const title = `Require \`${stack}\` to be empty at the end`;
      for (const test of emptinessOf(context, stack)) yield fix(title, replace(verdict, lead + test));
      for (const refusal of exits.filter((each) => each !== exit)) {
        for (const height of heightsOf(context, stack))
          yield fix(title, place.before(exit, style.if(`${height} > 0`, [refusal.getText()])));
      }
    }
  }
}

/** `stack.length > 0 && mismatch` lets a closer with no opener through. */
export function* refuseStrayCloser(context: Context): Generator<Candidate> {
  const fix = idiom("A closer that finds the stack empty has no opener, so the input is not balanced.");
  for (const test of context.all(isLogical).filter((each) => operatorOf(each) === "&&")) {
    for (const stack of stacksOf(context).filter((each) => test.left.getText().includes(each))) {
      for (const empty of emptinessOf(context, stack))
        yield fix(`Refuse a closer when \`${stack}\` is empty`, replace(test, `${empty} || ${test.right.getText()}`));
    }
  }
}
