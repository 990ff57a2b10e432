/** Stacks and queues whose items sit in an array. */
import { ts } from "ts-morph";
import { insert, replace } from "../../source/edits";
import { descendants, isFn, isLoop, lastName, pathText, wrapped } from "../../source/syntax";
import { capitalized } from "../../source/wording";
import { nounOf } from "../../witness/sentence";
import { type Candidate, guess, idiom } from "../candidate";
import type { Context } from "../context";
import { calledOn } from "../expressions";
import { codeOf } from "../placing";
import { arraysOf, emptinessOf, fullnessTests } from "../questions";
import { assignmentIn, leadingGuards, statementsIn } from "../statements";

export function* refuseWhenFull(context: Context): Generator<Candidate> {
  const fix = idiom("The caller now hears that there is no room, instead of losing an item.");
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

export function* growWhenFull(context: Context): Generator<Candidate> {
  const fix = idiom("A larger array has room for the new item, and the old ones are copied into it.");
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
export function* takeOtherEnd(context: Context): Generator<Candidate> {
  const fix = guess("The item that is asked for is at the other end of the array.");
  for (const { expression, argumentExpression: index } of context.suspects(ts.isElementAccessExpression)) {
    const last = `${expression.getText()}.length - 1`;
    if (index.getText() === "0") yield fix("Look at the last slot, not the first", replace(index, last));
    if (index.getText() === last) yield fix("Look at the first slot, not the last", replace(index, "0"));
  }
}

/** A second stack that holds only some of the items, such as the minima, gives one up only when that one goes. */
export function* popInStep(context: Context): Generator<Candidate> {
  const fix = guess("The second stack holds only some of the items, so it must give one up only when that one goes.");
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

/** A queue of two stacks may pour one into the other only when that is empty, or new items get ahead of old ones. */
export function* pourOnlyWhenEmpty(context: Context): Generator<Candidate> {
  const fix = idiom("Pouring onto items that are still waiting puts newer items ahead of them.");
  const { style, place } = context;
  for (const loop of context.executed(isLoop)) {
    const calls = descendants(loop.statement, ts.isCallExpression);
    const [from, to] = [/^pop$/, /^push$/].map((name) => calls.map((call) => calledOn(call, name)).find(Boolean));
    if (!from || !to || from === to) continue;
    for (const test of emptinessOf(context, to))
      yield fix(`Refill \`${to}\` only when it is empty`, place.instead(loop, style.if(test, [codeOf(loop)])));
  }
}

/** `reverse` and `sort` work in place, which a query must not do to the container's array. */
export function* reorderCopy(context: Context): Generator<Candidate> {
  const fix = idiom("This method works in place, so without a copy it reorders the stored items.");
  for (const call of context.executed(ts.isCallExpression)) {
    const array = calledOn(call, /^(reverse|sort)$/);
    if (!array || !ts.isPropertyAccessExpression(call.expression)) continue;
    const copying = insert(call.expression.expression.end, ".slice()");
    const { parent: outer } = call.parent;
    const isCopiedLate = outer.getText() === `${call.getText()}.slice()`;
    const title = `${capitalized(call.expression.name.text)} a copy of \`${array}\``;
    yield fix(title, copying, isCopiedLate ? { start: call.end, end: outer.end, text: "" } : []);
  }
}

/** An array or an object on a prototype is one and the same for all instances. */
export function* storePerInstance(context: Context): Generator<Candidate> {
  const fix = idiom("What is put on the prototype is shared by every instance.");
  const { style, place, fault, file } = context;
  const { declaration } = fault.run.subject;
  const constructor = ts.isClassLike(declaration) ? declaration.members.find(ts.isConstructorDeclaration) : declaration;
  const body = constructor && isFn(constructor) && constructor.getSourceFile() === file ? constructor.body : undefined;
  const { statement } = context;
  const shared = statement && assignmentIn(statement);
  const field = shared && /\.prototype\.([^.]+)$/.exec(pathText(shared.left) ?? "")?.[1];
  if (!field || !body || !ts.isBlock(body)) return;
  const code = style.assign(`this.${field}`, codeOf(shared.right));
  // The constructor may already use the field, though not before it calls `super`.
  const first = body.statements.find((each) => !/^super\b/.test(each.getText()));
  const making = first ? place.before(first, code) : place.atEnd(body, code);
  yield fix(`Give each instance its own \`${field}\``, making, place.remove(statement));
}
