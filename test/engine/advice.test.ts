import fc from 'fast-check';
import { expect, test } from 'vitest';
import { check } from '../../src/index.js';
import { descriptor } from '../support/devices.js';
import { printed } from '../support/pdf.js';
import { holds, logScale } from '../support/random.js';
import { devices, yamlOf } from '../support/random-devices.js';

const verdictOf = async (bands, report) => (await check(descriptor(bands, report))).verdict;
const useOf = ({ distance, placement }) => (distance.endsWith(' mm') ? placement : 'mobile');
const beyond = fc.array(fc.oneof(fc.constant(0), logScale(0.001, 0.4)), { minLength: 4, maxLength: 4 });

test("with each band at the manual's distance or anywhere beyond it, and any permitted gain, a device passes", async () => {
  const seen = { manual: 0, mixed: 0, gains: 0 };
  await holds(400, devices, beyond, async ({ bands, report }, moreM) => {
    const result = await check(descriptor(bands, { ...report, permitted_gains: true }));
    const gains = result.bands.map(({ permitted_gain_dbi: dbi }) => dbi);
    const fitted = bands.map((band, at) => (gains[at] === null ? band : { ...band, gain: `${gains[at]} dBi` }));
    if (gains.some((dbi) => dbi !== null)) {
      seen.gains++;
      expect(await verdictOf(fitted, report)).toBe('pass');
    }
    if (!result.manual) return;
    seen.manual++;
    seen.mixed += Number(new Set(bands.map(useOf)).size > 1);
    const moved = (band, at) => {
      const metres = result.manual[`${useOf(band)}_m`] + moreM[at];
      return { ...band, distance: `${(1000 * metres).toFixed(3)} mm` };
    };
    expect([await verdictOf(bands.map(moved), report), await verdictOf(fitted.map(moved), report)]).toEqual([
      'pass',
      'pass',
    ]);
  });
  expect(Math.min(...Object.values(seen))).toBeGreaterThan(20);
});

const metresOf = (text) => Number.parseFloat(text) / { mm: 1000, cm: 100, m: 1 }[text.split(' ')[1]];
const COMPLIES = /device complies|device is exempt|device meets|equipment meets/i;

test('the printed advice passes, and only a device that passes is said to comply', async () => {
  let followed = 0;
  await holds(90, devices, async (device) => {
    const { bands, report } = device;
    const { verdict, manual } = await check(yamlOf(device));
    const text = (await printed(yamlOf(device))).blocks.map((block) => block.text).join('\n');
    expect(COMPLIES.test(text)).toBe(verdict === 'pass');
    const statement = /Statement for the user manual.*”/s.exec(text)?.[0];
    expect(Boolean(statement)).toBe(manual !== null && report.layout !== 'classic');
    if (!statement) return;

    followed++;
    expect(statement.includes('if the greater separation is adopted')).toBe(verdict !== 'pass');
    expect(statement.includes('occupational use only')).toBe(report.exposure === 'occupational');
    expect(statement.includes('must not exceed 50 %')).toBe(bands.some(({ duty_cycle }) => duty_cycle));
    const said = (pattern) => pattern.exec(statement)?.[1] ?? '0 mm';
    const distances = {
      mobile: said(/at least ([\d.]+ c?m) between/),
      body: said(/at least ([\d.]+ mm) from the body/),
      limb: said(/at least ([\d.]+ mm) from it/),
    };
    for (const use of bands.map(useOf)) expect(metresOf(distances[use])).toBeCloseTo(manual[`${use}_m`], 9);
    const least = /(?:least that would pass.*? is|would pass with the antennas for .*? at) ([\d.]+ c?m)/.exec(
      text,
    )?.[1];
    for (const mobile of [distances.mobile, least ?? distances.mobile]) {
      const moved = bands.map((band) => ({ ...band, distance: { ...distances, mobile }[useOf(band)] }));
      expect(await verdictOf(moved, report)).toBe('pass');
    }
  });
  expect(followed).toBeGreaterThan(15);
});

const LTE = { band: 'LTE', frequency: '1850-1910 MHz', power: '36 dBm', gain: '6 dBi' };
const BLE = { band: 'BLE', distance: '0 mm', power: '-3 dBm' };
const FCC = { ic_id: undefined, simultaneous: 'none', layout: 'detailed' };
const sar = (mode, distance) => ({ mode, distance, radio: 'r', power: '1 W', sar: '0.9 W/kg' });

test.each([
  // 15.85 W reaches 10 W/m² at 35.5 cm.
  ['a failure', [LTE, BLE], {}, { mobile_m: 0.36, body_m: 0, limb_m: null }],
  ['a pass', [{ distance: '30 cm' }], {}, { mobile_m: 0.3, body_m: null, limb_m: null }],
  [
    'a limb and the body',
    [
      { ...BLE, placement: 'limb' },
      { distance: '25 mm', power: '17 dBm' },
    ],
    {},
    { mobile_m: null, body_m: 0.025, limb_m: 0 },
  ],
  [
    'SAR in two positions',
    [sar('Face', '25 mm'), sar('Belt', '0 mm')],
    {},
    { mobile_m: null, body_m: 0, limb_m: null },
  ],
  ['an open case', [{ distance: '5 mm' }], {}, null],
])('the distances for the manual of %s', async (_, bands, report, manual) => {
  expect((await check(descriptor(bands, { ...FCC, ...report }))).manual).toEqual(manual);
});

test('a distance is not advised where the device fails farther away, and a warning says so', async () => {
  // 7.94 W EIRP gives 15.8 W/m² at 20 cm.
  const band = { distance: '150 mm', power: '30 dBm', gain: '9 dBi' };
  const { verdict, manual, diagnostics } = await check(descriptor(band, { ...FCC, sar_exclusion: 'kdb-447498-v06' }));
  expect([verdict, manual]).toEqual(['pass', null]);
  expect(diagnostics).toMatchObject([{ code: 'not-advised', message: expect.stringContaining('at 20 cm (FCC)') }]);
});

test('gains are permitted only on request, or under a cap', async () => {
  const gainOf = async (band, report) =>
    (await check(descriptor(band, { ...FCC, ...report }))).bands[0].permitted_gain_dbi;
  // 100 mW reaches 10 W/m² at 20 cm with a gain of 50.27, or 17.01 dBi.
  expect([await gainOf({}), await gainOf({}, { permitted_gains: true }), await gainOf({ max_eirp: '1 W' })]).toEqual([
    null,
    17.01,
    10,
  ]);
});

test('a cut in power is advised for a group only where it decides the group', async () => {
  const radios = ['a', 'b'].map((radio) => ({ ...sar('Back', '5 mm'), radio }));
  const [group] = (await check(descriptor(radios, { ...FCC, simultaneous: 'all' }))).simultaneous;
  // The reported SARs total 1.125 of the limit, and are not scaled with the power.
  expect(group.results.fcc.remedies).toEqual(['one measurement of them all, transmitting together']);
});
