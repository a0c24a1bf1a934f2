import type { Place } from '../diagnostics/diagnostic.js';
import { tidy } from '../units/number.js';

/** A descriptor before validation, from YAML or a spreadsheet. Every scalar is still the text that was typed. */
export type Value = string | Value[] | Mapping;
export type Mapping = { [key: string]: Value };
export type Path = readonly PropertyKey[];

type Part = 'key' | 'value';
/** `key` is the entry that is looked for, where the locator is that of its container. */
type Locator = (part: Part, key?: PropertyKey) => Place;

// Under a symbol, the places are invisible to validation and move with a container from one tree into another.
const LOCATORS = Symbol('locators');
type Located = { [LOCATORS]?: Map<PropertyKey, Locator> };
const ITSELF = Symbol('itself');

/** Notes where an entry of `container` was typed or, without a key, the container itself. */
export function remember(container: object, locator: Locator, key: PropertyKey = ITSELF): void {
  const located: Located = container;
  located[LOCATORS] ??= new Map();
  located[LOCATORS].set(key, locator);
}

export function copyEntry(from: Mapping, to: Mapping, key: string, as = key): void {
  to[as] = from[key] ?? '';
  remember(to, (part) => locate(from, [key], part), as);
}

/** Where a path was typed or, if it was not, the nearest thing that should hold it. */
export function locate(root: Value, path: Path, part: Part = 'value'): Place {
  let [node, nearest]: [Value | undefined, (() => Place) | undefined] = [root, undefined];
  for (const key of path) {
    if (typeof node !== 'object') break;
    const known = (node as Located)[LOCATORS];
    const locator = known?.get(key) ?? known?.get(ITSELF);
    if (locator) nearest = () => locator(part, key);
    node = valueAt(node, [key]);
  }
  return nearest?.() ?? {};
}

export function valueAt(root: Value | undefined, path: Path): Value | undefined {
  return path.reduce((node, key) => (typeof node === 'object' ? Reflect.get(node, key) : undefined), root);
}

export function isMapping(value: Value | undefined): value is Mapping {
  return typeof value === 'object' && !Array.isArray(value);
}

export const listOf = (value: Value | undefined): Value[] => (Array.isArray(value) ? value : []);

/** Keys, keywords and radio names match in any letter case. */
export function fold(text: string): string {
  return tidy(text).toLowerCase();
}

/** The spellings of a flag that is off. */
export const saysNo = (text: string): boolean => /^(false|no|off|n|0)$/i.test(text);

/** The path of the first value that holds some text. */
export function findText(node: Value, text: string): Path | null {
  if (typeof node === 'string') return node.normalize('NFC').includes(text) ? [] : null;
  for (const [key, value] of Array.isArray(node) ? node.entries() : Object.entries(node)) {
    const path = findText(value, text);
    if (path) return [key, ...path];
  }
  return null;
}
