import type { Device, Exposure, Radio, Row } from '../device/device.js';
import type { Emission } from '../device/emission.js';
import type { MarketId } from '../markets/index.js';
import type { Edition, Market } from '../rules/market.js';
import type { Figure } from '../rules/measuring.js';
import type { Exemption, GroupRoute, MeasuredMember, Sar, Term } from '../rules/route.js';
import type { Lowest } from '../rules/table.js';

export type Verdict = 'pass' | 'exempt' | 'fail' | 'evaluation-required';

/** Why power density does not decide a verdict. */
type Reason =
  'portable' | 'outside-table' | 'table-not-carried' | 'member-without-limit' | 'limit-not-carried' | 'coil';

/** Everything that is calculated for a device, unrounded. */
export interface Assessment {
  device: Device;
  emissions: Emission[];
  evaluations: Evaluation[];
  verdict: Exclude<Verdict, 'exempt'>;
}

/** The device under one market's rules. */
export interface Evaluation {
  market: Market<MarketId>;
  edition: Edition;
  /** With only the rows that are used in the market. `findings` and `measured` follow its lists. */
  device: Device;
  findings: Finding[];
  measured: MeasuredFinding[];
  groups: GroupFinding[];
  /** `null` where there is no unplaced radio, or nothing that it could transmit with. */
  unplaced: Unplaced | null;
  verdict: Assessment['verdict'];
  /** With `exposure: both`, the same under the occupational limits. It decides nothing. */
  occupational: Evaluation | null;
}

export interface Finding {
  emission: Emission;
  /** Whose limits it is held to. */
  exposure: Exposure;
  /** `null` where no limit covers the whole band. */
  comparison: Comparison | null;
  exemptions: Exemption[];
  /** A reported SAR, where the market has a limit for it. It then decides. */
  sar: Sar | null;
  verdict: Verdict;
  reason: Reason | null;
  /** This and the remedies are filled in by `withAdvice`. */
  allowedGainDbi: number | null;
  remedies: Remedy[];
}

export interface MeasuredFinding extends MeasuredMember {
  exposure: Exposure;
  /** Empty where one of them has no limit. */
  figures: Figure[];
  /** It is a worker's field, and has the public's limit, since a worker's is not carried. */
  isLowerBound: boolean;
  /** The nearest use that it speaks for, where it decides. */
  holdsFromM: number | null;
  verdict: Verdict;
  /** Why it needs evaluation. With `limit-not-carried`, it is over the public's limit, and a worker's is not known. */
  reason: 'no-limit' | 'too-near' | 'limit-not-carried' | null;
}

/** Something that would decide a case which needs evaluation. */
export type Remedy =
  | { kind: 'gain' | 'members' | 'sar' | 'sar-limit' | 'workers-limit' | 'power' }
  /** A measurement: of any kind, of a band's E and H, or of a whole group at once. */
  | { kind: 'measurement' | 'fields' | 'combined' }
  | { kind: 'route'; procedure: string | null }
  | { kind: 'table'; edition: string }
  /** In dB, or in metres. */
  | { kind: 'less' | 'distance' | 'spacing'; value: number };

export interface Comparison {
  limitWm2: Lowest;
  /** `null` where no electric field level must hold. */
  limitVm: Lowest | null;
  /** Of the power density to its limit or, if greater, the square of the field's to its own. */
  ratio: number;
  marginDb: number;
  minDistanceM: number;
  maxGainDbi: number | null;
  /** Where the edition limits it, and the duty cycle is so low that it could exceed that limit before the average does. */
  peak: { densityWm2: number; limitWm2: number; ratio: number } | null;
}

export interface GroupFinding {
  /** Its place among the declared groups. */
  index: number;
  radios: Radio[];
  /** The sum of each radio's highest ratio; `null` where a member has no limit. With a measurement, it has no minimum distance. */
  density: (Sum & { minDistanceM: number | null }) | null;
  /** The same of measured ratios, which decides a portable group whose members are all measured. */
  measured: Sum | null;
  /** Where power density does not decide, the multi-source exemptions that can be worked out. */
  exemptions: (Sum & { route: GroupRoute; exempt: boolean })[];
  /** A member that is not decided keeps the group from being exempt. */
  isOpen: boolean;
  remedies: Remedy[];
  verdict: Verdict;
  reason: Reason | null;
}

/** What could happen if all the unplaced radios transmitted together, and with any one group or lone radio. */
export interface Unplaced {
  /** The worst case. Nobody has said that it occurs, so it never fails. */
  worst: GroupFinding;
  /** The largest combined minimum distance of the cases that power density decides. */
  minDistanceM: number;
  /** Each case, with only its placed radios and no terms. */
  cases: GroupFinding[];
}

export interface Sum {
  /** One for each radio, from its worst band. */
  terms: (Term & { row: Row })[];
  total: number;
  threshold: number;
}

export const complies = ({ verdict }: { verdict: Verdict }): boolean => verdict === 'pass' || verdict === 'exempt';

/** Above 6 GHz power density is the limit at any distance, and an exemption does not lift it. */
export const exceedsThoughExempt = ({ emission: { band }, comparison, verdict }: Finding): boolean =>
  verdict === 'exempt' && band.rangeMhz[1] > 6000 && !band.gainAssumed && (comparison?.ratio ?? 0) > 1;

/** The declared groups, and the worst case of the unplaced radios. */
export function sumsOf({ groups, unplaced }: Pick<Evaluation, 'groups' | 'unplaced'>): GroupFinding[] {
  return unplaced ? [...groups, unplaced.worst] : groups;
}

/** All that has a verdict of its own. */
export function partsOf(evaluation: Evaluation): (Finding | MeasuredFinding | GroupFinding)[] {
  return [...evaluation.findings, ...evaluation.measured, ...sumsOf(evaluation)];
}

/** How many of those do not comply, over all markets. */
export const countUnmet = ({ evaluations }: Assessment): number =>
  evaluations.flatMap(partsOf).filter((part) => !complies(part)).length;

/** A market's findings, by each band's place in the descriptor. */
export function findingsByIndex({ findings }: Evaluation): Map<number, Finding> {
  return new Map(findings.map((finding) => [finding.emission.band.index, finding]));
}

/** The greater of a band's ratios: the average's, and the peak's. */
export const highestRatio = ({ ratio, peak }: Comparison): number => Math.max(ratio, peak?.ratio ?? 0);
