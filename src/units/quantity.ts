import { quote } from '../diagnostics/diagnostic.js';
import { Misread } from './misread.js';
import { decimalsOf, denoise, halfDigit, splitNumber, tidy } from './number.js';
import { remembered } from './remembered.js';

export interface Quantity {
  /** In the first unit of its kind. */
  value: number;
  /** The decimals that show `value` whole, or `null` where its conversion does not end, as from mW to dBm. */
  decimals: number | null;
  /** The number and unit that were given, in their standard spelling. */
  given: string;
}

export interface Unit {
  symbol: string;
  spelling: RegExp;
  convert: (value: number) => number;
}

export interface Kind {
  noun: string;
  example: string;
  /** Values are converted to the first. */
  units: [Unit, ...Unit[]];
  /** The values that are accepted, in the first unit and in words. */
  range: [low: number, high: number, words: string];
  /** The words of a bound that is the worst case, and so can stand for the value: `≤ 20 dBm`. */
  worstCase?: RegExp;
  /** Present where a value may be given again in another unit. In `2 dBi (1.58)`, the bare number is in `bareUnit`. */
  restated?: { bareUnit?: string };
}

/** A quantity with the least and the most that round to its digits. */
interface Rounded {
  quantity: Quantity;
  unit: Unit;
  least: number;
  most: number;
}

const TWICE = /^([^/=(]+?) ?(?:[/=] ?([+-]?\.?\d[^/=()]*)|\( ?(?:= ?)?([+-]?\.?\d[^/=()]*?) ?\))$/;

export const isUnitOf = ({ units }: Kind, unit: string): boolean => units.some(({ spelling }) => spelling.test(unit));

export function withoutBound({ worstCase }: Kind, text: string): string {
  return (worstCase && tidy(text).replace(worstCase, '')) || text;
}

const READERS = new WeakMap<Kind, (text: string) => Quantity>();

export function readQuantity(kind: Kind, text: string): Quantity {
  const read = READERS.get(kind) ?? remembered((each) => readAnew(kind, each));
  READERS.set(kind, read);
  return read(text);
}

function readAnew(kind: Kind, text: string): Quantity {
  const typed = withoutBound(kind, text);
  const [, first, afterMark, inBrackets] = (kind.restated && TWICE.exec(tidy(typed))) || [];
  const second = afterMark ?? inBrackets;
  if (!first || !second) return readOne(kind, typed).quantity;

  const bareUnit = inBrackets && kind.restated?.bareUnit;
  const read = (part: string): Rounded => readOne(kind, bareUnit && /\d$/.test(part) ? `${part} ${bareUnit}` : part);
  return higherOf(read(first), read(second), text);
}

function higherOf(one: Rounded, other: Rounded, text: string): Quantity {
  // They may be those of two chains or two bands.
  if (one.unit === other.unit) throw new Misread('invalid-value', `${quote(text)} holds two values`, 'Give one.');
  if (one.least > other.most || other.least > one.most) {
    const message = `${one.quantity.given} and ${other.quantity.given} are not the same value`;
    throw new Misread('disagrees', message, 'Keep the one that is right.');
  }
  return other.quantity.value > one.quantity.value ? other.quantity : one.quantity;
}

function readOne(kind: Kind, text: string): Rounded {
  const hint = `Write it like ${kind.example}, in ${kind.units.map(({ symbol }) => symbol).join(', ')}.`;
  const number = splitNumber(tidy(text));
  if (!number) throw new Misread('invalid-value', `${quote(text)} is not ${kind.noun}`, hint);

  const { numeral, rest } = number;
  if (rest === '') {
    const readings = kind.units.slice(0, 3).map(({ symbol }) => `${numeral} ${symbol}`);
    throw new Misread('missing-unit', `${quote(text)} has no unit`, `Write ${readings.join(' or ')}.`);
  }
  const unit = kind.units.find(({ spelling }) => spelling.test(rest));
  if (!unit) throw new Misread('invalid-value', `${quote(rest)} is not a unit for ${kind.noun}`, hint);

  const value = denoise(unit.convert(Number(numeral)));
  const [low, high, words] = kind.range;
  if (!(value >= low && value <= high)) {
    throw new Misread('invalid-value', `${quote(text)} is out of range`, `Give ${kind.noun} ${words}.`);
  }
  const given = `${numeral} ${unit.symbol}`;
  const converted = decimalsOf(String(value));
  const decimals = unit === kind.units[0] ? Math.min(decimalsOf(numeral), 20) : converted <= 8 ? converted : null;
  const edge = (side: number): number => unit.convert(Number(numeral) + side * halfDigit(numeral));
  return { quantity: { value, decimals, given }, unit, least: edge(-1), most: edge(1) };
}

/** A value that was worked out, and not typed. */
export const exactly = (value: number): Quantity => ({ value, decimals: null, given: '' });
