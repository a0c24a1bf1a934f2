import { GAIN, POWER } from '../../units/kinds.js';
import { tidy } from '../../units/number.js';
import { isUnitOf } from '../../units/quantity.js';
import { CHAIN, FOOTNOTE, SEVERAL_CHAINS, UNIT } from '../notation.js';
import type { Heading } from '../roles.js';
import { type Concept, WORDS } from './vocabulary.js';

/** All that the words of a heading say. */
export interface Words extends Heading {
  says: Set<Concept>;
  /** The words that are not in the vocabulary. */
  strangers: string[];
  /** Those of another script beside English ones, which are taken for their translation. */
  translations: string[];
}

const AT = /(?:@|\bat\b|(?<![a-z])[rd] ?=) ?(?:[rd] ?= ?)?(\d+(?:\.\d+)? ?[cm]?m)\b/i;
const TOLERANCE = /(?:±|\+ ?\/ ?-) ?(\d(?:\.\d+)?) ?db(?![a-z])/i;
const LONGEST_WORD = 24;

/** What signs and abbreviations say, in words of the vocabulary. */
const SHORTHANDS: [RegExp, string][] = [
  [/\be\.(i?)\.?r\.p\b/gi, 'e$1rp'],
  [/\be\b(?=[ -]*(?:field|[([]?(?:db ?[uμ]v|v\/m)))/gi, 'field'],
  [/^max_(ei?rp)/gi, '$1 cap'],
  [/\b(?:1[ -]?g )?(?:reported|scaled)[ _](?:1[ -]?g )?sar(?:[ _,(]*1[ -]?g\b)?/gi, 'reportedsar'],
  [/\bdg\b/gi, 'directional gain'],
  [/(?<=[a-z])['’]s\b/gi, ''],
  [/\bw\/ ?(?=[a-z]{3})/gi, 'with '],
  [/(?<=\d) ?%/g, ' '],
  [/% of/gi, '% ratio '],
  [/(?<=density|\bs|\bpd|mpe) ?\/ ?(?=limit)/gi, ' ratio '],
  [/(?<=power|pwr|dbm|mw) ?\/ ?(?=(?:chain|ant|antenna|port)\b(?![ .]*(?:\d|gain)))/gi, ' per '],
  [/(?:\bnumber|\bno\.?|#) ?of (?:tx(?: ports?)?|transmitters?|ant(?:enna)?|ports?)\b/gi, 'chains'],
];

export function readHeading(typed: string): Words {
  let text = tidy(typed.slice(0, 300));
  const take = (form: RegExp): RegExpExecArray | null => {
    const match = form.exec(text);
    text = text.replace(form, ' ');
    return match;
  };
  const inCapitals = text === text.toUpperCase();
  for (const [shorthand, words] of SHORTHANDS) text = text.replace(shorthand, words);
  const at = take(AT)?.[1] ?? '';
  const tolerance = take(TOLERANCE)?.[1];
  const several = take(SEVERAL_CHAINS);
  const [, number, name] = take(CHAIN) ?? [];
  const units = (text.match(UNIT) ?? []).map((unit) => (inCapitals && unit === 'MW' ? 'mW' : unit.replaceAll(' ', '')));
  const [unit = '', ...otherUnits] = new Map(units.map((each) => [each.toLowerCase(), each])).values();
  const [second = ''] = otherUnits;
  const isPair =
    otherUnits.length === 1 && [POWER, GAIN].some((kind) => isUnitOf(kind, unit) && isUnitOf(kind, second));

  const words = text.replace(UNIT, ' ').replace(FOOTNOTE, ' ').replace(/=.*/, '').replace(/^# ?/, 'number ');
  const { says, strangers, translations } = conceptsOf(words);
  if (several) says.add('total');
  if (tolerance && says.size === 0 && !unit) strangers.push(tolerance);
  const said = { says, translations, chain: (number ?? name ?? '').toLowerCase(), at, tolerance };
  return isPair
    ? { ...said, strangers, unit: '', pair: [unit, second] }
    : { ...said, strangers: [...strangers, ...otherUnits], unit };
}

export function conceptsOf(text: string): Pick<Words, 'says' | 'strangers' | 'translations'> {
  const plain = text.toLowerCase().replace(/[à-ÿ]/g, (letter) => letter.normalize('NFD').charAt(0));
  const says = new Set<Concept>();
  const strangers: string[] = [];
  let hasEnglish = false;
  for (const word of rejoined(plain.match(/[a-z]+|[^\P{L}a-z]+|\d+/gu) ?? [])) {
    const parts = split(word);
    if (!parts) strangers.push(word);
    for (const concept of parts ?? []) if (concept) says.add(concept);
    hasEnglish ||= /[a-z]/.test(word) && Boolean(parts?.some(Boolean));
  }
  const translations = strangers.filter((word) => hasEnglish && !/[a-z\d]/.test(word));
  return { says, translations, strangers: strangers.filter((word) => !translations.includes(word)) };
}

/** Mends words that a narrow column has broken, such as "Conduct ed". */
function rejoined(words: string[]): string[] {
  const whole: string[] = [];
  for (const word of words) {
    const last = whole.at(-1);
    if (last && WORDS.has(last + word) && !(WORDS.has(last) && WORDS.has(word))) whole[whole.length - 1] = last + word;
    else whole.push(word);
  }
  return whole;
}

/** A word as a run of known ones, as in "OutputPower" and in Chinese. */
function split(word: string): (Concept | null)[] | null {
  if (WORDS.has(word)) return [WORDS.get(word) ?? null];
  const shortest = /[a-z]/.test(word) ? 2 : 1;
  const reached: ((Concept | null)[] | undefined)[] = [[]];
  for (let from = 0; from < word.length; from++) {
    const before = reached[from];
    for (let to = from + shortest; before && to <= Math.min(word.length, from + LONGEST_WORD); to++) {
      const concept = WORDS.get(word.slice(from, to));
      if (concept !== undefined) reached[to] ??= [...before, concept];
    }
  }
  return reached[word.length] ?? null;
}
