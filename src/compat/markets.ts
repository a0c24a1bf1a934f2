import { type Evaluation, type Finding, type GroupFinding, sumsOf } from '../engine/assessment.js';
import { densitySum, type Judged } from '../engine/deciding-sums.js';
import { type Precision, type Rounder, round } from '../figures/rounding.js';
import { grouped } from '../figures/words.js';
import type { Exemption } from '../rules/route.js';
import { decimalsOf } from '../units/number.js';
import { gainToKeep, testView } from '../view/finding.js';
import { totalView } from '../view/group.js';
import { printedFindings, type Setting } from '../view/setting.js';
import type { FullClass, FullView } from './fields.js';
import { powerText } from './powers.js';

// Templates from 0.1 know two markets and their routes of that time, and would mislabel any other. So the fields that
// they use hold only those, as 0.1 printed them.

const ROUTES: Record<string, string[]> = {
  'fcc-1997': ['kdb-447498-v06'],
  'fcc-2021': ['1mw', 'pth', 'erp', 'kdb-447498-v06'],
  'rss-102-5': ['eirp'],
};
const NEWER_FEATURES = ['kdb-limb', 'kdb-low', 'kdb-beyond-limb'];
const FRACTION: Precision = { decimals: 3, significant: 2 };

export const isFirstMarket = ({ market }: Evaluation): boolean => market.id === 'fcc' || market.id === 'ised';

function firstTests({ emission, exemptions, sar }: Finding, { edition }: Evaluation, { device }: Setting): Exemption[] {
  const isKnown = ({ route, features = [] }: Exemption): boolean =>
    Boolean(ROUTES[edition.id]?.includes(route.id)) && !features.some((each) => NEWER_FEATURES.includes(each));
  return (emission.portable || device.layout !== 'classic') && !sar ? exemptions.filter(isKnown) : [];
}

function firstSums({ exemptions, measured }: GroupFinding, { market }: Evaluation): Judged[] {
  const isKnown = ({ route, terms }: Judged): boolean =>
    ['1mw', 'sum'].includes(route.id) && terms.every(({ basis }) => basis !== 'sar');
  return market.id === 'fcc' && !measured ? exemptions.filter(isKnown) : [];
}

export function routeFlags(all: Evaluation[], setting: Setting): Partial<FullView['uses']> {
  const evaluations = all.filter(isFirstMarket);
  const tests = evaluations.flatMap((each) => each.findings.flatMap((finding) => firstTests(finding, each, setting)));
  const shows = (id: string): boolean => tests.some(({ route }) => route.id === id);
  const isExempt = ({ exempt }: { exempt: boolean }): boolean => exempt;
  const restsOnNewer = (each: Evaluation): boolean =>
    each.findings.some(
      (finding) => finding.verdict === 'exempt' && !firstTests(finding, each, setting).some(isExempt),
    ) || sumsOf(each).some((group) => group.verdict === 'exempt' && !firstSums(group, each).some(isExempt));
  return {
    route_1mw: shows('1mw'),
    route_pth: shows('pth'),
    route_erp: shows('erp'),
    route_eirp: shows('eirp'),
    route_kdb: shows('kdb-447498-v06'),
    route_sum: evaluations.some((each) => sumsOf(each).some((group) => firstSums(group, each).length > 0)),
    pth_floor: tests.some(({ features }) => features?.includes('pth-floor')),
    newer_routes: evaluations.some(restsOnNewer),
  };
}

export function addMarketFields(view: FullClass, evaluation: Evaluation, setting: Setting): void {
  const { market } = evaluation;
  const { rounder } = setting;
  const printed = printedFindings(evaluation, setting);
  for (const [at, each] of view.findings.entries()) {
    const finding = printed[at] as Finding;
    const maxGainDbi = each.margin ? (finding.comparison?.maxGainDbi ?? null) : null;
    const powerOf = (route: string): string => {
      const unrounded = finding.exemptions.find((test) => test.route.id === route)?.unrounded;
      return unrounded ? powerText(unrounded.mw / 1000, rounder) : '';
    };
    each.max_gain =
      maxGainDbi === null ? '' : rounder.down(maxGainDbi, { decimals: decimalsOf(each.margin), significant: 0 });
    each.allowed_gain = gainToKeep(finding.allowedGainDbi);
    each.exemptions = firstTests(finding, evaluation, setting).map((test) => ({
      ...testView(test, market, rounder),
      power: '',
    }));
    for (const test of [...each.tests, ...each.exemptions]) test.power = powerOf(test.route);
  }
  for (const [at, each] of view.groups.entries()) {
    const group = evaluation.groups[at] as GroupFinding;
    const sums = [...densitySum(group), ...firstSums(group, evaluation)];
    each.sums = sums.map((sum) => totalView(sum, group, market, roundedApart(sum, rounder)));
  }
  const open = view.findings.filter(
    ({ reason, verdict }) => verdict === 'evaluation-required' && view.open.some((each) => each.reason === reason),
  );
  view.unevaluated = grouped(open, ({ reason }) => reason).map((alike) => ({
    market: market.id,
    reason: alike[0].reason,
    names: alike.map(({ name }) => name).join('; '),
  }));
  view.released = isFirstMarket(evaluation);
  view.has_exemptions = view.findings.some(({ exemptions }) => exemptions.length > 0);
}

/** Each term and the total, rounded on its own. A total that must be under 1, and is, never prints as 1. */
function roundedApart({ terms, total, route, exempt }: Judged, rounder: Rounder): { values: string[]; total: string } {
  const decimals = Math.max(FRACTION.decimals, Math.ceil(-Math.log10(1 - total)));
  return {
    values: terms.map(({ value }) => rounder.up(value, FRACTION)),
    total:
      route.strict && exempt ? round(total, { ...FRACTION, decimals }, 'up') : rounder.versus(total, 1, FRACTION)[0],
  };
}
