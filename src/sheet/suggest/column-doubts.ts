import { type Fix, quote } from '../../diagnostics/diagnostic.js';
import { groupBy } from '../../lists.js';
import { formatRange, frequencyOfLabel } from '../../units/frequency.js';
import { DISTANCE, GAIN, POWER } from '../../units/kinds.js';
import { isUnitOf } from '../../units/quantity.js';
import type { Trial, TrialKey } from '../doubt.js';
import { cellAt, type Row } from '../formats/grid.js';
import { inRows, type Log, type Origin } from '../log.js';
import { asEntry, isFigure, unitIn, unmarked, withUnit } from '../notation.js';
import { chainOf, sortRows } from '../read/rows.js';
import { CAPS, GAINS, INPUTS, isOneOf, isRated, LABELS, POWERS, RESULTS, type Role } from '../roles.js';
import {
  asConfirmed,
  asRole,
  type Column,
  hasRole,
  nameOf,
  placeIn,
  placeOfColumn,
  type Sheet,
  settledTexts,
  type Table,
  theColumn,
} from '../table.js';
import { meaningsIn } from './figures.js';
import { conceptsOf, readHeading } from './heading.js';
import { WORDY } from './roles.js';
import { trialsOf, weighUnknown } from './unknown-columns.js';
import { doubtUnread, textMessage } from './unread.js';
import type { Concept } from './vocabulary.js';

/** What a hidden or struck column would leave, if it were not there. */
const WITHOUT: Partial<Record<Role & TrialKey, string>> = {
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

/** Raises a doubt for each column that is not plainly an input, a result to check or harmless. */
export function weighColumns(table: Table, sheet: Sheet, log: Log): void {
  const rows = sortRows(table, sheet).bands;
  for (const column of table.columns.filter(({ confirmed }) => !confirmed)) {
    const { role, declared, hidden, title } = column;
    const doubt = (message: string, trials: Trial<Origin>[], fixes: Fix[], quiet = true): void =>
      log.doubt({ message, place: placeOfColumn(table, column), trials, fixes, quiet });
    const asItIs = asRole(column, role ?? 'ignore', { lowers: true });
    const inUnit = (row: Row): string => withUnit(cellAt(row, column.index).text, column.heading.unit);
    const { at, translations } = readHeading(title);

    if (role === 'ignore' && title.startsWith('#') && /\p{L}/u.test(title))
      doubt(`${theColumn(column)} is left out by its "#"`, [], [], false);
    if (role === null) weighUnknown(table, column, rows, !table.isProved && !log.isConfirmed, log);
    if (isOneOf([...LABELS, 'antenna'], role) || (isOneOf(['ignore', 'note'], role) && !declared))
      weighTexts(table, column, rows, sheet, log);
    if (at && isOneOf(RESULTS, role))
      doubt(textMessage(title), [everyRow('distance', rows, () => at)], [asConfirmed(column)]);
    if (isOneOf(WORDY, role) && !declared) weighSetting(table, column, rows, log);
    if (role === 'antenna' && !declared) {
      // On a row of its own, a figure there may be a count or a gain, and not a name.
      const numbers = rows.filter(
        (row) =>
          !/^[01]$/.test(cellAt(row, column.index).text) &&
          rows.every((each) => each === row || [chainOf(table, row), ''].includes(chainOf(table, each))),
      );
      const trials =
        rows.length > 200
          ? []
          : trialsOf(table, column, numbers).filter(({ key }) => key === 'chains' || key === 'gain');
      doubt(`${nameOf(column)} is read as a name`, trials, [asItIs, asRole(column, 'chains')]);
    }
    if (declared || !isOneOf(INPUTS, role)) continue;

    weighCases(table, column, rows, log);
    const unknown = [...translations, ...(column.unread ?? [])];
    if (unknown.length > 0) {
      const trials = unknown.flatMap(meaningsIn).map(([key, value]) => everyRow(key, rows, () => value));
      doubt(
        `${quote(unknown.join(' '))} is not understood, and ${theColumn(column)} is read without it`,
        trials,
        [asItIs],
        false,
      );
    }
    const unseen = hidden ? rows : rows.filter((row) => cellAt(row, column.index).mayBeUnseen);
    if (unseen.length > 0) {
      const trials = Object.entries(WITHOUT).flatMap(([key, value]) =>
        key === role ? everyRow(key as TrialKey, unseen, () => value) : [],
      );
      const state = hidden ? 'is hidden' : 'has cells in white, or that a condition may strike out';
      doubt(
        `${theColumn(column)} ${state}, and is read`,
        trials,
        [asItIs, asRole(column, 'ignore', { cautious: trials.length > 0, lowers: trials.length === 0 })],
        !hidden,
      );
    }
    if (role === 'tune_up' && isUnitOf(POWER, column.heading.unit))
      doubt(
        `${nameOf(column)} is read as a tolerance in dB`,
        [everyRow('power', rows, inUnit)],
        [asItIs, asRole(column, 'power')],
      );
    if (isOneOf(CAPS, role) && !/cap/i.test(title))
      doubt(
        `${nameOf(column)} is read as the cap of a service rule`,
        [everyRow('eirp', rows, inUnit)],
        [asItIs, asRole(column, role.slice('max_'.length), { cautious: true })],
      );
    const question = !log.isConfirmed && questionAbout(table, column);
    if (question) log.refuse('ambiguous', question[0], '', placeOfColumn(table, column), question[1]);
  }
}

function everyRow(key: TrialKey, rows: Row[], textFor: (row: Row) => string): Trial<Origin> {
  return inRows(key, new Map(rows.map((row) => [row, textFor(row)])));
}

/** What the headings leave open, though each is understood. */
function questionAbout(table: Table, column: Column): [message: string, Fix[]] | undefined {
  const { columns } = table;
  const { role, heading, title, index } = column;
  const name = nameOf(column);
  const twin = columns.find(
    (each) =>
      each.role === role && each.title === title && each.heading.unit === heading.unit && each.hidden === column.hidden,
  );
  const isOneRange = role === 'frequency' && twin && index - twin.index < 3;
  if (twin !== column && !isOneRange)
    return [
      `two columns are headed ${name}`,
      [asRole(column, 'ignore', { lowers: true }), asRole(column, String(role))],
    ];
  const isChainOrTotal = role === 'power' && !heading.says.has('total') && !heading.says.has('each');
  const otherUnit = columns.some((each) => each.role === 'power' && each.heading.says.has('total'));
  if (isChainOrTotal && hasRole(table, 'chain_power') && (isRated(heading) || !otherUnit)) {
    const fixes = [
      asRole(column, 'power', { words: 'read it as their total', lowers: true }),
      asRole(column, 'chain_power', { words: "read it as each chain's", cautious: true }),
    ];
    return [`${name} could be each chain's power or their total`, fixes];
  }
  const isAdded = table.headingRows.length > 1 || /[([] ?e\.?i?\.?r\.?p/i.test(title);
  const isOnlyPower = columns.every((each) => each.role === role || !isOneOf(POWERS, each.role));
  if (
    (role === 'erp' || role === 'eirp') &&
    heading.says.has('power') &&
    isAdded &&
    isOnlyPower &&
    hasRole(table, ...GAINS)
  )
    return [
      `${name} beside a gain could be radiated or conducted power`,
      [asRole(column, role, { lowers: true }), asRole(column, 'power')],
    ];
  return undefined;
}

/** A harmless word over figures in dBm or dBi, as in "Power Setting (dBm)", may still head the real level. */
function weighSetting(table: Table, column: Column, rows: Row[], log: Log): void {
  const [{ unit }, { says }] = [column.heading, readHeading(column.title)];
  if (says.has('limit')) return;
  const figureIn = (row: Row): string => {
    const cell = cellAt(row, column.index);
    return isFigure(cell) ? withUnit(unmarked(cell.text), unit) : '';
  };
  // A channel's or an antenna's number is whole, and so is a register's.
  const hasFractions = rows.some((row) => /^-?\d\d?[.,]\d*[1-9]\d*$/.test(figureIn(row)));
  const isLevel = hasFractions || (says.has('gain') && !/setting|index/i.test(column.title));
  const implied = (isLevel && UNITS_IMPLIED.find(([concept]) => says.has(concept))?.[1]) || '';
  const levelIn = (row: Row): string => withUnit(figureIn(row), implied);
  const keyOf = (row: Row): TrialKey | undefined => {
    const own = unitIn(levelIn(row));
    if (isUnitOf(POWER, own)) return 'power';
    if (isUnitOf(GAIN, own)) return 'gain';
    if (isUnitOf(DISTANCE, own) && says.has('distance')) return 'distance';
    return own === '%' && says.has('duty') ? 'duty_cycle' : undefined;
  };
  // Channels and rates come again and again.
  for (const [key, own] of groupBy(groupBy(rows, figureIn).values(), ([row]) => row && keyOf(row))) {
    if (!key) continue;
    const fixes = [
      asRole(column, 'ignore', { lowers: true }),
      asRole(column, key, { cautious: key === 'power' || key === 'gain', lowers: key === 'duty_cycle' }),
    ];
    log.doubt({
      message: `${theColumn(column)} is not read`,
      place: placeOfColumn(table, column),
      trials: [everyRow(key, own.flat(), levelIn)],
      fixes,
      quiet: true,
    });
  }
}

/** The frequency over a power or gain need not be that of its rows. */
function weighCases(table: Table, column: Column, rows: Row[], log: Log): void {
  const [range] = (column.cases ?? []).flatMap((line) => {
    const named = frequencyOfLabel(/[\d.~ -]+[kmg]hz/i.exec(line)?.[0] ?? '');
    return named && !WIDTH.test(line) ? [named] : [];
  });
  if (!range) return;
  const filled = rows.filter((row) => isFigure(cellAt(row, column.index)));
  log.doubt({
    message: `${nameOf(column)} is read for a band at another frequency`,
    hint: 'Give each band a row of its own.',
    place: placeOfColumn(table, column),
    trials: [everyRow('frequency', filled, () => `${formatRange(range)} MHz`)],
    fixes: [asRole(column, column.role ?? 'ignore', { lowers: true })],
    quiet: true,
  });
}

/** Labels and harmless columns may give a figure in passing, as in "Dipole, 5 dBi". */
function weighTexts(table: Table, column: Column, rows: Row[], sheet: Sheet, log: Log): void {
  const settled = settledTexts(sheet);
  const worded = rows.filter((row) => !isFigure(cellAt(row, column.index)));
  for (const [text, [first, ...more]] of groupBy(worded, (row) => cellAt(row, column.index).text)) {
    // A label such as "HT20 2x2" names a mode, whose power is mostly that of all its chains.
    const meanings = meaningsIn(text).filter(
      ([key]) => key !== 'chains' || isOneOf(['ignore', 'note'], column.role) || conceptsOf(text).says.has('each'),
    );
    if (!first || meanings.length === 0 || settled.has(asEntry(text))) continue;
    const own = new Set([first, ...more]);
    const concerns = (origin: Origin): boolean => origin.rows.some((row) => own.has(row));
    doubtUnread(
      { name: text, message: textMessage(text), place: placeIn(table, first, column), meanings, concerns, quiet: true },
      log,
    );
  }
}
