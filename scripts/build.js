import { execFileSync } from 'node:child_process';
import { cpSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { rolldown } from 'rolldown';
import { buildFonts } from './fonts.js';
import { licencesOf } from './licences.js';
import { buildPage } from './page.js';
import { deferredLibraries, leanPdfkit, MINIFY, precompiledTemplates, quickSpreads, SEPARATE } from './plugins.js';

/** Libraries whose files are copied, or whose helpers the bundler writes. */
const UNBUNDLED = ['node_modules/@expo-google-fonts/arimo', 'node_modules/rolldown'];

const node = (...args) => execFileSync(process.execPath, args, { stdio: ['ignore', 'pipe', 'inherit'] });

rmSync('dist', { recursive: true, force: true });
const modules = [...(await bundle()), ...(await buildPage())];
buildFonts();
// pdfkit and fontkit look for these beside their own code.
cpSync('node_modules/pdfkit/js/data', 'dist/data', { recursive: true });
cpSync('node_modules/unicode-properties/data.trie', 'dist/data.trie');
writeLaunchers();
writeLicences(modules);
writeCodeCaches();
writeTypes();

/** One file for each part that is loaded on demand. Gives the path of every module in them. */
async function bundle() {
  const build = await rolldown({
    input: {
      index: 'src/index.ts',
      main: 'src/cli/main.ts',
      tasks: 'src/batch/tasks.ts',
      'server-tasks': 'src/server/tasks/index.ts',
      ...SEPARATE,
    },
    platform: 'node',
    // It starts its workers from its own files.
    external: ['piscina'],
    plugins: [precompiledTemplates(), deferredLibraries(), leanPdfkit(), quickSpreads()],
  });
  const { output } = await build.write({
    dir: 'dist',
    format: 'cjs',
    dynamicImportInCjs: false,
    minify: MINIFY,
    entryFileNames: '[name].cjs',
    chunkFileNames: ({ facadeModuleId }) => `${/(pdf|docx)[\\/]write/.exec(facadeModuleId ?? '')?.[1] ?? '[name]'}.cjs`,
  });
  return output.flatMap(({ moduleIds = [] }) => moduleIds);
}

function writeLaunchers() {
  cpSync('scripts/loader.cjs', 'dist/loader.cjs');
  const load = (name) => `require('./loader.cjs').load('./${name}.cjs')`;
  writeFileSync('dist/bin.cjs', `#!/usr/bin/env node\n${load('main')}.main();\n`, { mode: 0o755 });
  writeFileSync('dist/worker.cjs', `module.exports = ${load('tasks')}.runJob;\n`);
  writeFileSync('dist/server-worker.cjs', `module.exports = ${load('server-tasks')}.runTask;\n`);
}

function writeLicences(paths) {
  writeFileSync('dist/THIRD-PARTY-LICENSES.txt', licencesOf([...paths, ...UNBUNDLED]));
}

function writeTypes() {
  node('node_modules/typescript/bin/tsc', '--noCheck');
  // They describe index.cjs, which both kinds of module can import.
  writeFileSync('dist/types/package.json', '{ "type": "commonjs" }\n');
}

/** Runs the command, so that the caches hold the code that a real run needs. */
function writeCodeCaches() {
  const scratch = mkdtempSync(join(tmpdir(), 'mpe-report-'));
  const descriptors = ['fixtures/reference.yaml', 'fixtures/examples/router.yaml'];
  const runs = [
    ['check', descriptors[1], 'fixtures/examples/letterhead/module.yaml'],
    ...descriptors.map((descriptor) => ['generate', descriptor, '-o', scratch]),
  ];
  const script = `
    const { load, saveCaches } = require('./dist/loader.cjs');
    (async () => {
      for (const args of ${JSON.stringify(runs)}) await load('./main.cjs').main(args);
      saveCaches();
    })();`;
  node('-e', script);
  rmSync(scratch, { recursive: true });
}
