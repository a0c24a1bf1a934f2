import { readdirSync, readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { describe, expect, test } from 'vitest';
import { generate } from '../../src/index.js';
import { descriptor, errorsOf, REFERENCE, radiated } from '../support/devices.js';
import { scratch } from '../support/files.js';
import { printed } from '../support/pdf.js';

const example = (name, options) => printed({ path: `fixtures/examples/${name}.yaml` }, options);
const joined = (rows) => rows.map((cells) => cells.join('|'));

describe('the reference section', async () => {
  const pdf = await printed(REFERENCE);
  const rows = joined(pdf.rows);

  test('has the header and number on each of three pages', () => {
    const header = 'REPORT NO: 11U13646-1 DATE: MARCH 11, 2011 FCC ID: C3K1488 IC: 3048A-1488';
    expect(pdf.pages).toEqual([1, 2, 3].map((page) => expect.stringMatching(`^${header} .* Page ${page} of 3$`)));
  });

  test('has every cell of Table 1', () => {
    expect(rows.slice(0, 13)).toEqual([
      'Frequency range (MHz)|Electric field strength (V/m)|Magnetic field strength (A/m)|Power density (mW/cm²)|Averaging time (minutes)',
      '(A) Limits for Occupational/Controlled Exposures',
      '0.3–3.0|614|1.63|*(100)|6',
      '3.0–30|1842/f|4.89/f|*(900/f²)|6',
      '30–300|61.4|0.163|1.0|6',
      '300–1500|||f/300|6',
      '1500–100,000|||5|6',
      '(B) Limits for General Population/Uncontrolled Exposure',
      '0.3–1.34|614|1.63|*(100)|30',
      '1.34–30|824/f|2.19/f|*(180/f²)|30',
      '30–300|27.5|0.073|0.2|30',
      '300–1500|||f/1500|30',
      '1500–100,000|||1.0|30',
    ]);
  });

  test('has every cell of Table 5, with its exponents raised', () => {
    expect(rows.slice(14, 22)).toEqual([
      '0.003–1|280|2.19||6',
      '1–10|280/f|2.19/f||6',
      '10–30|28|2.19/f||6',
      '30–300|28|0.073|2*|6',
      '300–1 500|1.585f0.5|0.0042f0.5|f/150|6',
      '1 500–15 000|61.4|0.163|10|6',
      '15 000–150 000|61.4|0.163|10|616 000/f1.2',
      '150 000–300 000|0.158f0.5|4.21 × 10−4 f0.5|6.67 × 10−5 f|616 000/f1.2',
    ]);
    const at = pdf.items[1].findIndex(({ str }) => str === '1.585f');
    const [base, exponent] = pdf.items[1].slice(at);
    expect(exponent.str).toBe('0.5');
    expect(exponent.y).toBeGreaterThan(base.y + 2);
    expect(exponent.size).toBeLessThan(base.size);
  });

  test('has the limits and the results', () => {
    expect(pdf.pages[2]).toMatch(/Table 1 \(B\) .* S = 1\.0 mW\/cm².*Table 5 Column 4 .* S = 10 W\/m²/);
    expect(rows.slice(22)).toEqual([
      'Band|Mode|Separation Distance (m)|Output Power (dBm)|Antenna Gain (dBi)|IC Power Density (W/m²)|FCC Power Density (mW/cm²)',
      '2.4 GHz|WLAN|0.20|24.59|1.20|0.76|0.076',
    ]);
  });

  test('has a title and bookmarks', () => {
    expect(pdf.info.Title).toContain('11U13646-1');
    expect(pdf.outline.map(({ title }) => title)).toEqual(['10. MAXIMUM PERMISSIBLE EXPOSURE']);
    expect(pdf.outline[0].items.map(({ title }) => title)).toEqual([
      'FCC RULES',
      'IC RULES',
      'EQUATIONS',
      'LIMITS',
      'RESULTS',
    ]);
  });

  test('declares PDF/A-2a and PDF/UA-1, and embeds its fonts and colour profile', async () => {
    const raw = Buffer.from((await generate(REFERENCE)).bytes).toString('latin1');
    const declared = ['<pdfaid:part>2<', '<pdfaid:conformance>A<', '<pdfuaid:part>1<', 'pdfaSchema:prefix>pdfuaid<'];
    const needed = ['/DestOutputProfile', '/Marked true', '/StructTreeRoot', '/Lang', '/DisplayDocTitle true', '/ID ['];
    expect([...declared, ...needed].filter((mark) => !raw.includes(mark))).toEqual([]);
    expect(raw.match(/\/FontFile2/g)).toHaveLength(raw.match(/\/Type \/FontDescriptor/g).length);
    expect(raw).not.toMatch(/Helvetica|\/Encrypt/);
  });
});

describe('rounding', () => {
  const lastRow = async (band, report) =>
    (await printed(descriptor(band, report))).rows
      .find(([label, frequency]) => label === 'TX' && /^\d+$/.test(frequency))
      .slice(2)
      .join('|');
  const giving = (wM2) =>
    radiated({ distance: '1 m', eirp: `${10 * Math.log10(4000 * Math.PI * wM2)} dBm`, frequency: '7 GHz' });

  test('to the nearest digit', async () => {
    expect((await printed(`${REFERENCE}rounding: nearest`)).rows.at(-1).slice(-2)).toEqual(['0.75', '0.075']);
  });

  test.each([
    [0.76, 'conservative', /\|0\.76\|0\.076$/],
    [0.00274, 'conservative', /\|0\.0028\|0\.00028$/],
    [10.0004, 'nearest', /\|10\.0004 FAIL\|1\.00004 FAIL$/],
    [9.9999, 'conservative', /\|10\.00\|1\.000$/],
  ])('%d W/m², %s', async (wM2, rounding, row) => {
    expect(await lastRow(giving(wM2), { rounding })).toMatch(row);
  });

  test("a failing group's minimum distance does not print as the distance evaluated", async () => {
    // 5.0282 W at 20 cm is 1.00033 of the limit, which it meets at 0.200033 m.
    const bands = ['1.6762 W', '1.676 W', '1.676 W'].map((power) => ({ power }));
    const { text } = await printed(descriptor(bands, { ic_id: undefined, simultaneous: 'all', rounding: 'nearest' }));
    expect(text).toMatch(/FAIL \(minimum distance 0\.20003 m\).*Total \(at most 1\) 1\.0003/);
  });

  test('a total that is under 1 mW does not print as 1', async () => {
    const bands = ['0.5 mW', '0.4996 mW'].map((power) => ({ power, distance: '5 mm' }));
    expect((await printed(descriptor(bands, { simultaneous: 'all' }))).text).toContain(
      'Total (must be under 1 mW) 0.9996 mW',
    );
  });

  test('inputs keep their digits, and show what was given where the conversion is not exact', async () => {
    expect(await lastRow({ distance: '20.5 cm', power: '3.920 dBm', gain: '0 dBd' })).toMatch(
      /^0\.205\|3\.920\|2\.15\|/,
    );
    expect(await lastRow({ power: '50 W', distance: '2 m' })).toMatch(/^2\.00\|46\.99 \(50 W\)\|0\.00\|/);
  });
});

describe('the classic layout', () => {
  test("dated 2026, it prints Canada's current limit and quotes no old rule", async () => {
    const today = REFERENCE.replace('2011-03-11', '2026-12-20');
    expect((await printed(`${today}rounding: nearest`)).text).toContain('S = 5.35 W/m² (at 2400 MHz');
    const { text } = await printed(today);
    expect(text).toContain('S = 5.347 W/m²');
    expect(text).not.toMatch(/Table 5|“/);
  });

  test.each([
    ['ic_id', /\bIC\b|Safety Code/],
    ['fcc_id', /FCC|mW\/cm²\)/],
  ])('without %s, that regulator has no page, line or column', async (key, words) => {
    const { pages, text } = await printed(REFERENCE.replace(new RegExp(`${key}.*`), ''));
    expect(pages).toHaveLength(2);
    expect(text).not.toMatch(words);
  });

  test('what is declared to transmit alone is stated', async () => {
    const bands = ['a', 'b', 'c'].map((radio) => ({ radio }));
    expect((await printed(descriptor(bands, { simultaneous: 'none' }))).text).toContain(
      'No two bands or modes transmit at the same time, as declared.',
    );
    expect((await printed(descriptor(bands, { simultaneous: [['a', 'b'], ['c']] }))).text).toContain(
      'declared not to transmit with any other: c.',
    );
  });

  test('a failure is on the first page, in words and in its cell', async () => {
    // 1.9953 W at 20 cm is 3.9694 W/m², against 2.7398: 1.61 dB over, and met at 0.2407 m.
    const { pages, text, rows } = await example('fails-canada');
    expect(pages[0]).toContain('DOES NOT COMPLY');
    expect(text).toMatch(/900 MHz FHSS exceeds the ISED limit at 20 cm.* 0\.25 m or more, or with 1\.62 dB less/);
    expect(rows.at(-1).slice(-2)).toEqual(['3.97 FAIL', '0.397']);
  });

  test.each([
    [{ distance: '5 mm' }, {}, /TX ?: further evaluation is required for FCC\. The separation is under 20 cm/],
    [{ frequency: '5 MHz' }, {}, /required for ISED\. The table of limits does not cover/],
    [
      {},
      { date: '2011-01-01', exposure: 'occupational' },
      /required for IC\. This section does not apply that edition's limits for occupational/,
    ],
  ])('%j %j needs evaluation, and says why', async (band, report, words) => {
    const { pages, text } = await printed(descriptor(band, report));
    expect(pages[0]).toContain('FURTHER EVALUATION REQUIRED');
    expect(text).toMatch(words);
  });

  test.each([
    [{ tune_up: '1 dB' }, 'T = Tune-up'],
    [{ cable_loss: '1 dB' }, 'L = Cable loss'],
    [{ duty_cycle: '50%' }, 'C = Duty cycle'],
    [{ ground_reflection: true }, 'K = Ground factor'],
    [{ chains: 2 }, 'over correlated chains'],
    [{ chains: 2, correlated: false }, 'over uncorrelated chains'],
    [radiated({ erp: '1 W' }), 'given as ERP'],
    [radiated({ field_strength: '90 dBuV/m @3m' }), '(E × d)² / 30'],
    [{ frequency: '146 MHz' }, 'Near-field caution'],
    [{ distance: '2 mm' }, 'The value at 0.5 cm is used for any smaller distance'],
    [[{}, {}], 'do not transmit at the same time: TX (2 rows)'],
  ])('only %j brings "%s"', async (band, words) => {
    expect((await printed(descriptor(band))).text).toContain(words);
    expect((await printed(descriptor())).text).not.toContain(words);
  });
});

describe('the detailed layout', () => {
  test('gives each figure of a band, bars and a conclusion', async () => {
    const { rows, text } = await example('fails-canada', { layout: 'detailed' });
    expect(joined(rows)).toContain('900 MHz|FHSS|0.397|0.6013|902|66.1|3.97|2.739|902|144.9|-1.62|0.241|FAIL');
    expect(text).toMatch(/ISED: 900 MHz FHSS.*does not comply.*decision rule.*is adopted.*at least 25 cm/s);
  });

  test.each([
    [descriptor({}), 'at least 20 cm between'],
    [
      descriptor([{ power: '5 W' }, { power: '5 W' }], { ic_id: undefined, simultaneous: 'all' }),
      'at least 29 cm between',
    ],
    [descriptor({ distance: '4.2 mm', power: '1 mW' }, { ic_id: undefined }), 'at least 4.2 mm from the body'],
    [descriptor([{}, {}]), 'assumed to be alternatives that do not transmit at the same time'],
    [descriptor({ frequency: '14 MHz', distance: '5 m' }), 'at 20 cm or more. That is less than λ/2π (3.41 m)'],
    [descriptor({ distance: '5 mm' }), 'gives no separation distance'],
  ])("the user manual's distance %#", async (text, words) => {
    expect((await printed(text, { layout: 'detailed' })).text).toContain(words);
  });
});

describe.each(['classic', 'detailed', 'exhibit'])('pages in the %s layout', (layout) => {
  const long = (index) =>
    index === 7 ? 'word '.repeat(99) : index === 9 ? 'W'.repeat(480) : 'a long label '.repeat(index % 4);
  const bands = Array.from({ length: 110 }, (_, index) => ({
    band: `B${index} ${long(index)}`,
    mode: `M${index}`,
    tune_up: '1 dB',
  }));
  const examples = readdirSync('fixtures/examples').filter((name) => name.endsWith('.yaml'));

  test.each([
    ...examples.map((name) => [name, { path: `fixtures/examples/${name}` }]),
    ['110 long labels', descriptor(bands)],
  ])('%s keeps inside the margins, overlaps nothing and strands no heading', async (_, source) => {
    const { items, blocks } = await printed(source, { layout });
    for (const page of items) {
      const outside = page.filter(({ x, y, width }) => x < 71.9 || x + width > 540.1 || y < 40 || y > 752);
      const overlapping = page.filter((a) =>
        page.some((b) => b !== a && Math.abs(b.y - a.y) < 2 && b.x >= a.x && b.x < a.x + a.width - 0.1),
      );
      expect([...outside, ...overlapping]).toEqual([]);
    }
    const lastOnPage = blocks.filter(({ page }, index) => blocks[index + 1]?.page !== page);
    expect(lastOnPage.filter(({ role }) => /^(H\d|Caption)$/.test(role))).toEqual([]);
  });

  test('a long table loses nothing, and repeats its headings', async () => {
    const { pages, text } = await printed(descriptor(bands), { layout });
    const tables = text.match(/\bM0\b/g).length;
    for (const { mode } of bands)
      expect(text.match(new RegExp(`\\b${mode}\\b`, 'g')).length).toBeGreaterThanOrEqual(tables - 2);
    expect(text.match(/\bword\b/g)).toHaveLength(99 * text.match(/\bB7\b/g).length);
    for (const page of pages.filter((each) => /\bM\d+\b.*\bM\d+\b.*\bM\d+\b/.test(each)))
      expect(page).toContain('Band Mode');
  });
});

test('2,000 bands print completely', async () => {
  const bands = Array.from({ length: 2000 }, (_, index) => ({ band: `B${index}` }));
  const { rows } = await printed(descriptor(bands));
  expect(rows.slice(-2000).map(([band]) => band)).toEqual(bands.map(({ band }) => band));
});

describe("the lab's frame", () => {
  test('has its numbers, letterhead and logo on every page', async () => {
    const path = 'fixtures/examples/letterhead/module.yaml';
    const footer = 'of 121 Example Test Laboratory Form RF-10 rev. 3 1 Example Road.*555 0100 This report may';
    expect((await printed({ path })).pages).toEqual(
      [115, 116, 117, 118].map((page) => expect.stringMatching(`Page ${page} ${footer}`)),
    );
    const [first, second] = [await generate({ path }), await generate({ path })];
    expect(Buffer.compare(first.bytes, second.bytes)).toBe(0);
    expect(
      Buffer.from(first.bytes)
        .toString('latin1')
        .match(/\/SMask/g),
    ).toHaveLength(1);
  });

  test('section, paper and a first page alone', async () => {
    const text = `${REFERENCE}section: 7.10\nfirst_page: 9\npaper: A4\nlab: {logo: fixtures/logo.jpg}`;
    expect((await printed(text)).pages[0]).toMatch(/7\.10\. MAXIMUM.*Page 9 of 11/);
    expect(Buffer.from((await generate(text)).bytes).toString('latin1')).toMatch(
      /MediaBox \[0 0 595.28 841.89\].*DCTDecode|DCTDecode.*595.28/s,
    );
  });

  test('a section that would end past total_pages is refused', async () => {
    expect(await errorsOf(generate(`${REFERENCE}first_page: 115\ntotal_pages: 116`))).toMatchObject([
      { line: 13, message: expect.stringContaining('ends on page 117') },
    ]);
  });

  test.each([
    ['logo', readFileSync('fixtures/examples/letterhead/logo.png').subarray(0, 900)],
    ['logo', readFileSync('fixtures/logo.jpg').subarray(0, 900)],
    ['logo', 'GIF89a'],
    ['logo', readFileSync('fixtures/examples/letterhead/logo.png').fill(4, 24, 25).fill(1, 28, 29)],
    [
      'logo',
      Buffer.concat([
        Buffer.from('ffd8ffe1000c01120003000000010006', 'hex'),
        readFileSync('fixtures/logo.jpg').subarray(2),
      ]),
    ],
    ['font', 'not a font'],
  ])('a %s that would print wrongly is refused', async (key, bytes) => {
    const file = resolve(scratch({ asset: bytes }), 'asset');
    expect(await errorsOf(generate(descriptor({}, { lab: { [key]: file } })))).toMatchObject([
      { code: 'invalid-value', file },
    ]);
  });

  test('a character that the font lacks is an error that names it, until a fallback has it', async () => {
    const text = REFERENCE.replace('WLAN', 'Ωß 示例');
    expect((await errorsOf(generate(text)))[0]).toMatchObject({
      message: expect.stringContaining('"示" (U+793A)'),
      line: 8,
    });
    expect((await printed(`${text}lab: {font: fixtures/fallback.ttf}`)).rows.at(-1)[1]).toBe('Ωß 示例');
  });

  test('full-width labels print in plain letters, and right-to-left ones are not printed backwards', async () => {
    expect((await printed(REFERENCE.replace('2.4 GHz', '２．４ ㎓'))).rows.at(-1)[0]).toBe('2.4 GHz');
    expect((await errorsOf(generate(REFERENCE.replace('WLAN', 'א'))))[0].code).toBe('missing-glyph');
  });
});
