import { type Row, rowsOf } from '../device/device.js';
import { isPortable, MOBILE_M } from '../device/emission.js';
import { type Evaluation, exceedsThoughExempt, type Finding, partsOf } from '../engine/assessment.js';
import { densitySum, shownSums } from '../engine/deciding-sums.js';
import { worstCase } from '../engine/worst.js';
import { FIELD, METRES, PERCENT } from '../figures/precisions.js';
import { percentOf, printedSum } from '../figures/total.js';
import { added, namesOf } from '../figures/words.js';
import { exposureOf, hasFieldLevels } from '../rules/market.js';
import { within } from '../rules/route.js';
import { antennasOf } from './advice.js';
import type { ClassView, MarketView } from './fields.js';
import { findingView } from './finding.js';
import { groupView, unplacedView } from './group.js';
import { labelsOf } from './labels.js';
import { formulaMarkup } from './markup.js';
import { measurementsView } from './measurements.js';
import { openViews } from './open.js';
import { printedFindings, type Setting } from './setting.js';
import { featuresOf, testsOf } from './shown.js';
import { limitRows, rowsFor, thresholdsView } from './tables.js';

export function marketView(evaluation: Evaluation, setting: Setting): MarketView {
  const { occupational } = evaluation;
  return { ...classView(evaluation, setting), occupational: occupational && classView(occupational, setting) };
}

/** The verdict, with a pass told apart by what it rests on: limits that are met, exemptions, or both. */
export function outcomeOf(verdict: string, evaluations: Evaluation[]): string {
  if (verdict !== 'pass') return verdict;
  const parts = evaluations.flatMap(partsOf);
  if (parts.every((each) => each.verdict === 'pass')) return 'complies';
  return parts.every((each) => each.verdict === 'exempt') ? 'exempt' : 'mixed';
}

function classView(evaluation: Evaluation, setting: Setting): ClassView {
  const { market, edition, device, measured, verdict } = evaluation;
  const { layout } = setting.device;
  const [printed, tests] = [printedFindings(evaluation, setting), testsOf(evaluation, setting)];
  const findings = printed.map((finding, at) => findingView(finding, tests[at] ?? [], market, setting));
  const table = edition.tables[device.exposure];

  const mobile = findings.filter(({ density }) => density);
  const [first] = mobile;
  const varies = evaluation.findings.some(({ reason, comparison }) => !reason && comparison?.limitWm2.varies);
  const shared = mobile.every(
    ({ limit, limit_at }) => limit === first?.limit && (!varies || limit_at === first.limit_at),
  );
  const tested = findings.filter((each) => each.tests.length > 0);
  const groups = evaluation.groups.map((group) => groupView(group, evaluation, setting));
  const usedRows = rowsFor(evaluation);
  const isHeld = (row: Row): boolean => exposureOf(edition, row, device) !== device.exposure;
  const features = featuresOf(evaluation, setting);
  const footnote = formulaMarkup(edition.footnote ?? '');
  return {
    market: market.id,
    name: market.name,
    title: edition.authority ?? market.name,
    identifier: device.ids[market.identifier?.key ?? ''] ?? '',
    identifier_label: market.identifier?.label ?? '',
    unit: market.unit.symbol,
    exposure: device.exposure,
    verdict,
    outcome: outcomeOf(verdict, [evaluation]),
    worst: worstView(evaluation, setting),
    edition: edition.id,
    citation: edition.citation,
    limit: (shared && first?.limit) || '',
    limit_at: (shared && varies && first?.limit_at) || '',
    limit_varies: varies,
    has_limits: mobile.some(({ limit }) => limit),
    shows_limits: (layout === 'classic' && printed.length > 0) || mobile.length > 0,
    has_tests: tested.length > 0,
    has_test_frequencies: findings.some((each) => each.tests.some(({ at }) => at)),
    has_totals: groups.some(({ totals }) => totals.length > 0),
    tests_beside: layout === 'exhibit' && tested.length > 0 && tested.every(({ reason }) => !reason),
    has_sar: findings.some(({ sar }) => sar),
    has_mobile: device.bands.some((band) => !isPortable(band)),
    has_portable: device.bands.some(isPortable),
    measures_mobile: measured.some(
      ({ measurement, holdsFromM }) => (holdsFromM ?? measurement.distanceM.value) >= MOBILE_M,
    ),
    measures_portable: measured.some(
      ({ measurement, holdsFromM }) => (holdsFromM ?? measurement.distanceM.value) < MOBILE_M,
    ),
    features,
    sar_exclusion: features.some((feature) => feature === device.procedure),
    has_fields: hasFieldLevels(edition),
    has_flux: Boolean(table?.rows[0]?.[5]),
    footnote,
    used_footnote: usedRows.flat().some((cell) => cell?.includes('*')) ? footnote : '',
    limits: limitRows(table?.rows),
    used_limits: limitRows(usedRows),
    general_limits: limitRows(edition.tables.general?.rows),
    occupational_limits: limitRows(edition.tables.occupational?.rows),
    thresholds: thresholdsView(evaluation, setting),
    findings,
    measurements: measurementsView(evaluation, setting),
    peaks: peaksView(evaluation, setting),
    groups,
    unplaced: evaluation.unplaced && unplacedView(evaluation.unplaced, evaluation, setting),
    exempt_names: names(printed.filter((each) => each.verdict === 'exempt')),
    over_limit_names: names(evaluation.findings.filter(exceedsThoughExempt)),
    public_names: antennasOf(rowsOf(device).filter(isHeld), device),
    ...openViews(evaluation, setting),
  };
}

const names = (findings: Finding[]): string => namesOf(findings.map(({ emission }) => emission));

function peaksView(evaluation: Evaluation, setting: Setting): ClassView['peaks'] {
  return printedFindings(evaluation, setting).flatMap(({ emission, comparison }) => {
    const { densityWm2, limitWm2, ratio } = comparison?.peak ?? {};
    if (!densityWm2 || !limitWm2 || !ratio) return [];
    const [density, limit] = setting.rounder.versus(densityWm2, limitWm2, FIELD);
    const metres = emission.band.distanceM.value;
    const [least] = setting.rounder.versus(metres * Math.sqrt(ratio), metres, METRES);
    return { ...labelsOf(emission.band, setting), density, limit, min_distance: least, met: within(ratio, 1) };
  });
}

function worstView(evaluation: Evaluation, { rounder }: Setting): ClassView['worst'] {
  const { names, share, of, group } = worstCase(evaluation);
  // A group's percentage is that of its printed total.
  const percents = group
    ? [...densitySum(group), ...shownSums(group)].map((sum) =>
        percentOf(printedSum(sum, sum.route, rounder).total, sum.threshold, rounder),
      )
    : [share].filter(Number.isFinite).map((each) => rounder.versus(100 * each, 100, PERCENT)[0]);
  return { name: added(names), of, percent: percents.sort((a, b) => Number(a) - Number(b))[0] ?? '' };
}
