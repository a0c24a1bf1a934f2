import { existsSync, readFileSync, renameSync, rmSync, statSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { errorCode } from '../diagnostics/mpe-error.js';
import { retrying } from '../files/retry.js';
import { createFile, discard, flushFolder, makeFolder, uniqueName, writing } from '../files/write.js';
import type { Files } from './contents.js';
import { entriesOf, MARKER, STAGING } from './places.js';

const ABANDONED_AFTER_MS = 7 * 24 * 3600 * 1000;

const MARKER_TEXT = `This folder is an archive of RF exposure report sections, kept by mpe-report.

Each device has a folder named for its FCC ID (or IC ID). In it, each numbered folder
holds one issued revision: its PDF, its inputs, and revision.json, which says when it
was issued, by whom and why. The highest number is the newest.

Do not edit, rename or delete anything here: "mpe-report archive verify" would report it.
`;

const GIT_ATTRIBUTES = '.gitattributes';
const GIT_RULE = '*/[0-9][0-9][0-9][0-9]*/** -text';

/**
 * Writes a revision aside, flushes it, and renames it to `folder`. The rename is the one step that makes it exist, and
 * fails if the folder does, so there is no lock to leave behind. Gives `false` if another process got there first.
 */
export function store(dir: string, folder: string, files: Files): boolean {
  const staging = join(dir, STAGING, uniqueName());
  return writing(folder, () => {
    try {
      makeFolder(staging);
      mark(dir, staging);
      protect(dir);
      writeAll(staging, files);
      makeFolder(dirname(folder));
      for (const parent of [dir, dirname(resolve(dir))]) flushIfListable(parent);
      if (!moveIfFree(staging, folder)) return false;
      flushFolder(dirname(folder));
      return true;
    } finally {
      tidyUp(dir, staging);
    }
  });
}

function mark(dir: string, staging: string): void {
  if (existsSync(join(dir, MARKER))) return;
  createFile(join(staging, MARKER), MARKER_TEXT);
  if (!moveIfFree(join(staging, MARKER), join(dir, MARKER))) retrying(() => rmSync(join(staging, MARKER)));
}

/** Keeps Git from converting the records' line ends, which their hashes cover. The lab's own rules stay. */
export function protect(dir: string): void {
  const [path, staged] = [join(dir, GIT_ATTRIBUTES), join(dir, STAGING, uniqueName())];
  writing(path, () => {
    const rules = existsSync(path) ? `${readFileSync(path, 'latin1')}\n` : '';
    if (rules.includes(GIT_RULE)) return;
    try {
      makeFolder(dirname(staged));
      createFile(staged, Buffer.from(`${rules}# mpe-report checks these by hash.\n${GIT_RULE}\n`, 'latin1'));
      retrying(() => renameSync(staged, path));
    } finally {
      discard(staged);
    }
  });
}

/** On a shared drive, a user may be let through a folder but not into its list. */
function flushIfListable(folder: string): void {
  try {
    flushFolder(folder);
  } catch (thrown) {
    if (!['EACCES', 'EPERM'].includes(errorCode(thrown))) throw thrown;
  }
}

function writeAll(staging: string, files: Files): void {
  const folders = new Set([staging]);
  for (const [name, bytes] of files) {
    const path = join(staging, name);
    makeFolder(dirname(path));
    for (let parent = dirname(path); !folders.has(parent); parent = dirname(parent)) folders.add(parent);
    createFile(path, bytes);
  }
  folders.forEach(flushFolder);
}

function moveIfFree(from: string, to: string): boolean {
  return retrying(() => {
    try {
      renameSync(from, to);
      return true;
    } catch (thrown) {
      if (existsSync(to)) return false;
      throw thrown;
    }
  });
}

/** Removes our own unfinished work, and what killed processes left long ago. None of it was ever a record. */
function tidyUp(dir: string, staging: string): void {
  try {
    discard(staging);
    for (const path of entriesOf(join(dir, STAGING)).map((name) => join(dir, STAGING, name))) {
      if (Date.now() - statSync(path).mtimeMs < ABANDONED_AFTER_MS) continue;
      // Renamed first, so that an owner that was only asleep cannot publish it half deleted.
      renameSync(path, staging);
      rmSync(staging, { recursive: true });
    }
  } catch {
    // Leftovers do no harm, and must not hide how the write itself went.
  }
}
