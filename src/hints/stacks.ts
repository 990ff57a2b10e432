import { ts } from "ts-morph";
import { type Fn, isAssigned, isAssignment, isFn, lastName, nameOf, pathText, unwrap, walk } from "../source/syntax";
import { namesAMatcher } from "./names";
import type { Outline } from "./outline";
import { splicesLast } from "./survey";

/** Where a function and its helpers work on a stack of their own. */
export interface StackUse {
  /** The function and its helpers, without the methods of the stack's class. */
  readonly code: readonly ts.Node[];
  readonly sites: ReadonlyMap<ts.Node, StackMove>;
}

interface StackMove {
  readonly does: "push" | "pop" | "peek";
  /** The expression that names the stack. */
  readonly stack: ts.Node;
}

/** The names of the one stack algorithm over numbers whose result is well known. It has no literals to be told by. */
export const NEXT_GREATER = /next_?(greater|larger|bigger|smaller|less)|daily_?temperatures/i;

const METHODS = new Map<string, StackMove["does"]>([
  ["push", "push"],
  ["unshift", "push"],
  ["pop", "pop"],
  ["shift", "pop"],
  ["peek", "peek"],
  ["top", "peek"],
]);

/** What an expression does to a stack, going by its syntax alone. */
function moveOf(node: ts.Node): StackMove | undefined {
  if (ts.isCallExpression(node)) {
    const callee = unwrap(node.expression);
    if (!ts.isPropertyAccessExpression(callee)) return undefined;
    const isLast = callee.name.text === "at" && node.arguments[0]?.getText() === "-1";
    const does = isLast ? "peek" : splicesLast(node) ? "pop" : METHODS.get(callee.name.text);
    return does && { does, stack: callee.expression };
  }
  if (isAssignment(node) && ts.isElementAccessExpression(node.left)) {
    const index = node.left.argumentExpression.getText();
    return /\+\+|\.length$|^(top|sp)$/.test(index) ? { does: "push", stack: node.left.expression } : undefined;
  }
  if (!ts.isElementAccessExpression(node) || isAssigned(node)) return undefined;
  const index = node.argumentExpression.getText();
  const does = index.includes("--") ? "pop" : /- ?[12]$|^(top|sp)$/.test(index) ? "peek" : undefined;
  return does && { does, stack: node.expression };
}

/** Undefined unless the function fills a stack and takes from it again. A stack that its caller passes does not count. A matcher that only counts has no sites. */
export function stackUseOf(fn: Fn, { callees }: Outline): StackUse | undefined {
  const code = new Set<ts.Node>([fn]);
  const moves = new Map<ts.Node, StackMove>();
  const passedOn = new Set<string | undefined>();
  for (const each of code) {
    walk(each, (node) => {
      const move = moveOf(node);
      const callee = !move && ts.isCallExpression(node) ? callees.of(node) : undefined;
      if (move && pathText(move.stack)) moves.set(node, move);
      if (callee && isFn(callee)) code.add(callee);
      if (node !== fn && isFn(node)) for (const { name } of node.parameters) passedOn.add(lastName(name));
    });
  }
  const given = fn.parameters.filter(({ initializer }) => !initializer).map(({ name }) => lastName(name));
  const namesOf = (does: StackMove["does"]): (string | undefined)[] =>
    [...moves.values()].filter((move) => move.does === does).map(({ stack }) => pathText(stack));
  const pushed = namesOf("push").filter((name) => !given.includes(name?.split(".")[0]));
  const popped = namesOf("pop").filter((name) => pushed.includes(name) || passedOn.has(name));
  if (pushed.length === 0 || popped.length === 0)
    return moves.size === 0 && namesAMatcher(nameOf(fn) ?? "") ? { code: [...code], sites: moves } : undefined;
  // A helper may know the stack by another name, and then any array that is filled may be the one.
  const stacks = popped.every((name) => pushed.includes(name)) ? popped : [...popped, ...pushed];
  return { code: [...code], sites: new Map([...moves].filter(([, { stack }]) => stacks.includes(pathText(stack)))) };
}
