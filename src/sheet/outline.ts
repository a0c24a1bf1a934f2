import { stringify } from 'yaml';
import type { Diagnostic } from '../diagnostics/diagnostic.js';
import type { InputFile } from '../files/read.js';
import { groupBy } from '../lists.js';
import { survey } from './load.js';
import { holdsBands } from './read/workbook.js';
import { GAINS, isOneOf, type Role } from './roles.js';
import { tablesOfBands } from './table.js';

/** The lines of a descriptor that spell out how a spreadsheet is read, with a comment on each doubt. */
export async function outlineSheet(input: InputFile, encoding: string | undefined): Promise<string[]> {
  const { log, sheets, lines } = await survey({ input, encoding, descriptor: { sheet: 'all', columns: {} } }, []);
  const tables = sheets.flatMap(tablesOfBands);
  const doubts = [...log.diagnostics, ...log.doubts.flatMap(({ quiet, diagnostic }) => (quiet ? [] : diagnostic))];
  const doubted = new Set(
    [...doubts, ...log.doubts.map(({ diagnostic }) => diagnostic)].flatMap(({ fixes = [] }) =>
      fixes.flatMap((fix) => ('column' in fix ? fix.column : [])),
    ),
  );
  const entry = (key: string, role: unknown): string => stringify({ [key]: role }, { lineWidth: 0 }).trim();
  const columns = [
    ...groupBy(
      tables.flatMap(({ columns }) => columns),
      ({ key }) => key,
    ),
  ].flatMap(([key, [first, ...more]]) => {
    if (!first?.title || first.declared) return [];
    // A declaration would settle a doubt or a credit, which is for the engineer to do.
    const isOpen =
      !first.role ||
      doubted.has(key) ||
      isOneOf(['cable_loss', 'duty_cycle', 'distance'], first.role) ||
      more.some(({ role }) => role !== first.role);
    return `  ${isOpen ? '# ' : ''}${entry(key, first.role ?? 'ignore')}`;
  });
  const lacks = (...wanted: Role[]): boolean =>
    lines.some(({ entries }) => !entries.some(({ role }) => wanted.includes(role)));
  const names = sheets.filter(holdsBands).flatMap(({ grid }) => (grid.name ? JSON.stringify(grid.name) : []));
  return [
    // Naming sheets would leave out one that a retest adds.
    ...(names.length > 1 ? [`sheet: all # or some of [${names.join(', ')}]`] : []),
    columns.some((line) => !line.startsWith('  #')) ? 'columns:' : '# columns:',
    ...columns,
    ...doubts.slice(0, 50).flatMap(comment),
    ...(lacks('distance') ? ['', '# The sheet gives no separation from people:', '# distance: 20 cm'] : []),
    ...(lacks(...GAINS, 'eirp', 'erp', 'field_strength')
      ? ['', '# The sheet gives no antenna gain:', '# defaults: {gain: 0 dBi}']
      : []),
  ];
}

function comment({ message, hint }: Diagnostic): string[] {
  return [`Doubt: ${message}.`, hint].filter(Boolean).map((text) => `# ${text.replace(/[\s\p{Cc}]+/gu, ' ')}`);
}
