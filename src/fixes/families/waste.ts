/** Work and memory that are spent for nothing. */
import { ts } from "ts-morph";
import { referencesIn } from "../../hints/uses";
import type { Edit } from "../../report";
import { replace } from "../../source/edits";
import { isTypeScript } from "../../source/parse";
import { descendants, enclosingStatement, holds, pathText, unwrap } from "../../source/syntax";
import { type Candidate, idiom } from "../candidate";
import type { Context } from "../context";
import { ownCountsOf, pathsOf } from "../counters";
import { operatorOf } from "../expressions";
import { codeOf } from "../placing";
import { siblingsOf } from "../statements";

export function* doubleCapacity(context: Context): Generator<Candidate> {
  const fix = idiom("Doubling copies each item about once in all, however many are added.");
  const title = "Double the capacity";
  for (const sum of context.suspects(ts.isBinaryExpression)) {
    if (operatorOf(sum) === "+=") yield fix(title, replace(sum, `${sum.left.getText()} *= 2`));
    if (operatorOf(sum) !== "+") continue;
    for (const size of [sum.left, sum.right].filter((side) => !ts.isNumericLiteral(side))) {
      yield fix(title, replace(sum, `${size.getText()} * 2`));
      yield fix(title, replace(sum, `Math.max(1, ${size.getText()} * 2)`));
    }
  }
  for (const step of context.suspects(ts.isPostfixUnaryExpression))
    yield fix(title, replace(step, `${step.operand.getText()} *= 2`));
  const [array] = context.suspects(ts.isPropertyAccessExpression).filter(({ name }) => name.text === "concat");
  for (const { arguments: [size] = [] } of array ? context.suspects(ts.isNewExpression) : [])
    if (size) yield fix(title, replace(size, `${array?.expression.getText()}.length`));
}

/** The ways to write a half, by operator and operand, and the operand that makes each a quarter. */
const QUARTERS: Readonly<Record<string, string>> = {
  "/2": "4",
  "*2": "4",
  ">>1": "2",
  ">>>1": "2",
  "<<1": "2",
  "*0.5": "0.25",
  "<0.5": "0.25",
  "<=0.5": "0.25",
};

export function* shrinkAtQuarter(context: Context): Generator<Candidate> {
  const fix = idiom("After shrinking the array is half full, so the next insertion does not make it grow again.");
  const title = "Shrink only when the array is a quarter full";
  const operations = context
    .suspects(ts.isIfStatement)
    .flatMap(({ expression }) => descendants(expression, ts.isBinaryExpression));
  for (const { left, operatorToken, right } of operations) {
    for (const factor of [right, left]) {
      const quarter = QUARTERS[operatorToken.getText() + factor.getText()];
      if (quarter) yield fix(title, replace(factor, quarter));
    }
  }
  // The half may have a name, and serve as the new size as well.
  for (const { right } of operations)
    if (ts.isIdentifier(right)) yield fix(title, replace(right, `${right.getText()} / 2`));
}

export function* clearSlot(context: Context): Generator<Candidate> {
  const fix = idiom("As long as the array points to a removed item, its memory cannot be freed.");
  const { style, file } = context;
  const title = "Clear the slot, so that the item can be collected";
  const clearings: Clearing[] = [(slot) => style.assign(slot, "undefined")];
  // The type of the array may have no room for `undefined`.
  if (isTypeScript(file)) clearings.push((slot) => style.statement(`delete ${slot}`));
  for (const clearing of clearings) {
    for (const edits of [...afterReads(context, clearing), ...besideCounts(context, clearing)]) yield fix(title, edits);
  }
}

/** Gives the statement that empties a slot. */
type Clearing = (slot: string) => string;

function* afterReads(context: Context, clearing: Clearing): Generator<Edit[]> {
  const indexes = pathsOf(ownCountsOf(context));
  for (const read of context.suspects(ts.isElementAccessExpression)) {
    const statement = enclosingStatement(read);
    if (!statement) continue;
    // After `slots[top--]`, the slot that was read is `slots[top + 1]`.
    const index = read.argumentExpression.getText();
    const moved = indexes.find((path) => index.includes(path) && /\+\+|--/.test(index));
    const correction = { "--": " + 1", "++": " - 1" }[index.slice(-2)] ?? "";
    const code = clearing(`${read.expression.getText()}[${moved ? moved + correction : index}]`);
    const result = ts.isReturnStatement(statement) ? statement.expression : undefined;
    yield result
      ? context.place.instead(statement, ...returningAfter(context, result, read, code))
      : context.place.after(statement, code);
  }
}

/** Statements that work out `result`, run `code` on the path that makes the `read`, and only then return. */
function returningAfter(context: Context, result: ts.Node, read: ts.Node, code: string): string[] {
  const { style } = context;
  const name = context.freshName("item", "value", "popped");
  const saving = (value: ts.Node): string[] => [style.declare("const", name, codeOf(value)), code, style.return(name)];
  const choice = unwrap(result);
  if (!ts.isConditionalExpression(choice)) return saving(result);
  const { condition, whenTrue, whenFalse } = choice;
  return holds(whenTrue, read)
    ? [style.if(codeOf(condition), saving(whenTrue)), style.return(codeOf(whenFalse))]
    : [style.if(codeOf(condition), [style.return(codeOf(whenTrue))]), ...saving(whenFalse)];
}

function* besideCounts(context: Context, clearing: Clearing): Generator<Edit[]> {
  const { place, file } = context;
  const accesses = descendants(file, ts.isElementAccessExpression);
  const arrays = new Set(accesses.map(({ expression }) => context.borrowed(expression)));
  for (const { node, path } of ownCountsOf(context)) {
    const statement = enclosingStatement(node);
    if (!statement || ts.isReturnStatement(statement)) continue;
    for (const array of arrays) {
      const code = clearing(`${array}[${path}]`);
      yield* [place.after(statement, code), place.before(statement, code)];
    }
  }
}

/** A node that is made at every level and used at one. */
export function* makeNodeLate(context: Context): Generator<Candidate> {
  const fix = idiom("Only one level of the recursion needs a new node.");
  const { place } = context;
  const title = "Make the node only where it is needed";
  for (const { name, initializer, parent } of context.suspects(ts.isVariableDeclaration)) {
    const statement = parent.parent;
    if (!initializer || !ts.isVariableStatement(statement) || statement.declarationList.declarations.length > 1)
      continue;
    if (pathText(initializer) !== undefined) continue;
    const uses = referencesIn(context.scope).get(name.getText()) ?? [];
    const users = uses.flatMap((use) => enclosingStatement(use) ?? []);
    const [first] = users;
    const isSpread = new Set(users.map((user) => (siblingsOf(user) ? user.parent : user))).size === uses.length;
    if (isSpread)
      yield fix(
        title,
        place.remove(statement),
        uses.map((use) => replace(use, initializer.getText())),
      );
    else if (first) yield fix(title, place.remove(statement), place.before(first, codeOf(statement)));
  }
}
