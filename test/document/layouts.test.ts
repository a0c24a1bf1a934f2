import { describe, expect, test } from 'vitest';
import { generate } from '../../src/index.js';
import { descriptor, errorsOf, radiated } from '../support/devices.js';
import { printed } from '../support/pdf.js';

const FCC = { ic_id: undefined };
const BLUETOOTH = { band: 'Bluetooth', frequency: '2402-2480 MHz', distance: '5 mm', power: '0.3 mW' };
const joined = ({ rows }) => rows.map((cells) => cells.join('|'));
const detailed = (bands, report) => printed(descriptor(bands, { layout: 'detailed', ...report }));

describe.each(['detailed', 'exhibit'])('the %s layout', (layout) => {
  test('tells the distance evaluated from the least that would pass', async () => {
    // 10 W meets 10 W/m² at 0.2821 m, and gives 4.974 W/m² at 40 cm.
    const { pages, text } = await printed(descriptor({ power: '10 W', distance: '40 cm' }, { ...FCC, layout }));
    expect(pages[0]).toMatch(/Distance evaluated 40 cm.*complies .* at the distance evaluated, 40 cm/);
    expect(text).toMatch(/TX 49\.8 % of limit Pass.*would pass at 29 cm or more.*manual.*at least 40 cm between/s);
  });

  test.each([
    [{ frequency: '146 MHz' }, {}, 'Near-field caution'],
    [{}, { exposure: 'occupational' }, 'do not cover exposure of the general public'],
    [{ duty_cycle: '10%' }, {}, 'only for the duty cycles declared'],
    [[{}, {}], {}, 'do not transmit at the same time'],
    [{ ...BLUETOOTH, distance: '0 mm' }, {}, 'is evaluated at 5 mm'],
    [{ max_eirp: '10 mW' }, {}, 'above the cap'],
    // 30 dBi at 6 GHz needs an aperture of 0.503 m, and 0.6 D²/λ is then 3.04 m.
    [{ frequency: '6 GHz', gain: '30 dBi', distance: '2 m' }, {}, '(3.04 m) of a high-gain antenna'],
  ])('has the caveat of %j %j', async (bands, report, words) => {
    const { pages, text } = await printed(descriptor(bands, { ...report, layout }));
    // A cover only points to the conditions.
    expect(pages[0]).toContain(layout === 'exhibit' ? 'subject to the assumptions and conditions' : words);
    expect(text).toContain(words);
  });

  test('a portable device gets the rule that exempts it, and no table of limits', async () => {
    const { text } = await printed(descriptor(BLUETOOTH, { markets: ['eu'], layout }));
    expect(text).toMatch(
      /is exempt from routine evaluation.*1\.1307\(b\)\(3\)\(i\)\(A\).*1 mW Conducted 0\.300 mW 1 mW — Met/s,
    );
    expect(text).not.toMatch(/complies|V\/m|mW\/cm²|Mode/);
  });
});

describe('the exhibit', () => {
  const modes = ['802.11b', '802.11g', '802.11n HT20', '802.11n HT40'];
  const cover = {
    layout: 'exhibit',
    product: 'Sensor',
    applicant: 'Example Ltd.',
    applicant_address: '1 Example Road\nExampletown',
    description: 'A sensor for the wall.',
    lab: { name: 'Example Laboratory' },
    signatures: [{ role: 'Prepared by' }, { role: 'Reviewed by' }],
  };

  test.each([
    ['mobile', modes.map((mode) => ({ mode, tune_up: '1 dB' })), 'RULES AND LIMITS'],
    ['portable', modes.map((mode) => ({ ...BLUETOOTH, mode, tune_up: '1 dB' })), 'RULES'],
  ])('of a %s radio fits in three pages', async (_, bands, rules) => {
    const { pages, items, outline } = await printed(
      descriptor(
        bands.map((band) => ({ ...band, radio: 'R' })),
        cover,
      ),
    );
    expect(pages).toHaveLength(3);
    expect(pages[0]).toMatch(/Sensor.*Example Ltd.*2ABCD-TEST.*Example Laboratory.*RSS-102 Issue 6.*Reviewed by/);
    expect(items[0].map(({ str }) => str)).toContain('Exampletown');
    expect(outline[0].items.map(({ title }) => title).join()).toBe(
      `1. EQUIPMENT AND OUTPUT POWER,2. ${rules},3. METHOD,4. RESULTS,5. CONCLUSION,6. REVISION HISTORY`,
    );
    expect(pages[2]).toContain('END OF REPORT');
  });

  test('for CE alone has no FCC term', async () => {
    const ce = { ...cover, ...FCC, fcc_id: undefined, model: 'M', markets: ['eu', 'uk'] };
    const { text } = await printed(descriptor([{}, BLUETOOTH], { ...ce, simultaneous: 'none' }));
    expect(text).toContain('2014/53/EU');
    expect(text).not.toMatch(/FCC|MPE|mobile|portable|uncontrolled|routine|OET/i);
  });
});

describe('tables', () => {
  test('the classic layout gives the frequency where the label does not', async () => {
    const headings = async (band) => joined(await printed(descriptor(band, FCC))).at(-2);
    expect(await headings({ band: 'Radar' })).toMatch(/^Band\|Frequency/);
    expect(await headings({ band: '2450 MHz' })).toMatch(/^Band\|Separation/);
  });

  test('chains have their total power and directional gain, and ranges print as typed', async () => {
    // Four correlated chains add 6.0206 dB to the power, which is rounded up, and as much to the gain.
    const rows = joined(await detailed({ chains: 4, frequency: ['5180-5240 MHz', '5745-5825 MHz'].join(', ') }));
    expect(rows).toContain('TX|5180–5240, 5745–5825|20.00|4 C|26.03|0.00|6.02|32.05|1600.00');
  });

  test('a field strength has its own heading', async () => {
    const rows = joined(await detailed([{}, radiated({ band: 'F', field_strength: '90 dBuV/m @3m' })]));
    expect(rows).toContain(
      'Band|Frequency (MHz)|Output Power (dBm)|Field Strength (dBµV/m)|Antenna Gain (dBi)|EIRP (dBm)|EIRP (mW)',
    );
    // (0.031623 V/m × 3 m)² / 30 = 0.3 mW, or −5.229 dBm, rounded up.
    expect(rows).toContain('F|2450|—|90.00 at 3.00 m|—|-5.22|0.300');
  });

  test('printed terms add up to their total', async () => {
    // Each is 0.0199 of the limit, and prints as 0.020.
    const rows = joined(
      await detailed(
        ['a', 'b', 'c', 'd'].map((band) => ({ band })),
        { ...FCC, simultaneous: 'all' },
      ),
    );
    expect(rows.filter((row) => row.endsWith('Ratio to limit|0.020'))).toHaveLength(4);
    expect(rows).toContain('Total (at most 1)|0.080');
  });

  test('the KDB figure prints unrounded, with its threshold in mW', async () => {
    // 1.4 mW at 5 mm and 2.48 GHz gives 0.441, and 3.0 is reached at 9.525 mW.
    const pdf = await detailed(
      { ...BLUETOOTH, power: '1.4 mW', gain: undefined },
      { ...FCC, sar_exclusion: 'kdb-447498-v06' },
    );
    expect(joined(pdf).at(-1)).toMatch(
      /\(1 mW \/ 5 mm\) × √f, rounded from 1\.40 mW\|0\.3 \(0\.45 unrounded\)\|3\.0\|/,
    );
    expect(pdf.text).not.toMatch(/EIRP|dBi\//);
  });

  test("a permitted gain is the lowest of its band's rows, printed or not", async () => {
    // 1 W meets 10 W/m² at 20 cm with 7.013 dBi. The row with 0.5 W and 6 dBi has the higher exposure.
    const bands = [{ power: '1 W' }, { power: '0.5 W', gain: '6 dBi' }];
    const pdf = await detailed(bands, { ...FCC, rows: 'worst', permitted_gains: true });
    expect(joined(pdf).filter((row) => row.startsWith('TX|2450|'))).toHaveLength(1);
    expect(joined(pdf)).toContain('TX|6.00|7.01');
    expect(pdf.pages[0]).toContain('All 2 rows were evaluated');
  });

  test('the gains with all radios raised pass together, and a directional gain says so', async () => {
    // Each radio is at 0.1989 of the limit. Both may rise by 4.002 dB.
    const second = { band: 'B', power: '1 W', gain: undefined, directional_gain: '0 dBi' };
    const rows = joined(
      await detailed([{ power: '1 W' }, second], { ...FCC, simultaneous: 'all', permitted_gains: true }),
    );
    expect(rows.slice(-2)).toEqual(['TX|0.00|4.00', 'B (directional gain)|0.00|4.00']);
  });

  test('both exposure classes', async () => {
    // 10 W at 40 cm is 0.4974 mW/cm², against 5 for workers, which it meets at 0.1262 m.
    const pdf = await detailed({ power: '10 W', distance: '40 cm' }, { ...FCC, exposure: 'both' });
    expect(joined(pdf)).toContain('TX|40 cm|0.498|5.0|10.0|0.127');
  });
});

test.each(['classic', 'detailed', 'exhibit'])(
  'notes, a reported SAR and no section number, in the %s layout',
  async (layout) => {
    const band = { distance: '5 mm', sar: '1.61 W/kg', note: 'Worst channel.' };
    const { text, outline } = await printed(descriptor(band, { layout, notes: ['<b>Typed</b>'], section: 'none' }));
    expect(text).toMatch(
      /reported SAR of 1\.61 W\/kg against 1\.6.*TX \(note 2\).*1\. <b>Typed<\/b> 2\. TX: Worst channel/s,
    );
    expect(outline[0].title).toMatch(/^[A-Z]/);
  },
);

test('what would decide an open case is said', async () => {
  // Pth is 2.717 mW at 2480 MHz and 5 mm, which 5 mW exceeds by 2.649 dB.
  expect((await detailed({ ...BLUETOOTH, power: '5 mW' }, FCC)).text).toMatch(
    /The options are.*KDB 447498.*power by 2\.65 dB; to evaluate at a separation of 10 mm; or to measure the SAR\./s,
  );
});

describe("a lab's templates from 0.1", () => {
  const template = 'fixtures/templates-0.1/templates';

  test.each(['classic', 'detailed'])(
    'gain what they know nothing of at their end, in the %s layout',
    async (layout) => {
      const { text } = await printed(descriptor(BLUETOOTH, { notes: ['Kept.'], layout }), { template });
      expect(text).toMatch(/FURTHER RESULTS.*interpolated linearly.*0\.300 mW 2\.738 mW 2402 Met.*Kept\./s);
    },
  );

  test.each([
    [{}, { layout: 'exhibit' }, 'no exhibit layout'],
    [{ distance: '5 mm', sar: '1 W/kg' }, { layout: 'detailed' }, 'reported SAR exempt'],
    [{}, { section: 'none' }, 'section number'],
    [{ distance: '5 mm', sar: '2 W/kg' }, {}, 'the reported SAR'],
  ])('are named in an error with %j %j', async (band, report, words) => {
    expect((await errorsOf(generate(descriptor(band, report), { template })))[0].message).toContain(words);
  });
});
