import { type Account, inRows, type Origin } from './account.js';
import { endsInColon, isFigure, numberIn, withUnit } from './cells.js';
import { joinChains } from './chain-rows.js';
import { type Claim, claimsIn, warnOfUnchecked } from './claims.js';
import { weighColumns } from './column-doubts.js';
import { declaration, hasRole, placeOfColumn, type Table, toTable } from './columns.js';
import { ignoring } from './declarations.js';
import { cellAt, filledCells, type Grid, placeOf, type Row } from './formats/grid.js';
import { findBlocks } from './headers.js';
import { type Line, toLines } from './lines.js';
import { asGain, highestOf, looseFigures } from './loose-figures.js';
import { textOfRow, textUnder, weighNote } from './notes.js';
import { refineRoles } from './refine-roles.js';
import { GAINS, isOneOf, POWERS } from './roles.js';
import { chainOf, type Rows, sortRows } from './rows.js';
import { statementsOf } from './statements.js';

/** A sheet, cut into its tables. */
export interface Sheet {
  grid: Grid;
  above: Row[];
  tables: Table[];
}

export function toSheet(grid: Grid, { declarations }: Account): Sheet {
  const { above, blocks } = findBlocks(grid);
  const tables = blocks.map((block) => toTable(grid, block, declarations));
  for (const table of tables) refineRoles(table, declarations);
  return { grid, above, tables };
}

export const givesPower = (table: Table): boolean => hasRole(table, ...POWERS);

/** Whether a table lists bands, and not antennas, say, or sums. One with figures that are not understood may. */
export function holdsBands(table: Table): boolean {
  const { columns, body } = table;
  const isUnknown = columns.some(
    ({ role, index }) => role === null && body.some((row) => isFigure(cellAt(row, index))),
  );
  return givesPower(table) || (isUnknown && hasRole(table, 'band', 'frequency', 'distance', ...GAINS));
}

/** Reads the bands of each table on a sheet, and accounts for all else on it. `claims` gets those of its totals. */
export function readTables({ grid, above, tables }: Sheet, account: Account, claims: Claim[]): Line[] {
  const onSheet = (origin: Origin): boolean => origin.table.grid === grid;
  const note = (text: string, row: Row, isNamed: boolean): void =>
    weighNote({ text, place: placeOf(grid, row, 0), isNamed, concerns: onSheet }, account);
  const kept = tables.filter((table) => !table.headingRows.some((row) => account.declarations.ignores(textOfRow(row))));
  const withBands = kept.some(holdsBands) ? kept.filter(holdsBands) : kept.slice(0, 1);

  for (const row of above) {
    if (withBands[0] && looksLikeBand(withBands[0], row) && !account.declarations.ignores(textOfRow(row))) {
      const message = 'this row looks like a band, but stands above the headings';
      account.refuse('spreadsheet', message, 'Move it under them, or delete it.', placeOf(grid, row, 0));
    }
    note(textOfRow(row), row, false);
  }
  weighGainsAbove(grid, above, account);
  weighNote(
    { text: grid.name, place: { file: grid.file, words: 'the name of a sheet' }, isNamed: false, concerns: onSheet },
    account,
  );
  for (const text of grid.asides) {
    const place = { file: grid.file, words: `sheet "${grid.name}", a comment, text box, header or footer` };
    weighNote({ text, place, isNamed: false, concerns: onSheet }, account);
  }
  return kept.flatMap((table) => {
    // What stands over the headings is read with them, and is still searched as any note is.
    for (const row of table.headingRows.filter(({ number }) => number < table.main.number)) {
      for (const { text } of filledCells(row)) if (/\d ?(db|%|[cm]m)/i.test(text)) note(text, row, false);
    }
    if (withBands.includes(table)) return readTable(table, account, claims);
    if (table.body.length > 0)
      note(textOfRow(table.main), table.main, tables.indexOf(table) > tables.indexOf(withBands[0] as Table));
    for (const row of table.body) {
      note(textUnder(table, row), row, false);
      claims.push(...claimsIn(table, row, null));
    }
    return [];
  });
}

/** A list of antennas over the bands need not have a heading that is known. */
function weighGainsAbove(grid: Grid, above: Row[], account: Account): void {
  const figures = looseFigures(grid, above).filter(({ row }) => !account.declarations.ignores(textOfRow(row)));
  const gain = highestOf(figures, 'gain');
  const text = gain ? textOfRow(gain.row) : '';
  // One that its row states is weighed as a note.
  if (!gain || statementsOf(text).some(([key, value]) => key === 'gain' && numberIn(value) >= gain.db)) return;
  const hint = `Put what it changes into the table. If it changes nothing, ${ignoring(text)}`;
  account.doubt('this may be a gain, and is not read', hint, placeOf(grid, gain.row, gain.index), [asGain(gain)], true);
}

function looksLikeBand({ columns }: Table, row: Row): boolean {
  const holds = ({ index }: { index: number }): boolean => isFigure(cellAt(row, index));
  const isNamed = filledCells(row).some(endsInColon);
  const gains = columns.filter(({ role }) => role === 'gain');
  return (
    !isNamed &&
    filledCells(row).length > 2 &&
    columns.some((each) => isOneOf(POWERS, each.role) && holds(each)) &&
    gains.every(holds)
  );
}

function readTable(table: Table, account: Account, claims: Claim[]): Line[] {
  const rows = withChainTotals(table, sortRows(table, account));
  weighColumns(table, rows.bands, account);
  if (!givesPower(table) && !POWERS.some((key) => key in account.declarations.defaults)) {
    const [likely] = table.columns.filter(({ role }) => role === null).concat(table.columns);
    const hint = `Name the column that gives it${likely ? `, such as ${declaration(likely, 'power dBm')}` : ''}.`;
    if (likely && !account.hasErrors)
      account.refuse('missing-key', 'no column is known to give the power', hint, placeOfColumn(table, likely));
  }
  warnOfUnchecked(table, rows.bands, account);
  for (const total of rows.totals) {
    weighTotal(table, total, account);
    claims.push(...claimsIn(table, total.row, null));
  }
  return joinChains(table, toLines(table, rows, account), account);
}

/** A total under rows that each name a chain is part of their band. */
function withChainTotals(table: Table, rows: Rows): Rows {
  const ofChains = rows.totals.filter(({ row, over }) => {
    const hasPower = table.columns.some(({ role, index }) => isOneOf(POWERS, role) && isFigure(cellAt(row, index)));
    return hasPower && chainOf(table, row) && over.length > 1 && over.slice(-2).every((each) => chainOf(table, each));
  });
  const bands = [...rows.bands, ...ofChains.map(({ row }) => row)].sort((a, b) => a.number - b.number);
  return { ...rows, bands, totals: rows.totals.filter((total) => !ofChains.includes(total)) };
}

/** The rows over a total may be one band's chains, if they share their frequency. */
function weighTotal(table: Table, { row, over }: Rows['totals'][number], account: Account): void {
  const text = textOfRow(row);
  if (account.declarations.ignores(text)) return;
  const key =
    table.columns.find(({ role }) => role === 'frequency') ?? table.columns.find(({ role }) => role === 'band');
  const keyOf = (each: Row | undefined): string => (key && each ? cellAt(each, key.index).text : '');
  const last = keyOf(over.findLast(keyOf));
  const chains = over.filter((each) => [last, ''].includes(keyOf(each)));
  const readings = table.columns
    .filter(
      ({ role, index }) =>
        isOneOf(POWERS, role) && (chains.length > 1 || over.length === 1) && isFigure(cellAt(row, index)),
    )
    .map(({ index, heading }) =>
      inRows('power', new Map(chains.map((each) => [each, withUnit(cellAt(row, index).text, heading.unit)]))),
    );
  const hint = `Name chains in a Chain column, and radios in "simultaneous". If the row changes nothing, ${ignoring(text)}`;
  account.doubt('a total is not a band, and is not evaluated', hint, placeOf(table.grid, row, 0), readings);
}
