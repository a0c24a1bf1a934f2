import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { stringify } from 'yaml';
import { check } from '../../src/index.js';
import { checkBand } from '../support/devices.js';

const cases = ['filings', 'exhibits', 'rules'].flatMap(
  (name) => JSON.parse(readFileSync(`fixtures/${name}.json`, 'utf8')).cases,
);

test.each(cases)('$id', async ({ descriptor, expect: figures, warns }) => {
  const result = await check(stringify(descriptor));
  for (const { path, value, tolerance = Math.abs(value) / 1000 } of figures) {
    const ours = path.split('.').reduce((node, key) => node[key] ?? node.find?.(({ route }) => route === key), result);
    if (typeof value === 'string') expect(ours ?? 'missing', path).toBe(value);
    else expect(Math.abs(ours - value), path).toBeLessThanOrEqual(tolerance);
  }
  if (warns !== undefined) expect(result.diagnostics.length > 0).toBe(warns);
});

// FCC 19-126 Table 1, as transcribed in github.com/zimolzak/fcc-rf-formulas: mW at 0.5, 1, 1.5 and 2 cm.
const PTH = { 0.3: [39, 65, 88, 110], 0.45: [22, 44, 67, 89], 0.835: [9.2, 25, 44, 66] };

test.each(Object.entries(PTH).flatMap(([ghz, row]) => row.map((mw, index) => [ghz, (index + 1) / 2, mw])))(
  'Pth at %s GHz and %d cm is %d mW',
  async (ghz, cm, mw) => {
    const { results } = await checkBand({ frequency: `${ghz} GHz`, distance: `${cm} cm` });
    const { threshold } = results.fcc.exemptions.find(({ route }) => route === 'pth');
    expect(Number(threshold.toPrecision(2))).toBe(mw);
  },
);

test('5 W into 20 dBi at 444 MHz and 1 m fails, though its feed power is under the ERP threshold', async () => {
  const { results } = await checkBand({ frequency: '444 MHz', distance: '1 m', power: '5 W', gain: '20 dBi' });
  expect(results.fcc.ratio).toBeCloseTo(13.4, 1);
  expect(results.fcc.verdict).toBe('fail');
  expect(results.fcc.exemptions.map(({ route, exempt }) => [route, exempt])).toEqual([
    ['1mw', false],
    ['erp', false],
  ]);
});
