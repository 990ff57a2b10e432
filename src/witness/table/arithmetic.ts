/** The value of an arithmetic expression. */
import { OPERATORS } from "../../contracts/notations";

export const NOTATIONS = ["postfix", "prefix", "infix"] as const;
export type Notation = (typeof NOTATIONS)[number];

/** Undefined if the symbols are no expression, or if a division leaves a rest: calculators round that as they please. */
export function valueOf(symbols: readonly string[], notation: Notation): number | undefined {
  const rest = notation === "postfix" ? symbols.toReversed() : [...symbols];
  const applied = (sign: string, left: number, right: number): number => {
    const value = OPERATORS[sign]?.apply(left, right);
    return Number.isSafeInteger(value) ? Number(value) : NaN;
  };
  // Postfix that is read from its end is prefix, with the right operand first.
  const polish = (): number => {
    const symbol = rest.shift() ?? "none";
    if (!(symbol in OPERATORS)) return Number(symbol);
    const [first, second] = [polish(), polish()];
    return notation === "prefix" ? applied(symbol, first, second) : applied(symbol, second, first);
  };
  const operand = (): number => {
    const symbol = rest.shift();
    if (symbol !== "(") return Number(symbol);
    const value = infix(0);
    return rest.shift() === ")" ? value : NaN;
  };
  const infix = (above: number): number => {
    const rankOfNext = (): number => OPERATORS[rest[0] ?? ""]?.rank ?? 0;
    let value = operand();
    for (let rank = rankOfNext(); rank > above; rank = rankOfNext())
      value = applied(rest.shift() ?? "", value, infix(rank));
    return value;
  };
  const value = notation === "infix" ? infix(0) : polish();
  return rest.length === 0 && !Number.isNaN(value) ? value : undefined;
}
