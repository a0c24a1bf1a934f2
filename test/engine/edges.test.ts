import { describe, expect, test } from 'vitest';
import { check } from '../../src/index.js';
import { COIL, descriptor, radiated } from '../support/devices.js';
import { printed } from '../support/pdf.js';

const near = (value) => expect.closeTo(value, 3);
const FCC = { ic_id: undefined };
const CANADA = { fcc_id: undefined, ic_id: '1234A-TEST' };
const EU = { fcc_id: undefined, markets: 'eu', model: 'M' };
const KDB = { sar_exclusion: 'kdb-447498-v06' };
const [APART, TOGETHER] = [{ simultaneous: 'none' }, { simultaneous: 'all' }];

const checked = (bands, report) => check(descriptor(bands, { ...FCC, ...report }));
const only = ({ results }) => Object.values(results)[0];
const messagesOf = ({ diagnostics }) => diagnostics.map(({ message }) => message).join('\n');
const named = (name, keys) => ({ band: name, radio: name, ...keys });

// At 20 cm, 1.6π = 5.0265 W reaches the FCC's 10 W/m², so a plain band's 100 mW does with 17.013 dBi.
const using = (name, share, more) => named(name, { power: `${1.6 * Math.PI * share} W`, ...more });
// At 2450 MHz, Pth is 3060·(d/20 cm)^1.90215 mW: 2.7438 at 5 mm, 58.60 at 25 mm and 309.83 at 60 mm.
const worn = (name, mw, more) => named(name, { distance: '5 mm', power: `${mw} mW`, ...more });
const withSar = (name, wkg, more) => worn(name, 100, { sar: `${wkg} W/kg`, ...more });
// The FCC's level for H is 1.63 A/m, so 1 A/m is 0.61 of it.
const coil = (source, more) => ({ ...COIL, source, h_field: '1 A/m', ...more });

describe('a verdict', () => {
  const field = (frequency, more) => radiated({ frequency, field_strength: '40 dBuV/m @3m', ...more });

  test.each([
    ['a field strength from 10 MHz', field('10 MHz'), {}, 'pass'],
    ['a field strength under 10 MHz', field('9.99 MHz'), {}, 'evaluation-required'],
    // λ/2π is 7.04 m.
    ['a field strength under 10 MHz, beyond λ/2π', field('6.78 MHz', { distance: '8 m' }), {}, 'evaluation-required'],
    ['a SAR at 6 GHz', withSar('A', 1, { frequency: '6000 MHz' }), {}, 'pass'],
    ['a SAR above 6 GHz', withSar('A', 1, { frequency: '5925-6001 MHz' }), {}, 'evaluation-required'],
    ['a SAR at 100 kHz', withSar('A', 1, { frequency: '100 kHz' }), {}, 'pass'],
    ["a SAR under Canada's table", withSar('A', 1, { frequency: '9.99 MHz' }), CANADA, 'evaluation-required'],
  ])('on %s', async (_, band, report, verdict) => {
    expect((await checked(band, report)).verdict).toBe(verdict);
  });

  test.each([
    ['299 kHz', 'evaluation-required'],
    ['300 kHz', 'fail'],
  ])("on a worker's 2 A/m at %s, where their own table starts at 300 kHz, is %s", async (frequency, verdict) => {
    const measurements = [coil('A', { frequency, h_field: '2 A/m' })];
    expect((await checked({}, { ...APART, exposure: 'occupational', measurements })).verdict).toBe(verdict);
  });

  test.each([
    [0.8, 1, 'pass'],
    [0.808, 1.005, 'evaluation-required'],
  ])('on 0.8 and %d W/kg together, which is %d of 1.6, is %s', async (wkg, ratio, verdict) => {
    const { simultaneous } = await checked([withSar('A', 0.8), withSar('B', wkg)], TOGETHER);
    expect(only(simultaneous[0])).toMatchObject({ measured_ratio: near(ratio), verdict });
  });
});

test('a measured SAR adds its share of the limit to a sum', async () => {
  const measurements = [{ source: 'S', frequency: '2450 MHz', distance: '5 mm', sar: '0.8 W/kg' }];
  const result = await checked(worn('A', 1), { ...TOGETHER, measurements });
  expect(only(result.measurements[0])).toMatchObject({ limit_w_kg: 1.6, ratio: 0.5 });
  // 0.8/1.6 + 1/2.7438.
  expect(only(result.simultaneous[0]).exemptions).toMatchObject([{ route: 'sum', value: near(0.8645) }]);
});

test.each([
  [{ duty_cycle: '0.099%' }, true],
  [{ duty_cycle: '0.1%' }, false],
  [{ duty_cycle: '0.01%', distance: '19 cm' }, false],
])('the peak of a band with %j has its own limit: %s', async (band, hasPeak) => {
  expect('peak' in only((await checked(band, EU)).bands[0])).toBe(hasPeak);
});

test.each([
  ['6000 MHz', false],
  ['6001 MHz', true],
])('an exempt band at %s that is over the limit for power density gets a warning: %s', async (frequency, warns) => {
  // 10 mW EIRP at 5 mm is 31.8 W/m².
  const result = await checked(worn('A', 1, { frequency, gain: '10 dBi' }));
  expect([result.verdict, messagesOf(result).includes('is above the limit')]).toEqual(['pass', warns]);
});

describe('a radio that is not placed', () => {
  const limb = { placement: 'limb' };
  const eitherWay = (radios) => [radios, radios.toReversed()];
  const beside = (unplaced, lone, report) =>
    checked([unplaced, ...lone], { ...report, simultaneous: lone.map(({ radio }) => [radio]) });

  test.each([
    ['only one sum is over', using('U', 0.3), using('Worse', 0.8), using('Other', 0.2)],
    ['both sums are over', using('U', 0.6), using('Worse', 0.8), using('Other', 0.5)],
    // 0.3 + 2/2.7438 is 1.03. By power density it would be 0.3 + 0.64, which is under the other's 0.98.
    ['one is portable', using('U', 0.3), worn('Worse', 2), using('Other', 0.68)],
    // 50/58.60 is 0.85 and 2.2/2.7438 is 0.80, though their power densities are 0.64 and 0.70 of the limit.
    ['all are portable', worn('U', 2), worn('Worse', 50, { distance: '25 mm' }), worn('Other', 2.2)],
    // 2.5/2.7438 is 0.91, and 30/58.60 is 0.51.
    ['the weaker one is nearer', worn('U', 2), worn('Worse', 2.5), worn('Other', 30, { distance: '25 mm' })],
    ['all have a SAR', withSar('U', 0.9), withSar('Worse', 1, { power: '10 mW' }), withSar('Other', 0.8)],
    // 25 mW is over the body's 20 mW, though under a limb's 40 mW.
    ['one is on a limb', worn('U', 10), worn('Worse', 15, limb), worn('Other', 9), EU],
    // 35/20, and 45/40.
    ['one is on the body', worn('U', 30, limb), worn('Worse', 5), worn('Other', 15, limb), EU],
  ])('is judged with the worse of two lone radios, where %s', async (_, unplaced, worse, other, report = {}) => {
    for (const lone of eitherWay([worse, other])) {
      const result = await beside(unplaced, lone, report);
      expect(result.verdict).toBe('evaluation-required');
      expect(messagesOf(result)).toContain('Worse');
      expect(messagesOf(result)).not.toContain('Other');
    }
  });
});

describe('radios that are declared apart', () => {
  // Each uses 0.6 of the limit with its duty cycle, and 1.2 without.
  const half = (band, more) => ({ ...using(band, 1.2), radio: undefined, duty_cycle: '50%', ...more });
  const channel = (mhz) => half(`${mhz} MHz`, { frequency: `${mhz} MHz` });
  const lte = (band) => half(band, { frequency: undefined });

  test.each([
    ['two bands', [half('A'), half('B')], true],
    ['two radios with one label', [half('A', { radio: 'a' }), half('A', { radio: 'b' })], true],
    ['one with a duty cycle and one without', [half('A'), using('B', 0.6)], true],
    ['one with a duty cycle in one mode', [half('A', { radio: 'a' }), using('a', 0.1), using('B', 0.6)], true],
    ['one with 99 %', [using('A', 1.005, { duty_cycle: '99%' }), using('B', 0.6)], true],
    ['a band and a measured source', [half('A')], true, { measurements: [coil('B')] }],
    ['channels of two bands', [channel(2450), channel(5800)], true],
    ['channels of one band', [channel(2412), channel(2462)], false],
    [
      'channels of one band, beside a weak band',
      [channel(2412), channel(2462), using('B', 0.1, { frequency: '5800 MHz' })],
      false,
    ],
    ['two names of one band', [lte('LTE B2'), lte('LTE Band 2')], false],
    ['two named bands', [lte('LTE B2'), lte('LTE B4')], true],
  ])('could take turns and exceed the limit, as %s', async (_, bands, warns, report = {}) => {
    const result = await checked(bands, { ...APART, ...report });
    expect([result.verdict, messagesOf(result).includes('while another rests')]).toEqual(['pass', warns]);
  });

  test.each([
    ['none has a duty cycle', [named('A'), named('B')], 'none'],
    [
      'one group holds them all',
      [named('A', { duty_cycle: '50%' }), named('B'), named('C')],
      [
        ['A', 'B', 'C'],
        ['A', 'B'],
      ],
    ],
  ])('need no assumption about idle time where %s', async (_, bands, simultaneous) => {
    expect((await printed(descriptor(bands, { simultaneous }))).text).not.toContain('idle time');
  });
});

describe('the distances for the manual', () => {
  const at = (distance, more) => ({ distance, ...more });
  const sarAt = (distance, more) => withSar('A', 0.9, { distance, mode: distance, ...more });
  const density = (distance) => ({ source: 'U-NII-5', distance, power_density: '1 W/m2' });
  const implant = worn('I', 0.5, { placement: 'implant' });

  test.each([
    ['the farthest mobile band', [at('30 cm'), at('50 cm'), at('40 cm')], { mobile_m: 0.5 }],
    ['the farthest exempt mode', [worn('A', 1), worn('A', 1, at('25 mm'))], { body_m: 0.025 }],
    ['the nearest position of a SAR', [sarAt('10 mm'), sarAt('25 mm')], { body_m: 0.01 }],
    ['the farther SAR of two powers', [sarAt('10 mm'), sarAt('25 mm', { power: '1 W' })], { body_m: 0.025 }],
    ['the farther SAR of two bands', [sarAt('10 mm'), sarAt('25 mm', { band: 'B' })], { body_m: 0.025 }],
    ['5 mm for a SAR at ≤5 mm', [sarAt('≤5 mm')], { body_m: 0.005 }],
    ['contact for an exemption at ≤5 mm', [worn('A', 1, at('≤5 mm'))], { body_m: 0 }],
    ['5 mm for a power density at ≤5 mm', [{}], { mobile_m: 0.2, body_m: 0.005 }, [density('≤5 mm')]],
    ["each measured source's own", [{}], { mobile_m: 0.3, body_m: 0.002 }, [density('2 mm'), coil('C', at('30 cm'))]],
    ['none for an implant', [implant, {}], { mobile_m: 0.2 }],
    // 20 cm × √2.25.
    ['the distance at which a failing band equals the limit', [using('A', 2.25)], { mobile_m: 0.3 }],
    ["another band's, where that mends a failure", [using('A', 2.25), at('50 cm')], { mobile_m: 0.5 }],
  ])('are %s', async (_, bands, metres, measurements = undefined) => {
    const { manual } = await checked(bands, { ...APART, measurements });
    expect(manual).toEqual({ mobile_m: null, body_m: null, limb_m: null, ...metres });
  });

  test.each([
    ['an implant alone', [implant], {}],
    ['a SAR that fails', [withSar('A', 2), {}], APART],
    ['a measurement that fails', [using('A', 2)], { ...APART, measurements: [coil('C', { h_field: '2 A/m' })] }],
    ['radios that are not placed, and could exceed the limit', [using('A', 0.6), using('B', 0.6)], {}],
  ])('are not given for %s', async (_, bands, report) => {
    expect((await checked(bands, report)).manual).toBeNull();
  });

  test.each([
    ['the sum of SAR ends at 50 mm', {}, KDB],
    // They total 0.8 mW. At 20 cm, each one's 3.18 W EIRP is 0.63 of the limit.
    ['power density decides from 20 cm', { gain: '39 dBi' }, {}],
    ['it does so for a limb too', { gain: '39 dBi', placement: 'limb' }, {}],
    ['it does so beside a mobile band too', { gain: '39 dBi' }, {}, { distance: '20 cm' }],
  ])('are withheld from an exempt group, since %s', async (_, keys, report, second = {}) => {
    const result = await checked([worn('A', 0.4, keys), worn('B', 0.4, { ...keys, ...second })], {
      ...TOGETHER,
      ...report,
    });
    expect([result.verdict, result.manual]).toEqual(['pass', null]);
    expect(messagesOf(result)).toMatch(/farther away A \+ B together are not shown to pass/);
  });
});

// A share of the limit at 20 cm is met at 20 cm × √share: 14.15 cm for 0.5, and 34.65 cm for 3.
describe('the least separation', () => {
  const far = (name, share) => using(name, share, { distance: '1 m' });

  test.each([
    ['a weak band', [far('A', 0.5)], {}, /minimum distance is 0\.142 m\..* would pass at 20 cm or more/],
    ['a group', [far('A', 1), far('B', 2)], TOGETHER, /minimum distance is 0\.347 m\..* would pass at 35 cm or more/],
    ['radios that are not placed', [far('A', 1), far('B', 2)], {}, /is 0\.347 m\..* would pass at 35 cm or more/],
    // The portable band's own 0.4 cm does not count, since power density does not decide it.
    ['a band beside a portable one', [far('A', 0.0001), worn('B', 2)], TOGETHER, /for A is 0\.0020 m/],
    // A worker's limit is five times the public's.
    [
      'workers',
      [far('A', 15)],
      { exposure: 'both' },
      /would pass at 78 cm or more\..* workers, the least separation is 35 cm/,
    ],
  ])('of %s', async (_, bands, report, words) => {
    expect((await printed(descriptor(bands, { ...FCC, ...report, layout: 'detailed' }))).text).toMatch(words);
  });

  test('is not given for a device with no mobile band', async () => {
    expect((await printed(descriptor(worn('A', 1), { ...FCC, layout: 'detailed' }))).text).not.toContain('would pass');
  });
});

describe('the permitted gains', () => {
  const strong = { power: '1 W' };
  const chains = [0, 3].map((dbi) => ({ power: '10 mW', gain: `${dbi} dBi` }));
  const pairs = [
    ['A', 'C'],
    ['A', 'B'],
  ];

  test.each([
    ['a band, whatever its own gain', [{ gain: '3 dBi' }], APART, [17.01]],
    ['a band that fails, at twice the limit', [using('A', 2)], APART, [-3.02]],
    ['the modes of a band', [{}, strong], APART, [7.01, 7.01]],
    ['two bands', [{}, { ...strong, band: 'B' }], APART, [17.01, 7.01]],
    ['two radios with one label', [{ radio: 'a' }, { ...strong, radio: 'b' }], APART, [17.01, 7.01]],
    // 20 dBm reaches 1 W with 10 dBi.
    ['modes with caps', ['2 W', '1 W', '4 W'].map((max_eirp) => ({ max_eirp, gain: '3 dBi' })), APART, [10, 10, 10]],
    [
      'a band beside one with a cap',
      [{ max_eirp: '1 W' }, { band: 'B' }],
      { ...APART, permitted_gains: undefined },
      [10, 17.01],
    ],
    ['a band beside an EIRP', [{}, radiated({ band: 'B', eirp: '1 W', gain: '0 dBi' })], APART, [17.01, null]],
    ['a band beside unlike antennas', [{}, radiated({ band: 'B', chains })], APART, [17.01, null]],
    ['a band beside one with a portable mode', [{}, named('B'), worn('B', 1)], APART, [17.01, null, null]],
    ['a band beside one that still fails', [{}, radiated({ band: 'B', eirp: '10 W' })], APART, [null, null]],
    // The group totals 0.2 + 0.3, so its radios may rise to 0.4 and 0.6.
    ['a group', [using('A', 0.1), using('A', 0.2, { band: 'A2' }), using('B', 0.3)], TOGETHER, [6.02, 3.01, 3.01]],
    // A and B may rise by 1/0.2, and A and C by 1/0.5.
    ['two groups', [using('A', 0.1), using('B', 0.1), using('C', 0.4)], { simultaneous: pairs }, [3.01, 6.98, 3.01]],
    ['radios that are not placed', [using('A', 0.1), using('B', 0.4)], {}, [3.01, 3.01]],
    ['a group that rests on an exemption', [using('A', 0.1), worn('B', 1)], TOGETHER, [0, null]],
  ])('of %s', async (_, bands, report, gains) => {
    const result = await checked(bands, { permitted_gains: true, ...report });
    expect(result.bands.map(({ permitted_gain_dbi }) => permitted_gain_dbi)).toEqual(gains);
  });
});

test.each([
  // (1 − 0.6)/0.1.
  ['a radio that is not placed', [using('A', 0.1), using('B', 0.6)], {}, 6.0206],
  [
    'a group, where its radio has a portable band',
    [using('A', 0.1), worn('A', 0.5), using('B', 0.6)],
    TOGETHER,
    6.0206,
  ],
  // 17.013 dB + 10·log₁₀(1 − 0.5/2.7438).
  ['a sum of fractions', [named('A'), worn('B', 0.5)], TOGETHER, 16.139],
  // 5026.5/0.3: no gain changes the conducted total.
  ['a total under 1 mW', [named('A', { power: '0.3 mW' }), worn('B', 0.3)], TOGETHER, 42.2415],
])('the allowed gain of a band keeps %s', async (_, bands, report, dbi) => {
  expect(only((await checked(bands, report)).bands[0]).allowed_gain_dbi).toEqual(near(dbi));
});

describe('the remedies', () => {
  const GAIN = 'the antenna "gain"';
  const ROUTE = '"sar_exclusion: kdb-447498-v06"';
  const SPACING = '"antenna_spacing: 2 cm" or more';
  const SAR = 'a measured "sar"';
  const MEASURE = 'a measurement';
  const less = (db) => `${db} dB less power`;

  test.each([
    // Pth is 4.3835 dBm, and 40 dB is the most that is advised. 26.9 and 28.2 W meet the limit at 46.3 and 47.4 cm.
    ['44.3 dBm', worn('A', 1, { power: '44.3 dBm' }), {}, [less('39.92'), 'a distance of 47 cm', SAR]],
    ['44.5 dBm', worn('A', 1, { power: '44.5 dBm' }), {}, ['a distance of 48 cm', SAR]],
    // 100 W meets it at 89.2 cm.
    ['100 W', worn('A', 100_000), {}, ['a distance of 90 cm', SAR]],
    // Pth is 2775.5 mW at 190 mm, and 2916.1 mW at 195 mm.
    ['2.85 W at 190 mm', worn('A', 2850, { distance: '190 mm' }), {}, [less('0.12'), 'a distance of 195 mm', SAR]],
    // Its ERP is 0.305 mW, and the threshold at 5 mm is 0.48 mW, but not in contact.
    [
      'an EIRP in contact',
      radiated({ frequency: '60 GHz', distance: '0 mm', eirp: '0.5 mW' }),
      {},
      [GAIN, 'a distance of 5 mm', MEASURE],
    ],
    // Its average of 1 W is 50 times the EU's 20 mW. From 20 cm its peak counts, and meets 10,000 W/m² at 28.2 cm.
    [
      'a pulse',
      { frequency: '9410 MHz', distance: '10 cm', power: '10 kW', duty_cycle: '0.01%' },
      EU,
      [less('16.99'), 'a distance of 29 cm', MEASURE],
    ],
    [
      'a coil in Canada',
      radiated({ frequency: '125 kHz', field_strength: '60 dBuV/m @3m' }),
      CANADA,
      ['its measured fields under "measurements", in place of this band'],
    ],
    // Issue 5's table is whole: 4 mW at 5 mm, and 7 mW at 10 mm.
    ['5 mW in Canada', worn('A', 5), { ...CANADA, date: '2023-06-01' }, [less('0.97'), 'a distance of 10 mm', SAR]],
  ])('for %s', async (_, band, report, remedies) => {
    expect(only((await checked(band, report)).bands[0]).remedies).toEqual(remedies);
  });

  const twice = (mw, more) => [worn('A', mw, more), worn('B', mw, more)];

  test.each([
    ['passes', twice(1), {}, undefined],
    ['has an open member', twice(100), {}, ['deciding each of their bands first']],
    // 4/2.7438 is 1.637 dB.
    ['has 2 mW each', twice(2), {}, [ROUTE, less('1.64'), MEASURE]],
    // Pth at 5800 MHz is 1.3758 mW, and 2/1.3758 is 1.625 dB.
    ['has 1 mW each', twice(1, { frequency: '5800 MHz' }), {}, [SPACING, ROUTE, less('1.63'), MEASURE]],
    // 400/309.83 is 1.109 dB.
    ['is beyond 50 mm', twice(200, { distance: '60 mm' }), {}, [less('1.11'), MEASURE]],
    // 1.6 mW is 2.041 dB over 1 mW.
    ['has no gains', twice(0.8, { gain: undefined }), {}, [GAIN, SPACING, ROUTE, less('2.05'), MEASURE]],
    // 2/3 + 1.9894/5.4236 is 0.143 dB.
    [
      "rests on Canada's partial table",
      [worn('A', 2), named('B', { power: '1 W' })],
      CANADA,
      [expect.stringContaining('the whole table'), less('0.15'), MEASURE],
    ],
    [
      "has workers' fields over the public's level",
      [{}],
      { exposure: 'occupational', measurements: [coil('A'), coil('B')] },
      [expect.stringContaining('the limits for workers')],
    ],
  ])('for a group that %s', async (_, bands, report, remedies) => {
    expect(only((await checked(bands, { ...TOGETHER, ...report })).simultaneous[0]).remedies).toEqual(remedies);
  });
});
