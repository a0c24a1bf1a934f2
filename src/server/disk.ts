import { existsSync, realpathSync } from 'node:fs';
import { writeScaffold } from '../descriptor/scaffold.js';
import type { Diagnostic } from '../diagnostics/diagnostic.js';
import { fail } from '../diagnostics/mpe-error.js';
import { decode, encodedLike } from '../files/decode.js';
import { sha256 } from '../files/hash.js';
import { inMb, LIMITS, pastLimit } from '../files/limits.js';
import { readInput } from '../files/read.js';
import { replaceFile } from '../files/write.js';
import { pathOf, type Stamps, stamping, withNames, writablePathOf } from './folder.js';

// What the page does to the folder's descriptors. Each step is synchronous, so no other request comes between a check
// and the write that it allows.

export interface OpenFile {
  text: string;
  /** The hash of its bytes, which a save must quote. */
  version: string;
  stamps: Stamps;
  warnings: Diagnostic[];
}

export function open(root: string, name: string): OpenFile {
  const path = pathOf(root, name, 'descriptor');
  const [stamps, onRead] = stamping(root);
  onRead(path);
  const [file, warnings] = [readInput(path, LIMITS.textBytes), []];
  const { text } = decode(file, undefined, warnings);
  return { text, version: sha256(file.bytes), stamps, warnings: withNames(root, warnings) };
}

/** Writes the text as it is typed, with the file's own line endings, unless the file is no longer that `version`. */
export function save(root: string, name: string, text: string, version: string): { version: string } {
  const path = writablePathOf(root, name, 'descriptor');
  const old = existsSync(path) ? readInput(path, LIMITS.textBytes).bytes : undefined;
  if (old && sha256(old) !== version)
    fail('conflict', `${name} has changed on disk, so it was not saved`, 'Choose which version to keep.');
  const bytes = encodedLike(old, text);
  write(path, bytes);
  return { version: sha256(bytes) };
}

export function create(root: string, name: string, text: string): void {
  const path = writablePathOf(root, name, 'descriptor');
  if (existsSync(path)) fail('conflict', `${name} already exists`, 'Give the new file another name.');
  withinLimit(path, Buffer.from(text));
  writeScaffold(path, text);
}

function withinLimit(path: string, bytes: Uint8Array): void {
  if (bytes.length > LIMITS.textBytes) pastLimit(path, inMb(LIMITS.textBytes), {});
}

export function write(path: string, bytes: Uint8Array): void {
  withinLimit(path, bytes);
  // A rename would replace a link in place of its file.
  replaceFile(existsSync(path) ? realpathSync(path) : path, bytes);
}
