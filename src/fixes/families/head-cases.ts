/** The branch that the first node needs, because no node comes before it. */
import { ts } from "ts-morph";
import { hasResult } from "../../hints/code";
import { argOf, newItemOf } from "../../runs/scenario";
import { replace } from "../../source/edits";
import {
  descendants,
  enclosingLoop,
  enclosingStatement,
  holds,
  isAssignment,
  isLoop,
  isNullish,
  lastName,
  pathText,
} from "../../source/syntax";
import { nounOf } from "../../witness/sentence";
import { type Candidate, idiom } from "../candidate";
import type { Context } from "../context";
import { counting } from "../counters";
import { exitsOf, finalReturn } from "../exits";
import { missingIn } from "../missing";
import { codeOf } from "../placing";
import { assignmentIn, chainOf, leadingGuards, ownerOf, siblingsOf } from "../statements";

/** `prev.next = x` has no `prev` at the head, and `next.prev = x` no `next` at the tail. */
export function* moveEndInstead(context: Context): Generator<Candidate> {
  const fix = idiom("At an end of the list there is no neighbour to update, and it is the end itself that moves.");
  const { style, place, head, tail, links, back } = context;
  const missing = missingIn(context);
  const write = missing && context.writes.find(({ assignment }) => holds(assignment.left, missing.node));
  if (!missing || !write) return;
  const { statement, assignment } = write;
  const key = lastName(assignment.left) ?? "";
  const results = context
    .all(ts.isReturnStatement)
    .flatMap(({ expression }) => (expression && context.isNode(expression) ? (pathText(expression) ?? []) : []));
  if (key !== back && !links.includes(key)) return;
  const ends = key === back ? [tail] : [head, ...results];
  const value = assignment.right.getText().replaceAll(`${missing.path}.${key}`, ends[0] ?? "");
  const present = style.present(missing.path, missing.none);
  for (const end of new Set(ends)) {
    if (!end || end === missing.path) continue;
    const title = `Set \`${end}\` when \`${missing.path}\` is ${missing.none}`;
    yield fix(title, place.instead(statement, style.if(present, [codeOf(statement)], [style.assign(end, value)])));
  }
}

/** Code that asks on which side of its parent a node hangs has nobody to ask for the root. */
export function* moveRootInstead(context: Context): Generator<Candidate> {
  const fix = idiom("The root has no parent to hang from, so it is the root itself that changes.");
  const { style, place, head, links } = context;
  const missing = missingIn(context);
  const statement = missing && enclosingStatement(missing.node);
  if (!missing || !statement || !head || links.length !== 2) return;
  const whole = chainOf(statement);
  const isRelinking = ({ left }: ts.BinaryExpression): boolean =>
    links.some((link) => pathText(left) === `${missing.path}.${link}`);
  const [write] = descendants(whole, isAssignment).filter(isRelinking);
  if (!write) return;
  const rooting = style.assign(head, write.right.getText());
  const branch = style.if(style.missing(missing.path, missing.none), [rooting]);
  const code = ts.isIfStatement(whole)
    ? `${branch}${branch.endsWith("}") ? style.beforeElse : "\n"}else ${codeOf(whole)}`
    : style.if(style.missing(missing.path, missing.none), [rooting], [codeOf(whole)]);
  yield fix(`Set \`${head}\` when \`${missing.path}\` is ${missing.none}`, place.instead(whole, code));
}

/** An insertion into an empty structure makes its first node. */
export function* makeFirstNode(context: Context): Generator<Candidate> {
  const fix = idiom("There is no node to link the new one to, so it becomes the first itself.");
  const { fault, style, place, head, tail, size, body, link, back } = context;
  const { run } = fault;
  if (!head || run.before.items.length > 0 || newItemOf(run.call) === undefined) return;
  const title = `Make the new node the first when the ${nounOf(run)} is empty`;
  const isContainer = run.subject.layout !== undefined && !context.inputs.includes(head);
  const result = finalReturn(body);
  const ownExits = [result, exitsOf(context, "empty")[0]?.code].filter((code) => code !== undefined);
  const ringLinks = run.subject.form?.ring ? [link, back].filter((key) => key !== undefined) : [];
  for (const { code: node, after } of newNodes(context)) {
    const first = isContainer ? head : node;
    const steps: string[] = [];
    if (isContainer) steps.push(style.assign(head, node));
    if (isContainer && tail) steps.push(style.assign(tail, after ? node : head));
    steps.push(...ringLinks.map((key) => style.assign(`${first}.${key}`, first)));
    // The branch leaves early, so it does the counting that it skips, unless its own `return` does.
    const skipped = body.filter((statement) => statement.pos >= (after?.end ?? 0));
    if (size && skipped.some((statement) => statement.getText().includes(size)) && !result?.includes("++"))
      steps.push(counting(context, size, 1));

    const anchor = after ?? leadingGuards(body).findLast(({ end }) => end <= fault.at.pos);
    for (const exit of isContainer ? ownExits : [style.return(node)]) {
      const branch = style.if(style.missing(head), [...steps, exit]);
      if (anchor) yield fix(title, place.after(anchor, branch));
      else if (body[0]) yield fix(title, place.before(body[0], branch));
    }
  }
}

/** The ways to name the node that the function adds, each with the statement from which on it is good. */
function* newNodes(context: Context): Generator<{ code: string; after?: ts.Statement }> {
  const { style, links, fault } = context;
  const isMaking = (node: ts.Node): node is ts.Expression =>
    ts.isNewExpression(node) ||
    ts.isObjectLiteralExpression(node) ||
    (ts.isCallExpression(node) && /node|make|create/i.test(node.expression.getText()));
  const isHelper = context.fn !== fault.run.call.operation.declaration;
  if (isHelper || argOf(fault.run.call, "fresh-node")) for (const code of context.inputs.toReversed()) yield { code };
  for (const making of context.all(isMaking).filter((each) => !ts.isThrowStatement(each.parent))) {
    const statement = enclosingStatement(making);
    const isEarly = statement && context.body.includes(statement) && statement.end <= fault.at.pos;
    if (isEarly && ts.isVariableDeclaration(making.parent)) {
      yield { code: making.parent.name.getText(), after: statement };
      continue;
    }
    const successor = descendants(making, ts.isPropertyAccessExpression).find(({ name }) => links.includes(name.text));
    yield { code: codeOf(making, successor ? [replace(successor, style.none)] : []) };
  }
}

/** Removing the only node leaves nothing, which unlinking it from itself does not achieve. */
export function* emptyOnLastNode(context: Context): Generator<Candidate> {
  const fix = idiom("The only node has no neighbour to take its place, so nothing must point to it any more.");
  const { fault, style, place, head, tail, size, link } = context;
  const { run } = fault;
  if (!head || !link || !run.subject.layout || run.before.items.length !== 1) return;
  const hasNoSecond = run.subject.form?.ring ? style.same(`${head}.${link}`, head) : style.missing(`${head}.${link}`);
  const test = tail ? style.same(head, tail) : hasNoSecond;
  const clearing = [head, tail].flatMap((end) => (end ? style.assign(end, style.none) : []));
  const counts = size ? [counting(context, size, -1)] : [];
  const title = `Empty the ${nounOf(run)} when its only node is removed`;
  const movesNode = (statement: ts.Statement | undefined): boolean => {
    const assignment = statement && assignmentIn(statement);
    return assignment !== undefined && context.isNode(assignment.left);
  };
  for (const statement of context.executed(ts.isExpressionStatement)) {
    const siblings = siblingsOf(statement) ?? [statement];
    const from = siblings.indexOf(statement);
    if (!movesNode(statement) || movesNode(siblings[from - 1])) continue;
    const length = siblings.slice(from).findIndex((each) => !movesNode(each));
    const steps = siblings.slice(from, length < 0 ? undefined : from + length);
    const unlinking = steps.map((each) => codeOf(each));
    const removals = steps.slice(1).flatMap((each) => place.remove(each));
    const loop = enclosingLoop(statement);
    if (!loop) yield fix(title, place.instead(statement, style.if(test, clearing, unlinking)), removals);
    const exit = finalReturn(siblings) ?? finalReturn(context.body) ?? style.return();
    yield fix(title, place.before(loop ?? statement, style.if(test, [...clearing, ...counts, exit])));
  }
  // The code for longer lists may do nothing at all to the only node.
  const start = context.body.find(
    (each) =>
      !leadingGuards(context.body).includes(each as ts.IfStatement) &&
      !(ts.isExpressionStatement(each) && ts.isCallExpression(each.expression)),
  );
  if (start && !hasResult(context.scope))
    yield fix(title, place.before(start, style.if(test, [...clearing, ...counts, style.return()])));
}

/** Clearing both ends is right only for the only node. */
export function* moveOnlyThatEnd(context: Context): Generator<Candidate> {
  const fix = idiom("Only the end whose node goes has to move, and the other end still has its node.");
  const { style, place, head, tail, link, back } = context;
  const write = context.writes.find(
    ({ target, assignment }) => (target === head || target === tail) && isNullish(assignment.right),
  );
  if (!write || !head || !tail || !link || !back) return;
  const branch = ownerOf(write.statement);
  for (const node of context.nodesAt(write.statement)) {
    const code = [
      style.if(style.same(node, head), [style.assign(head, `${node}.${link}`)]),
      style.if(style.same(node, tail), [style.assign(tail, `${node}.${back}`)]),
    ];
    const whole = ts.isIfStatement(branch) && !branch.elseStatement ? branch : write.statement;
    yield fix("Move only the end whose node is removed", place.instead(whole, ...code));
  }
}

/** A function that walks the list anyway can afford to look for its last node. */
export function* findTailAgain(context: Context): Generator<Candidate> {
  const fix = idiom("Whichever node was taken out, the tail is the one that the links end at.");
  const { fault, style, place, head, tail, link, block } = context;
  const walks = [...fault.run.subject.world.outline.callees.reachedFrom(context.scope)].some(
    (fn) => descendants(fn, isLoop).length > 0,
  );
  if (!head || !tail || !link || !block || !walks || fault.run.subject.form?.ring || fault.rule.name !== "stale-tail")
    return;
  const step = `${tail}.${link}`;
  yield fix(
    `Find the last node again for \`${tail}\``,
    place.atEnd(
      block,
      style.assign(tail, head),
      style.while(`${style.present(tail)} && ${style.present(step)}`, [style.assign(tail, step)]),
    ),
  );
}
