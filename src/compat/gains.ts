import { type Assessment, type Evaluation, findingsByIndex, sumsOf } from '../engine/assessment.js';
import { antennaOf, gainAtCap } from '../engine/permitted-gains.js';
import { grouped } from '../figures/words.js';
import { groupBy } from '../lists.js';
import { fold } from '../tree/tree.js';
import { toDb } from '../units/decibel.js';
import { capText } from '../view/advice.js';
import { gainToKeep } from '../view/finding.js';
import type { FullView } from './fields.js';

const lowest = (gains: (number | null)[]): number | null =>
  gains.reduce((a, b) => (a === null || b === null ? null : Math.min(a, b)), gains[0] ?? null);

/** For each band with one antenna gain, the gain that all its modes allow, whether they are printed or not. */
export function gainsView({ emissions, evaluations }: Assessment): FullView['gains'] {
  const bands = grouped([...emissions.entries()], ([, { band }]) => antennaOf(band));
  const byLabel = groupBy(bands, ([[, { band }]]) => fold(band.label));
  const sharedDb = sharedHeadroomDb(evaluations);
  const markets = evaluations.map(findingsByIndex);
  return bands.flatMap((rows) => {
    if (rows.some(([, { portable, gainDbi }]) => portable || gainDbi === null)) return [];
    const [[, { band }]] = rows;
    const isShared = (byLabel.get(fold(band.label))?.length ?? 0) > 1;
    // A market that does not use the band has no gain for it, and so no say in the lowest.
    const byMarket = markets.map((findings) =>
      rows.flatMap(([, each]) => findings.get(each.band.index) ?? []).map(({ allowedGainDbi }) => allowedGainDbi),
    );
    const allowed = byMarket.flat();
    const tightest = rows.map(([, each]) => each).reduce((a, b) => (gainAtCap(b) < gainAtCap(a) ? b : a));
    const { cap } = tightest.band;
    return {
      band: isShared && band.radio ? `${band.label} (${band.radio})` : band.label,
      cap: capText(tightest.band),
      under_cap: cap ? gainToKeep(gainAtCap(tightest)) : '',
      directional: band.directional,
      allowed: byMarket.map((gains) => gainToKeep(lowest(gains))),
      permitted: gainToKeep(lowest(allowed)),
      together: gainToKeep(
        lowest([...allowed, ...rows.map(([, { gainDbi }]) => (sharedDb === null ? null : (gainDbi ?? 0) + sharedDb))]),
      ),
    };
  });
}

/** By how much every radio's gain can rise at once. `null` unless there are groups, and power density passes them all. */
function sharedHeadroomDb(evaluations: Evaluation[]): number | null {
  const sums = evaluations.flatMap(sumsOf);
  const isByDensity = evaluations.every(({ findings }) =>
    findings.every(({ reason, comparison }) => !reason && !comparison?.peak),
  );
  if (sums.length === 0 || !isByDensity || sums.some(({ verdict }) => verdict !== 'pass')) return null;
  return lowest(sums.map(({ density }) => density && -toDb(density.total)));
}
