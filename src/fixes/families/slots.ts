/** Stacks and queues whose items sit in an array. */
import { ts } from "ts-morph";
import type { Fix } from "../../report";
import { replace } from "../../source/edits";
import { descendants, lastName, wrapped } from "../../source/syntax";
import { nounOf } from "../../witness/sentence";
import { type Context, fix } from "../context";
import { codeOf } from "../placing";
import { arraysOf, fullnessTests } from "../questions";
import { leadingGuards, statementsIn } from "../statements";

export function* refuseWhenFull(context: Context): Generator<Fix> {
  const { style, place, body, fault } = context;
  const title = `Throw an error when the ${nounOf(fault.run)} is full`;
  const error = style.throw(`The ${nounOf(fault.run)} is full`, "RangeError");
  for (const branch of context.all(ts.isIfStatement).filter((each) => context.ran(each))) {
    const last = statementsIn(branch.thenStatement).at(-1);
    if (last && ts.isReturnStatement(last) && context.ran(last)) yield fix(title, place.instead(last, error));
    else if (branch.elseStatement) yield fix(title, place.atEnd(branch.elseStatement, error));
    else yield fix(title, last && context.ran(last) ? place.after(last, error) : place.otherwise(branch, error));
  }
  // A test that is there, and is off by one, is for `mutations.ts` to mend.
  const hasTest = leadingGuards(body).some(({ thenStatement }) =>
    statementsIn(thenStatement).some(ts.isThrowStatement),
  );
  if (hasTest || !body[0]) return;
  for (const test of fullnessTests(context)) yield fix(title, place.before(body[0], style.if(test, [error])));
}

export function* growWhenFull(context: Context): Generator<Fix> {
  const { style, place, body, file } = context;
  if (!body[0] || context.all(ts.isIfStatement).length > 0) return;
  const types = descendants(file, ts.isNewExpression).map(({ expression }) => expression.getText());
  const type = types.find((each) => /^\w+Array$/.test(each));
  if (!type) return;
  const name = context.freshName("bigger", "grown");
  for (const array of arraysOf(context)) {
    const growth = [
      style.declare("const", name, `new ${type}(${array}.length * 2 || 1)`),
      style.statement(`${name}.set(${array})`),
      style.assign(array, name),
    ];
    for (const test of fullnessTests(context).filter((each) => each.includes(`${array}.length`)))
      yield fix("Double the array when it is full", place.before(body[0], style.if(test, growth)));
  }
}

/** The first slot where the last is meant, or the other way round. */
export function* takeOtherEnd(context: Context): Generator<Fix> {
  for (const { expression, argumentExpression: index } of context.suspects(ts.isElementAccessExpression)) {
    const last = `${expression.getText()}.length - 1`;
    if (index.getText() === "0") yield fix("Look at the last slot, not the first", replace(index, last));
    if (index.getText() === last) yield fix("Look at the first slot, not the last", replace(index, "0"));
  }
}

/** A second stack that holds only some of the items, such as the minima, gives one up only when that one goes. */
export function* popInStep(context: Context): Generator<Fix> {
  const { style, place } = context;
  const isPop = (node: ts.Node): node is ts.CallExpression =>
    ts.isCallExpression(node) && lastName(node.expression) === "pop";
  const pops = context.all(isPop);
  for (const pop of pops) {
    const { parent: statement, expression } = pop;
    if (!ts.isExpressionStatement(statement) || !ts.isPropertyAccessExpression(expression)) continue;
    const topOf = (array: ts.Node): string => `${array.getText()}[${array.getText()}.length - 1]`;
    for (const other of pops.filter((each) => each !== pop)) {
      const holder = wrapped(other).parent;
      const array = (other.expression as ts.PropertyAccessExpression).expression;
      const item =
        other.pos > pop.pos ? topOf(array) : ts.isVariableDeclaration(holder) ? holder.name.getText() : other.getText();
      const guarded = place.instead(
        statement,
        style.if(style.same(item, topOf(expression.expression)), [codeOf(statement)]),
      );
      const merged = item === other.getText() && ts.isExpressionStatement(holder) ? place.remove(holder) : [];
      yield fix(
        `Pop \`${expression.expression.getText()}\` only when its top item is the one that goes`,
        guarded,
        merged,
      );
    }
  }
}
