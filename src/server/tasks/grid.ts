import { confinedTo, fileAt, type OnRead } from '../../descriptor/inputs.js';
import { parseReading } from '../../descriptor/reading-file.js';
import { readYaml } from '../../descriptor/yaml.js';
import type { Diagnostic } from '../../diagnostics/diagnostic.js';
import { decode } from '../../files/decode.js';
import { LIMITS } from '../../files/limits.js';
import type { InputFile } from '../../files/read.js';
import { cellAt, columnName, placeOf, type Row } from '../../sheet/formats/grid.js';
import { survey } from '../../sheet/load.js';
import { holdsBands } from '../../sheet/read/workbook.js';
import type { Role } from '../../sheet/roles.js';
import type { Column, Sheet, Table } from '../../sheet/table.js';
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
  const open = (key: string): InputFile | undefined =>
    fileAt(tree, [key], LIMITS.textBytes, (path, place) => {
      confinedTo(root)(path, place);
      onRead(path, place);
    });
  const file = open('bands');
  if (!file) return null;
  const stored = open('reading');
  const encoding = typeof tree.encoding === 'string' ? tree.encoding : undefined;
  const { log, sheets } = await survey(
    { input: file, descriptor: tree, encoding, reading: stored && parseReading(stored, []) },
    [],
  );
  // A text that gives no figure needs no answer.
  const doubts = log.doubts.filter(
    ({ quiet, trials, leaveOpen }) => !stored && !quiet && (trials.length > 0 || leaveOpen),
  );
  return {
    name: nameOf(root, file.path),
    sheets: sheets.filter(holdsBands).map(showSheet),
    columns: textsIn(tree.columns),
    defaults: textsIn(tree.defaults),
    doubts: withNames(root, [...log.diagnostics, ...doubts.map(({ diagnostic }) => diagnostic)]),
  };
}

function textsIn(value: Value | undefined): Record<string, string> {
  const entries = Object.entries(isMapping(value) ? value : {});
  return Object.fromEntries(entries.flatMap(([key, text]) => (typeof text === 'string' ? [[key, text]] : [])));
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
    prefix: placeOf(grid, rows[0] as Row, 0).words?.replace(/row \d+, column A$/, 'row ') ?? '',
    tables: shown.filter((table) => table.rows.length > 0),
    rowsLeftOut: grid.rows.length - rows.length,
  };
}

function showColumn({ index, key, title, role, heading }: Column): ShownColumn {
  return { letter: columnName(index), key, title, role, unit: heading.unit };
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
