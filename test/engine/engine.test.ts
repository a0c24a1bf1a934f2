import { describe, expect, test } from 'vitest';
import { check } from '../../src/index.js';
import { checkBand, descriptor, REFERENCE, radiated } from '../support/devices.js';

const near = (value, digits = 5) => expect.closeTo(value, digits);
const routes = ({ exemptions }) => Object.fromEntries(exemptions.map((each) => [each.route, each]));
const fcc = async (band, report) => (await checkBand(band, report)).results.fcc;

test('the reference device gives the published result', async () => {
  const figures = {
    limit_w_m2: 10,
    ratio: near(0.0754623, 7),
    margin_db: near(11.2227, 4),
    min_distance_m: near(0.0549408, 7),
  };
  const gains = { max_gain_dbi: near(12.4227, 4), allowed_gain_dbi: near(12.4227, 4) };
  const result = { ...figures, ...gains, exemptions: [], verdict: 'pass' };
  expect(await check(REFERENCE)).toEqual({
    format: 1,
    report_number: '11U13646-1',
    date: '2011-03-11',
    fcc_id: 'C3K1488',
    ic_id: '3048A-1488',
    model: null,
    rules: { fcc: 'fcc-1997', ised: 'sc6-1999' },
    verdict: 'pass',
    measurements: [],
    manual: { mobile_m: 0.2, body_m: null, limb_m: null },
    bands: [
      {
        band: '2.4 GHz',
        mode: 'WLAN',
        frequency_mhz: [2400, 2483.5],
        distance_m: 0.2,
        eirp_w: near(0.379315, 6),
        density_w_m2: near(0.754623, 6),
        permitted_gain_dbi: null,
        results: { fcc: result, ised: result },
      },
    ],
    simultaneous: [],
    diagnostics: [],
  });
});

test("dated 2026, it meets Canada's lower limit", async () => {
  const { bands } = await check(REFERENCE.replace('2011-03-11', '2026-12-20'));
  expect(bands[0].results.ised.limit_w_m2).toBeCloseTo(5.35, 2);
});

// The plain band is 100 mW into 0 dBi.
const CHAINS = [
  { power: '100 mW', gain: '4 numeric' },
  { power: '900 mW', gain: '0 dBi' },
];
test.each([
  [{ gain: '0 dBd' }, 0.164059],
  [{ tune_up: '20%' }, 0.12],
  [{ tune_up: '3 dB', cable_loss: '1 dB' }, 0.158489],
  [{ duty_cycle: '1/4' }, 0.025],
  [{ chains: 3 }, 0.9],
  [{ chains: 3, correlated: false }, 0.3],
  [radiated({ chains: CHAINS }), 2.5], // (√0.4 + √0.9)² = 1.3 + 2 × 0.6
  [radiated({ chains: CHAINS, correlated: false }), 1.3],
  [radiated({ eirp: '1 W', gain: '6 dBi' }), 1],
  [radiated({ erp: '1 W' }), 1.64059],
  [radiated({ field_strength: '120 dBuV/m', measured_at: '3 m' }), 0.3], // (1 V/m × 3 m)² / 30
  [{ ground_reflection: true }, 0.1],
])('%j radiates %d W', async (band, watts) => {
  expect((await checkBand(band)).eirp_w).toBeCloseTo(watts, 5);
});

test('ground reflection is in the density and the distance', async () => {
  const { density_w_m2, results } = await checkBand({ power: '10 W', distance: '1 m', ground_reflection: true });
  expect(density_w_m2).toBeCloseTo(2.03718, 5); // 25.6 / 4π
  expect(results.fcc.min_distance_m).toBeCloseTo(0.45135, 5);
});

test('the largest gain exists only where there is a single gain', async () => {
  expect((await fcc(radiated({ chains: CHAINS }))).max_gain_dbi).toBeNull();
  expect((await fcc(radiated({ eirp: '1 W' }))).max_gain_dbi).toBeNull();
  expect((await fcc({ chains: 2 })).max_gain_dbi).toBeCloseTo(10.9921, 4); // 10 log(5.02655 W / 0.4 W)
});

describe('verdicts', () => {
  test('a value equal to its limit complies, and the least more does not', async () => {
    const atLimit = 40 * Math.PI; // 10 W/m² at 1 m
    expect((await fcc({ power: `${atLimit} W`, distance: '1 m' })).verdict).toBe('pass');
    expect((await fcc({ power: `${atLimit * 1.00000001} W`, distance: '1 m' })).verdict).toBe('fail');
  });

  test.each([
    ['200 mm', 'pass'],
    ['199.99 mm', 'evaluation-required'],
    ['7.874 in', 'evaluation-required'],
  ])('with no exemption, %s is %s', async (distance, verdict) => {
    const { results } = await checkBand({ distance, power: '1 mW' }, { date: '2011-01-01' });
    expect([results.fcc.verdict, results.ised.verdict]).toEqual([verdict, verdict]);
  });

  test('an exempt portable band passes only if it is exempt in every market', async () => {
    const band = { distance: '5 mm', power: '0.5 mW' };
    expect((await check(descriptor(band))).verdict).toBe('pass');
    expect((await check(descriptor(band, { markets: ['au'] }))).verdict).toBe('evaluation-required');
  });

  test.each([
    ['99 kHz', 'evaluation-required', []],
    ['100 kHz', 'exempt', ['1mw']],
    ['100 GHz', 'exempt', ['1mw', 'erp']],
    ['99-101 GHz', 'evaluation-required', []],
  ])('1 mW at %s is %s, whether or not a limit covers it', async (frequency, verdict, shown) => {
    const result = await fcc({ frequency, distance: '5 mm', power: '1 mW' });
    expect([result.verdict, Object.keys(routes(result))]).toEqual([verdict, shown]);
  });

  test('a failure outranks a need for evaluation', async () => {
    expect((await check(descriptor([{ distance: '5 mm' }, { power: '10 W' }]))).verdict).toBe('fail');
  });
});

describe('exemptions', () => {
  test('1 mW compares time-averaged conducted power, over all chains and before cable loss', async () => {
    const band = { power: '1 mW', chains: 2, duty_cycle: '50%', cable_loss: '3 dB', gain: '10 dBi', distance: '1 mm' };
    expect(routes(await fcc(band))['1mw']).toEqual({
      route: '1mw',
      value: near(1),
      threshold: 1,
      unit: 'mW',
      exempt: true,
    });
    expect((await fcc({ ...band, tune_up: '0.01 dB' })).verdict).toBe('evaluation-required');
  });

  test('Pth compares the greater of conducted power and ERP', async () => {
    expect(routes(await fcc({ gain: '-3 dBd' })).pth.value).toBeCloseTo(100);
    expect(routes(await fcc({ gain: '10 dBd' })).pth.value).toBeCloseTo(1000);
  });

  test('Pth takes the worst end of a band, and 0.5 cm for less', async () => {
    const pth = async (frequency, distance) => routes(await fcc({ frequency, distance })).pth.threshold;
    expect(await pth('300-835 MHz', '2 mm')).toBeCloseTo(9.2, 1);
    expect(await pth('300-835 MHz', '30 cm')).toBeCloseTo(612);
  });

  test.each([
    [{ distance: '40 cm' }, ['1mw', 'pth', 'erp']],
    [{ distance: '40.1 cm' }, ['1mw', 'erp']],
    [{ frequency: '299-310 MHz' }, ['1mw', 'erp']],
    [{ frequency: '5925-6001 MHz' }, ['1mw', 'erp']],
    [{ frequency: '2400-2480 MHz', distance: '19.8 mm' }, ['1mw', 'pth']], // λ/2π is 19.88 mm at 2400 MHz
    [{ frequency: '2400-2480 MHz', distance: '19.9 mm' }, ['1mw', 'pth', 'erp']],
    [radiated({ eirp: '1 mW' }), ['erp']],
    [radiated({ eirp: '1 mW', gain: '0 dBi' }), ['1mw', 'pth', 'erp']],
  ])('%j has the routes %j', async (band, expected) => {
    expect(Object.keys(routes(await fcc(band)))).toEqual(expected);
  });

  test.each([
    [1, 1920],
    [1.34, 1920],
    [10, 34.5],
    [30, 3.83],
    [300, 3.83],
    [444, 5.6832],
    [1500, 19.2],
    [50_000, 19.2],
  ])('the ERP threshold at %d MHz is %d R² W', async (mhz, watts) => {
    expect(routes(await fcc({ frequency: `${mhz} MHz`, distance: '100 m' })).erp.threshold / 1e7).toBeCloseTo(watts, 6);
  });

  test('floating point does not refuse an ERP equal to its threshold', async () => {
    expect(routes(await fcc(radiated({ erp: '172.8 W', distance: '3 m' }))).erp.exempt).toBe(true);
  });

  test.each([
    [13.56, 1000],
    [27, 864.1],
    [150, 600],
    [2400, 2674.9],
    [24_000, 5000],
  ])("Canada's threshold at %d MHz is %d mW, under Issues 5 and 6", async (mhz, mw) => {
    const at = async (date) => routes((await checkBand({ frequency: `${mhz} MHz` }, { date })).results.ised);
    expect((await at('2020-01-01')).eirp.threshold).toBeCloseTo(mw, 1);
    expect((await at('2026-01-01')).eirp.threshold).toBeCloseTo(mw, 1);
    expect(await at('2011-01-01')).toEqual({});
  });

  test.each([
    ['3.16 mW', '5 mm', '2480 MHz', 0.9, 3, 'exempt'],
    ['10 mW', '5 mm', '2450 MHz', 3.1, 3, 'evaluation-required'],
    ['9.49 mW', '2 mm', '2450 MHz', 2.8, 3, 'exempt'],
    ['9.5 mW', '5 mm', '2450 MHz', 3.1, 3, 'evaluation-required'],
    ['96 mW', '50 mm', '2450 MHz', 3, 3, 'exempt'],
    ['196 mW', '60 mm', '2450 MHz', 196, 195.83, 'evaluation-required'],
    ['200 mW', '60 mm', '810-900 MHz', 200, 212.11, 'exempt'], // 150/√0.9 + 10 × 810/150
  ])(
    'KDB 447498 v06: %s at %s and %s gives %d against %d',
    async (power, distance, frequency, value, threshold, verdict) => {
      const result = await fcc({ power, distance, frequency }, { sar_exclusion: 'kdb-447498-v06' });
      expect(result).toMatchObject({ verdict, exemptions: [{ value: near(value), threshold: near(threshold, 2) }] });
    },
  );

  test.each([{ frequency: '0.29 MHz' }, { frequency: '6001 MHz' }, { placement: 'implant' }])(
    'KDB 447498 v06 does not hold for %j',
    async (band) => {
      const result = await fcc({ power: '0.1 mW', distance: '5 mm', ...band }, { sar_exclusion: 'kdb-447498-v06' });
      expect(result).toMatchObject({ verdict: 'evaluation-required', exemptions: [] });
    },
  );
});

describe('simultaneous transmission', () => {
  const group = async (bands, report) =>
    (await check(descriptor(bands, { simultaneous: 'all', ...report }))).simultaneous[0];
  const atOneMetre = (radio, frequency, wM2) => ({
    radio,
    frequency,
    distance: '1 m',
    power: `${4 * Math.PI * wM2} W`,
  });

  test('each radio gives its worst band, for each regulator', async () => {
    const bands = [atOneMetre('a', '902 MHz', 1.2), atOneMetre('A', '6500 MHz', 3), atOneMetre('b', '6500 MHz', 6)];
    const { radios, results } = await group(bands);
    expect(radios).toEqual(['a', 'b']);
    expect(results.fcc).toMatchObject({ ratio: near(0.9), min_distance_m: near(Math.sqrt(0.9)), verdict: 'pass' });
    expect(results.ised).toMatchObject({ ratio: near(1.2 / 2.7398 + 0.6, 4), verdict: 'fail' });
  });

  test("the distance uses each radio's largest, which need not be that of its worst ratio", async () => {
    const far = { ...atOneMetre('a', '6500 MHz', 10), distance: '10 m' };
    const { results } = await group([far, atOneMetre('a', '6500 MHz', 2), atOneMetre('b', '6500 MHz', 4.4)]);
    expect(results.fcc).toMatchObject({ ratio: near(0.64), min_distance_m: near(1.2) });
  });

  test('a failing group fails the device, and only named groups count', async () => {
    const bands = ['a', 'b', 'c'].map((radio) => atOneMetre(radio, '6500 MHz', 4));
    expect((await check(descriptor(bands, { simultaneous: 'all' }))).verdict).toBe('fail');
    expect(
      (
        await check(
          descriptor(bands, {
            simultaneous: [
              ['a', 'b'],
              ['b', 'c'],
            ],
          }),
        )
      ).verdict,
    ).toBe('pass');
  });

  // At 2450 MHz and 5 mm, Pth is 3060 × 0.025^1.90215 = 2.7438 mW.
  const worn = (mw, more) => ({ distance: '5 mm', power: `${mw} mW`, ...more });
  const noPth = { frequency: '7000 MHz' };
  test.each([
    ['fractions within 1', [worn(1.37), worn(1.37)], {}, 'exempt'],
    ['fractions over 1', [worn(1.38), worn(1.38)], {}, 'evaluation-required'],
    ['a total under 1 mW', [worn(0.49, noPth), worn(0.5, noPth)], {}, 'exempt'],
    ['a total of 1 mW', [worn(0.5, noPth), worn(0.5, noPth)], {}, 'evaluation-required'],
    ['a member with only the 1 mW route', [worn(0.01, noPth), worn(1.1)], {}, 'evaluation-required'],
    ['a mobile member', [worn(1.37), atOneMetre('b', '2450 MHz', 5)], {}, 'exempt'],
    [
      'a worker, held to the general limit',
      [worn(1.37), atOneMetre('b', '2450 MHz', 6)],
      { exposure: 'occupational' },
      'evaluation-required',
    ],
    ['the older edition', [worn(0.1), worn(0.1)], { date: '2020-01-01' }, 'evaluation-required'],
    ['KDB 447498', [worn(0.1), worn(0.1)], { sar_exclusion: 'kdb-447498-v06' }, 'exempt'],
    ['a member with no limit', [{}, { frequency: '125 kHz' }], {}, 'evaluation-required'],
  ])('for the FCC, %s', async (_, bands, report, verdict) => {
    const { results } = await group(bands, report);
    expect(results.fcc.verdict).toBe(verdict);
  });
});
