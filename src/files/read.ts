import { readFileSync, realpathSync, statSync } from 'node:fs';
import { resolve } from 'node:path';
import type { Place } from '../diagnostics/diagnostic.js';
import { errorCode, fail, MpeError, messageOf } from '../diagnostics/mpe-error.js';
import { attempt } from './attempt.js';
import { inMb, pastLimit } from './limits.js';
import { mayBeLocked, retrying } from './retry.js';

export interface InputFile {
  path: string;
  bytes: Uint8Array;
}

/** Runs a read of `path` and explains its failure. `place` is where the path was given. */
export function reading<T>(path: string, read: () => T, place: Place = { file: path }): T {
  try {
    return retrying(read);
  } catch (thrown) {
    if (thrown instanceof MpeError) throw thrown;
    if (['ENOENT', 'ENOTDIR', 'ENAMETOOLONG'].includes(errorCode(thrown))) {
      const hint = place.line ? 'A path is relative to the file that names it.' : 'Check the path.';
      return fail('not-found', `${path} does not exist`, hint, place);
    }
    if (mayBeLocked(thrown)) {
      const hint =
        'Close it in the program that has it open, such as Excel, and run again. If none has, check its permissions.';
      return fail('read-failed', `${path} is locked by another program, or you may not read it`, hint, place);
    }
    return fail('read-failed', `cannot read ${path}: ${messageOf(thrown)}`, 'Check its permissions.', place);
  }
}

export function readBytes(path: string): Uint8Array {
  return reading(path, () => readFileSync(path));
}

export function readInput(path: string, maxBytes: number, place: Place = { file: path }): InputFile {
  const read = (): InputFile => {
    const stats = statSync(path);
    if (!stats.isFile()) fail('usage', `${path} is not a file`, 'Give the path of a file.', place);
    if (stats.size > maxBytes) pastLimit(path, inMb(maxBytes), place);
    return { path, bytes: readFileSync(path) };
  };
  return reading(path, read, place);
}

/** Whether two paths name one file: through links, or as they would on a disk that ignores letter case. */
export function isSameFile(a: string, b: string): boolean {
  const marksOf = (path: string): string[] => {
    const stats = statSync(path, { bigint: true, throwIfNoEntry: false });
    const names = [resolve(path), ...(stats ? [realpathSync(path)] : [])].map((name) => name.normalize().toLowerCase());
    // Some network drives give every file the number 0.
    return stats?.ino ? [...names, `${stats.dev}:${stats.ino}`] : names;
  };
  const marks = reading(a, () => marksOf(a));
  return reading(b, () => marksOf(b)).some((mark) => marks.includes(mark));
}

export function isFolder(path: string): boolean {
  return attempt(() => statSync(path).isDirectory()) ?? false;
}
