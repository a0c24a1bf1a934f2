import type { Band, Device, Row } from '../device/device.js';
import { emissionOf, MOBILE_M } from '../device/emission.js';
import { groupBy, highest } from '../lists.js';
import { TOLERANCE } from '../rules/route.js';
import { fold } from '../tree/tree.js';
import { exactly } from '../units/quantity.js';
import { inCm, nearestM, type Separation } from '../units/separation.js';
import { type Assessment, type Evaluation, highestRatio, partsOf } from './assessment.js';
import { FARTHEST_CM, leastWhere } from './search.js';
import { type Distances, movesBands, type Obstacle, obstacleTo, type Use, useOf } from './trial.js';

/** The conditions of use, each proved by trial. */
export interface Conditions {
  /** With each band at its use's distance or farther, the device passes. `null` where that cannot be said. */
  manual: Distances | null;
  /** The rows that it is for, with each measurement at the nearest use that it speaks for. */
  rows: Row[];
  /** Why a device that passes has no `manual`. */
  obstacle: Obstacle | null;
  /** The least whole cm, from 20, at which the mobile bands would pass. */
  leastM: number | null;
  /** The same under the occupational limits, with `exposure: both`. */
  leastForWorkersM: number | null;
}

const NONE: Conditions = { manual: null, rows: [], obstacle: null, leastM: null, leastForWorkersM: null };

export function conditionsOf({ device, evaluations, verdict }: Assessment): Conditions {
  const parts = evaluations.flatMap(partsOf);
  const rows = [...device.bands, ...measuredUses(evaluations)];
  const evaluated = evaluatedDistances(rows);
  if (Object.keys(evaluated).length === 0 || parts.some((each) => each.verdict === 'evaluation-required')) return NONE;

  const obstacle =
    verdict === 'pass' && movesBands(device, evaluated, evaluations)
      ? obstacleTo(device, evaluated, evaluations)
      : null;
  if (obstacle) return { ...NONE, obstacle };

  const leastM = leastDistance(device, evaluated, evaluations, verdict === 'pass');
  if (verdict !== 'pass' && leastM === null) return NONE;
  const forWorkers = evaluations.flatMap(({ occupational }) => occupational ?? []);
  const isFarEnough = verdict === 'pass' || (evaluated.mobile?.value ?? 0) >= (leastM ?? 0);
  return {
    manual: isFarEnough ? evaluated : { ...evaluated, mobile: inCm(Math.round(100 * (leastM ?? 0))) },
    rows,
    obstacle: null,
    leastM,
    leastForWorkersM: leastDistance({ ...device, exposure: 'occupational' }, evaluated, forWorkers),
  };
}

/** A SAR holds at its own position. A source's fields hold from the farthest use that any position and market calls for. */
function measuredUses(evaluations: Evaluation[]): Row[] {
  const sources = groupBy(
    evaluations.flatMap(({ measured }) => measured),
    ({ measurement: { index, sarWkg, label, placement } }) =>
      sarWkg ? index : JSON.stringify([fold(label), placement]),
  );
  return [...sources.values()].flatMap((findings) => {
    const uses = findings.map(({ measurement: { distanceM }, holdsFromM }) =>
      holdsFromM && holdsFromM > distanceM.value ? exactly(holdsFromM) : asMeasured(distanceM),
    );
    const distanceM = uses.reduce((a, b) => (nearestM(b) > nearestM(a) ? b : a));
    return [...new Set(findings.map(({ measurement }) => measurement))].map((row) => ({ ...row, distanceM }));
  });
}

/** For each use, the distance that covers all its rows. */
function evaluatedDistances(rows: Row[]): Distances {
  const distances: Distances = {};
  for (const positions of positionsOf(rows)) {
    const nearest = positions.reduce((a, b) => (nearestM(b.distanceM) < nearestM(a.distanceM) ? b : a));
    const [use, distance] = [useOf(nearest) as Use, establishedFrom(nearest)];
    const known = distances[use];
    if (!known || nearestM(distance) > nearestM(known)) distances[use] = distance;
  }
  return distances;
}

/** The rows that give one transmission's reported SAR in several positions, together. Any other row stands alone. */
export function positionsOf(rows: Row[]): Row[][] {
  const powerOf = (row: Row): number | null => (row.list === 'bands' ? emissionOf(row as Band).eirpW : null);
  const transmissionOf = (row: Row): unknown =>
    row.sarWkg && useOf(row) !== 'mobile'
      ? JSON.stringify([fold(row.label), fold(row.radio), row.rangeMhz, useOf(row), powerOf(row), row.markets])
      : row;
  return [...groupBy(rows.filter(useOf), transmissionOf).values()];
}

/** What is measured at "≤5 mm" may have been measured at 5 mm, and says nothing of contact. */
const asMeasured = (distance: Separation): Separation =>
  distance.given.startsWith('0') ? distance : { ...distance, contact: undefined };

export const isMeasured = ({ sarWkg, list }: Row): boolean => sarWkg !== null || list === 'measurements';

export const establishedFrom = (row: Row): Separation => (isMeasured(row) ? asMeasured(row.distanceM) : row.distanceM);

/** @param isProved Whether the distances evaluated have passed their trial already. */
function leastDistance(
  device: Device,
  evaluated: Distances,
  evaluations: Evaluation[],
  isProved = false,
): number | null {
  if (!device.bands.some((band) => useOf(band) === 'mobile') || evaluations.length === 0) return null;
  const fromCm = Math.ceil(100 * Math.max(MOBILE_M, calculatedMinimumM(evaluations)) * (1 - TOLERANCE));
  const passesAt = (cm: number): boolean =>
    (isProved && inCm(cm).value === evaluated.mobile?.value) ||
    !obstacleTo(device, { ...evaluated, mobile: inCm(cm) }, evaluations);
  const cm = leastWhere(fromCm, FARTHEST_CM, passesAt);
  return cm && cm / 100;
}

/** The largest minimum distance of the bands and groups that power density decides. */
export function calculatedMinimumM(evaluations: Evaluation[]): number {
  return highest(
    evaluations.flatMap(({ findings, groups, unplaced }) => [
      ...findings.map(({ emission, comparison, reason }) =>
        comparison && !reason ? emission.band.distanceM.value * Math.sqrt(highestRatio(comparison)) : 0,
      ),
      ...groups.map(({ density, reason }) => (!reason && density?.minDistanceM) || 0),
      unplaced?.minDistanceM ?? 0,
    ]),
  );
}
