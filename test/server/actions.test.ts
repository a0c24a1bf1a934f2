import { appendFileSync, readFileSync, renameSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { parse } from 'yaml';
import { REFERENCE } from '../support/devices.js';
import { filesIn, run, scratch, write } from '../support/files.js';
import { base64, serving } from '../support/server.js';
import { eirpsOf } from '../support/sheets.js';
import { xlsx } from '../support/xlsx.js';

const FROM_SHEET = REFERENCE.replace(/bands:.*/s, 'bands: b.csv');
const sheet = (dbm) => `Band,Distance (cm),Power (dBm),Gain (dBi)\n2.4 GHz,20,${dbm},0\n`;

test('the list follows descriptors and the files that they name, and passes over lab files', async () => {
  const root = scratch({
    'a.yaml': REFERENCE,
    'sub/b.yml': FROM_SHEET,
    'sub/b.csv': sheet(20),
    'lab.yaml': 'name: Lab',
  });
  const { ask, statuses } = await serving(root);
  await expect.poll(statuses).toEqual({ 'a.yaml': 'pass', 'sub/b.yml': 'pass' });
  expect((await ask('list'))[0].summary).toMatchObject({ ids: ['C3K1488', '3048A-1488'], report: '11U13646-1' });
  // 10 W at 20 cm is 1.99 mW/cm².
  write(root, { 'sub/b.csv': sheet('40.0'), 'c.yaml': `${REFERENCE}colour: red` });
  rmSync(join(root, 'a.yaml'));
  await expect.poll(statuses).toEqual({ 'sub/b.yml': 'fail', 'c.yaml': 'invalid' });
});

describe('a device', () => {
  test("is previewed and downloaded with the command's own bytes", async () => {
    const root = scratch({ 'a.yaml': REFERENCE });
    const { ask } = await serving(root);
    const typed = { name: 'a.yaml', text: REFERENCE };
    for (const [format, market, name] of [
      ['docx', undefined, 'C3K1488_11U13646-1.docx'],
      ['pdf', 'ised', 'C3K1488_11U13646-1_ised.pdf'],
      ['pdf', undefined, 'C3K1488_11U13646-1.pdf'],
    ]) {
      run(root, ['generate', 'a.yaml', '--format', format, ...(market ? ['--market', market] : [])]);
      expect(await ask('download', { ...typed, format, market })).toEqual({
        fileName: name,
        base64: readFileSync(join(root, name), 'base64'),
      });
    }
    expect((await ask('preview', typed)).section.pdf).toBe(
      readFileSync(join(root, 'C3K1488_11U13646-1.pdf'), 'base64'),
    );
  });

  test('keeps its findings and its Word file where only the PDF cannot be made', async () => {
    const { ask } = await serving(scratch());
    const typed = { name: 'a.yaml', text: REFERENCE.replace('WLAN', '无线').replace(/^date:.*/m, 'date: 2026-01-02') };
    expect(await ask('preview', typed)).toMatchObject({
      section: { pdf: null, findings: { verdict: 'pass' }, markets: [{ name: 'FCC' }, { name: 'ISED' }] },
      diagnostics: [{ code: 'missing-glyph', hint: expect.stringContaining('beside the descriptor') }],
    });
    expect((await ask('download', { ...typed, format: 'docx' })).fileName).toMatch(/docx$/);
  });

  test('shows a long note whole, across the empty cells beside it', async () => {
    const note = `Note: ${'read on '.repeat(50)}to the end`;
    const { ask } = await serving(scratch({ 'b.csv': `${sheet(20)}\n${note}` }));
    const { workbook } = await ask('reading', { name: 'a.yaml', text: FROM_SHEET, answers: [] });
    expect(workbook.sheets[0].tables[0].rows.at(-1).cells).toMatchObject([{ text: note, span: 4 }]);
  });

  test('names its worst case', async () => {
    const { ask } = await serving(scratch({ 'b.csv': `${sheet(20)}5.8 GHz,20,30,0` }));
    const { section } = await ask('preview', { name: 'a.yaml', text: `${FROM_SHEET}\nsimultaneous: none` });
    // 1 W at 20 cm is 0.199 mW/cm².
    expect(section.findings.markets[0].worst).toBe('Worst case: 5.8 GHz, at 19.9% of the limit');
  });

  test('with an error gives its line, and notices when the missing file comes', async () => {
    const root = scratch();
    const { ask } = await serving(root);
    const { section, diagnostics, stamps } = await ask('preview', { name: 'a.yaml', text: 'model: A\nbands: b.csv' });
    expect(section).toBeNull();
    expect(diagnostics).toContainEqual(
      expect.objectContaining({ file: 'a.yaml', line: 2, message: 'b.csv does not exist' }),
    );
    expect(await ask('current', { stamps })).toBe(true);
    write(root, { 'b.csv': sheet(20) });
    expect(await ask('current', { stamps })).toBe(false);
  });
});

describe('a new device', () => {
  const HEADINGS = ['Band', 'Distance (cm)', 'Power (dBm)', 'Gain (dBi)'];
  const KEYS = { report_number: '007: #1', date: '2026-03-02', fcc_id: '2ABCD-NEW', simultaneous: 'none' };
  async function drafting(sheets, files = {}) {
    const root = scratch(files);
    const { ask, refusal } = await serving(root);
    await ask('upload', { name: 'p.xlsx', base64: base64(xlsx(sheets)) });
    const said = (answers, keys) => ({ name: 'n.yaml', sheet: 'p.xlsx', answers, keys: { ...KEYS, ...keys } });
    return {
      ...{ root, ask, refusal, said },
      draft: (answers = [], keys = {}) => ask('draft', said(answers, keys)),
      /** Creates it, and gives what the command then makes of it. */
      start: async (answers) => {
        await ask('start', { ...said(answers), stamps: {} });
        return JSON.parse(run(root, ['check', 'n.yaml', '--json']).stdout);
      },
    };
  }

  test('is asked what confirm asks, and is not made before it has answered', async () => {
    const rows = [[...HEADINGS, 'Lot: "x"'], ['2.4 GHz', 20, 20, 0, 3], [], ['Note: tolerance is ±1.5 dB']];
    const { root, draft, start, refusal, said } = await drafting({ MPE: { rows } });
    const { question, workbook } = await draft();
    expect(workbook.sheets[0].tables[0].columns.map(({ role }) => role)).toEqual([
      'band',
      'distance',
      'power',
      'gain',
      null,
    ]);
    expect([await refusal('start', { ...said([]), stamps: {} }), filesIn(root)]).toEqual(['400 usage', ['p.xlsx']]);
    const lot = question.fixes.find(({ role }) => role === 'ignore');
    const [note] = (await draft([lot])).summary.unread;
    const result = await start([lot, note.fixes[0]]);
    expect([result.report_number, eirpsOf(result), result.reading.status]).toEqual(['007: #1', [21.5], 'confirmed']);
  });

  describe('takes an answer for the rows that it is about:', () => {
    const [wlan, bluetooth] = [
      ['WLAN 2.4 GHz', 20, 20, 0],
      ['Bluetooth', 20, 10, 0],
    ];
    const under = (...rows) => ({ rows: [HEADINGS, ...rows] });
    const remarked = { rows: [[...HEADINGS, 'Remarks'], [...wlan, '2x2 MIMO'], bluetooth] };
    // Two correlated chains add 3.01 dB of power and 3.01 dB of gain.
    test.each([
      ['a remark, for its row', { MPE: remarked }, undefined, [26.02, 10]],
      [
        'a note, for its sheet',
        { A: under(wlan, [], ['Note: 2x2 MIMO']), B: under(bluetooth) },
        undefined,
        [26.02, 10],
      ],
      [
        'a note, but for the rows that are spared',
        { MPE: under(wlan, bluetooth, [], ['Note: 2x2 MIMO']) },
        ['Bluetooth'],
        [26.02, 10],
      ],
    ])('%s', async (_, sheets, except, eirps) => {
      const { draft, start } = await drafting(sheets);
      const fix = (await draft()).summary.unread.flatMap(({ fixes = [] }) => fixes).find(({ key }) => key);
      expect(eirpsOf(await start([{ ...fix, except }]))).toEqual(eirps);
    });
  });

  test('answers for a column by its letter on one sheet only', async () => {
    const sheet = (band, heading) => ({
      rows: [
        [...HEADINGS, heading],
        [band, 20, 20, 0, 3],
      ],
    });
    const { draft } = await drafting({ One: sheet('2.4 GHz', 'Q'), Two: sheet('5 GHz', 'Tolerance (dB)') });
    const { question, workbook } = await draft();
    const fix = question.fixes.find(({ role }) => role === 'ignore');
    expect([fix.column, workbook.sheets[0].tables[0].columns[4].key]).toEqual(['One!E', 'One!E']);
    const settled = await draft([fix]);
    expect(settled.workbook.sheets.map(({ tables }) => tables[0].columns[4].role)).toEqual(['ignore', 'tune_up']);
  });

  test('places a disagreement in its cell, and a mistyped ID at its key', async () => {
    // 100 mW at 20 cm is 0.0199 mW/cm².
    const { draft } = await drafting({
      MPE: {
        rows: [
          [...HEADINGS, 'Power Density (mW/cm2)'],
          ['2.4 GHz', 20, 20, 0, 0.0099],
        ],
      },
    });
    expect((await draft()).problems).toMatchObject([
      { code: 'disagrees', file: 'p.xlsx', line: 2, column: 5, advice: 'Correct the sheet or the inputs.' },
    ]);
    expect(await draft([], { fcc_id: '!' })).toMatchObject({ problems: [], faults: { fcc_id: { severity: 'error' } } });
  });

  test('is offered no figure that the sheet does not give', async () => {
    const { draft } = await drafting({ MPE: { rows: [HEADINGS.slice(0, 3), ['2.4 GHz', 20, 20]] } });
    expect(await draft()).toMatchObject({ question: null, problems: [{ code: 'missing-key', needs: 'gain' }] });
    expect((await draft([], { defaults: { gain: '3 dBi' } })).summary.verdict).toBe('pass');
  });

  test('says so of a file without bands', async () => {
    const { draft } = await drafting({ Menu: { rows: [['Soup']] } });
    expect(await draft()).toMatchObject({ workbook: null, problems: [{ code: 'spreadsheet' }] });
  });

  test("without a workbook has no figures, and names the lab's file", async () => {
    const root = scratch({ 'lab.yaml': 'name: Lab' });
    const { ask } = await serving(root);
    await ask('start', { name: 'sub/n.yaml', keys: KEYS, answers: [], stamps: {} });
    const text = readFileSync(join(root, 'sub/n.yaml'), 'utf8');
    expect(parse(text)).toEqual({ ...KEYS, lab: '../lab.yaml' });
    expect(text).not.toMatch(/layout|letterhead|dBm/);
  });
});

test('a correction for one device leaves alone a reading that it shares, and then the choice is open', async () => {
  const device = `${FROM_SHEET}\nreading: lab.reading.yaml\n`;
  const csv = 'Band,Distance (cm),Power (dBm),Gain (dBi),Extra (dB)\n2.4 GHz,20,20,0,3\n';
  const root = scratch({ 'a.yaml': `${FROM_SHEET}\ncolumns: {Extra (dB): added_db}\n`, 'b.csv': csv });
  const { ask } = await serving(root);
  const confirm = async (name, role) => {
    const answers = [{ kind: 'column', column: 'Extra (dB)', role, words: '' }];
    return ask('confirm', { name, text: (await ask('open', { name })).text, answers, stamps: {} });
  };
  const eirps = (name) => eirpsOf(JSON.parse(run(root, ['check', name, '--json']).stdout));
  const fitting = () => ask('fitting', { name: 'c.yaml', text: FROM_SHEET });
  expect(await confirm('a.yaml', 'tune_up')).toBe(`${FROM_SHEET}\nreading: a.reading.yaml\n`);
  renameSync(join(root, 'a.reading.yaml'), join(root, 'lab.reading.yaml'));
  write(root, { 'a.yaml': device, 'b.yaml': device });
  expect(await fitting()).toEqual(['lab.reading.yaml']);
  await confirm('b.yaml', 'ignore');
  expect([eirps('a.yaml'), eirps('b.yaml')]).toEqual([[23], [20]]);
  expect(await fitting()).toEqual(['b.reading.yaml', 'lab.reading.yaml']);
});

test('the archive takes revisions with a reason, compares them, gives each PDF, and shows damage', async () => {
  const root = scratch({ 'a.yaml': REFERENCE });
  const { ask, refusal, issue } = await serving(root);
  expect([await ask('archived'), await refusal('revisions', { id: 'C3K1488' })]).toEqual([[], '404 not-found']);
  const { revision } = await issue('a.yaml');
  expect((await issue('a.yaml')).added).toBe(false);
  write(root, { 'a.yaml': REFERENCE.replace('24.59', '40.0') });
  await expect(issue('a.yaml')).rejects.toThrow('no reason is given');
  const { changes } = await ask('pending', { name: 'a.yaml' });
  await issue('a.yaml', 'Retest');

  const [before, after] = [1, 2].map((number) => ({ id: 'C3K1488', report: '11U13646-1', revision: number }));
  expect(await ask('compare', { before, after })).toEqual(changes);
  // 41.2 dBm meets 10 W/m² at 32.4 cm.
  expect([changes.verdict, ...changes.subjects.map(({ moves }) => moves[0])]).toMatchObject([
    { old: 'pass', new: 'fail' },
    { key: 'user_manual_distance', before: '20 cm', after: '33 cm' },
    { key: 'power', before: '24.59 dBm', after: '40.0 dBm' },
  ]);
  expect(await ask('archived')).toMatchObject([
    { id: 'C3K1488', ids: ['C3K1488', '3048A-1488'], revisions: 2, newest: { reason: 'Retest', author: 'Ann' } },
  ]);
  const pdf = join(revision.folder, revision.pdf);
  expect((await ask('storedFile', { ...before, file: revision.pdf })).base64).toBe(readFileSync(pdf, 'base64'));
  expect(await refusal('storedFile', { ...before, file: '../../../a.yaml' })).toBe('404 not-found');

  appendFileSync(pdf, 'x');
  const { revisions, verification } = await ask('revisions', { id: 'C3K1488' });
  expect([revisions[0].documents, verification.problems[0].file]).toEqual([
    [revision.pdf],
    `archive/C3K1488/0001/${revision.pdf}`,
  ]);
  expect(await refusal('storedFile', { ...before, file: revision.pdf })).toBe('500 archive-damaged');
});
