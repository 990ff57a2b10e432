import { ts } from "ts-morph";
import { isSizeName } from "../hints/names";
import { isComparison } from "../hints/uses";
import { onceFor } from "../notes";
import type { Operation } from "../runs/operation";
import { newItemOf, type Run, type Subject } from "../runs/scenario";
import { descendants, lastName, unwrap } from "../source/syntax";

/** Nodes without items are spare ones, so that the chain no longer tells the contents. */
export const showsSpareNodes = ({ subject, after, before, call }: Run): boolean =>
  subject.kind === "linked" &&
  after.items.includes(NaN) &&
  [...before.items, newItemOf(call) ?? NaN].filter((item) => !Number.isNaN(item) && !after.items.includes(item))
    .length <= Number(newItemOf(call) === undefined);

/** The number that an insertion compares the size with: `if (this.size === 3)`. */
export function statedLimit({ declaration }: Operation, { world }: Subject): number | undefined {
  for (const bound of boundsOfSize(declaration)) {
    const value = ts.isNumericLiteral(bound) ? Number(bound.text) : world.scope.own(bound.text);
    if (typeof value === "number" && value > 1) return value;
  }
  return undefined;
}

const boundsOfSize = onceFor((fn: ts.Node) =>
  descendants(fn, isComparison)
    .filter(({ left }) => isSizeName(lastName(left) ?? ""))
    .map(({ right }) => unwrap(right))
    .filter((bound) => ts.isNumericLiteral(bound) || ts.isIdentifier(bound)),
);
