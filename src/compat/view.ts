import type { Emission } from '../device/emission.js';
import type { Advised } from '../engine/advice.js';
import { type Evaluation, sumsOf } from '../engine/assessment.js';
import { establishedFrom } from '../engine/conditions.js';
import { useOf } from '../engine/trial.js';
import { distanceToKeep } from '../figures/rounding.js';
import { denoise } from '../units/number.js';
import { antennasOf } from '../view/advice.js';
import type { View } from '../view/fields.js';
import { settingOf } from '../view/setting.js';
import type { FullMarket, FullView } from './fields.js';
import { gainsView } from './gains.js';
import { addMarketFields, isFirstMarket, routeFlags } from './markets.js';
import { plotView } from './plot.js';
import { olderPowers } from './powers.js';

/** Adds the older fields to a view, in place, since its tables share their findings with its markets. */
export function withOlderFields(core: View, assessment: Advised): FullView {
  const view = core as FullView;
  const { device, emissions, evaluations, conditions, verdict } = assessment;
  const setting = settingOf(assessment);
  for (const [at, market] of view.markets.entries()) {
    const evaluation = evaluations[at] as Evaluation;
    addMarketFields(market, evaluation, setting);
    if (market.occupational && evaluation.occupational)
      addMarketFields(market.occupational, evaluation.occupational, setting);
  }
  for (const set of view.market_sets) Object.assign(set, set.members[0], { title: set.title });

  const regulators = view.markets.filter(({ released }) => released);
  const [fcc, ised] = ['fcc', 'ised'].map(
    (id): FullMarket | null => regulators.find(({ market }) => market === id) ?? null,
  );
  const printed = emissions.filter(({ band }) => setting.printed.has(band.index));
  for (const [at, band] of view.bands.entries()) {
    const [fcc = null, ised = null] = ['fcc', 'ised'].map((id) => band.densities.find(({ market }) => market === id));
    Object.assign(band, olderPowers(printed[at] as Emission, setting.rounder), { fcc, ised });
  }

  const gains = gainsView(assessment);
  const { apart, report } = view;
  Object.assign(report, manualFields(view, assessment), {
    // With no groups, templates take this field to mean that every radio is declared to transmit alone.
    lone_radios: apart.all || device.groups?.length ? apart.alone : '',
    mobile_bands: antennasOf(
      device.bands.filter((band) => useOf(band) === 'mobile'),
      device,
    ),
    unmet_markets: report.failed_markets || report.open_markets,
  });
  Object.assign(view.uses, routeFlags(evaluations, setting), {
    plane_wave: regulators.some(({ features }) => features.includes('plane-wave')),
    ungrouped_radios: device.groups === null,
    all_contact: conditions.rows.every((row) => useOf(row) === 'mobile' || establishedFrom(row).contact),
    gains_together: gains.some(({ together }) => together),
    // 0.2 says that the distance evaluated holds with every band at its allowed gain, which a group breaks.
    allowed_gains:
      verdict === 'pass' && evaluations.flatMap(sumsOf).length === 0 && gains.some(({ permitted }) => permitted),
    // It says that everything passes there, and no nearer.
    minimum_distance:
      verdict === 'pass' &&
      device.bands.some(({ atMinimum }) => atMinimum) &&
      view.least?.distance === report.mobile_separation,
  });
  const plot = plotView({ ...assessment, evaluations: evaluations.filter(isFirstMarket) });
  return Object.assign(view, { regulators, fcc, ised, gains, plot });
}

/** Older templates word one distance for all portable bands, as something that the equipment meets. */
function manualFields(view: View, { device, conditions, verdict }: Advised): Partial<FullView['report']> {
  const { manual, leastM, leastForWorkersM } = conditions;
  const cm = (metres: number | null): string => (metres ? String(denoise(100 * metres)) : '');
  const worn = view.manual?.distances.filter(({ use }) => use !== 'mobile') ?? [];
  const kept = worn.length === 1 && verdict === 'pass' && (manual?.body ?? manual?.limb);
  return {
    mobile_distance: cm(device.measurements.length > 0 ? (manual?.mobile?.value ?? null) : leastM),
    mobile_near_field: view.least?.near_field ?? '',
    occupational_distance: cm(leastForWorkersM),
    portable_distance: kept ? distanceToKeep(1000 * kept.value, 0) : '',
  };
}
