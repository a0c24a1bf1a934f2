import type { Device, Exposure, Measurement } from '../device/device.js';
import { highest } from '../lists.js';
import { type Edition, exposureOf } from '../rules/market.js';
import { BY_TABLE, type Figure, figuresOf } from '../rules/measuring.js';
import { within } from '../rules/route.js';
import type { MeasuredFinding } from './assessment.js';
import { assessSar } from './sar.js';

type Outcome = Omit<MeasuredFinding, 'measurement' | 'exposure'>;

const NO_LIMIT: Outcome = {
  figures: [],
  ratio: null,
  publicRatio: null,
  isLowerBound: false,
  holdsFromM: null,
  verdict: 'evaluation-required',
  reason: 'no-limit',
};

export function assessMeasurement(measurement: Measurement, edition: Edition, device: Device): MeasuredFinding {
  const exposure = exposureOf(edition, measurement, device);
  return { measurement, exposure, ...(measurement.sarWkg ? bySar : byFields)(measurement, edition, exposure) };
}

function bySar(measurement: Measurement, edition: Edition, exposure: Exposure): Outcome {
  const sar = assessSar(measurement, edition, exposure);
  if (!sar) return NO_LIMIT;
  const { valueWkg: value, limitWkg: limit, publicLimitWkg, verdict } = sar;
  return {
    figures: [{ kind: 'sar', value, limit, ratio: value / limit }],
    ratio: value / limit,
    publicRatio: value / publicLimitWkg,
    isLowerBound: false,
    holdsFromM: measurement.distanceM.value,
    verdict,
    reason: verdict === 'evaluation-required' ? 'limit-not-carried' : null,
  };
}

const ratioOf = (figures: Figure[] | null): number | null => figures && highest(figures.map(({ ratio }) => ratio));

function byFields(measurement: Measurement, { measuring = BY_TABLE, tables }: Edition, exposure: Exposure): Outcome {
  const figures = figuresOf(measurement, measuring, tables[exposure]);
  const ratio = ratioOf(figures);
  if (!figures || ratio === null || measurement.placement === 'implant') return NO_LIMIT;
  const holdsFromM = measuring.holdsFromM(measurement);
  if (holdsFromM === null) return { ...NO_LIMIT, figures, reason: 'too-near' };

  const publicRatio = ratioOf(figuresOf(measurement, measuring, tables.general));
  const isLowerBound = exposure === 'occupational' && measurement.rangeMhz[0] < measuring.tableFromMhz;
  const found = { figures, ratio, publicRatio, isLowerBound, holdsFromM };
  if (within(ratio, 1)) return { ...found, verdict: 'pass', reason: null };
  return isLowerBound
    ? { ...found, verdict: 'evaluation-required', reason: 'limit-not-carried' }
    : { ...found, verdict: 'fail', reason: null };
}
