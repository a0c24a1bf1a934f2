import { existsSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { checked, confirm } from '../support/confirm.js';
import { filesIn, run, scratch, write } from '../support/files.js';
import { eirpsOf } from '../support/sheets.js';
import { xlsx } from '../support/xlsx.js';

// Above 1500 MHz the FCC's limit is 10 W/m², which an EIRP of 37.01 dBm reaches at 20 cm.

const REPORT = 'report_number: R1\ndate: 2026-01-10\n';
const DEVICE = `${REPORT}fcc_id: 2ABCD-X1\nbands: bands.csv\n`;
const APART = `${DEVICE}simultaneous: none\n`;
const HEADINGS = 'Band,Frequency (MHz),Output Power (dBm),Antenna Gain (dBi),Distance (cm)';
const YES = ['device.yaml', '--yes'];

const lab = (csv, descriptor = APART) => scratch({ 'bands.csv': csv, 'device.yaml': descriptor });
const textOf = (cwd, name) => readFileSync(join(cwd, name), 'utf8');
const codesOf = ({ diagnostics }) => diagnostics.map(({ code }) => code);
const titled = (row, more = '') => `RF exposure worksheet\n${HEADINGS}${more}\n${row}\n`;

function confirmed(cwd, replies) {
  const asked = confirm(cwd, replies);
  expect(asked.status, asked.stdout + asked.stderr).toBe(0);
  return asked;
}

function expectQuietly(result, eirps) {
  expect(result).toMatchObject({ diagnostics: [], reading: { status: 'confirmed' } });
  expect(eirpsOf(result)).toEqual(eirps);
}

describe('a plain reading', () => {
  test('needs nothing, however near the limit', () => {
    const result = checked(lab(`${HEADINGS}\nWLAN,2412,30,6,20\n`), 'device.yaml', '--strict');
    expect(result).toMatchObject({ status: 0, diagnostics: [], reading: { status: 'plain' } });
    expect(eirpsOf(result)).toEqual([36]);
  });

  test.each([
    ['a title', titled('WLAN,2412,20,3,20')],
    ['a note', `${HEADINGS}\nWLAN,2412,20,3,20\n\nMeasured on the second sample\n`],
    ["a loss that may be the test's", `${HEADINGS},Cable Loss (dB)\nWLAN,2412,20,3,20,1\n`],
    ["a duty cycle that may be the test's", `${HEADINGS},Duty Cycle (%)\nWLAN,2412,20,3,20,50\n`],
  ])('is not that of a sheet with %s', (_, csv) => {
    const result = checked(lab(csv));
    expect([result.status, result.reading.status, codesOf(result)]).toEqual([0, 'guessed', ['unconfirmed']]);
  });
});

describe('a guessed reading', () => {
  const CSV = `${titled('BLE,2402,10,2,20,0,100\nWLAN,2412,30,6,25,3,50', ',Cable Loss (dB),Duty Cycle (%)')}\nSecond sample\n`;

  test('has one warning, with the worst row, the credits, what was not read and the command', () => {
    const result = checked(lab(CSV));
    expect([result.status, codesOf(result), eirpsOf(result)]).toEqual([0, ['unconfirmed'], [12, 29.99]]);
    const [{ severity, message, hint }] = result.diagnostics;
    const [worst, credits, unread] = message.split(/Credits taken|Not read/);
    for (const part of ['"WLAN"', '30 dBm (C4)', '6 dBi (D4)', '3 dB (F4)', '50 % (G4)', '29.99 dBm'])
      expect(worst).toContain(part);
    for (const part of [/Cable Loss.*3 dB/, /Duty Cycle.*50 %/, /Distance.*25 cm/]) expect(credits).toMatch(part);
    for (const part of ['RF exposure worksheet', 'Second sample']) expect(unread).toContain(part);
    expect([severity, hint]).toEqual(['warning', expect.stringContaining('mpe-report confirm "device.yaml"')]);
  });

  test.each([
    ['30.9 dBm', 0, titled('WLAN,2412,27.9,3,20')],
    ['31.1 dBm', 2, titled('WLAN,2412,28.1,3,20')],
    ['30.9 dBm before a loss', 0, titled('WLAN,2412,27.9,3,20,10', ',Cable Loss (dB)')],
    ['31.1 dBm before a loss', 2, titled('WLAN,2412,28.1,3,20,10', ',Cable Loss (dB)')],
    ['30.9 dBm before a duty cycle', 0, titled('WLAN,2412,27.9,3,20,10', ',Duty Cycle (%)')],
    ['31.1 dBm before a duty cycle', 2, titled('WLAN,2412,28.1,3,20,10', ',Duty Cycle (%)')],
    ['30.9 dBm at 1 m', 0, titled('WLAN,2412,27.9,3,100')],
    ['31.1 dBm at 1 m', 2, titled('WLAN,2412,28.1,3,100')],
    ['39 dBm, which fails', 1, titled('WLAN,2412,33,6,20')],
  ])('of %s exits %i with --strict', (_, status, csv) => {
    const result = checked(lab(csv), 'device.yaml', '--strict');
    const severity = status === 2 ? 'error' : 'warning';
    expect(result).toMatchObject({ status, diagnostics: [{ code: 'unconfirmed', severity }] });
  });

  test('gives up rows taken never to transmit together, with --strict', () => {
    const cwd = lab(titled('WLAN,2412,26,3,20\nWLAN,5180,26,3,20'), DEVICE);
    expect(checked(cwd).status).toBe(0);
    expect(checked(cwd, 'device.yaml', '--strict')).toMatchObject({
      status: 2,
      diagnostics: [{ code: 'unconfirmed' }],
    });
  });

  test('follows "columns", "ignore" and "defaults", which confirm keeps', () => {
    const csv = 'Rev 3 dB pad fitted\nBand,Frequency (MHz),Lvl,Distance (cm)\nWLAN,2412,30,20\n';
    const cwd = lab(csv, `${APART}columns: {Lvl: power dBm}\nignore: [Rev 3 dB pad fitted]\ndefaults: {gain: 6 dBi}\n`);
    expect(eirpsOf(checked(cwd))).toEqual([36]);
    expect(confirmed(cwd).questions).toEqual([]);
    expectQuietly(checked(cwd), [36]);
  });
});

describe('the questions', () => {
  const CREDITS = [
    ['Cable Loss', titled('WLAN,2412,33,6,20,3', ',Cable Loss (dB)'), 36],
    ['Duty Cycle', titled('WLAN,2412,33,6,20,50', ',Duty Cycle (%)'), 35.99],
    ['Distance', titled('WLAN,2412,33,6,40'), 39],
  ];

  test.each(CREDITS)(
    'ask about the %s that the pass rests on, and say that it lowers the exposure',
    (name, csv, eirp) => {
      const cwd = lab(csv);
      const { questions } = confirmed(cwd, [/^Take it for.*lower exposure/, '']);
      expect(questions).toEqual([expect.stringContaining(name)]);
      const result = checked(cwd, 'device.yaml', '--strict');
      expectQuietly(result, [eirp]);
      expect([result.status, confirmed(cwd).questions]).toEqual([0, []]);
    },
  );

  test.each(CREDITS)('give up the %s with --yes', (_, csv) => {
    const cwd = lab(csv);
    expect(confirm(cwd, [], YES).status).toBe(0);
    const result = checked(cwd);
    expect([result.verdict, eirpsOf(result), result.bands[0].distance_m]).toEqual(['fail', [39], 0.2]);
  });

  test('leave alone the credits that the pass does not rest on, until a later pass does', () => {
    const sheet = (power) => titled(`WLAN,2412,${power},6,20,3`, ',Cable Loss (dB)');
    const cwd = lab(sheet(20));
    const { questions, stdout } = confirmed(cwd);
    expect([questions, stdout]).toEqual([[], expect.stringMatching(/Cable Loss.*3 dB/)]);
    expectQuietly(checked(cwd), [23]);

    write(cwd, { 'bands.csv': sheet(33) });
    expect(checked(cwd)).toMatchObject({ status: 2, messages: expect.stringContaining('Cable Loss') });
    expect(confirmed(cwd, [/^Take it for/, '']).questions).toHaveLength(1);
    expectQuietly(checked(cwd), [36]);
  });

  test('cover both of two credits where the pass needs only one of them', () => {
    const cwd = lab(titled('WLAN,2412,33,6,20,3,50', ',Cable Loss (dB),Duty Cycle (%)'));
    expect(confirm(cwd, [], YES).status).toBe(0);
    expect(checked(cwd).verdict).toBe('fail');
  });

  test.each([
    [/never/, 'pass'],
    // They become two radios, of which the descriptor says nothing.
    [/they can/, 'evaluation-required'],
  ])('ask whether rows of one label transmit together: %s gives %s', (answer, verdict) => {
    const cwd = lab(titled('WLAN,2412,30,5,20\nWLAN,5180,30,5,20'), DEVICE);
    expect(confirmed(cwd, [answer, '']).questions).toEqual([expect.stringMatching(/"WLAN".*together/)]);
    expect(checked(cwd).verdict).toBe(verdict);
  });

  // Each row has 35 dBm EIRP, and two correlated chains have 41.02.
  test.each([
    ['Port', 'J1', 'J2'],
    ['Antenna', 'Left', 'Right'],
    ['Chain', 'H', 'V'],
  ])('ask whether rows that differ in their %s, %s or %s, transmit together', (heading, ...names) => {
    const sheet = (dbm) => titled(names.map((name) => `WLAN,2437,${dbm},8,20,${name}`).join('\n'), `,${heading}`);
    const cwd = lab(sheet(27), DEVICE);
    expect(checked(cwd)).toMatchObject({ status: 0, messages: expect.stringMatching(/Credits taken.*each antenna/s) });
    expect(confirm(cwd, [], YES).status).toBe(2);
    expect(confirmed(cwd, [/never/, '']).questions).toEqual([expect.stringContaining('with 2 chains')]);
    expectQuietly(checked(cwd), [35, 35]);
    expect(confirmed(lab(sheet(20), DEVICE)).questions).toEqual([]);
    expect(confirmed(lab(sheet(27), APART)).questions).toEqual([]);
  });

  test.each([
    [/^Add .* to the power/, 25],
    [/^Leave out/, 23],
  ])('ask about a column that cannot be placed: %s gives %d dBm', (answer, eirp) => {
    const cwd = lab(titled('WLAN,2412,20,3,20,2', ',Kappa (dB)'));
    expect(confirmed(cwd, [answer, '']).questions).toEqual([expect.stringContaining('Kappa')]);
    expectQuietly(checked(cwd), [eirp]);
  });

  test.each([
    ['--yes has no cautious answer', [], YES],
    ['the input ends', [], undefined],
    ['the reading is declined', ['F: ignore', 'no'], undefined],
  ])('write nothing and exit 2 where %s', (_, replies, args) => {
    const cwd = lab(titled('WLAN,2412,30,6,20,4', ',Kappa'));
    expect(confirm(cwd, replies, args).status).toBe(2);
    expect([filesIn(cwd), textOf(cwd, 'device.yaml')]).toEqual([['bands.csv', 'device.yaml'], APART]);
  });
});

describe('confirm', () => {
  test("shows each band's arithmetic and what is not read, and adds only its key to the descriptor", () => {
    const descriptor = `# First sample\n${APART}`;
    const cwd = lab(titled('BLE,2402,10,2,20\nWLAN,2412,20,3,20'), descriptor);
    const { stdout, questions } = confirmed(cwd);
    expect(questions).toEqual([]);
    expect(stdout).toMatch(/"BLE".*10 dBm \(C3\).*2 dBi \(D3\).*12\.00 dBm/);
    expect(stdout).toMatch(/"WLAN".*20 dBm \(C4\).*3 dBi \(D4\).*23\.00 dBm/);
    expect(stdout).toMatch(/Not read.*:\n.*RF exposure worksheet/);
    expect(textOf(cwd, 'device.yaml').replace('reading: device.reading.yaml\n', '')).toBe(descriptor);
    expectQuietly(checked(cwd), [12, 23]);
  });

  test('changes nothing the second time', () => {
    const cwd = lab(titled('WLAN,2412,33,6,20,3', ',Cable Loss (dB)'));
    const files = () => filesIn(cwd).map((name) => textOf(cwd, name));
    confirmed(cwd, [/^Take it for/, '']);
    const first = files();
    confirmed(cwd);
    expect(files()).toEqual(first);
  });

  test.each([
    ['F: ignore', 23],
    ['F: added_db', 25],
    ['Cable Loss (dB): added_db', 25],
  ])('takes the correction "%s", before or after the reading is saved', (correction, eirp) => {
    for (const isSaved of [false, true]) {
      const cwd = lab(titled('WLAN,2412,20,3,20,2', ',Cable Loss (dB)'));
      if (isSaved) confirmed(cwd);
      confirmed(cwd, [correction, '']);
      expectQuietly(checked(cwd), [eirp]);
    }
  });

  test('takes a correction for a labelled cell', () => {
    const cwd = lab(`Kappa:,2 dB\n${HEADINGS}\nWLAN,2412,20,3,20\n`);
    confirmed(cwd, ['cell Kappa: added_db', '']);
    write(cwd, { 'bands.csv': `Kappa:,4 dB\n${HEADINGS}\nWLAN,2412,20,3,20\n` });
    expectQuietly(checked(cwd), [27]);
  });

  test.each([
    ['F: lose', /lose/],
    ['Cabel Loss: ignore', /Cabel Loss/],
    ['cell Kappa: gain', /Kappa/],
  ])('says that it could not take the correction "%s"', (correction, named) => {
    const { stdout, stderr } = confirm(lab(titled('WLAN,2412,20,3,20,2', ',Cable Loss (dB)')), [correction]);
    expect(stdout + stderr).toMatch(named);
  });

  test('never writes over a file that is no reading', () => {
    const cwd = write(lab(titled('WLAN,2412,20,3,20')), { 'other.yaml': APART });
    for (const name of ['other.yaml', 'device.yaml', 'bands.csv']) {
      const before = textOf(cwd, name);
      expect([confirm(cwd, [], [...YES, '-o', name]).status, textOf(cwd, name)]).toEqual([2, before]);
    }
  });

  test('refuses bands that are not in a spreadsheet', () => {
    const { status, stderr } = confirm('fixtures', [], ['reference.yaml', '--yes']);
    expect([status, stderr]).toEqual([2, expect.stringContaining('not in a spreadsheet')]);
  });
});

const BLOCK = { 'FCC ID:': '2ABCD-X1', 'Model:': 'X100', 'Applicant:': 'Acme Radio Ltd', 'Test date:': '2026-01-05' };
const COLUMNS = [...HEADINGS.split(','), 'Cable Loss (dB)'];
const WLAN = ['WLAN', 2412, 33, 6, 20, 3];
const UNNAMED = `${REPORT}bands: bands.xlsx\nsimultaneous: none\n`;

/** A workbook of one lab's template. */
function workbook({ block = {}, headings = COLUMNS, bands = [WLAN], notes = [], sheets = {} } = {}) {
  const above = [['RF exposure worksheet'], ...Object.entries({ ...BLOCK, ...block }), []];
  return xlsx({ MPE: { rows: [...above, headings, ...bands, [], ['Production antenna'], ...notes] }, ...sheets });
}

function confirmedTemplate(descriptor = UNNAMED) {
  const cwd = scratch({ 'bands.xlsx': workbook(), 'device.yaml': descriptor });
  confirmed(cwd, [/^Take it for/, '']);
  return cwd;
}

describe('a confirmed reading', () => {
  test('serves the next workbook, with new figures, rows, IDs and test date', () => {
    const cwd = scratch({ 'bands.xlsx': workbook(), 'device.yaml': UNNAMED });
    expect(confirm(cwd, [/^Take it for/, ''], ['device.yaml', '-o', 'lab.reading.yaml']).status).toBe(0);
    const block = { 'FCC ID:': '2ABCD-Y2', 'Model:': 'Y200', 'Test date:': '2026-01-09' };
    const bands = [
      ['BLE', 2402, 8, 1.5, 20, 0.5],
      ['WLAN', 2437, 34, 6.5, 20, 4],
      ['U-NII-1', 5180, 21, 4, 20, 1],
    ];
    write(cwd, {
      'next/bands.xlsx': workbook({ block, bands }),
      'next/device.yaml': `${UNNAMED}reading: ../lab.reading.yaml\n`,
    });
    const result = checked(cwd, 'next/device.yaml', '--strict');
    expectQuietly(result, [9, 36.5, 24]);
    expect(result).toMatchObject({ status: 0, fcc_id: '2ABCD-Y2', model: 'Y200' });
  });

  test.each([
    ['column', { headings: [...COLUMNS, 'Kappa (dB)'], bands: [[...WLAN, 2]] }, /Kappa/, [/^Add .* to the power/], 38],
    [
      'column of a known kind',
      { headings: [...COLUMNS, 'Tolerance (dB)'], bands: [[...WLAN, 0.5]] },
      /Tolerance/,
      [],
      36.5,
    ],
    ['sheet', { sheets: { Photos: { rows: [['Front view']] } } }, /Photos/, [], 36],
    ['unit in a heading', { headings: COLUMNS.with(2, 'Output Power (mW)'), bands: [WLAN.with(2, 100)] }, /mW/, [], 23],
    ['unit in a cell', { bands: [WLAN.with(4, '0.2 m')] }, /"m"/, [], 36],
    ['note', { notes: [['Second sample']] }, /Second sample/, [], 36],
    ['note with a figure', { notes: [['Add 2 dB for production']] }, /Add 2 dB/, [/^Apply 2 dB as added/], 38],
    ['cell in the title block', { block: { 'Firmware:': 'beta' } }, /Firmware/, [], 36],
  ])('names a new %s, and confirm asks about nothing else', (_, change, name, answers, eirp) => {
    const cwd = write(confirmedTemplate(), { 'bands.xlsx': workbook(change) });
    const refused = checked(cwd);
    expect(refused).toMatchObject({ status: 2, messages: expect.stringMatching(name) });
    expect(refused.diagnostics[0].hint).toContain('confirm');
    expect(confirmed(cwd, [...answers, '']).questions).toEqual(answers.map(() => expect.stringMatching(name)));
    expectQuietly(checked(cwd), [eirp]);

    write(cwd, { 'bands.xlsx': workbook() });
    expectQuietly(checked(cwd), [36]);
  });

  test('does not take the workbook of another template', () => {
    const rows = [
      ['Mode', 'MHz', 'EIRP (dBm)'],
      ['WLAN', 2412, 20],
    ];
    const cwd = write(confirmedTemplate(), { 'bands.xlsx': xlsx({ MPE: { rows } }) });
    expect(checked(cwd)).toMatchObject({ status: 2, messages: expect.stringContaining('confirmed reading') });
  });
});

describe('the next workbook', () => {
  const NO_GAIN = 'Band,Frequency (MHz),Output Power (dBm),Distance (cm)';
  const WLAN_TABLE = `${HEADINGS}\nWLAN,2412,30,6,20`;
  const twoTables = (gain) =>
    `Antenna Gain:,2 dBi\n${NO_GAIN}\nWLAN,2412,30,20\n\nAntenna Gain:,${gain}\n${NO_GAIN}\nU-NII-1,5180,30,20`;

  test.each([
    [
      'a figure beside a label that had none',
      (gain) => `Array Gain (dB):,${gain}\n${WLAN_TABLE}`,
      '',
      '3',
      /Array Gain/,
    ],
    [
      'a second gain under the table',
      (more) => `Antenna Gain:,2 dBi\n${NO_GAIN}\nWLAN,2412,30,20\n\n${more}`,
      '',
      'Antenna Gain:,9 dBi',
      /9 dBi/,
    ],
    ['no gain above its second table', twoTables, '9 dBi', '', /gain/i],
    [
      'no tolerance in its first row',
      (db) => `${HEADINGS},Tolerance (dB)\nWLAN,2412,30,6,20,${db}\nBLE,2402,9,2,20,2`,
      '2',
      '',
      /tolerance/i,
    ],
    [
      'no tolerance in its last row',
      (db) => `${HEADINGS},Tolerance (dB)\nBLE,2402,9,2,20,2\nWLAN,2412,30,6,20,${db}`,
      '2',
      '',
      /tolerance/i,
    ],
    [
      'a note beside a table that is not read',
      (note) => `${WLAN_TABLE}\n\nAntenna,Type,Peak Gain (dBi)\nA,PIFA,6,${note}`,
      '',
      'Powers are per chain',
      /per chain/,
    ],
  ])('does not pass in silence with %s', (_, sheet, before, after, name) => {
    const cwd = lab(`RF exposure worksheet\n${sheet(before)}\n`);
    confirmed(cwd);
    const { status, messages } = checked(write(cwd, { 'bands.csv': `RF exposure worksheet\n${sheet(after)}\n` }));
    if (status !== 1) expect(messages).toMatch(name);
  });

  test('does not pass in silence with no figure in a cell that gave the tolerance', () => {
    const cwd = lab(`Tune-up tolerance:,2 dB\n${WLAN_TABLE}\n`);
    confirmed(cwd, ['cell Tune-up tolerance: tune_up', '']);
    expectQuietly(checked(cwd), [38]);
    expect(checked(write(cwd, { 'bands.csv': `Tune-up tolerance:,\n${WLAN_TABLE}\n` })).messages).toMatch(/tolerance/);
  });

  test('does not lose the bands of a sheet that had only its headings', () => {
    const sheet = (...bands) => ({ rows: [['RF exposure worksheet'], HEADINGS.split(','), ...bands] });
    const first = sheet(['WLAN', 2412, 20, 3, 20]);
    const cwd = scratch({
      'bands.xlsx': xlsx({ A: first, B: sheet() }),
      'device.yaml': `${UNNAMED}fcc_id: 2ABCD-X1\n`,
    });
    confirmed(cwd);
    const result = checked(write(cwd, { 'bands.xlsx': xlsx({ A: first, B: sheet(['U-NII-1', 5180, 22, 4, 20]) }) }));
    if (result.status === 2) expect(result.messages).toContain('"B"');
    else expect(eirpsOf(result)).toEqual([23, 26]);
  });

  test('may change a gain that stands above bands in columns', () => {
    const table = 'Band,WLAN,BLE\nFrequency (MHz),2412,2402\nOutput Power (dBm),20,10\nDistance (cm),20,20\n';
    const cwd = lab(`RF exposure worksheet\nAntenna Gain:,6 dBi\n\n${table}`);
    confirmed(cwd);
    write(cwd, { 'bands.csv': `RF exposure worksheet\nAntenna Gain:,9 dBi\n\n${table}` });
    expectQuietly(checked(cwd), [29, 19]);
  });
});

describe('a title block', () => {
  test("fills the report's IDs, model and applicant", () => {
    const bytes = workbook({ block: { 'IC:': '1234A-X1' }, bands: [WLAN.with(2, 20)] });
    const cwd = scratch({ 'bands.xlsx': bytes, 'device.yaml': UNNAMED });
    confirmed(cwd);
    expect(checked(cwd)).toMatchObject({ status: 0, fcc_id: '2ABCD-X1', ic_id: '1234A-X1', model: 'X100' });
    write(cwd, { 'other.yaml': `${textOf(cwd, 'device.yaml')}applicant: Other Ltd\n` });
    expect(checked(cwd, 'other.yaml').messages).toMatch(/Acme Radio Ltd.*Other Ltd/);
  });

  test.each([
    ['fcc_id', 'FCC ID:', '2ABCD-X2'],
    ['model', 'Model:', 'X101'],
    ['model', 'Model:', 'X100+'],
    ['applicant', 'Applicant:', 'Other Ltd'],
  ])("must agree with the descriptor's %s: %s %s", (key, label, value) => {
    const cwd = confirmedTemplate(`${UNNAMED}${key}: ${BLOCK[label]}\n`);
    expectQuietly(checked(cwd), [36]);
    write(cwd, { 'bands.xlsx': workbook({ block: { [label]: value } }) });
    const { status, diagnostics, messages } = checked(cwd);
    expect([status, diagnostics[0]?.code]).toEqual([2, 'conflict']);
    for (const part of [value, BLOCK[label]]) expect(messages).toContain(part);
  });

  test('that contradicts the descriptor stops confirm --yes', () => {
    const cwd = scratch({ 'bands.xlsx': workbook(), 'device.yaml': `${UNNAMED}fcc_id: 2ABCD-X2\n` });
    expect(confirm(cwd, [], YES)).toMatchObject({ status: 2, stderr: expect.stringContaining('2ABCD-X1') });
    expect(existsSync(join(cwd, 'device.reading.yaml'))).toBe(false);
  });
});

describe('the archive', () => {
  test('keeps the reading, and the revision generates without the originals', () => {
    const cwd = confirmedTemplate();
    const reading = textOf(cwd, 'device.reading.yaml');
    for (const args of [
      ['generate', 'device.yaml', '-o', 'first.pdf'],
      ['archive', 'add', 'device.yaml', '--strict'],
    ])
      expect(run(cwd, args)).toMatchObject({ status: 0, stderr: '' });
    for (const name of ['device.yaml', 'device.reading.yaml', 'bands.xlsx']) rmSync(join(cwd, name));

    for (const args of [['verify'], ['get', '2ABCD-X1', '-o', 'issued']])
      expect(run(cwd, ['archive', ...args])).toMatchObject({ status: 0, stderr: '' });
    expect(filesIn(join(cwd, 'issued')).map((name) => textOf(cwd, `issued/${name}`))).toContain(reading);
    expectQuietly(checked(cwd, 'issued/descriptor.yaml'), [36]);
    expect(run(cwd, ['generate', 'issued/descriptor.yaml', '-o', 'again.pdf']).status).toBe(0);
    expect(readFileSync(join(cwd, 'again.pdf')).equals(readFileSync(join(cwd, 'first.pdf')))).toBe(true);
  });

  test('shows what a corrected reading changes', () => {
    const cwd = confirmedTemplate();
    expect(run(cwd, ['archive', 'add', 'device.yaml']).status).toBe(0);
    confirmed(cwd, ['F: ignore', '']);
    const { stdout } = run(cwd, ['diff', '2ABCD-X1@1', 'device.yaml', '--json']);
    expect(JSON.parse(stdout)).toMatchObject({ changed: true, verdict: { old: 'pass', new: 'fail' } });
  });
});

describe('a broken reading', () => {
  test.each([
    ['is empty', () => '', /empty|reading/],
    ['is no YAML', (text) => `${text}\n  - {[`, /\w/],
    ['is a descriptor', () => UNNAMED, /not a reading/],
    ['has an unknown role', (text) => text.replace('role: gain', 'role: gian'), /role/],
    ['has an unknown key', (text) => `${text}colour: red\n`, /colour/],
    ['is from a later version', (text) => text.replace(/reading_format: .*/, 'reading_format: 2'), /Upgrade/],
  ])('that %s is an error in its own file', (_, edit, words) => {
    const cwd = confirmedTemplate();
    write(cwd, { 'device.reading.yaml': edit(textOf(cwd, 'device.reading.yaml')) });
    const { status, diagnostics } = checked(cwd);
    expect([status, diagnostics[0].file]).toEqual([2, 'device.reading.yaml']);
    expect(`${diagnostics[0].message} ${diagnostics[0].hint}`).toMatch(words);
  });

  test.each([
    ['gives a column a unit that its heading contradicts', (text) => text.replace('unit: dBm', 'unit: mW')],
    ['gives a column a unit that is none', (text) => text.replace('unit: dBi', 'unit: bananas')],
    ['is cut short', (text) => text.slice(0, text.search(/^.*Antenna Gain/m))],
  ])('that %s gives no figures', (_, edit) => {
    const cwd = confirmedTemplate();
    write(cwd, { 'device.reading.yaml': edit(textOf(cwd, 'device.reading.yaml')) });
    const result = checked(cwd);
    expect(result.status).toBe(2);
    expect(codesOf(result)).not.toContain('internal');
  });

  test('that is gone is an error, and confirm writes it again', () => {
    const cwd = confirmedTemplate();
    rmSync(join(cwd, 'device.reading.yaml'));
    expect(checked(cwd)).toMatchObject({ status: 2, messages: expect.stringContaining('device.reading.yaml') });
    confirmed(cwd, [/^Take it for/, '']);
    expectQuietly(checked(cwd), [36]);
  });
});
