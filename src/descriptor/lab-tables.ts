import { type Diagnostic, error, quote, warning } from '../diagnostics/diagnostic.js';
import { fail } from '../diagnostics/mpe-error.js';
import { decode } from '../files/decode.js';
import type { InputFile } from '../files/read.js';
import { labelsOf, type PartialTable } from '../rules/threshold-table.js';
import { readCsv } from '../sheet/formats/csv.js';
import { cellAt, filledCells, placeOf, type Row } from '../sheet/formats/grid.js';
import { tidy } from '../units/number.js';

const ASCII: [string, string] = ['<=', '>='];

/** A cell this many times that of the table like it is more likely a slip than the rule. */
const UNLIKELY_FACTOR = 2;

/** The file to fill in, with the cells that are known. */
export function blankCells(table: PartialTable): string[][] {
  const { rows, columns } = labelsOf(table, ASCII);
  return [
    ['MHz', ...columns],
    ...table.cells.map((cells, at) => [rows[at], ...cells].map((cell) => String(cell ?? ''))),
  ];
}

/** Reads a table that a lab has typed from its own copy of an edition. */
export function readLabTable(
  input: InputFile,
  edition: string,
  table: PartialTable,
  encoding: string | undefined,
  found: Diagnostic[],
): number[][] {
  const grid = readCsv(decode(input, encoding, found));
  const [head, ...rows] = grid.rows;
  const labels = labelsOf(table, ASCII);
  const numberOf = (text: string): number => Number(/\d+/.exec(tidy(text))?.[0]);
  const isWhole =
    head &&
    String(filledCells(head).flatMap(({ text }) => numberOf(text) || [])) === String(table.columnsMm) &&
    String(rows.map((row) => numberOf(cellAt(row, 0).text))) === String(table.rowsMhz) &&
    rows.every(({ cells }) => cells.slice(table.columnsMm.length + 1).every(({ text }) => !text));
  if (!isWhole) {
    const message = `the table needs the rows ${labels.rows.join(', ')} and the columns ${labels.columns.join(', ')}`;
    fail('spreadsheet', message, `"mpe-report rules ${edition} --csv" prints the file to fill in.`, {
      file: input.path,
      line: 1,
      column: 1,
    });
  }

  const [empty, ...others] = rows.flatMap((row) =>
    table.columnsMm.flatMap((_, column) => (tidy(cellAt(row, column + 1).text) ? [] : placeOf(grid, row, column + 1))),
  );
  if (empty) {
    const message = others.length > 0 ? `this cell and ${others.length} more are empty` : 'the cell is empty';
    fail('invalid-value', message, 'Fill in every cell, from your own copy.', empty);
  }

  const read = (row: Row, at: number, column: number): number => {
    const text = tidy(cellAt(row, column + 1).text);
    const mw = /^\d+([.,]\d\d?)?( ?mw)?$/i.test(text) ? Number.parseFloat(text.replace(',', '.')) : 0;
    const [known, like] = [table.cells[at]?.[column], table.like[at]?.[column] ?? Infinity];
    const place = placeOf(grid, row, column + 1);
    const hint = 'Check it against your copy.';
    if (!(mw > 0)) {
      found.push(error('invalid-value', `${quote(text)} is not a threshold in mW`, hint, place));
    } else if (known && known !== mw) {
      const isVerified = table.verified.some(([r, c]) => r === at && c === column);
      const message = `${mw} mW differs from the ${known} mW that ${isVerified ? 'is verified' : 'one source gives'}`;
      found.push((isVerified ? error : warning)('disagrees', message, hint, place));
    } else if (mw > UNLIKELY_FACTOR * like) {
      found.push(warning('implausible', `${mw} mW is far above the ${like} mW of the edition before`, hint, place));
    }
    return mw;
  };
  return rows.map((row, at) => table.columnsMm.map((_, column) => read(row, at, column)));
}
