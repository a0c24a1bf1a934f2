import { cellAt, columnName, type Row } from '../../sheet/formats/grid.js';
import { type Request, survey } from '../../sheet/load.js';
import { saysNone } from '../../sheet/notation.js';
import { holdsBands } from '../../sheet/read/workbook.js';
import { REPORT_KEYS } from '../../sheet/reading.js';
import type { Role } from '../../sheet/roles.js';
import type { Column, Sheet, Table } from '../../sheet/table.js';
import { nameOf } from '../folder.js';

/** A browser slows past these. Every row is still evaluated. */
const MOST = { rows: 500, columns: 100, characters: 2000 };
/** Longer text spills over the empty cells beside it, as it does in the spreadsheet. */
const NOTE_CHARACTERS = 30;

export interface ShownColumn {
  letter: string;
  /** What an answer calls it. */
  key: string;
  title: string;
  role: Role | null;
}

export interface ShownRow {
  number: number;
  isHeading: boolean;
  /** A merged cell is given once, with the number of columns that it spans. */
  cells: { column: number; span: number; text: string; struck: string }[];
}

export interface ShownSheet {
  name: string;
  /** Each has its own roles. The first also holds the rows above it. */
  tables: { columns: ShownColumn[]; rows: ShownRow[] }[];
  rowsLeftOut: number;
}

export interface Workbook {
  name: string;
  sheets: ShownSheet[];
  /** The report's keys that its title block gives. */
  identity: Record<string, string>;
}

/** A spreadsheet as it is read, whatever is wrong with its figures. */
export async function grid(root: string, request: Request): Promise<Workbook> {
  const { sheets, labelled } = await survey(request, []);
  const titled = labelled.filter(
    ({ reading, value }) =>
      REPORT_KEYS.some((key) => key === reading.key) && /[\p{L}\p{N}]/u.test(value.text) && !saysNone(value.text),
  );
  return {
    name: nameOf(root, request.input.path),
    sheets: sheets.filter(holdsBands).map(showSheet),
    identity: Object.fromEntries(titled.map(({ reading, value }) => [reading.key, value.text])),
  };
}

function showSheet({ grid, tables }: Sheet): ShownSheet {
  const rows = grid.rows.slice(0, MOST.rows);
  const width = Math.min(MOST.columns, Math.max(...rows.map(({ cells }) => cells.length)));
  const starts = tables.map(({ headingRows }, at) => (at === 0 ? 0 : (headingRows[0]?.number ?? 0)));
  const shown = tables.map((table, at) => ({
    columns: table.columns.slice(0, table.headingColumns ? MOST.columns : width).map(showColumn),
    // Bands in columns are shown as they are read, with a row for each.
    rows: table.headingColumns
      ? [table.main, ...table.body].map((row) => showRow(row, Math.min(MOST.columns, table.columns.length), table))
      : rows
          .filter(({ number }) => number >= (starts[at] ?? 0) && number < (starts[at + 1] ?? Infinity))
          .map((row) => showRow(row, width, table)),
  }));
  return {
    name: grid.name,
    tables: shown.filter((table) => table.rows.length > 0),
    rowsLeftOut: grid.rows.length - rows.length,
  };
}

function showColumn({ index, key, title, role }: Column): ShownColumn {
  return { letter: columnName(index), key, title, role };
}

function showRow(row: Row, width: number, { headingRows }: Table): ShownRow {
  const cells: ShownRow['cells'] = [];
  for (let index = 0; index < width; index++) {
    const [cell, last] = [cellAt(row, index), cells.at(-1)];
    // A long formula result is shown with the decimals of its format, as the spreadsheet shows it.
    const isLong = cell.decimals !== undefined && /^-?\d+\.\d{9,}$/.test(cell.text);
    const text = isLong ? Number(cell.text).toFixed(cell.decimals) : cell.text.slice(0, MOST.characters);
    const spills = (last?.text.length ?? 0) > NOTE_CHARACTERS && !cell.text && !cell.struck;
    if (last && (spills || (cell.text && cell === row.cells[index - 1]))) last.span++;
    else cells.push({ column: index + 1, span: 1, text, struck: cell.struck?.slice(0, MOST.characters) ?? '' });
  }
  return { number: row.number, isHeading: headingRows.includes(row), cells };
}
