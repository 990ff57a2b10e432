/** Keeping the tail on the last node. */
import { ts } from "ts-morph";
import type { Fix } from "../../report";
import { isLoop, isNullish } from "../../source/syntax";
import { type Context, fix } from "../context";
import { type Relinking, relinkings, skippedAtEnd } from "../relinkings";
import { ownerOf } from "../statements";

export function* updateTail(context: Context): Generator<Fix> {
  const { style, place, head, tail, link, back, body, block, fault } = context;
  if (!head || !tail || !link) return;
  const isEmptied = fault.run.after.items.length === 0;
  const grows = fault.run.after.items.length > fault.run.before.items.length;
  const title = isEmptied ? `Reset \`${tail}\` when the last node goes` : `Move \`${tail}\` to the new last node`;
  const set = (value: string): string => style.assign(tail, value);
  const setIf = (condition: string, value: string): string => style.if(condition, [set(value)]);
  const setIfLast = (node: string): string => setIf(style.missing(`${node}.${link}`), node);

  const afterInsertion = ({ target, owner, key, node }: Relinking): string[] => {
    if (target === head)
      return [set(node), setIf(style.missing(tail), node), setIf(style.missing(`${head}.${link}`), node)];
    return owner && key === link ? [set(node), setIf(style.same(owner, tail), node), setIfLast(node)] : [];
  };
  const afterRemoval = ({ statement, assignment, target, owner, key }: Relinking): string[] => {
    const last = target === head ? style.none : key === link && owner;
    if (!last) return [];
    const removed = context.nodesAt(statement).filter((each) => each !== last);
    return [
      ...(isNullish(assignment.right) ? [set(last)] : []),
      setIf(style.missing(target), last),
      ...removed.map((each) => setIf(style.same(each, tail), last)),
    ];
  };
  for (const relinking of relinkings(context)) {
    for (const code of grows ? afterInsertion(relinking) : afterRemoval(relinking))
      yield fix(title, place.after(relinking.statement, code));
  }

  for (const { branch, value } of skippedAtEnd(context, back)) yield fix(title, place.otherwise(branch, set(value)));
  const loop = body.find(isLoop);
  if (loop) yield fix(`Make the old first node the \`${tail}\``, place.before(loop, set(head)));
  const last = body.at(-1);
  if (!last || !block) return;
  for (const variable of context.nodesAt(last)) {
    for (const code of [set(variable), setIfLast(variable)]) yield fix(title, place.atEnd(block, code));
  }
}

/** Clearing both ends is right only for the only node. */
export function* moveOnlyThatEnd(context: Context): Generator<Fix> {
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
