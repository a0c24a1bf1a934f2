import { cpSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { sealOf } from '../../src/archive/chain.js';
import { changesOf } from '../../src/archive/history.js';
import { movesOf } from '../../src/diff/moves.js';
import { sha256 } from '../../src/files/hash.js';
import { archiveAdd, archiveList, diff } from '../../src/index.js';
import { descriptor } from '../support/devices.js';
import { run, scratch, write } from '../support/files.js';
import { printed } from '../support/pdf.js';

const issue = (cwd, name) => archiveAdd({ path: join(cwd, name) }, { dir: join(cwd, 'archive'), by: 'Ann' });
const statusIn = (cwd, ...args) => {
  const { status, stdout } = run(cwd, ['status', '--json', ...args]);
  const lines = stdout.trim().split('\n');
  return {
    exit: status,
    ...Object.fromEntries(lines.map((line) => JSON.parse(line)).map((each) => [each.file, each])),
  };
};

describe('status', () => {
  test('tells what was never issued, what stands, what has changed and why, and what has an error', async () => {
    const device = (name, band = {}, keys = {}) =>
      descriptor(band, { fcc_id: `2ABCD-${name}`, ic_id: undefined, ...keys });
    const cwd = scratch({
      'module.yaml': device('MOD'),
      'host.yaml': device('HOST', { band: 'Own' }, { distance: '20 cm', contains: [{ from: 'module.yaml' }] }),
      'same.yaml': device('SAME'),
    });
    for (const name of ['module.yaml', 'host.yaml', 'same.yaml']) await issue(cwd, name);
    write(cwd, {
      'module.yaml': device('MOD', { power: '21 dBm' }),
      'same.yaml': `# A comment\n${device('SAME', { power: '100 mW' })}`,
      'new.yaml': device('NEW'),
    });
    const power = { subject: 'TX', key: 'power', old: '20 dBm', new: '21 dBm' };
    expect(statusIn(cwd)).toMatchObject({
      exit: 0,
      'module.yaml': { status: 'changed', why: ['inputs'], changes: expect.arrayContaining([power]) },
      'host.yaml': { status: 'changed', why: ['module'], modules: ['module.yaml'] },
      'same.yaml': { status: 'issued', revision: 1 },
      'new.yaml': { status: 'not-issued' },
    });
    write(cwd, { 'bad.yaml': device('BAD', { power: '20' }) });
    const { status, stdout, stderr } = run(cwd, ['status']);
    expect(stdout).toMatch(/bad.yaml +error\nhost.yaml +changed +1 +the module module.yaml: TX power/);
    expect([status, stderr]).toEqual([2, expect.stringContaining('1 issued, 2 changed, 1 not-issued, 1 error')]);
    expect(run(cwd, ['status', '--dir', 'mistyped']).stderr).toContain('there is no archive at mistyped');
  });

  test('blames the rules where the same inputs now give other results, and reports damage', async () => {
    const cwd = scratch({ 'a.yaml': descriptor({}) });
    const { folder } = (await issue(cwd, 'a.yaml')).revision;
    const result = readFileSync(join(folder, 'result.json'), 'utf8').replace('"limit_w_m2": 10', '"limit_w_m2": 50');
    writeFileSync(join(folder, 'result.json'), result);
    expect(statusIn(cwd)).toMatchObject({ exit: 3, 'a.yaml': { status: 'error' } });

    // As if an earlier version had issued it with that limit.
    const record = JSON.parse(readFileSync(join(folder, 'revision.json'), 'utf8'));
    const manifest = JSON.stringify({ ...record, files: { ...record.files, 'result.json': sha256(result) } });
    write(folder, { 'revision.json': manifest, 'revision.sha256': sealOf(sha256(manifest)) });
    expect(statusIn(cwd)['a.yaml']).toMatchObject({ status: 'changed', why: ['rules'] });
  });

  test.each([
    ['archive-format-1', '2ABCD-MODULE/0002'],
    ['archive-0.2', '2ABCD-GW2/0002'],
    ['archive-0.2', 'CE1/0001'],
  ])('finds that %s/%s still stands', (archive, revision) => {
    const cwd = scratch();
    cpSync(join('fixtures', archive), join(cwd, 'old'), { recursive: true });
    const file = `old/${revision}/descriptor.yaml`;
    expect(statusIn(cwd, file, '--dir', 'old')[file].status).toBe('issued');
  });
});

describe('the history', () => {
  const radios = (power = '20 dBm') => [
    { band: 'A', radio: 'a', power },
    { band: 'B', radio: 'b' },
  ];

  test('does not call a lone radio "none"', async () => {
    const changed = async (...sides) =>
      changesOf(await diff(...sides.map((simultaneous) => descriptor(radios(), { simultaneous })))).filter(
        ({ key }) => key === 'simultaneous',
      );
    expect(await changed('all', [['a']])).toMatchObject([{ old: 'a + b', new: 'a alone' }]);
    expect(await changed('none', [['a']])).toMatchObject([{ old: 'none', new: 'a alone' }]);
    expect(await changed('none', [['a'], ['b']])).toEqual([]);
  });

  test("leaves out an untouched band, and gives the document's own totals", async () => {
    const [before, after] = ['20 dBm', '0.11 W'].map((power) => descriptor(radios(power), { simultaneous: 'all' }));
    const [, group, ...rest] = movesOf(await diff(before, after));
    expect([group.title, rest]).toEqual(['a + b together: changed', []]);
    // 0.1 W is 0.01989 of the limit, printed as 0.020, and 0.11 W is 0.02188, printed as 0.022.
    expect(group.moves[0]).toMatchObject({ key: 'FCC total', before: '0.040', after: '0.042' });
    expect((await printed(after)).text).toContain('0.042');
  });

  test.each([
    ['1234A-TEST', {}],
    ['M', { ic_id: undefined, markets: ['eu'], model: 'M' }],
  ])('warns where a report under %s gains an FCC ID, and lists both under either', async (former, keys) => {
    const cwd = scratch({ 'a.yaml': descriptor({}, { ...keys, fcc_id: undefined }) });
    await issue(cwd, 'a.yaml');
    write(cwd, { 'a.yaml': descriptor({}, keys) });
    expect(statusIn(cwd)['a.yaml']).toMatchObject({ status: 'changed', why: ['inputs'] });
    const { diagnostics } = (await issue(cwd, 'a.yaml')).result;
    expect(diagnostics).toMatchObject([{ message: expect.stringContaining(`already issued under ${former}`) }]);
    for (const id of [former, '2ABCD-TEST']) {
      const listed = await archiveList(id, { dir: join(cwd, 'archive') });
      expect(listed.map((each) => each.id)).toEqual([former, '2ABCD-TEST']);
    }
  });
});
