import assert from 'node:assert/strict';
import { execFileSync, spawn, spawnSync } from 'node:child_process';
import {
  closeSync,
  cpSync,
  mkdirSync,
  mkdtempSync,
  openSync,
  readdirSync,
  readFileSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { unzipSync } from 'fflate';
import { fetchFile, LINUX_22, LINUX_24 } from './node-builds.js';

// Builds the zip for Windows, and uses it under Wine. Its PDFs must have the same bytes as those of this Node, and so
// must those of Node 22 and 24 for Linux.

if (process.platform !== 'linux' || process.arch !== 'x64') {
  console.log('The zip was NOT tried: that needs Linux on x64.');
  process.exit(0);
}

const TIMEOUT_MS = 300_000;
const DESCRIPTORS = ['reference.yaml', 'examples/router.yaml', 'examples/earbuds.yaml'];

const scratch = mkdtempSync(join(tmpdir(), 'mpe-report-wine-'));
const prefix = join(scratch, 'prefix');
const program = join(prefix, 'drive_c', '射频 tools (x64)');
const reports = join(prefix, 'drive_c', '测试 报告');
const onWindows = (path) => path.replace(join(prefix, 'drive_c'), 'C:').replaceAll('/', '\\');
const env = {
  PATH: process.env.PATH,
  HOME: scratch,
  TMPDIR: scratch,
  // Wine reads file names in the locale's encoding.
  LC_ALL: 'C.UTF-8',
  WINEPREFIX: prefix,
  WINEPATH: onWindows(program),
  WINEDEBUG: '-all',
  // No offer to download .NET or a browser, no debugger to wait in after a crash, and no desktop menus.
  WINEDLLOVERRIDES: 'mscoree,mshtml=;winedbg.exe,winemenubuilder.exe=d',
};

try {
  await step('Start Wine', startWine);
  await step('Build and unpack the zip', unpackZip);
  const expected = await step(`Generate with Node ${process.version}`, () => pdfsOfLinux(process.execPath));
  for (const build of [LINUX_22, LINUX_24]) {
    await step(`Compare ${build.spec}`, () => assertSame(pdfsOfLinux(fetchFile(build, 'bin/node', scratch)), expected));
  }
  await step('Generate under Wine', () => tryGenerating(expected));
  await step('Archive under Wine', tryArchiving);
  await step('Serve under Wine', tryServing);
  console.log('The zip works under Wine, and every Node gives the same PDFs.');
} finally {
  stopWine();
  rmSync(scratch, { recursive: true, force: true, maxRetries: 10 });
}

async function step(name, work) {
  const start = performance.now();
  const result = await work();
  console.log(`${name}: ${Math.round((performance.now() - start) / 1000)} s`);
  return result;
}

function startWine() {
  mkdirSync(prefix);
  // Left to itself, Wine's server stops a few seconds after each program, and the next may meet it half stopped.
  execFileSync('wineserver', ['--persistent=900'], { env, stdio: 'ignore', timeout: TIMEOUT_MS });
  wine(['wineboot', '--init'], scratch);
  wine(['winecfg', '-v', 'win10'], scratch);
}

/** Ends the programs of our own prefix, and no others. */
function stopWine() {
  for (const flag of ['--kill', '--wait']) spawnSync('wineserver', [flag], { env, stdio: 'ignore', timeout: 60_000 });
}

/** Under Wine, node.exe cannot write to a Unix pipe, so it writes to a file. */
function launch(start, args, cwd) {
  const log = join(mkdtempSync(join(scratch, 'log-')), 'output');
  const file = openSync(log, 'a');
  const child = start('wine', args, { cwd, env, stdio: ['ignore', file, file], timeout: TIMEOUT_MS });
  closeSync(file);
  return { child, output: () => readFileSync(log, 'utf8') };
}

function wine(args, cwd, status = 0) {
  const { child, output } = launch(spawnSync, args, cwd);
  assert.equal(child.status, status, `wine ${args.join(' ')} gave ${child.error ?? child.status}:\n${output()}`);
  return output();
}

function mpeReport(args, status) {
  return wine(['cmd', '/c', 'mpe-report.cmd', ...args], reports, status);
}

function unpackZip() {
  const zip = join(scratch, 'desktop.zip');
  execFileSync(process.execPath, ['scripts/desktop.js', zip], { stdio: 'inherit' });
  for (const [name, bytes] of Object.entries(unzipSync(readFileSync(zip)))) {
    mkdirSync(dirname(join(program, name)), { recursive: true });
    writeFileSync(join(program, name), bytes);
  }
  assert.match(readFileSync(join(program, 'node/LICENSE.txt'), 'utf8'), /^Node\.js is licensed/);
  for (const [at, name] of DESCRIPTORS.entries()) cpSync(join('fixtures', name), join(reports, `设备 ${at}.yaml`));
}

function pdfsIn(folder) {
  return new Map(readdirSync(folder).map((name) => [name, readFileSync(join(folder, name))]));
}

function pdfsOfLinux(node) {
  const folder = mkdtempSync(join(scratch, 'pdfs-'));
  const descriptors = DESCRIPTORS.map((name) => join('fixtures', name));
  execFileSync(node, ['dist/bin.cjs', 'generate', ...descriptors, '-o', folder], { timeout: TIMEOUT_MS });
  return pdfsIn(folder);
}

function assertSame(pdfs, expected) {
  assert.equal(pdfs.size, DESCRIPTORS.length);
  for (const [name, bytes] of expected) assert.ok(pdfs.get(name)?.equals(bytes), `${name} is missing or differs`);
}

function assertIsReference(bytes) {
  assert.ok(bytes.equals(readFileSync(join(reports, '一 份.pdf'))), 'the PDF differs from that of generate');
}

function tryGenerating(expected) {
  mpeReport(['generate', onWindows(join(reports, '设备 0.yaml')), '-o', '一 份.pdf']);
  assertIsReference(expected.get('C3K1488_11U13646-1.pdf'));
  // cmd.exe leaves a wildcard to the program.
  mpeReport(['generate', '*.yaml', '--jobs', '2', '-o', '全部 PDF']);
  assertSame(pdfsIn(join(reports, '全部 PDF')), expected);
  assert.match(mpeReport(['check', '没有.yaml'], 2), /没有\.yaml does not exist/);
}

function tryArchiving() {
  writeFileSync(join(reports, '重测.yaml'), readFileSync('fixtures/reference.yaml', 'utf8').replace('24.59', '25.10'));
  mpeReport(['archive', 'add', '设备 0.yaml', '--by', 'Zoë Wang']);
  mpeReport(['archive', 'add', '重测.yaml', '--by', 'Zoë Wang', '--reason', 'new antenna']);
  assert.match(mpeReport(['archive', 'list', 'C3K1488']), /new antenna/);
  assert.match(mpeReport(['archive', 'verify']), /2 revisions intact/);
  mpeReport(['archive', 'get', 'C3K1488', '--revision', '1', '-o', '第 1 版']);
  const copied = readdirSync(join(reports, '第 1 版')).find((name) => name.endsWith('.pdf'));
  assertIsReference(readFileSync(join(reports, '第 1 版', copied)));

  const verify = ['dist/bin.cjs', 'archive', 'verify', '--dir', join(reports, 'archive')];
  assert.match(execFileSync(process.execPath, verify, { encoding: 'utf8' }), /2 revisions intact/);
}

async function tryServing() {
  await serve('', /Serving C:\\users\\[^\\]+\\MPE reports to/i);
  const address = await serve(onWindows(reports), /Serving C:\\测试 报告 to/i);
  const request = (path, options) =>
    fetch(new URL(path, address), { ...options, signal: AbortSignal.timeout(TIMEOUT_MS) });
  for (const path of ['/', '/page.css', '/page.js']) {
    const response = await request(path);
    assert.deepEqual([path, response.status, (await response.text()).length > 0], [path, 200, true]);
  }
  const response = await request('/api/preview', {
    method: 'POST',
    headers: { authorization: `Bearer ${address.searchParams.get('token')}` },
    body: JSON.stringify({ name: '设备 0.yaml', text: readFileSync('fixtures/reference.yaml', 'utf8') }),
  });
  const answer = await response.text();
  assert.equal(response.status, 200, answer);
  assertIsReference(Buffer.from(JSON.parse(answer).section.pdf, 'base64'));
}

/** Starts the launcher as if this folder, or none, were dropped on it. It runs until Wine is stopped. */
async function serve(folder, announcement) {
  const launcher = onWindows(join(program, 'Open reports.cmd'));
  const { child, output } = launch(spawn, ['cmd', '/c', 'call', launcher, folder, '--no-open', '--port', '0'], program);
  child.unref();
  while (!output().includes('stops it')) {
    assert.ok(child.exitCode === null && child.signalCode === null, `the launcher ended:\n${output()}`);
    await sleep(200);
  }
  assert.match(output(), announcement);
  return new URL(/http:\/\/127\.0\.0\.1:\S+/.exec(output())[0]);
}
