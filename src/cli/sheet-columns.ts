import { columnName } from '../sheet/formats/grid.js';
import type { Table } from '../sheet/table.js';
import { columns } from './terminal.js';

/** How each column of a spreadsheet was read. Tables that repeat their headings are shown once. */
export function sheetColumns(tables: Table[]): string {
  const shown = new Map<string, string>();
  for (const { grid, main, columns: all } of tables) {
    const rows = all
      .filter(({ title, role }) => title || role)
      .map(({ index, title, role, heading, declared, hidden }) => [
        main.across ? `row ${main.across.rows[index]?.number}` : columnName(index),
        title,
        role === 'ignore' ? 'not read' : (role ?? 'not read: unknown'),
        [role !== 'ignore' && heading.unit, declared && 'declared', hidden && 'hidden'].filter(Boolean).join(', '),
      ]);
    const table = columns(rows, '  ');
    const where = `${grid.file}${grid.name && `, sheet "${grid.name}"`}`;
    const title = main.across ? `Rows of ${where}` : `Columns of ${where}, row ${main.number}`;
    if (!shown.has(grid.name + table)) shown.set(grid.name + table, `\n${title}\n${table}`);
  }
  return [...shown.values()].join('\n');
}
