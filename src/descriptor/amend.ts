import { type Document, isAlias, isMap, isScalar, isSeq, parseDocument, type YAMLMap } from 'yaml';
import { fail } from '../diagnostics/mpe-error.js';
import { SourceText } from '../diagnostics/source-text.js';
import { fold } from '../tree/tree.js';
import { plainPunctuation, readYaml } from './yaml.js';

export type Value = string | string[] | Record<string, string>;

const parse = (text: string): Document => parseDocument(text, { schema: 'failsafe' });
const indexIn = ({ items }: YAMLMap, name: string): number =>
  items.findIndex(({ key }) => isScalar(key) && fold(String(key.value)) === fold(name));

/** A descriptor's text with a key added to it. Only that key's lines are written again, with their comments. */
export function withKey(name: string, typed: string, key: string, value: Value): string {
  const isGiven = key in readYaml(new SourceText(name, typed), []);
  const text = plainPunctuation(typed).replace(/(?<!\n)$/, '\n');
  const root = parse(text).contents as YAMLMap.Parsed;
  const at = indexIn(root, key);
  const pair = root.items[at];
  if (root.flow && !isGiven && typeof value === 'string') {
    const [from] = root.range;
    return `${text.slice(0, from + 1)}"${key}": ${JSON.stringify(value)},${text.slice(from + 1)}`;
  }
  if (root.flow || (isGiven && (!pair || isAlias(pair.value) || pair.value?.anchor)))
    fail('usage', `"${key}" is shared or in braces, so it was not changed`, 'Type the change in the editor.');

  const lineAt = (offset: number): number => text.lastIndexOf('\n', offset) + 1;
  const indent = /^ */.exec(text.slice(lineAt(root.range[0])))?.[0] ?? '';
  const from = pair ? lineAt(pair.key.range[0]) : text.length;
  const to = pair ? text.indexOf('\n', (pair.value ?? pair.key).range[1] - 1) + 1 : text.length;
  const entry = parse(text.slice(from, to) || `${key}:`);
  addTo(entry, key, value);
  const lines = entry.toString({ lineWidth: 0, flowCollectionPadding: false, verifyAliasOrder: false });
  return text.slice(0, from) + lines.replace(/^(?=.)/gm, indent) + text.slice(to);
}

/** Lists and mappings are added to, and an empty text takes a key out of a mapping. The choice of sheets is replaced. */
function addTo(entry: Document, key: string, value: Value): void {
  const [pair] = (entry.contents as YAMLMap).items;
  if (!pair) return;
  const old = pair.value;
  const replace = (next: unknown): void => {
    const comment = isScalar(old) || isSeq(old) ? old.comment : null;
    pair.value = Object.assign(entry.createNode(next, { flow: Array.isArray(next) }), { comment });
  };
  if (typeof value === 'string' || key === 'sheet') replace(value);
  else if (Array.isArray(value)) {
    if (isSeq(old)) old.items.push(...value);
    else replace([...(isScalar(old) && old.value ? [old.value] : []), ...value]);
  } else {
    if (!isMap(old)) replace({});
    const map = pair.value as YAMLMap;
    for (const [name, text] of Object.entries(value)) {
      const known = map.items[indexIn(map, name)]?.key ?? name;
      if (text) map.set(known, text);
      else map.delete(known);
    }
  }
}
