import type { Input } from '../api.js';

/** Keys of a new descriptor. */
export type Keys = Input<'draft'>['keys'];
type Value = Keys[string];

export const textOf = (value: Value | undefined): string => (typeof value === 'string' ? value : '');
export const listOf = (value: Value | undefined): string[] => (Array.isArray(value) ? value : []);
export const mapOf = (value: Value | undefined): Record<string, string> =>
  typeof value === 'object' && !Array.isArray(value) ? value : {};

/** Without what was left empty. */
export function filled(keys: Keys): Keys {
  const entries = Object.entries(keys).map(([key, value]): [string, Value] => {
    if (typeof value === 'string') return [key, value.trim()];
    return [key, Array.isArray(value) ? value : (filled(value) as Record<string, string>)];
  });
  return Object.fromEntries(entries.filter(([, value]) => Object.keys(value).length > 0));
}
