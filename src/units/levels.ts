import { quote } from '../diagnostics/diagnostic.js';
import { fromDb } from './decibel.js';
import { DISTANCE, DUTY_CYCLE, DUTY_FACTOR, FIELD_STRENGTH, POWER, SAR, TUNE_UP } from './kinds.js';
import { Misread } from './misread.js';
import { decimalsOf, denoise, splitNumber, tidy } from './number.js';
import { type Quantity, readQuantity, withoutBound } from './quantity.js';
import { remembered } from './remembered.js';
import { splitTolerance } from './tolerance.js';

/** A power or field strength, with whatever else was typed in the same value. */
export interface Level extends Quantity {
  tuneUp?: Quantity;
  measuredAt?: Quantity;
}

/** Where a power is taken, by the descriptor's key for it. */
export type Basis = 'power' | 'eirp' | 'erp';

const BASES: [basis: Basis, noun: string, word: RegExp][] = [
  ['power', 'a conducted power', /,? ?\(?\bcond(?:ucted\b|\.)\)?:?/i],
  ['eirp', 'an EIRP', /,? ?\(?\be\.?i\.?r\.?p\b\.?\)?:?/i],
  ['erp', 'an ERP', /,? ?\(?\be\.?r\.?p\b\.?\)?:?/i],
];

const AT = / ?(?:@|\bat\b) ?/i;
const RANGE = /^([+-]?\.?\d[\d.,]*(?: ?[a-zμ]+)??)(?: ?(?:~|to) ?|(?<!\de)-| - )([+-]?\.?\d[\d.,]* ?([a-zμ]*))$/i;

export const hasTolerance: (text: string) => boolean = remembered((text) => splitTolerance(bare(text)) !== null);
export const hasDistance = (text: string): boolean => AT.test(tidy(text));

/** Whether a power is typed as a range, such as `16~18 dBm`. */
export const isRange: (text: string) => boolean = remembered((text) =>
  RANGE.test(splitTolerance(bare(text))?.nominal ?? bare(text)),
);

/** A power without the words around it. */
function bare(text: string): string {
  return tidy(
    withoutBound(
      POWER,
      BASES.reduce((rest, [, , word]) => rest.replace(word, ''), tidy(text)),
    ),
  );
}

/** Reads `24.59 dBm`, `16~18 dBm`, or with a tune-up `17±1 dBm` and `5 W ±20%`. A word such as EIRP must be `basis`. */
export function readPowerAs(basis: Basis): (text: string) => Level {
  return remembered((text) => {
    const [key, noun] = BASES.find(([each, , word]) => each !== basis && word.test(tidy(text))) ?? [];
    if (key) throw new Misread('conflict', `${quote(text)} is ${noun}`, `Give it as "${key}", not as "${basis}".`);

    const typed = bare(text) || text;
    const { nominal, rise = '' } = splitTolerance(typed) ?? {};
    if (!nominal) return readWatts(typed);
    const power = /\d$/.test(nominal) && /dbm$/i.test(rise) ? `${nominal} dBm` : nominal;
    if (/\d$/.test(power)) {
      const message = `${quote(text)} needs a unit on each part`;
      throw new Misread('missing-unit', message, 'Write it like 17±1 dBm, 17 dBm ±1 dB or 5 W ±20%.');
    }
    const inDb = /db ?[mw]$/i.test(power) ? rise.replace(/(?<=\d) ?(?:dbm)?$/i, ' dB') : rise;
    return { ...readWatts(power), tuneUp: readQuantity(TUNE_UP, inDb) };
  });
}

export const readPower: (text: string) => Level = readPowerAs('power');

/** One power, or the top of a range. */
function readWatts(text: string): Quantity {
  const [, mega] = /(?<![\d.,])([\d.,]+(?:[eE][+-]?\d+)?) ?M[Ww]\b/.exec(text) ?? [];
  if (mega) {
    const hint = `Write ${mega} mW for milliwatts, or give megawatts in kW.`;
    throw new Misread('ambiguous', `${quote(text)} could mean milliwatts or megawatts`, hint);
  }
  const [, from, to, unit] = RANGE.exec(text) ?? [];
  if (!from || !to) return readQuantity(POWER, text);

  const top = readQuantity(POWER, to);
  const bottom = readQuantity(POWER, /\d$/.test(from) ? `${from} ${unit}` : from);
  if (bottom.value <= top.value) return { ...top, given: `${bottom.given} to ${top.given}` };
  const hint = 'Put the lower end first, or write a tolerance like 23 dBm +1/-3 dB.';
  throw new Misread('ambiguous', `${quote(text)} could be a reversed range or a tolerance`, hint);
}

/** `1 dB`, `20%`, `±1 dB` or `+1/-3 dB`, as the amount by which the power may rise. */
export function readTuneUp(text: string): Quantity {
  const tolerance = splitTolerance(tidy(text));
  return readQuantity(TUNE_UP, tolerance?.nominal === '' ? tolerance.rise.replace(/dbm$/i, 'dB') : text);
}

/** `73.90 dBuV/m`, or with its distance: `73.90 dBuV/m @3m`. */
export function readFieldStrength(text: string): Level {
  const [field = '', distance, ...more] = tidy(text).split(AT);
  if (distance === undefined || more.length > 0) return readQuantity(FIELD_STRENGTH, text);
  return { ...readQuantity(FIELD_STRENGTH, field), measuredAt: readQuantity(DISTANCE, distance) };
}

/** `25%`, `1/4`, `1:4`, `0.25` or `-6.02 dB`, as a percentage. */
export function readDutyCycle(text: string): Quantity {
  if (/db$/i.test(tidy(text))) {
    const { value, given } = readQuantity(DUTY_FACTOR, text);
    return { value: 100 * fromDb(value), decimals: null, given };
  }
  const [top, bottom, ...more] = tidy(text)
    .split(/ ?[/:] ?/)
    .map(splitNumber);
  const isFraction = top?.rest === '' && (bottom === undefined || bottom?.rest === '') && more.length === 0;
  if (!isFraction) return readQuantity(DUTY_CYCLE, text);

  const percent = denoise((100 * Number(top.numeral)) / Number(bottom?.numeral ?? 1));
  if (!bottom && percent > 100) {
    throw new Misread('missing-unit', `${quote(text)} is above 1 and has no unit`, `Write ${top.numeral}%.`);
  }
  const [low, high, words] = DUTY_CYCLE.range;
  if (!(percent >= low && percent <= high)) {
    throw new Misread('invalid-value', `${quote(text)} is out of range`, `Give a duty cycle ${words}.`);
  }
  const decimals = decimalsOf(String(percent));
  return { value: percent, decimals: decimals <= 8 ? decimals : null, given: tidy(text) };
}

/** A duty cycle of several factors, which keeps them as what was given. */
export function productOf([first, ...more]: Quantity[]): Quantity | null {
  const times = (a: Quantity, b: Quantity): Quantity => ({
    value: denoise((a.value * b.value) / 100),
    decimals: null,
    given: `${a.given} × ${b.given}`,
  });
  return first ? more.reduce(times, first) : null;
}

export const readSar = (text: string): Quantity => readQuantity(SAR, text);
