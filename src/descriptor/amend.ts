import { SourceText } from '../diagnostics/source-text.js';
import { type Edit, edited } from './edit.js';
import { readYaml } from './yaml.js';

export type Value = string | string[] | Record<string, string>;

/**
 * A descriptor's text with a key added to it. Lists and mappings are added to, and an empty text takes a key out of a
 * mapping. The choice of sheets is replaced.
 */
export function withKey(name: string, typed: string, key: string, value: Value): string {
  const old = readYaml(new SourceText(name, typed), [])[key] || [];
  if (typeof value === 'string' || key === 'sheet') return edited(typed, [[[key], value]]);
  if (!Array.isArray(value))
    return edited(
      typed,
      Object.entries(value).map(([each, text]): Edit => [[key, each], text || undefined]),
    );
  return edited(
    typed,
    Array.isArray(old) && old.length > 0
      ? value.map((text, at): Edit => [[key, old.length + at], text])
      : [[[key], [old, value].flat()]],
  );
}
