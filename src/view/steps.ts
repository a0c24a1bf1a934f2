import { type Band, levelsOf, rowsOf } from '../device/device.js';
import { isConvertedCoil } from '../device/emission.js';
import { isUsedIn } from '../device/variants.js';
import type { Assessment } from '../engine/assessment.js';
import { radiosTakingTurns } from '../engine/taking-turns.js';
import { grouped, listed } from '../figures/words.js';
import { antennasOf } from './advice.js';
import type { MarketView, View } from './fields.js';

/** The steps and assumptions that only some devices have, and that no table shows. */
export function stepsView({ device }: Assessment, markets: MarketView[]): View['steps'] {
  const { bands } = device;
  const named = (test: (band: Band) => unknown): string => antennasOf(bands.filter(test), device);
  const streamsOf = ({ source }: Band): number => (source.kind === 'power' ? source.streams : 1);
  const restricted = rowsOf(device)
    .map((row) => ({ row, titles: markets.filter(({ market }) => isUsedIn(row, market)).map(({ title }) => title) }))
    .filter(({ titles }) => titles.length < markets.length);
  return {
    streams: grouped(
      bands.filter((band) => streamsOf(band) > 1),
      streamsOf,
    ).map((alike) => ({
      count: String(streamsOf(alike[0])),
      names: antennasOf(alike, device),
    })),
    circular: named(({ source }) => levelsOf(source).gains.some(({ given }) => given.endsWith('dBiC'))),
    whole_bands: named(
      ({ frequencyFromLabel, label, rangeMhz: [low, high] }) =>
        frequencyFromLabel && low < high && !label.includes(`${low}`),
    ),
    converted: named(isConvertedCoil),
    duty_factors: bands.some(({ dutyPercent }) => dutyPercent?.given.includes('×')),
    duty_in_db: bands.some(({ dutyPercent }) => dutyPercent?.given.includes('dB')),
    take_turns: radiosTakingTurns(device).length > 0,
    markets: grouped(restricted, ({ titles }) => titles).map((alike) => ({
      titles: listed(alike[0].titles),
      names: antennasOf(
        alike.map(({ row }) => row),
        device,
      ),
    })),
  };
}
