import type { Band } from '../device/device.js';
import type { Emission } from '../device/emission.js';
import { establishedFrom } from '../engine/conditions.js';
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
export function lengthText(metres: number): string {
  const [factor, unit] = metres < 0.2 ? [1000, 'mm'] : metres < 10 ? [100, 'cm'] : [1, 'm'];
  return `${denoise(factor * metres)}\u00a0${unit}`;
}

/** The distance evaluated. A reported SAR was measured at the one that was typed, which may be contact. */
export function shownDistance(band: Band): Separation {
  return band.sarWkg && band.distanceM.contact
    ? { ...band.distanceM, value: nearestM(establishedFrom(band)), decimals: 3 }
    : band.distanceM;
}

/** The distances at which some bands are evaluated: each of a few, or else their range. */
export function separationText(bands: Band[]): string {
  const texts = [...new Set(bands.map((band) => shownDistance(band).value))].sort((a, b) => a - b).map(lengthText);
  return texts.length > 3 ? `${texts[0]} to ${texts.at(-1)}` : listed(texts);
}
