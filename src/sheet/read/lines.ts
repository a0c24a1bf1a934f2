import { quote } from '../../diagnostics/diagnostic.js';
import { Misread, tryRead } from '../../units/misread.js';
import type { TrialKey } from '../doubt.js';
import type { Cell, Row } from '../formats/grid.js';
import { inRows, type Log, type Origin } from '../log.js';
import { isFigure, saysNone, unmarked } from '../notation.js';
import { GAINS, INPUTS, isOneOf, isRated, LABELS, NO_HEADING, POWERS, RESULTS, type Role } from '../roles.js';
import { asRole, type Column, columnsWith, placeIn, type Table } from '../table.js';
import { type DecimalMark, decimalMarkOf } from './decimal-mark.js';
import { type Entry, isLinear, toEntry } from './entry.js';
import { chainOf, labelColumn, ownCell, TOTAL } from './rows.js';

/** What a table says of one band. */
export interface Line extends Origin {
  entries: Entry[];
  caption: string;
}

/** What an answer knows a line by, in this workbook and the next. */
export function labelOf({ caption, entries }: Line): string {
  const textsOf = (...roles: Role[]): string[] =>
    entries.filter(({ role }) => roles.includes(role)).map(({ text }) => text);
  const names = [caption, ...textsOf('band', 'mode', 'radio')].filter(Boolean);
  return [...new Set(names.length > 0 ? names : textsOf('frequency'))].join(' ');
}

/** The inputs whose absence could hide exposure, and the reading that each has. */
const MISSED: Partial<Record<Role, TrialKey>> = {
  distance: 'distance',
  frequency: 'frequency',
  tune_up: 'tune_up',
  added_db: 'extra',
  chains: 'chains',
  ground_reflection: 'ground_reflection',
  gain: 'gain',
  directional_gain: 'gain',
  placement: 'placement',
};

const USUAL_UNITS: Partial<Record<Role, string>> = {
  frequency: 'MHz',
  distance: 'cm',
  measured_at: 'm',
  tune_up: 'dB',
  cable_loss: 'dB',
  added_db: 'dB',
  duty_cycle: '%',
  field_strength: 'dBuV/m',
  sar: 'W/kg',
};

/** Reads each input column from top to bottom, into a line for each band's row. */
export function toLines(table: Table, bands: Row[], captions: Map<Row, string>, log: Log): Line[] {
  let caption = '';
  const lines = bands.map((row): Line => {
    caption = captions.get(row) ?? caption;
    return { table, rows: [row], entries: [], caption };
  });
  const label = labelColumn(table);
  // An export leaves blanks under a merged label, and under whatever was merged with it.
  const continuing = new Set(
    bands.slice(1).filter((row) => label && isEmpty(ownCell(table, row, label)) && !captions.has(row)),
  );
  const mark = decimalMarkOf(table, bands);
  for (const column of columnsWith(table, ...INPUTS)) {
    new ColumnReader(table, column, mark, log).read(lines, continuing);
    checkPercentages(table, column, bands, log);
  }
  // "Power density at 20 cm" gives the distance.
  const at = columnsWith(table, ...RESULTS).find(({ heading }) => heading.at);
  const distance =
    at &&
    tryRead(
      (text) => toEntry({ text }, table.main, { ...at, role: 'distance', heading: NO_HEADING }, mark),
      at.heading.at,
    );
  if (at && distance && !(distance instanceof Misread))
    for (const { entries } of lines) entries.push({ ...distance, column: at });
  return lines;
}

const isEmpty = ({ text, fault, struck }: Cell): boolean => !text && !fault && !struck;

class ColumnReader {
  #lacksUnit = false;
  /** By its text and decimals, each cell that has been read. A long column repeats its figures. */
  readonly #known = new Map<string, Entry>();

  constructor(
    readonly table: Table,
    readonly column: Column,
    readonly mark: DecimalMark,
    readonly log: Log,
  ) {}

  read(lines: Line[], continuing: Set<Row>): void {
    const { table, column, log } = this;
    const role = column.role ?? 'ignore';
    const missed = isOneOf(POWERS, role) && isRated(column.heading) ? 'power' : MISSED[role];
    const carries = missed !== undefined || isOneOf([...LABELS, ...GAINS, 'measured_at'], role);
    const [carried, blank, struck] = [new Map<Row, string>(), new Map<Row, string>(), new Map<Row, string>()];
    let [first, previous, above]: (Entry | undefined)[] = [];

    for (const { rows, entries } of lines) {
      const row = rows[0];
      const cell = ownCell(table, row, column);
      let entry = this.#entryOf(cell, row);
      if (cell.struck) {
        const unstruck = tryRead((text) => toEntry({ text }, row, column, this.mark), cell.struck);
        struck.set(row, unstruck instanceof Misread ? '' : unstruck.text);
      } else if (isEmpty(cell) && previous && carries && continuing.has(row) && !(role in log.defaults)) {
        entry = previous;
        if (!isOneOf(LABELS, role) && chainOf(table, row) !== TOTAL) carried.set(row, '');
      } else if (isEmpty(cell) && missed) {
        blank.set(row, above?.text ?? '');
      }
      if (entry) entries.push(entry);
      first ??= entry;
      above = entry ?? above;
      previous = entry;
    }

    // A confirmed sheet may have lost the first of its figures.
    for (const [row, text] of log.isConfirmed ? blank : []) blank.set(row, text || (first?.text ?? ''));

    const doubt = (rows: Map<Row, string>, message: string, hint: string, quiet = false): void => {
      const [row] = rows.keys();
      const more = rows.size > 1 ? ` (${rows.size} rows)` : '';
      if (row)
        log.doubt({
          message: message + more,
          hint,
          place: placeIn(table, row, column),
          trials: missed ? [inRows(missed, rows)] : [],
          quiet,
        });
    };
    doubt(carried, 'no value here, so the one above is taken, as the label is', 'Fill in each row.');
    const isQuiet = isOneOf(GAINS, role) || role in log.defaults;
    doubt(blank, 'no value here, and the one above does not carry down', 'Fill in each row, with / for none.', isQuiet);
    doubt(struck, 'what is struck out here is not read', 'Delete it, or take the line off.');
  }

  #entryOf(cell: Cell, row: Row): Entry | undefined {
    const { table, column, log } = this;
    if (!cell.fault && (!cell.text || (saysNone(cell.text) && column.role !== 'mode'))) return undefined;
    const key = `${cell.fault} ${cell.decimals} ${cell.text}`;
    try {
      const entry = this.#known.get(key) ?? toEntry(cell, row, column, this.mark);
      this.#known.set(key, entry);
      return { ...entry, row };
    } catch (thrown) {
      if (!(thrown instanceof Misread)) throw thrown;
      if (isRoundedAway(table, row, column, cell)) return undefined;
      const role = column.role ?? 'ignore';
      const lacksUnit = thrown.code === 'missing-unit' || (isOneOf(GAINS, role) && /^db$/i.test(column.heading.unit));
      const unit = USUAL_UNITS[role] ?? (isOneOf(GAINS, role) ? 'dBi' : 'dBm');
      const [hint, fixes] = lacksUnit
        ? [
            'Give the column its unit.',
            [asRole(column, `${role} ${unit}`), ...(role === 'tune_up' ? [asRole(column, 'power dBm')] : [])],
          ]
        : [thrown.hint, []];
      if (!(lacksUnit && this.#lacksUnit))
        log.refuse(thrown.code, thrown.message, hint, placeIn(table, row, column), fixes);
      this.#lacksUnit ||= lacksUnit;
      return undefined;
    }
  }
}

/** "0.00 W" beside the same power in dBm is only too small to show. */
function isRoundedAway(table: Table, row: Row, column: Column, { text }: Cell): boolean {
  const inDbm = (other: Column): boolean =>
    isOneOf(POWERS, other.role) && /db/i.test(other.heading.unit) && isFigure(ownCell(table, row, other));
  return (
    isOneOf(POWERS, column.role) &&
    /^0[.,]0+$/.test(text) &&
    isLinear({ text: column.heading.unit }) &&
    table.columns.some(inDbm)
  );
}

/** Excel stores 25% as 0.25, so under a % heading that is 25% or 0.25%, unless other cells show which. */
function checkPercentages(table: Table, column: Column, rows: Row[], log: Log): void {
  if (column.heading.unit !== '%') return;
  const textOf = (row: Row): string => unmarked(ownCell(table, row, column).text);
  const bare = rows.filter((row) => /^[\d.,]+$/.test(textOf(row)) && /[1-9]/.test(textOf(row)));
  const small = bare.filter((row) => Number(textOf(row).replace(',', '.')) <= 1);
  if (!small[0]) return;
  const message = `${quote(textOf(small[0]))} could be a fraction or a percentage`;
  const [hint, place] = ['Write the % sign in the cells, such as 25%.', placeIn(table, small[0], column)];
  const asFractions = new Map(small.map((row) => [row, `${100 * Number(textOf(row).replace(',', '.'))}%`]));
  const key = column.role === 'tune_up' ? 'tune_up' : 'duty_cycle';
  if (small.length === bare.length) log.refuse('ambiguous', message, hint, place);
  else
    log.doubt({ message: `${message}, and is read as a percentage`, hint, place, trials: [inRows(key, asFractions)] });
}
