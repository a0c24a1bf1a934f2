import { describe, expect, test } from 'vitest';
import { check } from '../../src/index.js';
import { EDITIONS } from '../../src/markets/index.js';
import { formula } from '../../src/rules/table.js';
import { COIL, checkBand, descriptor, radiated } from '../support/devices.js';
import { scratch } from '../support/files.js';
import { printed } from '../support/pdf.js';

// The edges and figures are those of docs/regulations.md, docs/markets.md and docs/measurements.md.

const near = (value) => expect.closeTo(value, 3);
const FCC = { ic_id: undefined };
const KDB = { ...FCC, sar_exclusion: 'kdb-447498-v06' };
const CANADA = { fcc_id: undefined };
const ISSUE_5 = { ...CANADA, date: '2023-06-01' };
const EU = { ...FCC, ...CANADA, markets: 'eu', model: 'M' };

const only = ({ results }) => Object.values(results)[0];
const routeOf = (row, id) => only(row).exemptions.find(({ route }) => route === id);
const worn = (mw, more) => ({ distance: '5 mm', power: `${mw} mW`, ...more });
const thresholdOf = async (id, band, report) => routeOf(await checkBand(worn(1, band), report), id)?.threshold;

describe("the FCC's caps", () => {
  // At 20 dBm and 2 m the cap sets the gain: the cap in dBm, less 20, and 2.15 more for an ERP.
  const capped = (band) => descriptor({ frequency: undefined, distance: '2 m', ...band }, { ...FCC, caps: 'fcc' });
  const gainOf = async (band) => (await check(capped(band))).bands[0].permitted_gain_dbi;

  test.each([
    ['7 W ERP', ['LTE B5', 'GSM850', 'WCDMA V'], 20.6],
    ['3 W ERP', ['LTE B12', 'LTE B13', 'LTE B14', 'LTE B17', 'LTE B71', 'LTE B85'], 16.92],
    ['2 W EIRP', ['LTE B2', 'LTE B25', 'GSM1900', 'WCDMA II', 'LTE B7', 'LTE B38', 'LTE B41'], 13.01],
    ['1 W EIRP', ['LTE B4', 'LTE B66', 'n70', 'WCDMA IV', 'n77'], 10],
  ])('of %s hold for %j', async (_, names, dbi) => {
    for (const band of names) expect(await gainOf({ band }), band).toBe(dbi);
  });

  test.each([
    ['3450-3550 MHz', 10],
    ['3449-3550 MHz', null],
    ['3450-3551 MHz', null],
    ['3700-3980 MHz', 10],
    ['3699-3980 MHz', null],
    ['3700-3981 MHz', null],
  ])('leave a band with no name, at %s, a gain of %s', async (frequency, dbi) => {
    expect(await gainOf({ frequency })).toBe(dbi);
  });

  test('hold for a band that has a range under each of two rules', async () => {
    expect(await gainOf({ band: 'n77', frequency: '3450-3550 MHz, 3700-3980 MHz' })).toBe(10);
  });
});

test.each(['U NII-1', 'U_NII-1'])("%s is held to the FCC's limit for the public", async (band) => {
  const result = await checkBand({ band, frequency: '5180 MHz' }, { ...FCC, exposure: 'occupational' });
  expect(only(result).limit_w_m2).toBe(10);
});

test.each([
  ['low-power', { frequency: '10 MHz' }, EU, 20],
  ['low-power', { frequency: '300 GHz' }, EU, 20],
  ['low-power', { frequency: '299-301 GHz' }, EU, undefined],
  ['low-power', { frequency: '10 GHz', placement: 'limb' }, EU, 40],
  ['low-power', { frequency: '10.01 GHz', placement: 'limb' }, EU, 20],
  ['1mw', { frequency: '30 GHz' }, ISSUE_5, 1],
  ['1mw', { frequency: '30.01 GHz' }, ISSUE_5, undefined],
  // 474.34 × (1 + log₁₀(100/0.3))/2.
  ['kdb-447498-v06', { frequency: '0.3 MHz' }, KDB, expect.closeTo(835.5, 1)],
  ['kdb-447498-v06', { frequency: '100 MHz' }, KDB, 3],
  ['kdb-447498-v06', { frequency: '6000 MHz' }, KDB, 3],
  ['kdb-447498-v06', radiated({ eirp: '1 mW' }), KDB, undefined],
])('the threshold of %s for %j', async (id, band, report, threshold) => {
  expect(await thresholdOf(id, band, report)).toEqual(threshold);
});

test('the low-power exclusion compares the conducted power where no gain is given', async () => {
  const band = await checkBand(worn(19, { gain: undefined, cable_loss: '3 dB' }), EU);
  expect(routeOf(band, 'low-power').value).toEqual(near(19));
});

test('KDB 447498 takes only its row from 100 MHz at that frequency', async () => {
  // 300/50 × √0.1 is 1.9, though 300 mW is over the 237 mW of the row below.
  const band = await checkBand(worn(300, { frequency: '100 MHz', distance: '50 mm' }), KDB);
  expect(only(band).verdict).toBe('exempt');
});

describe("Canada's SAR table", () => {
  test.each([10, 15, 20, 25, 30, 35, 40, 45, 50])('gives its column of %d mm only from there', async (mm) => {
    const at = (distance) => thresholdOf('sar-table', { distance: `${distance} mm` }, ISSUE_5);
    expect(await at(mm - 0.1)).toBe(await at(mm - 5));
    expect(await at(mm)).toBeGreaterThan(await at(mm - 5));
  });

  test('is level up to 300 MHz, and falls from there', async () => {
    const at = (mhz) => thresholdOf('sar-table', { frequency: `${mhz} MHz` }, ISSUE_5);
    expect(await at(300)).toBe(await at(100));
    expect(await at(301)).toBeLessThan(await at(300));
  });
});

describe('no distance is advised where a threshold falls just beyond it', () => {
  const withheld = (place) => ({
    verdict: 'pass',
    manual: null,
    diagnostics: [{ code: 'not-advised', message: expect.stringContaining(`"TX" is not shown to pass at ${place}`) }],
  });

  test('under KDB 447498', async () => {
    // 97/50 × √2.45 is 3.04, which rounds to 3.0. Just past 50 mm, the threshold is 150/√2.45 = 95.8 mW.
    expect(await check(descriptor(worn(97, { distance: '50 mm' }), KDB))).toMatchObject(withheld('50 mm'));
  });

  test("in a lab's own table", async () => {
    // Not the standard's figures: each unknown cell is 2 mW.
    const known = { 2450: [3, 7, 16, 32, 56], 5800: [1, 5, 13, 23, 32] };
    const columns = [5, 10, 15, 20, 25, 30, 35, 40, 45, 50];
    const rows = [300, 450, 835, 1900, 2450, 3500, 5800].map((mhz) => [
      mhz,
      ...columns.map((_, at) => known[mhz]?.[at] ?? 2),
    ]);
    const folder = scratch({
      't.csv': [['MHz', ...columns], ...rows].join('\n'),
      'a.yaml': descriptor(worn(20, { distance: '25 mm' }), { ...CANADA, lab: { tables: { 'rss-102-6': 't.csv' } } }),
    });
    expect(await check({ path: `${folder}/a.yaml` })).toMatchObject(withheld('30 mm'));
  });
});

describe('a sum', () => {
  const groupOf = async (bands, report) =>
    (await check(descriptor(bands, { ...report, simultaneous: 'all' }))).simultaneous[0];
  const sar = (more) => ({ source: 'S', frequency: '2450 MHz', distance: '50 mm', sar: '0.8 W/kg', ...more });

  // The first radio's estimate is 5/5 × √2.45/7.5 = 0.2087 W/kg.
  test.each([
    ['a band at 50 mm', [worn(50, { distance: '50 mm' })], undefined, near(0.4174)],
    ['a band above 6 GHz', [worn(1, { frequency: '6.5 GHz' })], undefined, undefined],
    ["an implant's SAR", [worn(1, { placement: 'implant', sar: '0.1 W/kg' })], undefined, undefined],
    ['a measured SAR at 50 mm', [], [sar()], near(1.0087)],
    ['a measured SAR beyond 50 mm', [], [sar({ distance: '50.5 mm' })], undefined],
    ['a measured SAR above 6 GHz', [], [sar({ frequency: '6.5 GHz' })], undefined],
    ["an implant's measured SAR", [], [sar({ placement: 'implant' })], undefined],
    ['a power density', [], [sar({ frequency: '6.5 GHz', sar: undefined, power_density: '1 W/m2' })], undefined],
  ])('of SAR under KDB 447498, with %s', async (_, bands, measurements, total) => {
    expect(routeOf(await groupOf([worn(5), ...bands], { ...KDB, measurements }), 'sar')?.value).toEqual(total);
  });

  test('of conducted powers does not take an ERP in place of one', async () => {
    const band = radiated({ frequency: '60 GHz', distance: '10 mm', eirp: '0.3 mW' });
    expect(only(await groupOf([band, band], FCC)).exemptions.map(({ route }) => route)).toEqual(['sum']);
  });

  test.each([
    ['2 cm', true],
    ['1.99 cm', undefined],
  ])('is waived for 1 mW each at %s apart: %s', async (antenna_spacing, exempt) => {
    expect(routeOf(await groupOf([worn(1), worn(1)], { ...FCC, antenna_spacing }), '2cm')?.exempt).toBe(exempt);
  });

  test.each([
    // Issue 5 exempts 4 mW, and only an exempt band adds a quarter of its fraction.
    [[worn(4), worn(4)], ISSUE_5, 0.5],
    [[worn(4), worn(4.04)], ISSUE_5, 1.26],
    // 1/3, and 2.92 of 0.73/0.125 A/m.
    [[worn(1)], { ...CANADA, measurements: [{ ...COIL, h_field: '2.92 A/m' }] }, 0.8333],
  ])('in Canada of %j', async (bands, report, total) => {
    expect(routeOf(await groupOf(bands, report), 'sum').value).toEqual(near(total));
  });
});

describe('a measurement', () => {
  const measured = async (keys, report) =>
    only((await check(descriptor({}, { ...report, measurements: [{ ...COIL, ...keys }] }))).measurements[0]);
  const density = (frequency) => ({ frequency, distance: '2 mm', h_field: undefined, power_density: '1 W/m2' });
  const sar = (frequency) => ({ frequency, distance: '5 mm', h_field: undefined, sar: '1 W/kg' });

  test.each([
    [{ frequency: '999 kHz', distance: '15 cm' }, 'pass'],
    [{ frequency: '1 MHz', distance: '15 cm' }, 'evaluation-required'],
    [density('5925-6001 MHz'), 'pass'],
    [density('5925-6000 MHz'), 'evaluation-required'],
    [density('5924-6001 MHz'), 'evaluation-required'],
    [sar('100 kHz'), 'pass'],
    [sar('99.9 kHz'), 'evaluation-required'],
  ])('of %j is for the FCC %s', async (keys, verdict) => {
    expect((await measured(keys, FCC)).verdict).toBe(verdict);
  });

  test('of E in Canada is held to 87/√f where that is under 83 V/m', async () => {
    expect((await measured({ frequency: '2-4 MHz', e_field: '1 V/m' }, CANADA)).e_limit_v_m).toEqual(near(43.5));
  });

  // The levels are those in limits/. 1 A/m is 0.4π µT.
  test.each([
    ['icnirp', '20 MHz', 4.9 / 20],
    ['eu', '1600 MHz', (0.01 * 40) / (0.4 * Math.PI)],
  ])("of H is held to the workers' level of %s at %s", async (markets, frequency, limit) => {
    const report = { ...EU, markets, exposure: 'occupational' };
    expect((await measured({ frequency }, report)).h_limit_a_m).toEqual(near(limit));
  });

  // Half of 1.63 A/m is 0.815.
  test.each([
    [{ h_field: '0.814 A/m', e_field: '400 V/m' }, 'met at every position'],
    [{ h_field: '0.815 A/m', e_field: '1 V/m' }, 'not met'],
    [{ h_field: undefined, e_field: '1 V/m' }, 'not established'],
  ])("of a charger with %j has KDB 680106's condition %s", async (keys, words) => {
    const { text } = await printed(descriptor({}, { ...FCC, measurements: [{ ...COIL, ...keys }] }));
    expect(text).toContain(`That condition is ${words}`);
  });
});

// The tables round each level to two or three digits, which leaves up to 4 %.
test.each(['fcc-2021', 'icnirp-1998', 'icnirp-2020'])(
  'the field levels of %s, which judge measurements, agree with its power densities through 377 Ω',
  (edition) => {
    for (const { rows, segments } of Object.values(EDITIONS.find(({ id }) => id === edition).tables)) {
      for (const [index, [frequency, electric, magnetic, density]] of rows.entries()) {
        if (!density || !(electric || magnetic)) continue;
        const { rangeMhz, at } = segments[index];
        for (const f of rangeMhz) {
          expect(Math.abs(formula(electric)(f) / Math.sqrt(377 * at(f)) - 1), frequency).toBeLessThan(0.04);
          expect(Math.abs(formula(magnetic)(f) / Math.sqrt(at(f) / 377) - 1), frequency).toBeLessThan(0.04);
        }
      }
    }
  },
);
