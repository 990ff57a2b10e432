/** What one step changed, in words. */
import { capitalized } from "../../source/wording";
import { RESULT } from "./hints";
import { nodeAt, nodeName, targetName } from "./scene";
import type { ArrayView, Scene, Target } from "./story";

/** A step that changes more, such as a call that is not stepped into, leaves the rest to the picture. */
const MOST_CHANGES = 4;

export function changesBetween(before: Scene | undefined, after: Scene): string[] {
  const pointing = (to: Target): string =>
    typeof to === "number" ? `now points to ${targetName(after, to)}` : `is now ${to}`;
  const changes = [
    ...after.nodes.filter(isMarked).map((node) => {
      const old = before && nodeAt(before, node.id);
      return old ? `${nodeName(old.label)} now holds ${node.label || "nothing"}` : `${nodeName(node.label)} is made`;
    }),
    ...after.nodes.flatMap((node) =>
      node.links.filter(isMarked).map(({ key, to }) => `the \`${key}\` of ${nodeName(node.label)} ${pointing(to)}`),
    ),
    ...after.arrays.flatMap((array) =>
      arrayChanges(
        before?.arrays.find(({ id }) => id === array.id),
        array,
      ),
    ),
    ...after.pointers.filter(isMarked).map(({ name, to }) => `\`${name}\` ${pointing(to)}`),
    ...after.values.filter(isMarked).map(({ name, text }) => `\`${name}\` is now ${text}`),
  ];
  const lost = after.nodes.filter((node) => node.lost && !(before && nodeAt(before, node.id)?.lost));
  const gone = lost.filter(({ removed }) => !removed).map(({ label }) => nodeName(label));
  const losses = [
    ...(gone.length > 0 ? [`nothing points to ${gone.join(" or ")} any more`] : []),
    ...lost
      .filter(({ removed }) => removed)
      .map(({ label }) => `${nodeName(label)} is removed, but something still points to it`),
  ];
  return [...[...new Set(changes)].slice(0, MOST_CHANGES), ...losses].map((change) => `${capitalized(change)}.`);
}

function isMarked({ mark }: { readonly mark?: string }): boolean {
  return mark === "written";
}

function arrayChanges(before: ArrayView | undefined, { name, slots, indexes }: ArrayView): string[] {
  const moves = indexes.filter(isMarked).map((index) => `\`${index.name}\` is now ${index.at}`);
  if (!before && name === RESULT) return [];
  if (!before)
    return [`\`${name}\` is ${slots.length === 0 ? "an empty array" : `an array of ${slots.length}`}`, ...moves];
  const writes = slots.flatMap((slot, at) =>
    isMarked(slot) ? [`slot ${at} of \`${name}\` now holds ${slot.text || "nothing"}`] : [],
  );
  const shrank = slots.length < before.slots.length;
  return [
    ...(shrank ? [`\`${name}\` ${slots.length === 0 ? "is now empty" : `shrinks to ${slots.length}`}`] : writes),
    ...moves,
  ];
}
