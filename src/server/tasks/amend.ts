import { posix } from 'node:path';
import { type Value, withKey } from '../../descriptor/amend.js';
import type { Typed } from './section.js';

/**
 * A descriptor's text with these keys added to it.
 * `bands` is a spreadsheet's name in the folder. Nothing is stored.
 */
export function amend(_root: string, { name, text, keys }: Typed & { keys: Record<string, Value> }): string {
  return Object.entries(keys).reduce((before, [key, value]) => {
    const written = key === 'bands' ? posix.relative(posix.dirname(`/${name}`), `/${value}`) : value;
    return withKey(name, before, key, written);
  }, text);
}
