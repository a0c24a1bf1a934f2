import { expect, test } from 'vitest';
import { check } from '../../src/index.js';
import { descriptor, radiated } from '../support/devices.js';

// 5.03 W reaches the FCC's limit at 20 cm from 1500 MHz, so 36 dBm has 1.01 dB in hand.
const TIGHT = { power: '30 dBm', gain: '6 dBi' };
const said = async (bands, report) =>
  (await check(descriptor(bands, { ic_id: undefined, ...report }))).diagnostics
    .map(({ message }) => message)
    .join('\n');

test.each([
  [radiated({ eirp: '38 dBm', distance: '3 m' }), {}, /3 m looks like a test range/],
  [radiated({ field_strength: '125 dBuV/m @10m', distance: '10 m' }), {}, /10 m looks like a test range/],
  [{ power: '32 dBm', gain: '6 dBi', distance: '3 m' }, {}, /test range/],
  // The limit is 4.66 W/m² at 699 MHz and 4.92 at 737.5, which 2.4 W lies between.
  [{ band: 'LTE B12', frequency: '737.5 MHz', power: '2.4 W' }, {}, /in the downlink of LTE B12/],
  [{ band: 'LTE B12', frequency: '707.5 MHz', power: '2.36 W' }, {}, /only a part of LTE B12/],
  [{ ...TIGHT, mode: '2x2 MIMO' }, {}, /"2x2", and one chain/],
  [{ ...TIGHT, mode: 'Band edge 2TX' }, {}, /"2TX"/],
  [{ frequency: '6.775 MHz' }, {}, /a figure in GHz/],
  [{}, { caps: 'fcc' }, /no band takes a cap/],
  [{ ...TIGHT, band: 'WLAN 4T4R' }, {}, /"4T4R"/],
  [{ ...TIGHT, note: 'Tolerance ±1.5 dB' }, {}, /note says "1\.5 dB"/],
  [{ ...TIGHT, note: 'Also sold with an 8 dBi antenna' }, {}, /8 dBi as the gain/],
  [{ ...TIGHT, note: 'Up to 2 W in boost mode' }, {}, /2 W as the power/],
  [{ ...TIGHT, note: 'May be worn at 5 mm' }, {}, /5 mm as the distance/],
  [{ ...TIGHT, power: '30±0.5 dBm' }, { defaults: { tune_up: '2 dB' } }, /replaces the default/],
  [{ ...TIGHT, tune_up: '0 dB' }, { defaults: { tune_up: '2 dB' } }, /replaces the default/],
])('%j with %j is a slip', async (band, report, words) => {
  expect(await said(band, report)).toMatch(words);
});

test.each([
  [radiated({ eirp: '36 dBm', distance: '3 m' }), {}],
  [{ frequency: '156 MHz', power: '25 W', gain: '9 dBi', distance: '3 m' }, {}],
  [{ band: 'LTE B12 downlink', frequency: '729-746 MHz', power: '2.4 W' }, {}],
  [['699.7', '715.3'].map((mhz) => ({ band: 'LTE B12', frequency: `${mhz} MHz`, power: '2.344 W' })), {}],
  [{ mode: '4x4' }, {}],
  [{ power: '24 dBm', gain: '6 dBi', chains: 2, mode: '2x2' }, {}],
  [{ ...TIGHT, mode: 'GPRS 4 TX slots' }, {}],
  [{ ...TIGHT, mode: 'GPRS 2TX', note: '4TX is lower' }, {}],
  [{ ...TIGHT, band: 'PCS 1900', frequency: undefined, mode: 'EDGE 2TX' }, {}],
  [{ frequency: '6.78 MHz' }, {}],
  [{ band: 'LTE B4', frequency: undefined }, { caps: 'fcc' }],
  [{ ...TIGHT, tune_up: '1 dB', note: 'The 1 dB is the maker’s. Measured at 3 m, 2450 MHz, 29 dBm' }, {}],
  [{ ...TIGHT, power: '30±0.5 dBm' }, { defaults: { tune_up: '1 dB' } }],
])('no pass of %j with %j depends on one', async (bands, report) => {
  expect(await said(bands, report)).toBe('');
});

test.each([
  // At full duty each is at 1.58 of the limit.
  ['50%', '50%', true],
  ['30%', '30%', false],
  ['50%', '20%', true],
])('radios apart, at %s and %s, could fill the averaging period: %s', async (a, b, warns) => {
  const bands = Object.entries({ a, b }).map(([radio, duty_cycle]) => ({ radio, duty_cycle, power: '39 dBm' }));
  expect(/while another rests/.test(await said(bands, { simultaneous: 'none' }))).toBe(warns);
});
