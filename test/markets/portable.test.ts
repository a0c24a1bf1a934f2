import { describe, expect, test } from 'vitest';
import { check } from '../../src/index.js';
import { checkBand, descriptor, errorsOf, radiated } from '../support/devices.js';
import { run, scratch } from '../support/files.js';

const OPEN = 'evaluation-required';
const KDB = { sar_exclusion: 'kdb-447498-v06' };
const ISSUE_5 = { date: '2022-01-01' };
const EU = { markets: ['eu'] };

const near = (value, digits = 3) => expect.closeTo(value, digits);
/** At 2450 MHz and 5 mm, into 0 dBi. */
const worn = (mw, more = {}) => ({ distance: '5 mm', power: `${mw} mW`, ...more });
const keyed = ({ exemptions, ...rest }) => ({
  ...rest,
  routes: exemptions.map(({ route }) => route),
  ...Object.fromEntries(exemptions.map((each) => [each.route, each])),
});
const alone = (market) => async (band, report) => keyed((await checkBand(band, report)).results[market]);
const together = (market) => async (bands, report) =>
  keyed((await check(descriptor(bands, { simultaneous: 'all', ...report }))).simultaneous[0].results[market]);

describe('FCC', () => {
  const [band, group] = [alone('fcc'), together('fcc')];

  test.each(['0 mm', '0 cm', '<5 mm', '≤ 0.5 cm'])('%s is evaluated at 5 mm, with no ERP route', async (distance) => {
    const { distance_m, results } = await checkBand({ distance, frequency: '24 GHz' });
    expect([distance_m, keyed(results.fcc).routes]).toEqual([0.005, ['1mw']]);
    expect((await band({ distance: '5 mm', frequency: '24 GHz' })).routes).toEqual(['1mw', 'erp']);
  });

  test.each([
    [1, '5 mm', 'exempt'],
    [1.01, '5 mm', OPEN],
    [1.01, '30 cm', OPEN],
  ])('an implant of %d mW at %s has only the 1 mW route', async (mw, distance, verdict) => {
    expect(await band(worn(mw, { distance, placement: 'implant' }))).toMatchObject({ verdict, routes: ['1mw'] });
  });

  test('implants are exempt together only by the 1 mW routes', async () => {
    const bands = [worn(0.6), worn(0.6, { placement: 'implant' })];
    expect(await group(bands)).toMatchObject({ verdict: OPEN, routes: ['1mw'] });
    expect((await group(bands, { antenna_spacing: '2 cm' })).verdict).toBe('exempt');
  });

  test.each([
    [1, '2 cm', 'exempt'],
    [1, '19 mm', OPEN],
    [1, undefined, OPEN],
    [1.01, '2 cm', OPEN],
  ])('radios of %d mW and 1 mW, %s apart, are %s', async (mw, antenna_spacing, verdict) => {
    // Pth exempts the first alone. The second has no fraction to add to it.
    expect((await group([worn(mw), worn(1, { frequency: '7 GHz' })], { antenna_spacing })).verdict).toBe(verdict);
  });

  test.each([
    ['general', 'body', 1.6],
    ['general', 'implant', 1.6],
    ['general', 'limb', 4],
    ['occupational', 'body', 8],
    ['occupational', 'limb', 20],
  ])('a reported SAR (%s, %s) passes up to %d W/kg, and outranks an exemption', async (exposure, placement, limit) => {
    const at = (wkg) => band(worn(0.5, { sar: `${wkg} W/kg` }), { exposure, placement });
    expect(await at(limit)).toMatchObject({ verdict: 'pass', sar: { value_w_kg: limit, limit_w_kg: limit } });
    expect((await at(limit + 0.01)).verdict).toBe('fail');
  });

  test.each([
    [{ frequency: '5925-7125 MHz' }, OPEN],
    [{ distance: '20 cm', power: '10 W' }, 'fail'],
  ])('a SAR decides nothing for %j', async (keys, verdict) => {
    expect(await check(descriptor(worn(100, { sar: '0.1 W/kg', ...keys })))).toMatchObject({
      verdict,
      diagnostics: [{ code: 'ignored', message: expect.stringContaining('SAR') }],
    });
  });

  // Pth is 2.7438 mW, so 1.37 mW adds 0.4993.
  test.each([
    [{ sar: '0.8 W/kg' }, 0.9993, 'exempt'],
    [{ sar: '0.81 W/kg' }, 1.0056, OPEN],
    [{ sar: '2 W/kg', placement: 'limb' }, 0.9993, 'exempt'],
  ])('%j and an exempt radio total %d', async (keys, total, verdict) => {
    expect(await group([worn(100, keys), worn(1.37)])).toMatchObject({ verdict, sum: { value: near(total) } });
  });

  test('an exempt band above 6 GHz whose density is over the limit gets a warning', async () => {
    // 1 mW at 5 mm gives 3.18 W/m², so 10 W/m² takes 4.97 dBi.
    const at = (gain) => check(descriptor(worn(1, { frequency: '60 GHz', gain }), { ic_id: undefined }));
    expect(await at('4.9 dBi')).toMatchObject({ verdict: 'pass', diagnostics: [] });
    expect(await at('5 dBi')).toMatchObject({ verdict: 'pass', diagnostics: [{ code: 'implausible' }] });
  });

  describe('KDB 447498 v06', () => {
    test.each([
      [24, { placement: 'limb' }, 7.5, 7.5, 'exempt'], // 24/5 × √2.45 = 7.51
      [25, { placement: 'limb' }, 7.8, 7.5, OPEN],
      [340, { placement: 'limb', distance: '60 mm' }, 340, 339.58, OPEN], // 375/√2.45 + 100
      [442, { frequency: '13.56 MHz' }, 442, 442.97, 'exempt'], // k = 1.86774, times 474.34/2
      [443, { frequency: '13.56 MHz', distance: '50 mm' }, 443, 442.97, OPEN],
      [1000, { frequency: '10 MHz', distance: '110 mm' }, 1000, 1028.68, 'exempt'], // 2 × (474.34 + 60 × 100/150)
      [60, { frequency: '88-108 MHz' }, 3.9, 3, OPEN], // Under the 237 mW of its lower part
      [300, { frequency: '88-108 MHz', distance: '50 mm' }, 300, 237.17, OPEN], // 2.0 in its upper part
    ])('%d mW with %j gives %d against %d', async (mw, keys, value, threshold, verdict) => {
      expect(await band(worn(mw, keys), KDB)).toMatchObject({
        verdict,
        'kdb-447498-v06': { value: near(value), threshold: near(threshold, 1) },
      });
    });

    // 9 mW is estimated at 9/5 × √2.45 / 7.5 = 0.37566 W/kg.
    test.each([
      ['1.22 W/kg', 1.59566, 'exempt'],
      ['1.23 W/kg', 1.60566, OPEN],
    ])('a reported %s and an estimate total %d', async (sar, total, verdict) => {
      expect(await group([worn(100, { sar }), worn(9)], KDB)).toMatchObject({
        verdict,
        sar: { value: near(total, 4), threshold: 1.6, unit: 'W/kg' },
      });
    });

    test.each([{ placement: 'implant' }, { distance: '51 mm' }, { distance: '20 cm' }, { power: '10 mW' }])(
      'a group with %j is not exempt',
      async (keys) => expect((await group([worn(1), worn(1, keys)], KDB)).verdict).toBe(OPEN),
    );
  });
});

describe('Canada', () => {
  const [band, group] = [alone('ised'), together('ised')];
  const threshold = async (frequency, distance, report) =>
    (await band({ frequency, distance }, report))['sar-table']?.threshold;

  // RSS-102 Issue 5, Table 1, typed again by column.
  test.each([
    [5, [71, 52, 17, 7, 4, 2, 1]],
    [10, [101, 70, 30, 10, 7, 6, 6]],
    [15, [132, 88, 42, 18, 15, 16, 15]],
    [20, [162, 106, 55, 34, 30, 32, 27]],
    [25, [193, 123, 67, 60, 52, 55, 41]],
    [30, [223, 141, 80, 99, 83, 86, 56]],
    [35, [254, 159, 92, 153, 123, 124, 71]],
    [40, [284, 177, 105, 225, 173, 170, 85]],
    [45, [315, 195, 117, 316, 235, 225, 97]],
    [50, [345, 213, 130, 431, 309, 290, 106]],
  ])("Issue 5's column for %d mm", async (mm, cells) => {
    const rows = [300, 450, 835, 1900, 2450, 3500, 5800];
    expect(await Promise.all(rows.map((mhz) => threshold(`${mhz} MHz`, `${mm} mm`, ISSUE_5)))).toEqual(cells);
  });

  test.each([
    ['2402-2480 MHz', '0 mm', 3.943], // 4 − 2 × 30/1050
    ['2450 MHz', '14.9 mm', 7],
    ['2450 MHz', '199 mm', 309],
    ['700-1000 MHz', '50 mm', 130], // The lowest lies inside the band
    ['10 MHz', '5 mm', 71],
  ])('Issue 5 gives %s at %s %d mW', async (frequency, distance, mw) => {
    expect(await threshold(frequency, distance, ISSUE_5)).toBeCloseTo(mw, 3);
  });

  test.each([
    ['2402-2480 MHz', '5 mm', 2.738], // 3 × 502/550
    ['2450 MHz', '10 mm', 7],
    ['2450 MHz', '100 mm', 56],
    ['5180-5240 MHz', '20 mm', 16.8], // 23 × 1680/2300
    ['902-928 MHz', '25 mm', 0],
  ])("Issue 6's known cells give %s at %s at least %d mW", async (frequency, distance, mw) => {
    expect(await threshold(frequency, distance)).toBeCloseTo(mw, 3);
  });

  test.each([{ frequency: '9.9 MHz' }, { frequency: '5725-5801 MHz' }, { placement: 'implant' }])(
    '%j has no table',
    async (keys) => expect(await band(worn(0.01, keys), ISSUE_5)).toMatchObject({ verdict: OPEN, routes: [] }),
  );

  test.each([
    [worn(4, { gain: '-10 dBi' }), {}, 'exempt'],
    [worn(4.01, { gain: '-10 dBi' }), {}, OPEN],
    [worn(3, { gain: '1.3 dBi' }), {}, OPEN], // 4.05 mW e.i.r.p.
    [worn(4.01), { placement: 'limb' }, OPEN],
    [worn(4.01), { exposure: 'occupational' }, OPEN],
    [radiated({ distance: '5 mm', eirp: '0.1 mW' }), {}, OPEN],
  ])('the higher power of %j, with %j, is %s against 4 mW', async (keys, report, verdict) => {
    expect((await band(keys, { ...ISSUE_5, ...report })).verdict).toBe(verdict);
  });

  test.each([
    [{}, '2021-07-20', 'exempt'],
    [{}, '2021-07-19', OPEN],
    [{}, '2024-01-01', OPEN],
    [{ gain: '0.1 dBi' }, '2021-07-20', OPEN],
    [{ frequency: '5999-7000 MHz' }, '2021-07-20', OPEN],
    [{ frequency: '29-31 GHz' }, '2021-07-20', OPEN],
  ])('1 mW within 6 to 30 GHz, with %j on %s, is %s', async (keys, date, verdict) => {
    expect((await band(worn(1, { frequency: '6-30 GHz', ...keys }), { date })).verdict).toBe(verdict);
  });

  test.each([
    ['1.6 W/kg', {}, 'pass'],
    ['1.61 W/kg', {}, 'fail'],
    ['1.6 W/kg', { exposure: 'occupational' }, 'pass'],
    ['1.61 W/kg', { exposure: 'occupational' }, OPEN],
    ['4 W/kg', { placement: 'limb' }, 'pass'],
    ['4.01 W/kg', { placement: 'limb' }, 'fail'],
    ['0.1 W/kg', { placement: 'implant' }, OPEN],
  ])('a reported %s, with %j, is %s', async (sar, report, verdict) => {
    const result = await band(worn(100, { sar, gain: undefined }), report);
    const remedies = verdict === OPEN ? [expect.stringContaining('limit in your own copy')] : undefined;
    expect([result.verdict, result.remedies]).toEqual([verdict, remedies]);
  });

  test.each([
    [worn(1.5), 1, 'exempt'],
    [worn(1.53), 1.01, OPEN],
    [worn(100, { sar: '0.4 W/kg' }), 0.75, 'exempt'],
    [{ power: '1 W' }, 0.8668, 'exempt'], // 1.9894 of 5.4236 W/m²
  ])('half of 3 mW, with %j, totals %d', async (other, total, verdict) => {
    expect(await group([worn(1.5), other])).toMatchObject({ verdict, sum: { value: near(total) } });
  });

  describe("a lab's own table", () => {
    const blank = () => run('.', ['rules', 'rss-102-6', '--csv']).stdout;
    // Not the standard's figures: each unknown cell is 2 mW.
    const filled = () => blank().replace(/,(?=,|$)/gm, ',2');
    const withTable = (csv, key = 'rss-102-6') => {
      const device = descriptor(worn(1.5, { frequency: '902-928 MHz' }), { lab: { tables: { [key]: 't.csv' } } });
      return check({ path: `${scratch({ 'a.yaml': device, 't.csv': csv })}/a.yaml` });
    };

    test('is named as a remedy, printed with the known cells, and decides once it is filled in', async () => {
      expect((await band(worn(1.5, { frequency: '902-928 MHz' }))).remedies[0]).toContain('lab.tables');
      expect(blank()).toMatch(
        /^MHz,<=5 mm,10 mm,.*,>=50 mm\n<=300,{10}\n.*\n2450,3,7,16,32,56,{5}\n.*\n5800,1,5,13,23,32,{5}\n$/s,
      );
      const { bands, diagnostics } = await withTable(filled());
      expect(keyed(bands[0].results.ised)).toMatchObject({ verdict: 'exempt', 'sar-table': { threshold: 2 } });
      expect(diagnostics).toEqual([]);
    });

    test.each([
      [/,2(?=,|$)/gm, ',', 'invalid-value', /this cell and 59 more are empty/, 2],
      ['835,2', '835,', 'invalid-value', /the cell is empty/, 4],
      ['835,2', '835,n/a', 'invalid-value', /"n\/a" is not a threshold/, 4],
      ['835,2', '835,0', 'invalid-value', /"0" is not a threshold/, 4],
      ['2450,3', '2450,4', 'disagrees', /4 mW differs from the 3 mW that is verified/, 6],
      [/^835.*\n/m, '', 'spreadsheet', /needs the rows/, 1],
      ['10 mm,15 mm', '15 mm,10 mm', 'spreadsheet', /and the columns/, 1],
    ])('with %s as "%s" is refused', async (from, to, code, message, line) => {
      expect(await errorsOf(withTable(filled().replace(from, to)))).toMatchObject([
        { code, message: expect.stringMatching(message), file: expect.stringContaining('t.csv'), line },
      ]);
    });

    test.each([
      ['2450,3,7', '2450,3,8', 'disagrees'],
      ['835,2', '835,170', 'implausible'],
    ])('with %s as %s gets a warning', async (from, to, code) => {
      expect((await withTable(filled().replace(from, to))).diagnostics).toMatchObject([{ severity: 'warning', code }]);
    });

    test('is for Issue 6 only', async () => {
      expect(await errorsOf(withTable(filled(), 'rss-102-5'))).toMatchObject([{ code: 'unknown-key' }]);
      expect(run('.', ['rules', 'rss-102-5', '--csv']).status).toBe(2);
    });
  });
});

describe('low power, in the EU', () => {
  const [band, group] = [alone('eu'), together('eu')];

  test.each([
    ['general', 'body', 20],
    ['general', 'limb', 40],
    ['occupational', 'body', 100],
    ['occupational', 'limb', 200],
  ])('%s, %s, is exempt up to %d mW', async (exposure, placement, mw) => {
    const at = async (gain) => (await band(worn(mw, { gain }), { ...EU, exposure, placement })).verdict;
    expect([await at('0 dBi'), await at('0.01 dBi')]).toEqual(['exempt', OPEN]);
  });

  test.each([worn(1, { placement: 'implant' }), worn(1, { frequency: '9 MHz' })])(
    'does not hold for %j',
    async (keys) => expect(await band(keys, EU)).toMatchObject({ verdict: OPEN, routes: [] }),
  );

  test.each([
    ['20 mW', 'exempt'],
    ['20.1 mW', OPEN],
  ])('%s is %s, whether it is only conducted or only radiated', async (mw, verdict) => {
    const sources = [{ power: mw, gain: undefined }, radiated({ eirp: mw })];
    for (const source of sources)
      expect(
        (await band({ distance: '5 mm', ...source }, { ...EU, fcc_id: undefined, ic_id: undefined, model: 'M' }))
          .verdict,
      ).toBe(verdict);
  });

  test("a group's total meets the lowest of its thresholds", async () => {
    const at = async (mw) => (await group([worn(10), worn(mw, { placement: 'limb' })], EU)).verdict;
    expect([await at(10), await at(10.1)]).toEqual(['exempt', OPEN]);
  });
});

describe('power without gain', () => {
  const without = (keys, report) => check(descriptor({ ...keys, gain: undefined }, { ic_id: undefined, ...report }));

  test.each([
    [worn(1), {}, 0.001],
    [worn(5), KDB, 0.005],
    [worn(100, { sar: '1 W/kg' }), { ic_id: '1234A-TEST' }, 0.1],
  ])('decides %j with %j, and the JSON assumes 0 dBi', async (keys, report, watts) => {
    const { verdict, bands } = await without(keys, report);
    expect([verdict, bands[0].eirp_w, bands[0].results.fcc.max_gain_dbi]).toEqual(['pass', near(watts, 9), null]);
    expect(keyed(bands[0].results.fcc).routes).not.toContain('pth');
  });

  test.each([
    [worn(2), {}],
    [worn(0.1), { ic_id: '1234A-TEST' }],
    [worn(0.1, { max_eirp: '1 W' }), {}],
    [worn(0.1, { distance: '20 cm' }), {}],
    [worn(0.1, { distance: undefined }), { distance: 'minimum' }],
  ])('is refused for %j with %j', async (keys, report) => {
    expect(await errorsOf(without(keys, report))).toMatchObject([{ message: '"power" needs "gain"' }]);
  });
});

test.each([
  // Pth is 2.7438 mW at 5 mm, and 10.26 mW at 10 mm. KDB gives 5 mW an index of 1.6.
  [worn(5), {}, ['"sar_exclusion: kdb-447498-v06"', '2.61 dB less power', 'a distance of 10 mm', 'a measured "sar"']],
  [worn(5), { date: '2020-01-01' }, ['"sar_exclusion: kdb-447498-v06"', 'a distance of 20 cm', 'a measured "sar"']],
  [worn(10, { placement: 'implant' }), {}, ['10.00 dB less power', 'a measured "sar"']],
  [worn(2, { frequency: '125 kHz' }), {}, ['3.02 dB less power', 'a measured "sar"']],
  [worn(2, { frequency: '90 kHz' }), {}, ['its measured fields under "measurements", in place of this band']],
  [
    radiated({ frequency: '125 kHz', field_strength: '60 dBuV/m @3m' }),
    {},
    ['the "power" that drives the coil', 'its measured fields under "measurements", in place of this band'],
  ],
])('%j with %j says what would decide it', async (keys, report, remedies) => {
  expect((await alone('fcc')(keys, report)).remedies).toEqual(remedies);
});
