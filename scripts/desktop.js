import { execSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { zipSync } from 'fflate';
import { fetchFile, LINUX_22, WINDOWS_22 } from './node-builds.js';

// Writes the zip for Windows desktops: Node, the installed package, and the files of scripts/desktop/.

const run = (command, cwd) => execSync(command, { cwd, encoding: 'utf8', stdio: ['ignore', 'pipe', 'inherit'] });
const { packages, version } = JSON.parse(readFileSync('package-lock.json', 'utf8'));
const zip = process.argv[2] ?? `mpe-report-${version}-windows.zip`;

const scratch = mkdtempSync(join(tmpdir(), 'mpe-report-desktop-'));
try {
  const files = [
    ...readdirSync('scripts/desktop').map((name) => [name, windowsText(`scripts/desktop/${name}`)]),
    ['node/node.exe', readFileSync(fetchFile(WINDOWS_22, 'bin/node.exe', scratch))],
    ['node/LICENSE.txt', windowsText(fetchFile(LINUX_22, 'LICENSE', scratch))],
    ...installedFiles(),
  ];
  writeFileSync(zip, zipSync(Object.fromEntries(files)));
  console.log(`Wrote ${zip} (${Math.round(statSync(zip).size / 1e6)} MB).`);
} finally {
  rmSync(scratch, { recursive: true, force: true });
}

/** cmd.exe may miss a label in a file with Unix line ends. */
function windowsText(path) {
  return Buffer.from(readFileSync(path, 'utf8').replace(/\r?\n/g, '\r\n'));
}

/** Builds and packs the product, and installs it with its dependencies at their locked versions. */
function installedFiles() {
  const tarball = run(`npm pack --silent --pack-destination "${scratch}"`).trim().split('\n').at(-1);
  const locked = Object.keys(packages[''].dependencies).map(
    (name) => `${name}@${packages[`node_modules/${name}`].version}`,
  );
  const project = join(scratch, 'project');
  mkdirSync(project);
  writeFileSync(join(project, 'package.json'), '{}');
  // piscina's optional addon only sets the priority of threads, which the product leaves alone.
  const flags = '--omit=optional --no-bin-links --ignore-scripts --no-audit --no-fund --prefer-offline';
  run(`npm install ${flags} "${join(scratch, tarball)}" ${locked.join(' ')}`, project);

  const modules = join(project, 'node_modules');
  // npm's own record holds this machine's paths, and the code caches serve only this machine's Node.
  const isWanted = (name) => name !== '.package-lock.json' && !name.endsWith('.cache');
  return readdirSync(modules, { recursive: true })
    .filter((name) => isWanted(name) && statSync(join(modules, name)).isFile())
    .sort()
    .map((name) => [`node_modules/${name.replaceAll('\\', '/')}`, readFileSync(join(modules, name))]);
}
