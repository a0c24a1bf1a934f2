import type { Device } from '../device/device.js';
import { emissionOf } from '../device/emission.js';
import type { Diagnostic } from '../diagnostics/diagnostic.js';
import type { Advised } from '../engine/advice.js';
import type { Evaluation, Finding, GroupFinding, MeasuredFinding, Verdict } from '../engine/assessment.js';
import { establishedFrom } from '../engine/conditions.js';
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
  /** Given where the bands are in a spreadsheet: how it was read. */
  reading?: { status: 'plain' | 'confirmed' | 'guessed' };
  bands: BandResult[];
  measurements: MeasurementResult[];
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
      /** Given where the duty cycle is so low that the peak has a limit of its own. */
      peak?: { density_w_m2: number; limit_w_m2: number };
      /** These two are given for a market whose field levels must hold. */
      field_v_m?: number;
      field_limit_v_m?: number | null;
    }
  >;
}

export interface MeasurementResult {
  source: string;
  position: string | null;
  frequency_mhz: [number, number];
  distance_m: number;
  e_field_v_m: number | null;
  h_field_a_m: number | null;
  density_w_m2: number | null;
  sar_w_kg: number | null;
  results: ByMarket<{
    e_limit_v_m: number | null;
    h_limit_a_m: number | null;
    limit_w_m2: number | null;
    limit_w_kg: number | null;
    /** The highest of its figures' ratios, where the measurement decides. */
    ratio: number | null;
    verdict: Verdict;
  }>;
}

export interface GroupResult {
  radios: string[];
  results: ByMarket<
    Judgement & {
      /** The sum of each radio's highest ratio of power density, or of a measurement, to its limit. */
      ratio: number | null;
      min_distance_m: number | null;
      /** Given for a portable group whose members are all measured. It then decides. */
      measured_ratio?: number;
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

/** @param device With all its rows, also those that only a market which is not evaluated has. */
export function toResult(device: Device, assessment: Advised, diagnostics: Diagnostic[]): Result {
  const { evaluations, verdict, conditions, permitted } = assessment;
  const { manual } = conditions;
  const metres = (use: Use): number | null => (manual?.[use] ? nearestM(manual[use]) : null);
  const gains = new Map(
    [...gainsByBand(permitted?.gains ?? [])].map(([at, dbi]) => [assessment.device.bands[at]?.index, dbi]),
  );
  /** Gives, for a row's or a group's place, its result in each market that has it. */
  const across = <T>(resultsOf: (evaluation: Evaluation) => [number, T][]): ((index: number) => ByMarket<T>) => {
    const markets = evaluations.map((evaluation) => [evaluation.market.id, new Map(resultsOf(evaluation))] as const);
    return (index) =>
      Object.fromEntries(markets.flatMap(([id, known]) => (known.has(index) ? [[id, known.get(index)]] : [])));
  };
  const ofBand = across((each) => each.findings.map(({ emission }, at) => [emission.band.index, bandResult(each, at)]));
  const ofMeasurement = across(({ measured }) =>
    measured.map((each) => [each.measurement.index, measuredResult(each)]),
  );
  const ofGroup = across((each) => each.groups.map(({ index }, at) => [index, groupResult(each, at)]));
  return {
    format: 1,
    report_number: device.reportNumber,
    date: device.date,
    fcc_id: device.ids.fcc_id ?? null,
    ic_id: device.ids.ic_id ?? null,
    model: device.model || null,
    rules: Object.fromEntries(evaluations.map(({ market, edition }) => [market.id, edition.id])),
    verdict,
    manual: manual && { mobile_m: metres('mobile'), body_m: metres('body'), limb_m: metres('limb') },
    bands: device.bands.map(emissionOf).map(({ band, eirpW, densityWm2 }, index) => ({
      band: band.label,
      mode: band.mode || null,
      frequency_mhz: [...band.rangeMhz],
      distance_m: band.distanceM.value,
      eirp_w: eirpW,
      density_w_m2: densityWm2,
      permitted_gain_dbi: gains.get(index) ?? null,
      results: ofBand(index),
    })),
    measurements: device.measurements.map((measurement, index) => ({
      source: measurement.label,
      position: measurement.mode || null,
      frequency_mhz: [...measurement.rangeMhz],
      distance_m: nearestM(establishedFrom(measurement)),
      e_field_v_m: measurement.eVm?.value ?? null,
      h_field_a_m: measurement.hAm?.value ?? null,
      density_w_m2: measurement.densityWm2?.value ?? null,
      sar_w_kg: measurement.sarWkg?.value ?? null,
      results: ofMeasurement(index),
    })),
    simultaneous: (device.groups ?? []).map((radios, index) => ({
      radios: radios.map(({ name }) => name),
      results: ofGroup(index),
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
    ...(comparison?.peak && {
      peak: { density_w_m2: comparison.peak.densityWm2, limit_w_m2: comparison.peak.limitWm2 },
    }),
    ...(sar && { sar: { value_w_kg: sar.valueWkg, limit_w_kg: sar.limitWkg } }),
    ...(forWorkers && { occupational: densityResult(forWorkers) }),
    exemptions: exemptions.map(({ route, value, threshold, compares, exempt }) => {
      return { route: route.id, value, threshold, unit: compares === 'index' ? '' : 'mW', exempt };
    }),
    ...verdictResult(finding),
  };
}

function measuredResult({ figures, ratio, verdict }: MeasuredFinding): MeasurementResult['results'][MarketId] {
  const limit = (wanted: string): number | null => figures.find(({ kind }) => kind === wanted)?.limit ?? null;
  return {
    e_limit_v_m: limit('e'),
    h_limit_a_m: limit('h'),
    limit_w_m2: limit('density'),
    limit_w_kg: limit('sar'),
    ratio,
    verdict,
  };
}

function groupResult({ groups, occupational }: Evaluation, index: number): GroupResult['results'][MarketId] {
  const [group, forWorkers] = [groups[index] as GroupFinding, occupational?.groups[index]];
  return {
    ...sumResult(group),
    ...(group.measured && { measured_ratio: group.measured.total }),
    ...(forWorkers && { occupational: { limit_w_m2: null, ...sumResult(forWorkers) } }),
    exemptions: group.exemptions.map(({ route, total, threshold, exempt }) => {
      return { route: route.id, value: total, threshold, unit: route.unit, exempt };
    }),
    ...verdictResult(group),
  };
}
