import { quote } from '../../diagnostics/diagnostic.js';
import { DIPOLE_DBI, toDb } from '../../units/decibel.js';
import { readFrequency } from '../../units/frequency.js';
import { CABLE_LOSS, DISTANCE, GAIN, POWER } from '../../units/kinds.js';
import {
  type Basis,
  hasTolerance,
  isRange,
  readDutyCycle,
  readFieldStrength,
  readPowerAs,
  readSar,
  readTuneUp,
} from '../../units/levels.js';
import { Misread } from '../../units/misread.js';
import { isUnitOf, readQuantity } from '../../units/quantity.js';
import { readSeparation } from '../../units/separation.js';
import type { Cell, Row } from '../formats/grid.js';
import { lastDigit, numberIn, unmarked, withUnit } from '../notation.js';
import { FIGURES, type Heading, isCeiling, isOneOf, POWERS, type Role } from '../roles.js';
import type { Column } from '../table.js';
import { type DecimalMark, withPoints } from './decimal-mark.js';

/** A cell of an input column, as it would be typed in a descriptor. */
export interface Entry {
  role: Role;
  chain: string;
  text: string;
  row: Row;
  column: Column;
  /** A figure on a scale of decibels, on which radiated powers are EIRP. */
  db: number;
  /** The tolerance that it gives in the same cell. */
  toleranceDb?: number;
  /** By how much rounding to its last digit could have moved it. */
  slackDb: number;
}

type Scale = (text: string) => Pick<Entry, 'db' | 'toleranceDb'>;

function power(basis: Basis): Scale {
  const read = readPowerAs(basis);
  return (text) => {
    const { value, tuneUp } = read(text);
    return { db: value + (basis === 'erp' ? DIPOLE_DBI : 0), toleranceDb: tuneUp?.value };
  };
}
const gain: Scale = (text) => ({ db: readQuantity(GAIN, text).value });

export const SCALES: Record<(typeof FIGURES)[number], Scale> = {
  power: power('power'),
  measured_power: power('power'),
  chain_power: power('power'),
  eirp: power('eirp'),
  erp: power('erp'),
  max_eirp: power('eirp'),
  max_erp: power('erp'),
  sar: (text) => ({ db: toDb(readSar(text).value) }),
  field_strength: (text) => {
    const { value, measuredAt } = readFieldStrength(text);
    // EIRP = (E·d)²/30, from dBµV/m to dBm.
    return { db: value - 90 - toDb(30) + 2 * toDb(measuredAt?.value ?? 1) };
  },
  gain,
  chain_gain: gain,
  directional_gain: gain,
  frequency: (text) => ({ db: toDb(readFrequency(text)[0]) }),
  distance: (text) => ({ db: toDb(readSeparation(text).value) }),
  measured_at: (text) => ({ db: toDb(readQuantity(DISTANCE, text).value) }),
  chains: (text) => ({ db: toDb(numberIn(text)) }),
  tune_up: (text) => ({ db: readTuneUp(text).value }),
  cable_loss: (text) => ({ db: readQuantity(CABLE_LOSS, text).value }),
  added_db: (text) => ({ db: readTuneUp(text).value }),
  duty_cycle: (text) => ({ db: toDb(readDutyCycle(text).value / 100) }),
};

const FAULTS: Record<NonNullable<Cell['fault']>, [message: string, hint: string]> = {
  error: ['holds an error', 'Mend the cell.'],
  date: ['holds a date', 'Format it as a number or as text, and type it again.'],
  uncalculated: [
    'holds a formula that was never calculated',
    'Open the workbook in Excel or LibreOffice, and save it.',
  ],
  scaled: ['shows another number than it holds', 'Give it a format that does not scale it.'],
  conditional: ['has a conditional format that may change its unit or its figure', 'Give it a plain number format.'],
  invisible: ['holds a value that its format hides', 'Show the value, or delete it.'],
};

/** Reads a cell that is not blank, or throws why it cannot be. */
export function toEntry(cell: Cell, row: Row, column: Column, mark: DecimalMark): Entry {
  const role = column.role ?? 'ignore';
  if (cell.fault) {
    const [message, hint] = FAULTS[cell.fault];
    throw new Misread(
      'spreadsheet',
      `the cell ${message}${cell.fault === 'error' ? `, ${quote(cell.text)}` : ''}`,
      hint,
    );
  }
  const { chain } = column.heading;
  if (!isOneOf(FIGURES, role)) return { role, chain, row, column, text: cell.text, db: 0, slackDb: 0 };

  const text = completed(withPoints(unmarked(cell.text), mark), role, column.heading);
  const half = lastDigit(text, cell.decimals) / 2;
  const slackDb = isLinear({ text }) ? -toDb(1 - Math.min(half / Math.abs(numberIn(text)) || 0, 0.5)) : half;
  const { db, toleranceDb } = SCALES[role](text);
  return { role, chain, row, column, text, db, slackDb, toleranceDb };
}

/** A figure with what its heading says of it: its unit, its tolerance, or the distance that it was measured at. */
function completed(typed: string, role: Role, heading: Heading): string {
  const { unit, pair, at, tolerance } = heading;
  if (role === 'chains') return typed.replace(/^siso$/i, '1').replace(/^(\d) ?(?:[x×] ?\d|tx|t\dr)$/i, '$1');
  if (role === 'tune_up' && isUnitOf(POWER, unit)) return withUnit(typed, 'dB');
  const [, first, second] = /^([+-]?[\d.,]+) ?[/(] ?([+-]?[\d.,]+) ?\)?$/.exec(typed) ?? [];
  const figure = pair && first ? `${first} ${pair[0]} (${second} ${pair[1]})` : withUnit(typed, unit);
  if (role === 'field_strength') return at && !figure.includes('@') ? `${figure} @${at}` : figure;
  const holdsTolerance = isCeiling(heading) || heading.says.has('including') || hasTolerance(figure) || isRange(figure);
  return tolerance && isOneOf(POWERS, role) && !holdsTolerance ? `${figure} ±${tolerance} dB` : figure;
}

export const isLinear = ({ text }: Pick<Entry, 'text'>): boolean => !/db/i.test(text);

/** A band key's value, and the cell that it comes from. */
export interface Given {
  text: string;
  from: Entry;
}

export const given = (from: Entry, text = from.text): Given => ({ text, from });

/** Rounded up, for a figure that is worked out and not typed. */
export const dbText = (db: number, unit: string): string =>
  `${(Math.ceil(db * 1000 - 1e-6) / 1000).toFixed(3)} ${unit}`;

export const maybe = (entry: Entry | undefined): Given | undefined => entry && given(entry);

export const says = ({ column }: Entry, ...words: string[]): boolean =>
  words.some((each) => column.heading.says.has(each));
