/** Cursors that stand still, or move when they should not. */
import { ts } from "ts-morph";
import type { Fix } from "../../report";
import { insert, replace } from "../../source/edits";
import { descendants, enclosingLoop, holds, isAssignment, isLoop, pathText, quote } from "../../source/syntax";
import { type Context, fix, type Write } from "../context";
import { conditionIn, holderIn, operatorOf } from "../expressions";
import { codeOf } from "../placing";
import { completes, ownerOf, siblingsOf } from "../statements";

/** Moves on, on the path that stood still. */
export function* advanceCursor(context: Context): Generator<Fix> {
  const { problem, run, at } = context.fault;
  // A generator that stands still gives items without end, and does not hang.
  const loop = problem.kind === "hang" ? problem.loop : run.answer.series?.endless && enclosingLoop(at);
  if (!loop || !holds(context.scope, loop)) return;
  if (isLoop(loop)) yield* advanceInLoop(context, loop);
  if (!ts.isCallExpression(loop)) return;
  for (const argument of loop.arguments.filter((each) => context.isNode(each))) {
    for (const next of context.allLinks.map((key) => `${argument.getText()}.${key}`))
      yield fix(`Recurse on \`${next}\``, replace(argument, next));
  }
}

function* advanceInLoop(context: Context, loop: ts.IterationStatement): Generator<Fix> {
  const { style, place } = context;
  const skips = context.all(ts.isContinueStatement).filter((each) => enclosingLoop(each) === loop && context.ran(each));
  const branches = context.all(ts.isIfStatement).filter((each) => holds(loop, each) && context.ran(each));
  for (const { name, step, isTakenElsewhere } of stepsFor(context, loop)) {
    const unfrozen = context.assignable(name);
    const title = `Advance \`${name}\`: \`${step}\``;
    const code = style.statement(step);
    for (const skip of skips) yield fix(`Advance \`${name}\` before ${quote(skip)}`, place.before(skip, code));
    if (ts.isForStatement(loop) && !loop.incrementor) {
      const closing = loop.statement.pos - 1;
      yield fix(title, unfrozen, insert(closing, context.file.text[closing - 1] === " " ? step : ` ${step}`));
    }
    const atEnd = fix(title, unfrozen, place.atEnd(loop.statement, code));
    if (!isTakenElsewhere) yield atEnd;
    // A step that only one branch takes belongs after the branches, or in the other as well.
    for (const branch of branches) {
      if (!branch.elseStatement) yield fix(title, place.otherwise(branch, code));
      for (const side of [branch.thenStatement, branch.elseStatement])
        if (side && !ts.isIfStatement(side) && completes(side)) yield fix(title, place.atEnd(side, code));
    }
    if (isTakenElsewhere) yield atEnd;
  }
  for (const branch of branches.filter(({ thenStatement }) => completes(thenStatement)))
    yield fix("Leave the loop once this case is handled", place.atEnd(branch.thenStatement, style.statement("break")));
}

/** A way to move a variable that a loop's exit depends on. */
interface Step {
  readonly name: string;
  readonly step: string;
  /** Some other path through the loop does move the variable. */
  readonly isTakenElsewhere: boolean;
}

/** The loop's own steps first, then a move to a saved node or along a link, and then counting. */
function stepsFor(context: Context, loop: ts.IterationStatement): Step[] {
  const condition = conditionIn(loop);
  const exit = condition && condition.kind !== ts.SyntaxKind.TrueKeyword ? condition : loop;
  const tested = descendants(exit, ts.isIdentifier).map(({ text }) => text);
  const cursors = context.nodesAt(loop.statement).filter((name) => tested.includes(name));
  const counters = tested.filter((name) => !cursors.includes(name) && context.declarationOf(name));
  const own = descendants(loop.statement, isAssignment).filter(({ left }) => cursors.includes(pathText(left) ?? ""));
  const saved = context
    .nodesAt(ts.isBlock(loop.statement) ? (loop.statement.statements.at(-1) ?? loop) : loop)
    .filter((name) => holds(loop.statement, context.declarationOf(name) ?? loop));
  const steps = new Set([
    ...(context.link ? own.map((step) => codeOf(step)) : []),
    ...cursors.flatMap((cursor) =>
      [...saved, ...context.allLinks.map((key) => `${cursor}.${key}`)].map((next) => `${cursor} = ${next}`),
    ),
    ...counters.flatMap((counter) => [`${counter}++`, `${counter}--`]),
  ]);
  return [...steps].map((step) => {
    const name = /^[\w$]+/.exec(step)?.[0] ?? "";
    return { name, step, isTakenElsewhere: own.some(({ left }) => pathText(left) === name) };
  });
}

/** A second pointer that should move with the cursor, and stays behind. */
export function* keepUp(context: Context): Generator<Fix> {
  const { style, place, link } = context;
  const isLink = ({ target }: Write): boolean => target.endsWith(`.${link}`);
  const inLoops = context.writes.filter(({ statement }) => enclosingLoop(statement) && context.ran(statement));
  const linkers = context.writes.filter(isLink).map(({ target }) => holderIn(target));
  for (const write of inLoops) {
    const { statement, target, assignment } = write;
    const moving = (name: string, value: string, side: "before" | "after"): Fix =>
      fix(
        `Move \`${name}\` along: \`${name} = ${value}\``,
        context.assignable(name),
        place[side](statement, style.assign(name, value)),
      );
    const owner = holderIn(target);
    if (isLink(write) && !inLoops.some((other) => other.target === owner)) yield moving(owner, target, "after");
    const source = holderIn(pathText(assignment.right) ?? "");
    if (target.includes(".") || !source || !context.isNode(assignment.left)) continue;
    for (const trailing of new Set(linkers.filter((name) => name !== target && name !== source && !name.includes("."))))
      yield source === target ? moving(trailing, target, "before") : moving(trailing, source, "after");
  }
}

/** A loop that counts its rounds ends even if its cursor stays on the first node. */
export function* stepInCountedLoop(context: Context): Generator<Fix> {
  const { style, place, link } = context;
  for (const loop of link ? context.suspects(isLoop) : []) {
    const isStill = (name: string): boolean =>
      !context.writes.some(({ target, statement }) => target === name && holds(loop, statement));
    const read = descendants(loop.statement, ts.isIdentifier).map(({ text }) => text);
    for (const cursor of context.nodesAt(loop).filter((name) => read.includes(name) && isStill(name))) {
      const step = `${cursor} = ${cursor}.${link}`;
      yield fix(
        `Advance \`${cursor}\`: \`${step}\``,
        context.assignable(cursor),
        place.atEnd(loop.statement, style.statement(step)),
      );
    }
  }
}

/** After a removal the cursor has a new successor, which must be looked at before it moves on. */
export function* stayAfterRemoval(context: Context): Generator<Fix> {
  const { place, link } = context;
  for (const { statement, target, assignment } of context.writes) {
    const siblings = siblingsOf(statement) ?? [];
    const branch = siblings[siblings.indexOf(statement) - 1];
    const isStep = pathText(assignment.right) === `${target}.${link}` && enclosingLoop(statement);
    if (isStep && branch && ts.isIfStatement(branch) && !branch.elseStatement)
      yield fix(
        `Advance \`${target}\` only when nothing was removed`,
        place.otherwise(branch, codeOf(statement)),
        place.remove(statement),
      );
  }
}

/** A merge stops when either list ends, so what is left may be in either. */
export function* attachRest(context: Context): Generator<Fix> {
  const { style, place, link, body } = context;
  const loop = body.find(isLoop);
  const condition = loop && conditionIn(loop);
  const tested = condition ? descendants(condition, ts.isIdentifier).filter((name) => context.isNode(name)) : [];
  const lists = [...new Set(tested.map(({ text }) => text))];
  if (!loop || lists.length !== 2) return;
  const title = "Attach what is left of either list";
  const rest = lists.join(" || ");
  for (const { statement, target, assignment } of context.writes.filter(({ target }) => target.endsWith(`.${link}`))) {
    const isAfter = statement.pos >= loop.end && lists.includes(pathText(assignment.right) ?? "");
    const parent = ownerOf(statement);
    if (isAfter)
      yield fix(title, place.instead(ts.isIfStatement(parent) ? parent : statement, style.assign(target, rest)));
    else if (holds(loop, statement)) yield fix(title, place.after(loop, style.assign(target, rest)));
  }
}

/** A number that one round hands to the next, such as a carry, may be left over when the nodes run out. */
export function* finishCarry(context: Context): Generator<Fix> {
  for (const loop of context.executed(ts.isWhileStatement)) {
    const set = context.writes.filter(({ statement }) => holds(loop, statement)).map(({ target }) => target);
    for (const name of new Set(set)) {
      const variable = context.declarationOf(name);
      if (variable?.initializer?.getText() === "0" && !holds(loop, variable))
        yield fix(`Keep looping while \`${name}\` is left over`, insert(loop.expression.end, ` || ${name} > 0`));
    }
  }
}

/** A loop that counts up to a size, and takes items out as it goes, stops half way. */
export function* fixBound(context: Context): Generator<Fix> {
  const { style, place } = context;
  for (const loop of context.executed(ts.isForStatement)) {
    const { condition } = loop;
    if (!condition || !ts.isBinaryExpression(condition) || operatorOf(condition) !== "<") continue;
    const bound = condition.right;
    if (!ts.isPropertyAccessExpression(bound) && !ts.isCallExpression(bound)) continue;
    const name = context.freshName("count", "total");
    const saving = style.declare("const", name, codeOf(bound));
    yield fix(
      `Read ${quote(bound)} once, before the loop changes it`,
      place.before(loop, saving),
      replace(bound, name),
    );
  }
}
