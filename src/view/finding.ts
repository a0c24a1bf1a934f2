import type { Band } from '../device/device.js';
import type { Finding } from '../engine/assessment.js';
import { DB, FIELD, INDEX, METRES, MILLIWATTS, PERCENT, SMALL_DB } from '../figures/precisions.js';
import { distanceToKeep, type Rounder, round } from '../figures/rounding.js';
import type { Market } from '../rules/market.js';
import { type Exemption, within } from '../rules/route.js';
import { toDb } from '../units/decibel.js';
import type { FindingView, TestView } from './fields.js';
import { labelsOf } from './labels.js';
import type { Setting } from './setting.js';

const NO_FIGURES = {
  density: '',
  limit: '',
  limit_at: '',
  percent: '',
  margin: '',
  min_distance: '',
  field: '',
  field_limit: '',
  by_field: false,
};

export function findingView(finding: Finding, tests: Exemption[], market: Market, setting: Setting): FindingView {
  const { emission, comparison, verdict, sar } = finding;
  const { rounder } = setting;
  const [sarText = '', sarLimit = ''] = sar
    ? rounder.versus(
        sar.valueWkg,
        sar.limitWkg,
        { decimals: Math.max(2, emission.band.sarWkg?.decimals ?? 0), significant: 0 },
        1,
      )
    : [];
  return {
    ...labelsOf(emission.band, setting),
    // Power density says nothing about a portable band, so it is not shown for one.
    ...(emission.portable ? NO_FIGURES : densityFigures(finding, market, rounder)),
    ...remedy(verdict === 'fail' && !sar ? comparison : null),
    market: market.id,
    verdict,
    reason: finding.reason ?? '',
    sar: sarText,
    sar_limit: sarLimit,
    tests: tests.map((test) => testView(test, market, rounder)),
  };
}

/** Keeps a market's column, in a table of all bands, for one that is not used there. */
export function absentFinding(band: Band, market: string, setting: Setting): FindingView {
  const nothing = { ...NO_FIGURES, ...remedy(null), sar: '', sar_limit: '', tests: [] };
  return { ...labelsOf(band, setting), ...nothing, market, density: '—', verdict: '', reason: 'other-market' };
}

/** A gain that is allowed is rounded down under either rule, or it would not be. */
export const gainToKeep = (dbi: number | null): string => (dbi === null ? '' : round(dbi, DB, 'down'));

function densityFigures({ emission, comparison }: Finding, market: Market, rounder: Rounder): typeof NO_FIGURES {
  const { wm2: unitWm2, decimals, limitDecimals } = market.unit;
  const precision = { decimals, significant: 2 };
  const value = emission.densityWm2 / unitWm2;
  if (!comparison)
    return { ...NO_FIGURES, density: rounder.up(value, precision), field: rounder.up(emission.fieldVm, FIELD) };

  const { limitWm2, limitVm, ratio, marginDb, minDistanceM } = comparison;
  const [density, limit] = rounder.versus(value, limitWm2.value / unitWm2, precision, limitDecimals);
  const [field, fieldLimit] = limitVm
    ? rounder.versus(emission.fieldVm, limitVm.value, FIELD)
    : [rounder.up(emission.fieldVm, FIELD), ''];
  const complies = within(ratio, 1);
  const margin = complies ? rounder.down(Math.max(marginDb, 0), DB) : rounder.down(marginDb, SMALL_DB);
  return {
    density,
    limit,
    field,
    field_limit: fieldLimit,
    by_field: ratio > emission.densityWm2 / limitWm2.value,
    limit_at: String(limitWm2.atMhz),
    percent: rounder.versus(100 * ratio, 100, PERCENT)[0],
    margin,
    min_distance: rounder.versus(minDistanceM, emission.band.distanceM.value, METRES)[0],
  };
}

/** What would make a failure pass. It is rounded up under either rule, or it would not. */
export function remedy(
  failure: { ratio: number; minDistanceM: number | null } | null,
): Record<'passing_distance' | 'excess', string> {
  if (!failure?.minDistanceM) return { passing_distance: '', excess: '' };
  return {
    passing_distance: distanceToKeep(failure.minDistanceM),
    excess: round(toDb(failure.ratio), SMALL_DB, 'up'),
  };
}

export function testView(test: Exemption, market: Market, rounder: Rounder): TestView {
  const { route, compares, exempt, atMhz, unrounded, rounded } = test;
  const [value, threshold] =
    compares === 'index'
      ? [test.value.toFixed(1), test.threshold.toFixed(1)]
      : rounder.versus(test.value, test.threshold, MILLIWATTS);
  return {
    market: market.id,
    route: route.id,
    compares,
    value,
    threshold,
    unit: compares === 'index' ? '' : 'mW',
    at: atMhz === null ? '' : String(atMhz),
    unrounded: unrounded ? rounder.up(unrounded.index, INDEX) : '',
    power_mw: unrounded ? rounder.up(unrounded.mw, MILLIWATTS) : '',
    rounded_mw: String(rounded?.mw ?? ''),
    rounded_mm: String(rounded?.mm ?? ''),
    power_threshold: unrounded ? `${rounder.down(unrounded.thresholdMw, MILLIWATTS)}\u00a0mW` : '',
    lower_bound: test.isLowerBound ?? false,
    exempt,
  };
}
