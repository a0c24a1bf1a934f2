import { sum } from '../../lists.js';
import type { Mapping } from '../../tree/tree.js';
import { fromDb } from '../../units/decibel.js';
import { DISTANCE, FREQUENCY, GAIN, POWER, POWER_DENSITY } from '../../units/kinds.js';
import { Misread, tryRead } from '../../units/misread.js';
import { isUnitOf, readQuantity } from '../../units/quantity.js';
import { ROUNDING } from '../crosscheck.js';
import { cellAt, type Row } from '../formats/grid.js';
import { Log } from '../log.js';
import { isFigure, lastDigit, numberIn, unitIn, withUnit } from '../notation.js';
import { correctionsOf } from '../read/bands.js';
import { Comparer } from '../read/compare.js';
import { SCALES } from '../read/entry.js';
import { toLines } from '../read/lines.js';
import { sortRows } from '../read/rows.js';
import { eirpOf } from '../read/source.js';
import type { Role } from '../roles.js';
import { columnsWith, hasRole } from '../table.js';
import type { Guess, Guessed } from './tables.js';

// A sheet's own arithmetic shows what its columns are, in any language.

const MOST_TRIALS = 3000;

const unitOf = ({ heading, index }: Guess, row: Row): string => unitIn(cellAt(row, index).text) || heading.unit;

/** The roles that a column's unit allows, the likeliest first. */
function rolesFor(unit: string): Role[] {
  if (isUnitOf(POWER, unit)) return ['power', 'eirp'];
  if (isUnitOf(GAIN, unit)) return ['gain'];
  if (isUnitOf(DISTANCE, unit)) return ['distance'];
  if (unit === '%') return ['duty_cycle'];
  return /^db$/i.test(unit) ? ['tune_up', 'cable_loss', 'duty_cycle'] : [];
}

/** Gives unknown columns the roles with which every row comes to the sheet's own power density, if there are such. */
export function placeByResults(table: Guessed, descriptor: Mapping): void {
  const first = table.body.find((row) => row.cells.filter(isFigure).length > 2);
  const unknown = table.columns.filter(({ role, index }) => role === null && first && isFigure(cellAt(first, index)));
  if (!first || unknown.length === 0) return;
  const results = [...columnsWith(table, 'density'), ...unknown].filter((column) =>
    isUnitOf(POWER_DENSITY, unitOf(column, first)),
  );
  const choices = unknown.reduce(
    (all: (Role | null)[][], column) => {
      const roles = [...rolesFor(unitOf(column, first)), null];
      return all.length * roles.length > MOST_TRIALS
        ? all.map((some) => [...some, null])
        : all.flatMap((some) => roles.map((role) => [...some, role]));
    },
    [[]],
  );
  const placed = (roles: (Role | null)[]): number => roles.filter(Boolean).length;
  const give = (roles: (Role | null)[]): void => {
    for (const [at, column] of unknown.entries()) column.role = roles[at] ?? null;
  };
  for (const roles of results.length > 0 ? choices.sort((a, b) => placed(b) - placed(a)) : []) {
    give(roles);
    const fitting = reproduced(table, [first], results, descriptor);
    const [result] =
      fitting.length > 0
        ? reproduced(table, sortRows(table, { texts: [] }).bands.slice(0, 50), fitting, descriptor)
        : [];
    if (!result) continue;
    result.role = 'density';
    const frequency = unknown.find((column) => isUnitOf(FREQUENCY, unitOf(column, first)));
    if (frequency && !hasRole(table, 'frequency')) frequency.role = 'frequency';
    table.isProved = true;
    return;
  }
  give([]);
}

/** The results that each of some rows comes to, with no two of its columns at odds. */
function reproduced(table: Guessed, rows: Row[], results: Guess[], descriptor: Mapping): Guess[] {
  const log = new Log(descriptor);
  const given = tryRead(SCALES.distance, String(log.defaults.distance ?? descriptor.distance ?? '20 cm'));
  const densities = toLines(table, rows, new Map(), log).map((line) => {
    const compare = new Comparer(line, log);
    const dbm = eirpOf(compare, correctionsOf(compare).corrections) ?? Number.NaN;
    const distanceDb = compare.all('distance')[0]?.db ?? (given instanceof Misread ? Number.NaN : given.db);
    return fromDb(dbm - 30 - 2 * distanceDb) / (4 * Math.PI);
  });
  const agrees = (column: Guess, row: Row, wm2 = Number.NaN): boolean => {
    const { text, decimals } = cellAt(row, column.index);
    const theirs = tryRead((typed) => readQuantity(POWER_DENSITY, typed), withUnit(text, column.heading.unit));
    // A figure of one digit would fit almost anything.
    const step = Math.min(lastDigit(text, decimals) / numberIn(text), 0.1);
    return !(theirs instanceof Misread) && Math.abs(wm2 / theirs.value - 1) <= step + ROUNDING;
  };
  const isAtOdds = log.diagnostics.length > 0 || log.doubts.some(({ trials }) => trials[0]?.key === 'extra');
  return isAtOdds ? [] : results.filter((column) => rows.every((row, at) => agrees(column, row, densities[at])));
}

/** Where a power is the meter's reading plus some columns in dB, those are the test's, and in the power already. */
export function leaveOutCorrections(table: Guessed): void {
  const { bands } = sortRows(table, { texts: [] });
  const inUnit = (unit: RegExp, columns: Guess[]): Guess[] => columns.filter(({ heading }) => unit.test(heading.unit));
  const inDb = inUnit(
    /^db$/i,
    table.columns.filter(({ role, declared }) => !declared && [null, 'cable_loss', 'ignore'].includes(role)),
  ).slice(0, 5);
  const subsets = inDb.reduce((all: Guess[][], column) => all.flatMap((some) => [[...some, column], some]), [[]]);
  const powers = inUnit(/^dbm$/i, columnsWith(table, 'power', 'measured_power'));
  const total = (row: Row, columns: Guess[]): number =>
    sum(columns.map(({ index }) => numberIn(cellAt(row, index).text)));
  const corrections = subsets.find((some) =>
    powers.some(
      (reading) =>
        reading.role === 'measured_power' &&
        powers.some(
          (power) =>
            power !== reading &&
            !power.heading.says.has('tuneup') &&
            bands.every((row) => Math.abs(total(row, [reading, ...some]) - total(row, [power])) < 0.021),
        ),
    ),
  );
  for (const column of bands.length > 0 ? (corrections ?? []) : []) column.role = 'ignore';
}
