import { ts } from "ts-morph";
import { setsInVain } from "../../hints/code";
import { isSentinelName } from "../../hints/names";
import type { Value } from "../../machine";
import type { Event, Leave } from "../../runs/trace";
import { isPlain, reachable } from "../../runs/view";
import {
  enclosingFunction,
  isAssignment,
  isFn,
  lastName,
  parametersOf,
  pathText,
  returnsOf,
  unwrap,
  wrapped,
} from "../../source/syntax";

export interface Dropped {
  readonly call: ts.CallExpression;
  readonly argument: ts.Expression;
  readonly given: Value;
  readonly result: Value;
}

/** Calls that were handed a head or a subtree, gave back another, and stand as statements of their own. */
export function droppedResults(events: readonly Event[]): Dropped[] {
  return events.flatMap((event) => {
    if (event.kind !== "leave" || !event.exit || !ts.isCallExpression(event.site)) return [];
    if (!isDiscarded(event.site) && !isPassedOut(event)) return [];
    const { site: call, callee, value: result } = event;
    const position = call.arguments.findIndex(
      (argument, at) =>
        pathText(argument) !== undefined &&
        pathText(argument) !== "this" &&
        (callee.args[at] == null || isPlain(callee.args[at])),
    );
    const [argument, given] = [call.arguments[position], callee.args[position]];
    if (!argument || (result ?? null) === (given ?? null) || !(isPlain(result) || result === null)) return [];
    const leadsOn = isPlain(result) && (given == null || reachable([result]).includes(given as never));
    return leadsOn || returnsParameter(event, position) ? { call, argument, given, result } : [];
  });
}

/** `return remove(this.root, key)` in a public method, whose caller has no way to store it. */
function isPassedOut({ site, frame }: Leave): boolean {
  const { arguments: given } = site as ts.CallExpression;
  return (
    !frame?.caller &&
    ts.isReturnStatement(wrapped(site).parent) &&
    given.some((argument) => pathText(argument)?.startsWith("this."))
  );
}

export function isDiscarded(call: ts.Node): boolean {
  const { parent } = wrapped(call);
  if (ts.isConditionalExpression(parent)) return parent.condition !== wrapped(call) && isDiscarded(parent);
  const target = isAssignment(parent)
    ? parametersOf(enclosingFunction(parent)).find(({ name }) => lastName(name) === pathText(parent.left))
    : undefined;
  if (target) return setsInVain(target);
  const isForEachBody =
    ts.isArrowFunction(parent) &&
    ts.isCallExpression(parent.parent) &&
    lastName(parent.parent.expression) === "forEach";
  return ts.isExpressionStatement(parent) || isForEachBody;
}

/** Whether some path gives back the node that it was handed, so that the result stands for the same structure. */
function returnsParameter({ callee: { fn } }: Leave, position: number): boolean {
  const name = lastName(parametersOf(fn)[position]?.name ?? fn);
  return (
    isFn(fn) &&
    returnsOf(fn).some(
      ({ expression }) =>
        expression &&
        (pathText(expression) === name ||
          (ts.isPropertyAccessExpression(unwrap(expression)) &&
            isSentinelName(pathText(expression)?.split(".")[0] ?? ""))),
    )
  );
}
