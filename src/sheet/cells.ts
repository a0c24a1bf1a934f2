import { LIMITS } from '../files/limits.js';
import { tidy } from '../units/number.js';
import type { Cell } from './formats/grid.js';
import { FOOTNOTE, UNIT } from './heading.js';

/** The ways in which a cell says "none". */
export const saysNone = (text: string): boolean => /^(n\/?a|n\.a\.?|none|nil|-+|~|[/\\]+|无|無)$/i.test(tidy(text));

/** As a particular such as "Model:" does, and a heading does not. */
export const endsInColon = ({ text }: Cell): boolean => /[:：]$/.test(text);

/** A figure without its footnote mark. A power of ten is no footnote. */
export function unmarked(text: string): string {
  if (text.length > LIMITS.labelLength || /^[\d.]*$/.test(text) || /(?<![\d.])10 ?[\^¹²³⁴-⁹]/.test(text)) return text;
  const plain = tidy(text).replace(/^\(([^()]*[a-z])\)$/i, '$1');
  const last = [...plain.matchAll(FOOTNOTE)].at(-1);
  const isTrailing = last && last.index > 0 && last.index + last[0].length === plain.length && !/^\*+\d/.test(last[0]);
  return isTrailing ? plain.slice(0, last.index).trim() : plain.replace(/^[*†‡]+ ?/, '');
}

/** Numbers and the signs between them, with no unit. */
export const isBare = (text: string): boolean =>
  text.length <= LIMITS.labelLength &&
  /^[\d\s.,;:&+±~/()<>≤≥=-]*\d(e[+-]?\d+)?\)?$/i.test(tidy(text).replace(/ (to|and) /g, ' '));

/** Whether a cell holds a quantity, or a formula that should have given one. */
export function isFigure({ text, fault }: Cell): boolean {
  if (fault) return fault !== 'date';
  return /\d/.test(tidy(text.slice(0, 40))) && isBare(unmarked(text.slice(0, 200)).replace(UNIT, '').trim());
}

export function withUnit(text: string, unit: string): string {
  const isFraction = unit === '%' && /\d[/:]\d/.test(text);
  if (unit && !isFraction && isBare(text)) return `${text} ${unit}`;
  // In "406.4 (26.09 dBm)", the first figure is in the heading's unit.
  return unit ? text.replace(/^([+-]?[\d.,]+) ?(?=\( ?[+-]?[\d.,]+ ?[a-z]+ ?\)$)/i, `$1 ${unit} `) : text;
}

/** The number that a cell starts with, or NaN. */
export const numberIn = (text: string): number =>
  Number.parseFloat(
    tidy(text)
      .replace(/^[±<>≤≥ ]+/, '')
      .replace(',', '.'),
  );

/** The size of the last digit that a person sees of a figure. */
export function lastDigit(text: string, decimals?: number): number {
  const [, fraction = '', exponent = '0'] = /\d+(?:[.,](\d+))?(?:e([+-]?\d+))?/i.exec(text) ?? [];
  return 10 ** -(decimals ?? fraction.length - Number(exponent));
}
