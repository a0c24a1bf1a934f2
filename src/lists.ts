export const sum = (values: number[]): number => values.reduce((total, value) => total + value, 0);

/** These take lists too long to spread. */
export const lowest = (values: number[]): number => values.reduce((a, b) => Math.min(a, b), Infinity);
export const highest = (values: number[]): number => values.reduce((a, b) => Math.max(a, b), -Infinity);

export function chunks<T>(items: T[], size: number): T[][] {
  return Array.from({ length: Math.ceil(items.length / size) }, (_, at) => items.slice(at * size, (at + 1) * size));
}

/** The groups, and the items in each, keep their order. `Map.groupBy` needs Node 21. */
export function groupBy<T, Key>(items: Iterable<T>, keyOf: (item: T) => Key): Map<Key, T[]> {
  const groups = new Map<Key, T[]>();
  for (const item of items) {
    const key = keyOf(item);
    const group = groups.get(key);
    if (group) group.push(item);
    else groups.set(key, [item]);
  }
  return groups;
}
