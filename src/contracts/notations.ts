/** The reference model of arithmetic expressions. */

export const OPERATORS: Readonly<Record<string, { rank: number; apply(left: number, right: number): number }>> = {
  "+": { rank: 1, apply: (left, right) => left + right },
  "-": { rank: 1, apply: (left, right) => left - right },
  "*": { rank: 2, apply: (left, right) => left * right },
  "/": { rank: 2, apply: (left, right) => left / right },
};

/** One expression in each notation. `rank` is that of its last operation. */
interface Expression {
  readonly postfix: string;
  readonly prefix: string;
  readonly infix: string;
  readonly value: number;
  readonly rank: number;
}

/** Reads an expression in postfix whose operands are single digits. */
export function notationsOf(postfix: string): Expression {
  const stack: Expression[] = [];
  for (const sign of postfix) {
    const operator = OPERATORS[sign];
    if (!operator) {
      stack.push({ postfix: sign, prefix: sign, infix: sign, value: Number(sign), rank: Infinity });
      continue;
    }
    const [left, right] = stack.splice(-2) as [Expression, Expression];
    const { rank } = operator;
    const operand = ({ infix }: Expression, isLoose: boolean): string => (isLoose ? `(${infix})` : infix);
    stack.push({
      postfix: left.postfix + right.postfix + sign,
      prefix: sign + left.prefix + right.prefix,
      infix: operand(left, left.rank < rank) + sign + operand(right, right.rank <= rank),
      value: operator.apply(left.value, right.value),
      rank,
    });
  }
  return stack[0] as Expression;
}
