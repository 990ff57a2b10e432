import { ts } from "ts-morph";
import type { Edit } from "../../report";
import { argOf } from "../../runs/scenario";
import { replace } from "../../source/edits";
import {
  descendants,
  enclosingStatement,
  holds,
  isAssignment,
  isLoop,
  isNullish,
  pathText,
  unwrap,
} from "../../source/syntax";
import { type Candidate, idiom } from "../candidate";
import type { Context } from "../context";
import { finalReturn } from "../exits";
import { asEquality, holderIn, isInequality } from "../expressions";
import { codeOf } from "../placing";
import { completes, isJump, siblingsOf, statementsIn } from "../statements";

/** What the code does to `cur.next`, it must also do to the head. This writes the same steps once more, for the head. */
export function* treatHeadAlike(context: Context): Generator<Candidate> {
  const fix = idiom(
    "The loop looks only at nodes that come after another, so the first node needs a branch of its own.",
  );
  const { style, place, head, link, fault, body } = context;
  if (!head || !link) return;
  const title = "Handle the first node, which has no node before it";
  for (const { statement, target } of context.writes.filter(({ target }) => target.endsWith(`.${link}`))) {
    const cursor = holderIn(target);
    const first = context.declarationOf(cursor)?.initializer;
    const start = first && pathText(first) === head && enclosingStatement(first);
    if (!start || !body.includes(start)) continue;
    const forHead = (node: ts.Node): string => codeOf(node, headInPlaceOf(context, cursor, node));
    const loop = context.all(isLoop).find((each) => each.end > start.pos);
    const { match, steps } = stepsAround(context, statement, loop);
    const kept = steps.filter((each) => !steersLoop(each)).map(forHead);
    const closing = steps.some(ts.isReturnStatement) ? [] : [finalReturn(body) ?? style.return()];
    const tests = [
      ...(match ? [match] : matchesOf(context, cursor, loop)).map(forHead),
      ...(argOf(fault.run.call, "index") ? indexTests(context) : []),
      ...(match ? [] : [style.missing(`${head}.${link}`)]),
    ];
    for (const test of tests) {
      const guarded = `${style.present(head)} && ${test}`;
      // A loop that goes on after a match acts on every match, and the new head may be one too.
      if (match && steps.every(completes)) yield fix(title, place.before(start, style.while(guarded, kept)));
      for (const condition of [test, guarded])
        yield fix(title, place.before(start, style.if(condition, [...kept, ...closing])));
    }
  }
}

/** The statements that go with a write: the branch of the loop that makes it on a `match`, or else its neighbours. */
function stepsAround(
  context: Context,
  write: ts.Statement,
  loop: ts.Node | undefined,
): { match?: ts.Expression; steps: readonly ts.Statement[] } {
  const isInLoop = (node: ts.Node): boolean => loop !== undefined && holds(loop, node);
  const branch = context.all(ts.isIfStatement).findLast((each) => isInLoop(each) && holds(each.thenStatement, write));
  if (branch) return { match: branch.expression, steps: statementsIn(branch.thenStatement) };
  return { steps: (siblingsOf(write) ?? []).filter((each) => each.pos >= (loop?.end ?? 0) || isInLoop(each)) };
}

const steersLoop = (step: ts.Statement): boolean =>
  ts.isBreakOrContinueStatement(step) || (ts.isIfStatement(step) && isJump(step.thenStatement));

/** A loop may say what it looks for by what it passes over. */
function matchesOf(context: Context, cursor: string, loop: ts.Node | undefined): ts.Node[] {
  const key = `${cursor}.${context.link}.`;
  return (loop ? descendants(loop, isInequality) : []).filter(
    ({ left, right }) => [left, right].some((side) => pathText(side)?.startsWith(key)) && !isNullish(right),
  );
}

function indexTests({ fault, style }: Context): string[] {
  const { operation, args } = fault.run.call;
  const at = args.findIndex(({ kind }) => kind === "index");
  const takesContainer = operation.access.kind === "record" && operation.parameters.length > args.length;
  const name = operation.parameters[takesContainer ? at + 1 : at]?.name;
  return name ? [style.same(name, 0), style.same(name, 1)] : [];
}

/** Within `scope`, `cursor.next` becomes the head, and the cursor itself nothing. A passing-over test is turned round. */
function headInPlaceOf({ head = "", link, style }: Context, cursor: string, scope: ts.Node): Edit[] {
  const mentions = descendants(scope, ts.isExpression).filter((node) => node === unwrap(node));
  const successors = mentions.filter((node) => pathText(node) === `${cursor}.${link}`);
  const selves = mentions.filter(
    (node) => pathText(node) === cursor && isAssignment(node.parent) && node.parent.right === node,
  );

  return [
    ...successors.map((node) => replace(node, head)),
    ...selves.map((node) => replace(node, style.none)),
    ...(isInequality(scope) ? [asEquality(scope)] : []),
  ];
}
