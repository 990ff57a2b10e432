import { ts } from "ts-morph";
import type { Fix } from "../../report";
import { isLoop, isNullish } from "../../source/syntax";
import { type Context, fix } from "../context";
import { relinkings, skippedAtEnd } from "./relinkings";

/** Keeping the tail on the last node. */

export function* updateTail(context: Context): Generator<Fix> {
  const { style, place, head, tail, link, back, fault } = context;
  if (!head || !tail || !link) return;
  const set = (value: string): string => style.assign(tail, value);
  const grows = fault.run.after.items.length > fault.run.before.items.length;
  const isEmptied = fault.run.after.items.length === 0;
  const title = isEmptied ? `Reset \`${tail}\` when the last node goes` : `Move \`${tail}\` to the new last node`;
  for (const { statement, assignment, target, owner, key, node } of relinkings(context)) {
    const variables = context.nodesAt(statement);
    const options: string[] = [];
    if (target === head) {
      if (isNullish(assignment.right)) options.push(set(style.none));
      if (grows)
        options.push(
          set(node),
          style.if(style.missing(tail), [set(node)]),
          style.if(style.missing(`${head}.${link}`), [set(node)]),
        );
      else
        options.push(
          style.if(style.missing(head), [set(style.none)]),
          ...variables.map((each) => style.if(style.same(each, tail), [set(style.none)])),
        );
    } else if (owner && key === link) {
      const last = grows ? node : owner;
      if (!grows && isNullish(assignment.right)) options.push(set(owner));
      if (grows) options.push(set(node), style.if(style.same(owner, tail), [set(node)]));
      options.push(style.if(style.missing(`${last}.${link}`), [set(last)]));
      if (!grows)
        options.push(
          ...variables.filter((each) => each !== owner).map((each) => style.if(style.same(each, tail), [set(owner)])),
        );
    }
    for (const option of options) yield fix(title, place.after(statement, option));
  }
  for (const { branch, value } of skippedAtEnd(context, back)) yield fix(title, place.otherwise(branch, set(value)));
  const loop = context.all(isLoop).find((each) => context.body.includes(each));
  const last = context.body.at(-1);
  if (loop) yield fix(`Make the old first node the \`${tail}\``, place.before(loop, set(head)));
  if (!last || !context.fn || !ts.isBlock(context.fn.body)) return;
  for (const variable of context.nodesAt(last)) {
    yield fix(title, place.atEnd(context.fn.body, set(variable)));
    yield fix(title, place.atEnd(context.fn.body, style.if(style.missing(`${variable}.${link}`), [set(variable)])));
  }
}

/** Clearing both ends is right only for the only node. */
export function* moveOnlyThatEnd(context: Context): Generator<Fix> {
  const { style, place, head, tail, link, back } = context;
  const write = context.writes.find(
    ({ target, assignment }) => (target === head || target === tail) && isNullish(assignment.right),
  );
  if (!write || !head || !tail || !link || !back) return;
  const { parent } = write.statement;
  const branch = ts.isBlock(parent) ? parent.parent : parent;
  for (const node of context.nodesAt(write.statement)) {
    const code = [
      style.if(style.same(node, head), [style.assign(head, `${node}.${link}`)]),
      style.if(style.same(node, tail), [style.assign(tail, `${node}.${back}`)]),
    ];
    const whole = ts.isIfStatement(branch) && !branch.elseStatement ? branch : write.statement;
    yield fix("Move only the end whose node is removed", place.instead(whole, ...code));
  }
}
