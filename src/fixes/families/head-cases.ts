import { ts } from "ts-morph";
import { argOf, newItemOf } from "../../explore/scenario";
import type { Edit, Fix } from "../../report";
import { replace } from "../../source/edits";
import {
  descendants,
  enclosingStatement,
  holds,
  isAssignment,
  isLoop,
  isNullish,
  lastName,
  pathText,
  unwrap,
} from "../../source/syntax";
import { nounOf } from "../../witness/sentence";
import { type Context, fix } from "../context";
import { exitsOf, leadingGuards } from "../exits";
import { codeOf, completes, isJump, siblingsOf, statementsIn } from "../placing";
import { counting } from "./counts";
import { missingIn } from "./guards";

/** The branch that the first node needs, because no node comes before it. */

/** `prev.next = x` has no `prev` at the head, and `next.prev = x` no `next` at the tail. */
export function* moveEndInstead(context: Context): Generator<Fix> {
  const { style, place, head, tail, links, back } = context;
  const missing = missingIn(context);
  const write = missing && context.writes.find(({ assignment }) => holds(assignment.left, missing.node));
  if (!missing || !write) return;
  const { statement, assignment } = write;
  const key = lastName(assignment.left) ?? "";
  const results = context
    .all(ts.isReturnStatement)
    .flatMap(({ expression }) => (expression && context.isNode(expression) ? (pathText(expression) ?? []) : []));
  const ends = key === back ? [tail] : links.includes(key) ? [head, ...results] : [];
  const value = assignment.right.getText().replaceAll(`${missing.path}.${key}`, ends[0] ?? "");
  const present = style.present(missing.path, missing.none);
  for (const end of new Set(ends)) {
    if (!end || end === missing.path) continue;
    const title = `Set \`${end}\` when \`${missing.path}\` is ${missing.none}`;
    yield fix(title, place.instead(statement, style.if(present, [codeOf(statement)], [style.assign(end, value)])));
  }
}

/** An insertion into an empty structure makes its first node. */
export function* makeFirstNode(context: Context): Generator<Fix> {
  const { fault, style, place, head, tail, size, body, link, back } = context;
  const { run } = fault;
  if (!head || run.before.items.length > 0 || newItemOf(run.call) === undefined) return;
  const title = `Make the new node the first when the ${nounOf(run)} is empty`;
  const isContainer = run.subject.layout !== undefined && !context.inputs.includes(head);
  for (const { code: node, after } of newNodes(context)) {
    const later = body.filter((statement) => statement.pos >= (after?.end ?? 0));
    const first = isContainer ? head : node;
    const rings = run.subject.form?.ring
      ? [link, back].flatMap((key) => (key ? style.assign(`${first}.${key}`, first) : []))
      : [];
    const linking = isContainer
      ? [style.assign(head, node), ...(tail ? [style.assign(tail, after ? node : head)] : [])]
      : [];
    const isCountedLater = later.some((statement) => size && statement.getText().includes(size));
    const last = body.at(-1);
    const result = last && ts.isReturnStatement(last) ? [codeOf(last)] : [];
    const countsInResult = result.some((code) => /\+\+/.test(code));
    const counts = size && isCountedLater && !countsInResult ? [counting(context, size, 1)] : [];
    const exits = isContainer
      ? [
          ...result,
          ...exitsOf(context, "empty")
            .slice(0, 1)
            .map(({ code }) => code),
        ]
      : [style.return(node)];
    for (const exit of exits) {
      const branch = style.if(style.missing(head), [...linking, ...rings, ...counts, exit]);
      const anchor = after ?? leadingGuards(body).findLast(({ end }) => end <= fault.at.pos);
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
  if (argOf(fault.run.call, "fresh-node")) for (const code of context.inputs.toReversed()) yield { code };
  for (const making of context.all(isMaking).filter((each) => !ts.isThrowStatement(each.parent))) {
    const statement = enclosingStatement(making);
    if (
      ts.isVariableDeclaration(making.parent) &&
      statement &&
      context.body.includes(statement) &&
      statement.end <= fault.at.pos
    ) {
      yield { code: making.parent.name.getText(), after: statement };
      continue;
    }
    const successors = descendants(making, ts.isExpression).filter(
      (node) => links.includes(lastName(node) ?? "") && ts.isPropertyAccessExpression(node),
    );
    yield {
      code: codeOf(
        making,
        successors.slice(0, 1).map((node) => replace(node, style.none)),
      ),
    };
  }
}

/** What the code does to `cur.next`, it must also do to the head. This writes the same steps once more, for the head. */
export function* treatHeadAlike(context: Context): Generator<Fix> {
  const { style, place, head, link, fault, body } = context;
  if (!head || !link) return;
  const title = "Handle the first node, which has no node before it";
  for (const { statement, assignment, target } of context.writes) {
    const cursor = target.slice(0, -`.${link}`.length);
    const declaration = target.endsWith(`.${link}`) ? context.declarationOf(cursor) : undefined;
    const start =
      declaration?.initializer && pathText(declaration.initializer) === head && enclosingStatement(declaration);
    if (!start || !body.includes(start)) continue;
    const forHead = (node: ts.Node): string => codeOf(node, headInPlaceOf(context, cursor, node));
    const loop = context.all(isLoop).find((each) => each.end > start.pos);
    const match = context
      .all(ts.isIfStatement)
      .findLast((each) => loop && holds(loop, each) && holds(each.thenStatement, assignment));
    const steps = match
      ? statementsIn(match.thenStatement)
      : (siblingsOf(statement) ?? []).filter((each) => each.pos >= (loop?.end ?? 0) || !!(loop && holds(loop, each)));
    const kept = steps
      .filter((each) => !ts.isBreakOrContinueStatement(each) && !(ts.isIfStatement(each) && isJump(each.thenStatement)))
      .map(forHead);
    const leaves = !steps.every(completes);
    const closing = steps.some(ts.isReturnStatement)
      ? []
      : [
          body
            .slice(-1)
            .filter(ts.isReturnStatement)
            .map((each) => codeOf(each))[0] ?? style.return(),
        ];
    const tests = [
      ...(match ? [forHead(match.expression)] : matchesOf(context, cursor, loop).map(forHead)),
      ...(argOf(fault.run.call, "index") ? indexTests(context) : []),
      ...(match ? [] : [style.missing(`${head}.${link}`)]),
    ];
    for (const test of tests) {
      for (const condition of [test, `${style.present(head)} && ${test}`]) {
        if (match && !leaves)
          yield fix(title, place.before(start, style.while(`${style.present(head)} && ${test}`, kept)));
        yield fix(title, place.before(start, style.if(condition, [...kept, ...closing])));
      }
    }
  }
}

/** A loop may say what it looks for by what it passes over. */
function matchesOf(context: Context, cursor: string, loop: ts.Node | undefined): ts.Node[] {
  const key = `${cursor}.${context.link}.`;
  return (loop ? descendants(loop, ts.isBinaryExpression) : []).filter(
    ({ left, right, operatorToken }) =>
      /^!==?$/.test(operatorToken.getText()) &&
      [left, right].some((side) => pathText(side)?.startsWith(key)) &&
      !isNullish(right),
  );
}

function indexTests({ fault, style }: Context): string[] {
  const { operation, args } = fault.run.call;
  const at = args.findIndex(({ kind }) => kind === "index");
  const name =
    operation.parameters[at + Number(operation.access.kind === "record" && operation.parameters.length > args.length)]
      ?.name;
  return name ? [style.same(name, 0), style.same(name, 1)] : [];
}

/** Within `scope`, `cursor.next` becomes the head, and the cursor itself nothing. A passing-over test is turned round. */
function headInPlaceOf({ head = "", link, style }: Context, cursor: string, scope: ts.Node): Edit[] {
  const mentions = descendants(scope, ts.isExpression).filter((node) => node === unwrap(node));
  const successors = mentions.filter((node) => pathText(node) === `${cursor}.${link}`);
  const selves = mentions.filter(
    (node) => pathText(node) === cursor && isAssignment(node.parent) && node.parent.right === node,
  );
  const isPassingOver = ts.isBinaryExpression(scope) && /^!==?$/.test(scope.operatorToken.getText());
  return [
    ...successors.map((node) => replace(node, head)),
    ...selves.map((node) => replace(node, style.none)),
    ...(isPassingOver ? [replace(scope.operatorToken, scope.operatorToken.getText().replace("!", "="))] : []),
  ];
}

/** Removing the only node leaves nothing, which unlinking it from itself does not achieve. */
export function* emptyOnLastNode(context: Context): Generator<Fix> {
  const { fault, style, place, head, tail, size, link } = context;
  const { run } = fault;
  if (!head || !link || !run.subject.layout || run.before.items.length !== 1) return;
  const test = tail
    ? style.same(head, tail)
    : run.subject.form?.ring
      ? style.same(`${head}.${link}`, head)
      : style.missing(`${head}.${link}`);
  const clearing = [head, tail].flatMap((end) => (end ? style.assign(end, style.none) : []));
  const title = `Empty the ${nounOf(run)} when its only node is removed`;
  for (const statement of context.suspects(ts.isExpressionStatement).filter((each) => context.ran(each))) {
    const siblings = siblingsOf(statement) ?? [statement];
    const isRelinking = (each: ts.Statement): boolean =>
      ts.isExpressionStatement(each) && isAssignment(each.expression) && context.isNode(each.expression.left);
    const from = siblings.indexOf(statement);
    if (!isRelinking(statement) || (from > 0 && isRelinking(siblings[from - 1] as ts.Statement))) continue;
    const length = siblings.slice(from).findIndex((each) => !isRelinking(each));
    const steps = siblings.slice(from, length < 0 ? undefined : from + length);
    const branch = style.if(
      test,
      clearing,
      steps.map((each) => codeOf(each)),
    );
    yield fix(title, place.instead(statement, branch), ...steps.slice(1).map((each) => place.remove(each)));
    const counts = size ? [counting(context, size, -1)] : [];
    const exit =
      siblings
        .slice(-1)
        .filter(ts.isReturnStatement)
        .map((each) => codeOf(each))[0] ?? style.return();
    yield fix(title, place.before(statement, style.if(test, [...clearing, ...counts, exit])));
  }
}

/** The branch that deals with the first node does everything but move the head. */
export function* moveHead(context: Context): Generator<Fix> {
  const { fault, style, place, head, links } = context;
  const isMoved = context.writes.some(({ target, statement }) => target === head && context.ran(statement));
  if (!head || !fault.run.subject.layout || fault.problem.kind !== "contents" || isMoved) return;
  const taken = context.all(ts.isBlock).filter(({ statements: [first] }) => first && context.ran(first));
  const adds = fault.problem.missing.length > 0;
  for (const block of taken.toReversed().slice(0, 2)) {
    const nodes = context.nodesAt(block.statements.at(-1) ?? block);
    const onward = [...nodes, head].flatMap((node) => links.map((link) => `${node}.${link}`));
    for (const value of adds ? nodes : [...onward, style.none, ...nodes])
      yield fix(`Point \`${head}\` at \`${value}\``, place.atEnd(block, style.assign(head, value)));
  }
}
