import { tidy } from './number.js';
import { remembered } from './remembered.js';

/** A figure in running text, and what its unit or notation says that it could be. */
export interface Mention {
  key: 'power' | 'gain' | 'extra' | 'distance' | 'duty_cycle' | 'chains';
  /** As that key would have it. */
  value: string;
  /** As it stands in the text. */
  text: string;
}

const NUMBER = String.raw`(?<![\w.,])[+-]?\d+(?:[.,]\d+)?`;
const figure = (units: string): RegExp => new RegExp(String.raw`(${NUMBER}) ?(${units})(?![a-z\d/])`, 'gi');

const FIGURES: [Mention['key'], RegExp][] = [
  ['power', figure('dbm|dbw|[mk]?w|watts?')],
  ['gain', figure('dbic?|dbd')],
  ['extra', figure('db')],
  ['distance', figure('[cm]?m|inch(?:es)?|f(?:ee)?t')],
  ['duty_cycle', figure('%')],
];

/** 4x4, 4TX and 4T4R. The first figure counts the transmitters. */
const CHAINS = /(?<![a-z\d.])([2-8])(?: ?[x×] ?[1-8](?![\d.]| ?[cm]?m\b)| ?tx(?![a-z]| ?slot)|t[1-8]r)/gi;

export const chainsMentioned: (text: string) => Mention[] = remembered((text) =>
  [...tidy(text).matchAll(CHAINS)].map(([whole, count = '']) => ({ key: 'chains', value: count, text: whole })),
);

const SPELT: [RegExp, string][] = [
  [/centimet(?:er|re)s?|厘米|公分/gi, 'cm '],
  [/millimet(?:er|re)s?|毫米/gi, 'mm '],
  [/(?<=\d ?)(?:met(?:er|re)s?|米)/gi, 'm '],
  [/milliwatts?|毫瓦/gi, 'mW '],
  [/瓦/g, 'W '],
];

export function mentionsIn(typed: string): Mention[] {
  if (!typed) return [];
  const text = SPELT.reduce((said, [words, symbol]) => said.replace(words, symbol), typed);
  // Each has a unit or a letter after a digit.
  if (!/\d ?[a-z%×]/i.test(tidy(text))) return [];
  const figures = FIGURES.flatMap(([key, pattern]) =>
    [...tidy(text).matchAll(pattern)].map(([whole, number, unit]) => ({
      key,
      value: `${number} ${unit}`,
      text: whole,
    })),
  );
  return [...figures, ...chainsMentioned(text)];
}
