import { stringify } from 'yaml';
import type { Diagnostic } from '../diagnostics/diagnostic.js';
import type { InputFile } from '../files/read.js';
import { groupBy } from '../lists.js';
import { isMapping, type Mapping, valueAt } from '../tree/tree.js';
import { survey } from './load.js';
import { holdsBands } from './read/workbook.js';
import { GAINS, isOneOf, type Role } from './roles.js';

/**
 * The lines of a descriptor that spell out how a spreadsheet is read, with a comment on each doubt.
 * @param settled Keys of the descriptor that are already decided. Its `sheet` and `columns` are among the lines.
 */
export async function outlineSheet(
  input: InputFile,
  encoding: string | undefined,
  settled: Mapping = {},
): Promise<string[]> {
  const { log, sheets, lines } = await survey(
    { input, encoding, descriptor: { sheet: 'all', columns: {}, ...settled } },
    [],
  );
  const tables = sheets.flatMap((sheet) => sheet.tables.filter(({ aside }) => !aside));
  const doubts = [...log.diagnostics, ...log.doubts.flatMap(({ quiet, diagnostic }) => (quiet ? [] : diagnostic))];
  const doubted = new Set(
    [...doubts, ...log.doubts.map(({ diagnostic }) => diagnostic)].flatMap(({ fixes = [] }) =>
      fixes.flatMap((fix) => ('column' in fix ? fix.column : [])),
    ),
  );
  const entry = (key: string, role: unknown): string => stringify({ [key]: role }, { lineWidth: 0 }).trim();
  const own = [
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
  const columns = [
    ...own,
    ...Object.entries(isMapping(settled.columns) ? settled.columns : {}).map(([key, role]) => `  ${entry(key, role)}`),
  ];
  const lacks = (...wanted: Role[]): boolean =>
    lines.some(({ entries }) => !entries.some(({ role }) => wanted.includes(role)));
  const names = sheets.filter(holdsBands).flatMap(({ grid }) => (grid.name ? JSON.stringify(grid.name) : []));
  return [
    ...sheetLine(names, settled),
    columns.some((line) => !line.startsWith('  #')) ? 'columns:' : '# columns:',
    ...columns,
    ...doubts.slice(0, 50).flatMap(comment),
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

function comment({ message, hint }: Diagnostic): string[] {
  return [`Doubt: ${message}.`, hint].filter(Boolean).map((text) => `# ${text.replace(/[\s\p{Cc}]+/gu, ' ')}`);
}
