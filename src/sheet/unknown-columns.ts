import { distance } from 'fastest-levenshtein';
import { DISTANCE, FREQUENCY, GAIN, POWER } from '../units/kinds.js';
import { isUnitOf } from '../units/quantity.js';
import { type Account, inRows, type Origin } from './account.js';
import { isBare, isFigure, numberIn, saysNone, unmarked, withUnit } from './cells.js';
import { type Column, declaration, hasRole, placeOfColumn, type Table, theColumn } from './columns.js';
import type { Reading, ReadingKey } from './doubt.js';
import { cellAt, type Row } from './formats/grid.js';
import { UNIT } from './heading.js';
import { GAINS, INPUTS, isOneOf, POWERS, type Role } from './roles.js';
import { statementsIn } from './statements.js';

/** Past these, a bare number is no power in dBm, gain in dBi, tolerance in dB or count of chains. */
const LARGEST = { power: 70, gain: 60, extra: 15, chains: 64 };

export function weighUnknown(table: Table, column: Column, rows: Row[], account: Account): void {
  const filled = rows.filter((row) => {
    const { text, fault } = cellAt(row, column.index);
    return (text || fault) && !saysNone(text);
  });
  const place = placeOfColumn(table, column);
  const suspected = suspectedRole(table, column);
  if (filled.length === 0 && !suspected) return;

  if (suspected) {
    const message = `${theColumn(column)} names an input, but is not understood`;
    account.refuse('ambiguous', message, hintFor(table, column, suspected), place);
    return;
  }
  const readings = readingsOf(table, column, filled).map((reading) => ({
    ...reading,
    hint: account.declarations.fitted(hintFor(table, column, reading.key === 'extra' ? 'tune_up' : reading.key)),
  }));
  account.doubt(`${theColumn(column)} is not read`, readings[0]?.hint ?? hintFor(table, column), place, readings);
}

function hintFor(table: Table, column: Column, role?: Role): string {
  // Two gains are compared, not added, so no role fits one that comes on top of the antenna's.
  const addsToGain =
    role === 'gain' && /\b(db|array|beam\w*|(tx)?bf)\b/i.test(column.title) && hasRole(table, ...GAINS);
  const other = role ? `, or give its role, such as ${declaration(column, role)}` : '';
  const use = addsToGain
    ? '. If it adds to the antenna gain, first give their sum in a Directional Gain column'
    : other;
  return `Add ${declaration(column, 'ignore')} to leave it out${use}.`;
}

/** The input that a heading names, with other words that may change its meaning, or with a slip in its spelling. */
function suspectedRole(table: Table, { heading, title }: Column): Role | undefined {
  const { concepts, strangers, unit, chain } = heading;
  const lacks = (role: Role): boolean => !hasRole(table, role);
  const isFigureOf = unit !== '' || chain !== '' || concepts.has('max') || /\d|\(.*\)/.test(title);
  const named: [Role, boolean][] = [
    ['erp', concepts.has('erp') && POWERS.every(lacks)],
    ['eirp', concepts.has('eirp') && (concepts.has('power') || POWERS.every(lacks))],
    ['power', concepts.has('power') && isFigureOf],
    ['gain', concepts.has('gain') && isFigureOf && !/kg/i.test(unit)],
    ['tune_up', concepts.has('tolerance') || concepts.has('tuneup')],
    ['chains', concepts.has('chains') || concepts.has('chain') || concepts.has('mimo')],
    ['ground_reflection', concepts.has('reflection')],
    ['distance', lacks('distance') && (concepts.has('distance') || isUnitOf(DISTANCE, unit))],
    ['frequency', lacks('frequency') && concepts.has('frequency')],
  ];
  const typed = title
    .replace(UNIT, '')
    .toLowerCase()
    .replace(/[^a-z]/g, '');
  const isSlip = (role: Role): boolean =>
    strangers.length > 0 && role.length > 5 && lacks(role) && distance(role.replace('_', ''), typed) <= 2;
  return named.find(([, holds]) => holds)?.[0] ?? INPUTS.find(isSlip);
}

/** What some rows of an unknown column could be: a reading for each key that one of them fits. */
export function readingsOf(table: Table, column: Column, rows: Row[]): Reading<Origin>[] {
  const values = new Map<ReadingKey, Map<Row, string>>();
  for (const row of rows) {
    for (const [key, value] of meaningsOf(table, column, row))
      values.set(key, (values.get(key) ?? new Map()).set(row, value));
  }
  return [...values].map(([key, each]) => inRows(key, each));
}

/** What a cell of an unknown column could be, as far as its unit and size allow. */
function meaningsOf({ columns }: Table, { index, heading, title }: Column, row: Row): [ReadingKey, string][] {
  const cell = cellAt(row, index);
  if (!isFigure(cell)) return statementsIn(/^(y|yes|true|on|是|[✓✔√])$/i.test(cell.text) ? title : cell.text);
  const text = withUnit(unmarked(cell.text), heading.unit);
  const unit = text.match(UNIT)?.at(-1) ?? '';
  if (isUnitOf(POWER, unit)) return [['power', text]];
  if (/^w\/kg$/i.test(unit)) return [['sar', text]];
  if (isUnitOf(GAIN, unit)) return [['gain', text]];
  if (isUnitOf(DISTANCE, unit)) return [['distance', text]];
  if (isUnitOf(FREQUENCY, unit)) return columns.some(({ role }) => role === 'frequency') ? [] : [['frequency', text]];
  if (/^(db|%)$/i.test(unit)) return unit === '%' && numberIn(text) > 50 ? [] : [['extra', text]];
  if (!isBare(text)) return [];

  const number = numberIn(text);
  const powerUnit = columns.find(({ role }) => isOneOf(POWERS, role))?.heading.unit ?? '';
  const all: [ReadingKey, string, boolean][] = [
    ['power', `${text} dBm`, number <= LARGEST.power],
    ['power', `${text} ${powerUnit}`, /w$/i.test(powerUnit) && !(number <= LARGEST.power && /mw/i.test(powerUnit))],
    ['gain', `${text} dBi`, number <= LARGEST.gain],
    ['extra', `${text} dB`, number <= LARGEST.extra],
    ['chains', text, Number.isInteger(number) && number <= LARGEST.chains],
  ];
  return all.filter(([, , isPossible]) => isPossible).map(([key, value]) => [key, value]);
}
