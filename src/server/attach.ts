import { existsSync } from 'node:fs';
import { inMb, LIMITS, pastLimit } from '../files/limits.js';
import { readInput } from '../files/read.js';
import { replaceFile } from '../files/write.js';
import { writablePathOf } from './folder.js';

const FOLDER = 'lab-files';

/** Keeps an image, a Word report or a table, and gives its name. It replaces nothing, since other reports may use that. */
export function attach(root: string, name: string, bytes: Buffer): string {
  if (bytes.length > LIMITS.textBytes) pastLimit(name, inMb(LIMITS.textBytes), {});
  const own = `${FOLDER}/${name.replace(/^.*[/\\]/s, '')}`;
  for (let copy = 1; ; copy++) {
    const candidate = copy === 1 ? own : own.replace(/\.\w+$/, ` (${copy})$&`);
    const path = writablePathOf(root, candidate, 'attachment');
    if (!existsSync(path)) replaceFile(path, bytes);
    if (bytes.equals(readInput(path, LIMITS.unzippedBytes).bytes)) return candidate;
  }
}
