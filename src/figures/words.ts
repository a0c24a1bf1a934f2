import type { Row } from '../device/device.js';
import type { Emission } from '../device/emission.js';
import { establishedFrom, isMeasured } from '../engine/conditions.js';
import { groupBy } from '../lists.js';
import { denoise } from '../units/number.js';
import { nearestM, type Separation } from '../units/separation.js';

// Figures with their units, for running text.

/** A sentence names this many things. Its table has them all. */
const MOST_NAMED = 10;

export function added(terms: string[]): string {
  return (terms.length > MOST_NAMED ? [...terms.slice(0, MOST_NAMED), '…'] : terms).join(' + ');
}

export function listed(names: string[]): string {
  return names.length > 1 ? `${names.slice(0, -1).join(', ')} and ${names.at(-1)}` : (names[0] ?? '');
}

/** Every band by name, since a caution or an open case that names only some would hide the rest. */
export const namesOf = (emissions: Emission[]): string => emissions.map(({ band }) => band.name).join('; ');

/** Items with equal keys together, in the order of their first. */
export function grouped<T>(items: T[], keyOf: (item: T) => unknown): [T, ...T[]][] {
  return [...groupBy(items, (item) => JSON.stringify(keyOf(item))).values()] as [T, ...T[]][];
}

export const linesOf = (text: string): string[] => (text ? text.split('\n') : []);

/** `5 mm`, `20 cm`, `12 m`, in the unit that people use for its size. */
export function lengthText(metres: number, cmFromM = 0.2): string {
  const [factor, unit] = metres < cmFromM ? [1000, 'mm'] : metres < 10 ? [100, 'cm'] : [1, 'm'];
  return `${denoise(factor * metres)}\u00a0${unit}`;
}

/** The distance evaluated. A measurement was made at the one that was typed, which may be contact. */
export function shownDistance(band: Row): Separation {
  return isMeasured(band) && band.distanceM.contact
    ? { ...band.distanceM, value: nearestM(establishedFrom(band)), decimals: 3 }
    : band.distanceM;
}

/** The distances at which some bands are evaluated: each of a few, or else their range. */
export function separationText(rows: Row[]): string {
  // Fields are measured at "15 cm".
  const cmFromM = rows.some(({ list }) => list === 'measurements') ? 0.1 : undefined;
  const metres = [...new Set(rows.map((row) => shownDistance(row).value))].sort((a, b) => a - b);
  const texts = metres.map((each) => lengthText(each, cmFromM));
  return texts.length > 3 ? `${texts[0]} to ${texts.at(-1)}` : listed(texts);
}
