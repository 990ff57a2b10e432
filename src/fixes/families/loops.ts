/** Cursors that stand still, or move when they should not. */
import { ts } from "ts-morph";
import { insert, replace } from "../../source/edits";
import { descendants, enclosingLoop, holds, isAssignment, isLoop, pathText, quote } from "../../source/syntax";
import { type Candidate, guess, idiom } from "../candidate";
import type { Context } from "../context";
import { conditionIn, operatorOf } from "../expressions";
import { codeOf } from "../placing";
import { completes, ownerOf, siblingsOf } from "../statements";

/** Moves on, on the path that stood still. */
export function* advanceCursor(context: Context): Generator<Candidate> {
  const fix = idiom("Each call now goes on to another node, so the recursion comes to an end.");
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

function* advanceInLoop(context: Context, loop: ts.IterationStatement): Generator<Candidate> {
  const fix = idiom("Every round now makes progress or leaves, so the loop comes to an end.");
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
  const isFlag = (name: string): boolean => {
    const { kind } = context.declarationOf(name)?.initializer ?? {};
    return kind === ts.SyntaxKind.TrueKeyword || kind === ts.SyntaxKind.FalseKeyword;
  };
  // A loop that goes by a flag is steered by the nodes that its body tests.
  const cursors = context.nodesAt(loop.statement).filter((name) => tested.includes(name) || tested.some(isFlag));
  const counters = tested.filter((name) => !cursors.includes(name) && context.declarationOf(name) && !isFlag(name));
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

/** A query that walks with the head itself loses the nodes that it passes. */
export function* walkWithCursor(context: Context): Generator<Candidate> {
  const fix = idiom("Moving a variable of its own leaves the structure as it was.");
  const { style, place, head, links } = context;
  const step = context.writes.find(
    ({ target, assignment }) =>
      target === head && links.some((link) => pathText(assignment.right) === `${head}.${link}`),
  );
  const loop = context.all(isLoop).find((each) => holds(each, step?.statement ?? context.fault.at));
  if (!head || !loop) return;
  const name = context.freshName("current", "node", "cursor");
  const mentions = context.mentionsOf(head, loop);
  const title = `Walk with a local cursor, and leave \`${head}\` alone`;
  const inLoop = mentions.filter((node) => holds(loop, node));
  for (const renamed of [mentions, inLoop])
    yield fix(
      title,
      place.before(loop, style.declare("let", name, head)),
      renamed.map((node) => replace(node, name)),
    );
}

/** After a removal the cursor has a new successor, which must be looked at before it moves on. */
export function* stayAfterRemoval(context: Context): Generator<Candidate> {
  const fix = idiom("After a removal the next node is a new one, and it must be looked at too.");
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
export function* attachRest(context: Context): Generator<Candidate> {
  const fix = idiom("The loop stops when either list ends, so the rest may be in either.");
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
export function* finishCarry(context: Context): Generator<Candidate> {
  const fix = guess("What is carried over from the last round still needs a node.");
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
export function* fixBound(context: Context): Generator<Candidate> {
  const fix = guess("The loop changed its own bound as it went, and so stopped early.");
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
