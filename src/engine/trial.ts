import type { Band, Device, Row } from '../device/device.js';
import { isPortable, MOBILE_M } from '../device/emission.js';
import { withAlternatives } from '../device/variants.js';
import { type Edition, procedureOf } from '../rules/market.js';
import { exactly } from '../units/quantity.js';
import type { Separation } from '../units/separation.js';
import { assess } from './assess.js';
import { complies, type Evaluation, sumsOf, type Verdict } from './assessment.js';

// Advice is proved by assessing the device again under it.

export type Use = 'mobile' | 'body' | 'limb';

/** The bands of a use that has none stay where they are. */
export type Distances = Partial<Record<Use, Separation>>;

/** What keeps a trial from passing. */
export interface Obstacle {
  market: string;
  /** A band, or some radios together. */
  names: string[];
  /** The band's, in the trial. */
  distanceM: number | null;
  /** Otherwise it needs evaluation. */
  fails: boolean;
  /** Given where a band fails by its power density. */
  excess?: { densityWm2: number; limitWm2: number };
}

/** `null` for an implant, which has no distance to keep. */
export function useOf(band: Row): Use | null {
  if (band.placement === 'implant') return null;
  return isPortable(band) ? band.placement : 'mobile';
}

/** Exposure falls with distance, except at these, where another rule or threshold takes over. */
const stepsOf = (edition: Edition, device: Device): number[] => [
  ...procedureOf(edition, device).routes.flatMap((route) => route.stepsM ?? []),
  MOBILE_M,
];

/** Otherwise a trial would only repeat the assessment. */
export function movesBands(device: Device, { mobile }: Distances, evaluations: Evaluation[]): boolean {
  const lastStepM = Math.max(...evaluations.flatMap(({ edition }) => stepsOf(edition, device)));
  return device.bands.some(
    (band) => useOf(band) !== 'mobile' || band.distanceM.value !== mobile?.value || mobile.value < lastStepM,
  );
}

/** Tries a device in the markets of some evaluations, with each band anywhere from its use's distance outwards. A measurement stays as it is. */
export function obstacleTo(device: Device, distances: Distances, evaluations: Evaluation[]): Obstacle | null {
  const isWorn = Boolean(distances.body ?? distances.limb);
  for (const { market, edition } of evaluations) {
    const stepsM = stepsOf(edition, device);
    const anywhere = (band: Band): Band[] => {
      const use = useOf(band);
      const nearest = use && distances[use];
      if (!nearest) return [band];
      const farther = stepsM.filter((metres) => metres > nearest.value).map(exactly);
      return [nearest, ...farther].map((distanceM) => ({ ...band, distanceM }));
    };
    // A group is judged by exemption while one member is near, and by power density once all are far.
    const trials = isWorn ? [anywhere, (band: Band) => anywhere(band).slice(-1)] : [anywhere];
    for (const trial of trials) {
      const tried = assess({ ...withAlternatives(device, trial), showsBothExposures: false }, market.id);
      const obstacles = tried.evaluations.flatMap(obstaclesIn);
      const obstacle = obstacles.find(({ fails }) => fails) ?? obstacles[0];
      if (obstacle) return obstacle;
    }
  }
  return null;
}

function obstaclesIn(evaluation: Evaluation): Obstacle[] {
  const market = evaluation.edition.authority ?? evaluation.market.name;
  const unless = (part: { verdict: Verdict }, named: { name: string }[], distanceM: number | null): Obstacle[] =>
    complies(part) ? [] : [{ market, names: named.map(({ name }) => name), distanceM, fails: part.verdict === 'fail' }];
  return [
    ...evaluation.findings.flatMap((finding) => {
      const { band, densityWm2, portable } = finding.emission;
      const limitWm2 = finding.comparison?.limitWm2.value ?? Infinity;
      const excess = !portable && densityWm2 > limitWm2 ? { densityWm2, limitWm2 } : undefined;
      return unless(finding, [band], band.distanceM.value).map((obstacle) => ({ ...obstacle, excess }));
    }),
    ...evaluation.measured.flatMap((each) => unless(each, [each.measurement], each.measurement.distanceM.value)),
    ...sumsOf(evaluation).flatMap((group) => unless(group, group.radios, null)),
  ];
}
