/** What names and code suggest about a stack, a queue or a cache. */

import { ts } from "ts-morph";
import { descendants, lastName } from "../source/syntax";
import { type Intent, says } from "./intent";
import { isDequeName, isQueueName, isSizeName, isStackName, patternOf } from "./names";
import { isComparison } from "./uses";

export const evictsLeastUsed = (name: string, declaration: ts.Node): boolean =>
  /lru|least.recent/i.test(name + declaration.getFullText().slice(0, declaration.getLeadingTriviaWidth()));

export const isCacheName = (name: string): boolean => /cache|fifo|lru/i.test(name);

/** `size < places`, anywhere in the class or the factory. */
export function limitsASize(name: string, parameter: ts.ParameterDeclaration): boolean {
  const maker = parameter.parent;
  return descendants(ts.isConstructorDeclaration(maker) ? maker.parent : maker, isComparison).some(
    ({ left, right }) => {
      const sides = [left, right].map((side) => lastName(side)?.replace(/^[_#]/, "") ?? "");
      return sides.includes(name) && sides.some((side) => side !== name && isSizeName(side));
    },
  );
}

export function returnsField(fn: ts.Node, field: string): boolean {
  return new RegExp(String.raw`(return|=>) (this\.)?${patternOf(field)}\s*[;}\n]?\s*}?$`).test(fn.getText());
}

export type End = "front" | "back";

export const opposite = (end: End): End => (end === "front" ? "back" : "front");

/** The end that a removal must take from, where the names leave no doubt. */
export function endByName(
  container: string,
  adding: Intent,
  taking: Intent,
  removals: readonly Intent[],
): End | undefined {
  if (taking.end) return adding.end === "front" ? opposite(taking.end) : taking.end;
  const isQueue = isQueueName(container);
  const isStack = isStackName(container);
  if (says(taking, "dequeue", "deq", "poll")) return "front";
  const hasTwoEnds = isDequeName(container) || (says(adding, "push") && removals.some(({ end }) => end === "front"));
  if (hasTwoEnds && says(taking, "pop")) return "back";
  return isStack === isQueue ? undefined : isStack ? "back" : "front";
}
