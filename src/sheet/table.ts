import { type Fix, type Place, quote } from '../diagnostics/diagnostic.js';
import { columnName, type Grid, placeOf, type Row } from './formats/grid.js';
import { asEntry } from './notation.js';
import type { CellReading, TableReading, TextReading } from './reading.js';
import { type Heading, isOneOf, type Role } from './roles.js';

// A reading, whether it is suggested or confirmed, laid over one workbook's cells.

export interface Sheet {
  grid: Grid;
  tables: Table[];
  /** The rows that are in no table. */
  loose: Row[];
  cells: CellReading[];
  texts: TextReading[];
}

export interface Table {
  grid: Grid;
  /** From top to bottom, and the one of them that says the most. */
  headingRows: Row[];
  main: Row;
  body: Row[];
  columns: Column[];
  headingColumns?: number;
  aside?: boolean;
  /** The suggested roles give the sheet's own results. */
  isProved?: boolean;
  namedBy?: TableReading['named_by'];
}

export interface Column {
  index: number;
  title: string;
  /** What names it in `columns`. */
  key: string;
  /** `null` where it is not understood. */
  role: Role | null;
  heading: Heading;
  /** The lines that say which channel, rate or modulation its figures are for. */
  cases?: string[];
  declared?: boolean;
  confirmed?: boolean;
  hidden?: boolean;
  /** It cannot be placed, and has been asked about. */
  isOpen?: boolean;
  /** Lines over it that are not understood, and were left out of its heading. */
  unread?: string[];
  /** Given for a lone cell that stands in for a column, with the label that names it. */
  cell?: { place: Place; label?: string };
}

export const tablesOfBands = ({ tables }: Sheet): Table[] => tables.filter(({ aside }) => !aside);

/** The texts that are confirmed, as they are compared. */
export const settledTexts = ({ texts }: Sheet): Set<string> =>
  new Set(texts.flatMap(({ text, confirmed }) => (confirmed ? asEntry(text) : [])));

export const placeIn = ({ grid }: Table, row: Row, { index, title, cell }: Column): Place =>
  cell?.place ?? placeOf(grid, row, index, title);
export const placeOfColumn = ({ grid, main }: Table, { index }: Column): Place => placeOf(grid, main, index);
export const nameOf = ({ title, index }: Column): string => (title ? quote(title) : `column ${columnName(index)}`);
export const theColumn = (column: Column): string => `${column.title ? 'the column ' : ''}${nameOf(column)}`;

export const columnsWith = <T extends Column>({ columns }: { columns: T[] }, ...roles: Role[]): T[] =>
  columns.filter(({ role }) => isOneOf(roles, role));
export const hasRole = (table: Table, ...roles: Role[]): boolean => columnsWith(table, ...roles).length > 0;

/** A column's heading, where that tells it from the rest, or else its letter. */
export function keyOf(titles: string[], index: number, { name }: Grid): string {
  const title = titles[index] ?? '';
  const isUnique = /\p{L}{3}/u.test(title) && titles.indexOf(title) === titles.lastIndexOf(title);
  return isUnique ? title : `${name && `${name}!`}${columnName(index)}`;
}

/** The fix that gives a column a role, which may have a unit after it. */
export function asRole(
  column: Column,
  role: string,
  more: Partial<Pick<Fix, 'words' | 'lowers' | 'cautious'>> = {},
): Fix {
  const [name, [key = '', unit]] = [nameOf(column), role.split(' ')];
  const meaning = `${key === 'tune_up' ? 'the tolerance' : key.replaceAll('_', ' ')}${unit ? `, in ${unit}` : ''}`;
  const words =
    { ignore: `leave out ${name}`, added_db: `add ${name} to the power` }[key] ?? `read ${name} as ${meaning}`;
  const label = column.cell?.label;
  return {
    ...(label
      ? { kind: 'cell', label, key: role === 'ignore' ? 'any' : role }
      : { kind: 'column', column: column.key, role }),
    words,
    ...more,
  };
}

/** @param note Whether the text is a whole note, and not the name of a sheet, a table or a row. */
export const ignoring = (text: string, lowers = true, note = false): Fix => ({
  kind: 'text',
  text,
  ...(note && { note }),
  words: 'say that it changes nothing',
  lowers,
});

/** The answer that a column is read rightly as it is, which only a confirmed reading can hold. */
export const asConfirmed = ({ key }: Column): Fix => ({
  kind: 'confirm',
  column: key,
  words: 'say that it is read rightly',
  lowers: true,
});
