import type { Advised } from '../engine/advice.js';
import { findingsOf, type MarketFindings } from '../results/findings.js';
import type { Table } from '../sheet/table.js';
import { sheetColumns } from './sheet-columns.js';
import { columns, verdictText } from './terminal.js';

export function findingsTable(path: string, assessment: Advised, tables: Table[]): string {
  const { identity, markets, notes, checks, verdict } = findingsOf(assessment);
  return [
    `${path}: ${identity}`,
    ...(tables.length > 0 ? [sheetColumns(tables)] : []),
    ...markets.map((market) => `\n${marketTable(market)}`),
    ...(checks.length > 0 ? ['\nCheck before signing:', ...checks.map((check) => `  - ${check}`)] : []),
    '',
    ...notes,
    `Verdict: ${verdictText(verdict)}`,
  ].join('\n');
}

function marketTable({ title, headings, rows, notes }: MarketFindings): string {
  const body = rows.map(({ cells, verdict }) => [...cells, verdictText(verdict)]);
  const all = [...rows.flatMap((row) => row.notes.map((note) => `${row.cells[0]}: ${note}`)), ...notes];
  return [title, columns([[...headings, 'Verdict'], ...body], '  '), ...all.map((note) => `  ${note}`)].join('\n');
}
