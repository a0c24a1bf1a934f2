import { cellAt, type Row } from './grid.js';

const UNIT = /^([([（][^()[\]]{1,16}[)\]）]|dB\w{0,2}|[mµ]?W|[kMG]Hz|[cm]?m|%)$/;

const hasFigure = ({ cells }: Row): boolean => cells.some(({ text }) => /^[-+−]?\d[\d.,]* ?[a-z%]*$/i.test(text));
const startsWithUnit = (row: Row | undefined): boolean => row !== undefined && UNIT.test(cellAt(row, 0).text);

/**
 * Word does not quote a cell with a line break, so a pasted row of headings falls into several lines. They are joined
 * where a unit starts one of them, and together they have just as many cells as the figures below.
 */
export function joinHeadings(rows: Row[]): Row[] {
  const done: Row[] = [];
  let texts: Row[] = [];
  for (const row of rows)
    if (hasFigure(row)) {
      done.push(...joined(texts, row.cells.length), row);
      texts = [];
    } else texts.push(row);
  return [...done, ...texts];
}

function joined(lines: Row[], width: number): Row[] {
  // A caption may stand between the headings and the figures.
  const end = lines.findLastIndex((line) => line.cells.length > 1 || startsWithUnit(line)) + 1;
  let [start, cells] = [end, 1];
  while (start > 0 && cells < width) cells += (lines[--start] as Row).cells.length - 1;
  if (startsWithUnit(lines[start]) && lines[start - 1]?.cells.length === 1) start--;
  const [first, ...rest] = lines.slice(start, end);
  if (!first || cells !== width || !rest.some(startsWithUnit)) return lines;
  for (const line of rest) {
    const text = `${first.cells.pop()?.text}\n${cellAt(line, 0).text}`.trim();
    first.cells.push({ text });
    for (const cell of line.cells.slice(1)) first.cells.push(cell);
  }
  return lines.toSpliced(start + 1, rest.length);
}
