import { sum } from '../../lists.js';
import { type Cell, cellAt, EMPTY, filledCells, type Row, textOfRow } from '../formats/grid.js';
import { asEntry, CHAIN, isFigure, numberIn, SEVERAL_CHAINS, saysNone, saysTotal } from '../notation.js';
import { FIGURES, isOneOf, POWERS, RESULTS, type Role } from '../roles.js';
import { type Column, columnsWith, type Sheet, type Table } from '../table.js';

/** A table's rows, by what each is. */
export interface Rows {
  bands: Row[];
  /** Each with the bands that it closes. */
  totals: { row: Row; over: Row[] }[];
  struck: Row[];
  /** Captions, notes and the like, which the reading must cover. */
  others: Row[];
}

export const isProse = (text: string): boolean =>
  /[:：]|^(notes?|remarks?|[*†#※]|注|备注|\(?\d[.)] )|[a-z]{3}\.$/i.test(text) || text.split(/\s+/, 5).length > 4;

/** A value that is merged across columns belongs to the first, and to others with its role: a power is no loss. */
export function ownCell({ columns }: Table, row: Row, { index, role }: Column): Cell {
  const cell = cellAt(row, index);
  return cell === row.cells[index - 1] && columns[row.cells.indexOf(cell)]?.role !== role ? EMPTY : cell;
}

export const labelColumn = (table: Table): Column | undefined =>
  columnsWith(table, 'band')[0] ?? columnsWith(table, 'mode')[0];

export const TOTAL = 'total';

/** The chain that a row is about, `total`, or nothing. */
export function chainOf(table: Table, row: Row): string {
  for (const { role, index } of columnsWith(table, 'antenna', 'mode', 'band')) {
    const text = cellAt(row, index).text.slice(0, 300);
    if (role === 'antenna' && /^(\d\d?|[a-d])$/i.test(text)) return text.toLowerCase();
    if (saysTotal(text) || SEVERAL_CHAINS.test(text) || (role === 'antenna' && /mimo/i.test(text))) return TOTAL;
    const [, number, name] = CHAIN.exec(text) ?? [];
    if (number ?? name) return (number ?? name ?? '').toLowerCase();
  }
  return '';
}

const SORTED = new WeakMap<Table, { under: string; rows: Rows }>();

/** Tells bands from the rest. That changes only as a suggestion gives columns their roles, and accepts more texts. */
export function sortRows(table: Table, { texts }: Pick<Sheet, 'texts'>): Rows {
  const under = `${table.columns.map(({ role }) => role)} ${texts.length}`;
  const known = SORTED.get(table);
  if (known?.under === under) return known.rows;
  const rows = sorted(table, texts);
  SORTED.set(table, { under, rows });
  return rows;
}

/** A row that has a power is never dropped. */
function sorted(table: Table, texts: Sheet['texts']): Rows {
  const rows: Rows = { bands: [], totals: [], struck: [], others: [] };
  const accepted = new Set(texts.map(({ text }) => asEntry(text)));
  const label = labelColumn(table);
  let closed = 0;
  for (const row of table.body) {
    if (row.cells.every((cell) => !cell.fault && !cell.struck && (!cell.text || saysNone(cell.text)))) continue;
    const holds = (roles: readonly Role[], test = isFigure): boolean =>
      table.columns.some((column) => isOneOf(roles, column.role) && test(ownCell(table, row, column)));
    const [lead = EMPTY, ...rest] = filledCells(row);
    const isLone =
      rest.length === 0 && (row.cells.indexOf(lead) !== row.cells.lastIndexOf(lead) || /^[+±]/.test(lead.text));
    const hasPower = !isLone && holds(POWERS);
    const isLabel = !label || lead === cellAt(row, label.index);
    const isTotal = hasPower
      ? isLabel && saysOnlyTotal(lead.text) && !isElsewhere(table, row, rows.bands)
      : saysOnlyTotal(lead.text) ||
        (holds(RESULTS) && (/[+&]/.test(lead.text) || (lead.text.length > 10 && !holds(FIGURES) && rest.length < 4)));

    if (!hasPower && holds(POWERS, isStruck) && row.cells.filter(isStruck).length > 1) rows.struck.push(row);
    else if (!hasPower && accepted.has(asEntry(textOfRow(row)))) rows.others.push(row);
    else if (isTotal && !(hasPower && closesChains(table, row, rows.bands.slice(closed)))) {
      rows.totals.push({ row, over: rows.bands.slice(closed) });
      closed = rows.bands.length;
    } else (hasPower || (!isLone && !isProse(lead.text) && holds(FIGURES)) ? rows.bands : rows.others).push(row);
  }
  return rows;
}

/** "Total" or "Sum of ratios", as against a mode such as "HT20 Total". */
const saysOnlyTotal = (text: string): boolean => saysTotal(text) && !/\d/.test(text.replace(SEVERAL_CHAINS, ''));

/** A total under rows that each name a chain is part of their band. */
const closesChains = (table: Table, row: Row, over: Row[]): boolean =>
  chainOf(table, row) !== '' && over.length > 1 && over.slice(-2).every((each) => chainOf(table, each));

/** A row with a frequency that none over it has, and that is not their sum, is no total, whatever it is called. */
function isElsewhere(table: Table, row: Row, over: Row[]): boolean {
  const [{ index = -1 } = {}] = columnsWith(table, 'frequency');
  const cell = cellAt(row, index);
  if (!isFigure(cell) || over.findLast((each) => cellAt(each, index).text === cell.text)) return false;
  const total = sum(over.map((each) => numberIn(cellAt(each, index).text)));
  return !(over.length > 1 && Math.abs(total - numberIn(cell.text)) < 1);
}

const isStruck = ({ text, struck }: Cell): boolean => !text && Boolean(struck);

/** The rows that stand under a table's columns. */
export const rowsUnder = (table: Table, sheet: Sheet): Row[] =>
  table.aside ? table.body.filter((row) => filledCells(row).length > 1) : sortRows(table, sheet).bands;

/** The rows of a sheet that are neither headings, bands nor rows of another table, from top to bottom. */
export function looseRows(sheet: Sheet): Row[] {
  const ofTables = sheet.tables.flatMap((table) =>
    table.aside ? table.body.filter((row) => filledCells(row).length < 2) : sortRows(table, sheet).others,
  );
  return [...sheet.loose, ...ofTables].sort((a, b) => a.number - b.number);
}
