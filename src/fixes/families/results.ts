/** Results that are dropped, or never given. */
import { ts } from "ts-morph";
import type { Edit } from "../../report";
import { insert, replace } from "../../source/edits";
import {
  enclosingLoop,
  isAssignment,
  isNullish,
  lastName,
  nameOf,
  pathText,
  quote,
  withoutSemicolon,
  wrapped,
} from "../../source/syntax";
import { type Candidate, evident, guess, idiom } from "../candidate";
import type { Context } from "../context";
import { exitsOf, finalReturn } from "../exits";
import { gapBefore } from "../gaps";
import { codeOf } from "../placing";
import { completes, siblingsOf, statementsIn } from "../statements";

export function* captureResult(context: Context): Generator<Candidate> {
  const fix = idiom("The call returns the new first node, which is lost unless it is saved.");
  const { dropped } = context.fault.clues;
  if (!dropped) return;
  const { call, argument } = dropped;
  if (isAssignment(call.parent) && ts.isExpressionStatement(call.parent.parent)) {
    const handing = idiom(
      "A parameter is the function's own variable, so only a result can give the caller its new first node.",
    );
    yield handing(
      "Return the result, for the caller to save",
      context.place.instead(call.parent.parent, context.style.return(codeOf(call))),
    );
    return;
  }
  const position = call.arguments.indexOf(argument);
  const capturing = (each: ts.CallExpression): Edit[] => {
    const target = pathText(each.arguments[position] ?? each);
    if (!target) return [];
    const { parent } = wrapped(each);
    const needsParentheses = ts.isArrowFunction(parent) || ts.isConditionalExpression(parent);
    return [
      needsParentheses ? replace(each, `(${target} = ${each.getText()})`) : insert(each.getStart(), `${target} = `),
    ];
  };
  const unfrozen = ts.isIdentifier(argument) ? context.assignable(argument.text) : [];
  const alike = context
    .all(ts.isCallExpression)
    .filter((each) => each.expression.getText() === call.expression.getText())
    .filter(
      (each) =>
        ts.isExpressionStatement(wrapped(each).parent) ||
        ts.isConditionalExpression(wrapped(each).parent) ||
        each === call,
    );
  if (alike.length > 1)
    yield fix(`Assign the result of each call of ${quote(call.expression)}`, unfrozen, alike.flatMap(capturing));
  yield fix(`Assign the result to ${quote(argument)}`, unfrozen, capturing(call));
  const { head, style, place } = context;
  const statement = call.parent;
  if (!ts.isExpressionStatement(statement)) return;
  if (head) yield fix(`Assign the result to \`${head}\``, place.instead(statement, style.assign(head, codeOf(call))));
  yield fix("Return the result", place.instead(statement, style.return(codeOf(call))));
}

/** The same where no clue points to the call: any that is handed the head, or a child, may give back a new one. */
export function* captureAnyResult(context: Context): Generator<Candidate> {
  const fix = guess("The call returns the node that belongs there, which is lost unless it is saved.");
  const { style, place } = context;
  const later: Candidate[] = [];
  for (const call of context.suspects(ts.isCallExpression)) {
    const { parent: statement } = call;
    const gap = ts.isExpressionStatement(statement) ? gapBefore(context, statement) : undefined;
    const holders = (gap?.pointers ?? []).flatMap((each) => [each, ...context.links.map((link) => `${each}.${link}`)]);
    for (const holder of gap && call.arguments.length > 0 ? holders.filter((each) => each !== "this") : [])
      later.push(
        fix(`Assign the result to \`${holder}\``, context.assignable(holder), insert(call.getStart(), `${holder} = `)),
      );
    const target = call.arguments.find((argument) => context.isNode(argument) && pathText(argument)?.includes("."));
    if (!target || !(ts.isExpressionStatement(statement) || ts.isReturnStatement(statement))) continue;
    const capture = `${pathText(target)} = ${codeOf(call)}`;
    const isLast = statement === context.body.at(-1) || ts.isExpressionStatement(statement);
    const title = `Assign the result to ${quote(target)}`;
    if (isLast) yield fix(title, place.instead(statement, style.statement(capture)));
    if (ts.isReturnStatement(statement))
      yield fix(title, place.instead(statement, style.statement(capture), style.return(pathText(target))));
  }
  yield* later;
}

export function* returnNode(context: Context): Generator<Candidate> {
  const why = "The caller uses what this function returns, and on this path it got `undefined`.";
  const { style, place, body, inputs } = context;
  const returns = context.all(ts.isReturnStatement);
  const bare = returns.filter(({ expression }) => !expression);
  const last = body.at(-1);
  const given = returns.flatMap(({ expression }) =>
    expression && !isNullish(expression) ? (pathText(expression) ?? []) : [],
  );
  yield* returnRecursion(context);
  const values = [...given.toReversed(), ...inputs, ...(last ? context.nodesAt(last) : []), "this", style.none];
  for (const value of new Set(values)) {
    const title = `Return \`${value}\` on this path too`;
    const filled = bare.map((each) => place.instead(each, style.return(value)));
    const appended = last && completes(last) ? [place.after(last, style.return(value))] : [];
    const taken = bare.filter((each) => context.ran(each)).map((each) => place.instead(each, style.return(value)));
    // `node.left = remove(node.left)` says what each call is to give back.
    const isStored =
      value === inputs[0] &&
      given.includes(value) &&
      context.writes.some(
        ({ assignment, target }) =>
          target.startsWith(`${value}.`) &&
          ts.isCallExpression(assignment.right) &&
          lastName(assignment.right.expression) === nameOf(context.scope),
      );
    const fix = (isStored ? evident : idiom)(why);
    if (filled.length + appended.length > 1) yield fix(`Return \`${value}\` on every path`, ...filled, ...appended);
    for (const edits of [...taken, ...appended]) yield fix(title, edits);
  }
}

export function* returnRecursion(context: Context): Generator<Candidate> {
  const fix = idiom("The answer of the inner call is lost unless each level hands it back.");
  const { fault, fn, place, style } = context;
  const { callees } = fault.run.subject.world.outline;
  const calls = context
    .all(ts.isExpressionStatement)
    .filter(({ expression }) => ts.isCallExpression(expression) && callees.of(expression) === fn);
  if (calls.length === 0 || !context.all(ts.isReturnStatement).some(({ expression }) => expression)) return;
  yield fix(
    "Return the result of the recursive call",
    calls.flatMap((call) => place.instead(call, style.return(codeOf(call.expression)))),
  );
}

/** An answer that is worked out and then left lying. */
export function* returnAnswer(context: Context): Generator<Candidate> {
  const fix = guess("The answer was worked out, but without `return` the caller never got it.");
  for (const statement of context.executed(ts.isExpressionStatement)) {
    const isLast = (siblingsOf(statement)?.at(-1) ?? statement) === statement;
    if (isLast && !isAssignment(statement.expression))
      yield fix(`Return ${quote(statement)}`, insert(statement.getStart(), "return "));
  }
}

/** A special case that has done all the work must not go on into the general one. */
export function* stopAfterBranch(context: Context): Generator<Candidate> {
  const fix = guess("This branch has done all the work, and the code after it did it a second time.");
  const { place, style, body } = context;
  const last = body.at(-1);
  const exits = [finalReturn(body), ...exitsOf(context, "absent").map(({ code }) => code)].flatMap((code) =>
    code?.startsWith("return") ? code : [],
  );
  for (const { thenStatement, elseStatement, end } of context.suspects(ts.isIfStatement)) {
    const final = statementsIn(thenStatement).at(-1);
    if (!final || elseStatement || !completes(thenStatement) || !context.ran(final) || end === last?.end) continue;
    const isChange =
      ts.isExpressionStatement(final) && (isAssignment(final.expression) || ts.isCallExpression(final.expression));
    const jumps = enclosingLoop(final) ? ["continue", "break"].map((jump) => style.statement(jump)) : [];
    for (const exit of new Set(isChange ? [...exits, ...jumps] : [...jumps, ...exits]))
      yield fix(`Stop once this case is handled: \`${withoutSemicolon(exit)}\``, place.after(final, exit));
  }
}

/** Whoever iterates ignores the value that comes with `done: true`, so the last item must come with `false`. */
export function* finishAfterLastItem(context: Context): Generator<Candidate> {
  const fix = idiom("A loop ignores the value that comes with `done: true`, so the last item was never seen.");
  for (const { name, initializer, parent } of context.executed(ts.isPropertyAssignment)) {
    const hasValue = parent.properties.some((property) => property.name?.getText() === "value");
    if (hasValue && name.getText() === "done" && !/^(true|false)$/.test(initializer.getText()))
      yield fix("Say `done` only after the last item", replace(initializer, "false"));
  }
}
