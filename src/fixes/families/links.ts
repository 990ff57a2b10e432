/** The write that should have gone with another. */
import { ts } from "ts-morph";
import type { Fix } from "../../report";
import { insert, replace } from "../../source/edits";
import { holds, isAssignment, isLoop, pathText, unwrap } from "../../source/syntax";
import { type Context, fix } from "../context";
import { type Relinking, relinkings, settings, skippedAtEnd } from "../relinkings";
import { siblingsOf } from "../statements";

/** The new node must lead on to the rest, and something must lead to it. */
export function* linkIn(context: Context): Generator<Fix> {
  const { style, place, head, link, block, body } = context;
  if (!link) return;
  if (head) {
    for (const { branch, value } of skippedAtEnd(context, link))
      yield fix(`Set \`${head}\` when there is no node before`, place.otherwise(branch, style.assign(head, value)));
  }
  for (const relinking of relinkings(context)) {
    yield* leadOn(context, relinking, link);
    yield* setHeadToo(context, relinking);
    yield* leadThere(context, relinking, link);
  }
  const last = body.at(-1);
  if (!head || !last || !block || !context.fault.run.subject.layout) return;
  for (const variable of context.nodesAt(last))
    yield fix(`Point \`${head}\` at \`${variable}\``, place.atEnd(block, style.assign(head, variable)));
}

/** The node that is linked in takes over what the link held. */
function* leadOn({ style, place, tail, back }: Context, relinking: Relinking, link: string): Generator<Fix> {
  const { statement, assignment, target, key, variable } = relinking;
  const title = "Link the new node to the rest of the list";
  if (variable && target !== tail && key !== back)
    yield fix(title, place.before(statement, style.assign(`${variable}.${link}`, target)));
  const made = unwrap(assignment.right);
  if (ts.isNewExpression(made) && made.arguments?.length === 1) yield fix(title, insert(made.end - 1, `, ${target}`));
  if (ts.isObjectLiteralExpression(made)) {
    const field = made.properties.filter(ts.isPropertyAssignment).find(({ name }) => name.getText() === link);
    if (field) yield fix(title, replace(field.initializer, target));
  }
}

function* setHeadToo(context: Context, { statement, target, owner, key, node, variable }: Relinking): Generator<Fix> {
  const { style, place, head, link } = context;
  if (!head || target === head) return;
  const isNear = (branch: ts.IfStatement): boolean =>
    holds(branch.thenStatement, statement) || !!siblingsOf(statement)?.includes(branch);
  const branch = context.all(ts.isIfStatement).find((each) => !each.elseStatement && isNear(each));
  const title = `Set \`${head}\` when the list was empty`;
  if (branch) yield fix(title, place.otherwise(branch, style.assign(head, node)));
  yield fix(title, place.after(statement, style.if(style.missing(head), [style.assign(head, node)])));
  const first = owner && key === link && !variable ? owner : node;
  yield fix(`Set \`${head}\` too`, place.after(statement, style.assign(head, first)));
}

/** A write of the tail or of a back link, which the way forward from the head must agree with. */
function* leadThere(context: Context, relinking: Relinking, link: string): Generator<Fix> {
  const { style, place, head, tail, back } = context;
  const { statement, target, owner, key, node, variable } = relinking;
  if (target === tail && variable) {
    for (const code of settings(context, tail, link, variable))
      yield fix("Link the old last node to the new one", place.before(statement, code));
  }
  if (owner && key === back) {
    for (const code of settings(context, node, link, owner))
      yield fix(`Set the forward link \`${node}.${link}\``, place.after(statement, code));
  }
  if (head && target === tail && !variable) {
    const reset = style.if(style.missing(tail), [style.assign(head, style.none)]);
    yield fix(`Reset \`${head}\` when the last node goes`, place.after(statement, reset));
  }
}

/** Ends the chain at its last node, or closes a ring there. */
export function* endChain(context: Context): Generator<Fix> {
  const { style, place, head, tail, link, body, fault } = context;
  if (!link) return;
  const isRing = fault.run.subject.form?.ring;
  const end = isRing && head ? head : style.none;
  const title = (last: string): string => (isRing ? `Close the ring at \`${last}\`` : `End the list at \`${last}\``);
  const loop = body.findLast(isLoop);
  const statements = [...(loop ? [loop] : []), ...relinkings(context).map(({ statement }) => statement)];
  // Nodes that were gathered in an array have no variable.
  const slots = context
    .all(isAssignment)
    .flatMap(({ left }) =>
      ts.isPropertyAccessExpression(left) && ts.isElementAccessExpression(left.expression)
        ? left.expression.getText()
        : [],
    );
  for (const statement of new Set(statements)) {
    const next = siblingsOf(statement)?.find(({ pos }) => pos >= statement.end) ?? statement;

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
