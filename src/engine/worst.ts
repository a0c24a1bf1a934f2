import { fold } from '../tree/tree.js';
import {
  type Assessment,
  type Evaluation,
  type Finding,
  type GroupFinding,
  highestRatio,
  sumsOf,
  type Verdict,
} from './assessment.js';
import { densitySum, shownSums } from './deciding-sums.js';
import { shareOf } from './unplaced.js';

/** How much of its allowance a band or a group uses, by the test that suits it best. */
interface Share {
  verdict: Verdict;
  share: number;
  of: 'limit' | 'threshold';
}

const SEVERITY: Record<Verdict, number> = { pass: 0, exempt: 0, 'evaluation-required': 1, fail: 2 };

export const isWorse = (a: Share, b: Share): boolean =>
  (SEVERITY[a.verdict] - SEVERITY[b.verdict] || a.share - b.share) > 0;

export function shareOfBand({ verdict, reason, comparison, sar, exemptions }: Finding): Share {
  if (sar) return { verdict, share: sar.valueWkg / sar.limitWkg, of: 'limit' };
  if (comparison && !reason)
    return {
      verdict,
      share: verdict === 'evaluation-required' ? highestRatio(comparison) : comparison.ratio,
      of: 'limit',
    };
  // A rounded index can be over its threshold where the unrounded one is under it, and the other way round.
  const shares = exemptions.map(({ value, unrounded, threshold, exempt }) => {
    const share = (unrounded?.index ?? value) / threshold;
    return share <= 1 === exempt ? share : value / threshold;
  });
  return { verdict, share: Math.min(...shares), of: 'threshold' };
}

function shareOfGroup(group: GroupFinding): Share {
  const isOfLimits = group.measured || !group.reason || group.reason === 'limit-not-carried';
  return { verdict: group.verdict, share: shareOf(group), of: isOfLimits ? 'limit' : 'threshold' };
}

/** A market's worst band or group. */
export function worstCase(evaluation: Evaluation): Share & { names: string[]; group?: GroupFinding } {
  const cases = [
    ...evaluation.findings.map((finding) => ({ ...shareOfBand(finding), names: [finding.emission.band.name] })),
    ...evaluation.measured.map(({ measurement, ratio, verdict }) => ({
      verdict,
      share: ratio ?? Infinity,
      of: 'limit' as const,
      names: [measurement.name],
    })),
    ...sumsOf(evaluation).map((group) => ({
      ...shareOfGroup(group),
      group,
      names: group.radios.map(({ name }) => name),
    })),
  ];
  return cases.reduce((worst, each) => (isWorse(each, worst) ? each : worst));
}

/**
 * The row of each band, or of each band and mode, that is worst in any market, and each row that enters a sum. Rows of
 * another radio or way of use are kept apart.
 */
export function worstRows({ device, evaluations }: Assessment): number[] {
  return evaluations.flatMap((evaluation) => {
    const inSums = sumsOf(evaluation)
      .flatMap((group) => [...densitySum(group), ...shownSums(group)])
      .flatMap(({ terms }) => terms.flatMap(({ row }) => (row.list === 'bands' ? row.index : [])));
    const worst = new Map<string, { index: number; share: Share }>();
    for (const finding of evaluation.findings) {
      const { band, portable } = finding.emission;
      const names = [band.label, band.radio, device.rows === 'worst' ? band.mode : ''];
      const key = JSON.stringify([names.map(fold), band.placement, portable]);
      const [share, known] = [shareOfBand(finding), worst.get(key)];
      if (!known || isWorse(share, known.share)) worst.set(key, { index: band.index, share });
    }
    return [...[...worst.values()].map(({ index }) => index), ...inSums];
  });
}
