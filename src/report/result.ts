import type { Diagnostic } from '../diagnostics/diagnostic.js';
import type { Advised } from '../engine/advice.js';
import type { Evaluation, Finding, GroupFinding, Verdict } from '../engine/assessment.js';
import { gainsByBand } from '../engine/permitted-gains.js';
import type { Use } from '../engine/trial.js';
import type { MarketId } from '../markets/index.js';
import { hasFieldLevels } from '../rules/market.js';
import { nearestM } from '../units/separation.js';
import { hintOf } from './hints.js';

/** Holds a key for each market that the device is evaluated for. */
export type ByMarket<T> = Partial<Record<MarketId, T>>;

/** What `check --json` prints. Figures are unrounded, and one that does not exist is `null`. */
export interface Result {
  format: 1;
  report_number: string;
  date: string;
  fcc_id: string | null;
  ic_id: string | null;
  model: string | null;
  rules: ByMarket<string>;
  verdict: 'pass' | 'fail' | 'evaluation-required';
  /** With each band at its use's distance or farther, the device passes. */
  manual: Record<`${Use}_m`, number | null> | null;
  bands: BandResult[];
  simultaneous: GroupResult[];
  diagnostics: Diagnostic[];
}

export interface BandResult {
  band: string;
  mode: string | null;
  frequency_mhz: [number, number];
  distance_m: number;
  /** Time-averaged, with tune-up and cable loss. */
  eirp_w: number;
  density_w_m2: number;
  /** With the table of permitted gains. The device passes with all of them at once. */
  permitted_gain_dbi: number | null;
  results: ByMarket<
    Judgement & {
      limit_w_m2: number | null;
      ratio: number | null;
      margin_db: number | null;
      min_distance_m: number | null;
      max_gain_dbi: number | null;
      /** The largest gain that keeps the band, each of its groups and its cap. */
      allowed_gain_dbi: number | null;
      /** Given where a reported SAR decides. */
      sar?: { value_w_kg: number; limit_w_kg: number };
      /** These two are given for a market whose field levels must hold. */
      field_v_m?: number;
      field_limit_v_m?: number | null;
    }
  >;
}

export interface GroupResult {
  radios: string[];
  results: ByMarket<
    Judgement & {
      /** The sum of each radio's highest ratio of power density to limit. */
      ratio: number | null;
      min_distance_m: number | null;
    }
  >;
}

/** What a band and a group both have in each market. */
interface Judgement {
  /** Given with `exposure: both`. */
  occupational?: OccupationalResult;
  exemptions: ExemptionResult[];
  verdict: Verdict;
  /** Given where the verdict is `evaluation-required`: each thing that would decide it, in words. */
  remedies?: string[];
}

interface OccupationalResult {
  limit_w_m2: number | null;
  ratio: number | null;
  min_distance_m: number | null;
}

interface ExemptionResult {
  route: string;
  value: number;
  threshold: number;
  /** Empty for a figure that has no unit. */
  unit: 'mW' | 'W/kg' | '';
  exempt: boolean;
}

export function toResult(assessment: Advised, diagnostics: Diagnostic[]): Result {
  const {
    device,
    emissions,
    evaluations,
    verdict,
    conditions: { manual },
    permitted,
  } = assessment;
  const metres = (use: Use): number | null => (manual?.[use] ? nearestM(manual[use]) : null);
  const gains = gainsByBand(permitted?.gains ?? []);
  const byMarket = <T>(pick: (evaluation: Evaluation) => T): ByMarket<T> =>
    Object.fromEntries(evaluations.map((evaluation) => [evaluation.market.id, pick(evaluation)]));
  return {
    format: 1,
    report_number: device.reportNumber,
    date: device.date,
    fcc_id: device.ids.fcc_id ?? null,
    ic_id: device.ids.ic_id ?? null,
    model: device.model || null,
    rules: byMarket(({ edition }) => edition.id),
    verdict,
    manual: manual && { mobile_m: metres('mobile'), body_m: metres('body'), limb_m: metres('limb') },
    bands: emissions.map(({ band, eirpW, densityWm2 }, index) => ({
      band: band.label,
      mode: band.mode || null,
      frequency_mhz: [...band.rangeMhz],
      distance_m: band.distanceM.value,
      eirp_w: eirpW,
      density_w_m2: densityWm2,
      permitted_gain_dbi: gains.get(index) ?? null,
      results: byMarket((evaluation) => bandResult(evaluation, index)),
    })),
    simultaneous: (device.groups ?? []).map((radios, index) => ({
      radios: radios.map(({ name }) => name),
      results: byMarket((evaluation) => groupResult(evaluation, index)),
    })),
    diagnostics,
  };
}

const densityResult = ({ comparison }: Finding): OccupationalResult => ({
  limit_w_m2: comparison?.limitWm2.value ?? null,
  ratio: comparison?.ratio ?? null,
  min_distance_m: comparison?.minDistanceM ?? null,
});

const sumResult = ({ density }: GroupFinding): Omit<OccupationalResult, 'limit_w_m2'> => ({
  ratio: density?.total ?? null,
  min_distance_m: density?.minDistanceM ?? null,
});

const verdictResult = ({ verdict, remedies }: Finding | GroupFinding): Pick<Judgement, 'verdict' | 'remedies'> => ({
  verdict,
  ...(remedies.length > 0 && { remedies: remedies.map(hintOf) }),
});

function bandResult({ edition, findings, occupational }: Evaluation, index: number): BandResult['results'][MarketId] {
  const [finding, forWorkers] = [findings[index] as Finding, occupational?.findings[index]];
  const { emission, comparison, exemptions, sar } = finding;
  return {
    ...densityResult(finding),
    margin_db: comparison?.marginDb ?? null,
    max_gain_dbi: comparison?.maxGainDbi ?? null,
    allowed_gain_dbi: finding.allowedGainDbi,
    ...(hasFieldLevels(edition) && {
      field_v_m: emission.fieldVm,
      field_limit_v_m: comparison?.limitVm?.value ?? null,
    }),
    ...(sar && { sar: { value_w_kg: sar.valueWkg, limit_w_kg: sar.limitWkg } }),
    ...(forWorkers && { occupational: densityResult(forWorkers) }),
    exemptions: exemptions.map(({ route, value, threshold, compares, exempt }) => {
      return { route: route.id, value, threshold, unit: compares === 'index' ? '' : 'mW', exempt };
    }),
    ...verdictResult(finding),
  };
}

function groupResult({ groups, occupational }: Evaluation, index: number): GroupResult['results'][MarketId] {
  const [group, forWorkers] = [groups[index] as GroupFinding, occupational?.groups[index]];
  return {
    ...sumResult(group),
    ...(forWorkers && { occupational: { limit_w_m2: null, ...sumResult(forWorkers) } }),
    exemptions: group.exemptions.map(({ route, total, threshold, exempt }) => {
      return { route: route.id, value: total, threshold, unit: route.unit, exempt };
    }),
    ...verdictResult(group),
  };
}
