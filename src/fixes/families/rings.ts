/** Edits for a ring buffer whose indexes do not all go round. */
import { ts } from "ts-morph";
import { insert, replace } from "../../source/edits";
import { descendants, isAssigned, isAssignment, partsOf, pathText, unwrap } from "../../source/syntax";
import { type Candidate, guess, idiom } from "../candidate";
import type { Context } from "../context";
import { operatorOf } from "../expressions";

/** The array of the container, and the fields that pick its slots, as its code writes them. */
function ringOf({ fault }: Context): { length: string; indexes: string[] } | undefined {
  const { kind, operations } = fault.run.subject;
  const accesses = operations.flatMap(({ declaration }) => descendants(declaration, ts.isElementAccessExpression));
  const array = accesses.map(({ expression }) => pathText(expression)).find((path) => path !== undefined);
  const picked = accesses.flatMap(({ argumentExpression }) => descendants(argumentExpression, ts.isExpression));
  const indexes = new Set(
    picked.flatMap((node) => pathText(node) ?? []).filter((path) => path.includes(".") && !path.endsWith(".length")),
  );
  return kind === "slots" && array ? { length: `${array}.length`, indexes: [...indexes] } : undefined;
}

/** `front++` runs off the end, and `back - front` goes below zero. */
export function* wrapStep(context: Context): Generator<Candidate> {
  const fix = guess("In a ring the slot after the last one is the first.");
  const ring = ringOf(context);
  if (!ring) return;
  const { length, indexes } = ring;
  for (const { expression: step } of context.all(ts.isExpressionStatement)) {
    const target = targetIn(step);
    const index = target && pathText(target);
    const isForward = /\+/.test(step.getText()) && !step.getText().includes("%");
    if (index && indexes.includes(index) && isForward)
      yield fix(`Wrap \`${index}\` round the end of the array`, replace(step, `${index} = (${index} + 1) % ${length}`));
  }
  for (const difference of context.all(ts.isBinaryExpression)) {
    const isOfIndexes = [difference.left, difference.right].every((side) => indexes.includes(pathText(side) ?? ""));
    if (isOfIndexes && operatorOf(difference) === "-") {
      yield fix(
        "Count across the end of the array",
        replace(difference, `(${difference.getText()} + ${length}) % ${length}`),
      );
    }
  }
}

function targetIn(step: ts.Expression): ts.Expression | undefined {
  if (isAssignment(step)) return step.left;
  return ts.isPostfixUnaryExpression(step) || ts.isPrefixUnaryExpression(step) ? step.operand : undefined;
}

/** A loop that reads `slots[i]` from the first slot, where the items start at the front index. */
export function* startAtFront(context: Context): Generator<Candidate> {
  const fix = guess("In a ring the items start at the front index, not at slot 0.");
  const ring = ringOf(context);
  if (!ring) return;
  for (const access of context.all(ts.isElementAccessExpression)) {
    const { argumentExpression: counter } = access;
    if (!ts.isIdentifier(counter) || isAssigned(access)) continue;
    for (const index of ring.indexes) {
      yield fix(
        `Read the slots from \`${index}\` on`,
        replace(counter, `(${index} + ${counter.text}) % ${ring.length}`),
      );
    }
  }
}

/** In a ring of slots an index must wrap round, and `%` does not wrap a negative one. */
export function* wrapIndex(context: Context): Generator<Candidate> {
  const fix = guess("In a ring an index that runs off one end must come back in at the other.");
  const title = "Wrap the index round the end of the array";
  const isRemainder = (node: ts.Node): node is ts.BinaryExpression => operatorOf(node) === "%";
  for (const { left, right } of context.suspects(isRemainder)) {
    const sum = unwrap(left);
    if (sum !== left && sum.getText().includes("-"))
      yield fix(title, replace(sum, `${sum.getText()} + ${right.getText()}`));
  }
  for (const { expression, argumentExpression: index } of context.suspects(ts.isElementAccessExpression)) {
    if (!ts.isBinaryExpression(index) || operatorOf(index) === "%") continue;
    const length = `${expression.getText()}.length`;
    yield fix(
      title,
      replace(index, `(${index.getText()}${index.getText().includes("-") ? ` + ${length}` : ""}) % ${length}`),
    );
  }
}

/** Two indexes that meet cannot tell a full ring from an empty one, unless one slot always stays free. */
export function* keepSlotFree(context: Context): Generator<Candidate> {
  const fix = idiom("With one slot always free, the two indexes meet only when the ring is empty.");
  const { declaration } = context.fault.run.subject;
  if (declaration.getSourceFile() !== context.file || !partsOf(declaration).some((part) => operatorOf(part) === "%"))
    return;
  for (const { expression, arguments: [length] = [] } of descendants(declaration, ts.isNewExpression)) {
    if (expression.getText().endsWith("Array") && length && pathText(length))
      yield fix("Keep one slot free, so that a full ring does not look empty", insert(length.end, " + 1"));
  }
}
