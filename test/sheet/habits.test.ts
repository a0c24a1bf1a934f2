import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { describe, expect, test } from 'vitest';
import { check } from '../../src/index.js';
import { descriptor, errorsOf } from '../support/devices.js';
import { run, scratch } from '../support/files.js';
import { besidesGuess, eirpsOf, HEAD, readSheet, said, unreadOf } from '../support/sheets.js';

// At 20 cm, Canada's limit for the label "2.4 GHz" is met up to an EIRP of 34.29 dBm.
const AT_20 = 'distance: 20 cm\n';
const PLAIN = 'Band,Power (dBm),Gain (dBi)';
const read = (content, more = '', options = {}) => readSheet(content, AT_20 + more, options);

test.each([
  ['a target and its tolerance', 'Band,Target Power (dBm),Tolerance (dB),Gain (dBi)\n2.4 GHz,17,±1,2', [20]],
  [
    'those, and their maximum',
    'Band,Target (dBm),Tolerance (dB),Max. Tune-up Power (dBm),Gain (dBi)\n2.4 GHz,17,1,18,2',
    [20],
  ],
  [
    'a maximum that does not say so',
    'Band,Target (dBm),Tolerance (dB),Tune-up Power (dBm),Power (mW),Gain (dBi)\n2.4 GHz,17,1,18,63.1,2',
    [20],
  ],
  [
    'a power under a tolerance heading',
    'Band,Output Power (dBm),Tune up tolerance (dBm),Max Tune up (dBm),Gain (dBi)\n2.4 GHz,16.52,17±1,18,2',
    [20],
  ],
  ['a tune-up limit', 'Band,Conducted Power (dBm),Tune-up Limit (dBm),Gain (dBi)\n2.4 GHz,16.52,18,2', [20]],
  ['a tune-up range', 'Band,Measured Power (dBm),Tune-up Range (dBm),Gain (dBi)\n2.4 GHz,16.52,16~18,2', [20]],
  ['a measured power alone', 'Band,Measured Power (dBm),Tolerance (dB),Gain (dBi)\n2.4 GHz,17,1,2', [20]],
  ['peak beside average', 'Band,Peak Power (dBm),Average Power (dBm),Gain (dBi)\n2.4 GHz,21,17,2', [23]],
  ['rounded conversions', 'Band,Power (mW),Power (dBm),Gain (dBi),Gain (numeric)\n2.4 GHz,200,23,2,1.6', [25]],
  ['an EIRP that follows', `${PLAIN},Tolerance (dB),EIRP (dBm),ERP (mW)\n2.4 GHz,20,3,1,24,153`, [24]],
  ['a duty-averaged EIRP', `${PLAIN},Duty (%),EIRP (mW)\n2.4 GHz,20,0,50,50`, [16.99]],
  ['a power too small for its column', 'Band,Power (dBm),Power (W),Gain (dBi)\n2.4 GHz,-5,0.00,0', [-5]],
  ['a field strength with its range', 'Band,Field Strength @3m (dBuV/m)\n2.4 GHz,95.23', [0]],
  [
    'a column for each chain',
    'Band,Power (dBm),,,Gain (dBi)\n,Ant 1,Ant 2,Total,\n2.4 GHz,20,20,23.01,3\n5 GHz,20,/,/,3',
    [29.02, 23],
  ],
  [
    'a power and gain for each chain',
    'Band,Chain 0,,Chain 1,\n,Power (dBm),Gain (dBi),Power (dBm),Gain (dBi)\n2.4 GHz,20,3,17,6',
    [29.02],
  ],
  [
    'a total with a directional gain',
    'Band,Ant 1 (dBm),Ant 2 (dBm),Total Power (dBm),Directional Gain (dBi)\n2.4 GHz,20,20,23.01,4',
    [27.01],
  ],
  [
    'a tune-up total over measured chains',
    'Band,Ant 1 (dBm),Ant 2 (dBm),Total Tune-up Power (dBm),Directional Gain (dBi)\n2.4 GHz,20,20,25,4',
    [29],
  ],
  ['a total with a count', 'Band,Total Power (dBm),No. of Chains,Gain (dBi)\n2.4 GHz,23.01,2,3', [29.02]],
  [
    'a row for each chain',
    'Band,Antenna,Power (dBm),Gain (dBi)\n2.4 GHz,Ant 1,20,3\n,Ant 2,20,3\n,Total,23.01,\n5 GHz,Ant 1,10,0',
    [29.02, 10],
  ],
  ['chains with no total', 'Band,Chain,Power (dBm),Gain (dBi)\n2.4 GHz,0,20,3\n2.4 GHz,1,20,3', [29.02]],
  [
    'chains in the mode',
    'Band,Mode,Power (dBm),Gain (dBi)\n2.4 GHz,HT20 Ant 1,20,3\n2.4 GHz,HT20 Ant 2,20,3\n2.4 GHz,HT20 Total,23.01,6.01',
    [29.02],
  ],
  ['a range in three cells', 'Mode,Frequency (MHz),,,Power (dBm),Gain (dBi)\nBLE,2402,~,2480,3,1\n,,~,,,', [4]],
  ['two units in a cell', 'Band,Conduct ed power (mW),Gain (numeric)\n2.4 GHz,100 (20 dBm),(3dBi)', [23]],
  ['footnote marks', 'Band,Power¹ (dBm),Gain (dBi) (Note 2)\n2.4 GHz,20*,3 (2)', [23]],
  ['Chinese headings', '频段,最大输出功率(dBm),天线增益（dBi）,备注\n2.4 GHz,20,3,无', [23]],
  ['German and English', 'Band,Leistung / Power (dBm),Antennengewinn / Gain (dBi)\n2.4 GHz,20,3', [23]],
  ['a group heading', 'Band,Antenna,,Tune-up,\n,Type,Gain (dBi),Target (dBm),Tolerance (dB)\n2.4 GHz,PCB,3,20,1', [24]],
  ['a label that was merged', 'Band,Mode,Power (dBm),Gain (dBi)\n2.4 GHz,b,20,3\n,g,19,3', [23, 22]],
  ['captions', 'Mode,Power (dBm),Gain (dBi)\n2.4 GHz,,\nb,20,3\n5 GHz,,\na,19,3', [23, 22]],
  ['a network beside a number', 'Technology,Band,Power (dBm),Gain (dBi)\nLTE,12,23,0', [23]],
  ['two tables', `${PLAIN}\n2.4 GHz,20,3\n\nBand,EIRP (W)\n5 GHz,1`, [23, 30]],
  [
    'harmless columns',
    `No.,Channel,Data Rate (Mbps),Power Setting,${PLAIN},Margin (dB),Remarks\n1,6,54,17,2.4 GHz,30,4,0.3,worst`,
    [34],
  ],
  ['a title and particulars', `MPE of the X100\nModel:,X100\nDistance:,20 cm\n${PLAIN}\n2.4 GHz,20,3`, [23]],
])('%s: read with no help', async (_, content, eirps) => {
  const result = await read(content);
  expect([eirpsOf(result), said(besidesGuess(result))]).toEqual([eirps, '']);
});

test.each([
  ['dBm against mW', 'Band,Power (dBm),Power (mW),Gain (dBi)\n2.4 GHz,20.00,200,0', 23.01],
  [
    'a maximum under its target',
    'Band,Target (dBm),Tolerance (dB),Max Tune-up (dBm),Gain (dBi)\n2.4 GHz,20,2,19.0,0',
    22,
  ],
  ['a measured power over the tune-up', 'Band,Power (dBm),Tune-up Power (dBm),Gain (dBi)\n2.4 GHz,21.5,20,0', 21.5],
  ['dBi against numeric', `${PLAIN},Gain (numeric)\n2.4 GHz,20,2.0,2.00`, 23.01],
  ['a higher EIRP', `${PLAIN},EIRP (dBm)\n2.4 GHz,20,3,26.0`, 26],
  ['a lower EIRP', `${PLAIN},EIRP (dBm)\n2.4 GHz,20,3,21.0`, 23],
  ['a higher total', 'Band,Ant 1 (dBm),Ant 2 (dBm),Total (dBm),Directional Gain (dBi)\n2.4 GHz,20,20,26,0', 26],
  ['a density', `${PLAIN},Power Density (mW/cm2)\n2.4 GHz,20,3,0.020`, 23],
  ['a limit', `${PLAIN},FCC Limit (mW/cm2)\n2.4 GHz,20,3,0.535`, 23],
  ['a ratio', `${PLAIN},Ratio\n2.4 GHz,20,3,0.004`, 23],
  ['a pass that fails', `${PLAIN},Result\n2.4 GHz,40,3,Pass`, 43],
])('%s disagrees, and the higher is evaluated', async (_, content, eirp) => {
  const result = await read(content);
  expect([eirpsOf(result), besidesGuess(result).map(({ code }) => code)]).toEqual([[eirp], ['disagrees']]);
});

test("the sheet's own results agree in any unit, for either market", async () => {
  // 23 dBm at 20 cm is 0.3969 W/m², 3.97% of the FCC's limit and 7.42% of Canada's 5.348.
  const headings = 'S (W/m2),Power density (mW/cm²),IC Limit (W/m²),Limit,% of Limit,Ratio,Verdict,Safe Distance (cm)';
  const result = await read(`${PLAIN},${headings}\n2.4 GHz,20,3,0.40,0.039,5.35,1,7.4,0.04,PASS,3.98`);
  expect(besidesGuess(result)).toEqual([]);
});

test.each([
  ['Result', 'FAIL'],
  ['Compliant', 'No'],
  ['Ratio', '1.2'],
  ['Power density (mW/cm2)', '1.26'],
])('a sheet whose %s is %s, for a band that passes, is an error', async (heading, cell) => {
  const sheet = `${PLAIN},${heading}\n2.4 GHz,20,3,${cell}`;
  expect(await errorsOf(read(sheet))).toMatchObject([{ code: 'disagrees', line: 2, column: 4 }]);
  expect((await read(sheet, 'columns: {D: ignore}')).verdict).toBe('pass');
});

describe.each([
  ['an unknown column', (dbm) => `${PLAIN},Offs.\n2.4 GHz,${dbm},0,2`, /"Offs\."/],
  ['an unknown column in dB', (dbm) => `${PLAIN},Boost (dB)\n2.4 GHz,${dbm},0,3`, /Boost/],
  ['a tolerance above the table', (dbm) => `Tune-up tolerance: ±2 dB\n${PLAIN}\n2.4 GHz,${dbm},0`, /±2 dB/],
  ['a tolerance below it', (dbm) => `${PLAIN}\n2.4 GHz,${dbm},0\nNote: add 1.5 dB tolerance`, /1\.5 dB/],
  ['a gain in a note', (dbm) => `${PLAIN}\n2.4 GHz,${dbm},0\n\n* An optional 5 dBi dipole is sold`, /5 dBi/],
  ['chains in a title', (dbm) => `Router with 2x2 MIMO\n${PLAIN}\n2.4 GHz,${dbm},0`, /2x2/],
  ['a remark', (dbm) => `${PLAIN},Remarks\n2.4 GHz,${dbm},0,plus 3 dB beamforming`, /beamforming/],
  ['a blank tolerance', (dbm) => `${PLAIN},Tolerance (dB)\n5 GHz,0,0,2\n2.4 GHz,${dbm},0,`, /does not carry/],
  ['antennas with no total', (dbm) => `Antenna,${PLAIN}\n1,2.4 GHz,${dbm},0\n2,2.4 GHz,${dbm},0`, /apart/],
  [
    'a tolerance beside a maximum',
    (dbm) => `Band,Max tune-up (dBm),Gain (dBi),Tolerance (dB)\n2.4 GHz,${dbm},0,2`,
    /already/,
  ],
])('%s', (_, sheet, words) => {
  test('is a warning where no reading undoes the pass', async () => {
    const { verdict, diagnostics } = await read(sheet(10));
    expect([verdict, diagnostics.length, said(diagnostics)]).toEqual(['pass', 1, expect.stringMatching(words)]);
  });

  test('is an error where one would', async () => {
    const errors = await errorsOf(read(sheet(33.5)));
    expect([errors.length, said(errors)]).toEqual([1, expect.stringMatching(words)]);
  });
});

test('doubts that undo a pass only together are errors', async () => {
  const errors = await errorsOf(read(`${PLAIN},Foo (dB),Bar (dB)\n2.4 GHz,33,0,1,1`));
  expect(errors.map(({ column }) => column)).toEqual([4, 5]);
});

test.each([
  [`${PLAIN},Offs.\n2.4 GHz,33.5,0,2`, 33.5],
  [`Tolerance 2 dB, as in the table\n${PLAIN}\n2.4 GHz,33.5,0`, 35.5],
  [`${PLAIN}\n2.4 GHz,33.5,0\nNote: it was "tested" at 5 mm too`, 33.5],
  [`${PLAIN},Foo: #1's\n2.4 GHz,33.5,0,2`, 33.5],
  ['Band,Power (dBm),Gain\n2.4 GHz,20,3', 23],
  ['Band,Power (dBm),Gain (dB)\n2.4 GHz,20,3', 23],
  ['Band,Ant 1 (dBm),Ant 2 (dBm),Target (dBm),Directional gain (dBi)\n2.4 GHz,20,20,24,3', 27],
])('the line in the hint settles doubt %#', async (sheet, eirp) => {
  const [{ hint }] = await errorsOf(read(sheet));
  const [, quoted, plain] = /"((?:columns|defaults): \{.*?\})"|line: (ignore: .*)/.exec(hint);
  const result = await read(sheet, quoted ?? plain);
  expect([eirpsOf(result), besidesGuess(result)]).toEqual([[eirp], []]);
});

test('what was merged with a label carries down, with a warning', async () => {
  const result = await read('Band,Measured (dBm),Tune-up (dBm),Gain (dBi)\n2.4 GHz,19,21,3\n,18,,');
  expect([eirpsOf(result), unreadOf(result)]).toEqual([[24, 24], expect.stringMatching(/column C.*column D/s)]);
});

test.each([
  ['a band with no figures', `${PLAIN}\n2.4 GHz,20,3\nLTE B13,,\n5 GHz,20,3`, 3],
  ['a band that awaits its figures', `${PLAIN}\n2.4 GHz,20,3\n\nLoRa,TBD,TBD`, 4],
  ['tables side by side', `${PLAIN},,${PLAIN}\n2.4 GHz,20,3,,5 GHz,40,3`, 1],
  ['a second table with an unknown power', `${PLAIN}\n2.4 GHz,20,3\n\nBand,Sortie X,Gain (dBi)\n5 GHz,40,3`, 4],
  ['a sum over its limit', `${PLAIN},Ratio\n2.4 GHz,34,0,0.5\n5 GHz,35,0,0.63\nTotal,,,1.13`, 4],
])('%s is refused', async (_, content, line) => {
  expect((await errorsOf(read(content)))[0]).toMatchObject({ line });
});

describe('columns and defaults', () => {
  const sheet = 'Was,Wieviel,Antenne X,Alt\n2.4 GHz,100,3,50';

  test('by heading or letter, with units', async () => {
    const result = await read(sheet, 'columns: {was: band, B: power mW, Antenne X: gain dBi, D: ignore}');
    expect([eirpsOf(result), besidesGuess(result)]).toEqual([[23], []]);
  });

  test.each([
    ['columns: {Gian: gain}', /no such column/],
    ['columns: {C: gian}', /Did you mean "gain"/],
  ])('%s is refused', async (line, words) => {
    expect(said(await errorsOf(read(`${PLAIN}\n2.4 GHz,20,3`, line)))).toMatch(words);
  });

  test('a default serves the rows that give none', async () => {
    const result = await read(
      'Band,Power (dBm),Gain (dBi),EIRP (dBm)\n2.4 GHz,20,/,/\n5 GHz,20±2,1,/\n6 GHz,/,/,10',
      'defaults: {gain: 5 dBi, tune_up: 1 dB, cable_loss: 1 dB}',
    );
    expect(eirpsOf(result)).toEqual([25, 22, 11]);
  });

  test('and the bands of a list', async () => {
    const bands = [
      { gain: undefined },
      { gain: undefined, power: undefined, chains: [{ power: '20 dBm' }, { power: '20 dBm' }] },
      {},
    ];
    expect(eirpsOf(await check(descriptor(bands, { defaults: { gain: '3 dBi' } })))).toEqual([23, 29.02, 20]);
  });
});

test('a frequency outside the named band is a warning, and an error where that band would fail', async () => {
  const band = (frequency, power) => check(descriptor({ band: 'LTE B12', frequency, power }));
  expect((await band('737 MHz', '20 dBm')).diagnostics).toEqual([]);
  expect((await band('1900 MHz', '20 dBm')).diagnostics).toMatchObject([{ code: 'implausible' }]);
  // Canada allows 2.30 W/m² at 699 MHz and 4.56 at 1900; 32 dBm gives 3.15.
  expect(said(await errorsOf(band('1900 MHz', '32 dBm')))).toMatch(/699–716 MHz/);
});

describe('the command', () => {
  const sheet = `Tolerance: 1 dB\n${PLAIN},Distance (cm),Channel,Foo\n2.4 GHz,10,3,20,6,2\n`;

  test('check shows how each column was read', () => {
    const { stdout } = run(scratch({ 'a.csv': sheet, 'a.yaml': `${HEAD}bands: a.csv` }), ['check', 'a.yaml']);
    expect(stdout).toMatch(/B +Power \(dBm\) +power +dBm\n.*E +Channel +not read\n +F +Foo +not read: unknown/s);
  });

  test.each([['check'], ['generate'], ['archive', 'add']])(
    '%s --strict refuses a guess near the limit',
    (...command) => {
      // 26 + 3 dBm passes, and would not with 6 dB more.
      const cwd = scratch({
        'a.csv': sheet.replace(',10,', ',26,').replace(',6,2', ',6,x'),
        'a.yaml': `${HEAD}bands: a.csv`,
      });
      const { status, stderr } = run(cwd, [...command, 'a.yaml', '--strict']);
      expect([status, stderr]).toEqual([2, expect.stringMatching(/error: .*guessed.*"Foo"/s)]);
      expect(run(cwd, [...command, 'a.yaml']).status).toBe(0);
    },
  );

  test('init --from spells out each column, and leaves each doubt open', () => {
    const cwd = scratch({ 'data/a.csv': sheet });
    expect(run(cwd, ['init', 'reports/a.yaml', '--from', 'data/a.csv']).status).toBe(0);
    const written = readFileSync(join(cwd, 'reports/a.yaml'), 'utf8');
    expect(written).toMatch(
      /\n {2}Power \(dBm\): power\n.*Channel: ignore\n {2}# Foo: ignore\n# Doubt.*Foo.*# Doubt.*Tolerance/s,
    );
    const result = JSON.parse(run(cwd, ['check', '--json', 'reports/a.yaml']).stdout);
    expect([eirpsOf(result), unreadOf(result)]).toEqual([[13], expect.stringMatching(/Foo.*Tolerance/s)]);
  });
});

test('a distance that the descriptor gives too is no credit', async () => {
  const credits = async (more) =>
    (await readSheet(`MPE\n${PLAIN},Distance (cm)\n2.4 GHz,35,0,30`, more)).diagnostics[0].message;
  expect(await credits('')).toContain('Credits taken');
  expect(await credits('distance: 30 cm')).not.toContain('Credits taken');
});

test('no unit is found inside an accented word, and no gain in a formula', async () => {
  const sheet = 'Banda,Potencia máxima (dBm),Ganancia (dBi)\n2.4 GHz,30,3\n\nNote: directional gain = 10 log(N) + G';
  expect(eirpsOf(await read(sheet))).toEqual([33]);
});

test('a note can be applied to some bands only', () => {
  const sheet = `${PLAIN}\nWLAN 2.4 GHz,30,0\nBluetooth,10,0\n\nNote: 2x2 MIMO`;
  const cwd = scratch({ 'a.csv': sheet, 'a.yaml': `${HEAD}${AT_20}bands: a.csv` });
  expect(
    spawnSync('node', [resolve('dist/bin.cjs'), 'confirm', 'a.yaml'], { cwd, input: '1 except Bluetooth\n\n' }).status,
  ).toBe(0);
  expect(eirpsOf(JSON.parse(run(cwd, ['check', '--json', 'a.yaml']).stdout))).toEqual([36.02, 10]);
});
