import type { Completion, CompletionContext, CompletionResult } from '@codemirror/autocomplete';
import type { Text } from '@codemirror/state';
import type { About } from '../../server/about.js';
import { choicesOf, keysOf, type Schema } from '../form/schema.js';

/** The keys that a line stands under. Indentation tells them even while the text does not parse. */
function parentsOf(doc: Text, number: number, indent: number): string[] {
  const parents: string[] = [];
  for (let [above, depth] = [number - 1, indent]; above > 0 && depth > 0; above--) {
    const [, lead, key] = /^([ -]*)([\w-]+):/.exec(doc.line(above).text) ?? [];
    if (lead === undefined || !key || lead.length >= depth) continue;
    parents.unshift(key);
    depth = lead.length;
  }
  return parents;
}

/** Offers the keys that may stand at the cursor, or the choices of the key before it. */
export function completionFrom({ schema, roles }: About): (context: CompletionContext) => CompletionResult | null {
  return ({ state: { doc }, pos, explicit }) => {
    const line = doc.lineAt(pos);
    const [, lead, key, word = ''] =
      /^([ -]*)(?:([^#:]+): +(?:\[(?:.*, *)?)?)?([\w-]*)$/.exec(line.text.slice(0, pos - line.from)) ?? [];
    if (lead === undefined || !(word || key || explicit)) return null;
    const parents = parentsOf(doc, line.number, lead.length);
    const parent = parents.reduce<Schema | undefined>((outer, name) => keysOf(outer)[name], schema);
    const colon = line.text.includes(':') ? '' : ': ';
    const keys = Object.entries(keysOf(parent)).map(
      ([label, { description }]): Completion => ({ label, info: description, apply: label + colon }),
    );
    const values =
      parents[0] === 'columns' ? Object.values(roles).flat() : choicesOf(key ? keysOf(parent)[key] : parent);
    const options = key || keys.length === 0 ? values.map((label) => ({ label })) : keys;
    return { from: pos - word.length, options, validFor: /^[\w-]*$/ };
  };
}
