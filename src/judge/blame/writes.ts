import { ts } from "ts-morph";
import { mentionsField, recurs } from "../../hints/code";
import { intentOf } from "../../hints/intent";
import { isLinkSetterName } from "../../hints/names";
import { callersOf } from "../../hints/visibility";
import { ArrayObject, HeapObject, Scope, type Site } from "../../machine";
import type { Field } from "../../runs/layout";
import { type Breach, newItemOf } from "../../runs/scenario";
import { type Event, type Frame, framesOf, type Trace, type Write } from "../../runs/trace";
import { isPlain } from "../../runs/view";
import { descendants, isAssignment, isFn, lastName, nameOf, unwrap } from "../../source/syntax";
import { blameWalk, conditionOf, headingOf } from "./answers";

const LONGEST_SETTER = 3;

const writesOf = ({ events }: Trace): Write[] => events.filter((event): event is Write => event.kind === "write");

/** The writes that change which nodes are in the structure. A constructor that empties its own links changes nothing. */
function linkWrites(trace: Trace): Write[] {
  const { form, layout } = trace.run.subject;
  const keys = [...(form?.links ?? []), layout?.head.name];
  return writesOf(trace).filter(({ key, owner, before, value }) => {
    const isLink = keys.includes(key as string) || (form?.kind === "scattered" && (isPlain(before) || isPlain(value)));
    return isLink && !(owner.id >= trace.firstNew && value == null && before == null);
  });
}

/**
 * Where a missing write to `field` belongs, given the write that it should have accompanied: in the innermost function
 * that writes the field elsewhere, or else in the innermost that is neither a node's setter nor a helper that others use well.
 */
function placeOf(event: Event, field: string | undefined, trace: Trace, lacksBackLink = false): Site {
  const frames = framesOf(event.frame);
  const siteIn = (frame: Frame): Site =>
    frames[frames.indexOf(frame) - 1]?.call ?? (frame === event.frame ? event.site : headingOf(frame.fn));
  const keeper = frames.find(({ fn }) => writesTo(fn, field) && !ts.isConstructorDeclaration(fn));
  const isShared = ({ fn }: Frame): boolean =>
    field !== undefined && callersOf(fn, nameOf(fn) ?? "").some((caller) => writesTo(caller, field));
  // A node's short method that stored what it was handed did as it was told, unless the back link was its to set.
  const wasTold = (frame: Frame): boolean =>
    !lacksBackLink &&
    event.kind === "write" &&
    frame === event.frame &&
    frame.caller !== undefined &&
    (frame.self === event.owner
      ? frame.args.includes(event.value)
      : frame.self === event.value && frame.args.includes(event.owner)) &&
    frame.self !== trace.player.roots[0] &&
    descendants(frame.fn, ts.isExpressionStatement).length <= LONGEST_SETTER;
  const owner =
    keeper ??
    frames.find((frame) => !isSetter(frame, field, trace) && !wasTold(frame) && !isShared(frame)) ??
    frames.at(-1);
  return owner ? siteIn(owner) : event.site;
}

/** A node's constructor, factory or setter, which only does as it is told. One that links other nodes too answers for the links. */
function isSetter({ fn, self, call }: Frame, field: string | undefined, { player, run }: Trace): boolean {
  const linksOthers = descendants(fn, isAssignment).some(
    ({ left }) => ts.isPropertyAccessExpression(left) && left.expression.kind !== ts.SyntaxKind.ThisKeyword,
  );
  if (linksOthers && field === undefined) return false;
  if (call && ts.isNewExpression(call)) return true;
  const isNodes =
    self instanceof HeapObject && self !== player.roots[0] && self.shape.indexOf(run.subject.form?.key ?? "") >= 0;
  const isFactory =
    isFn(fn) &&
    descendants(fn, isAssignment).length === 0 &&
    (intentOf(nameOf(fn) ?? "").verb === "build" ||
      (!ts.isBlock(fn.body) && ts.isObjectLiteralExpression(unwrap(fn.body))));
  return isFactory || (isNodes && (isLinkSetterName(nameOf(fn) ?? "") || !isFn(fn) || ts.isSetAccessor(fn)));
}

function writesTo(fn: ts.Node, field: string | undefined): boolean {
  return (
    field !== undefined &&
    descendants(fn, ts.isExpression).some((node) => {
      if (isAssignment(node)) return lastName(node.left) === field;
      return (
        (ts.isPrefixUnaryExpression(node) || ts.isPostfixUnaryExpression(node)) &&
        node.operator !== ts.SyntaxKind.ExclamationToken &&
        lastName(node.operand) === field
      );
    })
  );
}

/** The last thing that the operation did, for a fault that left no write to blame. */
function lastStep({ events, run }: Trace): Site {
  const step = events.findLast(
    ({ kind, site }) => kind === "statement" && !ts.isReturnStatement(site) && !ts.isBlock(site),
  )?.site;
  if (!step) return headingOf(run.call.operation.declaration);
  return ts.isIfStatement(step) ? step.expression : conditionOf(step);
}

export function blameBreach({ invariant, holder, expected }: Breach, trace: Trace): Site {
  const { form, layout, codec } = trace.run.subject;
  const links = linkWrites(trace);
  const isWrong = (write: Write): boolean => {
    if (invariant === "back")
      return (
        write.key === form?.back &&
        Object.is(codec.decode(trace.player.valueOf(write.owner)), holder) &&
        write.value != null
      );
    if (invariant === "order" || invariant === "payload")
      return write.key === form?.key && write.owner.id < trace.firstNew;
    return (invariant === "tail" || invariant === "size") && write.key === layout?.[invariant]?.name;
  };
  const wrong = writesOf(trace).findLast(isWrong);
  if (wrong) return placeOf(wrong, undefined, trace);
  if (invariant === "ends") {
    const closing =
      links.findLast(
        ({ owner, value }) => value instanceof HeapObject && trace.player.viewFrom(value).chain.includes(owner),
      ) ?? links.at(-1);
    return closing ? placeOf(closing, undefined, trace) : lastStep(trace);
  }
  const isHolder = (node: unknown): boolean =>
    node instanceof HeapObject && Object.is(codec.decode(trace.player.valueOf(node)), holder);
  const between = links.filter(({ key }) => invariant === "back" && form?.links.includes(key as string));
  // A tail that was left behind is the business of the code that took its node away.
  const unlinking =
    invariant === "tail"
      ? links.find(({ before, value }) => before !== value && before === trace.before.chain.at(-1))
      : undefined;
  const beside =
    unlinking ??
    links.findLast(
      ({ before }) =>
        invariant === "index" &&
        before instanceof HeapObject &&
        codec.decode(trace.player.valueOf(before)) === expected,
    ) ??
    between.findLast(({ value }) => isHolder(value)) ??
    between.findLast(({ owner }) => isHolder(owner)) ??
    links.findLast(({ before, value }) => before !== value) ??
    writesOf(trace).findLast(({ owner }) => owner.id < trace.firstNew);
  const handedUp = invariant === "back" && beside && returnBehind(beside, trace);
  if (handedUp) return handedUp;
  const keeper =
    invariant === "index" &&
    beside &&
    framesOf(beside.frame).find(({ fn }) => mentionsField(fn, layout?.index?.name ?? ""));
  if (keeper && beside) return framesOf(beside.frame).find(({ caller }) => caller === keeper)?.call ?? beside.site;
  const field = invariant === "tail" || invariant === "size" ? layout?.[invariant]?.name : undefined;
  return beside ? placeOf(beside, field, trace, invariant === "back") : lastStep(trace);
}

/** In `root = remove(root, key)`, the recursion stores its own results in the same way, and so it answers for them all. */
function returnBehind({ site, frame }: Event, { events }: Trace): Site | undefined {
  const call = isAssignment(site) ? unwrap(site.right) : undefined;
  const leave = events.findLast((event) => event.kind === "leave" && event.site === call && event.frame === frame);
  return leave?.kind === "leave" && leave.callee.fn !== frame?.fn && recurs(leave.callee.fn) ? leave.exit : undefined;
}

/** The write that cut lost nodes off, or else the last one that changed the structure. */
export function blameContents(missing: readonly number[], trace: Trace): Site {
  const { before, run } = trace;
  if (run.subject.layout?.reader) return blameSlots(trace);
  const links = linkWrites(trace);
  const lost = before.nodes.filter((_, at) => missing.includes(before.items[at] ?? NaN));
  const leadsToLost = (value: unknown): boolean => lost.includes(value as HeapObject);
  const cut = links.findLast((write) => leadsToLost(write.before) && write.before !== write.value);
  const change =
    cut ??
    links.findLast(
      (write) =>
        write.before !== write.value &&
        !(write.owner.id >= trace.firstNew && ts.isNewExpression(write.frame?.call ?? write.site)),
    );
  // Where the whole structure was made anew, the fault is in the making.
  const maker =
    change &&
    change.key === run.subject.layout?.head.name &&
    missing.length > 0 &&
    isPlain(change.value) &&
    change.value.id >= trace.firstNew &&
    newItemOf(run.call) === undefined
      ? change.value.origin
      : undefined;
  if (maker) return maker;
  if (change) return placeOf(change, undefined, trace);
  const item = newItemOf(run.call);
  const other = writesOf(trace).findLast(
    ({ owner, frame }) => owner.id < trace.firstNew && !(owner instanceof Scope && frame?.caller),
  );
  const made = trace.events.findLast(
    (event) =>
      event.kind === "allocate" &&
      item !== undefined &&
      trace.player.valueOf(event.value) === run.subject.codec.encode(item),
  );
  const event = other ?? made;
  return event ? placeOf(event, undefined, trace) : blameWalk(trace);
}

/** The write that moved items to another array, or else the last one, in a container whose items sit in slots. */
export function blameSlots(trace: Trace): Site {
  const counter = writesOf(trace).find(
    ({ before, value }) =>
      trace.run.before.items.length === 0 && typeof before === "number" && typeof value === "number",
  );
  const write =
    counter?.site ?? blameMove(trace) ?? writesOf(trace).findLast(({ owner }) => owner.id < trace.firstNew)?.site;
  return write ?? lastStep(trace);
}

/** A count that the container keeps for itself is not for a part of it, in another file, to keep right. */
export function blameCount(trace: Trace, counter: Field | undefined): Site {
  const { declaration } = trace.run.call.operation;
  const site = blameSlots(trace);
  return counter?.keys.length === 1 && site.getSourceFile() !== declaration.getSourceFile()
    ? headingOf(declaration)
    : site;
}

/** Where a call moves the items that were already stored: in growing, in shrinking, or from one stack to another. */
export function blameMove(trace: Trace): Site | undefined {
  const { run } = trace;
  const old = run.before.items.map(run.subject.codec.encode);
  return writesOf(trace).find(
    ({ owner, key, value }) => owner instanceof ArrayObject && typeof key === "number" && old.includes(value as number),
  )?.site;
}
