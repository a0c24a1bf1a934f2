import type { Place } from '../../diagnostics/diagnostic.js';
import { excerpt } from '../../diagnostics/source-text.js';
import { sum } from '../../lists.js';

/** A worksheet or a delimited file as a person sees it, without its empty rows. */
export interface Grid {
  file: string;
  /** The worksheet's name, or empty. */
  name: string;
  hidden: boolean;
  rows: Row[];
  hiddenColumns: Set<number>;
  /** Text that floats over the cells, or is printed around them: comments, text boxes, headers and footers. */
  asides: string[];
  /** Only its first rows were asked for, and it has more. */
  isCut?: true;
  /** Only delimited text has one. */
  delimiter?: string;
}

export interface Row {
  /** Counted from 1. */
  number: number;
  hidden: boolean;
  /** A merged area is one object, in every place that it covers. A row may be shorter than others. */
  cells: Cell[];
  /** Where a column of the sheet is read as a row: that column, and the row that each cell is in. */
  across?: { column: number; rows: Row[] };
}

export interface Cell {
  /**
   * Trimmed, and without what is struck out. A number has all its stored digits, with the signs and units that its
   * format shows: `5 W`, `25%`, `±1.5`. Raised text follows a `^`.
   */
  text: string;
  /** The decimals that a number's format shows, where it fixes them. */
  decimals?: number;
  /** The text that is struck out. */
  struck?: string;
  /** It is in white, or a conditional format may whiten it or strike it out. Conditions are not worked out. */
  mayBeUnseen?: true;
  /** Why the cell has no value to trust. */
  fault?: 'error' | 'date' | 'uncalculated' | 'scaled' | 'invisible' | 'conditional';
}

export const EMPTY: Cell = { text: '' };

export const cellAt = ({ cells }: Row, index: number): Cell => cells[index] ?? EMPTY;

/** A row's cells that hold anything, with a merged one once. */
export const filledCells = ({ cells }: Row): Cell[] =>
  cells.filter((cell, at) => (cell.text || cell.fault) && cell !== cells[at - 1]);

export const textOfRow = (row: Row): string =>
  filledCells(row)
    .map(({ text }) => text)
    .join(' ');

export function columnName(index: number): string {
  return (index >= 26 ? columnName(Math.floor(index / 26) - 1) : '') + String.fromCharCode(65 + (index % 26));
}

const BETWEEN_CELLS = ' | ';

export function placeOf(grid: Grid, row: Row, index: number, heading = ''): Place {
  if (row.across)
    return placeOf(grid, row.across.rows[index] ?? (row.across.rows[0] as Row), row.across.column, heading);
  const texts = row.cells.map((cell, at) => (cell === row.cells[at - 1] ? '' : cell.text));
  const offset = sum(texts.slice(0, index).map((text) => text.length + BETWEEN_CELLS.length));
  const sheet = grid.name && `sheet "${grid.name}", `;
  return {
    file: grid.file,
    line: row.number,
    column: index + 1,
    sheet: grid.name,
    excerpt: excerpt(texts.join(BETWEEN_CELLS), offset),
    words: `${sheet}row ${row.number}, column ${columnName(index)}${heading && ` (${heading})`}`,
  };
}
