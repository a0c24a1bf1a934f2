import type { Place } from '../diagnostics/diagnostic.js';
import { sum } from '../lists.js';
import { frequencyOfLabel } from '../units/frequency.js';
import type { Account } from './account.js';
import { isFigure, numberIn, saysNone } from './cells.js';
import type { Column, Table } from './columns.js';
import { ignoring } from './declarations.js';
import { type Cell, cellAt, EMPTY, filledCells, placeOf, type Row } from './formats/grid.js';
import { readHeading } from './heading.js';
import { textOfRow, weighNote } from './notes.js';
import { CLAIMS, FIGURES, GAINS, isOneOf, POWERS, type Role, roleOf } from './roles.js';

/** A table's rows, by what each is. */
export interface Rows {
  bands: Row[];
  /** For the first band under a caption, its text. */
  captions: Map<Row, string>;
  /** Each with the bands that it closes. */
  totals: { row: Row; over: Row[] }[];
}

const PROSE = /[:：]|^(notes?|remarks?|[*†#]|注|备注|\(?\d[.)] )|[a-z]{3}\.$/i;

/** A value that is merged across columns belongs to the first, and to others with its role: a power is no loss. */
export function ownCell({ columns }: Table, row: Row, { index, role }: Column): Cell {
  const cell = cellAt(row, index);
  return cell === row.cells[index - 1] && columns[row.cells.indexOf(cell)]?.role !== role ? EMPTY : cell;
}

export const labelColumn = ({ columns }: Table): Column | undefined =>
  columns.find(({ role }) => role === 'band') ?? columns.find(({ role }) => role === 'mode');

function saysTotal(text: string): boolean {
  if (!/total|sum|combined|gesamt|[合总總σ]/i.test(text)) return false;
  const { concepts, strangers } = readHeading(text);
  return concepts.has('total') && strangers.length === 0;
}

export const TOTAL = 'total';

/** The chain that a row is about, `total`, or nothing. */
export function chainOf({ columns }: Table, row: Row): string {
  for (const { role, index } of columns) {
    const { text } = cellAt(row, index);
    if (role === 'antenna' && /^(\d\d?|[a-d])$/i.test(text)) return text.toLowerCase();
    if (
      !isOneOf(['antenna', 'mode', 'band'], role) ||
      !/ant|chain|port|core|path|tx|main|aux|total|sum|mimo|\+|[天合总]/i.test(text)
    )
      continue;
    const { chain, concepts } = readHeading(text);
    if (concepts.has('total') || (role === 'antenna' && concepts.has('mimo'))) return TOTAL;
    if (chain) return chain;
  }
  return '';
}

/** Tells bands from totals, captions and notes. A row that could be a band is never dropped. */
export function sortRows(table: Table, account: Account): Rows {
  const { grid, body } = table;
  const rows: Rows = { bands: [], captions: new Map(), totals: [] };
  const label = labelColumn(table);
  let [closed, caption] = [0, ''];

  for (const [at, row] of body.entries()) {
    const holds = (roles: readonly Role[], test: (cell: Cell) => unknown = isFigure): number =>
      table.columns.filter((column) => isOneOf(roles, column.role) && test(ownCell(table, row, column))).length;
    const [lead = EMPTY, ...rest] = filledCells(row);
    const place = (): Place => placeOf(grid, row, Math.max(row.cells.indexOf(lead), 0));
    const isLabel = label !== undefined && lead === cellAt(row, label.index);
    const isSpanning = rest.length === 0 && row.cells.indexOf(lead) !== row.cells.lastIndexOf(lead);
    const hasPower = !isSpanning && holds(POWERS) > 0;
    const isProse = PROSE.test(lead.text) || lead.text.split(/\s+/, 5).length > 4;
    const isSum = !hasPower && holds(CLAIMS) > 0 && /[+&]|simultan|co-?locat/i.test(lead.text);

    if (!hasPower && account.declarations.ignores(textOfRow(row))) continue;
    if (row.cells.every((cell) => !cell.fault && !cell.struck && (!cell.text || saysNone(cell.text)))) continue;
    if (!hasPower && holds(POWERS, isStruck) > 0 && row.cells.filter(isStruck).length > 1) {
      account.warn('ignored', 'the row is struck out, and is left out', 'Delete it, or take the line off.', place());
    } else if (
      isSum ||
      (saysTotal(lead.text) && (isLabel || !label || !hasPower) && !(hasPower && isElsewhere(table, row, rows.bands)))
    ) {
      rows.totals.push({ row, over: rows.bands.slice(closed) });
      closed = rows.bands.length;
    } else if (isAmendment(row, body[at + 1], hasPower && !isLabel)) {
      const hint = 'Give each band its whole figure in one row, and a new table all of its headings.';
      account.refuse('ambiguous', 'the row is no band, and may change the rows next to it', hint, place());
    } else if (hasPower || (!isSpanning && !isProse && holds(FIGURES) > 0)) {
      if (caption) rows.captions.set(row, caption);
      rows.bands.push(row);
      caption = '';
    } else {
      const next = body[at + 1] ?? row;
      const headsBands = rest.length === 0 && !isProse && next !== row && next.cells.some(isFigure);
      const isCaption =
        headsBands && (isSpanning || at === 0 || rows.captions.size > 0 || !isLabel || !cellAt(next, label.index).text);
      const followsBand = (rows.bands.at(-1) ?? table.headingRows.at(-1))?.number === row.number - 1;
      const couldBeBand =
        (followsBand && (rest.length > 0 || lead.text.split(/\s+/, 3).length < 3)) ||
        (isLabel && (frequencyOfLabel(lead.text.slice(0, 200)) || holds(POWERS, ({ text }) => text) > 0));
      if (couldBeBand && !isCaption && !isSpanning && !PROSE.test(lead.text) && lead.text) {
        const hint = `Fill it in or delete it. If it is no band, ${ignoring(textOfRow(row))}`;
        account.refuse('spreadsheet', 'the row has no figures', hint, place());
      } else if (lead.text) {
        weighNote({ text: textOfRow(row), place: place(), isNamed: !isCaption }, account);
        if (isCaption) caption = lead.text;
      }
    }
  }
  checkShape(table, rows.bands, account);
  return rows;
}

/** A row with a frequency that none over it has, and that is not their sum, is no total, whatever it is called. */
function isElsewhere({ columns }: Table, row: Row, over: Row[]): boolean {
  const { index = -1 } = columns.find(({ role }) => role === 'frequency') ?? {};
  const cell = cellAt(row, index);
  if (!isFigure(cell) || over.findLast((each) => cellAt(each, index).text === cell.text)) return false;
  const total = sum(over.map((each) => numberIn(cellAt(each, index).text)));
  return !(over.length > 1 && Math.abs(total - numberIn(cell.text)) < 1);
}

/** A lone `+2` in a column of powers, or a new heading for one column. */
function isAmendment(row: Row, next: Row | undefined, isInPowers: boolean): boolean {
  const cells = filledCells(row);
  if (isInPowers) return cells.length === 1 && /^[+±]/.test(cells[0]?.text ?? '');
  if (cells.some(isFigure) || !next?.cells.some(isFigure)) return false;
  return cells
    .map(({ text }) => readHeading(text))
    .some((each) => each.unit && isOneOf([...POWERS, ...GAINS], roleOf(each)));
}

const isStruck = ({ text, struck }: Cell): boolean => !text && Boolean(struck);

function checkShape({ grid, columns }: Table, bands: Row[], account: Account): void {
  const [hidden, ...others] = bands.filter((row) => row.hidden);
  if (hidden) {
    const message = `this row${others.length > 0 ? ` and ${others.length} more are` : ' is'} hidden, and evaluated`;
    account.warn('ignored', message, 'Show what belongs to the report, and delete the rest.', placeOf(grid, hidden, 0));
  }
  const last = columns.at(-1);
  for (const row of bands.filter(({ cells }) => cells.length > columns.length)) {
    const spills = row.cells.slice(columns.length).some(({ text }) => text);
    if (!spills && !(last && !isOneOf(FIGURES, last.role) && isFigure(cellAt(row, last.index)))) continue;
    const hint =
      'Put quotes around a cell that holds the delimiter, such as a decimal comma, or give the column a heading.';
    account.refuse(
      'spreadsheet',
      'the row has more cells than there are headings',
      hint,
      placeOf(grid, row, columns.length),
    );
  }
}
