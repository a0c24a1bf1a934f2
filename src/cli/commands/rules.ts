import { blankCells } from '../../descriptor/lab-tables.js';
import { quote } from '../../diagnostics/diagnostic.js';
import { fail } from '../../diagnostics/mpe-error.js';
import { suggest } from '../../diagnostics/suggest.js';
import { EDITIONS, MARKETS, PARTIAL_EDITIONS } from '../../markets/index.js';
import { type Edition, MARKS, type Market } from '../../rules/market.js';
import { labelsOf, type ThresholdTable } from '../../rules/threshold-table.js';
import { columns, print } from '../terminal.js';

export function rules(id: string | undefined, { csv }: { csv?: boolean }): number {
  if (csv) return printBlank(id);
  if (id === undefined) {
    const rows = MARKETS.flatMap((market) =>
      market.editions.map((each) => [each.id, market.id, each.from ?? '-', each.until ?? '-', each.citation]),
    );
    print(columns([['Edition', 'Market', 'Accepted from', 'Until', 'Citation'], ...rows]));
    print('\nA report uses the newest edition accepted on its date. "mpe-report rules EDITION" shows one.');
    return 0;
  }
  const edition = EDITIONS.find((each) => each.id === id.toLowerCase());
  const market = MARKETS.find(({ editions }) => editions.some((each) => each === edition));
  if (!edition || !market)
    fail(
      'usage',
      `unknown edition ${quote(id)}`,
      suggest(
        id,
        EDITIONS.map((each) => each.id),
      ),
    );
  print(describe(market, edition));
  return 0;
}

function printBlank(id: string | undefined): number {
  const table = PARTIAL_EDITIONS.find((each) => each.id === id?.toLowerCase())?.partialTable;
  if (!table)
    fail(
      'usage',
      'that edition has no table to fill in',
      `Choose from: ${PARTIAL_EDITIONS.map((each) => each.id).join(', ')}.`,
    );
  print(blankCells(table).join('\n'));
  return 0;
}

function thresholds(table: ThresholdTable): string {
  const labels = labelsOf(table, ['≤', '≥']);
  return columns(
    [
      ['MHz', ...labels.columns],
      ...table.cells.map((cells, at) => [labels.rows[at] ?? '', ...cells.map((mw) => String(mw ?? '?'))]),
    ],
    '  ',
  );
}

function describe({ unit }: Market, edition: Edition): string {
  const {
    id,
    citation,
    from,
    until,
    tables,
    footnote,
    measuring,
    peakFactor,
    routes,
    procedures = {},
    sources,
  } = edition;
  const headings = ['f (MHz)', 'E (V/m)', 'H (A/m)', `S (${unit.symbol})`, 'Minutes', 'B (µT)'];
  const limits = Object.entries(tables).map(([exposure, table]) =>
    table
      ? `Limits, ${exposure}:\n${columns([headings.slice(0, table.rows[0]?.length), ...(table.rows as string[][])], '  ')}`
      : `Limits, ${exposure}: not verified, and not carried.`,
  );
  const marks = Object.entries(MARKS).filter(([name]) => sources.some(({ mark }) => mark === name));
  return [
    `${id}: ${citation}\nAccepted for reports dated ${[from && `from ${from}`, until && `until ${until}`].filter(Boolean).join(' ') || 'at any time'}.`,
    ...limits,
    ...(footnote ? [`* ${footnote}`] : []),
    ...(measuring
      ? [
          `Levels for measured fields under ${measuring.tableFromMhz} MHz, general:\n${columns(
            [headings, ...measuring.lowLevels].map((row) => row.slice(0, 3) as string[]),
            '  ',
          )}`,
        ]
      : []),
    ...(peakFactor ? [`The peak power density may be ${peakFactor} times its limit.`] : []),
    `Exemption routes: ${[routes.map((route) => route.id).join(', ') || 'none', ...Object.keys(procedures).map((name) => `${name} on request`)].join('; ')}.`,
    ...routes.flatMap((route) =>
      route.table ? `Thresholds of ${route.id}, in mW:\n${thresholds(route.table({}))}` : [],
    ),
    `Sources:\n${sources.map(({ subject, mark, source }) => `  ${subject} [${mark}]: ${source}`).join('\n')}`,
    `Marks:\n${columns(marks, '  ')}`,
  ].join('\n\n');
}
