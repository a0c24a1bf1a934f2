import fc from 'fast-check';
import { expect, test } from 'vitest';
import { MpeError } from '../../src/index.js';
import { besidesGuess, figuresOf, readSheet, unreadOf } from '../support/sheets.js';
import { xlsx } from '../support/xlsx.js';

const mw = (dbm) => 10 ** (dbm / 10);
const density = ({ power, gain, cm }) => mw(power + gain) / (4 * Math.PI * cm ** 2);
const fixed = (value, decimals) => Number(value.toFixed(decimals));
const hundredths = (min, max) => fc.integer({ min: 100 * min, max: 100 * max }).map((value) => value / 100);

const band = fc.record({
  mhz: fc.constantFrom(915, 2412, 5180),
  power: hundredths(0, 33),
  gain: hundredths(-2, 6),
  cm: fc.constantFrom(20, 25, 40),
});

/** Each is its heading's spellings, its unit, and its cell. */
const INPUTS = [
  [['Band', 'Frequency Band', '频段\nBand'], '', (_, row) => `Radio ${row}`],
  [['Frequency', 'Freq.', 'Test Frequency'], 'MHz', ({ mhz }) => mhz],
  [['Distance', 'Separation', 'R'], 'cm', ({ cm }) => cm],
  [['Power', 'Max. Output Power#1', 'CONDUCTED POWER'], 'dBm', ({ power }) => power],
  [['Gain', 'Antenna Gain*', '天线增益'], 'dBi', ({ gain }) => gain],
];

/** Columns that add nothing, and are known to. */
const HARMLESS = [
  [['Channel'], '', (_, row) => 36 + row],
  [['Data Rate'], 'Mbps', () => 54],
  [['Remarks'], '', () => 'worst case'],
  [['Power'], 'mW', ({ power }) => fixed(mw(power), 2)],
  [['Gain'], 'numeric', ({ gain }) => fixed(mw(gain), 2)],
  [['EIRP'], 'dBm', ({ power, gain }) => ({ formula: 'D2+E2', value: fixed(power + gain, 2) || 0.001 })],
  [['Power Density'], 'mW/cm²', (each) => fixed(density(each), 4)],
  [['Measured Power'], 'dBm', ({ power }) => fixed(power - 0.4, 2)],
];

/** Columns and lines that may mean more exposure. */
const DOUBTFUL = [
  [['Offs'], '', () => 2],
  [['Boost'], 'dB', () => 3],
  [['EIRP'], 'W', ({ power, gain }) => fixed(mw(power + gain + 3) / 1000, 6)],
];
const [TITLES, NOTES] = [
  [['MPE calculation'], ['Model:', 'X100'], ['Tested on', 'the bench']],
  [['Note: worst case shown.'], ['Tolerance: 2 dB'], ['* 2x2 MIMO']],
];

const decoration = fc.record({
  harmless: fc.subarray(HARMLESS),
  doubtful: fc.oneof(fc.constant([]), fc.subarray(DOUBTFUL)),
  order: fc.array(fc.nat(), { minLength: 16, maxLength: 16 }),
  units: fc.constantFrom('heading', 'row', 'merged', 'cells', 'format'),
  titles: fc.subarray(TITLES),
  notes: fc.oneof(fc.constant([]), fc.subarray(NOTES)),
});

function sheetOf(bands, { harmless = [], doubtful = [], order = [], units = 'heading', titles = [], notes = [] }) {
  const columns = [...INPUTS, ...harmless, ...doubtful]
    .map(([names, unit, cell], at) => ({ name: names[(order[at] ?? 0) % names.length], unit, cell, rank: order[at] }))
    .sort((a, b) => a.rank - b.rank);
  // Two columns of one name are told apart by the units in their headings.
  const inCells = ({ name, unit }) =>
    ['cells', 'format'].includes(units) && ['MHz', 'cm'].includes(unit) && name !== 'R';
  const heading = (column) => (column.unit && !inCells(column) ? `${column.name} (${column.unit})` : column.name);
  const isStacked = ['row', 'merged'].includes(units);
  const head = isStacked
    ? [columns.map(({ name }) => name), columns.map(({ unit }) => (unit ? `(${unit})` : null))]
    : [columns.map(heading)];
  const rows = bands.map((each, row) =>
    columns.map((column) => {
      const value = column.cell(each, row);
      if (!inCells(column)) return value;
      return units === 'cells' ? `${value} ${column.unit}` : { value, format: `0 "${column.unit}"` };
    }),
  );
  const top = titles.length + 2;
  const merges = columns.flatMap(({ unit }, at) => {
    const letter = String.fromCharCode(65 + at);
    return units === 'merged' && !unit ? `${letter}${top}:${letter}${top + 1}` : [];
  });
  return xlsx({ MPE: { rows: [...titles, [], ...head, ...rows, [], ...notes], merges } });
}

const outcome = (content) =>
  readSheet(content).catch((thrown) => {
    if (thrown instanceof MpeError) return { diagnostics: thrown.diagnostics };
    throw thrown;
  });

test('decoration leaves the result as it is, or gives a diagnostic', async () => {
  await fc.assert(
    fc.asyncProperty(fc.array(band, { minLength: 1, maxLength: 4 }), decoration, async (bands, decorated) => {
      const [clean, dressed] = [await outcome(sheetOf(bands, {})), await outcome(sheetOf(bands, decorated))];
      for (const [row, each] of bands.entries())
        expect(clean.bands[row].density_w_m2).toBeCloseTo(10 * density(each), 9);
      if (decorated.doubtful.length + decorated.notes.length === 0) {
        expect(figuresOf(dressed)).toEqual(figuresOf(clean));
        return;
      }

      expect(besidesGuess(dressed).length + unreadOf(dressed).length).toBeGreaterThan(besidesGuess(clean).length);
      for (const [row, { eirp_w }] of dressed.bands?.entries() ?? [])
        expect(eirp_w).toBeGreaterThanOrEqual(clean.bands[row].eirp_w);
    }),
    { seed: 10, numRuns: 150 },
  );
});
