import { asEntry } from './notation.js';
import { cellUnits, linesOver } from './read/locate.js';
import { rowsUnder } from './read/rows.js';
import type { ColumnReading, Reading, SheetReading, TableReading } from './reading.js';
import { QUALIFIERS } from './roles.js';
import type { Sheet, Table } from './table.js';

/**
 * What is stored of a suggestion. It keeps what an earlier reading knew, so that the workbooks which that served are
 * served still.
 */
export function toReading(
  sheets: Sheet[],
  leftOut: string[],
  earlier: Reading | undefined,
  settled: Pick<Reading, 'distance' | 'together'>,
): Reading {
  const own = sheets.map((sheet): SheetReading => {
    const { grid, cells } = sheet;
    const tables = unique(
      sheet.tables.map((table) => tableReading(table, sheet)),
      JSON.stringify,
    );
    const headingsOf = ({ columns }: TableReading): string => asEntry(columns.map(({ heading }) => heading).join());
    const before = earlier?.sheets.find(({ name }) => name === grid.name)?.tables ?? [];
    for (const table of tables) {
      const same = before.find((each) => headingsOf(each) === headingsOf(table));
      for (const [at, column] of table.columns.entries())
        column.cell_units = [...new Set([...column.cell_units, ...(same?.columns[at]?.cell_units ?? [])])];
    }
    const others = before.filter((each) => !tables.some((table) => headingsOf(table) === headingsOf(each)));
    return {
      name: grid.name,
      tables: [...tables, ...others],
      cells,
      texts: unique(sheet.texts, ({ text }) => asEntry(text)),
    };
  });
  const unopened = leftOut.map((name) => ({ name, left_out: true, tables: [], cells: [], texts: [] }));
  const names = [...own, ...unopened].map(({ name }) => name);
  return {
    reading_format: '1',
    ...settled,
    sheets: [...own, ...unopened, ...(earlier?.sheets ?? []).filter(({ name }) => !names.includes(name))],
  };
}

/** The last of those with one key, in the place of the first. */
const unique = <T>(items: T[], keyOf: (item: T) => string): T[] => [
  ...new Map(items.map((item) => [keyOf(item), item])).values(),
];

function tableReading(table: Table, sheet: Sheet): TableReading {
  const [lines, bands] = [linesOver(table), rowsUnder(table, sheet)];
  const isUsed = ({ index, role }: Table['columns'][number]): boolean =>
    index < lines.length || role !== null || bands.some(({ cells }) => cells[index]?.text);
  const columns = table.columns.slice(0, table.columns.findLastIndex(isUsed) + 1).map((column): ColumnReading => {
    const { role, cases, declared, confirmed, index } = column;
    const { says, unit, pair, tolerance, chain, at } = column.heading;
    const heading = lines[index] ?? table.headingRows.map(() => '');
    const cell_units = [...cellUnits(table, column, bands).keys()];
    // What stands under no heading is known to be there.
    const isUnheaded = role === null && !heading.some(Boolean) && bands.some(({ cells }) => cells[index]?.text);
    return {
      heading,
      role: role ?? 'unknown',
      unit,
      cell_units,
      says: QUALIFIERS.filter((each) => says.has(each)),
      pair,
      tolerance,
      chain,
      at,
      cases,
      declared: declared || isUnheaded,
      confirmed,
    };
  });
  return { heading_columns: table.headingColumns, aside: table.aside, named_by: table.namedBy, columns };
}
