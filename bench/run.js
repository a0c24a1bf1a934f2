import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { availableParallelism, cpus, tmpdir } from 'node:os';
import { join } from 'node:path';
import { archiveAdd } from '../dist/index.cjs';
import { editTimes, listTimes } from './page.js';
import { buildPeer, device, PEER, writeDevices, writeSheet } from './setup.js';

// Usage: npm run bench [-- NAME...], where a name is one of the keys of MEASURES.

const OURS = 'dist/bin.cjs';
const REFERENCE = 'fixtures/reference.yaml';
const scratch = mkdtempSync(join(tmpdir(), 'mpe-report-bench-'));
const out = join(scratch, 'out');
// Extra certificates slow every start of Node by the same amount, which would flatter each ratio.
const { NODE_EXTRA_CA_CERTS: _, ...env } = process.env;

function run(args) {
  rmSync(out, { recursive: true, force: true });
  const start = performance.now();
  const stdio = ['ignore', 'ignore', 'pipe', 'pipe'];
  const { status, output } = spawnSync(process.execPath, ['-r', './bench/peak.cjs', ...args], { env, stdio });
  if (status !== 0) throw new Error(`${args.join(' ')} failed: ${output[2]}`);
  return { ms: performance.now() - start, mib: Number(output[3]) / 1024 };
}

/** Runs the commands in turn, round after round, and gives each one's medians. */
function interleaved(rounds, ...commands) {
  const runs = Array.from({ length: rounds }, (_, round) => commands.map((command) => run(command(round))));
  const median = (index, key) => runs.map((each) => each[index][key]).sort((a, b) => a - b)[rounds >> 1];
  return commands.map((_, index) => ({ ms: median(index, 'ms'), mib: median(index, 'mib') }));
}

function row(measure, ours, other, unit) {
  const figure = (value) => `${Number(value.toPrecision(3))} ${unit}`;
  console.log(`| ${measure} | ${figure(ours)} | ${figure(other)} | ${(ours / other).toFixed(2)} |`);
}

const middle = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];
const devices = (count) => writeDevices(join(scratch, `devices-${count}`), count);
const generate = (input, jobs) => () => [
  OURS,
  'generate',
  input,
  '-o',
  `${out}/`,
  ...(jobs ? ['--jobs', String(jobs)] : []),
];

const MEASURES = {
  async single() {
    await buildPeer(out);
    const [bare, ours, typst, check] = interleaved(
      31,
      () => ['-e', '0'],
      generate(REFERENCE, 1),
      () => [PEER, REFERENCE, out],
      () => [OURS, 'check', REFERENCE],
    );
    row('The reference section, against Typst', ours.ms, typst.ms, 'ms');
    row('The reference section, against bare Node', ours.ms, bare.ms, 'ms');
    row('Its peak memory, against Typst', ours.mib, typst.mib, 'MiB');
    row('`check`, against bare Node', check.ms, bare.ms, 'ms');
  },
  async batch() {
    await buildPeer(out);
    const input = devices(500);
    const [ours, typst] = interleaved(3, generate(input, 1), () => [PEER, input, out]);
    row('Each of 500 documents, one job, against Typst', ours.ms / 500, typst.ms / 500, 'ms');
  },
  jobs() {
    for (const count of [50, 200, 500, 1000, 2000, 5000]) {
      const input = devices(count);
      const [usual, one, two] = interleaved(5, generate(input), generate(input, 1), generate(input, 2));
      row(`${count} documents, default jobs against one`, usual.ms / 1000, one.ms / 1000, 's');
      row(`${count} documents, two jobs against one`, two.ms / 1000, one.ms / 1000, 's');
    }
  },
  memory() {
    const [many, few] = [devices(5000), devices(500)];
    for (const jobs of [1, 2]) {
      const [large, small] = interleaved(3, generate(many, jobs), generate(few, jobs));
      row(`Peak memory, 5,000 documents against 500, --jobs ${jobs}`, large.mib, small.mib, 'MiB');
    }
  },
  bands() {
    const [many, few] = [2000, 200].map((bands) => {
      const path = join(scratch, `bands-${bands}.yaml`);
      writeFileSync(path, device(0, bands));
      return generate(path, 1);
    });
    const [large, small] = interleaved(5, many, few);
    row('2,000 bands against 200', large.ms, small.ms, 'ms');
  },
  async rows() {
    for (const kind of ['csv', 'xlsx']) {
      const [many, few] = [await writeSheet(scratch, 5000, kind), await writeSheet(scratch, 500, kind)];
      const [large, small, bare] = interleaved(
        9,
        () => [OURS, 'check', many],
        () => [OURS, 'check', few],
        () => ['-e', '0'],
      );
      row(`5,000 rows of ${kind.toUpperCase()} against bare Node`, large.ms, bare.ms, 'ms');
      row(`5,000 rows of ${kind.toUpperCase()} against 500`, large.ms, small.ms, 'ms');
    }
  },
  async preview() {
    row('An edit to the router reaches the preview, against 200 ms', middle(await editTimes(21)), 200, 'ms');
  },
  async list() {
    const [folder, runs] = [devices(1000), []];
    for (let round = 0; round < 5; round++) runs.push(await listTimes(folder));
    const [shown, checked] = ['shown', 'checked'].map((key) => middle(runs.map((each) => each[key])) / 1000);
    row('The list of 1,000 devices appears, against 2 s', shown, 2, 's');
    row('Its last verdict, against its first appearing', checked, shown, 's');
  },
  async archive() {
    const full = join(scratch, 'archive');
    for (let index = 0; index < 5000; index++) await archiveAdd(device(index), { dir: full, by: 'bench' });
    const add = (dir) => (round) => {
      const path = join(scratch, 'new.yaml');
      writeFileSync(path, device(5000 + round));
      return [OURS, 'archive', 'add', path, '--by', 'bench', '--dir', dir];
    };
    const [large, empty] = interleaved(21, add(full), add(out));
    row('Adding to an archive of 5,000 devices, against an empty one', large.ms, empty.ms, 'ms');
  },
};

try {
  console.log(`Node ${process.version}, ${process.platform}, ${availableParallelism()} cores, ${cpus()[0]?.model}\n`);
  console.log('| Measure | First | Second | Ratio |\n|---|---|---|---|');
  for (const name of process.argv.length > 2 ? process.argv.slice(2) : Object.keys(MEASURES)) await MEASURES[name]();
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
