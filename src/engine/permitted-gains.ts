import type { Band, Radio } from '../device/device.js';
import { capHeadroomDb, type Emission } from '../device/emission.js';
import { groupBy, lowest } from '../lists.js';
import { TOLERANCE } from '../rules/route.js';
import { fold } from '../tree/tree.js';
import { toDb } from '../units/decibel.js';
import { exactly } from '../units/quantity.js';
import { type Assessment, type Evaluation, type GroupFinding, highestRatio } from './assessment.js';
import { type Distances, type Obstacle, obstacleTo } from './trial.js';

/** For the modes and channels of one band, which share an antenna. Gains are rounded down to 0.01 dB, as printed. */
export interface PermittedGain {
  bands: number[];
  forExposureDbi: number;
  /** The row whose cap allows the least gain, and that gain. */
  cap: { band: Band; gainDbi: number } | null;
  gainDbi: number;
}

export interface PermittedGains {
  /** The device passes with all of them at once. Empty where it would not. */
  gains: PermittedGain[];
  obstacle: Obstacle | null;
}

const roundedDown = (dbi: number): number => Math.floor(100 * dbi + TOLERANCE) / 100 + 0;

/** `null` where they are not asked for, and no band has a cap. */
export function permittedGainsOf(assessment: Assessment, manual: Distances | null): PermittedGains | null {
  const { device, emissions, evaluations } = assessment;
  if (!device.showsPermittedGains && !device.bands.some(({ cap }) => cap)) return null;

  const headroomsDb = evaluations.map(headroomsIn);
  const antennas = groupBy(emissions.keys(), (index) => antennaOf(device.bands[index] as Band));
  const gains = [...antennas.values()].flatMap((bands): PermittedGain[] => {
    const rows = bands.map((index) => emissions[index] as Emission);
    const forExposure = lowest(
      rows.flatMap(({ band, gainDbi }) =>
        headroomsDb.map((each) => (gainDbi ?? 0) + (each.get(band.index) ?? Infinity)),
      ),
    );
    if (!rows.every(hasAntennaToChoose) || !Number.isFinite(forExposure)) return [];
    const tightest = rows.reduce((a, b) => (gainAtCap(b) < gainAtCap(a) ? b : a));
    const cap = tightest.band.cap && { band: tightest.band, gainDbi: roundedDown(gainAtCap(tightest)) };
    const forExposureDbi = roundedDown(forExposure);
    return [{ bands, forExposureDbi, cap, gainDbi: Math.min(forExposureDbi, cap?.gainDbi ?? Infinity) }];
  });

  const byBand = gainsByBand(gains);
  const fitted = { ...device, bands: emissions.map((emission, index) => withGain(emission, byBand.get(index))) };
  const obstacle = obstacleTo(fitted, {}, evaluations) ?? (manual && obstacleTo(fitted, manual, evaluations));
  return { gains: obstacle ? [] : gains, obstacle };
}

export function gainsByBand(gains: PermittedGain[]): Map<number, number> {
  return new Map(gains.flatMap(({ bands, gainDbi }) => bands.map((index) => [index, gainDbi])));
}

export const antennaOf = ({ label, radio, directional }: Band): string =>
  JSON.stringify([fold(label), fold(radio), directional]);

export const gainAtCap = (emission: Emission): number => (emission.gainDbi ?? 0) + capHeadroomDb(emission);

const hasAntennaToChoose = ({ band, portable, gainDbi }: Emission): boolean =>
  band.source.kind === 'power' && !portable && gainDbi !== null;

function withGain({ band }: Emission, dbi: number | undefined): Band {
  if (dbi === undefined || band.source.kind !== 'power') return band;
  const chains = band.source.chains.map((chain) => ({ ...chain, gainDbi: exactly(dbi) }));
  return { ...band, source: { ...band.source, chains } };
}

/** By how many dB each band may rise, by its place in the descriptor. In a group, each radio keeps its share of the total. */
function headroomsIn({ device: { unplacedRadios }, findings, groups, unplaced }: Evaluation): Map<number, number> {
  const ratioOf = (index: number): number => findings[index]?.comparison?.ratio ?? Infinity;
  const mostRatios = findings.map(({ comparison }) => (comparison ? comparison.ratio / highestRatio(comparison) : 1));
  const share = ({ density, reason }: GroupFinding, radios: Radio[]): void => {
    for (const { bands } of radios) {
      const highest = Math.max(...bands.map(ratioOf));
      for (const index of bands) {
        // An exemption has no share to hand out, so a member of such a group keeps its gain.
        const most = density && !reason ? highest / density.total : ratioOf(index);
        mostRatios[index] = Math.min(mostRatios[index] ?? 1, most);
      }
    }
  };
  for (const group of groups) share(group, group.radios);
  for (const each of unplaced?.cases ?? []) share(each, [...unplacedRadios, ...each.radios]);
  return new Map(findings.map(({ emission }, at) => [emission.band.index, toDb((mostRatios[at] ?? 1) / ratioOf(at))]));
}
