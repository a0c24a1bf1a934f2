import fc from 'fast-check';
import { expect, test } from 'vitest';
import { addLoads } from '../../src/engine/simultaneous.js';
import { check } from '../../src/index.js';
import { MARKETS } from '../../src/markets/index.js';
import { evaluate } from '../../src/report/evaluate.js';
import { descriptor, EVERY_MARKET } from '../support/devices.js';
import { holds, logScale } from '../support/random.js';
import { devices } from '../support/random-devices.js';

const IDS = MARKETS.map(({ id }) => id);
const pick = (...values) => fc.noBias(fc.constantFrom(...values));
const RANK = { pass: 0, exempt: 0, 'evaluation-required': 1, fail: 2 };
const everywhere = (report) => ({ ...report, ic_id: '1234A-TEST', ...EVERY_MARKET });
const judged = ({ bands, measurements, simultaneous }) =>
  [...bands, ...measurements, ...simultaneous].flatMap(({ results }) => Object.values(results));

const measurements = fc.record({
  source: fc.constant('Probe'),
  frequency: pick('50 kHz', '111-205 kHz', '6.78 MHz', '9-11 MHz', '13.56 MHz', '915 MHz', '2450 MHz', '60 GHz'),
  distance: pick('0 mm', '15 cm', '20 cm'),
  key: pick(['e_field', 'V/m', 100], ['h_field', 'A/m', 1], ['power_density', 'W/m2', 10], ['sar', 'W/kg', 2]),
  size: logScale(0.02, 5),
});
const rowOf = ({ key: [key, unit, scale], size, ...row }, factor = 1) => ({
  ...row,
  [key]: `${(scale * size * factor).toFixed(6)} ${unit}`,
});

test('a limb is never judged more strictly than the body', async () => {
  const sars = fc.array(pick(undefined, undefined, '0.3 W/kg', '1.5 W/kg', '3 W/kg'), { minLength: 4, maxLength: 4 });
  await holds(300, devices, sars, fc.array(measurements, { maxLength: 1 }), async ({ bands, report }, sar, rows) => {
    const on = async (placement) => {
      const placed = bands.map((band, at) => ({ ...band, sar: sar[at], placement }));
      return judged(
        await check(
          descriptor(placed, { ...everywhere(report), placement, measurements: rows.map((row) => rowOf(row)) }),
        ),
      );
    };
    const [body, limb] = [await on('body'), await on('limb')];
    expect(limb.filter(({ verdict }, at) => RANK[verdict] > RANK[body[at].verdict])).toEqual([]);
  });
});

test('a higher measured figure never lowers a ratio, or mends a verdict', async () => {
  let compared = 0;
  await holds(300, devices, measurements, logScale(1, 4), async ({ bands, report }, row, factor) => {
    const at = async (times) =>
      judged(await check(descriptor(bands, { ...everywhere(report), measurements: [rowOf(row, times)] })));
    const [low, high] = [await at(1), await at(factor)];
    for (const [index, { ratio, verdict }] of low.entries()) {
      expect(high[index].ratio ?? 0).toBeGreaterThanOrEqual(ratio ?? 0);
      expect(RANK[high[index].verdict]).toBeGreaterThanOrEqual(RANK[verdict]);
      compared += Number(high[index].ratio > ratio);
    }
  });
  expect(compared).toBeGreaterThan(300);
});

test("taking a band out of one market changes no other market's results, and in its own it is as if removed", async () => {
  await holds(200, devices, pick(...IDS), async ({ bands, report }, market) => {
    const extra = { band: 'LTE B2', frequency: undefined, radio: 'a', power: '2 W' };
    const resultOf = (all) => check(descriptor(all, { ...everywhere(report), caps: 'fcc' }));
    const [whole, taken, removed] = [
      await resultOf([...bands, extra]),
      await resultOf([...bands, { ...extra, markets: IDS.filter((id) => id !== market) }]),
      await resultOf(bands),
    ];
    const resultsIn = (id, { bands, simultaneous }) =>
      [...bands, ...simultaneous].flatMap(({ results }) => results[id] ?? []);
    for (const id of IDS) expect(resultsIn(id, taken)).toEqual(resultsIn(id, id === market ? removed : whole));
  });
});

test('a radio that is not placed is tried with the radio that fails, though another has more power', async () => {
  // With either of the others, C has under 1 mW, which the FCC would exempt.
  const bands = [
    { radio: 'A', power: '0.5 mW', distance: '5 mm' },
    { radio: 'B', power: '0.1 mW', distance: '5 mm', sar: '2 W/kg' },
    { radio: 'C', power: '0.2 mW', distance: '5 mm' },
  ];
  const { assessment } = await evaluate(descriptor(bands, { simultaneous: [['A'], ['B']] }), {});
  const { verdict, radios } = assessment.evaluations[0].unplaced.worst;
  expect([verdict, radios.map(({ name }) => name)]).toEqual(['evaluation-required', ['C', 'B']]);
});

test('two loads together are open if either is', () => {
  const load = (isOpen) => ({ sums: [], isOpen });
  const together = (a, b) => addLoads(load(a), load(b)).isOpen;
  expect([together(false, false), together(true, false), together(false, true)]).toEqual([false, true, true]);
});
