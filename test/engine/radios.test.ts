import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { check, diff } from '../../src/index.js';
import { descriptor } from '../support/devices.js';
import { run, scratch } from '../support/files.js';
import { printed } from '../support/pdf.js';

/** A band at this share of the FCC's 10 W/m². */
const at = (share, keys, metres = 0.2) => ({
  power: `${(share * 40 * Math.PI * metres ** 2).toFixed(14)} W`,
  distance: `${metres} m`,
  ...keys,
});
const radios = (shares) =>
  Object.entries(shares).map(([radio, share]) => at(share, { band: radio.toUpperCase(), radio }));
const fcc = (bands, simultaneous, keys = {}) => descriptor(bands, { ic_id: undefined, simultaneous, ...keys });
// At 20 cm Pth is 3060 mW; at 2450 MHz and 1 cm it is 3060 × 0.05^1.902 = 10.26 mW.
const worn = (band, power) => ({ band, power, distance: '1 cm' });
const OPEN = 'evaluation-required';

test.each([
  ['three that could exceed', radios({ a: 0.4, b: 0.4, c: 0.4 }), undefined, OPEN, /a \+ b \+ c would total 1\.200/],
  ['two that could not', radios({ a: 0.5, b: 0.5 }), undefined, 'pass'],
  ['a failure', radios({ a: 1.1, b: 0.1 }), undefined, 'fail', /1\.200/],
  ['one label', [at(0.6, { band: 'WLAN' }), at(0.7, { band: 'wlan' }), at(0.3)], undefined, 'pass'],
  ['one label of two radios', [at(0.6, { radio: 'a' }), at(0.6, { radio: 'b' })], undefined, OPEN, /1\.200/],
  ['none', radios({ a: 0.9, b: 0.9 }), 'none', 'pass'],
  ['one beside a group', radios({ a: 0.4, b: 0.4, c: 0.3 }), [['a', 'b']], OPEN, /c \+ a \+ b would total 1\.100/],
  [
    'one beside a lone radio',
    radios({ a: 0.1, b: 0.1, c: 0.8, d: 0.3 }),
    [['a', 'b'], ['c']],
    OPEN,
    /d \+ c would total 1\.100/,
  ],
  ['one beside either', radios({ a: 0.4, b: 0.4, c: 0.8, d: 0.2 }), [['a', 'b'], ['c']], 'pass'],
  ['an exemption that holds', [worn('A', '4 mW'), worn('B', '4 mW')], undefined, 'pass'],
  ['an exemption that could be lost', [worn('A', '6 mW'), worn('B', '6 mW')], undefined, OPEN, /A \+ B would need/],
  [
    'all, of one radio',
    [
      { band: 'A', radio: 'r' },
      { band: 'B', radio: 'r' },
    ],
    'all',
    'pass',
    /nothing to combine/,
  ],
  [
    'all, of one band',
    [
      { mode: 'b', radio: 'r' },
      { mode: 'g', radio: 'r' },
    ],
    'all',
    'pass',
  ],
])('%s', async (_, bands, simultaneous, verdict, message = null) => {
  const result = await check(fcc(bands, simultaneous));
  const warnings = message ? [{ code: 'simultaneous-not-evaluated', message: expect.stringMatching(message) }] : [];
  expect(result).toMatchObject({ verdict, diagnostics: warnings });
  expect(result.simultaneous).toHaveLength(Array.isArray(simultaneous) ? 1 : 0);
});

test('each regulator has its own sum', async () => {
  // 0.3 of 10 W/m² is 0.553 of Canada's 5.424 W/m² at 2450 MHz, and each term is rounded up.
  const { verdict, diagnostics } = await check(descriptor(radios({ a: 0.3, b: 0.3 })));
  expect([verdict, diagnostics[0].message]).toEqual([
    OPEN,
    expect.stringMatching(/together: for ISED, a \+ b would total 1\.108 [^;]*$/),
  ]);
});

test('an unplaced radio passes exactly when it would as a member of every group', async () => {
  const band = fc.record({
    power: fc.constantFrom('0.2 mW', '0.7 mW', '4 mW', '7 mW', '2 W'),
    distance: fc.constantFrom('1 cm', '20 cm'),
  });
  const property = fc.asyncProperty(fc.array(band, { minLength: 4, maxLength: 4 }), async (levels) => {
    const bands = levels.map((level, index) => ({ ...level, radio: 'abcd'[index] }));
    const passes = async (groups) => (await check(fcc(bands, groups))).verdict === 'pass';
    expect(await passes([['a', 'b'], ['c']])).toBe(
      await passes([
        ['a', 'b', 'd'],
        ['c', 'd'],
      ]),
    );
  });
  await fc.assert(property, { seed: 1, numRuns: 150 });
});

test('a verdict that changes alone is a change', async () => {
  const bands = radios({ a: 0.4, b: 0.4, c: 0.4 });
  expect((await diff(fcc(bands, [['a', 'b']]), fcc(bands, [['a', 'b'], ['c']]))).changed).toBe(true);
});

describe('the section and check', () => {
  const both = async (bands, simultaneous = undefined) => {
    const text = fcc(bands, simultaneous, { layout: 'detailed' });
    return [(await printed(text)).text, run(scratch({ 'a.yaml': text }), ['check', 'a.yaml']).stdout];
  };

  test('give the sum that could exceed the limit, and no distance', async () => {
    const [page, table] = await both(radios({ a: 0.6, b: 0.7 }));
    expect(page).toMatch(/would exceed the limit.* 0\.600 \+ 0\.700 = 1\.300.*gives no separation distance/s);
    expect(table).toMatch(/would exceed the limit; ratios total 1\.300/);
    expect(table).not.toContain('user manual');
  });

  test('give a distance that covers every case', async () => {
    // With b the sum is highest, but with c the distance: √(0.2 × 1² + 0.3 × 2²) = 1.183 m.
    const bands = [at(0.2, { radio: 'a' }, 1), at(0.7, { radio: 'b' }), at(0.3, { radio: 'c' }, 2)];
    const [page, table] = await both(bands, [['b'], ['c']]);
    expect(page).toMatch(
      /Worst Case Assumed.* 0\.200 .* 0\.700 Total \(at most 1\) 0\.900.*would pass at 119 cm or more.*at least 200 cm/s,
    );
    expect(page).not.toContain('No two bands or modes transmit');
    expect(table).toMatch(/could not exceed the limit; ratios total 0\.900.*manual: 200 cm.*would pass: 119 cm/s);
  });

  test('name the bands of one radio, briefly', async () => {
    const many = Array.from({ length: 80 }, (_, index) => ({
      band: `B${index}`,
      radio: index === 40 ? 'wifi' : 'lte',
    }));
    const [page, table] = await both([...many, { band: 'W', radio: 'wifi' }, { band: 'W', radio: 'wifi' }]);
    expect(page).toContain('The lte radio covers rows 1–40, 42–80. The wifi radio covers B40, W (2 rows).');
    expect(table).toMatch(/lte: rows 1–40, 42–80\..*wifi: B40, W \(2 rows\)\./s);
  });
});
