import { quote } from '../diagnostics/diagnostic.js';
import { bandsMentioned, isNear, namedBand, suggestsSeveral } from './band-names.js';
import { FREQUENCY } from './kinds.js';
import { Misread, tryRead } from './misread.js';
import { splitNumber, tidy } from './number.js';
import { readQuantity } from './quantity.js';
import { covering, type RangeMhz } from './range.js';
import { remembered } from './remembered.js';

/** What a label such as "2.4 GHz" stands for, by its nominal frequency. */
const NAMED_BANDS = new Map<number, RangeMhz>([
  [2400, [2400, 2483.5]],
  [5000, [5150, 5895]],
  [6000, [5925, 7125]],
  [60_000, [57_000, 71_000]],
]);

/** The channels of one band lie within this factor of one another. */
export const SAME_BAND = 1.3;

export const isFarFrom = ([low, high]: RangeMhz, [from, to]: RangeMhz): boolean =>
  high < from / SAME_BAND || low > to * SAME_BAND;

/** A figure up to this in a label such as "LTE 20 MHz" may be a channel's width. */
const WIDEST_CHANNEL_MHZ = 400;

const LIST_MARK = /,? ?(?:\band\b|&) ?|, |; ?|(?<=hz),|(?<=\d{3}|hz) ?\/ ?(?=\d{3})| ?、 ?/i;
const LINE_BETWEEN_FIGURES = /(?<=\d|hz)[ \t]*[\r\n]\s*(?=\d)/gi;
const RANGE_MARK = / ?(?:(?<!\de)-|~|to) ?/i;

/** Words for the other direction, or for equipment that transmits in it. */
const DOWNLINK =
  /(?<![a-z])(?:down[ _-]?links?|dl|rx|base[ _-]?station|bt?s|[eg]n(?:ode ?)?b|(?:small|femto|pico) ?cell|booster|repeater)(?![a-z])|下行/i;

/** A value, a range or a list of them, as the range that covers them all. */
export function readFrequency(text: string): RangeMhz {
  return covering(...readFrequencies(text));
}

/** Each value or range of a list, in the order typed. A unit applies to the numbers before it. */
export const readFrequencies: (text: string) => RangeMhz[] = remembered((text) => {
  const typed = tidy(text.replace(LINE_BETWEEN_FIGURES, '; '));
  if (/^[2-6] ?g$/i.test(typed)) {
    const message = `${quote(text)} could be a frequency or a cellular generation`;
    throw new Misread('ambiguous', message, 'Write the frequencies, like 5150-5250 MHz.');
  }
  if (/(?<![\d.,])(\d{4},\d{4}|\d{5},\d{5})(?![\d.,])/.test(typed)) {
    const hint = 'Put a space after the comma for two frequencies, or use a decimal point for one.';
    throw new Misread('ambiguous', `${quote(text)} could be one frequency or two`, hint);
  }

  const items = typed
    .split(LIST_MARK)
    // "2412~2437~2462" is a list of channels.
    .flatMap((item) => (/~.*~/.test(item) ? item.split(/ ?~ ?/) : item))
    .map((item) => item.split(RANGE_MARK));
  if (items.some((ends) => ends.length > 2 || ends.includes(''))) {
    throw new Misread('invalid-value', `${quote(text)} is not a frequency`, `Write it like ${FREQUENCY.example}.`);
  }
  let unit = '';
  const readEnd = (end: string): number => {
    const ownUnit = splitNumber(end)?.rest;
    unit = ownUnit || unit;
    return readQuantity(FREQUENCY, ownUnit === '' ? `${end} ${unit}`.trim() : end).value;
  };
  const ranges = items.reverse().map((ends): RangeMhz => {
    const [high = 0, low = high] = ends.toReversed().map(readEnd);
    if (low <= high) return [low, high];
    throw new Misread(
      'invalid-value',
      `${quote(text)} is a reversed range`,
      `Put the lower end first, like ${high}-${low} MHz, or give each end its own unit.`,
    );
  });
  return ranges.reverse();
});

export const namesABand = ([low, high]: RangeMhz): boolean => low === high && NAMED_BANDS.has(low);

/** The frequencies that a band's label stands for, or `null` where it does not clearly name any. */
export const frequencyOfLabel: (label: string) => RangeMhz | null = remembered((label) => {
  const figure = figureOfLabel(label);
  if (!figure) return DOWNLINK.test(tidy(label)) ? null : (namedBand(label)?.uplinkMhz ?? null);
  // The figure in "WLAN 5 GHz + BLE" is that of one band of two.
  const others = suggestsSeveral(label) ? bandsMentioned(label).filter((band) => !isNear(figure, band)) : [];
  return covering(figure, ...others.map(({ uplinkMhz }) => uplinkMhz));
});

function figureOfLabel(label: string): RangeMhz | null {
  const typed = tidy(label).replace(
    /802\.1\d(\.4)?[a-z/]*|(?<![\d.])11(?:[abn]\/?)*g(?!hz)[a-z/]*|wi-?fi ?[4-8]e?(?= \d|$)/gi,
    ' ',
  );
  const [, before = '', figure, after = ''] = /^(\D*)(\d.*(?:hz|g(?![a-z])))(\D*)$/i.exec(typed) ?? [];
  // "B12", "Sub-1 GHz", "<1 GHz" and ".9 GHz" do not mean the figure that they hold.
  if (figure === undefined || /[^\s(]$|\b(sub|below|under|above|over|up to)\b|[<>≤≥]/i.test(before)) return null;
  const standsAlone = `${before}${after}`.trim() === '' && typed === tidy(label);
  // "Band 12 700 MHz" holds two numbers, "2.4 & 5 GHz" two bands, and "3.5G" a cellular generation.
  const runsTogether = (standsAlone ? /\d\d \d/ : /\d \d/).test(figure);
  if (runsTogether || LIST_MARK.test(figure) || /^[2-5]\.(5|75|9) ?g$/i.test(figure)) return null;
  const range = tryRead(readFrequency, figure);
  if (range instanceof Misread) return null;

  const [low, high] = range;
  const inGhz = /g(hz)?$/i.test(figure);
  if (inGhz && namesABand(range)) return NAMED_BANDS.get(low) ?? null;
  // "2.4-5 GHz" ends in the name of a band, which reaches higher than its name.
  const whole: RangeMhz = [low, (inGhz && low < high && NAMED_BANDS.get(high)?.[1]) || high];
  return standsAlone || (low > WIDEST_CHANNEL_MHZ && high < 2 * low) ? whole : null;
}

export function formatRange([low, high]: RangeMhz): string {
  return low === high ? `${low}` : `${low}–${high}`;
}
