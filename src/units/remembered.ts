const MOST_TEXTS = 20_000;
const LONGEST_TEXT = 200;

/**
 * A reader that reads each short text once, since a spreadsheet repeats its cells and each is read at several steps.
 * What it gives is shared, and must not be changed. What it throws is not kept.
 */
export function remembered<T>(read: (text: string) => T): (text: string) => T {
  const known = new Map<string, T>();
  return (text) => {
    let value = known.get(text);
    if (value !== undefined) return value;
    value = read(text);
    if (known.size >= MOST_TEXTS) known.clear();
    if (text.length <= LONGEST_TEXT) known.set(text, value);
    return value;
  };
}
