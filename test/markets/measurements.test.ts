import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { LAYOUTS } from '../../src/device/device.js';
import { check, diff } from '../../src/index.js';
import { COIL, descriptor, EVERY_MARKET, errorsOf } from '../support/devices.js';
import { scratch } from '../support/files.js';
import { printed } from '../support/pdf.js';

const OPEN = 'evaluation-required';
const measuring = (rows, report = {}, bands = []) =>
  descriptor(bands, { ...report, measurements: [rows].flat().map((row) => ({ ...COIL, ...row })) });
const resultsOf = async (row, report) =>
  (await check(measuring(row, { ...EVERY_MARKET, ...report }))).measurements[0].results;
const only = (keys) => ({ h_field: undefined, ...keys });

describe('a measured figure against its limit', () => {
  test.each([
    // Under 10 MHz, the plain ratio.
    ['fcc', { h_field: '1.63 A/m' }, 1, 'pass'],
    ['fcc', { h_field: '1.64 A/m' }, 1.64 / 1.63, 'fail'],
    ['fcc', { e_field: '307 V/m' }, 0.5, 'pass'],
    ['fcc', { frequency: '6.78 MHz' }, 0.1 / (2.19 / 6.78), 'pass'],
    ['fcc', { h_field: '1 uT' }, 0.79577 / 1.63, 'pass'],
    ['fcc', { h_field: '120 dBuA/m' }, 1 / 1.63, 'pass'],
    ['fcc', { frequency: '360 kHz', distance: '15 cm' }, 0.1 / 1.63, 'pass'],
    ['ised', { frequency: '50 kHz', h_field: '45 A/m', distance: '0 mm' }, 0.5, 'pass'],
    ['ised', { h_field: '6 A/m' }, 6 / 5.84, 'fail'],
    ['ised', { e_field: '83 V/m' }, 1, 'pass'],
    ['ised', { frequency: '4 MHz', e_field: '43.5 V/m' }, 1, 'pass'],
    ['eu', { h_field: '5 A/m', distance: '0 mm' }, 1, 'pass'],
    ['uk', { frequency: '4 MHz', e_field: '44 V/m' }, 44 / 43.5, 'fail'],
    // From there, its square.
    ['fcc', { frequency: '13.56 MHz' }, (0.1 / (2.19 / 13.56)) ** 2, 'pass'],
    ['ised', { frequency: '13.56 MHz' }, (0.1 / 0.0728) ** 2, 'fail'],
    ['au', { frequency: '13.56 MHz' }, (0.1 / (2.2 / 13.56)) ** 2, 'pass'],
    ['nz', only({ frequency: '13.56 MHz', e_field: '14 V/m' }), 0.25, 'pass'],
    // 30 V/m is 2.387 W/m², and the limit is 915/150.
    ['fcc', only({ frequency: '915 MHz', e_field: '30 V/m' }), 2.3873 / 6.1, 'pass'],
    ['fcc', only({ frequency: '60 GHz', power_density: '1.1 mW/cm2', distance: '2 mm' }), 1.1, 'fail'],
    ['eu', only({ frequency: '900 MHz', power_density: '2.25 W/m²' }), 0.5, 'pass'],
    ['fcc', only({ frequency: '2450 MHz', sar: '2 W/kg', distance: '0 mm', placement: 'limb' }), 0.5, 'pass'],
    ['ised', only({ frequency: '2450 MHz', sar: '2 W/kg', distance: '0 mm' }), 1.25, 'fail'],
  ])('%s, %j', async (market, row, ratio, verdict) => {
    expect((await resultsOf(row))[market]).toMatchObject({ ratio: expect.closeTo(ratio, 3), verdict });
  });

  test.each([
    ['fcc', { distance: '14.9 cm' }],
    ['fcc', { frequency: '90-125 kHz' }],
    ['fcc', { frequency: '6.78 MHz', distance: '15 cm' }],
    ['fcc', only({ frequency: '5150-7125 MHz', power_density: '1 W/m2', distance: '2 mm' })],
    ['fcc', only({ frequency: '60 GHz', e_field: '1 V/m', distance: '2 mm' })],
    ['fcc', only({ frequency: '1 MHz', power_density: '1 W/m2' })],
    ['fcc', only({ frequency: '6.5 GHz', sar: '0.1 W/kg', distance: '0 mm' })],
    ['ised', only({ frequency: '60 GHz', power_density: '1 W/m2', distance: '2 mm' })],
    ['ised', { frequency: '2 kHz' }],
    ['eu', { frequency: '13.56 MHz', h_field: '0.001 A/m', distance: '10 cm' }],
    ['eu', only({ frequency: '2450 MHz', sar: '0.1 W/kg', distance: '0 mm' })],
    ['eu', { placement: 'implant' }],
    ['au', {}],
    ['nz', {}],
  ])('decides nothing for %s with %j', async (market, row) => {
    expect((await resultsOf(row))[market]).toMatchObject({ ratio: null, verdict: OPEN });
  });

  test("a worker's low-frequency field passes under the public's level, and is open above it", async () => {
    const at = async (h_field) =>
      Object.values(await resultsOf({ h_field }, { exposure: 'occupational' }))
        .slice(0, 3)
        .map(({ verdict }) => verdict);
    expect([await at('1 A/m'), await at('6 A/m')]).toEqual([
      ['pass', 'pass', 'pass'],
      [OPEN, OPEN, OPEN],
    ]);
  });
});

describe('in a group', () => {
  const FCC = { ic_id: undefined, simultaneous: 'all' };
  const groupOf = async (rows, bands, report) =>
    (await check(measuring(rows, { ...FCC, ...report }, bands))).simultaneous[0].results.fcc;
  const positions = [{ position: 'Top', h_field: '0.815 A/m' }, { position: 'Side' }];
  const sar = (source, wkg) => only({ source, frequency: '2450 MHz', distance: '0 mm', sar: `${wkg} W/kg` });

  test.each([
    // 1 W at 20 cm is 0.1989 of the limit.
    ['2.5 W', 0.99736, 'pass'],
    ['2.6 W', 1.01725, 'fail'],
  ])('its worst position adds to %s', async (power, ratio, verdict) => {
    expect(await groupOf(positions, [{ power }])).toMatchObject({
      ratio: expect.closeTo(ratio, 4),
      min_distance_m: null,
      verdict,
    });
  });

  test('it adds its ratio to the fractions of a portable band', async () => {
    // Pth is 2.7438 mW at 2450 MHz and 5 mm.
    const { verdict, exemptions } = await groupOf(positions, [{ distance: '5 mm', power: '1.2 mW' }]);
    expect([verdict, exemptions]).toMatchObject(['exempt', [{ route: 'sum', value: expect.closeTo(0.93735, 4) }]]);
  });

  test.each([
    [[sar('A', 0.8), sar('B', 0.8)], {}, 1, 'pass'],
    [[sar('A', 0.8), sar('B', 0.88)], {}, 1.05, OPEN],
    [[sar('A', 4), sar('B', 2)], { exposure: 'occupational' }, 0.75, 'pass'],
  ])('SARs alone are evaluated against their own limits %#', async (rows, report, total, verdict) => {
    expect(await groupOf(rows, [], report)).toMatchObject({ measured_ratio: expect.closeTo(total, 6), verdict });
  });

  test('sources that nothing places are tried together', async () => {
    const rows = ['A', 'B'].map((source) => ({ source, h_field: '1 A/m' }));
    expect(await check(measuring(rows, { ic_id: undefined }))).toMatchObject({ verdict: OPEN, manual: null });
  });
});

test.each([
  [[{ distance: '15 cm' }], {}, { mobile_m: 0.2, body_m: null }],
  [[{ distance: '15 cm' }, { distance: '30 cm' }], {}, { mobile_m: 0.3, body_m: null }],
  [[{ distance: '0 mm' }], { fcc_id: undefined }, { mobile_m: null, body_m: 0 }],
  [[{ distance: '0 mm' }, { distance: '10 mm' }], { fcc_id: undefined }, { mobile_m: null, body_m: 0.01 }],
])('the manual keeps to where %j was measured', async (rows, report, manual) => {
  expect((await check(measuring(rows, report))).manual).toMatchObject(manual);
});

test.each([
  [only({}), 'missing-key', /no figure/],
  [{ h_field: '0.35' }, 'missing-unit', /0\.35 A\/m/],
  [{ h_field: '3 V/m' }, 'invalid-value', /magnetic/],
  [{ h_field: '-1 A/m' }, 'invalid-value', /out of range/],
  [{ distance: undefined }, 'missing-key', /"distance"/],
  [{ frequency: undefined }, 'missing-key', /"frequency"/],
  [{ sar: '1 W/kg' }, 'conflict', /row of its own/],
  [{ power: '15 W' }, 'unknown-key', /belongs to a band/],
  [{ markets: ['eu'] }, 'conflict', /not for the market "eu"/],
])('%j is refused at its line', async (row, code, words) => {
  const [error] = await errorsOf(check(measuring(row, { distance: '20 cm' })));
  expect([error.code, error.line > 5]).toEqual([code, true]);
  expect(`${error.message} ${error.hint}`).toMatch(words);
});

test("a coil's electric field alone passes with a warning", async () => {
  const { verdict, diagnostics } = await check(measuring(only({ e_field: '4 V/m' })));
  expect([verdict, diagnostics]).toMatchObject(['pass', [{ hint: expect.stringContaining('"h_field"') }]]);
});

describe.each(LAYOUTS)('the %s layout', (layout) => {
  const rows = (h_field) => [
    { position: 'Top', h_field },
    { position: 'Side', distance: '15 cm' },
  ];

  // These of 0.2 leave measurements out, and say nothing untrue of them.
  const older = ['classic', 'detailed', 'exhibit', 'evaluation'].map((name) => `${name}.hbs`);

  test.each([[[]], [older]])("shows each position, the worst and the limit, with 0.2's %j", async (files) => {
    const copies = files.map((name) => [name, readFileSync(`fixtures/templates-0.2/templates/${name}`)]);
    const template = files.length > 0 ? scratch(Object.fromEntries(copies)) : undefined;
    const pdf = await printed(measuring(rows('0.35 A/m'), { layout }), { template });
    expect(pdf.rows).toContainEqual(['Coil', 'Top', '0.125', '20 cm', '0.35', '1.63', '21.5', 'Pass']);
    expect(pdf.rows).toContainEqual(['Coil', 'Side', '0.125', '15 cm', '0.10', '5.84', '1.8', 'Pass']);
    expect(pdf.text).toMatch(/worst position of Coil is Top, at 20 cm ?, with 21\.5 %.*That condition is met/s);
  });

  test.each([
    ['0.815 A/m', /condition is not met.*device complies/s],
    ['2 A/m', /DOES NOT COMPLY.*Coil Top exceeds the FCC limit at 20 cm: it is measured at 122\.7 %/s],
  ])('says what %s means', async (field, words) => {
    expect((await printed(measuring(rows(field), { layout }))).text).toMatch(words);
  });
});

test('a retest shows in the diff', async () => {
  const { measurements } = await diff(measuring({}), measuring({ h_field: '2 A/m' }));
  expect(measurements).toMatchObject([
    {
      source: 'Coil',
      inputs: [{ key: 'h_field', old: '0.1 A/m', new: '2 A/m' }],
      new: { results: { fcc: { verdict: 'fail' } } },
    },
  ]);
});

describe('the page', () => {
  const EU = { fcc_id: undefined, ic_id: undefined, markets: ['eu'], model: 'M', layout: 'detailed' };
  const WORKERS = { ...EU, exposure: 'occupational' };

  test.each(['all', undefined])(
    "prints a workers' total that is over 1 by the public's limits: %s",
    async (simultaneous) => {
      // 3 A/m and 3.5 A/m against the public's 5 A/m.
      const rows = [{ h_field: '3 A/m' }, { source: 'Heater', h_field: '3.5 A/m' }];
      const { text } = await printed(measuring(rows, { ...WORKERS, simultaneous }));
      expect(text).toMatch(/130\.0 % of limit Evaluation required.*total (0\.600 \+ 0\.700 = )?1\.300/s);
      expect(text).toMatch(/limit for the general public.*under 10 MHz/s);
      expect(text).not.toMatch(/o limit is applied|FAIL|to measure/);
    },
  );

  test('does not ask for measurements of a group that has them', async () => {
    // 1 W/kg twice, against 1.6.
    const rows = ['A', 'B'].map((source) => only({ source, frequency: '2450 MHz', distance: '5 mm', sar: '1 W/kg' }));
    const { text } = await printed(measuring(rows, { ic_id: undefined, simultaneous: 'all' }));
    expect(text).toMatch(/to evaluate their combined exposure.*1\.250/s);
  });

  test('gives the equation of a limit on power density that the table lacks', async () => {
    // 0.45 µT is 0.3581 A/m, and 377 × 0.3581² is 48.34 W/m², under 140²/377 = 51.99.
    const { text } = await printed(measuring(only({ frequency: '5800 MHz', power_density: '20 W/m2' }), WORKERS));
    expect(text).toMatch(/E²\/377 or 377 × H².*20\.00 48\.34 41\.4/s);
  });

  test.each([
    // 1.2 µT is 0.9549 A/m.
    [{ h_field: '1.2 uT' }, '0.96 (1.2 µT) 1.63'],
    // 0.2025 µT is 0.16114 A/m, and 2.19/13.56 is 0.16150.
    [{ frequency: '13.56 MHz', h_field: '0.2025 uT' }, '0.1612 (0.2025 µT) 0.161504'],
  ])('rounds a converted value up, and keeps it on its side of the limit: %j', async (row, words) => {
    expect((await printed(measuring(row))).text).toContain(words);
  });

  test('does not say that no limit applies in a market that has only measurements', async () => {
    const { text } = await printed(measuring({}, { markets: ['eu'] }, { markets: ['ised'] }));
    expect(text).toMatch(/FCC: the results give the limits.*EU: the results give the limits/s);
    expect(text).not.toContain('applies to the device');
  });
});
