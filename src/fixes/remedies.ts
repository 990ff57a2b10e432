/** The re-check has shown that a fix is right. These edits say so to the compiler. */
import { ts } from "ts-morph";
import type { Edit } from "../report";
import { annotate, insert } from "../source/edits";
import { descendants, isAssignment, isNullish, partsOf } from "../source/syntax";

const POSSIBLY_MISSING = [2531, 2532, 2533, 18047, 18048, 18049];
const NOT_ASSIGNABLE = [2322, 2345];
const CIRCULAR_INFERENCE = 7022;

export function remedyFor(
  { code, file, start = 0, length = 0 }: ts.Diagnostic,
  checker: ts.TypeChecker,
): Edit | undefined {
  const node = file && partsOf(file).find((each) => each.end === start + length && each.getStart() === start);
  if (!node) return undefined;
  const { parent } = node;
  if (POSSIBLY_MISSING.includes(code)) return asserting(node);
  if (code === CIRCULAR_INFERENCE && ts.isVariableDeclaration(parent)) return typedLikeCursor(parent, checker);
  if (!NOT_ASSIGNABLE.includes(code)) return undefined;
  if (isAssignment(parent) && parent.left === node) return widening(parent, checker) ?? asserting(parent.right);
  return asserting((ts.isReturnStatement(parent) && parent.expression) || node);
}

function asserting(value: ts.Node): Edit | undefined {
  const isPlace = ts.isIdentifier(value) || ts.isPropertyAccessExpression(value) || ts.isElementAccessExpression(value);
  return isPlace && !isNullish(value) ? insert(value.end, "!") : undefined;
}

/** `const next = cur.next` in a loop gets the type of `cur`. */
function typedLikeCursor(variable: ts.VariableDeclaration, checker: ts.TypeChecker): Edit | undefined {
  const cursor = variable.initializer && descendants(variable.initializer, ts.isIdentifier)[0];
  const symbol = cursor && checker.getSymbolAtLocation(cursor);
  return symbol && annotate(variable, checker.typeToString(checker.getTypeOfSymbol(symbol)));
}

/** A variable of this file gets the union that is assigned to it. */
function widening({ left, right }: ts.BinaryExpression, checker: ts.TypeChecker): Edit | undefined {
  const variable = checker.getSymbolAtLocation(left)?.valueDeclaration;
  const type = checker.getTypeAtLocation(right);
  const isLocal = variable && ts.isVariableDeclaration(variable) && variable.getSourceFile() === left.getSourceFile();
  return isLocal && type.isUnion() ? annotate(variable, checker.typeToString(type)) : undefined;
}
