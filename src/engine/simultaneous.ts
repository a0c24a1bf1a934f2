import type { Device, Radio } from '../device/device.js';
import { type GroupRoute, measuredFraction, meets, within } from '../rules/route.js';
import {
  complies,
  type Evaluation,
  type Finding,
  type GroupFinding,
  type MeasuredFinding,
  type Sum,
} from './assessment.js';

/** What some radios add to each sum. A sum is `null` where a row has no term for it. */
export interface Load {
  ratios: Sum | null;
  measured: Sum | null;
  sums: { route: GroupRoute; sum: Sum | null }[];
  /** `null` with a measurement, which says nothing of other distances. */
  minDistanceM: number | null;
  /** Whether a band is portable, or a SAR is measured: a total over 1 then does not show that a limit is exceeded. */
  portable: boolean;
  /** Whether a worker's field is compared with the public's limit, for want of their own. The same holds then. */
  hasLowerBound: boolean;
  /** Whether a row that power density does not decide is neither exempt nor shown to pass. */
  isOpen: boolean;
}

/** One radio's rows. */
interface Members {
  bands: Finding[];
  measured: MeasuredFinding[];
}

const measuredTerm: GroupRoute['measuredTerm'] = ({ measurement, ratio }) => measuredFraction(measurement, ratio);

/** The sum that decides where power density does. */
export const DENSITY: GroupRoute = {
  id: 'density',
  unit: '',
  term: ({ comparison }) => comparison && { basis: 'limit', value: comparison.ratio, threshold: 1 },
  measuredTerm,
};

/** The sum that decides where every member is measured. */
export const MEASURED: GroupRoute = {
  id: 'measured',
  unit: '',
  term: ({ sar }) => sar && { basis: 'sar', value: sar.valueWkg / sar.limitWkg, threshold: 1 },
  measuredTerm,
};

export function loadOf(
  radios: Radio[],
  { findings, measured, device }: Pick<Evaluation, 'findings' | 'measured' | 'device'>,
  routes: GroupRoute[],
): Load {
  const members = radios.map((radio) => ({
    bands: radio.bands.flatMap((index) => findings[index] ?? []),
    measured: radio.measurements.flatMap((index) => measured[index] ?? []),
  }));
  const [bands, measurements] = [members.flatMap((each) => each.bands), members.flatMap((each) => each.measured)];
  const farthestM = members.map((each) =>
    Math.max(...each.bands.map(({ comparison }) => comparison?.minDistanceM ?? 0)),
  );
  return {
    ratios: worstOfEach(members, DENSITY, device),
    measured: worstOfEach(members, MEASURED, device),
    sums: routes.map((route) => ({ route, sum: worstOfEach(members, route, device) })),
    minDistanceM: measurements.length > 0 ? null : Math.hypot(...farthestM),
    portable:
      bands.some(({ emission }) => emission.portable) || measurements.some(({ measurement }) => measurement.sarWkg),
    hasLowerBound: measurements.some(({ isLowerBound }) => isLowerBound),
    isOpen: bands.some((each) => each.reason && !complies(each)) || !measurements.every(complies),
  };
}

const combine = ({ isEach }: GroupRoute, a: number, b: number): number => (isEach ? Math.max(a, b) : a + b);

/** Two loads together. Their terms are left out, or trying many would take the square of the radios. */
export function addLoads(a: Load, b: Load): Load {
  const add = (route: GroupRoute, x: Sum | null, y: Sum | null | undefined): Sum | null =>
    x && y
      ? { terms: [], total: combine(route, x.total, y.total), threshold: Math.min(x.threshold, y.threshold) }
      : null;
  return {
    ratios: add(DENSITY, a.ratios, b.ratios),
    measured: add(MEASURED, a.measured, b.measured),
    sums: a.sums.map(({ route, sum }, at) => ({ route, sum: add(route, sum, b.sums[at]?.sum) })),
    minDistanceM:
      a.minDistanceM === null || b.minDistanceM === null ? null : Math.hypot(a.minDistanceM, b.minDistanceM),
    portable: a.portable || b.portable,
    hasLowerBound: a.hasLowerBound || b.hasLowerBound,
    isOpen: a.isOpen || b.isOpen,
  };
}

/** Evaluates radios that transmit together. */
export function assessGroup(radios: Radio[], load: Load): GroupFinding {
  const { ratios, measured, sums, minDistanceM, portable, hasLowerBound, isOpen } = load;
  const found = { index: 0, radios, density: ratios && { ...ratios, minDistanceM }, isOpen, remedies: [] };
  if (ratios && !portable) {
    const byRatios = { ...found, measured: null, exemptions: [] };
    if (within(ratios.total, 1)) return { ...byRatios, verdict: 'pass', reason: null };
    return hasLowerBound
      ? { ...byRatios, verdict: 'evaluation-required', reason: 'limit-not-carried' }
      : { ...byRatios, verdict: 'fail', reason: null };
  }

  const isBarred = isOpen || (measured !== null && !within(measured.total, 1));
  const exemptions = sums.flatMap(({ route, sum }) =>
    sum ? { ...sum, route, exempt: meets(route, sum.total, sum.threshold) && !isBarred } : [],
  );
  if (measured)
    return { ...found, measured, exemptions, verdict: isBarred ? 'evaluation-required' : 'pass', reason: 'portable' };
  const verdict = exemptions.some(({ exempt }) => exempt) ? 'exempt' : 'evaluation-required';
  return { ...found, measured, exemptions, verdict, reason: ratios ? 'portable' : 'member-without-limit' };
}

/** Sums each radio's highest term against the lowest threshold, or gives `null` if any row has no term. */
function worstOfEach(members: Members[], route: GroupRoute, device: Device): Sum | null {
  const sum: Sum = { terms: [], total: 0, threshold: Infinity };
  for (const { bands, measured } of members) {
    const terms = [
      ...bands.map((finding) => ({ term: route.term(finding, device), row: finding.emission.band })),
      ...measured.map((finding) => ({ term: route.measuredTerm?.(finding), row: finding.measurement })),
    ];
    let worst: Sum['terms'][number] | undefined;
    for (const { term, row } of terms) {
      if (!term) return null;
      sum.threshold = Math.min(sum.threshold, term.threshold);
      if (!worst || term.value > worst.value) worst = { ...term, row };
    }
    if (worst) sum.terms.push(worst);
    sum.total = combine(route, sum.total, worst?.value ?? 0);
  }
  return sum;
}
