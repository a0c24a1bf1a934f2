import { describe, expect, test } from 'vitest';
import { outlineSheet } from '../../src/sheet/outline.js';
import { errorsOf } from '../support/devices.js';
import { besidesGuess, eirpsOf, readSheet, said, unreadOf } from '../support/sheets.js';
import { xlsx } from '../support/xlsx.js';

// At 20 cm, Canada's limit for the label "2.4 GHz" is met up to an EIRP of 34.29 dBm.
const PLAIN = 'Band,Power (dBm),Gain (dBi)';
const read = (content, more = '') => readSheet(content, `distance: 20 cm\n${more}`);
const sheet = (...lines) => ({ rows: lines.map((line) => line.split(',')) });
const MPE = sheet(PLAIN, '2.4 GHz,30,0');

describe('columns under one heading', () => {
  const across = (top, cases, figures) =>
    xlsx({
      MPE: {
        ...sheet(`Band,${top},,,Gain (dBi)`, `,${cases},`, `2.4 GHz,${figures},0`),
        merges: ['B1:D1', 'A1:A2', 'E1:E2'],
      },
    });

  test.each([
    'Low CH,Mid CH,High CH',
    'Low Channel,Middle Channel,High Channel',
    'CH 1,CH 6,CH 11',
    '2412 MHz,2437 MHz,2462 MHz',
    '1 Mbps,5.5 Mbps,11 Mbps',
    'MCS0,MCS4,MCS7',
    '20 MHz,40 MHz,80 MHz',
  ])('the highest of %s is the power', async (cases) => {
    const result = await read(across('Conducted Power (dBm)', cases, '24,29.8,25'));
    expect([eirpsOf(result), said(besidesGuess(result))]).toEqual([[29.8], '']);
  });

  test.each(['Low CH,Mid CH,High CH', 'Low,Middle,High'])(
    'of %s, none is another plus its tolerance',
    async (cases) => {
      const rows = ['Band,Tolerance (dB),Gain (dBi),', ',,,', '2.4 GHz,2,0,'];
      const ends = [Array(3).fill('Target Power (dBm)').join(), cases, '26,27,28'];
      expect(eirpsOf(await read(rows.map((row, at) => row + ends[at]).join('\n')))).toEqual([30]);
    },
  );

  test('the nearest of several distances counts', async () => {
    const result = await readSheet(`${PLAIN},Sep. (cm),Sep. (cm)\n,,,Low CH,High CH\n2.4 GHz,20,0,25,30`);
    expect(result.bands[0].distance_m).toBe(0.25);
  });

  test.each([
    ['a harmless word', across('Power (dBm)', 'Low Temp,Temp,Max', '35,25,25'), /35 dBm/],
    ['a label', across('Power (dBm)', 'Mode,Remark,Max', '35,25,25'), /35 dBm/],
    ['a ratio in dBm', across('Power (dBm)', 'Ratio,Temp,Max', '35,25,25'), /35 dBm/],
    ['the low end of a tune-up', across('Tune-up Power (dBm)', 'Low,Middle,High', '35,25,25'), /35 dBm/],
    ['the frequency of another band', across('Power (dBm)', '699 MHz,2412 MHz,2437 MHz', '33,20,20'), /699 MHz/],
    ['a channel with fractions', `${PLAIN},Mid CH\n2.4 GHz,30,0,35.2`, /35.2 dBm/],
    ['a unit in the cells', `${PLAIN},Setting\n2.4 GHz,30,0,35 dBm`, /35 dBm/],
    ['a gain with no unit', `${PLAIN},Reference Gain\n2.4 GHz,30,0,9`, /9 dBi/],
  ])('%s hides nothing', async (_, content, words) => {
    expect(said(await errorsOf(read(content)))).toMatch(words);
  });
});

describe('a sheet that is passed over', () => {
  test.each([
    [['Type,Model,2400-2500,5150-5850', 'Panel antenna,P,14,9'], '14 dBi'],
    [['Type,Peak Gain (dBi),Peak Gain (dBi)', ',2400-2500,5150-5850', 'Panel,14,9'], '14 dBi'],
    [['Type,Gain (numeric)', 'Panel,10'], '10 numeric'],
    [['Mode,11b,11g', 'Max tune-up (dBm),35,30'], '35 dBm'],
    [['The power was raised to 35 dBm'], '35 dBm'],
  ])('%j is tried with %s', async (lines, reading) => {
    const book = xlsx({ MPE, Other: sheet(...lines) });
    expect(said(await errorsOf(read(book)))).toContain(`with ${reading}`);
    expect(besidesGuess(await read(book, 'ignore: [Other]'))).toEqual([]);
  });

  test('is tried with its power and its tolerance together', async () => {
    const book = xlsx({ MPE, Other: sheet('Mode,Target (dBm),Tolerance (dB)', '11b,33,2') });
    expect(said(await errorsOf(read(book)))).toMatch(/33 dBm.*together.*2 dB.*together/s);
  });

  test('is only named where its figures are no gains', async () => {
    const result = await read(xlsx({ MPE, Antenna: sheet('Type,Gain (dBi),Impedance', 'PIFA,0,50') }));
    expect([result.verdict, said(result.diagnostics)]).toEqual([
      'pass',
      expect.stringMatching(/"Antenna" is not read/),
    ]);
  });

  test('cannot come of an outline', async () => {
    const linesFor = async (sheets) =>
      (await outlineSheet({ path: 'a.xlsx', bytes: xlsx(sheets) }, undefined)).filter((line) => /^sheet/.test(line));
    expect(await linesFor({ MPE, Cover: sheet('Report') })).toEqual([]);
    expect(await linesFor({ MPE, More: MPE })).toEqual([expect.stringMatching(/^sheet: all/)]);
  });
});

test('a note is shown and ignored whole, and is raised again once it is edited', async () => {
  const note = 'Note: An optional 15 dBi "panel" antenna was considered at first and will not ship';
  const withNote = (text) => xlsx({ MPE: sheet(PLAIN, '2.4 GHz,30,0', text) });
  const [{ message, hint }] = await errorsOf(read(withNote(note)));
  const line = hint.slice(hint.indexOf('ignore: ['));
  expect(message).toContain(note);
  expect(besidesGuess(await read(withNote(note), line))).toEqual([]);
  for (const edited of [note.replace('not', 'now'), `${note} before May`])
    expect(said(await errorsOf(read(withNote(edited), line)))).toContain('15 dBi');
});

test.each(['two identical modules installed, both active', 'transmits together with LTE'])(
  'the remark "%s" is named for the engineer to read',
  async (text) => {
    expect(unreadOf(await read(`${PLAIN},Remark\n2.4 GHz,30,0,"${text}"`))).toContain(text);
  },
);

describe('a hint', () => {
  const content = `${PLAIN},Pset idx\n2.4 GHz,30,0,9\nAllow a tolerance of 5 dB.`;

  test('proposes the role that the message tried', async () => {
    expect(said(await errorsOf(read(content)))).toMatch(/9 dBi as the gain.*"columns: \{Pset idx: gain\}"/);
  });

  test('proposes no key twice, and gives the page the same answers', async () => {
    const bare = await errorsOf(read(content));
    const fitted = await errorsOf(read(content, 'columns: {Band: band}\nignore: [x]\ndefaults: {cable_loss: 0 dB}'));
    expect(said(fitted)).toContain('"Pset idx: ignore" under "columns"');
    expect(said(fitted)).not.toMatch(/columns: |defaults: |ignore: \[/);
    expect(fitted.map(({ fixes }) => fixes)).toEqual(bare.map(({ fixes }) => fixes));
    expect(fitted.flatMap(({ fixes }) => fixes).length).toBeGreaterThanOrEqual(4);
  });
});
