import { ts } from "ts-morph";
import type { Fix } from "../../report";
import { replace } from "../../source/edits";
import { descendants, enclosingLoop, holds, isAssignment, isLoop, pathText, quote } from "../../source/syntax";
import { type Context, fix } from "../context";
import { assignable, codeOf, completes, siblingsOf } from "../placing";
import { conditionIn } from "../style";

/** Moves on, on the path that stood still. */
export function* advanceCursor(context: Context): Generator<Fix> {
  const { fault, style, place, links, back } = context;
  const { problem } = fault;
  if (problem.kind !== "hang" || !holds(context.scope, problem.loop)) return;
  const keys = [...links, ...(back ? [back] : [])];
  const { loop } = problem;
  if (ts.isCallExpression(loop)) {
    for (const argument of loop.arguments.filter((each) => context.isNode(each))) {
      for (const key of keys)
        yield fix(`Recurse on \`${argument.getText()}.${key}\``, replace(argument, `${argument.getText()}.${key}`));
    }
  }
  if (!ts.isIterationStatement(loop, false)) return;

  const condition = conditionIn(loop);
  const tested = descendants(
    condition && condition.kind !== ts.SyntaxKind.TrueKeyword ? condition : loop,
    ts.isIdentifier,
  ).map(({ text }) => text);
  const cursors = context.nodesAt(loop.statement).filter((name) => tested.includes(name));
  const own = descendants(loop.statement, isAssignment).filter(({ left }) => cursors.includes(pathText(left) ?? ""));
  const saved = context
    .nodesAt(ts.isBlock(loop.statement) ? (loop.statement.statements.at(-1) ?? loop) : loop)
    .filter((name) => holds(loop.statement, context.declarationOf(name) ?? loop));
  const counters = tested.filter((name) => !cursors.includes(name) && context.declarationOf(name));
  const steps = new Set([
    ...(links.length === 1 ? own.map((step) => codeOf(step)) : []),
    ...cursors.flatMap((cursor) =>
      [...saved, ...keys.map((key) => `${cursor}.${key}`)].map((next) => `${cursor} = ${next}`),
    ),
    ...counters.flatMap((counter) => [`${counter}++`, `${counter}--`]),
  ]);
  const skips = descendants(loop.statement, ts.isContinueStatement).filter(
    (each) => enclosingLoop(each) === loop && context.ran(each),
  );
  const branches = context.all(ts.isIfStatement).filter((each) => holds(loop, each) && context.ran(each));
  for (const step of steps) {
    const name = /^[\w$]+/.exec(step)?.[0] ?? "";
    const declaration = context.declarationOf(name);
    const unfrozen = declaration ? assignable(declaration) : [];
    const title = `Advance \`${name}\`: \`${step}\``;
    const code = style.statement(step);
    const isSteppedElsewhere = own.some(({ left }) => pathText(left) === name);
    for (const skip of skips) yield fix(`Advance \`${name}\` before ${quote(skip)}`, place.before(skip, code));
    if (ts.isForStatement(loop) && !loop.incrementor)
      yield fix(title, unfrozen, {
        start: loop.statement.pos - 1,
        end: loop.statement.pos - 1,
        text: context.file.text[loop.statement.pos - 2] === " " ? step : ` ${step}`,
      });
    const atEnd = fix(title, unfrozen, place.atEnd(loop.statement, code));
    if (!isSteppedElsewhere) yield atEnd;
    // A step that only one branch takes belongs after the branches, or in the other as well.
    for (const branch of branches) {
      if (!branch.elseStatement) yield fix(title, place.otherwise(branch, code));
      for (const side of [branch.thenStatement, branch.elseStatement])
        if (side && !ts.isIfStatement(side) && completes(side)) yield fix(title, place.atEnd(side, code));
    }
    yield atEnd;
  }
  for (const branch of branches.filter(({ thenStatement }) => completes(thenStatement)))
    yield fix("Leave the loop once this case is handled", place.atEnd(branch.thenStatement, style.statement("break")));
}

/** A second pointer that should move with the cursor, and stays behind. */
export function* keepUp(context: Context): Generator<Fix> {
  const { style, place, link } = context;
  const inLoops = context.writes.filter(({ statement }) => enclosingLoop(statement) && context.ran(statement));
  const linking = context.writes
    .filter(({ target }) => target.endsWith(`.${link}`))
    .map(({ target }) => target.replace(/\.[^.]+$/, ""));
  for (const { statement, target, assignment } of inLoops) {
    const owner = target.replace(/\.[^.]+$/, "");
    const source = pathText(assignment.right)?.replace(/\.[^.]+$/, "");
    const moving = (name: string, value: string, side: "before" | "after"): Fix => {
      const declaration = context.declarationOf(name);
      return fix(
        `Move \`${name}\` along: \`${name} = ${value}\``,
        declaration ? assignable(declaration) : [],
        place[side](statement, style.assign(name, value)),
      );
    };
    if (target.endsWith(`.${link}`) && !inLoops.some((other) => other.target === owner))
      yield moving(owner, target, "after");
    if (target.includes(".") || !source || !context.isNode(assignment.left)) continue;
    for (const trailing of new Set(linking.filter((name) => name !== target && name !== source && !name.includes("."))))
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
      const declaration = context.declarationOf(cursor);
      const step = `${cursor} = ${cursor}.${link}`;
      yield fix(
        `Advance \`${cursor}\`: \`${step}\``,
        declaration ? assignable(declaration) : [],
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
  const loop = body.find((statement) => ts.isIterationStatement(statement, false));
  const condition = loop && conditionIn(loop);
  const lists = [
    ...new Set(
      condition
        ? descendants(condition, ts.isIdentifier)
            .filter((name) => context.isNode(name))
            .map(({ text }) => text)
        : [],
    ),
  ];
  if (!loop || lists.length !== 2) return;
  const title = "Attach what is left of either list";
  const rest = lists.join(" || ");
  for (const { statement, target, assignment } of context.writes.filter(({ target }) => target.endsWith(`.${link}`))) {
    const isAfter = statement.pos >= loop.end && lists.includes(pathText(assignment.right) ?? "");
    const { parent } = ts.isBlock(statement.parent) ? statement.parent : statement;
    if (isAfter)
      yield fix(title, place.instead(ts.isIfStatement(parent) ? parent : statement, style.assign(target, rest)));
    else if (holds(loop, statement)) yield fix(title, place.after(loop, style.assign(target, rest)));
  }
}
