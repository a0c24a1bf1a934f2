import { existsSync } from 'node:fs';
import { attempt } from '../files/attempt.js';
import { sha256 } from '../files/hash.js';
import { LIMITS } from '../files/limits.js';
import { readInput } from '../files/read.js';
import { discard } from '../files/write.js';
import { write } from './disk.js';
import { type Kind, writablePathOf } from './folder.js';

/** The hash of each file that an upload has added, by its path. No other file is ever deleted. */
const added = new Map<string, string>();

const hashOf = (path: string): string | undefined => attempt(() => sha256(readInput(path, LIMITS.textBytes).bytes));

/** Copies a file into the folder, unless it is there. Where a different file has the name, it gets a number. */
export function upload(
  root: string,
  name: string,
  bytes: Buffer,
  kind: Kind = 'spreadsheet',
): { name: string; isNew: boolean } {
  const hash = sha256(bytes);
  for (let copy = 1; ; copy++) {
    const candidate = copy === 1 ? name : name.replace(/\.\w+$/, ` (${copy})$&`);
    const path = writablePathOf(root, candidate, kind);
    if (!existsSync(path)) {
      write(path, bytes);
      added.set(path, hash);
      return { name: candidate, isNew: true };
    }
    if (hashOf(path) === hash) return { name: candidate, isNew: false };
  }
}

/** Keeps a lab's image, Word report or table, and gives its name. */
export const attach = (root: string, name: string, bytes: Buffer): string =>
  upload(root, `lab-files/${name.replace(/^.*[/\\]/s, '')}`, bytes, 'attachment').name;

/** Deletes an upload, unless it has been edited since, or a descriptor names it. One that is kept is kept for good. */
export async function withdraw(root: string, name: string, isNamed: () => Promise<boolean>): Promise<void> {
  const path = writablePathOf(root, name, 'spreadsheet');
  const hash = added.get(path);
  added.delete(path);
  if (hash && !(await isNamed()) && hashOf(path) === hash) discard(path);
}
