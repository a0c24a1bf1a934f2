import { existsSync, readdirSync } from 'node:fs';
import { dirname, isAbsolute, join } from 'node:path';
import type { Place } from '../diagnostics/diagnostic.js';
import { fail } from '../diagnostics/mpe-error.js';
import { confine } from '../files/confine.js';
import { LIMITS } from '../files/limits.js';
import { type InputFile, isFolder, readInput, reading } from '../files/read.js';
import { locate, type Mapping, type Path, valueAt } from '../tree/tree.js';
import { NOT_IN_PATH } from './fields.js';

/** Every file that a section is made from. Each is read once, so what is archived is what was evaluated. */
export interface Inputs {
  descriptor: InputFile;
  lab?: InputFile;
  sheet?: InputFile;
  reading?: InputFile;
  logo?: InputFile;
  font?: InputFile;
  /** By the `image` of the device's signatures. */
  signatures: Record<string, InputFile>;
  templates?: InputFile[];
  /** By edition. */
  tables?: Record<string, InputFile>;
}

/** Told of each path just before it is read, whether or not it exists. It has a place if a descriptor names it. */
export type OnRead = (path: string, place?: Place) => void;

/** Refuses each path that a descriptor names outside `root`, before anyone else is told of it. */
export function confinedTo(root: string | undefined, onRead?: OnRead): OnRead {
  return (path, place) => {
    if (root !== undefined && place) confine(root, path, place);
    onRead?.(path, place);
  };
}

/** The path that a key gives, resolved against the file in which the key stands. */
export function pathAt(root: Mapping, key: Path): { path: string; place: Place } | undefined {
  const typed = valueAt(root, key);
  if (typeof typed !== 'string' || typed === '' || NOT_IN_PATH.pattern.test(typed)) return undefined;
  const place = locate(root, key);
  // A descriptor typed on Windows must work elsewhere too.
  const portable = typed.replaceAll('\\', '/');
  return { path: isAbsolute(portable) ? portable : join(dirname(place.file ?? ''), portable), place };
}

export function fileAt(root: Mapping, key: Path, maxBytes: number, onRead: OnRead): InputFile | undefined {
  const named = pathAt(root, key);
  if (!named) return undefined;
  onRead(named.path, named.place);
  return readInput(named.path, maxBytes, named.place);
}

export function readTemplateFolder(folder: string, place: Place | undefined, onRead: OnRead): InputFile[] {
  onRead(folder, place);
  if (existsSync(folder) && !isFolder(folder))
    fail('usage', `${folder} is a file`, 'Give the folder that holds it.', place);
  const names = reading(folder, () => readdirSync(folder), place).filter((name) => /^[^.].*\.hbs$/i.test(name));
  if (names.length === 0) {
    const hint = 'Run "mpe-report templates export DIR" for templates to start from.';
    fail('template', `${folder} holds no .hbs file`, hint, place ?? { file: folder });
  }
  return names.sort().map((name) => {
    onRead(join(folder, name), place);
    return readInput(join(folder, name), LIMITS.textBytes);
  });
}
