import { posix } from 'node:path';
import { edited } from '../../descriptor/edit.js';
import type { Typed } from './section.js';

/** The path by which a descriptor names another file of the folder. */
export const seenFrom = (descriptor: string, name: string): string =>
  posix.relative(posix.dirname(`/${descriptor}`), `/${name}`);

/** A descriptor's text, with a file of the folder as its spreadsheet or its reading. Nothing is stored. */
export function amend(_root: string, { name, text, key, file }: Typed & { key: string; file: string }): string {
  return edited(text, [[[key], seenFrom(name, file)]]);
}
