import { type Row, rowsOfRadio } from '../device/device.js';
import { type Evaluation, sumsOf } from '../engine/assessment.js';
import { densitySum } from '../engine/deciding-sums.js';
import { PERCENT } from '../figures/precisions.js';
import { percentOf, printedSum } from '../figures/total.js';
import type { MarketSet, View } from './fields.js';
import type { Setting } from './setting.js';

/** The bars of a whole chart, and the parts of a bar. What is past them is in the tables. */
const MOST_BARS = 24;
const MOST_PARTS = 12;

type Bar = View['bars'][number];

/** Percent of limit in each market: a bar for each group, stacked by radio, and for each radio that is in none. */
export function barsView(evaluations: Evaluation[], sets: MarketSet[], setting: Setting): Bar[] {
  const most = Math.max(1, Math.floor(MOST_BARS / sets.length));
  return sets.flatMap(({ market, title }) => {
    const bars = barsOf(evaluations.find((each) => each.market.id === market) as Evaluation, title, setting);
    const highest = new Set(bars.toSorted((a, b) => Number(b.total) - Number(a.total)).slice(0, most));
    return bars.filter((bar) => highest.has(bar));
  });
}

function barsOf(evaluation: Evaluation, title: string, { rounder }: Setting): Bar[] {
  const { market, device, findings, measured, groups } = evaluation;
  const common = { market: market.id, title, name: '', group: '', unplaced: false };
  const percent = (ratio: number): string => rounder.versus(100 * ratio, 100, PERCENT)[0];
  const summed = sumsOf(evaluation).filter((group) => densitySum(group).length > 0);

  const ofGroups = summed.flatMap((group) =>
    densitySum(group).map((sum): Bar => {
      const parts = sum.terms.map(({ value }, at) => ({
        radio: group.radios[at]?.name ?? '',
        percent: String(100 * value),
      }));
      const rest = parts.splice(MOST_PARTS).reduce((all, part) => all + Number(part.percent), 0);
      const place = groups.includes(group) ? { group: String(group.index + 1) } : { unplaced: true };
      const total = percentOf(printedSum(sum, sum.route, rounder).total, 1, rounder);
      return { ...common, ...place, total, parts: rest > 0 ? [...parts, { radio: '', percent: String(rest) }] : parts };
    }),
  );
  const inSums = new Set(summed.flatMap(({ radios }) => radios.flatMap((radio) => rowsOfRadio(radio, device))));
  const ratios = new Map<Row, number>([
    ...findings.map(
      ({ emission, reason, comparison }) => [emission.band, (!reason && comparison?.ratio) || 0] as const,
    ),
    ...measured.map(({ measurement, ratio }) => [measurement, ratio ?? 0] as const),
  ]);
  const ratioOf = (row: Row): number => ratios.get(row) ?? 0;
  const ofRadios = device.radios.flatMap((radio): Bar[] => {
    const [worst] = rowsOfRadio(radio, device)
      .filter((row) => !inSums.has(row))
      .sort((a, b) => ratioOf(b) - ratioOf(a));
    if (!worst || !ratioOf(worst)) return [];
    const parts = [{ radio: ofGroups.length > 0 ? radio.name : '', percent: String(100 * ratioOf(worst)) }];
    return [{ ...common, name: worst.name, total: percent(ratioOf(worst)), parts }];
  });
  return [...ofGroups, ...ofRadios];
}
