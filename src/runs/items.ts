/** A stored value. Items are numbers whatever the code stores: a subject's `Codec` translates. NaN is junk. */
export type Item = number;

// What follows runs several times for each run, where a callback would cost more than the work.

export function sameItems(one: readonly Item[], other: readonly Item[]): boolean {
  if (one === other) return true;
  if (one.length !== other.length) return false;
  for (let at = 0; at < one.length; at++) if (!isSameItem(one[at], other[at])) return false;
  return true;
}

const isSameItem = (one: Item | undefined, other: Item | undefined): boolean =>
  one === other || (one !== one && other !== other);

/** The same items, in any order. */
export const sameBag = (one: readonly Item[], other: readonly Item[]): boolean =>
  one.length === other.length && (sameItems(one, other) || sameItems(sorted(one), sorted(other)));

/** An insertion sort, since most items are in order already. */
export function sorted(items: readonly Item[]): Item[] {
  const result = items.slice();
  for (let next = 1; next < result.length; next++) {
    const item = result[next] as Item;
    let at = next;
    for (; at > 0 && (result[at - 1] as Item) > item; at--) result[at] = result[at - 1] as Item;
    result[at] = item;
  }
  return result;
}

/** What is left of `items` when one occurrence of each of `others` is taken out. */
export function without(items: readonly Item[], others: readonly Item[]): Item[] {
  const rest = items.slice();
  for (const other of others) {
    let at = 0;
    while (at < rest.length && !isSameItem(rest[at], other)) at++;
    if (at === rest.length) continue;
    for (; at < rest.length - 1; at++) rest[at] = rest[at + 1] as Item;
    rest.pop();
  }
  return rest;
}
