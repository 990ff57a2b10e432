/** The values that share a key, in the order in which the keys first appear. Values without one are left out. */
export function groupsOf<T, K>(values: readonly T[], keyOf: (value: T) => K | undefined): Map<K, T[]> {
  const groups = new Map<K, T[]>();
  for (const value of values) {
    const key = keyOf(value);
    if (key === undefined) continue;
    const group = groups.get(key);
    if (group) group.push(value);
    else groups.set(key, [value]);
  }
  return groups;
}

export const groupBy = <T, K>(values: readonly T[], keyOf: (value: T) => K | undefined): T[][] => [
  ...groupsOf(values, keyOf).values(),
];
