import { POWER } from '../../units/kinds.js';
import { hasTolerance, isRange } from '../../units/levels.js';
import { isUnitOf } from '../../units/quantity.js';
import type { RangeMhz } from '../../units/range.js';
import { cellAt } from '../formats/grid.js';
import { isFigure, numberIn } from '../notation.js';
import { CAPS, isFieldUnit, isOneOf, isRated, POWERS, type Role } from '../roles.js';
import { hasRole } from '../table.js';
import type { Declarations } from './declarations.js';
import type { Block } from './headers.js';
import { readHeading } from './heading.js';
import { roleOf } from './roles.js';
import type { Guess, Guessed } from './tables.js';

/** A tolerance is seldom above this many dB, so a larger figure in a tune-up column is a power. */
const LIKELY_TOLERANCE_DB = 3;

/** Channels here are often named by their frequency. */
const WLAN_MHZ: RangeMhz[] = [
  [2402, 2484],
  [5150, 7125],
];

const PLACEMENT = /^(body|head|trunk|limb|extremit|implant)/i;

/** Changes the roles that headings alone leave unsure, by the cells and the columns beside them. Declared roles stay. */
export function refineRoles(table: Guessed, declarations: Declarations): void {
  for (const step of [leaveOutMarked, byCells, byNeighbours, chooseLabel, chooseField, chooseDistance, findMeasured])
    step(table, declarations);
}

const figuresIn = ({ body }: Block, { index }: Guess): string[] =>
  body.flatMap((row) => (isFigure(cellAt(row, index)) ? cellAt(row, index).text : []));

const undeclared = ({ columns }: Guessed, role: Role | null): Guess[] =>
  columns.filter((column) => !column.declared && column.role === role);

/** `17±1` or `16~18`, as against `±1` or `-3~+1`. */
const givesPowerAndTolerance = (text: string): boolean =>
  (hasTolerance(text) && /^[+-]?[\d.,]+ ?(dbm|m?w)? ?\(?(±|\+[ /]*-|\+[\d.]+ ?\/)/i.test(text)) ||
  (isRange(text.replace(/\d$/, '$& dBm')) && !/^-[\d.]+ ?(db)? ?(~|to) ?\+[\d.]+ ?(db)?$/i.test(text));

/** `# EIRP` leaves its column out. Over whole numbers, as in `# of Chains` and `# Radios`, the sign may mean "number of". */
function leaveOutMarked(table: Guessed): void {
  for (const column of table.columns.filter(({ title, declared }) => title.startsWith('#') && !declared)) {
    const rest = readHeading(column.title.slice(1));
    const isCount =
      column.title !== '#' && !rest.unit && figuresIn(table, column).every((text) => /^\d\d?$/.test(text));
    if (!isCount) Object.assign(column, { role: 'ignore', declared: true });
    else if (column.role !== 'chains' && !rest.says.has('channel')) column.role = null;
  }
}

/** Some headings fit two roles, and the cells tell which. */
function byCells(table: Guessed): void {
  for (const column of undeclared(table, 'tune_up')) {
    const [figures, inDbm] = [figuresIn(table, column), isUnitOf(POWER, column.heading.unit)];
    const isLevel = (text: string): boolean =>
      /^[+-]?[\d.,]+ ?(dbm|m?w)$/i.test(inDbm ? text.replace(/\d$/, '$& dBm') : text) &&
      !(numberIn(text) >= 0 && numberIn(text) <= LIKELY_TOLERANCE_DB && column.heading.says.has('tolerance'));
    if (figures.some((text) => givesPowerAndTolerance(text) || isLevel(text))) column.role = 'power';
  }
  for (const column of undeclared(table, 'power')) {
    const figures = figuresIn(table, column);
    const inDb = /^db$/i.test(column.heading.unit) && column.heading.says.has('tolerance');
    const isTolerance = inDb || figures.every((text) => /^(±|\+\/?-)/.test(text));
    if (isTolerance && figures.length > 0 && isRated(column.heading)) column.role = 'tune_up';
  }
  for (const column of undeclared(table, null)) {
    const figures = figuresIn(table, column);
    const isRatedLevel = isRated(column.heading) && column.heading.strangers.length === 0;
    const onlyQualifies = [...column.heading.says].every((each) => /^(tuneup|target|range|max)$/.test(each));
    if (isRatedLevel && onlyQualifies && figures.some((text) => /dbm|w$|±/i.test(text))) column.role = 'power';
  }
  for (const { index, heading } of undeclared(table, 'frequency')) {
    // A range may take three cells: 2402, ~ and 2480.
    const [mark, top] = table.columns.slice(index + 1, index + 3).filter(({ title, declared }) => !title && !declared);
    if (!mark || !top || !table.body.some((row) => /^[~–-]$/.test(cellAt(row, mark.index).text))) continue;
    for (const column of [mark, top]) Object.assign(column, { role: 'frequency', heading });
  }
  for (const column of undeclared(table, 'duty_cycle')) {
    // A positive factor in dB corrects a measurement.
    if (/^db$/i.test(column.heading.unit) && figuresIn(table, column).some((text) => numberIn(text) > 0))
      column.role = null;
  }
  for (const column of hasRole(table, 'frequency', 'band') ? [] : undeclared(table, 'ignore')) {
    const figures = column.heading.says.has('channel') ? figuresIn(table, column).map(numberIn) : [];
    const isInMhz =
      figures.length > 0 && figures.every((mhz) => WLAN_MHZ.some(([low, high]) => mhz >= low && mhz <= high));
    if (isInMhz) Object.assign(column, { role: 'frequency', heading: { ...column.heading, unit: 'MHz' } });
  }
  for (const column of undeclared(table, 'result')) {
    if (figuresIn(table, column).some((text) => /^[\d.,e-]+$/i.test(text))) column.role = 'density';
  }
  for (const column of undeclared(table, 'placement')) {
    // It may as well say where the antenna is.
    if (!table.body.some((row) => PLACEMENT.test(cellAt(row, column.index).text))) column.role = null;
  }
  for (const column of undeclared(table, 'remarks')) {
    // Only the key's own name asks for a text to be printed, and the number of a footnote is no text.
    if (/^note$/i.test(column.title) && !column.hidden && figuresIn(table, column).length === 0) column.role = 'note';
  }
  for (const column of undeclared(table, 'band').slice(1)) {
    if (!hasRole(table, 'frequency') && figuresIn(table, column).length > 0) column.role = 'frequency';
  }
}

/** Some headings are clear only beside another: Low and Mid beside High, or a tolerance's − beside its +. */
function byNeighbours(table: Guessed): void {
  // With no power that it could cap, `max_eirp` is the highest EIRP.
  for (const column of hasRole(table, ...POWERS) ? [] : CAPS.flatMap((role) => undeclared(table, role)))
    if (!/cap/i.test(column.title)) column.role = column.role === 'max_erp' ? 'erp' : 'eirp';
  for (const column of undeclared(table, null)) {
    const says = new Set([...column.heading.says].map((each) => (each === 'min' || each === 'mid' ? 'max' : each)));
    const high = table.columns.find(
      ({ heading }) => heading.says.size === says.size && [...says].every((each) => heading.says.has(each)),
    );
    if (isOneOf(POWERS, high?.role ?? null)) column.role = roleOf({ ...column.heading, says });
  }
  const tolerances = undeclared(table, 'tune_up');
  const isSigned = ({ title }: Guess, sign: string): boolean => title.split(/[ ()]/).includes(sign);
  if (!tolerances.some((column) => isSigned(column, '+'))) return;
  for (const column of tolerances) if (isSigned(column, '-') && !isSigned(column, '+')) column.role = 'ignore';
}

/** Beside a power, a field in V/m is the sheet's result, unless something says that it was measured. */
function chooseField(table: Guessed, declarations: Declarations): void {
  const hasPower = table.columns.some(({ role }) => role !== 'field_strength' && isOneOf(POWERS, role));
  if (!hasPower || hasRole(table, 'measured_at') || declarations.gives('measured_at')) return;
  for (const column of undeclared(table, 'field_strength')) {
    const { unit, says, at } = column.heading;
    const isMeasured = says.has('measured') || says.has('test') || /^[1-9][\d.]* ?m$/i.test(at);
    if (isFieldUnit(unit) && !isMeasured) column.role = 'field';
  }
}

/** With no Band column, a column such as Technology or Type labels the rows. */
function chooseLabel(table: Guessed): void {
  const labels = undeclared(table, 'ignore').filter(({ heading: { says, strangers } }) => {
    const isName = [...says].every((each) => /^(technology|type|test)$/.test(each));
    return isName && strangers.length === 0;
  });
  if (labels[0] && !hasRole(table, 'band')) labels[0].role = 'band';
}

/** "Minimum distance" is the separation, unless something else gives that. "Test distance" is a field strength's. */
function chooseDistance(table: Guessed, declarations: Declarations): void {
  const isTest = ({ heading }: Guess): boolean => heading.says.has('test') && !heading.says.has('min');
  const tests = undeclared(table, 'distance').filter(isTest);
  const needsRange = table.columns.some(({ role, heading }) => role === 'field_strength' && !heading.at);
  if (needsRange && !hasRole(table, 'measured_at')) for (const column of tests) column.role = 'measured_at';

  const isGiven = table.columns.some((column) => column.role === 'distance' && !isTest(column));
  for (const column of isGiven ? [] : undeclared(table, 'min_distance')) {
    const isCalculated = [...column.heading.says].some((each) => /^(calculated|result|limit|exposure)$/.test(each));
    if (!isCalculated || !(declarations.gives('distance') || hasRole(table, 'distance'))) {
      column.role = 'distance';
    }
  }
}

/** Beside a tune-up power in its unit, a plain power is what was measured, unless a tolerance is there for it. */
function findMeasured(table: Guessed): void {
  const powers = table.columns.filter(({ role }) => role === 'power');
  const rated = powers.filter(({ heading }) => isRated(heading));
  const toleranceIsFree = hasRole(table, 'tune_up') && !rated.some(({ heading }) => heading.says.has('target'));
  if (hasRole(table, 'measured_power') || hasRole(table, 'chain_power') || toleranceIsFree) return;
  const unitOf = ({ heading }: Guess): string => heading.unit.toLowerCase() || 'dbm';
  for (const column of undeclared(table, 'power')) {
    if (!rated.includes(column) && rated.some((each) => unitOf(each) === unitOf(column)))
      column.role = 'measured_power';
  }
}
