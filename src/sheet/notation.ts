import { LIMITS } from '../files/limits.js';
import { tidy } from '../units/number.js';
import { remembered } from '../units/remembered.js';
import type { Cell } from './formats/grid.js';

// How labs write figures, units, chains and totals. Unlike the words of a heading, these have one meaning.

export const UNIT =
  /(?<![a-zà-öø-žμ])(?:db ?\([uμ]v ?\/ ?m\)|db ?[uμ]v ?\/ ?m|[muμ]?[va]\/m|[uμ]t|[muμ]?w ?\/ ?c?m(?: ?\^?[2²])?|w\/kg|db(?:ic|[midwc])?|[mkuμ]?w(?:atts?)?|[kmg]?hz|[cm]?m|met(?:er|re)s?|inch(?:es)?|(?<=[([])in(?=[)\]])|ft|feet|numeric(?:al|o)?|(?<=[([])num\.?(?=[)\]])|linear|[kmg]bps|°[cf]|[muμ]s|%)(?![a-zà-öø-ž])/gi;

export const CHAIN =
  /(?<![a-z])(?:(?:ant(?:enna)?|chain|port|core|path|tx|天[线線])[ ._#(-]*(\d\d?|[a-d])\)?(?![a-z\d]|\.\d)|(main|aux)\b)/i;
export const SEVERAL_CHAINS =
  /(?<![\w.])(?:(?:ant(?:enna)?|chain|port)[ .]*)?[\da-d](?: ?\+ ?(?:(?:ant(?:enna)?|chain|port)[ .]*)?[\da-d])+(?![\w.])/i;

/** `#1`, `*`, `(1)`, `(see note 2)`, and raised digits. */
export const FOOTNOTE =
  /[#^]\(?\d\d?\)?|\^[a-z*]|[*†‡]+\d?|[([]\d[)\]]|[([]?(?:see )?(?:note|注) ?\d[)\]]?|[¹²³⁴-⁹①-⑨]/gi;

const TOTAL_WORD = /(?<![a-z])(?:(?:sub)?total|sum|combined|gesamt)(?![a-z])|合[计計]|[总總σ]/i;

export const saysTotal = (text: string): boolean => TOTAL_WORD.test(text);

/** A text as it is compared: all that is searched of it, in one case and spacing. */
export const asEntry = (text: string): string => tidy(text.slice(0, 2000)).toLowerCase();

export const unitIn = (text: string): string => text.match(UNIT)?.at(-1) ?? '';

export const isUnit = ({ text }: Cell): boolean =>
  text.length < 20 && unitIn(text) !== '' && !/[\p{L}\d]/u.test(text.replace(UNIT, ''));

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
  return isFigureText(text);
}

const isFigureText = remembered(
  (text) =>
    /\d/.test(tidy(text.slice(0, 40))) &&
    isBare(unmarked(text.slice(0, 200)).replace(UNIT, '').replace(' )', ')').trim()),
);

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

/** A label without the chain that it names. */
export const withoutChain = (label: string): string =>
  label
    .replace(SEVERAL_CHAINS, '')
    .replace(CHAIN, '')
    .replace(/\b(total|sum)\b|\(\s*\)/gi, '')
    .replace(/^[\s_(-]+|[\s_(-]+\)?$/g, '');
