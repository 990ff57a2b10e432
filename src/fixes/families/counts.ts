/** Keeping the stored size in step with the contents. */
import { ts } from "ts-morph";
import type { Edit } from "../../report";
import { descendants, enclosingStatement, holds, isAssignment, quote, unwrap } from "../../source/syntax";
import { type Candidate, idiom } from "../candidate";
import type { Context } from "../context";
import { counting, countsOf, ownCountsOf, pathsOf, sizesOf } from "../counters";
import { codeOf } from "../placing";
import { assignmentIn, completes, isElseIf, siblingsOf, statementsIn } from "../statements";

/** Of the counters that may be the size, and of the statements that a count may follow, the nearest are enough. */
const MOST_GUESSES = 3;

/** Counts on the path that forgot to. */
export function* countHere(context: Context): Generator<Candidate> {
  const fix = idiom("This path changes the number of items, so it must change the count too.");
  const { fault, place, style, block } = context;
  const { before, after } = fault.run;
  const change = after.items.length - before.items.length;
  const statements = context.executed(ts.isExpressionStatement);
  const innermostFirst = context.all(ts.isBlock).toReversed();
  const ends = new Set(
    statements.flatMap((statement) => [
      ...(siblingsOf(statement) ? [] : [statement]),
      ...innermostFirst.filter((each) => holds(each, statement)),
    ]),
  );
  for (const size of sizesOf(context).slice(0, MOST_GUESSES)) {
    const isCounted = pathsOf(ownCountsOf(context)).includes(size);
    const isCleared = after.items.length === 0 && !isCounted && fault.run.call.operation.intent.verb !== "remove";
    const resets = isCleared ? [{ title: `Reset \`${size}\` to 0`, code: style.assign(size, "0") }] : [];
    // A count that should not have changed is not mended by counting back.
    const steps = (change !== 0 ? [change] : isCounted ? [] : [1, -1]).map((by) => ({
      title: `Update \`${size}\` on this path too`,
      code: counting(context, size, by),
    }));
    for (const { title, code } of [...resets, ...steps]) {
      for (const end of block && !isCounted ? [block, ...ends] : ends) yield fix(title, place.atEnd(end, code));
      for (const statement of statements.slice(0, MOST_GUESSES)) yield fix(title, place.after(statement, code));
    }
  }
}

/** Keeps the count off the path that changes nothing. */
export function* countOnlyChanges(context: Context): Generator<Candidate> {
  const fix = idiom("The count now changes exactly when the number of items does.");
  const { place, style } = context;
  for (const { node, path, by } of ownCountsOf(context)) {
    const { parent: statement } = node;
    if (!ts.isExpressionStatement(statement)) continue;
    const code = codeOf(statement);
    const title = `Change \`${path}\` only when an item is ${by > 0 ? "added" : "removed"}`;
    for (const edits of placesFor(context, statement)) yield fix(title, place.remove(statement), edits);
    if (by < 0 && !context.fault.run.subject.layout)
      yield fix(title, place.instead(statement, style.if(`${path} > 0`, [code])));
    // The only count of its kind is not an extra one.
    const alike = countsOf(context).filter((count) => count.path === path && count.by === by);
    if (alike.length > 1 || by < 0) yield fix(`Remove the extra ${quote(statement)}`, place.remove(statement));
  }
}

/** Where else a count could stand: behind a later guard, in a branch that moves a node, or in all that set a field. */
function* placesFor(context: Context, count: ts.Statement): Generator<Edit[]> {
  const { place } = context;
  const code = codeOf(count);
  const later = (siblingsOf(count) ?? []).filter((each) => each.pos >= count.end);
  const guards = later.filter(ts.isIfStatement).filter(({ thenStatement }) => !completes(thenStatement));
  for (const guard of guards.toReversed()) yield place.after(guard, code);

  const branches = context
    .suspects(ts.isIfStatement)
    .filter((choice) => !holds(choice, count))
    .flatMap(({ thenStatement, elseStatement }) =>
      elseStatement && !isElseIf(elseStatement) ? [thenStatement, elseStatement] : [thenStatement],
    )
    .filter((branch) => descendants(branch, isAssignment).some(({ left }) => context.isNode(left)));
  for (const branch of branches) yield place.atEnd(branch, code);

  const setsField = (statement: ts.Statement): boolean => {
    const target = assignmentIn(statement)?.left;
    return target !== undefined && ts.isPropertyAccessExpression(unwrap(target));
  };
  const linking = branches.filter((branch) => statementsIn(branch).some(setsField));
  const outermost = linking.filter((one) => !linking.some((other) => other !== one && holds(other, one)));
  if (linking.length > 1) yield outermost.flatMap((branch) => place.atEnd(branch, code));
}

/** An insertion that may find its key already there counts where its helper makes the node. */
export function* countWhereMade(context: Context): Generator<Candidate> {
  const fix = idiom("An insertion that makes no node adds no item, so it must not count one.");
  const { place } = context;
  const count = ownCountsOf(context).find(({ by }) => by > 0);
  const statement = count && enclosingStatement(count.node);
  if (!count || !statement) return;
  for (const helper of context.others()) {
    const makings = helper
      .all(ts.isReturnStatement)
      .filter(
        ({ expression }) => expression && (ts.isNewExpression(expression) || ts.isObjectLiteralExpression(expression)),
      );
    if (makings.length > 0)
      yield fix(
        `Change \`${count.path}\` only where a node is made`,
        place.remove(statement),
        makings.flatMap((making) => place.before(making, codeOf(statement))),
      );
  }
}
