import assert from 'node:assert/strict';
import { execFileSync, spawnSync } from 'node:child_process';
import { appendFileSync, cpSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';

// Validates PDFs from the built command against PDF/A-2a and PDF/UA-1. `verapdf` must be on the PATH.

const LAYOUTS = ['classic', 'detailed', 'exhibit'];
const PROFILES = ['2a', 'ua1'];
/** What the examples lack: a JPEG, a signature's image, and a lab's own font. */
const MORE = `
product: Ωß 示例
lab: { name: Example, logo: logo.jpg, font: fallback.ttf }
signatures: [{ role: Prepared by, name: A. Engineer, image: letterhead/logo.png }, { role: Approved by }]
`;

const cwd = mkdtempSync(join(tmpdir(), 'mpe-report-pdf-'));
const command = resolve('dist/bin.cjs');

/** For each file under a path, whether it conforms. */
function verdicts(path, profile) {
  const args = ['--flavour', profile, '--format', 'text', '--verbose', '--recurse', path];
  const { stdout, error } = spawnSync('verapdf', args, { cwd, encoding: 'utf8' });
  if (error) throw error;
  return stdout.trim().split(/\r?\n/);
}

try {
  cpSync('fixtures/examples', cwd, { recursive: true });
  for (const name of ['reference.yaml', 'logo.jpg', 'fallback.ttf']) cpSync(`fixtures/${name}`, join(cwd, name));
  appendFileSync(join(cwd, 'reference.yaml'), MORE);
  const descriptors = [...readdirSync(cwd).filter((name) => name.endsWith('.yaml')), 'letterhead/module.yaml'];
  // Some examples fail on purpose, so the files are counted in place of the exit code.
  for (const layout of LAYOUTS)
    spawnSync(process.execPath, [command, 'generate', ...descriptors, '--layout', layout, '-o', `out/${layout}/`], {
      cwd,
    });

  const count = LAYOUTS.length * descriptors.length;
  for (const profile of PROFILES) {
    const lines = verdicts('out', profile);
    assert.equal(lines.filter((line) => line.startsWith('PASS')).length, count, lines.join('\n'));
    console.log(`${count} PDFs pass veraPDF's profile ${profile}.`);
  }

  execFileSync(process.execPath, [command, 'generate', 'reference.yaml', '-o', 'broken.pdf'], { cwd });
  const unmarked = readFileSync(join(cwd, 'broken.pdf'), 'latin1').replace('/Marked true', '/Marked null');
  writeFileSync(join(cwd, 'broken.pdf'), unmarked, 'latin1');
  for (const profile of PROFILES)
    assert.match(
      verdicts('broken.pdf', profile)[0],
      /^FAIL/,
      'the validator missed a file that is not marked as tagged',
    );
  console.log('A broken file is caught.');
} finally {
  rmSync(cwd, { recursive: true, force: true });
}
