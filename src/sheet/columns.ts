import { type Place, quote } from '../diagnostics/diagnostic.js';
import type { Declarations } from './declarations.js';
import { columnName, type Grid, placeOf, type Row } from './formats/grid.js';
import type { Block } from './headers.js';
import type { Heading } from './heading.js';
import { INPUTS, isOneOf, type Role } from './roles.js';
import { readStacks, type Stack } from './stack.js';

export interface Column extends Stack {
  index: number;
  title: string;
  /** The key that names it in `columns`. */
  key: string;
  declared: boolean;
  hidden: boolean;
}

export interface Table extends Block {
  grid: Grid;
  columns: Column[];
}

export const placeIn = ({ grid }: Table, row: Row, { index, title }: Column): Place => placeOf(grid, row, index, title);
export const placeOfColumn = ({ grid, main }: Table, { index }: Column): Place => placeOf(grid, main, index);
export const nameOf = ({ title, index }: Column): string => (title ? quote(title) : `column ${columnName(index)}`);

/** Whether a column has any of these roles. */
export const hasRole = ({ columns }: Table, ...roles: Role[]): boolean =>
  columns.some(({ role }) => isOneOf(roles, role));

/** The line that gives a column its role. */
export const declaration = ({ key }: Column, role: string): string => `"columns: {${key}: ${role}}"`;

/** Gives each column its role: as declared, or else by its heading. */
export function toTable(grid: Grid, block: Block, declarations: Declarations): Table {
  const stacks = readStacks(block);
  const used = grid.delimiter ? [block.main] : block.body;
  const width = used.reduce((most, { cells }) => Math.max(most, cells.length), 0);
  while (stacks.length < width) stacks.push({ lines: [], heading: NO_HEADING, role: null, unread: [] });

  const declared = declarations.of(grid, stacks);
  const titles = stacks.map(({ lines }) => lines.join(' '));
  const columns = stacks.map((stack, index): Column => {
    const [own, title = ''] = [declared[index], titles[index]];
    const isUnique = /\p{L}{3}/u.test(title) && titles.indexOf(title) === titles.lastIndexOf(title);
    const key = isUnique ? asYamlKey(title) : columnName(index);
    const role = own?.role ?? (isLeftOut(title, stack) ? 'ignore' : stack.role);
    const heading = own?.unit && !hasOwnUnit(stack.heading) ? { ...stack.heading, unit: own.unit } : stack.heading;
    return {
      ...stack,
      heading,
      role,
      index,
      title,
      key,
      declared: Boolean(own),
      hidden: grid.hiddenColumns.has(index),
    };
  });
  return { ...block, grid, columns };
}

/** In quotes, unless YAML reads it plainly. */
const asYamlKey = (title: string): string =>
  title.replace(/^(?![\p{L}][\p{L}\d ()./-]*$).*/u, (text) => `'${text.replaceAll("'", "''")}'`);

const NO_HEADING: Heading = { concepts: new Set(), strangers: [], unit: '', chain: '', at: '' };

/** A bare "dB" leaves open what it is relative to. */
const hasOwnUnit = ({ unit }: Heading): boolean => !/^(db)?$/i.test(unit);

/** `# EIRP` leaves its column out. In `# of Chains` and `#Chains`, the sign means "number". */
function isLeftOut(title: string, { role }: Stack): boolean {
  return title.startsWith('#') && role !== 'chains' && !/^# ?(of\b|tx|ant|chain|port|stream)/i.test(title);
}

export const inputColumns = ({ columns }: Table): Column[] => columns.filter(({ role }) => isOneOf(INPUTS, role));

export const theColumn = (column: Column): string => `${column.title ? 'the column ' : ''}${nameOf(column)}`;
