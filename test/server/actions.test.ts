import { appendFileSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { REFERENCE } from '../support/devices.js';
import { run, scratch, write } from '../support/files.js';
import { base64, serving } from '../support/server.js';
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
    const { workbook } = await ask('reading', { name: 'a.yaml', text: FROM_SHEET });
    expect(workbook.sheets[0].tables[0].rows.at(-1).cells).toMatchObject([{ text: note, span: 4 }]);
  });

  test('names its worst case', async () => {
    const { ask } = await serving(scratch({ 'b.csv': `${sheet(20)}5.8 GHz,20,30,0` }));
    const { section } = await ask('preview', { name: 'a.yaml', text: `${FROM_SHEET}\nsimultaneous: none` });
    // 1 W at 20 cm is 0.199 mW/cm².
    expect(section.findings.markets[0].worst).toBe('Worst case: 5.8 GHz, at 19.9% of the limit');
  });

  test('takes answers into its text, and keeps its comments and other lines', async () => {
    const { ask, refusal } = await serving(scratch());
    const amended = (text, keys) => ask('amend', { name: 'sub/a.yaml', text, keys });
    const around = (lines) => `# top\nmodel:   A   # ours\n${lines}\n\n# next\ndate:  2026-01-02\n`;
    for (const [before, keys, after] of [
      ['bands: a.csv # first', { bands: 'sub/b: 2.csv' }, 'bands: "b: 2.csv" # first'],
      ['ignore: Note 1 # read', { ignore: ['a, b'] }, 'ignore: [Note 1, "a, b"] # read'],
      ['ignore:\n  - One # read', { ignore: ['Two'] }, 'ignore:\n  - One # read\n  - Two'],
      ['sheet: [A, B]', { sheet: ['B'] }, 'sheet: [B]'],
      ['columns: {lot: gain, E: ignore}', { columns: { Lot: '' } }, 'columns: {E: ignore}'],
      [
        'Columns:\n  # why\n  Lot: gain # sure',
        { columns: { Lot: 'ignore', E: 'power dBm' } },
        'Columns:\n  # why\n  Lot: ignore # sure\n  E: power dBm',
      ],
    ])
      expect(await amended(around(before), keys)).toBe(around(after));
    const keys = { defaults: { gain: '2 dBi' } };
    expect(await amended('model: A', keys)).toBe('model: A\ndefaults:\n  gain: 2 dBi\n');
    const text = 'x-lab: &lab {defaults: {duty: 50%}}\n<<: *lab';
    expect(await refusal('amend', { name: 'a.yaml', text, keys })).toBe('400 usage');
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
  async function drafting(sheets) {
    const root = scratch();
    const { ask } = await serving(root);
    await ask('upload', { name: 'p.xlsx', base64: base64(xlsx(sheets)) });
    return {
      root,
      ask,
      draft: (keys = {}) => ask('draft', { name: 'n.yaml', sheet: 'p.xlsx', keys: { ...KEYS, ...keys } }),
    };
  }

  test('has an answer for each doubt, which settles it in the descriptor', async () => {
    const rows = [[...HEADINGS, 'Lot: "x"'], ['2.4 GHz', 20, 20, 0, 3], [], ['Note: tolerance is ±1.5 dB']];
    const { root, ask, draft } = await drafting({ MPE: { rows } });
    const { questions, workbook } = await draft();
    expect(workbook.sheets[0].tables[0].columns.map(({ role }) => role)).toEqual([
      'band',
      'distance',
      'power',
      'gain',
      null,
    ]);
    const [lot, note] = questions.map(({ answers }) => answers.map(({ keys }) => keys));
    expect(lot.map(({ columns }) => columns['Lot: "x"'])).toEqual(['ignore', 'power', 'gain', 'added_db', 'chains']);
    expect(note).toEqual([{ defaults: { tune_up: '1.5 dB' } }, { ignore: ['Note: tolerance is ±1.5 dB'] }]);
    expect(questions[0].answers[0].words).toContain('the lower exposure');
    const settled = await draft({ ...note[0], ...note[1], ...lot[0] });
    expect([settled.verdict, settled.questions]).toEqual(['pass', []]);
    await ask('create', { name: 'n.yaml', text: settled.text });
    const result = JSON.parse(run(root, ['check', 'n.yaml', '--json', '--strict']).stdout);
    // 21.5 dBm.
    expect([result.report_number, result.bands[0].eirp_w.toFixed(4)]).toEqual(['007: #1', '0.1413']);
  });

  test('answers for a column by its letter on one sheet only', async () => {
    const { draft } = await drafting({
      One: {
        rows: [
          ['Band', 'Distance (cm)', 'Power (dBm)', 'Gain (dBi)', 'Q'],
          ['2.4 GHz', 20, 20, 0, 3],
        ],
      },
      Two: {
        rows: [
          [...HEADINGS, 'Tolerance (dB)'],
          ['5 GHz', 20, 20, 0, 3],
        ],
      },
    });
    const { questions, workbook } = await draft();
    expect([questions[0].answers[0].keys, workbook.sheets[0].tables[0].columns[4].key]).toEqual([
      { columns: { 'One!E': 'ignore' } },
      'One!E',
    ]);
    const settled = await draft(questions[0].answers[0].keys);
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
    expect((await draft()).questions).toMatchObject([
      { code: 'disagrees', file: 'p.xlsx', line: 2, column: 5, hint: 'Correct the sheet or the inputs.' },
    ]);
    expect((await draft({ fcc_id: '!' })).questions).toMatchObject([{ severity: 'error', key: 'fcc_id' }]);
  });

  test('is offered no figure that the sheet does not give', async () => {
    const { draft } = await drafting({ MPE: { rows: [HEADINGS.slice(0, 3), ['2.4 GHz', 20, 20]] } });
    expect((await draft()).questions).toMatchObject([{ code: 'missing-key', answers: [] }]);
    expect((await draft({ defaults: { gain: '3 dBi' } })).verdict).toBe('pass');
  });

  test('is not made from a file without bands', async () => {
    const { draft } = await drafting({ Menu: { rows: [['Soup']] } });
    expect(await draft()).toMatchObject({ text: null, questions: [{ code: 'spreadsheet' }] });
  });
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
