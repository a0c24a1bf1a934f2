import { describe, expect, test } from 'vitest';
import { LAYOUTS } from '../../src/device/device.js';
import { descriptor, EVERY_MARKET } from '../support/devices.js';
import { sample } from '../support/examples.js';
import { run } from '../support/files.js';
import { printed } from '../support/pdf.js';

describe('the statement for the user manual', () => {
  test.each([
    // 42 dBm meets 10 W/m² at 0.3551 m.
    ['fails-yet-meets', /if the greater separation is adopted: .* at least 36 cm .* for LTE/, /meets the RF exposure/],
    [
      'limb-and-body',
      /2\.4 GHz WLAN must be at least 25 mm from the body, including the limbs.* BLE are for use on a limb only/,
      /25 mm from it/,
    ],
    // 42 dBm meets 0.02619 × 1850^0.6834 = 4.476 W/m² at 0.5308 m.
    ['minimum-fails', /if the greater separation is adopted: .* at least 54 cm/, /passes|device complies/],
    // 39 dBm gives 15.8 W/m² at 20 cm.
    [
      'fails-farther-away',
      /SUMMARY.* exclusion from SAR testing .* at 20 cm, 2\.4 GHz would exceed the FCC limit, .* 15\.81 W\/m² .* 10 W\/m².*FCC RULES/,
      /at least 150 mm|routine/i,
    ],
    [
      'sar-positions',
      /‘Face up’, this equipment must be at least 25 mm from the body.*‘Back touch’.* in contact with the body.* exceed 50 %/,
      /\b5 mm/,
    ],
  ])('of %s', async (name, words, untrue) => {
    const { text } = await printed(sample(name));
    expect(text).toMatch(words);
    expect(text).not.toMatch(untrue);
  });

  test('names use by workers only', async () => {
    const { text } = await printed(descriptor({}, { exposure: 'occupational', layout: 'exhibit' }));
    expect(text).toMatch(/“RF exposure information: [^”]*for occupational use only/);
  });
});

test.each(['0 mm', '2.5 mm', '15 mm'])('a SAR reported at %s is printed at that distance', async (distance) => {
  const { rows, text } = await printed(descriptor({ distance, sar: '0.728 W/kg' }, { layout: 'exhibit' }));
  expect(rows).toContainEqual(['TX', distance, '1 g, body', '0.728', '1.6', 'Pass']);
  expect(text).not.toMatch(/ 5 mm/);
});

test.each([
  ['nobody asks', {}, {}, false],
  ['they are asked for', {}, { permitted_gains: true }, true],
  ['a band has a cap', { max_eirp: '1 W' }, {}, true],
])('permitted gains, where %s', async (_, band, report, isPrinted) => {
  for (const layout of LAYOUTS) {
    const { text } = await printed(descriptor(band, { ...report, layout }));
    expect(/permitted (antenna )?gain/i.test(text), layout).toBe(isPrinted);
  }
});

describe('how well a method was verified', () => {
  const worn = { band: 'BLE', frequency: '2402-2480 MHz', distance: '0 mm', power: '1 mW' };

  test.each(LAYOUTS)('is on no page of the %s layout', async (layout) => {
    const bands = [{}, worn, { ...worn, band: 'Watch', placement: 'limb' }];
    const { text } = await printed(descriptor(bands, { ...EVERY_MARKET, simultaneous: 'all', layout }));
    expect(text).toContain('RSS-102 Issue 6, section 6.3, Table 11');
    expect(text).not.toMatch(/our reading|not relied on|secondary source|before signing/i);
  });

  test('is listed by check, for the methods that a device uses', () => {
    const said = (path) => run('.', ['check', path]).stdout;
    expect(said('fixtures/examples/earbuds.yaml')).toMatch(
      /Check before signing:\n {2}- FCC: Pth under 0\.5 cm.*- ISED: .*SAR table.*- EU: Low-power exclusion/s,
    );
    expect(said('fixtures/pages/one-radio.yaml')).toMatch(/^(?!.*(SAR table|Pth under)).*Verdict: pass/s);
  });
});

test('the router takes at most 6 pages, and fewer with a summary of its rows', async () => {
  const [all, summary] = [await printed(sample('router')), await printed(sample('router', 'rows: summary'))];
  expect(all.pages.length).toBeLessThanOrEqual(6);
  expect(summary.pages.length).toBeLessThan(all.pages.length);
  expect(summary.text).toContain('All 22 combinations of band and mode were evaluated');
  // Measured, nominal, tolerance and maximum tune-up power.
  expect(all.text).toMatch(/802\.11b 2412–2462 21\.42 21\.00 1\.00 22\.00 /);
  expect(all.pages[0]).toMatch(/2ABCD-R6E.*device complies.*Prepared by Reviewed by Approved by/);
});

test.each(['detailed', 'exhibit'])('details are on the first page of the %s layout', async (layout) => {
  const details = { Brand: 'Acme', 'Hardware version': '1.10' };
  expect((await printed(descriptor({}, { details, layout }))).pages[0]).toMatch(/Brand Acme.*Hardware version 1\.10/);
});

test('markets with the same limits share a column', async () => {
  const { rows } = await printed(sample('six-markets'));
  const filled = rows.map((cells) => cells.filter(Boolean));
  // Australia's limits have no field strength above 2 GHz.
  expect(filled).toContainEqual(['EU, UK and New Zealand', 'Australia']);
  expect(filled).toContainEqual(['FCC', 'ISED']);
  // 27 dBm at 20 cm gives 19.39 V/m.
  expect(rows.filter((cells) => cells.includes('19.39'))).toHaveLength(1);
});

test("a table of densities is captioned with its own rows' distance", async () => {
  const bands = [{ distance: '40 cm', markets: ['fcc'] }, { markets: ['eu'] }];
  const { text } = await printed(descriptor(bands, { ic_id: undefined, markets: ['eu'], layout: 'exhibit' }));
  expect(text).toMatch(/FCC: Power Density at 40 cm Band.*EU: Field Strength and Power Density at 20 cm Band/s);
});

test.each([
  // 10^−0.903 is 0.125026.
  ['-9.03 dB', '12.5'],
  ['2/3', '66.66'],
  ['0.01%', '0.01'],
])('a duty cycle of %s must not exceed %s %%', async (duty_cycle, percent) => {
  expect((await printed(descriptor({ duty_cycle }, { layout: 'exhibit' }))).text).toContain(`exceed ${percent} %`);
});

test('a cap in ERP is given with its conversion', async () => {
  // 1 W ERP is 32.15 dBm EIRP, which 20 dBm reaches with 12.15 dBi.
  expect((await printed(descriptor({ max_erp: '1 W' }))).text).toMatch(/dBm ERP 12\.15.*EIRP less 2\.15 dB/s);
});

test('a range that is taken from the name of a band is said to be so, and each mode is named or none', async () => {
  const named = (band, mode) => ({ band, mode, frequency: undefined });
  const bands = [named('2.4 GHz', 'WLAN'), named('2.4 GHz', 'BLE'), named('5 GHz', 'WLAN'), named('902-928 MHz')];
  const { text } = await printed(descriptor(bands, { layout: 'exhibit', simultaneous: 'none' }));
  expect(text).toContain(
    'No frequency range is declared for 2.4 GHz and 5 GHz, so the whole of each named band is evaluated.',
  );
  expect(text).toContain('the antennas for 2.4 GHz, 5 GHz and 902-928 MHz.');
});
