export const FARTHEST_CM = 1e7;

/** The least whole number in a range for which a test holds, given that it then holds for all greater ones. */
export function leastWhere(from: number, to: number, holds: (value: number) => boolean): number | null {
  // The answer is mostly at the start, or near it.
  if (holds(from)) return from;
  if (from >= to || !holds(to)) return null;
  let [low, high] = [from + 1, from + 1];
  while (high < to && !holds(high)) [low, high] = [high + 1, Math.min(2 * high, to)];
  while (low < high) {
    const middle = Math.floor((low + high) / 2);
    if (holds(middle)) high = middle;
    else low = middle + 1;
  }
  return high;
}
