import type { Device, Radio } from '../device/device.js';
import { type Emission, emissionOf } from '../device/emission.js';
import { deviceIn } from '../device/variants.js';
import { MARKETS } from '../markets/index.js';
import { type Edition, procedureOf } from '../rules/market.js';
import { type Assessment, type Evaluation, sumsOf, type Verdict } from './assessment.js';
import { assessBand } from './band.js';
import { assessMeasurement } from './measurement.js';
import { assessGroup, type Load, loadOf } from './simultaneous.js';
import { assessUnplaced } from './unplaced.js';

/** @param only The one market to evaluate, which leaves out the rows of the others. Default: all of the device's. */
export function assess(whole: Device, only?: string): Assessment {
  const device = only ? deviceIn(whole, only) : whole;
  const emissions = device.bands.map(emissionOf);
  const evaluations = MARKETS.flatMap((market): Evaluation[] => {
    const edition = market.editions.find(({ id }) => id === device.editions[market.id]);
    if (!edition || (only ?? market.id) !== market.id) return [];
    const own = deviceIn(device, market.id);
    const ownEmissions = own === device ? emissions : own.bands.map(emissionOf);
    const under = (exposure: Device['exposure']): Evaluation =>
      evaluate({ ...own, exposure }, ownEmissions, market, edition);
    return [{ ...under(device.exposure), occupational: device.showsBothExposures ? under('occupational') : null }];
  });
  return { device, emissions, evaluations, verdict: overall(evaluations) };
}

function evaluate(device: Device, emissions: Emission[], market: Evaluation['market'], edition: Edition): Evaluation {
  const findings = emissions.map((emission) => assessBand(emission, edition, device));
  const measured = device.measurements.map((measurement) => assessMeasurement(measurement, edition, device));
  const load = (radios: Radio[]): Load =>
    loadOf(radios, { findings, measured, device }, procedureOf(edition, device).groupRoutes);
  const groups = (device.groups ?? []).flatMap((radios, index) =>
    radios.length > 1 ? { ...assessGroup(radios, load(radios)), index } : [],
  );
  const unplaced = assessUnplaced(device, load);
  const verdict = overall([...findings, ...measured, ...sumsOf({ groups, unplaced })]);
  return { market, edition, device, findings, measured, groups, unplaced, verdict, occupational: null };
}

function overall(parts: { verdict: Verdict }[]): Assessment['verdict'] {
  const has = (verdict: Verdict): boolean => parts.some((part) => part.verdict === verdict);
  if (has('fail')) return 'fail';
  return has('evaluation-required') ? 'evaluation-required' : 'pass';
}
