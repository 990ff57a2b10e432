import { ts } from "ts-morph";
import { callersOf } from "../../hints/visibility";
import type { Site, Value } from "../../machine";
import type { Run } from "../../runs/scenario";
import type { Leave, Trace } from "../../runs/trace";
import { isPlain } from "../../runs/view";
import { descendants, holds, isLoop, lastName, nameNode, nameOf, unwrap } from "../../source/syntax";

/** What to underline for a loop: its condition, which is what never changes. */
export function conditionOf(loop: Site): Site {
  if (ts.isForStatement(loop)) return loop.condition ?? loop.getFirstToken() ?? loop;
  return ts.isWhileStatement(loop) || ts.isDoStatement(loop) || ts.isForOfStatement(loop) ? loop.expression : loop;
}

export const headingOf = (fn: ts.Node): Site => nameNode(fn) ?? fn.getFirstToken() ?? fn;

/** The loop that decides which nodes an operation looks at: its own, or else that of the helper that it ran. */
export function blameWalk(trace: Trace): Site {
  const { declaration } = trace.run.call.operation;
  const ran = trace.events.flatMap(({ kind, site }) =>
    kind === "statement" ? [site, site.parent].filter(isLoop) : [],
  );
  const loop = ran.find((each) => holds(declaration, each)) ?? descendants(declaration, isLoop)[0] ?? ran[0];
  if (loop) return conditionOf(loop);
  // A recursion walks too.
  const leaves = trace.events.filter((event) => event.kind === "leave");
  const walker =
    leaves.find(({ callee, frame }) => callee.fn === frame?.fn)?.callee.fn ??
    leaves.findLast(
      ({ callee, frame }) =>
        frame && callee.args.some(isPlain) && callersOf(callee.fn, nameOf(callee.fn) ?? "").length === 0,
    )?.callee.fn;
  // A method of one call, which has no result to store, leaves everything to that call.
  const handsOver =
    descendants(declaration, ts.isExpressionStatement).length === 1 &&
    descendants(declaration, ts.isIfStatement).length === 0;
  const delegate = leaves.findLast(({ frame, value }) => handsOver && frame?.fn === declaration && value === undefined);
  const worker = walker ?? delegate?.callee.fn;
  return worker ? headingOf(worker) : blameAnswer(trace);
}

/** The innermost return that gave the wrong answer. */
export function blameAnswer(trace: Trace): Site {
  const { events, run } = trace;
  const { outcome } = trace.performance;
  if (outcome.kind === "threw" && outcome.stack[0]) return outcome.stack[0].site;
  let leave = events.findLast((event) => event.kind === "leave" && !event.frame);
  while (leave?.kind === "leave" && leave.exit) {
    const { exit, callee, value } = leave;
    const result = ts.isReturnStatement(exit) ? exit.expression : exit;
    const inner =
      result &&
      events.findLast(
        (event) =>
          event.kind === "leave" &&
          event.frame === callee &&
          !isOnPart(event, trace) &&
          (event.site === unwrap(result) || isOverridden(event, value, run) || doesAllTheWork(event, result)),
      );
    // A result that an inner function worked out.
    const set =
      result &&
      events.findLast((event) => event.kind === "assign" && event.name === lastName(result) && event.frame !== callee);
    if (!inner)
      return result && ts.isIdentifier(result) && set && holds(callee.fn, set.site) && set.frame?.fn !== callee.fn
        ? set.site
        : exit;
    leave = inner;
  }
  return leave?.kind === "leave" && leave.frame
    ? headingOf(leave.callee.fn)
    : headingOf(run.call.operation.declaration);
}

/** A container that is built on another, as a queue is on stacks, answers for what it asks of that one. */
const isOnPart = ({ callee: { self } }: Leave, { player, run }: Trace): boolean =>
  run.subject.kind === "slots" && isPlain(self) && self !== player.roots[0];

/** A call of the base class's method of the same name, whose answer was passed on. */
const isOverridden = ({ callee, value }: Leave, answer: Value, { call: { operation } }: Run): boolean =>
  value === answer && callee.fn !== operation.declaration && nameOf(callee.fn) === operation.name;

/** The one call in a function that only turns its result into an answer, as in `height(root) >= 0`. */
function doesAllTheWork({ site, callee, frame }: Leave, result: ts.Node): boolean {
  if (!frame || frame.fn === callee.fn || !holds(result, site)) return false;
  const calls = descendants(frame.fn, ts.isCallExpression);
  const isOwnHelper = callersOf(callee.fn, nameOf(callee.fn) ?? "").every((caller) => caller === frame.fn);
  return calls.length === 1 && isOwnHelper && descendants(frame.fn, ts.isPropertyAccessExpression).length === 0;
}
