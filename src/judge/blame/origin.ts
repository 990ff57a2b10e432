import { ts } from "ts-morph";
import { ArrayObject, type HeapObject, type Key, Scope, type Site } from "../../machine";
import type { Event, Frame } from "../../runs/trace";
import { holds, isAssignment, isFn, isNullish, lastName, parametersOf, unwrap } from "../../source/syntax";

/** Where a null or an undefined came from. */
type Source =
  /** The explorer passed it. */
  | { readonly kind: "input" }
  | { readonly kind: "field"; readonly owner: HeapObject; readonly key: Key | number }
  /** A variable was declared as null, or without a value. */
  | { readonly kind: "unset" }
  /** A function ended without returning a value. */
  | { readonly kind: "silence"; readonly fn: ts.Node; readonly exit: Site | undefined }
  /** A function returned a literal null. */
  | { readonly kind: "result" }
  | { readonly kind: "builtin"; readonly name: string; readonly onEmptyArray: boolean }
  | { readonly kind: "unknown" };

export type Origin = Source & {
  readonly site: Site;
  /** The variables that it passed through, the last first. */
  readonly variables: readonly Site[];
  /** The calls that it was handed to as an argument, the last first. */
  readonly handovers: readonly Frame[];
};

/** Follows a missing value back through the trace, from the expression that gave it just before `events[end]`. */
export function originOf(expression: Site, events: readonly Event[], end = events.length): Origin {
  const variables: Site[] = [];
  const handovers: Frame[] = [];
  const from = (source: Source, site: Site): Origin => ({ ...source, site, variables, handovers });
  const lastIndex = (before: number, test: (event: Event) => boolean): number => {
    let at = before - 1;
    while (at >= 0 && !test(events[at] as Event)) at--;
    return at;
  };

  const follow = (given: Site, before: number, frame: Frame | undefined): Origin => {
    const node = unwrap(given);
    if (isNullish(node))
      return from({ kind: variables.length > 0 && handovers.length === 0 ? "unset" : "result" }, node);
    if (ts.isIdentifier(node) || ts.isParameter(node)) return variable(node, before, frame);
    if (isAssignment(node)) return follow(node.right, before, frame);
    const at = lastIndex(before, (event) => givesNothing(event) && holds(node, event.site));
    const event = events[at];
    const statement = lastIndex(before, (each) => each.kind === "statement" && each.frame === frame);
    if (!event || at < statement - (ts.isCallExpression(node) ? before : 0)) {
      const [choice] = ts.isConditionalExpression(node)
        ? [node.whenTrue, node.whenFalse].filter(isNullish)
        : ts.isBinaryExpression(node)
          ? [node.left]
          : [];
      return choice ? follow(choice, before, frame) : from({ kind: "unknown" }, node);
    }
    if (event.kind === "builtin")
      return from({ kind: "builtin", name: event.name, onEmptyArray: event.self instanceof ArrayObject }, event.site);
    if (event.kind === "read") return field(event, at);
    if (event.kind !== "leave") return from({ kind: "unknown" }, node);
    const result = event.exit && (ts.isReturnStatement(event.exit) ? event.exit.expression : event.exit);
    return result
      ? follow(result, at, event.callee)
      : from({ kind: "silence", fn: event.callee.fn, exit: event.exit }, event.site);
  };

  /** A field that holds a silent function's result has that function as its origin, and one that holds a wrong guess has none. */
  const field = (read: Event & { kind: "read" }, at: number): Origin => {
    if (read.owner.id < 0) return from({ kind: "unknown" }, read.site);
    const written = lastIndex(
      at,
      (event) => event.kind === "write" && event.owner === read.owner && event.key === read.key,
    );
    const write = events[written];
    if (write && read.value === undefined && isAssignment(write.site)) {
      const known = { variables: variables.length, handovers: handovers.length };
      const deeper = follow(write.site.right, written, write.frame);
      if (
        deeper.kind === "silence" ||
        (deeper.kind === "unknown" && ts.isPropertyAccessExpression(unwrap(write.site.right)))
      )
        return deeper;
      variables.length = known.variables;
      handovers.length = known.handovers;
    }
    return from({ kind: "field", owner: read.owner, key: read.key }, read.site);
  };

  const variable = (
    node: ts.Identifier | ts.ParameterDeclaration,
    before: number,
    frame: Frame | undefined,
  ): Origin => {
    const name = lastName(ts.isParameter(node) ? node.name : node) ?? "";
    const sees = (event: Event): boolean =>
      event.frame === frame ||
      (!!event.frame && event.frame.fn === frame?.fn && isResumable(frame.fn)) ||
      (!!event.frame && event.frame.fn !== frame?.fn && holds(event.frame.fn, node));
    const at = lastIndex(before, (event) => event.kind === "assign" && event.name === name && sees(event));
    const event = events[at];
    if (!event) {
      const position = parametersOf(frame?.fn).findIndex(
        (parameter) => parameter === node || lastName(parameter.name) === name,
      );
      if (frame && position >= 0) return argument(frame, position, before, node);
      const read =
        events[lastIndex(before, (each) => each.kind === "read" && each.key === name && each.owner instanceof Scope)];
      return read?.kind === "read"
        ? from({ kind: "field", owner: read.owner, key: name }, node)
        : from({ kind: "unset" }, node);
    }
    const { site } = event;
    variables.push(site);
    if (ts.isParameter(site) && event.frame) {
      const position = parametersOf(event.frame.fn).indexOf(site);
      if (site.initializer && event.frame.args[position] === undefined)
        return follow(site.initializer, at, event.frame);
      return argument(event.frame, position, at, site);
    }
    const isPlain = ts.isVariableDeclaration(site)
      ? ts.isIdentifier(site.name)
      : isAssignment(site) && ts.isIdentifier(site.left);
    const value = ts.isVariableDeclaration(site) ? site.initializer : isAssignment(site) ? site.right : undefined;
    if (isPlain) return value ? follow(value, at, event.frame) : from({ kind: "unset" }, site);
    // Destructured: the last missing field that was read for it.
    const read = lastIndex(
      at,
      (each) =>
        each.kind === "read" &&
        each.value == null &&
        each.frame === event.frame &&
        !(each.owner instanceof ArrayObject),
    );
    const source = events[read];
    return source?.kind === "read" ? field(source, read) : from({ kind: "unset" }, site);
  };

  const argument = (frame: Frame, position: number, before: number, site: Site): Origin => {
    const { call, caller } = frame;
    if (!caller && !call) return from({ kind: position < frame.args.length ? "input" : "unknown" }, site);
    const passed =
      call && (ts.isCallExpression(call) || ts.isNewExpression(call)) ? call.arguments?.[position] : undefined;
    if (!passed) return from({ kind: call && caller ? "unset" : "unknown" }, site);
    handovers.push(frame);
    const entered = events.findIndex((event) => event.frame === frame);
    return follow(passed, entered >= 0 ? entered : before, caller);
  };

  const last = events
    .slice(0, end)
    .findLast((event) => event.kind !== "leave" && !!event.frame && holds(event.frame.fn, expression));
  return follow(expression, end, last?.frame);
}

/** A generator or an async function gets a new frame each time that it goes on. */
const isResumable = (fn: ts.Node): boolean =>
  isFn(fn) && (!!fn.asteriskToken || !!(ts.getCombinedModifierFlags(fn) & ts.ModifierFlags.Async));

function givesNothing(event: Event): boolean {
  return (
    event.kind === "builtin" ||
    ((event.kind === "read" || event.kind === "leave") &&
      event.value == null &&
      !(event.kind === "read" && event.owner instanceof Scope))
  );
}
