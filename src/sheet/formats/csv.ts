import { parse } from 'csv-parse/sync';
import { fail, messageOf } from '../../diagnostics/mpe-error.js';
import type { SourceText } from '../../diagnostics/source-text.js';
import { LIMITS, pastLimit } from '../../files/limits.js';
import { type Cell, EMPTY, type Grid, placeOf, type Row } from './grid.js';
import { joinHeadings } from './word-paste.js';

/** How much a row looks like headings. */
export type Score = (row: Row) => number;

const DELIMITERS = ['\t', ';', ',', '|'];
/** Enough to find the headings. */
const FIRST_ROWS = 60;
const QUOTE_HINT = 'Close each quoted cell, or export the sheet again.';

/** Reads delimited text, with the delimiter that `sep=` names or else the one that gives the best row of headings. */
export function readCsv({ file, text }: SourceText, headingScore: Score = () => 0): Grid {
  const delimiter = /^"?sep=(.)/i.exec(text)?.[1] ?? likeliestDelimiter(text.slice(0, 20_000), file, headingScore);
  if (text.split(delimiter, LIMITS.sheetCells + 1).length > LIMITS.sheetCells) {
    pastLimit('the sheet', `${LIMITS.sheetCells} cells`, { file });
  }

  const rows = rowsOf(text.replace(/^"?sep=.*/i, ''), delimiter, file, false);
  const grid: Grid = { file, name: '', hidden: false, rows, hiddenColumns: new Set(), asides: [], delimiter };
  for (const row of rows) {
    // Two stray quotes make one cell of all the rows between them.
    const holdsRow = ({ text }: Cell): boolean =>
      text.includes('\n') && text.split(delimiter).length >= Math.max(row.cells.length, 3);
    const index = row.cells.findIndex(holdsRow);
    if (index >= 0)
      fail('spreadsheet', 'a quoted cell runs over what looks like another row', QUOTE_HINT, placeOf(grid, row, index));
  }
  return grid;
}

function likeliestDelimiter(start: string, file: string, headingScore: Score): string {
  const scores = DELIMITERS.map((delimiter) => {
    const rows = rowsOf(start, delimiter, file, true);
    // Where no heading is known, the delimiter that cuts the most rows wins.
    return 100 * Math.max(0, ...rows.map(headingScore)) + rows.filter(({ cells }) => cells.length > 1).length;
  });
  return DELIMITERS[scores.indexOf(Math.max(...scores))] ?? ',';
}

export function toCell(typed: string): Cell {
  const text = typed.trim();
  if (/^#([A-Z][A-Z/0]+[!?]|N\/A|#+)$/.test(text)) return { text, fault: 'error' };
  return text ? { text } : EMPTY;
}

function rowsOf(text: string, delimiter: string, file: string, lenient: boolean): Row[] {
  const rows: Row[] = [];
  try {
    // Excel may export a million rows of bare delimiters, which the parser is slow to pass over.
    parse(text.replace(/^[ \t;,|]+$/gm, ''), {
      delimiter,
      record_delimiter: '\n',
      relax_column_count: true,
      relax_quotes: true,
      ltrim: delimiter !== '\t',
      skip_empty_lines: true,
      skip_records_with_error: lenient,
      to: lenient ? FIRST_ROWS : undefined,
      on_record: (record: string[], { records, empty_lines }) => {
        const cells = record.map(toCell);
        if (cells.some(({ text }) => text)) rows.push({ number: records + empty_lines, hidden: false, cells });
        return rows.length > 2 * LIMITS.bands ? pastLimit('the sheet', `${LIMITS.bands} bands`, { file }) : [];
      },
    });
  } catch (thrown) {
    if (lenient) return rows;
    if (!(thrown instanceof Error && 'lines' in thrown)) throw thrown;
    const place = { file, line: (rows.at(-1)?.number ?? 0) + 1, column: 1 };
    fail('spreadsheet', `invalid CSV: ${messageOf(thrown)}`, QUOTE_HINT, place);
  }
  return delimiter === '\t' ? joinHeadings(rows) : rows;
}
