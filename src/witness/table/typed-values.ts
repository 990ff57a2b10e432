/** Reads the single values in what a user types. `name` is what a complaint calls one. */
import { ts } from "ts-morph";
import type { Arg, Primitive } from "../../runs/scenario";

/** Its message says what is wrong, in a sentence. */
export class BadInput extends Error {}

/** The arguments that the explorer supplies, and that a user may leave out. */
export const isSupplied = ({ kind }: Arg): boolean => kind === "callback" || kind === "global" || kind === "self";

/** What still makes a picture that can be read. */
const MOST_ITEMS = 12;

export function numberOf(node: ts.Expression, name: string, expected = "a number"): number {
  const isNegated = ts.isPrefixUnaryExpression(node) && node.operator === ts.SyntaxKind.MinusToken;
  const digits = isNegated ? node.operand : node;
  if (!ts.isNumericLiteral(digits) || !Number.isFinite(Number(digits.text)))
    throw new BadInput(`${name} must be ${expected}.`);
  return isNegated ? -Number(digits.text) : Number(digits.text);
}

const KEYWORDS = new Map<string, Primitive>([
  ["true", true],
  ["false", false],
  ["null", null],
  ["undefined", undefined],
]);

export function primitiveOf(node: ts.Expression, name: string, expected = "a number or a string in quotes"): Primitive {
  if (ts.isStringLiteralLike(node)) return node.text;
  return KEYWORDS.has(node.getText()) ? KEYWORDS.get(node.getText()) : numberOf(node, name, expected);
}

export function elementsOf(node: ts.Expression | undefined, name: string): readonly ts.Expression[] {
  if (node?.kind === ts.SyntaxKind.NullKeyword) return [];
  if (!node || !ts.isArrayLiteralExpression(node))
    throw new BadInput(`${name} must be an array, such as \`[1, 2, 3]\`.`);
  if (node.elements.filter(({ kind }) => kind !== ts.SyntaxKind.NullKeyword).length > MOST_ITEMS)
    throw new BadInput(`${name} has more than ${MOST_ITEMS} items, which is too many to draw.`);
  return node.elements;
}
