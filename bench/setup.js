import { execFileSync, execSync } from 'node:child_process';
import { cpSync, existsSync, mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { rolldown } from 'rolldown';
import { MINIFY, quickSpreads } from '../scripts/plugins.js';

export const PEER = 'bench/dist/bin.cjs';

/** Installs Typst under `bench/`, and gives its front end the same bundling and code cache as ours. */
export async function buildPeer(scratch) {
  if (!existsSync('bench/node_modules')) execSync('npm ci', { cwd: 'bench', stdio: 'inherit' });
  rmSync('bench/dist', { recursive: true, force: true });
  const build = await rolldown({
    input: 'bench/peer.js',
    platform: 'node',
    external: [/^@myriaddreamin/],
    plugins: [quickSpreads()],
  });
  const names = { entryFileNames: '[name].cjs', chunkFileNames: '[name].cjs' };
  await build.write({ dir: 'bench/dist', format: 'cjs', dynamicImportInCjs: false, minify: MINIFY, ...names });
  cpSync('scripts/loader.cjs', 'bench/dist/loader.cjs');
  const run = "require('./loader.cjs').load('./peer.cjs').main(process.argv.slice(2))";
  writeFileSync(PEER, `${run}.then(() => process.env.SAVE && require('./loader.cjs').saveCaches());`);
  execFileSync(process.execPath, [PEER, 'fixtures/reference.yaml', scratch], { env: { ...process.env, SAVE: '1' } });
}

const LABELS = [
  ['2.4 GHz', '802.11b'],
  ['5 GHz', '802.11a'],
  ['2.4 GHz', 'Bluetooth'],
  ['5 GHz', '802.11n HT40'],
];

/** A descriptor whose identifiers and figures differ from those of every other `index`. */
export function device(index, bands = 1 + (index % 4)) {
  const rows = Array.from({ length: bands }, (_, row) => {
    const [band, mode] = LABELS[(index + row) % LABELS.length];
    const [power, gain] = [10 + ((index * 37 + row * 11) % 1500) / 100, ((index * 13 + row) % 400) / 100];
    return `  - band: ${band}\n    mode: ${mode}\n    power: ${power.toFixed(2)} dBm\n    gain: ${gain.toFixed(2)} dBi`;
  });
  const ids = `report_number: 11U${10000 + index}-1\nfcc_id: C3K${1000 + index}\nic_id: 3048A-${1000 + index}`;
  const date = `2011-0${1 + (index % 9)}-${10 + (index % 19)}`;
  return `${ids}\ndate: ${date}\ndistance: ${20 + (index % 30)} cm\nsimultaneous: none\nbands:\n${rows.join('\n')}\n`;
}

export function writeDevices(folder, count) {
  mkdirSync(folder, { recursive: true });
  for (let index = 0; index < count; index++) writeFileSync(join(folder, `${index}.yaml`), device(index));
  return folder;
}

const HEADINGS = ['Band', 'Mode', 'Channel', 'Distance (cm)', 'Power (dBm)', 'Tolerance (dB)', 'Gain (dBi)', 'Remarks'];

/** Writes a `csv` or `xlsx` sheet of bands, and gives the path of a descriptor that names it. */
export async function writeSheet(folder, count, kind) {
  const bands = Array.from({ length: count }, (_, row) => {
    const [power, gain] = [(1000 + ((row * 11) % 1500)) / 100, (row % 400) / 100];
    return [...LABELS[row % LABELS.length], 1 + (row % 11), 20, power, 1, gain, `Run ${row}`];
  });
  const rows = [HEADINGS, ...bands];
  const name = `rows-${count}.${kind}`;
  writeFileSync(join(folder, name), kind === 'csv' ? rows.join('\n') : await workbook(folder, rows));
  const path = join(folder, `${name}.yaml`);
  writeFileSync(path, `${device(0, 0).trim()} ${name}\n`);
  return path;
}

/** The tests' writer is bundled first, since Node 20 loads no TypeScript. */
async function workbook(folder, rows) {
  const file = join(folder, 'xlsx.mjs');
  await (await rolldown({ input: 'test/support/xlsx.ts', platform: 'node' })).write({ file });
  const { xlsx } = await import(pathToFileURL(file));
  return xlsx({ Bands: { rows } });
}
