import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Rounder } from '../../src/figures/rounding.js';
import { check, generate, MpeError } from '../../src/index.js';
import { EDITIONS } from '../../src/markets/index.js';
import { checkBand, descriptor, EVERY_MARKET, REFERENCE, radiated } from '../support/devices.js';
import { scratch, write } from '../support/files.js';
import { printed } from '../support/pdf.js';
import { holds, logScale } from '../support/random.js';

const mhz = logScale(10, 30_000);
const figures = fc.record({ mhz, watts: logScale(1e-4, 1e3), metres: logScale(0.002, 20) });
const report = fc
  .record({
    edition: fc.constantFrom(...EDITIONS.map(({ id }) => id)),
    exposure: fc.constantFrom('general', 'general', 'occupational'),
  })
  .map(({ edition, exposure }) => ({ ...EVERY_MARKET, rules: [edition], exposure }));
const band = ({ mhz, watts, metres }) => ({ frequency: `${mhz} MHz`, power: `${watts} W`, distance: `${metres} m` });
const each = async (keys, settings, field) =>
  Object.values((await checkBand(keys, settings)).results).flatMap((result) => result[field] ?? []);

test('more power or less distance never lowers a ratio', () =>
  holds(150, figures, report, logScale(1, 10), logScale(1, 10), async (before, settings, louder, nearer) => {
    const after = { ...before, watts: before.watts * louder, metres: before.metres / nearer };
    const [old, now] = [await each(band(before), settings, 'ratio'), await each(band(after), settings, 'ratio')];
    for (const [index, ratio] of now.entries()) expect(ratio).toBeGreaterThanOrEqual(old[index]);
  }));

test('equivalent units agree', () =>
  holds(100, figures, async ({ mhz, watts, metres }) => {
    const dbm = 10 * Math.log10(watts) + 30;
    const [expected] = await each(band({ mhz, watts, metres }), {}, 'ratio');
    const place = { frequency: `${(mhz / 1000).toPrecision(9)} GHz`, distance: `${metres / 0.0254} in` };
    for (const power of [
      { power: `${dbm} dBm`, gain: '-2.15 dBd' },
      { power: `${watts * 500} mW`, gain: '2 numeric' },
      radiated({ erp: `${dbm - 32.15} dBW` }),
      radiated({ field_strength: `${Math.sqrt(30 * watts) / 3} V/m`, measured_at: '300 cm' }),
    ]) {
      expect((await each({ ...place, ...power }, {}, 'ratio'))[0] / expected).toBeCloseTo(1, 9);
    }
  }));

test('no frequency inside a band has a lower limit or threshold than the one used', () =>
  holds(200, fc.tuple(mhz, mhz, mhz), logScale(0.002, 20), report, async (three, metres, settings) => {
    const [low, inside, high] = three.sort((a, b) => a - b);
    const at = (frequency) => checkBand({ frequency: `${frequency} MHz`, distance: `${metres} m` }, settings);
    const [whole, point] = [await at(`${low}-${high}`), await at(inside)];
    for (const [market, { limit_w_m2, exemptions }] of Object.entries(whole.results)) {
      const sampled = point.results[market];
      expect(limit_w_m2 ?? 0).toBeLessThanOrEqual((sampled.limit_w_m2 ?? 0) * (1 + 1e-12));
      for (const { route, threshold } of exemptions) {
        expect(threshold).toBeLessThanOrEqual(
          sampled.exemptions.find((one) => one.route === route).threshold * (1 + 1e-12),
        );
      }
    }
  }));

test('at the minimum distance the ratio is 1', () =>
  holds(100, figures, report, fc.boolean(), async (values, settings, ground_reflection) => {
    for (const [index, metres] of (
      await each({ ...band(values), ground_reflection }, settings, 'min_distance_m')
    ).entries()) {
      expect((await each({ ...band({ ...values, metres }), ground_reflection }, settings, 'ratio'))[index]).toBeCloseTo(
        1,
        9,
      );
    }
  }));

test('printed exposure is never below the true value under conservative rounding', () =>
  holds(5, fc.array(logScale(1e-7, 1e3), { minLength: 40, maxLength: 40 }), async (powers) => {
    // In 2011 no table of exemptions follows the results.
    const bands = powers.map((watts) => ({ power: `${watts} W` }));
    const { rows } = await printed(descriptor(bands, { date: '2011-03-11' }));
    for (const [index, row] of rows.slice(-40).entries()) {
      const wM2 = powers[index] / (0.16 * Math.PI);
      expect(Number.parseFloat(row.at(-2))).toBeGreaterThanOrEqual(wM2);
      expect(Number.parseFloat(row.at(-1))).toBeGreaterThanOrEqual(wM2 / 10);
    }
  }));

test('a printed value and limit give the true verdict under either rule', () =>
  holds(1000, logScale(0.1, 1000), logScale(2e-9, 0.5), fc.boolean(), async (limit, gap, exceeds) => {
    for (const rule of ['conservative', 'nearest']) {
      const pair = new Rounder(rule).versus(
        limit * (exceeds ? 1 + gap : 1 - gap),
        limit,
        { decimals: 2, significant: 2 },
        0,
      );
      expect(Number(pair[0]) > Number(pair[1])).toBe(exceeds);
    }
  }));

async function resultOrDiagnostic(attempt) {
  const outcome = await attempt.catch((thrown) => thrown);
  if (!(outcome instanceof Error)) {
    expect(JSON.stringify(outcome.result ?? outcome)).not.toMatch(/"(eirp_w|density_w_m2)":null/);
    return;
  }
  expect(outcome, outcome.stack).toBeInstanceOf(MpeError);
  expect(outcome.exitCode).toBe(2);
  for (const { message, hint } of outcome.diagnostics) expect(`${message} ${hint}`).not.toMatch(/undefined|\[object/);
}

const PIECES = [
  ...'0123456789.,-+e:#&*!|>[]{}"\'% \t\n±/@~',
  '<<: ',
  '1e999',
  ' dBm',
  '- ',
  '\u00a0',
  'é',
  '中',
  '\0',
  '? ',
  '&a ',
  '*a',
];
const mutated = (text) =>
  fc
    .array(fc.tuple(fc.noBias(fc.nat(text.length)), fc.nat(6), fc.constantFrom('', ...PIECES)), {
      minLength: 1,
      maxLength: 3,
    })
    .map((edits) => edits.reduce((now, [at, cut, piece]) => now.slice(0, at) + piece + now.slice(at + cut), text));

test('arbitrary bytes give a result or a diagnostic', () =>
  holds(500, fc.uint8Array({ maxLength: 200 }), (bytes) => resultOrDiagnostic(check(bytes))));

const RICH = descriptor(
  [
    { radio: 'a', tune_up: '20%', duty_cycle: '1/4', chains: 2 },
    radiated({ radio: 'b', distance: '5 mm', chains: [{ power: '1 mW', gain: '0 dBd' }] }),
    radiated({ field_strength: '90 dBuV/m @3m' }),
  ],
  { simultaneous: [['a', 'b']], rules: ['rss-102-5'], lab: { name: 'Lab' }, layout: 'detailed', first_page: 2 },
);

test('a mutated descriptor gives a section or a diagnostic', () =>
  holds(1000, fc.oneof(mutated(REFERENCE), mutated(RICH)), (text) => resultOrDiagnostic(generate(text))));

test('a mutated or arbitrary spreadsheet gives a result or a diagnostic', () => {
  const folder = scratch({ 'device.yaml': descriptor('bands.csv') });
  const csv = 'Title\nBand,Mode,Distance (m),Power,Gain (dBi),Duty (%)\n,,,dBm,,\n2.4 GHz,"A, B",0.20,24.59,1.20,50\n';
  const zipLike = fc.uint8Array({ maxLength: 99 }).map((bytes) => Buffer.from([0x50, 0x4b, 3, 4, ...bytes]));
  return holds(500, fc.oneof(mutated(csv), fc.uint8Array({ maxLength: 99 }), zipLike), (content) => {
    write(folder, { 'bands.csv': content });
    return resultOrDiagnostic(check({ path: `${folder}/device.yaml` }));
  });
});

test('a label prints as typed', () => {
  const label = fc.array(fc.constantFrom(...'<>&={}"\'`\\/();#', '<b>', '{{a}}', '&amp;', '</td>', 'é'), {
    minLength: 1,
    maxLength: 6,
  });
  return holds(
    3,
    fc.array(
      label.map((parts) => parts.join('')),
      { minLength: 25, maxLength: 25 },
    ),
    async (random) => {
      const labels = ['<b>{{a}}&=</b>', ...random];
      const { rows } = await printed(
        descriptor(
          labels.map((text) => ({ band: text })),
          { simultaneous: 'none' },
        ),
      );
      expect(rows.slice(-labels.length).map(([text]) => text)).toEqual(labels);
    },
  );
});
