import { type Item, sameItems } from "./items";
import { argOf, type Branch, newItemOf, type Run, targetOf } from "./scenario";

/** Fewer items than this have no middle. */
export const SEVERAL = 3;

/** The items, old and new, are distinct and above 0. */
export function hasPlainItems({ before: { items }, call }: Run): boolean {
  const added = newItemOf(call);
  if (added !== undefined && (added <= 0 || items.includes(added))) return false;
  return items.every((item, at) => item > 0 && items.indexOf(item) === at);
}

/** An ordinary run has several plain items, room for more, and a target in the middle. Every other run is an edge. */
export function isOrdinary(run: Run): boolean {
  const { before, second, call, capacity = Infinity } = run;
  const { items, tree } = before;
  if (items.length < (second ? 2 : SEVERAL) || (second && second.items.length < 2) || items.length >= capacity)
    return false;
  const [index, target] = [argOf(call, "index")?.value, targetOf(call)];
  if (index !== undefined && (index <= 0 || index >= items.length - 1)) return false;
  const isInside = target === undefined || (tree ? isLeaf(tree, target) : items.slice(1, -1).includes(target));
  return isInside && hasPlainItems(run);
}

/** The call said no, by an error of its own or by `false`, and changed nothing. */
export const refusesOpenly = ({ answer, before, after }: Run): boolean =>
  (answer.kind === "refused" || answer.value === false) && sameItems(before.items, after.items);

/** In a tree, the node with nothing below it is the plain case. */
function isLeaf(branch: Branch | null, item: Item): boolean {
  if (!branch) return false;
  return branch.item === item ? !branch.left && !branch.right : isLeaf(branch.left, item) || isLeaf(branch.right, item);
}
