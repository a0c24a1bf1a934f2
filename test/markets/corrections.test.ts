import { describe, expect, test } from 'vitest';
import { LAYOUTS } from '../../src/device/device.js';
import { check } from '../../src/index.js';
import { checkBand, descriptor, EVERY_MARKET, errorsOf, radiated } from '../support/devices.js';
import { printed } from '../support/pdf.js';

// `fixtures/rules.json` has a case of each rule. These are their edges, and what the page says of them.

const OPEN = 'evaluation-required';
const FCC = { ic_id: undefined };
const EU = { fcc_id: undefined, ic_id: undefined, markets: ['eu'], model: 'M' };
const KDB = { ...FCC, sar_exclusion: 'kdb-447498-v06' };
const WORN = { distance: '5 mm', power: '1 mW' };
const verdictsOf = ({ results }) =>
  Object.fromEntries(Object.entries(results).map(([id, { verdict }]) => [id, verdict]));

test('under 10 MHz a field strength decides nothing in any market, and a power does', async () => {
  const field = radiated({ frequency: '6.78 MHz', field_strength: '40 dBuV/m @3m' });
  expect(new Set(Object.values(verdictsOf(await checkBand(field, EVERY_MARKET))))).toEqual(new Set([OPEN]));
  expect((await checkBand({ frequency: '6.78 MHz' })).results.fcc.verdict).toBe('pass');
});

test.each([
  // 824/13.56 = 60.8 V/m at 20 cm is 0.018 V/m, or 85.1 dBµV/m, at 3 m.
  ['85 dBuV/m @3m', 0],
  ['85.3 dBuV/m @3m', 1],
])('NFC at %s has %d warnings', async (field_strength, count) => {
  const { verdict, diagnostics } = await check(descriptor(radiated({ frequency: '13.56 MHz', field_strength }), FCC));
  expect([verdict, diagnostics.length]).toEqual(['pass', count]);
});

test.each([
  [{ band: 'UNII 2C' }, 10],
  [{ band: '5 GHz', mode: 'U-NII-1' }, 10],
  [{ band: '5 GHz' }, 50],
])("a worker's %j has the FCC limit %d, and Canada's for workers", async (keys, limit) => {
  const { results } = await checkBand({ frequency: '6100 MHz', ...keys }, { exposure: 'occupational' });
  expect([results.fcc.limit_w_m2, results.ised.limit_w_m2]).toEqual([limit, 50]);
});

test('the peak binds under the 1998 levels only, and so does the advice', async () => {
  // 10 kW at 20 cm is 19,894 W/m², which falls to 10,000 at 28.2 cm, or with 2.99 dB less.
  const radar = { frequency: '9410 MHz', power: '1 kW', gain: '10 dBi', duty_cycle: '0.01%' };
  const band = await checkBand(radar, EVERY_MARKET);
  expect(verdictsOf(band)).toMatchObject({ fcc: 'pass', eu: OPEN, uk: OPEN, nz: OPEN, au: 'pass', icnirp: 'pass' });
  expect(band.results.eu).toMatchObject({
    peak: { density_w_m2: expect.closeTo(19894, 0), limit_w_m2: 10000 },
    remedies: ['2.99 dB less power', 'a distance of 29 cm', 'a measurement'],
  });
  const { permitted_gain_dbi } = await checkBand({ ...radar, gain: '0 dBi' }, { ...EU, permitted_gains: true });
  expect(permitted_gain_dbi).toBe(7.01);
});

test.each([
  ['LTE B5', 7, 'erp'],
  ['GSM1900', 2, 'eirp'],
  ['WCDMA IV', 1, 'eirp'],
  ['NR n71', 3, 'erp'],
  ['LTE B13', 3, 'erp'],
  ['LTE B14', 3, 'erp'],
  ['NR n41', 2, 'eirp'],
  ['NR n77', 1, 'eirp'],
])('%s is capped at %d W %s, for the FCC alone', async (label, watts, kind) => {
  const { results } = await checkBand(
    { band: label, frequency: undefined, power: '1 W', distance: '2 m' },
    { caps: 'fcc' },
  );
  expect(results.fcc.allowed_gain_dbi).toBeCloseTo(10 * Math.log10(watts) + (kind === 'erp' ? 2.15 : 0), 6);
  expect(results.ised.allowed_gain_dbi).toBeCloseTo(results.ised.max_gain_dbi, 6);
});

test("a band's own cap wins, and one that is not listed has none", async () => {
  const gainOf = async (band) =>
    (await checkBand({ frequency: undefined, power: '1 W', distance: '2 m', ...band }, { caps: 'fcc' })).results.fcc;
  expect((await gainOf({ band: 'LTE B13', max_erp: '30 W' })).allowed_gain_dbi).toBeCloseTo(16.921, 3);
  const unlisted = await gainOf({ band: 'LTE B48' });
  expect(unlisted.allowed_gain_dbi).toBeCloseTo(unlisted.max_gain_dbi, 6);
});

test.each([
  [{ chains: 2, streams: 4 }, {}, /more streams \(4\) than chains \(2\)/],
  [{ streams: 2 }, {}, /more streams/],
  [{ chains: 2, streams: 2, correlated: false }, {}, /count of correlated chains/],
  [{ duty_cycle: '9.03 dB' }, {}, /minus sign/],
  [{ duty_cycle: ['50%', '20'] }, {}, /no unit/],
  [{ markets: ['fcc', 'eu'] }, {}, /not for the market "eu"/],
  [{ markets: 'fcc' }, {}, /no band or measurement is used in the market "ised"/],
  [{}, { caps: 'fcc', fcc_id: undefined }, /not for the market "fcc"/],
])('%j with %j is refused', async (band, report, words) => {
  const [{ message, hint, line }] = await errorsOf(check(descriptor(band, report)));
  expect([`${message} ${hint}`, line]).toEqual([expect.stringMatching(words), expect.any(Number)]);
});

describe.each(LAYOUTS)('the %s layout', (layout) => {
  const turns = ['a', 'b'].map((radio) => ({ radio, duty_cycle: '50%' }));
  test.each([
    [
      { chains: 4, streams: 2 },
      {},
      // The total is 26.0206 dBm, which the table of maximum powers rounds up.
      /log10\(N \/ NSS\).*At least 2 streams are declared for TX.*26\.0[23].*3\.01|26\.0[23].*3\.01.*At least 2 streams/s,
    ],
    [{ gain: '6 dBiC' }, {}, /given in dBiC/],
    [{ duty_cycle: ['20%', '-3 dB'] }, {}, /10\.02 \(20 % × -3 dB\)/],
    [{ band: 'LTE B4', frequency: undefined }, { caps: 'fcc' }, /30\.00 dBm EIRP \(§27\.50\(d\)\(4\)\)/],
    [{ band: 'U-NII-3', frequency: undefined }, { exposure: 'occupational' }, /so those are applied to U-NII-3/],
    [
      radiated({ frequency: '13.56 MHz', field_strength: '60 dBuV/m @3m' }),
      {},
      /converted to a power by the far-field/,
    ],
    [radiated({ frequency: '125 kHz', field_strength: '60 dBuV/m @3m' }), {}, /does not show the power of the source/],
    [turns, { simultaneous: 'none' }, /not to fill each other's idle time/],
    [
      { frequency: '9410 MHz', power: '10 kW', duty_cycle: '0.01%' },
      EU,
      /peak power density is above.*19894\.37 10000 0\.283 Not met/s,
    ],
    [
      [WORN, WORN],
      { date: '2023-06-01', simultaneous: 'all' },
      /adds 0\.25 times its fraction.*0\.25 × Power \/ threshold 0\.063/s,
    ],
    [{ distance: '60 mm', placement: 'limb' }, KDB, /starts from 375/],
    [{ ...WORN, gain: undefined }, EU, /only the conducted power or only the EIRP/],
  ])('shows the step of %j with %j', async (bands, report, words) => {
    expect((await printed(descriptor(bands, { ...report, layout }))).text).toMatch(words);
  });

  test("prints a market's own bands only", async () => {
    const bands = [
      { band: 'US', markets: 'fcc', power: '1 W' },
      { band: 'Both' },
      { band: 'CE', markets: 'eu', power: '0.2 W' },
    ];
    const device = descriptor(bands, { ...FCC, markets: 'eu', simultaneous: 'all', layout });
    expect((await printed(device, { market: 'eu' })).text).not.toMatch(/\bUS\b|FCC/);
    const { text } = await printed(device);
    expect(text).toMatch(/for FCC only, as declared: US\..*for EU only, as declared: CE\./);
    // 0.2 W at 20 cm is 0.040 mW/cm², and 1 W is 27.39 V/m.
    expect(text).not.toMatch(/0\.040 (1\.0|\n)|27\.39/);
  });
});

test('a group keeps its place in each market that has two of its radios', async () => {
  const bands = [{ radio: 'a', markets: 'fcc' }, { radio: 'b' }, { radio: 'c' }];
  const { simultaneous } = await check(
    descriptor(bands, {
      simultaneous: [
        ['a', 'b'],
        ['b', 'c'],
      ],
    }),
  );
  expect(simultaneous.map(({ results }) => Object.keys(results))).toEqual([['fcc'], ['fcc', 'ised']]);
});

test.each([
  // λ/2π is 7.04 m at 6.78 MHz.
  [{ eirp: '0.09 mW' }, OPEN],
  [{ erp: '0.09 mW', distance: '7 m' }, OPEN],
  [{ erp: '0.09 mW', distance: '7.1 m' }, 'pass'],
  [{ eirp: '0.09 mW', gain: '0 dBi', frequency: '127 kHz' }, OPEN],
  [{ eirp: '0.09 mW', frequency: '13.56 MHz' }, 'pass'],
])('under 10 MHz a radiated power decides only from λ/2π: %j is %s', async (keys, verdict) => {
  expect((await checkBand(radiated({ frequency: '6.78 MHz', ...keys }))).results.fcc.verdict).toBe(verdict);
});

test("a coil's power is asked for only where it could decide", async () => {
  const coil = radiated({ frequency: '6.78 MHz', field_strength: '40 dBuV/m @3m' });
  const { blocks } = await printed(descriptor(coil, { ...FCC, markets: ['eu'] }));
  const [fcc, eu] = ['FCC', 'EU'].map(
    (title) => blocks.find(({ text }) => text.includes(`required for ${title}`)).text,
  );
  expect(fcc).toMatch(/delivered to the coil; or to measure the electric and magnetic fields/);
  expect(eu).toMatch(/next step is to measure the electric and magnetic fields/);
});

test('the page gives the minimum distance for a peak, apart from that for the average', async () => {
  // 80 kW at 1 m is 6366.2 W/m², and falls to 10,000 at 0.7979 m. Its average, 8 W, gives 61 V/m at 0.2540 m.
  const radar = { frequency: '9400 MHz', distance: '1 m', power: '800 W', gain: '20 dBi', duty_cycle: '0.01%' };
  const { rows, text } = await printed(descriptor(radar, { ...EU, layout: 'detailed' }));
  expect(rows).toContainEqual(['TX', '100 cm', '6366.20', '10000', '0.798', 'Met']);
  expect(text).toMatch(/0\.254 Pass.*D × √\(peak S \/ peak limit\).*is for the average.*distance is 0\.798 m/s);
});

test("the limb's own threshold beyond 50 mm is said to hold from 100 MHz", async () => {
  const { text } = await printed(descriptor({ distance: '60 mm', placement: 'limb' }, KDB));
  expect(text).toMatch(/From 100 MHz, for a limb beyond 50 mm, [^.]*375/);
});
