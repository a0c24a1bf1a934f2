import type { Band, Device } from '../device/device.js';
import { emissionOf, MOBILE_M } from '../device/emission.js';
import { groupBy, highest } from '../lists.js';
import { TOLERANCE } from '../rules/route.js';
import { fold } from '../tree/tree.js';
import { inCm, nearestM, type Separation } from '../units/separation.js';
import { type Assessment, type Evaluation, sumsOf } from './assessment.js';
import { FARTHEST_CM, leastWhere } from './search.js';
import { type Distances, type Obstacle, obstacleTo, type Use, useOf } from './trial.js';

/** The conditions of use, each proved by trial. */
export interface Conditions {
  /** With each band at its use's distance or farther, the device passes. `null` where that cannot be said. */
  manual: Distances | null;
  /** Why a device that passes has no `manual`. */
  obstacle: Obstacle | null;
  /** The least whole cm, from 20, at which the mobile bands would pass. */
  leastM: number | null;
  /** The same under the occupational limits, with `exposure: both`. */
  leastForWorkersM: number | null;
}

const NONE: Conditions = { manual: null, obstacle: null, leastM: null, leastForWorkersM: null };

export function conditionsOf({ device, evaluations, verdict }: Assessment): Conditions {
  const parts = evaluations.flatMap((each) => [...each.findings, ...sumsOf(each)]);
  const evaluated = evaluatedDistances(device.bands);
  if (Object.keys(evaluated).length === 0 || parts.some((each) => each.verdict === 'evaluation-required')) return NONE;

  const obstacle = verdict === 'pass' ? obstacleTo(device, evaluated, evaluations) : null;
  if (obstacle) return { ...NONE, obstacle };

  const leastM = leastDistance(device, evaluated, evaluations);
  if (verdict !== 'pass' && leastM === null) return NONE;
  const forWorkers = evaluations.flatMap(({ occupational }) => occupational ?? []);
  const isFarEnough = verdict === 'pass' || (evaluated.mobile?.value ?? 0) >= (leastM ?? 0);
  return {
    manual: isFarEnough ? evaluated : { ...evaluated, mobile: inCm(Math.round(100 * (leastM ?? 0))) },
    obstacle: null,
    leastM,
    leastForWorkersM: leastDistance({ ...device, exposure: 'occupational' }, evaluated, forWorkers),
  };
}

/** For each use, the distance that covers all its bands. */
function evaluatedDistances(bands: Band[]): Distances {
  const distances: Distances = {};
  for (const positions of positionsOf(bands)) {
    const nearest = positions.reduce((a, b) => (nearestM(b.distanceM) < nearestM(a.distanceM) ? b : a));
    const [use, distance] = [useOf(nearest) as Use, establishedFrom(nearest)];
    const known = distances[use];
    if (!known || nearestM(distance) > nearestM(known)) distances[use] = distance;
  }
  return distances;
}

/** The rows that give one transmission's reported SAR in several positions, together. Any other row stands alone. */
export function positionsOf(bands: Band[]): Band[][] {
  const transmissionOf = (band: Band): unknown =>
    band.sarWkg && useOf(band) !== 'mobile'
      ? JSON.stringify([fold(band.label), fold(band.radio), band.rangeMhz, useOf(band), emissionOf(band).eirpW])
      : band;
  return [...groupBy(bands.filter(useOf), transmissionOf).values()];
}

/** A SAR at "≤5 mm" may have been measured at 5 mm, and says nothing of contact. */
export function establishedFrom({ distanceM, sarWkg }: Band): Separation {
  return sarWkg && !distanceM.given.startsWith('0') ? { ...distanceM, contact: undefined } : distanceM;
}

function leastDistance(device: Device, evaluated: Distances, evaluations: Evaluation[]): number | null {
  if (!evaluated.mobile || evaluations.length === 0) return null;
  const fromCm = Math.ceil(100 * Math.max(MOBILE_M, calculatedMinimumM(evaluations)) * (1 - TOLERANCE));
  const passesAt = (cm: number): boolean => !obstacleTo(device, { ...evaluated, mobile: inCm(cm) }, evaluations);
  const cm = leastWhere(fromCm, FARTHEST_CM, passesAt);
  return cm && cm / 100;
}

/** The largest minimum distance of the bands and groups that power density decides. */
export function calculatedMinimumM(evaluations: Evaluation[]): number {
  return highest(
    evaluations.flatMap(({ findings, groups, unplaced }) => [
      ...findings.map(({ comparison, reason }) => (!reason && comparison?.minDistanceM) || 0),
      ...groups.map(({ density, reason }) => (!reason && density?.minDistanceM) || 0),
      unplaced?.minDistanceM ?? 0,
    ]),
  );
}
