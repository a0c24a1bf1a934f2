import { type Evaluation, exceedsThoughExempt, type Finding, sumsOf } from '../engine/assessment.js';
import { hasFieldLevels } from '../rules/market.js';
import type { ClassView, MarketView } from './fields.js';
import { findingView } from './finding.js';
import { groupView, unplacedView } from './group.js';
import { formulaMarkup } from './markup.js';
import { PERCENT } from './precisions.js';
import { remediesView } from './remedies.js';
import type { Setting } from './setting.js';
import { featuresOf, testsOf } from './shown.js';
import { densitySum } from './sums.js';
import { limitRows, rowsFor, thresholdsView } from './tables.js';
import { percentOf, printedSum } from './total.js';
import { added, grouped, namesOf } from './words.js';
import { worstCase } from './worst.js';

export function marketView(evaluation: Evaluation, setting: Setting): MarketView {
  const { occupational } = evaluation;
  const forWorkers: Setting = { ...setting, device: { ...setting.device, exposure: 'occupational' } };
  return { ...classView(evaluation, setting), occupational: occupational && classView(occupational, forWorkers) };
}

/** The verdict, with a pass told apart by what it rests on: limits that are met, exemptions, or both. */
export function outcomeOf(verdict: string, evaluations: Evaluation[]): string {
  if (verdict !== 'pass') return verdict;
  const parts = evaluations.flatMap((each) => [...each.findings, ...sumsOf(each)]);
  if (parts.every((each) => each.verdict === 'pass')) return 'complies';
  return parts.every((each) => each.verdict === 'exempt') ? 'exempt' : 'mixed';
}

function classView(evaluation: Evaluation, setting: Setting): ClassView {
  const { market, edition, verdict } = evaluation;
  const { device, rows } = setting;
  const tests = testsOf(evaluation, setting);
  const findings = rows.map((index, at) =>
    findingView(evaluation.findings[index] as Finding, index, tests[at] ?? [], market, setting),
  );
  const table = edition.tables[device.exposure];

  const mobile = findings.filter(({ density }) => density);
  const [first] = mobile;
  const varies = evaluation.findings.some(({ reason, comparison }) => !reason && comparison?.limitWm2.varies);
  const shared = mobile.every(
    ({ limit, limit_at }) => limit === first?.limit && (!varies || limit_at === first.limit_at),
  );
  const tested = findings.filter((each) => each.tests.length > 0);
  const printed = rows.flatMap((index) => evaluation.findings[index] ?? []);
  const open = printed.filter((each) => each.verdict === 'evaluation-required');
  const groups = evaluation.groups.map((group, index) => groupView(group, index, market, setting));
  const usedRows = rowsFor(table, evaluation.findings);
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
    shows_limits: device.layout === 'classic' || mobile.length > 0,
    has_tests: tested.length > 0,
    has_test_frequencies: findings.some((each) => each.tests.some(({ at }) => at)),
    has_totals: groups.some(({ totals }) => totals.length > 0),
    tests_beside: device.layout === 'exhibit' && tested.length > 0 && tested.every(({ reason }) => !reason),
    has_sar: findings.some(({ sar }) => sar),
    features: featuresOf(evaluation, setting),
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
    groups,
    unplaced: evaluation.unplaced && unplacedView(evaluation.unplaced, market, setting),
    exempt_names: names(printed.filter((each) => each.verdict === 'exempt')),
    over_limit_names: names(evaluation.findings.filter(exceedsThoughExempt)),
    open: openView(open, market.id),
  };
}

const names = (findings: Finding[]): string => namesOf(findings.map(({ emission }) => emission));

/** Findings that the same words serve for, with their names together. */
function openView(findings: Finding[], market: string): ClassView['open'] {
  const isImplant = ({ emission }: Finding): boolean => emission.band.placement === 'implant';
  return grouped(findings, (each) => [each.reason, isImplant(each), each.remedies]).map((set) => ({
    market,
    reason: set[0].reason ?? '',
    implant: isImplant(set[0]),
    names: names(set),
    remedies: remediesView(set[0].remedies, market, false),
  }));
}

function worstView(evaluation: Evaluation, { rounder }: Setting): ClassView['worst'] {
  const { names, share, of, group } = worstCase(evaluation);
  // A group's percentage is that of its printed total.
  const percents = group
    ? [...densitySum(group), ...group.exemptions].map((sum) =>
        percentOf(printedSum(sum, sum.route, rounder).total, sum.threshold, rounder),
      )
    : [share].filter(Number.isFinite).map((each) => rounder.versus(100 * each, 100, PERCENT)[0]);
  return { name: added(names), of, percent: percents.sort((a, b) => Number(a) - Number(b))[0] ?? '' };
}
