import type { Band, Device } from '../device/device.js';
import { type Emission, emissionOf, LOW_MHZ } from '../device/emission.js';
import { type Edition, exposureOf, procedureOf } from '../rules/market.js';
import { type Exemption, within } from '../rules/route.js';
import { type LimitTable, lowestAmong, lowestIn } from '../rules/table.js';
import { toDb } from '../units/decibel.js';
import { type Comparison, type Finding, highestRatio } from './assessment.js';
import { assessSar } from './sar.js';

export function assessBand(emission: Emission, edition: Edition, device: Device): Finding {
  const { band, portable } = emission;
  const exposure = exposureOf(edition, band, device);
  const table = edition.tables[exposure];
  const isCoil = mayBeCoil(emission);
  const comparison = table && !isCoil ? compare(emission, table, edition) : null;
  const exemptions = (isCoil ? [] : procedureOf(edition, device).routes).flatMap((route): Exemption[] => {
    const test = route.test(emission, device);
    return test ? [{ route, ...test, exempt: within(test.value, test.threshold) }] : [];
  });
  const sar = assessSar(band, edition, exposure);
  const found = { emission, exposure, comparison, exemptions, sar, allowedGainDbi: null, remedies: [] };

  if (sar) return { ...found, verdict: sar.verdict, reason: 'portable' };
  if (isCoil) return { ...found, verdict: 'evaluation-required', reason: 'coil' };
  if (comparison && !portable) {
    const byPeak = within(highestRatio(comparison), 1) ? 'pass' : 'evaluation-required';
    return { ...found, verdict: within(comparison.ratio, 1) ? byPeak : 'fail', reason: null };
  }
  const isExempt = exemptions.some(({ route, exempt }) => exempt && (comparison || route.needsNoLimit));
  const uncovered = table ? 'outside-table' : 'table-not-carried';
  return {
    ...found,
    verdict: isExempt ? 'exempt' : 'evaluation-required',
    reason: comparison ? 'portable' : uncovered,
  };
}

/**
 * A coil radiates almost none of its power, so its field at a test range does not tell what that is. Nor does an EIRP
 * or ERP, which describes the fields only from λ/2π.
 */
function mayBeCoil({ band: { source, rangeMhz, distanceM }, nearFieldM }: Emission): boolean {
  if (source.kind === 'power' || rangeMhz[0] >= LOW_MHZ) return false;
  return source.kind === 'field_strength' || distanceM.value < nearFieldM;
}

/** The band as it would be with some of its inputs changed. */
export function assessChanged({ emission }: Finding, change: Partial<Band>, edition: Edition, device: Device): Finding {
  return assessBand(emissionOf({ ...emission.band, ...change }), edition, device);
}

function compare(emission: Emission, table: LimitTable, { peakFactor }: Edition): Comparison | null {
  const { band, densityWm2, fieldVm, gainDbi } = emission;
  const limitWm2 = lowestIn(table.segments, band.rangeMhz);
  if (!limitWm2) return null;
  const limitVm = table.electric ? lowestAmong(table.electric, band.rangeMhz) : null;
  const ratio = Math.max(densityWm2 / limitWm2.value, limitVm ? (fieldVm / limitVm.value) ** 2 : 0);
  const marginDb = toDb(1 / ratio);
  return {
    limitWm2,
    limitVm,
    ratio,
    marginDb,
    minDistanceM: band.distanceM.value * Math.sqrt(ratio),
    maxGainDbi: gainDbi === null ? null : gainDbi + marginDb,
    peak: peakFactor ? peakOf(emission, limitWm2.value, peakFactor) : null,
  };
}

function peakOf(
  { band, portable, densityWm2: average }: Emission,
  levelWm2: number,
  factor: number,
): Comparison['peak'] {
  const duty = (band.dutyPercent?.value ?? 100) / 100;
  if (portable || within(1, duty * factor)) return null;
  const [densityWm2, limitWm2] = [average / duty, factor * levelWm2];
  return { densityWm2, limitWm2, ratio: densityWm2 / limitWm2 };
}
