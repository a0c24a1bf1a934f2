import { rowsOfRadio } from '../device/device.js';
import type { Evaluation, GroupFinding, Unplaced } from '../engine/assessment.js';
import { densitySum, type Judged, shownSums } from '../engine/deciding-sums.js';
import { METRES } from '../figures/precisions.js';
import { printedSum } from '../figures/total.js';
import { added, separationText } from '../figures/words.js';
import type { Market } from '../rules/market.js';
import type { GroupView, TotalView } from './fields.js';
import { remedy } from './finding.js';
import { remediesView } from './remedies.js';
import type { Setting } from './setting.js';

/** A group's members may stand at different distances. This is the one distance that gives the same sum. */
export function commonDistanceM(minDistanceM: number, total: number): number {
  return minDistanceM / Math.sqrt(total);
}

export function totalView(
  sum: Judged,
  { radios }: GroupFinding,
  market: Market,
  { values, total }: ReturnType<typeof printedSum>,
): TotalView {
  const { id, unit, strict = false, isEach = false } = sum.route;
  const terms = sum.terms.map(({ row, basis, weight }, at) => ({
    market: market.id,
    radio: radios[at]?.name ?? '',
    name: row.name,
    basis,
    weight: String(weight ?? ''),
    value: values[at] ?? '',
  }));
  return {
    route: id,
    unit,
    met: sum.exempt,
    strict,
    each: isEach,
    terms,
    addends: added(values),
    threshold: String(sum.threshold),
    total,
  };
}

export function groupView(group: GroupFinding, { market, device }: Evaluation, { rounder }: Setting): GroupView {
  const { index, radios, verdict } = group;
  const density = group.reason ? null : group.density;
  const sums = [...densitySum(group), ...shownSums(group)];
  return {
    number: String(index + 1),
    radios: added(radios.map(({ name }) => name)),
    separation: separationText(radios.flatMap((radio) => rowsOfRadio(radio, device))),
    verdict,
    reason: group.reason ?? '',
    min_distance: density?.minDistanceM
      ? rounder.versus(density.minDistanceM, commonDistanceM(density.minDistanceM, density.total), METRES)[0]
      : '',
    ...remedy(density && verdict !== 'pass' ? { ratio: density.total, minDistanceM: density.minDistanceM } : null),
    remedies: remediesView(group.remedies, market.id, true),
    totals: sums.map((sum) => totalView(sum, group, market, printedSum(sum, sum.route, rounder))),
  };
}

/** The worst case of the unplaced radios, with the sum that decides it. */
export function unplacedView({ worst, minDistanceM }: Unplaced, evaluation: Evaluation, setting: Setting): GroupView {
  const group = groupView(worst, evaluation, setting);
  const deciding = group.totals.find(({ met }) => met);
  const isShown = minDistanceM > 0 && evaluation.measured.length === 0 && group.verdict !== 'evaluation-required';
  return {
    ...group,
    min_distance: isShown ? setting.rounder.up(minDistanceM, METRES) : '',
    totals: deciding ? [deciding] : group.totals,
  };
}
