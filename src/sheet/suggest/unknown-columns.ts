import { distance } from 'fastest-levenshtein';
import { DISTANCE, FREQUENCY, GAIN, POWER } from '../../units/kinds.js';
import { isUnitOf } from '../../units/quantity.js';
import type { Trial, TrialKey } from '../doubt.js';
import { cellAt, type Row } from '../formats/grid.js';
import { inRows, type Log, type Origin } from '../log.js';
import { isBare, isFigure, numberIn, saysNone, UNIT, unitIn, unmarked, withUnit } from '../notation.js';
import { INPUTS, POWERS, type Role } from '../roles.js';
import { asRole, type Column, columnsWith, hasRole, placeOfColumn, type Table, theColumn } from '../table.js';
import { type Meaning, meaningsIn } from './figures.js';
import { readHeading } from './heading.js';

/** Past these, a bare number is no power in dBm, gain in dBi, tolerance in dB or count of chains. */
const LARGEST = { power: 70, gain: 60, extra: 15, chains: 64 };

/** @param mayStop Whether a heading that names an input is an error, whatever its figures are. */
export function weighUnknown(table: Table, column: Column, rows: Row[], mayStop: boolean, log: Log): void {
  const filled = rows.filter((row) => {
    const { text, fault } = cellAt(row, column.index);
    return (text || fault) && !saysNone(text);
  });
  const place = placeOfColumn(table, column);
  const suspected = mayStop && !column.isOpen ? suspectedRole(table, column) : undefined;
  if (filled.length === 0 && !suspected) return;

  const trials = trialsOf(table, column, filled);
  // Two gains are compared, so one that comes on top of the antenna's is added to the power.
  const roles =
    suspected && !(suspected === 'gain' && hasRole(table, 'gain') && /^db$/i.test(column.heading.unit))
      ? [suspected]
      : trials.map(({ key }) => (key === 'extra' ? 'added_db' : key));
  const isSure =
    roles.length === 1 &&
    (!suspected || roles[0] === 'added_db') &&
    filled.every((row) => isFigure(cellAt(row, column.index)));
  const fixes = [
    asRole(column, 'ignore', { lowers: roles.length > 0 }),
    ...roles.map((role) => asRole(column, role, { cautious: isSure })),
    ...(column.heading.unit === '%' ? [asRole(column, 'duty_cycle', { lowers: true })] : []),
  ];
  if (suspected)
    log.refuse('ambiguous', `${theColumn(column)} names an input, but is not understood`, '', place, fixes);
  else {
    const leaveOpen = column.isOpen
      ? undefined
      : asRole(column, 'unknown', { words: 'leave it out for as long as no pass could depend on it', cautious: true });
    log.doubt({ message: `${theColumn(column)} is not read`, place, trials, fixes, leaveOpen });
  }
}

/** The input that a heading names, with other words that may change its meaning, or with a slip in its spelling. */
function suspectedRole(table: Table, { title }: Column): Role | undefined {
  const { says, strangers, unit, chain } = readHeading(title);
  const lacks = (role: Role): boolean => !hasRole(table, role);
  const isFigureOf = unit !== '' || chain !== '' || says.has('max') || /\d|\(.*\)/.test(title);
  const named: [Role, boolean][] = [
    ['erp', says.has('erp') && POWERS.every(lacks)],
    ['eirp', says.has('eirp') && (says.has('power') || POWERS.every(lacks))],
    ['power', says.has('power') && (isFigureOf || says.has('channel'))],
    ['gain', says.has('gain') && isFigureOf && !/kg/i.test(unit)],
    ['tune_up', says.has('tolerance') || says.has('tuneup')],
    ['chains', says.has('chains') || says.has('chain') || says.has('mimo')],
    ['ground_reflection', says.has('reflection')],
    ['distance', lacks('distance') && (says.has('distance') || isUnitOf(DISTANCE, unit))],
    ['frequency', lacks('frequency') && says.has('frequency')],
  ];
  const typed = title
    .replace(UNIT, '')
    .toLowerCase()
    .replace(/[^a-z]/g, '');
  const isSlip = (role: Role): boolean =>
    strangers.length > 0 && role.length > 5 && lacks(role) && distance(role.replace('_', ''), typed) <= 2;
  return named.find(([, holds]) => holds)?.[0] ?? INPUTS.find(isSlip);
}

/** What some rows of an unknown column could be: a trial for each key that one of them fits. */
export function trialsOf(table: Table, column: Column, rows: Row[]): Trial<Origin>[] {
  const values = new Map<TrialKey, Map<Row, string>>();
  for (const row of rows) {
    for (const [key, value] of meaningsOf(table, column, row))
      values.set(key, (values.get(key) ?? new Map()).set(row, value));
  }
  return [...values].map(([key, each]) => inRows(key, each));
}

/** What a cell of an unknown column could be, as far as its unit and size allow. */
function meaningsOf(table: Table, { index, heading }: Column, row: Row): Meaning[] {
  const cell = cellAt(row, index);
  // A switch that is on may be that of beamforming.
  if (!isFigure(cell)) return /^(y|yes|true|on|是|[✓✔√])$/i.test(cell.text) ? [['chains', '2']] : meaningsIn(cell.text);
  const text = withUnit(unmarked(cell.text), heading.unit);
  const unit = unitIn(text);
  if (isUnitOf(POWER, unit)) return [['power', text]];
  if (/^w\/kg$/i.test(unit)) return [['sar', text]];
  if (isUnitOf(GAIN, unit)) return [['gain', text]];
  if (isUnitOf(DISTANCE, unit)) return [['distance', text]];
  if (isUnitOf(FREQUENCY, unit)) return hasRole(table, 'frequency') ? [] : [['frequency', text]];
  if (/^(db|%)$/i.test(unit)) return unit === '%' && numberIn(text) > 50 ? [] : [['extra', text]];
  if (!isBare(text)) return [];

  const number = numberIn(text);
  const powerUnit = columnsWith(table, ...POWERS)[0]?.heading.unit ?? '';
  const all: [TrialKey, string, boolean][] = [
    ['power', `${text} dBm`, number <= LARGEST.power],
    ['power', `${text} ${powerUnit}`, /w$/i.test(powerUnit) && !(number <= LARGEST.power && /mw/i.test(powerUnit))],
    ['gain', `${text} dBi`, number <= LARGEST.gain],
    ['extra', `${text} dB`, number <= LARGEST.extra],
    ['chains', text, Number.isInteger(number) && number <= LARGEST.chains],
  ];
  return all.filter(([, , isPossible]) => isPossible).map(([key, value]) => [key, value]);
}
