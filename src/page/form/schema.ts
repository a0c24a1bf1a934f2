import type { About } from '../../server/about.js';
import { spaced } from '../parts/words.js';

/** As much of JSON Schema as the descriptor's uses. */
export interface Schema {
  description?: string;
  type?: string | string[];
  enum?: string[];
  properties?: Record<string, Schema>;
  items?: Schema;
  anyOf?: Schema[];
}

/** A schema, and every choice and list item within it. */
const formsOf = (schema: Schema | undefined): Schema[] =>
  schema ? [schema, ...[...(schema.anyOf ?? []), schema.items].flatMap(formsOf)] : [];

export const keysOf = (schema: Schema | undefined): Record<string, Schema> =>
  Object.assign({}, ...formsOf(schema).map(({ properties }) => properties));

export const choicesOf = (schema: Schema | undefined): string[] => [
  ...new Set(formsOf(schema).flatMap((form) => form.enum ?? (form.type === 'boolean' ? ['true', 'false'] : []))),
];

/** Whether one text can be its value. */
export const takesText = (schema: Schema = {}): boolean =>
  (schema.anyOf ?? [schema]).some(({ type }) => type !== 'array' && type !== 'object');

export const exampleOf = ({ description = '' }: Schema = {}): string =>
  /such as (.+?)(?:[,;:] |\.(?: |$)| or |$)/i.exec(description)?.[1] ?? '';

const LABELS: Record<string, string> = {
  layout: 'Kind of document',
  date: 'Report date',
  tune_up: 'Tolerance',
  from: 'Module',
  e_field: 'E field',
  h_field: 'H field',
  lab: 'Lab file',
  report: 'Word report',
};

export const labelOf = (key: string, { identifiers }: About): string =>
  identifiers.find((each) => each.key === key)?.label ??
  LABELS[key] ??
  spaced(key)
    .replace(/\b(ei?rp|sar|hvin|pmn)\b/, (word) => word.toUpperCase())
    .replace(/^./, (first) => first.toUpperCase());
