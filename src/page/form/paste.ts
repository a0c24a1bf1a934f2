/** Cells as Excel copies them: tabs between them, and quotes around one that holds a line break. */
export function cellsOf(copied: string): string[][] {
  const rows: string[][] = [[]];
  for (const [, quoted, plain = '', end] of copied
    .replace(/\r\n?/g, '\n')
    .matchAll(/(?:"((?:[^"]|"")*)"|([^\t\n]*))(\t|\n|$)/gy)) {
    rows.at(-1)?.push((quoted?.replaceAll('""', '"') ?? plain).replace(/\s+/g, ' ').trim());
    if (end === '') break;
    if (end === '\n') rows.push([]);
  }
  return rows.filter((cells) => cells.some(Boolean));
}

const bare = (text: string): string => text.toLowerCase().replace(/[^\p{L}\p{N}]/gu, '');

/**
 * Pasted rows by their keys, or else why they cannot be placed. Nothing is guessed: a first row of headings must name
 * each column, and any other cells go under the columns at which they were pasted.
 * @param labels Of every key that a row may have.
 */
export function rowsOf(
  cells: string[][],
  columns: string[],
  labels: Record<string, string>,
): Record<string, string>[] | string {
  const [first = [], ...rest] = cells;
  const headings = first.map((text) => {
    const [, words = text, unit = ''] = /^(.*?) ?[([]([^()[\]]+)[)\]]$/.exec(text) ?? [];
    const key = Object.keys(labels).find((each) => [each, labels[each] ?? ''].map(bare).includes(bare(words)));
    return { text, key, unit };
  });
  const isHeaded = headings.some(({ key }) => key);
  const keys = isHeaded ? headings.map(({ key }) => key) : columns;
  const rows = isHeaded ? rest : cells;
  const stray = rows.flatMap((row) =>
    row.flatMap((text, at) => (text && (!keys[at] || keys.indexOf(keys[at]) < at) ? at : [])),
  )[0];
  if (stray !== undefined)
    return isHeaded
      ? `the heading "${first[stray] ?? ''}" is not one of the grid's columns, or is there twice`
      : 'the rows have more cells than there are columns from here';
  const withUnit = (text: string, at: number): string =>
    isHeaded && /^[\d\s.,±+~–-]+$/.test(text) ? `${text} ${headings[at]?.unit}`.trim() : text;
  return rows.map((row) =>
    Object.fromEntries(row.flatMap((text, at) => (keys[at] ? [[keys[at], withUnit(text, at)]] : []))),
  );
}
