import { error, quote } from '../../diagnostics/diagnostic.js';
import { frequencyOfLabel } from '../../units/frequency.js';
import { POWER } from '../../units/kinds.js';
import { isUnitOf } from '../../units/quantity.js';
import { cellAt, filledCells, type Grid, type Row, textOfRow } from '../formats/grid.js';
import { asEntry, isFigure, isUnit, unitIn } from '../notation.js';
import { linesOver } from '../read/locate.js';
import { labelColumn } from '../read/rows.js';
import { headingOf, turned } from '../read/turned.js';
import type { ColumnReading } from '../reading.js';
import { FIGURES, GAINS, isOneOf, POWERS, RESULTS } from '../roles.js';
import { type Column, columnsWith, hasRole, keyOf, type Table } from '../table.js';
import type { Declarations } from './declarations.js';
import { findBlocks } from './headers.js';
import { readHeading } from './heading.js';
import { refineRoles } from './refine-roles.js';
import { readStacks, type Stack, toStack } from './stack.js';

export interface Guess extends Column, Stack {
  heading: Stack['heading'];
  unread: string[];
}

export interface Guessed extends Table {
  columns: Guess[];
}

/** What tables are suggested with. */
export interface Known {
  declarations: Declarations;
  /** The columns of the reading that is being confirmed again. */
  earlier: (grid: Grid) => ColumnReading[];
}

export const givesPower = (table: Table): boolean => hasRole(table, ...POWERS);

/** Whether a table lists bands, and not antennas, say, or sums. One with figures that could be powers may. */
export function mayHoldBands(table: Table): boolean {
  const couldBePower = ({ role, index, heading: { unit } }: Column): boolean =>
    role === null &&
    table.body.some((row) => {
      const own = unitIn(cellAt(row, index).text) || unit;
      return isFigure(cellAt(row, index)) && (!own || isUnitOf(POWER, own));
    });
  const hasUnits = table.columns.filter(({ heading }) => heading.unit).length > 2;
  return (
    givesPower(table) ||
    (table.columns.some(couldBePower) && (hasUnits || hasRole(table, 'band', 'frequency', 'distance', ...GAINS)))
  );
}

/** Cuts a sheet into tables, with the bands in rows or else in columns. `loose` is what stands outside them. */
export function tablesOn(grid: Grid, known: Known): { tables: Guessed[]; loose: Row[] } {
  const { above, blocks } = findBlocks(grid);
  const across = turnedTables(grid);
  const hasFigures = (stacks: Stack[], { body }: Pick<Table, 'body'>): boolean =>
    stacks.some(({ role }, index) => isOneOf(POWERS, role) && body.some((row) => isFigure(cellAt(row, index))));
  if (across.length > 0 && !blocks.some((block) => hasFigures(readStacks(block), block))) {
    const used = new Set(across.flatMap(({ block }) => block.main.across?.rows ?? []));
    return {
      tables: across.map(({ block, stacks }) => toTable(block, stacks, known)),
      loose: grid.rows.filter((row) => !used.has(row)),
    };
  }
  const tables = blocks.map((block) => {
    const stacks = readStacks(block);
    const width = (grid.delimiter ? [block.main] : block.body).reduce(
      (most, { cells }) => Math.max(most, cells.length),
      0,
    );
    while (stacks.length < width) stacks.push(toStack([]));
    return toTable({ ...block, grid }, stacks, known);
  });
  return { tables, loose: above };
}

/** Runs of rows that each have a heading on the left, among them a power's, and figures to its right. */
function turnedTables(grid: Grid): { block: Omit<Table, 'columns'>; stacks: Stack[] }[] {
  const firstFigure = (row: Row): number => row.cells.findIndex(isFigure);
  const stackOf = (row: Row, count: number): Stack => {
    const unit = row.cells.slice(count).find(isUnit)?.text ?? unitIn(row.cells.find(isFigure)?.text ?? '');
    const lines = headingOf(row, count);
    // A symbol such as P may stand before the words, and a formula after them.
    const stack = toStack(
      [
        ...lines.slice(Number(lines.length > 2 && String(lines[0]).length < 3)),
        readHeading(lines.join(' ')).unit ? '' : unit,
      ]
        .map((line) => line.replace(/=.*|:$/, ''))
        .filter(Boolean),
    );
    return { ...stack, lines };
  };
  const rows = grid.rows.length > 300 ? [] : grid.rows;
  const power = rows.find((row) => firstFigure(row) > 0 && isOneOf(POWERS, stackOf(row, firstFigure(row)).role));
  const count = power ? firstFigure(power) : 0;
  const runs: Row[][] = [];
  for (const row of power ? rows : []) {
    const values = row.cells.slice(count).filter((cell) => cell.text && cell !== row.cells[0]);
    const { role, lines, heading } = stackOf(row, count);
    const isLabels =
      values.length > 0 &&
      !values.some(isFigure) &&
      (isOneOf(['band', 'mode', 'radio', 'result'], role) ||
        values.length === filledCells({ ...row, cells: power?.cells.slice(count).filter(isFigure) ?? [] }).length) &&
      (values.length > 1 || role !== null);
    // Over several bands, a lone value is a particular of the report, or holds for them all.
    const isParticular =
      runs.length === 0 && filledCells(row).length < 3 && (power?.cells.filter(isFigure).length ?? 0) > 1;
    if (isParticular || lines.length === 0 || !(values.some(isFigure) || isLabels)) continue;
    const isRepeat = runs
      .at(-1)
      ?.some(
        (each) => headingOf(each, count).join() === lines.join() && stackOf(each, count).heading.unit === heading.unit,
      );
    if (runs.length === 0 || isRepeat) runs.push([]);
    runs.at(-1)?.push(row);
  }
  return runs.flatMap((run) => {
    const stacks = run.map((row) => stackOf(row, count));
    const [first] = stacks;
    // The first row names the bands, whatever it is called.
    if (
      first &&
      run[0] &&
      firstFigure(run[0]) < 0 &&
      !stacks.some(({ role }) => role === 'band') &&
      first.role !== 'mode' &&
      filledCells(run[0]).length > 2
    )
      first.role = 'band';
    const isTable =
      stacks.some(({ role }) => isOneOf(POWERS, role)) &&
      stacks.filter(({ role }) => isOneOf(FIGURES, role)).length > 1;
    return isTable ? { block: turned(grid, run, count), stacks } : [];
  });
}

/** Gives each column its role: as answered or declared, as confirmed before, or else by its heading. */
function toTable(block: Omit<Table, 'columns'>, stacks: Stack[], { declarations, earlier }: Known): Guessed {
  const { grid, main } = block;
  const [titles, raw] = [stacks.map(({ lines }) => lines.join(' ')), linesOver(block)];
  const declared = declarations.of(
    grid,
    stacks.map(({ lines }) => lines),
  );
  const textOf = (lines: string[] = []): string => asEntry(lines.join(' '));
  const columns = stacks.map((stack, index): Guess => {
    const hidden = main.across ? main.across.rows[index]?.hidden : grid.hiddenColumns.has(index);
    const column: Guess = { ...stack, index, title: titles[index] ?? '', key: keyOf(titles, index, grid), hidden };
    const isTwin = raw.filter((lines) => textOf(lines) === textOf(raw[index])).length > 1;
    const before =
      !isTwin && textOf(raw[index]) && earlier(grid).find(({ heading }) => textOf(heading) === textOf(raw[index]));
    if (before) {
      const { role, unit = '', declared, confirmed } = before;
      if (declared) Object.assign(column, { role, heading: { ...column.heading, unit } });
      Object.assign(column, { declared, confirmed, isOpen: role === 'unknown' });
    }
    for (const { role, unit, place, isAnswer } of declared[index] ?? []) {
      const own = column.heading.unit;
      // A bare "dB" leaves open what it is relative to.
      if (
        unit &&
        !/^(db)?$/i.test(own) &&
        asEntry(own) !== asEntry(unit) &&
        !isAnswer &&
        role !== 'ignore' &&
        !/^db$/i.test(unit)
      ) {
        const hint = 'Correct the heading, or leave the unit out here.';
        declarations.found.push(
          error('conflict', `the unit ${quote(unit)} contradicts the heading ${quote(column.title)}`, hint, place),
        );
      }
      if (role) Object.assign(column, { role, declared: true, heading: { ...column.heading, unit: unit || own } });
      Object.assign(column, role === null ? { isOpen: true } : { confirmed: column.confirmed || isAnswer });
    }
    return column;
  });
  const table = { ...block, columns };
  refineRoles(table, declarations);
  // A heading such as "Power density at 20 cm" gives the distance where nothing else does.
  for (const column of columnsWith(table, ...RESULTS)) {
    if (hasRole(table, 'distance') || declarations.gives('distance', column.heading.at))
      column.heading = { ...column.heading, at: '' };
  }
  return table;
}

/** Where no column tells a table's frequencies: the title over it, or the sheet's name, if that names a band. */
export function titleOf(table: Table, loose: Row[]): Row | 'sheet' | undefined {
  const label = labelColumn(table);
  const names = (text: string): boolean => frequencyOfLabel(text.slice(0, 200)) !== null;
  if (hasRole(table, 'frequency', 'band') || (label && table.body.some((row) => names(cellAt(row, label.index).text))))
    return undefined;
  const title = loose.findLast(
    (row) => row.number < table.main.number && filledCells(row).length === 1 && names(textOfRow(row)),
  );
  return title ?? (names(table.grid.name) ? 'sheet' : undefined);
}
