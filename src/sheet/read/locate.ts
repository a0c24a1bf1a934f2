import { quote } from '../../diagnostics/diagnostic.js';
import { POWER } from '../../units/kinds.js';
import { isUnitOf } from '../../units/quantity.js';
import { cellAt, type Grid, placeOf, type Row } from '../formats/grid.js';
import type { Log } from '../log.js';
import { asEntry, isFigure, saysNone, unitIn } from '../notation.js';
import type { ColumnReading, SheetReading, TableReading } from '../reading.js';
import { FIGURES, isOneOf, NO_HEADING } from '../roles.js';
import { type Column, keyOf, placeIn, type Sheet, type Table, theColumn } from '../table.js';
import { rowsUnder } from './rows.js';
import { headingOf, turned } from './turned.js';

/** The lines over each column, up to the last that has a heading. */
export function linesOver({ headingRows, main, headingColumns }: Omit<Table, 'columns'>): string[][] {
  if (headingColumns) return (main.across?.rows ?? []).map((row) => headingOf(row, headingColumns));
  const width = Math.max(...headingRows.map(({ cells }) => cells.findLastIndex(({ text }) => text) + 1));
  return Array.from({ length: width }, (_, index) => headingRows.map((row) => cellAt(row, index).text));
}

/** What tells each column from the rest. One with no first line, or with a twin, is known by what is on its left. */
function marksOf(headings: string[][]): string[] {
  const own = headings.map((lines) => lines.map(asEntry).join('\n').trimEnd());
  const first = own.findIndex(Boolean);
  const marks: string[] = [];
  for (const [at, mark] of own.entries()) {
    const isClear = headings[at]?.[0] && own.indexOf(mark) === own.lastIndexOf(mark);
    marks.push(at < first ? `${at - first}` : isClear ? mark : `${marks[at - 1]}\t${mark}`);
  }
  return marks;
}

/** The units that a column's figures give for themselves. */
export function cellUnits(table: Table, column: Column, rows: Row[]): Map<string, Row> {
  const figures =
    isOneOf(FIGURES, column.role) && !table.aside ? rows.filter((row) => isFigure(cellAt(row, column.index))) : [];
  const units = figures.map((row) => [unitIn(cellAt(row, column.index).text), row] as const);
  return new Map(units.filter(([unit]) => unit && asEntry(unit) !== asEntry(column.heading.unit)));
}

/** Lays a confirmed reading over a sheet, and refuses each column and unit that it does not know. */
export function locate(grid: Grid, reading: SheetReading, log: Log): Sheet {
  const sheet: Sheet = { grid, tables: [], loose: [], cells: reading.cells, texts: reading.texts };
  const found = new Map<Table, TableReading>();
  const add = (block: Omit<Table, 'columns'>, known: TableReading): void => {
    const table = toTable(block, known);
    found.set(table, known);
    sheet.tables.push(table);
  };
  let rows = grid.rows;
  for (const known of reading.tables.filter((each) => each.heading_columns)) {
    for (const run of runsOf(rows, known)) {
      add(turned(grid, run, known.heading_columns ?? 1), known);
      rows = rows.filter((row) => !run.includes(row));
    }
  }
  const [across] = sheet.tables.length > 0 ? [] : reading.tables.filter((each) => each.heading_columns);
  const here = across ? rows.map((row) => asEntry(headingOf(row, across.heading_columns ?? 1).join(' '))) : [];
  for (const { heading } of across?.columns.filter((each) => !here.includes(asEntry(each.heading.join(' ')))) ?? [])
    log.refuseNew(`the row ${quote(heading.join(' '))} of the confirmed reading is gone`, { file: grid.file });
  const byRows = reading.tables.filter((each) => !each.heading_columns);
  const lines = new Set(
    byRows.flatMap(({ columns }) => columns.flatMap(({ heading: [first] }) => (first ? asEntry(first) : []))),
  );
  let body = sheet.loose;
  for (let at = 0; at < rows.length; at++) {
    const row = rows[at] as Row;
    const match =
      row.cells.some(({ text }) => text && lines.has(asEntry(text))) &&
      bestMatch(grid, rows, at, byRows, [...found.values()]);
    if (match) {
      add(match.block, match.known);
      body = match.block.body;
      at += match.block.headingRows.length - 1;
    } else body.push(row);
  }
  for (const [table, known] of found) checkColumns(table, known, sheet, log);
  return sheet;
}

/** The table whose headings start at a row. Of several that fit as well, the next in turn is taken. */
function bestMatch(
  grid: Grid,
  rows: Row[],
  at: number,
  all: TableReading[],
  used: TableReading[],
): { block: Omit<Table, 'columns'>; known: TableReading } | undefined {
  const matches = all.map((known) => {
    const headingRows = rows.slice(at, at + (known.columns[0]?.heading.length ?? 1));
    const block = { grid, headingRows, main: rows[at] as Row, body: [] };
    const headed = (headings: string[][]): string[] =>
      marksOf(headings).filter((_, index) => headings[index]?.some(Boolean));
    const [here, wanted] = [headed(linesOver(block)), headed(known.columns.map(({ heading }) => heading))];
    const shared = here.filter((mark) => wanted.includes(mark)).length;
    return { block, known, fit: shared / Math.max(here.length, wanted.length) };
  });
  const best = Math.max(...matches.map(({ fit }) => fit));
  const fitting = matches.filter(({ fit }) => fit === best && fit >= 0.5);
  return fitting.find(({ known }) => !used.includes(known)) ?? fitting.at(-1);
}

/** The rows that a turned table's headings head. A heading that comes again starts another table. */
function runsOf(rows: Row[], { columns, heading_columns: count = 1 }: TableReading): Row[][] {
  const wanted = columns.map(({ heading }) => asEntry(heading.join(' ')));
  const runs: Row[][] = [];
  let left: string[] = [];
  for (const row of rows) {
    const heading = asEntry(headingOf(row, count).join(' '));
    // A title may have the same words, and nothing beside them.
    if (!wanted.includes(heading) || !row.cells.slice(count).some((cell) => cell.text && cell !== row.cells[0]))
      continue;
    if (!left.includes(heading)) {
      left = [...wanted];
      runs.push([]);
    }
    left.splice(left.indexOf(heading), 1);
    runs.at(-1)?.push(row);
  }
  return runs.filter((run) => run.length === wanted.length);
}

/** For each place in a table, what the reading says of the column there. */
function readingsAt(block: Omit<Table, 'columns'>, { columns }: TableReading): (ColumnReading | undefined)[] {
  const lines = linesOver(block);
  // Columns with no heading may follow the last.
  const blanks = columns.length - 1 - columns.findLastIndex(({ heading }) => heading.some(Boolean));
  const wanted = marksOf(columns.map(({ heading }) => heading));
  return marksOf([...lines, ...Array(blanks).fill([])]).map((mark) => columns[wanted.indexOf(mark)]);
}

function toTable(block: Omit<Table, 'columns'>, known: TableReading): Table {
  const [lines, readings] = [linesOver(block), readingsAt(block, known)];
  const titles = readings.map((_, at) => [...new Set(lines[at])].filter(Boolean).join(' ').replace(/\s+/g, ' '));
  const columns = readings.map((reading, index): Column => {
    const {
      role = 'unknown',
      says,
      unit = '',
      chain = '',
      at = '',
      pair,
      tolerance,
      cases,
      declared,
      confirmed,
    } = reading ?? {};
    return {
      ...{ index, cases, declared, confirmed, title: titles[index] ?? '', key: keyOf(titles, index, block.grid) },
      role: role === 'unknown' ? null : role,
      heading: reading ? { says: new Set(says), unit, chain, at, pair, tolerance } : NO_HEADING,
      hidden: block.main.across ? block.main.across.rows[index]?.hidden : block.grid.hiddenColumns.has(index),
    };
  });
  return { ...block, columns, aside: known.aside, namedBy: known.named_by };
}

function checkColumns(table: Table, known: TableReading, sheet: Sheet, log: Log): void {
  const { grid, main, columns } = table;
  const [readings, bands] = [readingsAt(table, known), rowsUnder(table, sheet)];
  const isNew = ({ index, title }: Column): boolean => !readings[index] && title !== '';
  for (const column of columns.filter(isNew))
    log.refuseNew(`${theColumn(column)} is not in the confirmed reading`, placeOf(grid, main, column.index));
  for (const { heading } of known.columns.filter((each) => each.heading.some(Boolean) && !readings.includes(each)))
    log.refuseNew(
      `the column ${quote(heading.join(' ').trim())} of the confirmed reading is gone`,
      placeOf(grid, main, 0),
    );

  const isUnheaded = ({ text }: Row['cells'][number], at: number, cells: Row['cells']): boolean =>
    text !== '' &&
    !saysNone(text) &&
    cells[at] !== cells[at - 1] &&
    !columns[at]?.title &&
    !readings[at]?.declared &&
    !columns[at]?.role;
  const stray = bands.find(({ cells }) => cells.some(isUnheaded));
  const at = stray?.cells.findIndex(isUnheaded) ?? -1;
  if (stray)
    log.refuseNew(
      `${quote(cellAt(stray, at).text)} is in a column that the confirmed reading does not have`,
      placeOf(grid, stray, at),
    );
  for (const column of columns) {
    const [given, own] = [column.heading.unit, unitIn(column.title)];
    if (
      !column.declared &&
      [given, own].every((unit) => isUnitOf(POWER, unit)) &&
      !asEntry(column.title).includes(asEntry(given))
    )
      log.refuseNew(
        `the reading's unit ${quote(given)} contradicts ${theColumn(column)}`,
        placeOf(grid, main, column.index),
      );
    const units = readings[column.index]?.cell_units.map(asEntry) ?? [];
    for (const [unit, row] of cellUnits(table, column, bands))
      if (!units.includes(asEntry(unit)))
        log.refuseNew(`the unit ${quote(unit)} is not in the confirmed reading`, placeIn(table, row, column));
  }
}
