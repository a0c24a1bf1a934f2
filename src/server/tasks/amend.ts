import { posix } from 'node:path';
import { type Value, withKey } from '../../descriptor/amend.js';
import type { Typed } from './section.js';

/** The path by which a descriptor names another file of the folder. */
export const seenFrom = (descriptor: string, name: string): string =>
  posix.relative(posix.dirname(`/${descriptor}`), `/${name}`);

/**
 * A descriptor's text with these keys added to it.
 * `bands` and `reading` are names in the folder. Nothing is stored.
 */
export function amend(_root: string, { name, text, keys }: Typed & { keys: Record<string, Value> }): string {
  return Object.entries(keys).reduce((before, [key, value]) => {
    const written = ['bands', 'reading'].includes(key) ? seenFrom(name, String(value)) : value;
    return withKey(name, before, key, written);
  }, text);
}
