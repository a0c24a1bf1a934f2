import { stringify } from 'yaml';
import type { Diagnostic } from '../diagnostics/diagnostic.js';
import type { InputFile } from '../files/read.js';
import { isMapping, type Mapping, valueAt } from '../tree/tree.js';
import { type Column, hasRole, type Table } from './columns.js';
import { columnName, placeOf } from './formats/grid.js';
import { survey } from './read.js';
import { GAINS, type Role } from './roles.js';
import { holdsBands } from './tables.js';

/**
 * The lines of a descriptor that spell out how a spreadsheet is read, with a comment on each doubt.
 * @param settled Keys of the descriptor that are already decided. Its `sheet` and `columns` are among the lines.
 */
export async function outlineSheet(
  input: InputFile,
  encoding: string | undefined,
  settled: Mapping = {},
): Promise<string[]> {
  const { account, sheets } = await survey(input, { sheet: 'all', columns: {}, ...settled }, encoding, []);
  const tables = sheets
    .flatMap((sheet) => sheet.tables)
    .filter((table, _, all) => holdsBands(table) || !all.some(holdsBands));
  const open = new Set([
    ...account.diagnostics.filter(({ file }) => file),
    ...account.doubts.map(({ diagnostic }) => diagnostic),
  ]);
  const takeDoubts = (table: Table, { index }: Column): Diagnostic[] => {
    const { words = '' } = placeOf(table.grid, table.main, index);
    return [...open].filter((each) => each.message.startsWith(`${words}:`) && open.delete(each));
  };

  const roles = new Map<string, Set<Role | null>>();
  for (const { key, role } of tables.flatMap(({ columns }) => columns))
    roles.set(key, (roles.get(key) ?? new Set()).add(role));
  const entries = new Map<string, string[]>();
  for (const table of tables) {
    for (const column of table.columns) {
      const doubts = column.declared ? [] : takeDoubts(table, column);
      if (column.declared || (!column.title && doubts.length === 0)) continue;
      // One heading with two roles cannot be declared by that heading.
      const hasOneRole = roles.get(column.key)?.size === 1;
      const entry = `${hasOneRole ? column.key : columnName(column.index)}: ${column.role ?? 'ignore'}`;
      // A declaration would settle the doubt, which is for the engineer to do.
      const line = doubts.length > 0 || !column.role || !hasOneRole ? `  # ${entry}` : `  ${entry}`;
      if (!entries.has(entry)) entries.set(entry, [...doubts.flatMap((each) => comment(each, '  ')), line]);
    }
  }

  const declared = Object.entries(isMapping(settled.columns) ? settled.columns : {});
  const columns = [
    ...entries.values(),
    declared.map(([key, role]) => `  ${stringify({ [key]: role }, { lineWidth: 0 }).trim()}`),
  ].flat();
  const lacks = (...wanted: Role[]): boolean => tables.some((table) => !hasRole(table, ...wanted));
  const names = sheets.flatMap(({ grid }) => (grid.name ? JSON.stringify(grid.name) : []));
  return [
    ...sheetLine(names, settled),
    columns.some((line) => !line.startsWith('  #')) ? 'columns:' : '# columns:',
    ...columns,
    ...[...open].slice(0, 50).flatMap((each) => comment(each, '')),
    ...(lacks('distance') && !settled.distance
      ? ['', '# The sheet gives no separation from people:', '# distance: 20 cm']
      : []),
    ...(lacks(...GAINS, 'eirp', 'erp', 'field_strength') && !valueAt(settled, ['defaults', 'gain'])
      ? ['', '# The sheet gives no antenna gain:', '# defaults: {gain: 0 dBi}']
      : []),
  ];
}

/** Naming sheets would leave out one that a retest adds, so they are named only where that was chosen. */
function sheetLine(names: string[], { sheet = 'all' }: Mapping): string[] {
  const list = `[${names.join(', ')}]`;
  if (sheet !== 'all') return names.length > 0 ? [`sheet: ${list}`] : [];
  return names.length > 1 ? [`sheet: all # or some of ${list}`] : [];
}

function comment({ message, hint }: Diagnostic, indent: string): string[] {
  return [`Doubt: ${message}.`, hint].map((text) => `${indent}# ${text.replace(/[\s\p{Cc}]+/gu, ' ')}`);
}
