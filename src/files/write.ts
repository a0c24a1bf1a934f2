import {
  accessSync,
  closeSync,
  constants,
  existsSync,
  fsyncSync,
  mkdirSync,
  openSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { dirname, join } from 'node:path';
import { errorCode, fail, MpeError, messageOf } from '../diagnostics/mpe-error.js';
import { attempt } from './attempt.js';
import { readBytes } from './read.js';
import { retrying } from './retry.js';

/** Runs a write to `path` and explains its failure. */
export function writing<T>(path: string, write: () => T): T {
  try {
    return write();
  } catch (thrown) {
    if (thrown instanceof MpeError) throw thrown;
    const place = { file: path };
    const [code, { syscall }] = [errorCode(thrown), thrown as NodeJS.ErrnoException];
    // Windows reports a file that a viewer holds open with any of these.
    if (code === 'EBUSY' || (syscall === 'rename' && ['EPERM', 'EACCES'].includes(code))) {
      const hint = 'Close it in the viewer and run again. Nothing was changed.';
      return fail('write-failed', `${path} is locked by another program, or read-only`, hint, place);
    }
    const hint = code === 'ENOSPC' ? 'The disk is full: free some space.' : 'Check the path and its permissions.';
    return fail('write-failed', `cannot write ${path}: ${messageOf(thrown)}`, hint, place);
  }
}

export function makeFolder(path: string): void {
  retrying(() => mkdirSync(path, { recursive: true }));
}

/** Removes our own unfinished work. Leftovers do no harm, and must not hide how the write itself went. */
export function discard(path: string): void {
  attempt(() => retrying(() => rmSync(path, { recursive: true, force: true })));
}

/** Creates a file that must not exist yet, and by default flushes it to disk. */
export function createFile(path: string, bytes: Uint8Array | string, flush = true): void {
  let created = false;
  retrying(() => {
    // An attempt that was cut short is overwritten.
    const descriptor = openSync(path, created ? 'w' : 'wx');
    created = true;
    try {
      writeFileSync(descriptor, bytes);
      if (flush) fsyncSync(descriptor);
    } finally {
      closeSync(descriptor);
    }
  });
}

/** Puts the new bytes in place whole, or leaves what was there. */
export function replaceFile(path: string, bytes: Uint8Array): void {
  const temporary = join(dirname(path), `.mpe-report-${uniqueName()}.tmp`);
  writing(path, () => {
    const exists = existsSync(path);
    if (exists) refuseReadOnly(path, 'Write to another name with -o, or make the file writable.');
    makeFolder(dirname(path));
    try {
      // Flushing is slow, and only matters where a power cut could cost the file that is being replaced.
      createFile(temporary, bytes, exists);
      retrying(() => renameSync(temporary, path));
    } catch (thrown) {
      discard(temporary);
      throw thrown;
    }
  });
}

export function refuseReadOnly(path: string, remedy: string): void {
  if (isReadOnly(path))
    fail('write-failed', `${path} is read-only, so it was not replaced`, `${remedy} Nothing was changed.`, {
      file: path,
    });
}

/** A rename would replace such a file regardless. The mode is read too, since root has access to everything. */
function isReadOnly(path: string): boolean {
  try {
    accessSync(path, constants.W_OK);
    return (statSync(path).mode & 0o222) === 0;
  } catch (thrown) {
    return ['EACCES', 'EPERM'].includes(errorCode(thrown));
  }
}

/** Writes files into a folder, after making sure that none would replace a different one. */
export function addFiles(folder: string, files: Map<string, Uint8Array>): void {
  const missing = [...files].flatMap(([name, bytes]) => {
    const path = join(folder, name);
    if (!existsSync(path)) return [{ path, bytes }];
    if (Buffer.compare(readBytes(path), bytes) === 0) return [];
    return fail('usage', `${path} already exists, and differs`, 'Choose a new or empty folder.', { file: path });
  });
  for (const { path, bytes } of missing) replaceFile(path, bytes);
}

/** Makes a folder's list of entries durable, where the system allows it. */
export function flushFolder(path: string): void {
  if (process.platform === 'win32') return;
  const descriptor = retrying(() => openSync(path, 'r'));
  try {
    retrying(() => fsyncSync(descriptor));
  } catch (thrown) {
    // Some network drives cannot flush a folder.
    if (!['EINVAL', 'ENOTSUP'].includes(errorCode(thrown))) throw thrown;
  } finally {
    closeSync(descriptor);
  }
}

export function uniqueName(): string {
  return `${process.pid}-${Math.random().toString(36).slice(2)}`;
}
