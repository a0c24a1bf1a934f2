import { quote } from '../../diagnostics/diagnostic.js';
import { Misread } from '../../units/misread.js';
import { cellAt, type Row } from '../formats/grid.js';
import { FIGURES, isOneOf } from '../roles.js';
import type { Table } from '../table.js';

/** A number whose mark could be decimal or could group thousands. */
const THREE_DECIMALS = /(?<![\d.,])([1-9]\d{0,2})([.,])(\d{3})(?![\d.,])/g;

export type DecimalMark = 'point' | 'comma' | 'unknown';

/** How a table writes its decimals. Only a mark that cannot be grouping thousands shows it. */
export function decimalMarkOf({ grid: { delimiter }, columns }: Table, rows: Row[]): DecimalMark {
  const figures = columns.filter(({ role }) => isOneOf(FIGURES, role));
  const shows = (form: RegExp): boolean =>
    rows.some((row) => figures.some(({ index }) => form.test(cellAt(row, index).text)));
  if (shows(/^[+−-]?(0\.\d|\d+\.(\d\d?|\d{4,})(?!\d))/)) return 'point';
  if (shows(/^[+−-]?(0,\d+|\d+,\d\d?)(?![\d,])/)) return 'comma';
  return delimiter === ';' ? 'unknown' : 'point';
}

/** A figure with a point for each decimal comma that could be taken for grouping. */
export function withPoints(text: string, mark: DecimalMark): string {
  if (mark === 'point') return text;
  const [typed, whole, , rest] = [...text.matchAll(THREE_DECIMALS)].find((match) => match[2] === '.') ?? [];
  if (!typed) return mark === 'comma' ? text.replace(THREE_DECIMALS, '$1.$3') : text;
  const message = `${quote(typed)} could mean ${whole}${rest} or ${whole},${rest} in a file written with decimal commas`;
  throw new Misread('ambiguous', message, 'Export it with no thousands separator.');
}
