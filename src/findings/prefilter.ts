import { ts } from "ts-morph";
import { poppersIn, takesOneInput } from "../hints/algorithms";
import { hasResult } from "../hints/code";
import { intentOf } from "../hints/intent";
import type { Outline } from "../hints/outline";
import { stackUseOf } from "../hints/stacks";
import { type Fn, nameOf, parametersOf } from "../source/syntax";

/** Such a class may keep its nodes, or its way of taking an item, in another file. */
const CONTAINER_NAME = /stack|queue|deque|list|cache|lru|heap|tree|history/i;

/**
 * Whether a file is worth running, with all that it imports. Much ordinary code pops an array in passing, and has
 * nothing else of a structure: no algorithm over a stack, and no way for callers to take an item out.
 */
export function mayHoldSubject(outline: Outline): boolean {
  const { links, anchors } = outline.survey;
  if (links.size > 0 || anchors.length > 0) return true;
  const { functions } = outline.callees;
  const poppers = poppersIn(outline);
  const intents = new Map(functions.map((fn) => [fn, intentOf(nameOf(fn) ?? "")]));
  const hasPeek = [...intents.values()].some(({ verb }) => verb === "peek");

  const mayTake = (fn: Fn): boolean => {
    const { verb, fit } = intents.get(fn) ?? {};
    const isNamedSo = (verb === "remove" && fit === "exact") || verb === "mean";
    const handsOut = (): boolean => poppers.has(fn) && nameOf(fn) !== undefined && (hasPeek || hasResult(fn));
    return (isNamedSo || handsOut()) && needsOnlyContainer(fn, outline);
  };
  return (
    functions.some((fn) => ts.isClassLike(fn.parent) && CONTAINER_NAME.test(nameOf(fn.parent) ?? "")) ||
    functions.some(mayTake) ||
    [...poppers].some((fn) => takesOneInput(fn) && stackUseOf(fn, outline) !== undefined)
  );
}

/** A method that needs no argument, or a function that needs just a record. */
function needsOnlyContainer(fn: Fn, outline: Outline): boolean {
  return parametersOf(fn).every((parameter, at) => {
    if (parameter.initializer || parameter.questionToken || parameter.dotDotDotToken) return true;
    const { tested, fields } = outline.uses(parameter);
    return tested || (at === 0 && fields.size > 0 && !ts.isClassLike(fn.parent));
  });
}
