import { ts } from "ts-morph";
import type { Fix } from "../../report";
import { replace } from "../../source/edits";
import { holds, isAssignment, isLoop, pathText, unwrap } from "../../source/syntax";
import { type Context, fix } from "../context";
import { siblingsOf } from "../placing";
import { relinkings, settings, skippedAtEnd } from "./relinkings";

/** The write that should have gone with another. */

/** The new node must lead on to the rest, and something must lead to it. */
export function* linkIn(context: Context): Generator<Fix> {
  const { style, place, head, tail, link, back } = context;
  if (!link) return;
  if (head) {
    for (const { branch, value } of skippedAtEnd(context, link))
      yield fix(`Set \`${head}\` when there is no node before`, place.otherwise(branch, style.assign(head, value)));
  }
  for (const { statement, assignment, target, owner, key, node, variable } of relinkings(context)) {
    const forward = `Link the new node to the rest of the list`;
    if (variable && target !== tail && key !== back)
      yield fix(forward, place.before(statement, style.assign(`${variable}.${link}`, target)));
    const made = unwrap(assignment.right);
    if (ts.isNewExpression(made) && made.arguments?.length === 1)
      yield fix(forward, { start: made.end - 1, end: made.end - 1, text: `, ${target}` });
    if (ts.isObjectLiteralExpression(made)) {
      const field = made.properties.filter(ts.isPropertyAssignment).find(({ name }) => name.getText() === link);
      if (field) yield fix(forward, replace(field.initializer, target));
    }
    const branch = context
      .all(ts.isIfStatement)
      .find(
        (each) =>
          !each.elseStatement && (holds(each.thenStatement, statement) || siblingsOf(statement)?.includes(each)),
      );
    if (head && target !== head) {
      const title = `Set \`${head}\` when the list was empty`;
      if (branch) yield fix(title, place.otherwise(branch, style.assign(head, node)));
      yield fix(title, place.after(statement, style.if(style.missing(head), [style.assign(head, node)])));
      yield fix(
        `Set \`${head}\` too`,
        place.after(statement, style.assign(head, owner && key === link && !variable ? owner : node)),
      );
    }
    if (target === tail && variable) {
      for (const code of settings(context, tail, link, variable))
        yield fix("Link the old last node to the new one", place.before(statement, code));
    }
    if (owner && key === back) {
      for (const code of settings(context, node, link, owner))
        yield fix(`Set the forward link \`${node}.${link}\``, place.after(statement, code));
    }
    if (head && target === tail && !variable) {
      yield fix(
        `Reset \`${head}\` when the last node goes`,
        place.after(statement, style.if(style.missing(tail), [style.assign(head, style.none)])),
      );
    }
  }
  const last = context.body.at(-1);
  if (!head || !last || !context.fn || !ts.isBlock(context.fn.body) || !context.fault.run.subject.layout) return;
  for (const variable of context.nodesAt(last))
    yield fix(`Point \`${head}\` at \`${variable}\``, place.atEnd(context.fn.body, style.assign(head, variable)));
}

/** Ends the chain at its last node, or closes a ring there. */
export function* endChain(context: Context): Generator<Fix> {
  const { style, place, head, tail, link, body, fault } = context;
  if (!link) return;
  const isRing = fault.run.subject.form?.ring;
  const end = isRing && head ? head : style.none;
  const title = (last: string): string => (isRing ? `Close the ring at \`${last}\`` : `End the list at \`${last}\``);
  const loop = context.all(isLoop).findLast((each) => body.includes(each));
  const statements = [...(loop ? [loop] : []), ...relinkings(context).map(({ statement }) => statement)];
  for (const statement of new Set(statements)) {
    const next = siblingsOf(statement)?.find(({ pos }) => pos >= statement.end) ?? statement;
    const slots = context
      .all(isAssignment)
      .flatMap(({ left }) =>
        ts.isPropertyAccessExpression(left) && ts.isElementAccessExpression(left.expression)
          ? left.expression.getText()
          : [],
      );
    for (const last of new Set([...(tail ? [tail] : []), ...context.nodesAt(next), ...slots])) {
      for (const code of settings(context, last, link, end)) yield fix(title(last), place.after(statement, code));
    }
  }
}

/** A query that walks with the head itself loses the nodes that it passes. */
export function* walkWithCursor(context: Context): Generator<Fix> {
  const { style, place, head, links } = context;
  const step = context.writes.find(
    ({ target, assignment }) =>
      target === head && links.some((link) => pathText(assignment.right) === `${head}.${link}`),
  );
  const loop = context.all(isLoop).find((each) => holds(each, step?.statement ?? context.fault.at));
  if (!head || !loop) return;
  const name = context.freshName("current", "node", "cursor");
  const mentions = context
    .all(ts.isExpression)
    .filter(
      (node) =>
        node === unwrap(node) &&
        node.pos >= loop.pos &&
        pathText(node) === head &&
        (node.parent as ts.NamedDeclaration).name !== node,
    );
  const title = `Walk with a local cursor, and leave \`${head}\` alone`;
  const inLoop = mentions.filter((node) => holds(loop, node));
  for (const renamed of [mentions, inLoop])
    yield fix(
      title,
      place.before(loop, style.declare("let", name, head)),
      renamed.map((node) => replace(node, name)),
    );
}
