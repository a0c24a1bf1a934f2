import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { check } from '../../src/index.js';
import { descriptor, errorsOf, REFERENCE, radiated } from '../support/devices.js';
import { scratch } from '../support/files.js';
import { figuresOf } from '../support/sheets.js';
import { xlsx } from '../support/xlsx.js';

const HEAD = 'Band,Mode,Separation Distance (m),Output Power (dBm),Antenna Gain (dBi)';
const ROW = '2.4 GHz,WLAN,0.20,24.59,1.20';
const TABLE = `${HEAD}\n${ROW}\n`;
const expected = await check(REFERENCE);

function read(content, more = '', head = REFERENCE) {
  const folder = scratch({
    'data/bands.dat': content,
    'device.yaml': `${more}\n${head.replace(/bands:.*/s, 'bands: data\\bands.dat')}`,
  });
  return check({ path: join(folder, 'device.yaml') });
}

test.each([
  ["the reference's table", TABLE],
  ['spaces after commas', TABLE.replaceAll(',', ', ')],
  ['tabs, in UTF-16', Buffer.from(`\ufeff${TABLE.replaceAll(',', '\t').replaceAll('\n', '\r\n')}`, 'utf16le')],
  ['semicolons and decimal commas', `${HEAD.replaceAll(',', ';')}\n2.4 GHz;WLAN;0,20;24,590;1,2`],
  ['sep=', `sep=|\n${TABLE.replaceAll(',', '|')}`],
  ['titles, empty rows and a repeated heading', `Band test results,,\n\n${HEAD}\n,,,,\n${ROW}\n${HEAD}\n`],
  ['any order, and units in the cells', 'GAIN,power,distance,mode,band\n1.20 dBi,24.59dBm,20 cm,WLAN,2.4 GHz'],
  ['a row of units', `Band,Mode,Distance,Power,Gain\n,-,m,(dBm),[dBi]\n${ROW}`],
  ['a row that repeats the units', `${HEAD}\n,,m,dBm,-\n${ROW}`],
  ['headings on two lines', `Band,Mode,Separation,Output,\n,,Distance (m),Power (dBm),Gain (dBi)\n${ROW}`],
  ['units as suffixes', 'band,mode,distance_cm,power dBm,gain/dBi\n2.4 GHz,WLAN,20,24.59,1.2'],
  ['a column left out with #', `${HEAD},# EIRP (dBm)\n${ROW},25.79`],
  [
    'a workbook',
    xlsx({ Notes: { rows: [['Cover']] }, MPE: { rows: [HEAD.split(','), ['2.4 GHz', 'WLAN', 0.2, 24.59, 1.2]] } }),
  ],
])('%s', async (_, content) => {
  expect(figuresOf(await read(content))).toEqual(figuresOf(expected));
});

test('every single-valued band key can be a column', async () => {
  const common = {
    mode: 'M',
    distance: '1 m',
    tune_up: '1 dB',
    duty_cycle: '1/4',
    ground_reflection: 'yes',
    radio: 'a',
  };
  const bands = [
    { ...common, power: '1 W', gain: '2 dBi', chains: '2', correlated: 'no', cable_loss: '1 dB' },
    radiated({ ...common, eirp: '1 W' }),
    radiated({ ...common, erp: '1 W' }),
    radiated({ ...common, field_strength: '90 dBuV/m', measured_at: '3 m' }),
  ].map((band) => ({ band: 'TX', frequency: '902-928 MHz', ...band }));
  const keys = Object.keys(Object.assign({}, ...bands));
  const csv = [keys, ...bands.map((band) => keys.map((key) => band[key]))].join('\n');
  expect((await read(csv, '', descriptor())).bands).toEqual((await check(descriptor(bands))).bands);
});

test.each([
  [`${HEAD},Notes,Channel,Fixture\n${ROW},x,6,B`, /"Fixture" is not read/],
  [`${TABLE}Tested by someone,,,,`, /"Tested by someone" is not read/],
  [`${HEAD},Duty (%)\n${ROW},0.98\n${ROW},100`, /"0.98" could be a fraction/],
  [
    xlsx({ A: { rows: [HEAD.split(','), ROW.split(',')] }, B: { rows: [['LTE Band', 'Power (dBm)']] } }),
    /sheet "B" .*is not read/,
  ],
  [`${HEAD},Tune-up (dB)\n${ROW},1\n${ROW},`, /row 3, column F.*no value/],
])('warning %#', async (content, message) => {
  expect((await read(content, 'simultaneous: none')).diagnostics).toMatchObject([
    { message: expect.stringMatching(message) },
  ]);
});

test.each([
  ['an empty cell', `Title\n\n${TABLE}5 GHz,A,0.2,,1`, 5, 4],
  ['n/a', `${TABLE}5 GHz,A,0.2,20,n/a`, 3, 5],
  ['#REF!', `${TABLE}5 GHz,A,#REF!,20,1`, 3, 3],
  ['#REF! for a label', `${TABLE}5 GHz,#REF!,0.2,20,1`, 3, 2],
  ['#REF! in an optional column', `${HEAD},Tune-up (dB)\n${ROW},#REF!`, 2, 6],
  ['a first row with no band', `${HEAD}\n,A,0.2,20,1`, 2, 1],
  ['a short row', `${TABLE}5 GHz,A,0.2,20`, 3, 5],
  ['a row above the headings', `${ROW}\n${TABLE}`, 1, 1],
  ['a decimal comma among commas', `${HEAD}\n2.4 GHz,WLAN,0.20,24,59,1.20`, 2, 6],
  ['stray quotes around a row', `${HEAD}\n2.4 GHz,"A,0.2,40,1\n5 GHz,B",0.2,20,1`, 2, 2],
  ['an unclosed quote', `${TABLE}5 GHz,"A,0.2,20,1\n`, 3, 1],
  ['no unit anywhere', TABLE.replace(' (m)', ''), 2, 3],
  ['a thousands comma', 'Band,Distance (m),EIRP (mW)\n2.4 GHz,0.2,"1,500"', 2, 3],
  ['a thousands point', 'Band;Distance (m);EIRP (mW)\n2.4 GHz;0,2;1.500', 2, 3],
  ['a possible thousands point', 'Band;Distance (cm);EIRP (mW)\n2.4 GHz;20;1.500', 2, 3],
  ['a fraction under a % heading', `${HEAD},Duty cycle (%)\n${ROW},0.25`, 2, 6],
  ['an unknown column that raises exposure', `${HEAD},BF Gain (dB)\n${ROW},1`, 1, 6],
  ['a word in place of a unit', 'Band,Distance,Power (ERP),Gain\n2.4 GHz,1 m,2 W,0 dBi', 1, 3],
  ['a mistyped heading', 'Band,EIRP (W),Distnace\n2.4 GHz,1,5 mm', 1, 3],
  ['a second antenna', `${HEAD},Ant 2 Power (dBm)\n${ROW},30`, 1, 4],
  ['a row with units above the headings', `5 GHz,A,0.2m,40dBm,3dBi\n${TABLE}`, 1, 1],
  ['a second table with no distance', `Frequency (MHz),EIRP (dBm)\n915,40\n${TABLE}`, 2, 1],
  ['no rows', HEAD, 1, 1],
])('%s is an error at its row and column', async (_, content, line, column) => {
  expect(await errorsOf(read(content))).toMatchObject([{ file: expect.stringContaining('bands.dat'), line, column }]);
});

describe('workbooks', () => {
  const head = ['Band', 'Distance (m)', 'EIRP (W)', 'Duty cycle (%)'];
  const one = (...rows) => xlsx({ MPE: { rows: [head, ...rows] } });

  test('merged cells, percentages, unit formats and stored values of formulas', async () => {
    const rows = [
      ['Measurements'],
      head,
      ['2.4 GHz', 0.2, { formula: '1+1', value: 2 }, { value: 0.25, format: 'percent' }],
      [null, 0.2, { value: 400, format: 'milliwatts' }, 50],
    ];
    const { bands } = await read(xlsx({ MPE: { rows, merges: ['A1:D1', 'A3:A4'] } }));
    expect(bands).toMatchObject([0.5, 0.2].map((watts) => ({ band: '2.4 GHz', eirp_w: expect.closeTo(watts, 9) })));
  });

  test.each([
    { error: '#REF!', formula: 'X' },
    { formula: 'A1' },
    { value: 5000, format: 'thousands' },
    { value: 45_000, format: 'date' },
  ])('%j is an error', async (cell) => {
    expect(await errorsOf(read(one(['2.4 GHz', 0.2, 1, cell])))).toMatchObject([{ line: 2, column: 4 }]);
  });

  test('a value merged across columns belongs to the first only', async () => {
    const rows = [
      ['Band', 'Distance (m)', 'Gain (dBi)', 'Power (dBm)', 'Cable loss (dB)'],
      ['2.4 GHz', 1, 0, 30, null],
    ];
    expect((await read(xlsx({ MPE: { rows, merges: ['D2:E2'] } }))).bands[0].eirp_w).toBe(1);
  });

  test('of several sheets, one must be chosen', async () => {
    const book = xlsx({ First: { rows: [head, ['2.4 GHz', 0.2, 1]] }, Retest: { rows: [head, ['2.4 GHz', 0.3, 1]] } });
    expect(await errorsOf(read(book))).toMatchObject([{ code: 'ambiguous' }]);
    expect((await read(book, 'sheet: retest')).bands[0].distance_m).toBe(0.3);
    expect((await errorsOf(read(book, 'sheet: Third')))[0].hint).toContain('"First", "Retest"');
  });

  test.each([
    ['50 MB unzipped', () => ' '.repeat(51 * 1024 * 1024)],
    [
      '1000000 cells',
      () => Array.from({ length: 62 }, (_, y) => `<row><c r="XFD${y + 2}"><v>1</v></c></row>`).join(''),
    ],
  ])('the limit of %s', async (limit, extra) => {
    const [error] = await errorsOf(read(xlsx({ MPE: { rows: [head], extra: extra() } })));
    expect(error).toMatchObject({ code: 'limit', message: expect.stringContaining(limit) });
  });
});
