import { parse } from 'yaml';
import { confinedTo, fileAt, type OnRead } from '../../descriptor/inputs.js';
import { readYaml } from '../../descriptor/yaml.js';
import type { Diagnostic } from '../../diagnostics/diagnostic.js';
import { decode } from '../../files/decode.js';
import { LIMITS } from '../../files/limits.js';
import type { Column, Table } from '../../sheet/columns.js';
import { cellAt, columnName, type Grid, placeOf, type Row } from '../../sheet/formats/grid.js';
import { survey } from '../../sheet/read.js';
import type { Role } from '../../sheet/roles.js';
import type { Sheet } from '../../sheet/tables.js';
import { isMapping, type Value } from '../../tree/tree.js';
import { nameOf, pathOf, withNames } from '../folder.js';
import type { Typed } from './section.js';

/** A browser slows past these. Every row is still evaluated. */
const MOST = { rows: 500, columns: 100, characters: 2000 };
/** Longer text spills over the empty cells beside it, as it does in the spreadsheet. */
const NOTE_CHARACTERS = 30;

export interface ShownColumn {
  letter: string;
  /** What names it in `columns`. */
  key: string;
  title: string;
  role: Role | null;
  unit: string;
}

export interface ShownRow {
  number: number;
  isHeading: boolean;
  /** A merged cell is given once, with the number of columns that it spans. */
  cells: { column: number; span: number; text: string; struck: string }[];
}

export interface ShownSheet {
  name: string;
  /** What a diagnostic about one of its cells starts with. */
  prefix: string;
  /** Each has its own roles. The first also holds the rows above it. */
  tables: { columns: ShownColumn[]; rows: ShownRow[] }[];
  rowsLeftOut: number;
}

export interface Workbook {
  name: string;
  sheets: ShownSheet[];
  /** What the descriptor says under these keys. */
  columns: Record<string, string>;
  defaults: Record<string, string>;
  /** What reading it alone brings up, before anything is evaluated. */
  doubts: Diagnostic[];
}

/** The spreadsheet that a descriptor names, as it is read; `null` if its bands are a list. */
export async function grid(root: string, { name, text }: Typed, onRead: OnRead): Promise<Workbook | null> {
  const tree = readYaml(
    decode({ path: pathOf(root, name, 'descriptor'), bytes: Buffer.from(text) }, undefined, []),
    [],
  );
  const file = fileAt(tree, ['bands'], LIMITS.textBytes, (path, place) => {
    confinedTo(root)(path, place);
    onRead(path, place);
  });
  if (!file) return null;
  const { account, sheets } = await survey(
    file,
    tree,
    typeof tree.encoding === 'string' ? tree.encoding : undefined,
    [],
  );

  return {
    name: nameOf(root, file.path),
    sheets: sheets.map((sheet) => showSheet(sheet, sheets)),
    columns: textsIn(tree.columns),
    defaults: textsIn(tree.defaults),
    doubts: withNames(root, account.unweighed),
  };
}

function textsIn(value: Value | undefined): Record<string, string> {
  const entries = Object.entries(isMapping(value) ? value : {});
  return Object.fromEntries(entries.flatMap(([key, text]) => (typeof text === 'string' ? [[key, text]] : [])));
}

function showSheet({ grid, tables }: Sheet, all: Sheet[]): ShownSheet {
  const rows = grid.rows.slice(0, MOST.rows);
  const width = Math.min(MOST.columns, Math.max(...rows.map(({ cells }) => cells.length)));
  const starts = tables.map(({ headingRows }, at) => (at === 0 ? 0 : (headingRows[0]?.number ?? 0)));
  const shown = tables.map((table, at) => ({
    columns: table.columns.slice(0, width).map((column) =>
      showColumn(
        column,
        grid,
        all.flatMap((sheet) => sheet.tables),
      ),
    ),
    rows: rows
      .filter(({ number }) => number >= (starts[at] ?? 0) && number < (starts[at + 1] ?? Infinity))
      .map((row) => showRow(row, width, table)),
  }));
  return {
    name: grid.name,
    prefix: placeOf(grid, rows[0] as Row, 0).words?.replace(/row \d+, column A$/, 'row ') ?? '',
    tables: shown.filter((table) => table.rows.length > 0),
    rowsLeftOut: grid.rows.length - rows.length,
  };
}

function showColumn({ index, key, title, role, heading }: Column, grid: Grid, tables: Table[]): ShownColumn {
  const letter = columnName(index);
  // A bare letter would name this column on every sheet.
  const byLetter = tables.every((table) => table.grid === grid) ? letter : `${grid.name}!${letter}`;
  return {
    letter,
    key: key === letter ? byLetter : parse(key, { schema: 'failsafe' }),
    title,
    role,
    unit: heading.unit,
  };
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
