import type { Rounding } from '../device/device.js';
import { within } from '../rules/route.js';
import { decimalsOf, denoise } from '../units/number.js';

type Direction = 'up' | 'down' | 'nearest';

/** The least that a figure shows. */
export interface Precision {
  decimals: number;
  significant: number;
  /** The decimals past which `significant` gives way. */
  most?: number;
}

/** Smaller than any real difference, and larger than floating-point noise, which must not bump a digit. */
const NOISE = 1e-12;
const MOST_EXTRA_DIGITS = 10;

function decimalsFor(value: number, { decimals, significant, most = Infinity }: Precision): number {
  const magnitude = value === 0 || significant === 0 ? Infinity : Math.floor(Math.log10(Math.abs(value) * (1 + NOISE)));
  return Math.max(decimals, Math.min(significant - 1 - magnitude, most));
}

export function round(value: number, precision: Precision, direction: Direction, extra = 0): string {
  const places = Math.min(decimalsFor(value, precision) + extra, 100);
  const scaled = value * 10 ** places;
  const nearest = Math.round(scaled);
  const isWhole = Math.abs(scaled - nearest) <= Math.max(Math.abs(scaled), 1) * NOISE;
  const directed = direction === 'up' ? Math.ceil(scaled) : Math.floor(scaled);
  return ((isWhole || direction === 'nearest' ? nearest : directed) / 10 ** places + 0).toFixed(places);
}

/** A distance to keep, which is rounded up under either rule. */
export function distanceToKeep(value: number, decimals = 2): string {
  return round(value, { decimals, significant: 0 }, 'up');
}

/** Prints results under a rounding rule. */
export class Rounder {
  constructor(readonly rounding: Rounding) {}

  /** For figures where more is worse: exposure, ratios and required distances. */
  up(value: number, precision: Precision, extra = 0): string {
    return round(value, precision, this.rounding === 'nearest' ? 'nearest' : 'up', extra);
  }

  /** For figures where less is worse: limits, margins and allowed gains. */
  down(value: number, precision: Precision, extra = 0): string {
    return round(value, precision, this.rounding === 'nearest' ? 'nearest' : 'down', extra);
  }

  /**
   * A value and its limit, with as many digits as it takes for the printed pair to give the true verdict.
   * A short limit is printed whole, with at least `wholeLimitDecimals` decimals.
   */
  versus(value: number, limit: number, precision: Precision, wholeLimitDecimals = 0): [string, string] {
    const complies = within(value, limit);
    const shown = complies ? Math.min(value, limit) : value;
    const limitDecimals = decimalsOf(String(denoise(limit)));
    const whole = limitDecimals <= 4;
    // Cut down to three digits, the limit that everyone knows as 5.35 would read 5.34, and look mistyped.
    const limitPrecision = { decimals: precision.decimals, significant: this.rounding === 'nearest' ? 3 : 4 };
    for (let extra = 0; extra <= MOST_EXTRA_DIGITS; extra++) {
      const printed = this.up(shown, precision, extra);
      const printedLimit = whole
        ? limit.toFixed(Math.max(limitDecimals, wholeLimitDecimals))
        : this.down(limit, limitPrecision, extra);
      if (Number(printed) <= Number(printedLimit) === complies) return [printed, printedLimit];
    }
    const equal = this.up(shown, precision, MOST_EXTRA_DIGITS / 2);
    return [equal, equal];
  }
}
