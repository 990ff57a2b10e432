import { ts } from "ts-morph";
import { mayBeAnItem } from "../../hints/code";
import { intentOf, isQuery } from "../../hints/intent";
import { isLinkName } from "../../hints/names";
import { membersIn } from "../../hints/spelling";
import { HeapObject, type Value } from "../../machine";
import { peek } from "../../runs/layout";
import { newItemOf, targetOf } from "../../runs/scenario";
import type { Event, Leave, Trace } from "../../runs/trace";
import { isPlain } from "../../runs/view";
import {
  descendants,
  isAssignment,
  isFn,
  isNullish,
  lastName,
  nameNode,
  nameOf,
  returnsOf,
  unwrap,
  wrapped,
} from "../../source/syntax";
import type { Clues } from "../failure";
import { type Dropped, droppedResults, isDiscarded } from "./dropped-results";
import type { Origin } from "./origin";

export function cluesOf(trace: Trace, origin?: Origin): Clues {
  const { events } = trace;
  const silent =
    origin?.kind === "silence" && !saysNothingOnPurpose(origin)
      ? { fn: origin.fn, exit: origin.exit }
      : origin
        ? undefined
        : silentCall(trace);
  return {
    dropped: droppedResults(events).find((dropped) => isCause(dropped, trace, origin)),
    silent: unreturned(trace) ?? (silent && { fn: silent.fn, site: silent.exit ?? nameNode(silent.fn) ?? silent.fn }),
    falsy: falsyTest(trace),
    lacksField: lacksField(trace),
    misread: misreadField(trace),
    zero: zeroSeed(events),
    statements: events.filter(({ kind }) => kind === "statement").map(({ site }) => site),
  };
}

/** A search that finds nothing may end in a bare `return`. Its caller must then be ready for that. */
const saysNothingOnPurpose = ({ fn, exit }: Origin & { kind: "silence" }): boolean =>
  !!exit && isQuery(intentOf(nameOf(fn) ?? ""));

/** A dropped result explains a failure if it is a node that never got linked in, or if the node that it replaces still is. */
function isCause(
  { argument, given, result }: Dropped,
  { run, player, performance }: Trace,
  origin: Origin | undefined,
): boolean {
  const { form, layout } = run.subject;
  const isNode = (value: Value): boolean =>
    value == null || (isPlain(value) && !!form && value.shape.indexOf(form.key) >= 0);
  if (!form || !isNode(result) || !isNode(given)) return false;
  if (origin)
    return origin.variables
      .concat(origin.site)
      .some((site) => descendants(site, ts.isMemberName).some(({ text }) => text === lastName(argument)));
  const { chain } = layout
    ? player.view()
    : player.viewFrom(
        performance.outcome.kind === "returned" && isPlain(performance.outcome.value)
          ? performance.outcome.value
          : performance.args[0],
      );
  const isNew = isPlain(result) && !chain.includes(result);
  return (
    isNew ||
    (isPlain(given) &&
      chain.includes(given) &&
      !(isPlain(result) && player.viewFrom(result).chain.includes(given)) &&
      newItemOf(run.call) === undefined)
  );
}

const KEYWORDS = [ts.SyntaxKind.TrueKeyword, ts.SyntaxKind.FalseKeyword, ts.SyntaxKind.ThisKeyword];

/** A function that returned nothing, where its result was wanted and where its other paths return a node. */
function silentCall({ events, run }: Trace): { fn: ts.Node; exit: ts.Node | undefined } | undefined {
  if (run.answer.kind === "failed" || run.answer.kind === "refused") return undefined;
  const silent = events.find((event): event is Leave => {
    if (event.kind !== "leave" || event.value !== undefined || !isFn(event.callee.fn)) return false;
    if (event.exit && (!ts.isReturnStatement(event.exit) || event.exit.expression)) return false;
    const givesNodes = returnsOf(event.callee.fn).some(
      ({ expression }) =>
        expression &&
        !isNullish(expression) &&
        !ts.isLiteralExpression(expression) &&
        !KEYWORDS.includes(expression.kind),
    );
    if (!event.frame)
      return run.subject.kind === "function" && givesNodes && run.after.items.length >= run.before.items.length;
    const user = wrapped(event.site).parent;
    return ts.isCallExpression(event.site) && !isDiscarded(event.site) && (givesNodes || isAssignment(user));
  });
  return silent && { fn: silent.callee.fn, exit: silent.exit };
}

/** `search(node.left, key);` where the call had an answer, and its caller, the same function, then gave none. */
function unreturned({ events, run }: Trace): Clues["silent"] {
  if (run.answer.kind !== "nothing" || !isQuery(run.call.operation.intent)) return undefined;
  const leaves = events.filter((event) => event.kind === "leave");
  const lost = leaves.find(
    ({ callee, frame, value, site }) =>
      callee.fn === frame?.fn &&
      value != null &&
      isDiscarded(site) &&
      leaves.some((outer) => outer.callee === frame && outer.value === undefined),
  );
  return lost && { fn: lost.callee.fn, site: lost.site };
}

function falsyTest({ events, run }: Trace): ts.Node | undefined {
  const items = [...run.before.items, newItemOf(run.call), targetOf(run.call)];
  if (!items.includes(0)) return undefined;
  const zero = run.subject.codec.encode(0);
  return events.find((event) => event.kind === "test" && event.value === zero && mayBeAnItem(event.site))?.site;
}

/** A variable that starts at 0, is compared with items, and still holds 0 at the end. */
function zeroSeed(events: readonly Event[]): ts.Node | undefined {
  const seeds = events.flatMap((event) =>
    event.kind === "assign" &&
    event.value === 0 &&
    (ts.isVariableDeclaration(event.site) || ts.isParameter(event.site)) &&
    !!event.site.initializer &&
    ts.isNumericLiteral(event.site.initializer)
      ? event
      : [],
  );
  const kept = seeds.find(({ name }) =>
    events.every((event) => event.kind !== "assign" || event.name !== name || event.value === 0),
  );
  if (kept) return kept.site;
  // In a recursion the seed is what the base case returns.
  const base = events.find(
    (event) =>
      event.kind === "leave" &&
      event.value === 0 &&
      event.frame &&
      event.exit &&
      descendants(event.exit, ts.isNumericLiteral).some(({ text }) => text === "0"),
  );
  return base?.kind === "leave" ? base.exit : undefined;
}

/** The code read a field of an item, which the explorer's plain items lack, and went on to compare or compute with it. */
function lacksField({ events }: Trace): boolean {
  return events.some((event) => {
    if ((event.kind !== "compare" && event.kind !== "compute") || !ts.isBinaryExpression(event.site)) return false;
    const sides = [
      [event.left, event.site.left, event.right],
      [event.right, event.site.right, event.left],
    ] as const;
    return sides.some(([value, side, other]) => {
      const name = lastName(side);
      const isField = ts.isPropertyAccessExpression(unwrap(side)) && name !== undefined && !isLinkName(name);
      const wasRead = (): boolean => events.some((each) => each.kind === "read" && each.site === unwrap(side));
      return value === undefined && !(other instanceof HeapObject) && isField && !wasRead();
    });
  });
}

function misreadField({ events, before, run: { subject } }: Trace): ts.Node | undefined {
  const isClosed = !!subject.form?.maker || !!subject.layout;
  const read = events.find(
    (event) =>
      event.kind === "read" &&
      before.nodes.includes(event.owner) &&
      event.value === undefined &&
      !membersIn(subject.world.file).has(String(event.key)) &&
      peek(event.owner.proto, String(event.key)) === undefined &&
      event.owner.shape.indexOf(String(event.key)) < 0,
  );
  return isClosed ? read?.site : undefined;
}
