import { join, relative, sep } from 'node:path';
import { refuseInsideArchive } from '../archive/places.js';
import type { OnRead } from '../descriptor/inputs.js';
import { type Diagnostic, quote } from '../diagnostics/diagnostic.js';
import { fail } from '../diagnostics/mpe-error.js';
import { confine, isInside } from '../files/confine.js';
import { stampOf } from '../files/stamp.js';

// The page knows a file by its name: its path from the served folder, `root`, with forward slashes.

const KINDS = {
  descriptor: ['.yaml', '.yml'],
  spreadsheet: ['.xlsx', '.xlsm', '.xls', '.ods', '.csv', '.tsv', '.txt'],
  attachment: ['.png', '.jpg', '.jpeg', '.docx', '.csv'],
};
export type Kind = keyof typeof KINDS;

/** The lab's own set-up, which each new device names. */
export const LAB_FILE = 'lab.yaml';

export const SHEET_ENDINGS = KINDS.spreadsheet;

export const nameOf = (root: string, path: string): string => relative(root, path).replaceAll(sep, '/');

/** The path of a file that the page names. Only these kinds can be named. */
export function pathOf(root: string, name: string, kind: Kind): string {
  const path = join(root, name.replaceAll('\\', '/'));
  // On Windows, a colon names a drive or a hidden stream of another file.
  if (/\p{Cc}/u.test(name) || (sep === '\\' && name.includes(':')))
    fail('usage', `${quote(name)} is not a file's name`, 'Leave out colons and line breaks.');
  confine(root, path, {});
  if (KINDS[kind].some((ending) => name.toLowerCase().endsWith(ending))) return path;
  return fail(
    'usage',
    `${quote(name)} is not ${kind === 'attachment' ? 'an' : 'a'} ${kind}`,
    `Its name must end in one of: ${KINDS[kind].join(', ')}.`,
  );
}

export function writablePathOf(root: string, name: string, kind: Kind): string {
  const path = pathOf(root, name, kind);
  refuseInsideArchive(path);
  return path;
}

/** Diagnostics with names in place of paths. */
export function withNames(root: string, diagnostics: Diagnostic[]): Diagnostic[] {
  const short = (text: string): string => text.replaceAll(root + sep, '');
  return diagnostics.map((each) => ({
    ...each,
    message: short(each.message),
    hint: short(each.hint),
    file: each.file && short(each.file).replaceAll(sep, '/'),
  }));
}

/** How the files that something was made from stood when they were read, by name. */
export type Stamps = Record<string, string>;

/** Stamps each file before it is read, so that a change during the work is not missed. */
export function stamping(root: string): [Stamps, OnRead] {
  const stamps: Stamps = {};
  return [stamps, (path) => Reflect.set(stamps, nameOf(root, path), stampOf(path))];
}

export function areCurrent(root: string, stamps: Stamps): boolean {
  return Object.entries(stamps).every(
    ([name, stamp]) => isInside(root, join(root, name)) && stampOf(join(root, name)) === stamp,
  );
}
