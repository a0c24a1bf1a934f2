import type { Place } from '../diagnostics/diagnostic.js';
import { groupBy } from '../lists.js';
import { formatRange, frequencyOfLabel } from '../units/frequency.js';
import { DISTANCE, GAIN, POWER } from '../units/kinds.js';
import { isUnitOf } from '../units/quantity.js';
import { type Account, inRows, type Origin } from './account.js';
import { isFigure, unmarked, withUnit } from './cells.js';
import { type Column, declaration, hasRole, nameOf, placeIn, placeOfColumn, type Table, theColumn } from './columns.js';
import type { Reading, ReadingKey } from './doubt.js';
import { cellAt, type Row } from './formats/grid.js';
import { UNIT } from './heading.js';
import { weighNote } from './notes.js';
import { CAPS, GAINS, INPUTS, isOneOf, isRated, LABELS, POWERS, type Role, WORDY } from './roles.js';
import { speaksOfMore } from './statements.js';
import { weighUnknown } from './unknown-columns.js';
import type { Concept } from './vocabulary.js';

/** What a hidden or struck column would leave, if it were not there. */
const WITHOUT: Partial<Record<Role & ReadingKey, string>> = {
  cable_loss: '0 dB',
  duty_cycle: '100%',
  correlated: 'true',
  placement: 'body',
  sar: 'none',
};

/** The unit that figures with none may be in, by a word of their heading. */
const UNITS_IMPLIED: [Concept, string][] = [
  ['gain', 'dBi'],
  ['power', 'dBm'],
  ['eirp', 'dBm'],
  ['erp', 'dBm'],
  ['antenna', 'dBi'],
  ['channel', 'dBm'],
];

/** The width of a channel, and not its frequency. */
const WIDTH = /^(1\.4|[35]|1[05]|[248]0|160) ?mhz$/i;

/** Accounts for each column that is not plainly an input, a result to check or harmless. */
export function weighColumns(table: Table, rows: Row[], account: Account): void {
  for (const column of table.columns) {
    const { role, declared, hidden, unread, heading } = column;
    const place = (): Place => placeOfColumn(table, column);
    if (role === null) weighUnknown(table, column, rows, account);
    const isLabel =
      isOneOf([...LABELS, 'antenna'], role) || (role === 'ignore' && !declared && !column.title.startsWith('#'));
    if (isOneOf(['remarks', 'note'], role) || isLabel) weighTexts(table, column, rows, account);
    if (heading.at && role !== 'field_strength' && role !== 'ignore') {
      weighNote({ text: column.title, place: place(), isNamed: false }, account);
    }
    if (role === 'ignore' ? isLabel : isOneOf(WORDY, role) && !declared) weighSetting(table, column, rows, account);
    if (declared || !isOneOf(INPUTS, role)) continue;

    weighCases(table, column, rows, account);
    const keep = `If ${nameOf(column)} is read rightly, add ${declaration(column, role)}`;
    for (const text of unread) weighNote({ text, place: place(), isNamed: true }, account);
    const unseen = hidden ? rows : rows.filter((row) => cellAt(row, column.index).mayBeUnseen);
    if (unseen.length > 0) {
      const without = Object.entries(WITHOUT).filter(([key]) => key === role);
      const readings = without.map(([key, value]) => everyRow(key as ReadingKey, unseen, () => value));
      const hint = `${keep}; if not, ${declaration(column, 'ignore')}.`;
      const state = hidden ? 'is hidden' : 'has cells in white, or that a condition may strike out';
      account.doubt(`${theColumn(column)} ${state}, and is read`, hint, place(), readings, !hidden);
    }
    if (role === 'tune_up' && isUnitOf(POWER, heading.unit)) {
      const asPower = everyRow('power', rows, (row) => withUnit(cellAt(row, column.index).text, heading.unit));
      const hint = `${keep}; if it is the power, ${declaration(column, 'power')}.`;
      account.doubt(`${nameOf(column)} is read as a tolerance in dB`, hint, place(), [asPower], true);
    }
    if (isOneOf(CAPS, role) && !/cap/i.test(column.title)) {
      const asEirp = everyRow('eirp', rows, (row) => withUnit(cellAt(row, column.index).text, heading.unit));
      const hint = `${keep}; if it is what the band radiates, ${declaration(column, role.slice('max_'.length))}.`;
      account.doubt(`${nameOf(column)} is read as the cap of a service rule`, hint, place(), [asEirp], true);
    }
    const question = questionAbout(table, column);
    if (question) account.refuse('ambiguous', question[0], question[1], place());
  }
}

function everyRow(key: ReadingKey, rows: Row[], textFor: (row: Row) => string): Reading<Origin> {
  return inRows(key, new Map(rows.map((row) => [row, textFor(row)])));
}

/** What the headings leave open, though each is understood. */
function questionAbout(table: Table, column: Column): [message: string, hint: string] | undefined {
  const { columns } = table;
  const { role, heading, title, lines, index } = column;
  const name = nameOf(column);
  const twin = columns.find((each) => each.role === role && each.title === title && each.hidden === column.hidden);
  const isOneRange = role === 'frequency' && twin && index - twin.index < 3;
  if (twin !== column && !isOneRange) {
    const hint = `Give it its role, such as ${declaration(column, 'ignore')}. A second table belongs under the first.`;
    return [`two columns are headed ${name}`, hint];
  }
  const isChainOrTotal = role === 'power' && !heading.concepts.has('total') && !heading.concepts.has('each');
  const otherUnit = columns.some((each) => each.role === 'power' && each.heading.concepts.has('total'));
  if (isChainOrTotal && hasRole(table, 'chain_power') && (isRated(heading) || !otherUnit)) {
    const hint = `Add ${declaration(column, 'power')} for the total, or ${declaration(column, 'chain_power')}.`;
    return [`${name} could be each chain's power or their total`, hint];
  }
  const isAdded = lines.length > 1 || /[([] ?e\.?i?\.?r\.?p/i.test(title);
  const isOnlyPower = columns.every((each) => each.role === role || !isOneOf(POWERS, each.role));
  if ((role === 'erp' || role === 'eirp') && heading.concepts.has('power') && isAdded && isOnlyPower) {
    if (!hasRole(table, ...GAINS)) return undefined;
    const hint = `Add ${declaration(column, role)} if it includes the gain, or ${declaration(column, 'power')}.`;
    return [`${name} beside a gain could be radiated or conducted power`, hint];
  }
  return undefined;
}

/** A harmless word over figures in dBm or dBi, as in "Power Setting (dBm)", may still head the real level. */
function weighSetting(table: Table, column: Column, rows: Row[], account: Account): void {
  const { unit, concepts } = column.heading;
  if (concepts.has('limit')) return;
  const figureIn = (row: Row): string => {
    const cell = cellAt(row, column.index);
    return isFigure(cell) ? withUnit(unmarked(cell.text), unit) : '';
  };
  // A channel's or an antenna's number is whole, and so is a register's.
  const hasFractions = rows.some((row) => /^-?\d\d?[.,]\d*[1-9]\d*$/.test(figureIn(row)));
  const isLevel = hasFractions || (concepts.has('gain') && !/setting|index/i.test(column.title));
  const implied = (isLevel && UNITS_IMPLIED.find(([concept]) => concepts.has(concept))?.[1]) || '';
  const levelIn = (row: Row): string => withUnit(figureIn(row), implied);
  const keyOf = (row: Row): ReadingKey | undefined => {
    const own = levelIn(row).match(UNIT)?.at(-1) ?? '';
    if (isUnitOf(POWER, own)) return 'power';
    if (isUnitOf(GAIN, own)) return 'gain';
    if (isUnitOf(DISTANCE, own) && concepts.has('distance')) return 'distance';
    return own === '%' && concepts.has('duty') ? 'duty_cycle' : undefined;
  };
  for (const [key, own] of groupBy(rows, keyOf)) {
    if (!key) continue;
    const hint = `Add ${declaration(column, 'ignore')} to leave it out, or give its role, such as ${declaration(column, key)}.`;
    const place = placeOfColumn(table, column);
    account.doubt(`${theColumn(column)} is not read`, hint, place, [everyRow(key, own, levelIn)], true);
  }
}

/** The frequency over a power or gain need not be that of its rows. */
function weighCases(table: Table, column: Column, rows: Row[], account: Account): void {
  const [range] = (column.cases ?? []).flatMap((line) => {
    const named = frequencyOfLabel(/[\d.~ -]+[kmg]hz/i.exec(line)?.[0] ?? '');
    return named && !WIDTH.test(line) ? [named] : [];
  });
  if (!range) return;
  const filled = rows.filter((row) => isFigure(cellAt(row, column.index)));
  const hint = `Give each band a row of its own, or add ${declaration(column, column.role ?? 'ignore')}.`;
  const reading = everyRow('frequency', filled, () => `${formatRange(range)} MHz`);
  const message = `${nameOf(column)} is read for a band at another frequency`;
  account.doubt(message, hint, placeOfColumn(table, column), [reading], true);
}

/** Remarks, labels and harmless columns may give a figure in passing, as in "Dipole, 5 dBi". */
function weighTexts(table: Table, column: Column, rows: Row[], account: Account): void {
  const texts = groupBy(
    rows.filter((row) => {
      const cell = cellAt(row, column.index);
      return cell.text && !(column.role === 'ignore' && isFigure(cell));
    }),
    (row) => cellAt(row, column.index).text,
  );
  for (const [text, same] of texts) {
    const [first, own] = [same[0], new Set(same)];
    const concerns = (origin: Origin): boolean => origin.rows.some((row) => own.has(row));
    if (first)
      weighNote(
        {
          text,
          place: placeIn(table, first, column),
          isNamed: column.role === 'remarks' && speaksOfMore(text),
          isLabel: isOneOf([...LABELS, 'antenna'], column.role),
          concerns,
        },
        account,
      );
  }
}
