import { createHash } from 'node:crypto';
import { appendFileSync, cpSync, existsSync, readFileSync, renameSync, rmSync, utimesSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { strFromU8, unzipSync } from 'fflate';
import { describe, expect, test } from 'vitest';
import {
  archiveAdd,
  archiveDevices,
  archiveGet,
  archiveList,
  archiveVerify,
  check,
  diff,
  generate,
} from '../../src/index.js';
import { descriptor, errorsOf, REFERENCE } from '../support/devices.js';
import { filesIn, run, scratch, start, write } from '../support/files.js';
import { readPdf } from '../support/pdf.js';
import { LAB_TABLE } from '../support/sheets.js';

const ID = 'C3K1488';
const retest = (power) => REFERENCE.replace('24.59', power);
const pdfOf = ({ folder, pdf }) => readFileSync(join(folder, pdf));
const problemsIn = async (dir) => (await archiveVerify({ dir })).flatMap(({ problems }) => problems);

async function archiveOf(...descriptors) {
  const dir = join(scratch(), 'archive');
  for (const text of descriptors) await archiveAdd(text, { dir, by: 'Engineer', reason: 'Retest' });
  return dir;
}

test('the first issue is the plain section, and the same inputs add nothing', async () => {
  const dir = await archiveOf(REFERENCE);
  const before = filesIn(dir);
  const { added, revision } = await archiveAdd(REFERENCE, { dir, reason: 'Again' });
  expect([added, filesIn(dir)]).toEqual([false, before]);
  expect(before).toContain('C3K1488/0001/C3K1488_11U13646-1_rev1.pdf');
  expect(pdfOf(revision).equals((await generate(REFERENCE)).bytes)).toBe(true);
  expect(readFileSync(join(revision.folder, 'as-typed/descriptor.yaml'), 'utf8')).toBe(REFERENCE);
});

test('a changed report needs a reason, and its PDF shows the revision and what changed', async () => {
  const dir = await archiveOf(REFERENCE);
  expect(await errorsOf(archiveAdd(retest('40'), { dir }))).toMatchObject([{ code: 'usage' }]);
  const { revision } = await archiveAdd(retest('40'), { dir, reason: 'New <PA>', by: 'Reviewer' });
  const { pages, rows } = await readPdf(pdfOf(revision));
  for (const page of pages) expect(page).toContain('REPORT NO: 11U13646-1 REV. 2');
  expect(rows.at(-1)).toEqual([
    '2',
    revision.time.slice(0, 10),
    'Reviewer',
    'New <PA>',
    expect.stringMatching(/verdict from pass to fail.*2.4 GHz WLAN: power from 24.59 dBm to 40 dBm/),
  ]);

  const [first, second] = await archiveList('c3k1488', { dir });
  const firstHash = createHash('sha256')
    .update(readFileSync(join(first.folder, 'revision.json')))
    .digest('hex');
  expect(second).toMatchObject({ revision: 2, verdict: 'fail', previous: firstHash });
});

test('a new report number starts at revision 1, and names what it replaces', async () => {
  const dir = await archiveOf(REFERENCE);
  const { revision } = await archiveAdd(`${REFERENCE.replaceAll('13646-1', '13646-2')}supersedes: 11U13646-1`, { dir });
  expect(revision).toMatchObject({ sequence: 2, revision: 1 });
  expect((await readPdf(pdfOf(revision))).pages[0]).toContain('replaces report 11U13646-1');
  expect((await errorsOf(archiveGet({ dir, id: ID }, scratch())))[0].hint).toContain('11U13646-1, 11U13646-2');
  expect((await diff({ dir, id: ID, report: '11U13646-1' }, { path: revision.folder })).settings).toHaveLength(2);
});

test('replacing a report that is not in the archive gets a warning', async () => {
  const { result } = await archiveAdd(`${REFERENCE}supersedes: 11U13646-0`, { dir: scratch() });
  expect(result.diagnostics).toMatchObject([{ severity: 'warning', line: 12 }]);
});

test('an author whom no later history could print is refused at once', async () => {
  expect((await errorsOf(archiveAdd(REFERENCE, { dir: scratch(), by: '示' })))[0].code).toBe('missing-glyph');
});

test('awkward report numbers and IDs get safe, distinct paths', async () => {
  const numbers = ['A/B:1', 'A:B/1', '..', 'CON', 'abc', 'ABC', 'x.', 'é'.repeat(200)];
  const dir = await archiveOf(...numbers.map((report_number) => descriptor({}, { report_number, fcc_id: 'COM1' })));
  expect((await archiveList('COM1', { dir })).map(({ report_number, revision }) => [report_number, revision])).toEqual(
    numbers.map((number) => [number, 1]),
  );
  const paths = filesIn(dir).map((path) => path.toLowerCase());
  expect(new Set(paths).size).toBe(paths.length);
  for (const part of paths.flatMap((path) => path.split('/')))
    expect(part).not.toMatch(/[<>:"\\|?*]|[. ]$|^(con|com1)(\.|$)/);
  expect(await problemsIn(dir)).toEqual([]);
});

test('a device with no FCC ID is kept under its IC ID', async () => {
  const dir = await archiveOf(descriptor({}, { fcc_id: undefined }));
  expect(await archiveDevices({ dir })).toMatchObject([{ id: '1234A-TEST', revisions: 1, damaged: false }]);
});

test('a revision keeps all its inputs, and generates on its own once they are gone', async () => {
  const cwd = scratch({
    'device.yaml': descriptor('data/b.csv', { lab: 'lab/lab.yaml', model: '0123', applicant: '示例 #1', product: '' }),
    'lab/lab.yaml': 'name: 科技\nlogo: logo.jpg\nfont: f.ttf',
    'lab/logo.jpg': readFileSync('fixtures/logo.jpg'),
    'lab/f.ttf': readFileSync('fixtures/fallback.ttf'),
    'data/b.csv': Buffer.from('Band,Mode,Distance,EIRP\n2.4 GHz,\xd0\xe5\xe6\xe8\xec,1 m,1 W', 'latin1'),
    'own/rounding.hbs': '<p>Our words.</p>',
  });
  const dir = join(scratch(), 'archive');
  const options = { dir, template: join(cwd, 'own'), layout: 'detailed', encoding: 'windows-1251' };
  const { revision } = await archiveAdd({ path: join(cwd, 'device.yaml') }, options);
  write(cwd, { 'lab/lab.yaml': 'name: Other' });
  expect(await errorsOf(archiveAdd({ path: join(cwd, 'device.yaml') }, options))).toMatchObject([{ code: 'usage' }]);
  rmSync(cwd, { recursive: true });

  const out = scratch();
  await archiveGet({ dir, id: revision.id }, out);
  expect(pdfOf(revision).equals((await generate({ path: join(out, 'descriptor.yaml') })).bytes)).toBe(true);
});

test('measurements are kept, generate again, and show in the history when they change', async () => {
  const charger = readFileSync('fixtures/examples/charger.yaml', 'utf8');
  const [dir, out] = [scratch(), scratch()];
  const { revision: first } = await archiveAdd(charger, { dir });
  expect(await archiveVerify({ dir })).toMatchObject([{ id: '2ABCD-PAD', revisions: 1, problems: [] }]);
  expect((await archiveAdd(charger, { dir })).added).toBe(false);

  await archiveGet({ dir, id: first.id }, out);
  expect(pdfOf(first).equals((await generate({ path: join(out, 'descriptor.yaml') })).bytes)).toBe(true);

  const { revision } = await archiveAdd(charger.replace('0.35 A/m', '0.48 A/m'), { dir, reason: 'Retest' });
  expect(revision.changes).toEqual([
    { subject: 'Charging coil Top', key: 'h field', old: '0.35 A/m', new: '0.48 A/m' },
  ]);
  const { pages } = await readPdf(pdfOf(revision));
  expect(pages.at(-1)).toMatch(/Charging coil Top: h field from 0\.35 A\/m to 0\.48 A\/m/);
  expect(await problemsIn(dir)).toEqual([]);
});

test('neither generate nor get writes inside an archive, and get replaces no other file', async () => {
  const dir = await archiveOf(REFERENCE);
  const [cwd, before] = [scratch({ 'a.yaml': REFERENCE, 'descriptor.yaml': 'mine' }), filesIn(dir)];
  expect(run(cwd, ['generate', 'a.yaml', '-o', join(dir, 'new/x.pdf')]).status).toBe(2);
  expect(run(join(dir, ID, '0001'), ['generate', 'descriptor.yaml']).status).toBe(2);
  expect(run(cwd, ['archive', 'get', ID, '--dir', dir, '-o', join(dir, 'copy')]).status).toBe(2);
  expect(run(cwd, ['archive', 'get', ID, '--dir', dir, '-o', '.']).status).toBe(2);
  expect([filesIn(dir), filesIn(cwd)]).toEqual([before, ['a.yaml', 'descriptor.yaml']]);
});

describe('verify', () => {
  const swap = (device) => {
    for (const [from, to] of [
      ['0001', 'x'],
      ['0002', '0001'],
      ['x', '0002'],
    ])
      renameSync(join(device, from), join(device, to));
  };
  const replaceFirst = async (device) => {
    rmSync(join(device, '0001'), { recursive: true });
    cpSync(join(await archiveOf(retest('1')), ID, '0001'), join(device, '0001'), { recursive: true });
  };

  test.each([
    [
      'a changed PDF',
      (device) => appendFileSync(join(device, '0001/C3K1488_11U13646-1_rev1.pdf'), ' '),
      /rev1\.pdf: error: changed/,
    ],
    [
      'a changed last record',
      (device) => appendFileSync(join(device, '0003/revision.json'), ' '),
      /0003.revision\.json: error: changed/,
    ],
    ['a missing file', (device) => rmSync(join(device, '0002/result.json')), /result\.json: error: missing/],
    ['a missing revision', (device) => rmSync(join(device, '0002'), { recursive: true }), /0002: error: missing/],
    ['reordered revisions', swap, /0001: error: reordered.*0002: error: reordered/s],
    ['a replaced revision', replaceFirst, /0002: error: changed/],
    [
      'a renamed last revision',
      (device) => renameSync(join(device, '0003'), join(device, 'old')),
      /old: error: unexpected/,
    ],
    ['an added file', (device) => write(device, { '0001/inputs/x.csv': '' }), /x\.csv: error: unexpected/],
  ])('names %s, and exits 3', async (_, damage, words) => {
    const dir = await archiveOf(REFERENCE, retest('25'), retest('26'));
    await damage(join(dir, ID));
    const { status, stderr } = run('.', ['archive', 'verify', '--dir', dir]);
    expect([status, stderr]).toEqual([3, expect.stringMatching(words)]);
  });

  test('ignores clutter, and prints the newest hash', async () => {
    const dir = write(await archiveOf(REFERENCE), {
      '.DS_Store': '',
      [`${ID}/Thumbs.db`]: '',
      [`${ID}/0001/.DS_Store`]: '',
    });
    const hash = readFileSync(join(dir, ID, '0001/revision.sha256'), 'utf8').slice(0, 64);
    expect(run('.', ['archive', 'verify', '--dir', dir])).toMatchObject({
      status: 0,
      stdout: expect.stringContaining(hash),
    });
  });

  test('damage stops add and get for that device alone', async () => {
    const dir = await archiveOf(REFERENCE, retest('25'));
    appendFileSync(join(dir, ID, '0002/revision.json'), ' ');
    await expect(archiveAdd(retest('26'), { dir, reason: 'x' })).rejects.toMatchObject({ exitCode: 3 });
    await expect(archiveGet({ dir, id: ID }, scratch())).rejects.toMatchObject({ exitCode: 3 });
    expect((await archiveGet({ dir, id: ID, revision: 1 }, scratch())).revision).toBe(1);
    expect((await archiveAdd(descriptor(), { dir })).added).toBe(true);
  });
});

describe('nothing is lost', () => {
  test('eight processes adding at once all land, with distinct numbers', async () => {
    const powers = ['11', '12', '13', '14', '15', '16', '17', '18'];
    const cwd = scratch(Object.fromEntries(powers.map((power) => [`${power}.yaml`, retest(power)])));
    const exits = powers.map((power) => start(cwd, ['archive', 'add', `${power}.yaml`, '--reason', power]).exit);
    expect(await Promise.all(exits)).toEqual(powers.map(() => 0));
    const revisions = await archiveList(ID, { dir: join(cwd, 'archive') });
    expect(revisions.map(({ revision }) => revision)).toEqual([1, 2, 3, 4, 5, 6, 7, 8]);
    expect(revisions.map(({ reason }) => reason).sort()).toEqual(powers);
    expect(await problemsIn(join(cwd, 'archive'))).toEqual([]);
  });

  const addWith = (cwd, env) =>
    run(cwd, ['archive', 'add', 'new.yaml', '--reason', 'x'], { node: ['-r', resolve('test/support/fault.cjs')], env });

  test.each([
    ['kill', 0],
    ['kill', 1],
    ['full', 0],
    ['full', 1],
  ])(
    'a %s at each write step, with %d revisions there, leaves an archive that verifies and goes on',
    async (fault, earlier) => {
      let step = 0;
      for (let finished = false; !finished; ) {
        const cwd = scratch({ 'new.yaml': retest('25'), 'archive/.DS_Store': '' });
        const dir = join(cwd, 'archive');
        if (earlier) await archiveAdd(REFERENCE, { dir });
        const { status, stdout, stderr } = addWith(cwd, { FAULT: `${fault}:${++step}` });
        finished = status === 0;
        if (!finished) expect(stdout).toBe('');
        if (!finished && fault === 'full')
          expect([status, stderr]).toEqual([3, expect.stringContaining('disk is full')]);

        expect(await problemsIn(dir)).toEqual([]);
        const { revision } = await archiveAdd(retest('26'), { dir, reason: 'Next' });
        expect(finished ? [earlier + 2] : [earlier + 1, earlier + 2]).toContain(revision.revision);
        expect(await problemsIn(dir)).toEqual([]);
      }
      expect(step).toBeGreaterThan(25);
    },
  );

  test('every file is flushed before the rename that publishes it', () => {
    const { stderr } = addWith(scratch({ 'new.yaml': REFERENCE }), { FAULT: 'none:0', TRACE: '1' });
    expect(stderr).not.toMatch(/step writeFileSync\n(?!step fsyncSync)/);
    expect(stderr.slice(stderr.lastIndexOf('renameSync'))).not.toContain('writeFileSync');
    expect(stderr).toContain('writeFileSync');
  });

  test("a killed process's leftovers go after a week, and not before", async () => {
    const dir = write(scratch(), { '.incoming/old/x': '', '.incoming/new/x': '' });
    utimesSync(join(dir, '.incoming/old'), new Date(0), new Date(0));
    await archiveAdd(REFERENCE, { dir });
    expect(['old', 'new'].map((name) => existsSync(join(dir, '.incoming', name)))).toEqual([false, true]);
  });
});

test('a format 1 archive opens, verifies, generates and takes a revision', async () => {
  const dir = join(scratch(), 'archive');
  cpSync('fixtures/archive-format-1', dir, { recursive: true });
  const id = '2ABCD-MODULE';
  expect(await archiveVerify({ dir })).toMatchObject([{ id, revisions: 2, problems: [] }]);
  expect((await diff({ dir, id, revision: 1 }, { dir, id })).bands).toMatchObject([
    { inputs: [{ old: '19.80 dBm', new: '20.40 dBm' }] },
  ]);

  const path = join(scratch(), 'descriptor.yaml');
  await archiveGet({ dir, id }, join(path, '..'));
  expect((await check({ path })).bands[0].eirp_w).toBeCloseTo(0.177828, 6); // 22.5 dBm
  expect((await diff({ dir, id }, { path })).changed).toBe(false);
  expect((await archiveAdd({ path }, { dir, layout: 'detailed', reason: 'Layout' })).revision.revision).toBe(3);
});

test.each([
  ['2ABCD-GW2', 2],
  ['12345-TAG', 1],
  ['CE1', 1],
])('%s, archived by 0.2.0, verifies, is unchanged and takes a revision', async (id, revisions) => {
  const [dir, out] = [join(scratch(), 'archive'), scratch()];
  cpSync('fixtures/archive-0.2', dir, { recursive: true });
  expect(await archiveVerify({ dir })).toContainEqual(expect.objectContaining({ id, revisions, problems: [] }));

  await archiveGet({ dir, id }, out);
  const path = join(out, 'descriptor.yaml');
  expect((await diff({ dir, id }, { path })).changed).toBe(false);
  const { revision } = await archiveAdd({ path }, { dir, layout: 'detailed', reason: 'Layout' });
  expect(revision.revision).toBe(revisions + 1);
});

test('the Word file is kept on request, checked and copied out', async () => {
  const cwd = scratch({ 'a.yaml': REFERENCE });
  const dir = join(cwd, 'archive');
  const add = (...more) => run(cwd, ['archive', 'add', 'a.yaml', ...more]);
  add();
  expect(add('--format', 'docx')).toMatchObject({ status: 2, stderr: expect.stringContaining('no Word file') });
  expect(add('--format', 'docx', '--reason', 'Word').stdout).toContain('revision 2');
  for (const more of [[], ['--format', 'docx']]) expect(add(...more).stdout).toContain('Unchanged');

  const { docx, folder } = await archiveGet({ dir, id: ID }, join(cwd, 'out'));
  expect(docx).toBe('C3K1488_11U13646-1_rev2.docx');
  expect(strFromU8(unzipSync(readFileSync(join(cwd, 'out', docx)))['word/document.xml'])).toMatch(/revision history/i);
  appendFileSync(join(folder, docx), ' ');
  expect(await problemsIn(dir)).toMatchObject([{ file: join(folder, docx) }]);
});

test("signature images and the lab's tables are kept with the other inputs", async () => {
  const signatures = [{ role: 'Tested by' }, { role: 'Approved by', image: 'people/B.JPG' }];
  const cwd = scratch({
    'a.yaml': descriptor({}, { signatures, lab: { tables: { 'RSS-102 Issue 6': 't.csv' } } }),
    'people/B.JPG': readFileSync('fixtures/logo.jpg'),
    't.csv': LAB_TABLE,
  });
  const [dir, out] = [scratch(), scratch()];
  const { revision } = await archiveAdd({ path: join(cwd, 'a.yaml') }, { dir });
  rmSync(cwd, { recursive: true });
  await archiveGet({ dir, id: revision.id }, out);
  const path = join(out, 'descriptor.yaml');
  expect(filesIn(join(out, 'inputs'))).toEqual(['rss-102-6.csv', 'signature-2.jpg']);
  expect((await diff({ dir, id: revision.id }, { path })).changed).toBe(false);
  expect(pdfOf(revision).equals((await generate({ path })).bytes)).toBe(true);
});

test('a host with a reading, a module and a measurement, archived by 0.3.0, verifies and is unchanged', async () => {
  const [dir, out, id] = [join(scratch(), 'archive'), scratch(), '2ABCD-DOCK'];
  cpSync('fixtures/archive-0.3', dir, { recursive: true });
  expect(await archiveVerify({ dir })).toMatchObject([{ id, revisions: 2, problems: [] }]);
  await archiveGet({ dir, id }, out);
  const path = join(out, 'descriptor.yaml');
  expect((await diff({ dir, id }, { path })).changed).toBe(false);
  const { revision } = await archiveAdd({ path }, { dir, layout: 'detailed', reason: 'Layout' });
  expect(revision.revision).toBe(3);
});
