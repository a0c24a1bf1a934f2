import type { Device, Measurement } from '../device/device.js';
import type { Emission } from '../device/emission.js';
import { type LimitTable, type Lowest, lowestIn } from './table.js';
import type { ThresholdTable } from './threshold-table.js';

/** One way for a band to be exempt. */
export interface Route {
  id: string;
  /** The powers, besides EIRP, that a reader needs to check it. */
  needs: ('conducted' | 'erp')[];
  /** Whether it exempts a band that no limit covers. */
  needsNoLimit?: boolean;
  /** Whether a band that power density decides shows it too, where it is met. */
  shownWhenMet?: boolean;
  /** The distances at which its threshold may fall, or it may cease to hold. Between them, farther is never worse. */
  stepsM?: number[];
  /** The table that it looks its threshold up in. */
  table?: (own: Device['tables']) => ThresholdTable;
  /** Gives `null` where its conditions of use do not hold. */
  test: (emission: Emission, device: Device) => Test | null;
}

export interface Test {
  /** What `value` is: a power in mW, or an index with no unit. */
  compares: 'conducted' | 'erp' | 'eirp' | 'index';
  value: number;
  threshold: number;
  /** The frequency that sets the threshold, where one does. */
  atMhz: number | null;
  /** Whether the threshold depends on frequency, though no one frequency sets it. */
  variesInBand?: boolean;
  /** The true threshold may be higher. */
  isLowerBound?: boolean;
  /** For an index that is rounded: itself unrounded, the power, and the power that reaches the threshold. */
  unrounded?: { index: number; mw: number; thresholdMw: number };
  /** For that index, the power and the distance that it is worked out from. */
  rounded?: { mw: number; mm: number };
  /** The special cases that it rests on, which the market's templates explain. */
  features?: string[];
}

export interface Exemption extends Test {
  route: Route;
  exempt: boolean;
}

/** One way for radios that transmit together to be exempt: each adds its highest term, up to a threshold. */
export interface GroupRoute {
  id: string;
  unit: 'mW' | 'W/kg' | '';
  /** Whether each term must keep to the threshold, and not their sum. */
  isEach?: boolean;
  /** The distance between antennas that it needs. */
  spacingM?: number;
  /** Whether the total must be under its threshold, and not only at most that. */
  strict?: boolean;
  /** Gives `null` where a band has none, and the route then does not hold. */
  term: (member: Member, device: Device) => Term | null;
  /** The same for a measurement. Without it, the route holds for no group that has one. */
  measuredTerm?: (member: MeasuredMember) => Term | null;
}

export interface Member {
  emission: Emission;
  comparison: { ratio: number } | null;
  exemptions: Exemption[];
  sar: Sar | null;
}

export interface MeasuredMember {
  measurement: Measurement;
  /** To its own limit, and to the public's; `null` where the measurement does not decide. */
  ratio: number | null;
  publicRatio: number | null;
}

/** A reported SAR, and the limit that it is compared with. */
export interface Sar {
  valueWkg: number;
  limitWkg: number;
  publicLimitWkg: number;
}

export interface Term {
  /** What it is, or is a fraction of: `limit`, `sar`, a power, or a route. */
  basis: string;
  value: number;
  /** The factor in `value`, where only a share of the fraction counts. */
  weight?: number;
  threshold: number;
}

/** Allows for floating point: 19.2 × 3² is 172.79999999999998. */
export const TOLERANCE = 1e-9;

/** A value equal to its limit complies. */
export function within(value: number, limit: number): boolean {
  return value <= limit * (1 + TOLERANCE);
}

export function meets({ strict }: GroupRoute, total: number, threshold: number): boolean {
  return strict ? total < threshold * (1 - TOLERANCE) : within(total, threshold);
}

export function against(thresholdMw: Lowest | null, compares: Test['compares'], watts: number): Test | null {
  if (!thresholdMw) return null;
  const atMhz = thresholdMw.varies ? thresholdMw.atMhz : null;
  return { compares, value: 1000 * watts, threshold: thresholdMw.value, atMhz };
}

/** The greater of conducted power and EIRP, in mW; `null` where either is unknown. */
export function greaterPower({ band, conductedW, eirpW }: Emission): Pick<Test, 'compares' | 'value'> | null {
  if (conductedW === null || band.gainAssumed) return null;
  return { compares: eirpW > conductedW ? 'eirp' : 'conducted', value: 1000 * Math.max(conductedW, eirpW) };
}

/** A mobile band's share of the public's limit, or a portable one's of their SAR limit or else of the thresholds of `routes`. */
export function fractionOf(
  { emission, exemptions, sar }: Member,
  general: LimitTable | null,
  routes: string[],
): Term | null {
  if (!emission.portable) {
    const limit = general && lowestIn(general.segments, emission.band.rangeMhz);
    return limit && { basis: 'limit', value: emission.densityWm2 / limit.value, threshold: 1 };
  }
  if (sar) return { basis: 'sar', value: sar.valueWkg / sar.publicLimitWkg, threshold: 1 };
  const fractions = exemptions
    .filter(({ route, threshold }) => routes.includes(route.id) && threshold > 0)
    .map(({ route, value, threshold }) => ({ basis: route.id, value: value / threshold, threshold: 1 }));
  return fractions.sort((a, b) => a.value - b.value)[0] ?? null;
}

export function measuredFraction({ sarWkg }: Measurement, ratio: number | null): Term | null {
  return ratio === null ? null : { basis: sarWkg ? 'sar' : 'limit', value: ratio, threshold: 1 };
}
