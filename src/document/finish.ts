import { type Block, type Cell, plainSpan, textOf } from './model.js';

/** The characters that a quarter of the page holds. */
const SHORT = 24;

/** Numbers the second-level headings: 1, 2, or under section 7, 7.1, 7.2. */
export function numberHeadings(blocks: Block[], section: string): void {
  const headings = blocks.flatMap((block) => (block.kind === 'paragraph' && block.style === 'h2' ? block : []));
  for (const [at, { spans }] of headings.entries())
    spans.unshift({ ...plainSpan(`${section && `${section}.`}${at + 1}. `), bold: true });
}

export function shadeHeadings(blocks: Block[]): void {
  const tables = blocks.flatMap((block) => (block.kind === 'table' && block.style !== 'plain' ? block : []));
  for (const cell of tables.flatMap(({ head, body }) => [...head, ...body].flat())) cell.shaded = cell.header;
}

/** Sets rows of a name and a short value two abreast. */
export function folded(rows: Cell[][]): Cell[][] {
  const isShort = (row: Cell[] | undefined): row is Cell[] =>
    row?.length === 2 &&
    row.every(({ spans }) => textOf(spans).length <= SHORT && !spans.some(({ text }) => text === '\n'));
  const joined: Cell[][] = [];
  for (const row of rows) {
    const last = joined.at(-1);
    if (isShort(last) && isShort(row)) last.push(...row);
    else joined.push([...row]);
  }
  const columns = Math.max(...joined.map((row) => row.length));
  return joined.map((row) =>
    row.map((cell, at) => (at === row.length - 1 ? { ...cell, colspan: Math.max(cell.colspan, columns - at) } : cell)),
  );
}
