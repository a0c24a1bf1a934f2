import { quote } from '../diagnostics/diagnostic.js';
import { Misread } from './misread.js';

const UNTIDY = /[^ -~]|^ | $| {2}/;

/** Folds the many ways to type one thing: full-width forms, unit ligatures such as ㎒, dashes and spaces. */
export function tidy(text: string): string {
  if (!UNTIDY.test(text)) return text;
  return (
    text
      // Superscripts and fractions are left alone, or 10² would become 102.
      .replace(/[^ -~\p{No}]/gu, (character) => character.normalize('NFKC'))
      .replace(/\p{Cf}/gu, '')
      .replace(/[\u2010-\u2015\u2212]/g, '-')
      .replace(/[〜∼]/g, '~')
      .replace(/\s+/g, ' ')
      .trim()
  );
}

/** A number as typed, with a point for its decimal mark and no grouping: `-0.610`, `1.5e3`. */
type Numeral = string;

const LEADING_NUMBER = /^([+-]?) ?([.,]?\d(?:[\d.,]| (?=\d))*)(e[+-]?\d{1,3})? ?(.*)$/i;

/** Splits tidy text into its leading number and the rest; `null` where it does not start with a number. */
export function splitNumber(text: string): { numeral: Numeral; rest: string } | null {
  const [, sign, digits, exponent = '', rest = ''] = LEADING_NUMBER.exec(text) ?? [];
  if (digits === undefined) return null;
  return { numeral: `${sign === '-' ? sign : ''}${ungroup(digits, rest)}${exponent.toLowerCase()}`, rest };
}

function ungroup(digits: string, unit: string): string {
  if (/^\d*\.?\d*$/.test(digits)) return digits;
  if (/^[1-9]\d{0,2},\d{3}$/.test(digits)) {
    const [whole, decimal] = ['', '.'].map((mark) => `${digits.replace(',', mark)} ${unit}`.trim());
    throw new Misread(
      'ambiguous',
      `${quote(digits)} could mean ${whole} or ${decimal}`,
      `Write ${whole} or ${decimal}.`,
    );
  }
  // "902 915" is more likely two numbers than one, so three digits before a space count only in round thousands.
  if (/^(\d*|[1-9]\d?( \d{3})+|[1-9]\d\d( 000)+)([.,]\d+)?$/.test(digits)) {
    return digits.replaceAll(' ', '').replace(',', '.');
  }
  if (/^[1-9]\d{0,2}(,\d{3})+(\.\d+)?$/.test(digits)) return digits.replaceAll(',', '');
  if (/^[1-9]\d{0,2}(\.\d{3})+,\d+$/.test(digits)) return digits.replaceAll('.', '').replace(',', '.');
  throw new Misread('invalid-value', `${quote(digits)} is not one number`, 'Write it like 1234.5.');
}

export function decimalsOf(numeral: Numeral): number {
  const [point, e] = [numeral.indexOf('.'), numeral.indexOf('e')];
  const digits = point < 0 ? 0 : (e < 0 ? numeral.length : e) - point - 1;
  return Math.max(0, digits - (e < 0 ? 0 : Number(numeral.slice(e + 1))));
}

/** How far a value may lie from the numeral that it was rounded to. */
export const halfDigit = (numeral: Numeral): number => 0.5 * 10 ** -decimalsOf(numeral);

/** Drops floating-point noise, so that 2.4835 GHz is exactly 2483.5 MHz and lands on the right side of an edge. */
export function denoise(value: number): number {
  return Number.isInteger(value) && Math.abs(value) < 1e14 ? value + 0 : Number(value.toPrecision(14));
}
