import { cellAt, EMPTY, type Grid, type Row } from '../formats/grid.js';
import { isFigure, isUnit } from '../notation.js';
import type { Table } from '../table.js';

/** What heads a row, where the bands are in columns. */
export const headingOf = (row: Row, headingColumns: number): string[] =>
  [...new Set(row.cells.slice(0, headingColumns))].flatMap(({ text }) => text || []);

/** Rows whose bands are in columns, as a table with a row for each band. A unit after a figure joins that figure. */
export function turned(grid: Grid, rows: Row[], headingColumns: number): Omit<Table, 'columns'> {
  const toRow = (column: number, cells: Row['cells']): Row => ({
    number: column + 1,
    hidden: grid.hiddenColumns.has(column),
    cells,
    across: { column, rows },
  });
  const cellIn = (row: Row, column: number): Row['cells'][number] => {
    const [cell, next] = [cellAt(row, column), cellAt(row, column + 1)];
    if (isUnit(cell) && isFigure(cellAt(row, column - 1))) return EMPTY;
    return isFigure(cell) && isUnit(next)
      ? { ...cell, text: `${cell.text} ${next.text.replace(/[()[\]]/g, '')}` }
      : cell;
  };
  const width = Math.max(...rows.map(({ cells }) => cells.length));
  const body = Array.from({ length: width - headingColumns }, (_, at) =>
    toRow(
      headingColumns + at,
      rows.map((row) => cellIn(row, headingColumns + at)),
    ),
  );
  const main = toRow(
    0,
    rows.map((row) => ({ text: headingOf(row, headingColumns).join(' ') })),
  );
  return {
    grid,
    headingRows: [main],
    main,
    headingColumns,
    body: body.filter(({ cells }) => cells.some(({ text, fault }) => text || fault)),
  };
}
