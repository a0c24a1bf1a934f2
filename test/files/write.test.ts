import { chmodSync, readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { describe, expect, test } from 'vitest';
import { descriptor, REFERENCE } from '../support/devices.js';
import { filesIn, run, scratch } from '../support/files.js';

const GENERATE = ['generate', 'a.yaml', '-o', 'out/x.pdf'];
const ADD = ['archive', 'add', 'a.yaml'];
const faulty = (cwd, args, env) => run(cwd, args, { node: ['-r', resolve('test/support/fault.cjs')], env });
const withOldPdf = () => scratch({ 'a.yaml': REFERENCE, 'out/x.pdf': 'old' });
const contents = (cwd) => filesIn(cwd).map((name) => [name, readFileSync(join(cwd, name), 'latin1')]);

describe.each([{ LOCK: 'EPERM:1' }, { LOCK: 'EBUSY:2' }, { LOCK: 'EACCES:1', PLATFORM: 'win32' }])(
  'a passing lock on every step (%o)',
  (env) => {
    test.each([[GENERATE], [['init', 'new/b.yaml']]])('changes nothing in what %j writes', (args) => {
      const [calm, scanned] = [withOldPdf(), withOldPdf()];
      run(calm, args);
      expect(faulty(scanned, args, env)).toMatchObject({ status: 0, stderr: '' });
      expect(contents(scanned)).toEqual(contents(calm));
    });

    test('lets archive add issue one intact revision', () => {
      const cwd = withOldPdf();
      expect(faulty(cwd, ADD, env)).toMatchObject({ status: 0, stderr: '' });
      expect(run(cwd, ['archive', 'verify']).stdout).toContain('1 revision intact');
    });
  },
);

test.each([1, 2, 3, 4, 5])('a lock at write step %d, even halfway through the bytes, leaves a whole PDF', (step) => {
  const [calm, scanned] = [withOldPdf(), withOldPdf()];
  run(calm, GENERATE);
  expect(faulty(scanned, GENERATE, { FAULT: `EBUSY:${step}` }).status).toBe(0);
  expect(contents(scanned)).toEqual(contents(calm));
});

test('a lock on the clean-up after a full disk is waited out', () => {
  const cwd = withOldPdf();
  const { status, stderr } = faulty(cwd, GENERATE, { FAULT: 'full:3', LOCK: 'EBUSY:2', LOCKED: 'rmSync' });
  expect([status, stderr, filesIn(cwd)]).toEqual([3, expect.stringContaining('disk is full'), ['a.yaml', 'out/x.pdf']]);
});

test.each([
  [GENERATE, 'EPERM'],
  [['init'], 'EBUSY'],
  [ADD, 'EPERM'],
])('a lasting lock ends %j with a clear error, and changes nothing', (args, code) => {
  const cwd = withOldPdf();
  const before = contents(cwd);
  const outcome = faulty(cwd, args, { LOCK: `${code}:Infinity`, LOCKED: 'renameSync' });
  expect(outcome).toMatchObject({ status: 3, stdout: '', stderr: expect.stringContaining('locked by another') });
  expect(contents(cwd)).toEqual(before);
});

test.each(['a.yaml', 'bands.csv'])('a lasting lock on the input %s is explained', (name) => {
  const cwd = scratch({ 'a.yaml': descriptor('bands.csv'), 'bands.csv': '' });
  const env = { LOCK: 'EBUSY:Infinity', LOCKED: 'readFileSync', LOCKED_FILE: name };
  const { status, stderr } = faulty(cwd, ['check', 'a.yaml'], env);
  expect([status, stderr]).toEqual([3, expect.stringContaining(`${name} is locked by another program`)]);
  expect(stderr).toContain('Close it');
  expect(stderr).not.toContain('EBUSY');
});

test('outside Windows, EACCES is no lock', () => {
  const outcome = faulty(withOldPdf(), GENERATE, { LOCK: 'EACCES:1', LOCKED: 'mkdirSync', PLATFORM: 'linux' });
  expect(outcome).toMatchObject({ status: 3, stderr: expect.stringContaining('permissions') });
});

test.each(['x.pdf', 'x.docx'])('a read-only %s is kept until it is made writable', (name) => {
  const cwd = scratch({ 'a.yaml': REFERENCE, [name]: 'signed' });
  const before = contents(cwd);
  chmodSync(join(cwd, name), 0o444);
  const { status, stderr } = run(cwd, ['generate', 'a.yaml', '-o', name]);
  expect([status, stderr, contents(cwd)]).toEqual([3, expect.stringMatching(/is read-only.*make the file/s), before]);
  chmodSync(join(cwd, name), 0o644);
  expect(run(cwd, ['generate', 'a.yaml', '-o', name]).status).toBe(0);
});
