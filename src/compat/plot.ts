import type { Assessment, Evaluation } from '../engine/assessment.js';
import { commonDistanceM } from '../view/group.js';
import type { FullView } from './fields.js';

/** An exposure that is `percent` of its limit at `distanceM`, and falls with the square of the distance. */
interface Case {
  regulator: string;
  name: string;
  group: string;
  distanceM: number;
  percent: number;
}

const decadeBelow = (value: number): number => 10 ** Math.floor(Math.log10(value));
const decadeAbove = (value: number): number => 10 ** Math.ceil(Math.log10(value));
const point = (x: number, y: number): string => `${x.toPrecision(6)},${y.toPrecision(6)}`;

/** Percent of limit against distance, for each market's worst mobile band and worst group. */
export function plotView({ evaluations }: Assessment): FullView['plot'] {
  const cases = evaluations.flatMap(worstCases);
  if (cases.length === 0) return null;

  const reaches = (each: Case, percent: number): number => each.distanceM * Math.sqrt(each.percent / percent);
  const distancesM = cases.flatMap((each) => [each.distanceM, reaches(each, 100)]);
  const percents = cases.map(({ percent }) => percent);
  const [left, right] = [
    decadeBelow(Math.max(Math.min(...distancesM), 0.01)),
    decadeAbove(1.2 * Math.max(...distancesM)),
  ];
  const [bottom, top] = [decadeBelow(Math.min(...percents, 10) / 1.5), decadeAbove(1.5 * Math.max(...percents, 100))];

  const curves = cases.map((each) => {
    const { regulator, name, group, distanceM, percent } = each;
    const at = (metres: number): string => point(metres, percent * (distanceM / metres) ** 2);
    const ends = [Math.max(left, reaches(each, top)), Math.min(right, reaches(each, bottom))];
    return { regulator, name, group, points: ends.map(at).join(' '), mark: at(distanceM) };
  });
  return { limit: `${point(left, 100)} ${point(right, 100)}`, curves };
}

function worstCases({ market, findings, groups }: Evaluation): Case[] {
  const regulator = market.name;
  const bands = findings.flatMap(({ emission: { band }, comparison, reason }) =>
    comparison && !reason
      ? [{ regulator, name: band.name, group: '', distanceM: band.distanceM.value, percent: 100 * comparison.ratio }]
      : [],
  );
  const sums = groups.flatMap(({ index, density, reason }) => {
    if (!density?.minDistanceM || reason) return [];
    const distanceM = commonDistanceM(density.minDistanceM, density.total);
    return [{ regulator, name: '', group: String(index + 1), distanceM, percent: 100 * density.total }];
  });
  return [bands, sums].flatMap((cases) => cases.sort((a, b) => b.percent - a.percent).slice(0, 1));
}
