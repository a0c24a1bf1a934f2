import type { Sum } from '../engine/assessment.js';
import { highest, sum } from '../lists.js';
import { type GroupRoute, meets } from '../rules/route.js';
import { decimalsOf, denoise } from '../units/number.js';
import { FRACTION, MILLIWATTS, PERCENT, SAR } from './precisions.js';
import { type Rounder, round } from './rounding.js';

const MOST_EXTRA_DIGITS = 9;
/** Rounding many terms up may raise their total by this share of it, or by two of its last digit. */
const MOST_DRIFT = 0.05;

const PRECISIONS = { '': FRACTION, mW: MILLIWATTS, 'W/kg': SAR };

/**
 * A sum's terms, with the digits that they have in their own tables, and the total of what is printed. They take more
 * where they would not add up to the true verdict.
 */
export function printedSum(
  { terms, total, threshold }: Sum,
  route: GroupRoute,
  rounder: Rounder,
): { values: string[]; total: string } {
  const precision = PRECISIONS[route.unit];
  const totalled = (values: string[]): { values: string[]; total: string } => ({
    values,
    total: (route.isEach ? highest : sum)(values.map(Number)).toFixed(highest(values.map(decimalsOf))),
  });
  for (let extra = 0; extra <= MOST_EXTRA_DIGITS; extra++) {
    const printed = totalled(terms.map(({ value }) => rounder.up(value, precision, extra)));
    const drift = Math.abs(Number(printed.total) - total);
    const isClose = drift <= Math.max(MOST_DRIFT * total, 2 * 10 ** -decimalsOf(printed.total));
    if (isClose && meets(route, Number(printed.total), threshold) === meets(route, total, threshold)) return printed;
  }
  return totalled(terms.map(({ value }) => round(value, precision, 'nearest', MOST_EXTRA_DIGITS)));
}

/** A printed total as a percentage of its threshold: of 1, with the same digits. */
export function percentOf(total: string, threshold: number, rounder: Rounder): string {
  const percent = denoise((100 * Number(total)) / threshold);
  return threshold === 1
    ? percent.toFixed(Math.max(decimalsOf(total) - 2, 1))
    : rounder.versus(percent, 100, PERCENT)[0];
}
