import { existsSync, lstatSync, readFileSync, renameSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { ACTIONS } from '../../src/server/actions/index.js';
import { REFERENCE } from '../support/devices.js';
import { filesIn, scratch, write } from '../support/files.js';
import { base64, serving } from '../support/server.js';

const MB = 1024 * 1024;
const SHEET = 'Band,Distance (cm),EIRP (dBm)\n2.4 GHz,20,20\n';
const read = (...path) => readFileSync(join(...path), 'utf8');

describe('who may ask', () => {
  test('every action needs the token, which the page itself does not hold', async () => {
    const { send, token, url } = await serving(scratch());
    for (const name of Object.keys(ACTIONS)) {
      for (const headers of [{}, { authorization: 'Bearer ' }, { authorization: `Bearer ${token}x` }])
        expect((await send(`/api/${name}`, { headers })).status, name).toBe(401);
    }
    const page = await send('/', { method: 'GET', headers: {} });
    expect([url.hostname, page.status, page.text.includes(token)]).toEqual(['127.0.0.1', 200, false]);
    expect(page.headers['content-security-policy']).toMatch(/default-src 'self'.*frame-ancestors 'none'/);
    expect((await serving(scratch())).token).not.toBe(token);
  });

  test('another Host or Origin is refused, even with the token', async () => {
    const { send, token, url } = await serving(scratch());
    const status = async (headers) =>
      (await send('/api/about', { headers: { authorization: `Bearer ${token}`, ...headers } })).status;
    for (const host of [`other.test:${url.port}`, `localhost.other.test:${url.port}`, '127.0.0.1:1']) {
      expect(await status({ host }), host).toBe(403);
      expect((await send('/', { method: 'GET', headers: { host } })).status).toBe(403);
    }
    for (const origin of ['http://other.test', 'null', 'http://127.0.0.1:1'])
      expect(await status({ origin }), origin).toBe(403);
    expect([await status({ origin: url.origin }), await status({ host: `localhost:${url.port}` })]).toEqual([200, 200]);
  });

  test('a malformed request is refused, and no file is served by its path', async () => {
    const { send, refusal } = await serving(scratch({ 'a.yaml': REFERENCE }));
    expect([(await send('/api/open', { body: '{' })).status, await refusal('open', { name: 1 })]).toEqual([
      400,
      '400 usage',
    ]);
    for (const path of ['/a.yaml', '/../bin.cjs', '/api/open'])
      expect((await send(path, { method: 'GET' })).status).toBe(404);
  });
});

describe('the folder', () => {
  async function beside() {
    const top = scratch({
      'in/a.yaml': REFERENCE,
      'in/notes.doc': 'x',
      'out/b.yaml': REFERENCE,
      'out/b.csv': 'secret',
    });
    const [root, out] = [join(top, 'in'), join(top, 'out')];
    symlinkSync(out, join(root, 'link'), 'junction');
    return { root, out, ...(await serving(root)) };
  }

  test('no action reaches outside it, by a path or a link', async () => {
    const { out, refusal, ask, statuses } = await beside();
    const rest = { text: REFERENCE, version: '', format: 'pdf', keys: {}, answers: [], stamps: {}, reason: '', by: '' };
    for (const at of ['../out', '..\\out', 'link']) {
      for (const action of [
        'open',
        'save',
        'create',
        'preview',
        'download',
        'reading',
        'fitting',
        'confirm',
        'draft',
        'start',
        'pending',
        'issue',
      ])
        expect(await refusal(action, { name: `${at}/b.yaml`, ...rest }), action).toBe('403 outside-folder');
      expect(await refusal('upload', { name: `${at}/new/c.csv`, base64: '' })).toBe('403 outside-folder');
      expect(await refusal('withdraw', { name: `${at}/b.csv` })).toBe('403 outside-folder');
      for (const action of ['draft', 'start'])
        for (const named of [{ sheet: `${at}/b.csv` }, { sheet: 'b.csv', reading: `${at}/b.yaml` }])
          expect(await refusal(action, { name: 'c.yaml', ...named, ...rest }), action).toBe('403 outside-folder');
    }
    expect(await ask('current', { stamps: { 'link/none': 'missing' } })).toBe(false);
    expect([Object.keys(await statuses()), filesIn(out)]).toEqual([['a.yaml'], ['b.csv', 'b.yaml']]);
  });

  test('nor does a path that a descriptor names', async () => {
    const { root, ask, refusal } = await beside();
    const typed = { name: 'a.yaml', text: REFERENCE.replace(/bands:.*/s, 'bands: link/b.csv'), answers: [] };
    write(root, { 'a.yaml': typed.text });
    expect((await ask('preview', typed)).diagnostics[0]).toMatchObject({ code: 'outside-folder', file: 'a.yaml' });
    expect(await ask('reading', typed)).toMatchObject({ workbook: null, problems: [{ code: 'outside-folder' }] });
    for (const action of ['download', 'fitting', 'confirm', 'pending', 'issue'])
      expect(await refusal(action, { ...typed, format: 'pdf', stamps: {}, reason: '', by: '' })).toMatch(
        / outside-folder$/,
      );
    await expect.poll(async () => (await ask('list'))[0].summary?.problem).toMatch(/is outside the folder/);
  });

  test.each(['archive', 'archive/C3K1488', 'archive/C3K1488/0001'])('nor does a link at %s', async (part) => {
    const { root, out, issue, refusal } = await beside();
    const { revision } = await issue('a.yaml');
    renameSync(join(root, part), join(out, 'moved'));
    symlinkSync(join(out, 'moved'), join(root, part), 'junction');
    const first = { id: 'C3K1488', report: revision.report_number, revision: 1 };
    const input = {
      ...first,
      file: revision.pdf,
      before: first,
      after: first,
      name: 'a.yaml',
      stamps: {},
      reason: 'x',
      by: '',
    };
    for (const action of ['archived', 'revisions', 'storedFile', 'compare', 'pending', 'issue'])
      expect(await refusal(action, input), action).toBe('403 outside-folder');
  });

  test('a reading is written neither outside it, nor in the archive, nor over another kind of file', async () => {
    const { root, out, ask, refusal, issue } = await beside();
    await issue('a.yaml');
    const text = REFERENCE.replace(/bands:.*/s, 'bands: p.csv\n');
    write(root, { 'p.csv': SHEET, 'c.reading.yaml': 'name: Lab', 'c.yaml': text });
    const confirming = (more, name = 'c.yaml') => ({ name, text: text + more, answers: [], stamps: {} });
    expect([
      await refusal('confirm', confirming('reading: link/new.yaml')),
      await refusal('confirm', confirming('reading: a.yaml')),
      await refusal('confirm', confirming('', 'archive/c.yaml')),
      await refusal('confirm', { ...confirming(''), stamps: { 'p.csv': 'as it was' } }),
    ]).toEqual(['403 outside-folder', '400 invalid-value', '400 usage', '409 conflict']);
    write(root, { 'c.yaml': `${text}reading: archive/new.yaml` });
    await ask('confirm', confirming('reading: archive/new.yaml'));
    expect(read(root, 'c.yaml')).toBe(`${text}reading: c (2).reading.yaml\n`);
    expect([read(root, 'a.yaml'), read(root, 'c.reading.yaml')]).toEqual([REFERENCE, 'name: Lab']);
    expect([filesIn(out), existsSync(join(root, 'archive/new.yaml'))]).toEqual([['b.csv', 'b.yaml'], false]);
  });

  test('only descriptors and spreadsheets are touched, and none in the archive', async () => {
    const { refusal, issue, ask } = await beside();
    await issue('a.yaml');
    const name = 'archive/C3K1488/0001/descriptor.yaml';
    expect([
      await refusal('open', { name: 'notes.doc' }),
      await refusal('upload', { name: 'run.cmd', base64: '' }),
      await refusal('upload', { name: 'archive/x.csv', base64: '' }),
      await refusal('create', { name: 'archive/x.yaml', text: '' }),
      await refusal('save', { name, text: '', version: (await ask('open', { name })).version }),
    ]).toEqual(Array(5).fill('400 usage'));
  });
});

describe('writing', () => {
  test('a save keeps comments and line endings, and never overwrites an edit made meanwhile', async () => {
    const root = scratch({ 'a.yaml': '\ufeff# mine\r\nmodel: A # why\r\n' });
    const { ask, refusal } = await serving(root);
    const { text, version } = await ask('open', { name: 'a.yaml' });
    const saved = await ask('save', { name: 'a.yaml', text: text.replace('A', 'B'), version });
    expect(read(root, 'a.yaml')).toBe('\ufeff# mine\r\nmodel: B # why\r\n');
    write(root, { 'a.yaml': 'model: C\n' });
    expect(await refusal('save', { name: 'a.yaml', text, version: saved.version })).toBe('409 conflict');
    expect(await refusal('create', { name: 'a.yaml', text })).toBe('409 conflict');
    expect(read(root, 'a.yaml')).toBe('model: C\n');
  });

  test.skipIf(process.platform === 'win32')('a save through a link changes its file', async () => {
    const root = scratch({ 'a.yaml': 'old' });
    symlinkSync('a.yaml', join(root, 'b.yaml'));
    const { ask } = await serving(root);
    await ask('save', { name: 'b.yaml', text: 'new', version: (await ask('open', { name: 'b.yaml' })).version });
    expect([read(root, 'a.yaml'), lstatSync(join(root, 'b.yaml')).isSymbolicLink()]).toEqual(['new', true]);
  });

  test('an upload replaces no file', async () => {
    const root = scratch({ 'p.csv': 'old' });
    const { ask } = await serving(root);
    expect(await ask('upload', { name: 'p.csv', base64: base64('old') })).toEqual({ name: 'p.csv', isNew: false });
    expect(await ask('upload', { name: 'p.csv', base64: base64('new') })).toEqual({ name: 'p (2).csv', isNew: true });
    expect([read(root, 'p.csv'), read(root, 'p (2).csv')]).toEqual(['old', 'new']);
  });

  test('an upload is withdrawn only if it is new, unchanged, and named by no descriptor', async () => {
    const root = scratch({ 'before.csv': 'x', 'sub/a.yaml': 'bands: ../named.csv', 'b.yaml': 'bands: [broken.csv' });
    const { ask } = await serving(root);
    const kept = ['before.csv', 'broken.csv', 'edited.csv', 'named.csv'];
    for (const name of [...kept, 'spare.csv']) await ask('upload', { name, base64: base64('x') });
    write(root, { 'edited.csv': 'y' });
    for (const name of [...kept, 'spare.csv']) await ask('withdraw', { name });
    expect(filesIn(root).filter((name) => name.endsWith('.csv'))).toEqual(kept);
  });

  test('the limits on input hold', async () => {
    const root = scratch();
    const { refusal, send, token } = await serving(root);
    expect(await refusal('upload', { name: 'p.csv', base64: base64(Buffer.alloc(5 * MB + 1)) })).toBe('413 limit');
    for (const action of ['save', 'create'])
      expect(await refusal(action, { name: 'a.yaml', text: 'x'.repeat(5 * MB + 1), version: '' })).toBe('413 limit');
    const headers = { authorization: `Bearer ${token}`, 'content-length': 100 * MB };
    expect([(await send('/api/upload', { headers })).status, filesIn(root)]).toEqual([413, []]);
  });

  test('only what was shown is issued', async () => {
    const root = scratch({ 'a.yaml': REFERENCE });
    const { ask, refusal } = await serving(root);
    const { stamps } = await ask('pending', { name: 'a.yaml' });
    write(root, { 'a.yaml': REFERENCE.replace('24.59', '30.0') });
    expect(await refusal('issue', { name: 'a.yaml', stamps, reason: '', by: '' })).toBe('409 conflict');
    expect(existsSync(join(root, 'archive'))).toBe(false);
  });
});

describe('one descriptor cannot stop the rest', () => {
  const bands = (count) =>
    REFERENCE.replace(
      /bands:.*/s,
      `simultaneous: none\nbands:\n${'  - {band: 2.4 GHz, distance: 20 cm, eirp: 1 W}\n'.repeat(count)}`,
    );
  const loops = (depth) => `${'{{#each @root.bands}}'.repeat(depth)}${'{{/each}}'.repeat(depth)}`;

  test('work without end is stopped, while other work goes on', async () => {
    const root = scratch({ 'a.yaml': REFERENCE, 'wording/notice.hbs': loops(8) });
    const { ask, refusal, statuses } = await serving(root, { seconds: 15, heapMb: 1024 });
    const endless = refusal('preview', { name: 'b.yaml', text: `${bands(100)}template: wording` });
    const other = ask('preview', { name: 'a.yaml', text: REFERENCE });
    expect((await Promise.race([endless, other])).section.findings.verdict).toBe('pass');
    await expect.poll(statuses).toEqual({ 'a.yaml': 'pass' });
    expect(await endless).toBe('413 limit');
  });

  test('one that takes too much memory is stopped, and the list goes on', async () => {
    const huge = `x-list: [${'[a],'.repeat(200_000)}]\n${REFERENCE}`;
    const root = scratch({
      'a.yaml': huge,
      'b.yaml': 'bands: [',
      'c.yaml': Buffer.from([0, 1, 2]),
      'd.yaml': REFERENCE,
    });
    const { ask, refusal, statuses } = await serving(root, { seconds: 60, heapMb: 48 });
    await expect
      .poll(statuses)
      .toEqual({ 'a.yaml': 'invalid', 'b.yaml': 'invalid', 'c.yaml': 'invalid', 'd.yaml': 'pass' });
    expect((await ask('list'))[0].summary.problem).toMatch(/48 MB of memory/);
    expect(await refusal('preview', { name: 'a.yaml', text: huge })).toBe('413 limit');
    expect((await ask('preview', { name: 'd.yaml', text: REFERENCE })).section.findings.verdict).toBe('pass');
  });
});
