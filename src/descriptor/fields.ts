import * as z from 'zod/mini';
import { quote } from '../diagnostics/diagnostic.js';
import { suggest } from '../diagnostics/suggest.js';
import { LIMITS } from '../files/limits.js';
import { fold, saysNo, type Value } from '../tree/tree.js';
import { Misread, tryRead } from '../units/misread.js';
import { tidy } from '../units/number.js';
import { BACKSLASH_HINT } from './yaml-syntax.js';

export type Field<T> = z.ZodMiniType<T, string>;

/** What the JSON Schema says of a field. Editors type YAML scalars, though we read them all as text. */
type Json = { type?: string | string[]; [keyword: string]: unknown };

export function described<T extends z.ZodMiniType>(description: string, schema: T): T {
  z.globalRegistry.add(schema, { ...z.globalRegistry.get(schema), description });
  return schema;
}

const NOT_IN_TEXT = { pattern: /[^\P{Cc}\t\n]/u, hint: 'Remove it.' };
/** YAML takes "C:\temp\Lab.xlsx" without complaint, as holding a tab and a line separator. */
export const NOT_IN_PATH = { pattern: /[\p{Cc}\p{Zl}\p{Zp}]/u, hint: BACKSLASH_HINT };

/** A scalar that `read` turns into its value. */
export function field<T>(
  read: (text: string) => T,
  json: Json = {},
  mayBeEmpty = false,
  maxLength = LIMITS.labelLength,
  controls = NOT_IN_TEXT,
): Field<T> {
  const checked = (text: string): T => {
    if (text.length > maxLength) {
      throw new Misread('limit', `the text is past the limit of ${maxLength} characters`, 'Shorten it.');
    }
    if (controls.pattern.test(text)) throw new Misread('invalid-value', 'it holds a control character', controls.hint);
    if (mayBeEmpty || tidy(text) !== '') return read(text);
    throw new Misread('invalid-value', 'the value is empty', 'Give a value. An optional key can be left out.');
  };
  const transform = z.transform((text: string, { issues }): T => {
    const value = tryRead(checked, text);
    if (!(value instanceof Misread)) return value;
    issues.push({ code: 'custom', input: text, params: { misread: value } });
    return z.NEVER;
  });
  const schema = z.pipe(z.string(), transform);
  z.globalRegistry.add(schema, json);
  return schema;
}

/** A scalar as typed, for checks that run before the schema. Text that it will refuse as too long is not worth reading. */
export const textOf = (value: Value | undefined): string =>
  typeof value === 'string' && value.length <= LIMITS.labelLength ? value : '';

export const oneLine = (text: string): string => text.replace(/[\t\n ]+/g, ' ');

const inLines = (text: string): string =>
  text
    .replace(/[\t ]+/g, ' ')
    .replace(/ ?\n ?/g, '\n')
    .replace(/\n{3,}/g, '\n\n');

export const label = (): Field<string> => field(oneLine, { type: ['string', 'number'] });
export const note = (): Field<string> => field(oneLine, { type: ['string', 'number', 'null'] }, true);
export const lines = (maxLength = LIMITS.labelLength): Field<string> =>
  field(inLines, { type: ['string', 'number', 'null'] }, true, maxLength);
export const prose = (): Field<string> => lines(LIMITS.proseLength);
export const path = (): Field<string> => field((text) => text, {}, false, LIMITS.labelLength, NOT_IN_PATH);

/** A keyword without its punctuation, or the words that a document's title adds: "RSS-102 Issue 5" is `rss-102-5`. */
const bare = (text: string): string => fold(text).replace(/issue|(?<=447498\W?)d01|[^\p{L}\p{N}]/gu, '');

export const isKeyword = (text: string, choice: string): boolean => bare(text) === bare(choice);

/** @param synonyms Other words for a choice, in lower case and run together. */
export function keyword<const T extends string>(choices: readonly T[], synonyms?: Record<T, RegExp>): Field<T> {
  const read = (text: string): T => {
    const choice = choices.find((each) => isKeyword(text, each) || synonyms?.[each].test(bare(text)));
    if (choice) return choice;
    throw new Misread('invalid-value', `${quote(text)} is not one of its choices`, suggest(text, choices));
  };
  return field(read, { enum: choices });
}

export function flag(): Field<boolean> {
  const read = (text: string): boolean => {
    if (/^(true|yes|on|y|1)$/.test(fold(text))) return true;
    if (saysNo(fold(text))) return false;
    throw new Misread('invalid-value', `${quote(text)} is neither true nor false`, 'Write true or false.');
  };
  return field(read, { type: 'boolean' });
}

export function count(maximum: number): Field<number> {
  const read = (text: string): number => {
    const value = /^\d+([.,]00?)?$/.test(tidy(text)) ? Number.parseInt(tidy(text), 10) : 0;
    if (value >= 1 && value <= maximum) return value;
    throw new Misread('invalid-value', `${quote(text)} is not a count`, `Give a whole number from 1 to ${maximum}.`);
  };
  return field(read, { type: 'integer', minimum: 1, maximum });
}
