import { type Edges, GSM, ISM_2400, LTE, NR, U_NII, WCDMA } from './band-tables.js';
import { tidy } from './number.js';
import type { RangeMhz } from './range.js';
import { remembered } from './remembered.js';

interface NamedBand {
  name: string;
  uplinkMhz: RangeMhz;
  /** `null` where the band has no downlink apart from its uplink. */
  downlinkMhz: RangeMhz | null;
}

/** One technology's names. Its patterns apply to a label in lower case, with spaces for its hyphens. */
interface Family {
  /** What shows that a label is of this family. */
  sign: RegExp;
  /** What tells its bands apart. */
  number: RegExp;
  /** Other words that belong to it. */
  companions?: RegExp;
  band: (number: string) => NamedBand | null;
}

/** Any of these, as a whole word. A number may follow it directly. */
function words(...patterns: string[]): RegExp {
  return new RegExp(`(?<![a-z\\d.])(?:${patterns.join('|')})(?:(?<=\\d)(?!\\.?\\d)|(?<!\\d))(?![a-z])`, 'g');
}

const ROMAN = '(?=[ivx])x{0,2}(?:ix|iv|v?i{0,3})(?<=[ivx])';
const ROMANS = ['', 'i', 'ii', 'iii', 'iv', 'v', 'vi', 'vii', 'viii', 'ix'];
const toRoman = (number: number): string => 'x'.repeat(Math.min(number / 10, 9)) + ROMANS[number % 10];
const arabic = (number: string): string =>
  /\d/.test(number)
    ? number
    : String(10 * (/^x*/.exec(number)?.[0].length ?? 0) + ROMANS.indexOf(number.replace(/^x*/, '')));

/** A number after "Band" or "B", or straight after `technology` where it counts nothing else. */
function numberAfter(technology: string, number: string): RegExp {
  const marked = `(?<=^|[^a-z]|${technology})b(?:and)? ?(${number})`;
  const direct = `(?<=(?:${technology}) ?)(${number})(?! (?:[gmx]|qam|rb|tx|cc)\\b)`;
  return new RegExp(`(?:${marked}|${direct})(?![a-z\\d]|[.,]\\d| [kmg]?(?:hz|bps))`, 'g');
}

function named(name: string, edges: Edges | undefined): NamedBand | null {
  if (!edges) return null;
  return { name, uplinkMhz: [edges[0], edges[1]], downlinkMhz: edges.length === 4 ? [edges[2], edges[3]] : null };
}

/** Names that labs use for either of two bands. Some count 2C as band 3, and U-NII-3 as band 4. */
const U_NII_EITHER: Record<string, string[]> = { 2: ['2A', '2C'], 'Band 3': ['2C', '3'], 'Band 4': ['3', '4'] };

function uNii(typed: string): NamedBand | null {
  const number = arabic(typed.replace(/^b(?:and)? ?/, '').replace(' ', ''))
    .toUpperCase()
    .replace(/E.*/, 'C');
  const key = typed.startsWith('b') && `Band ${number}` in U_NII_EITHER ? `Band ${number}` : number;
  const edges = (U_NII_EITHER[key] ?? [key]).flatMap((each) => U_NII[each] ?? []);
  const name = key === number ? `U-NII-${key}` : `U-NII ${key}`;
  return edges.length > 0 ? named(name, [Math.min(...edges), Math.max(...edges)]) : null;
}

const nr = (number: string): NamedBand | null => named(`NR n${Number(number)}`, NR[Number(number)]);

const GSM_WORDS = '(?:e ?)?gsm|e?gprs|edge|dcs|pcs';
const WCDMA_WORDS = 'w ?cdma|umts|(?<!e ?)utran?|(?:dc )?hs[du]?pa\\+?';
const WLAN_WORDS = 'wlan|wi ?fi';
const BLUETOOTH = words('(?:bluetooth|bt|ble|btle)(?: ?v?[1-6](?:\\.[0-4])?(?! ?[mg]))?', 'br', 'edr');
const DOT_11_B_G = words('(?:ieee ?)?802\\.11 ?[bg](?: ?/? ?[bg])?', '11[bg](?:/?[bg])?');
const NR_WORDS = words('(?:5g ?)?nr', '5g', 'fr[12](?: [12])?', '[ft]dd', 'n?sa', 'band', 'sub ?6');

const FAMILIES: Family[] = [
  {
    sign: words('(?:5g)?nr', 'fr[12]'),
    number: numberAfter('\\bn|nr n?', '\\d+'),
    companions: words(NR_WORDS.source, 'n'),
    band: nr,
  },
  // With no "NR", n20, n40 and n80 may be widths of Wi-Fi channels, and "Node N1" is a name.
  {
    sign: /(?=\bn\d)/g,
    number: /\bn(?![248]0\b|(?<=[a-z] n)(?<!(?:5g|sa|dd|band) n)\d\b)(\d+)(?![a-z\d]|[.,]\d)/g,
    companions: NR_WORDS,
    band: nr,
  },
  {
    sign: words(WCDMA_WORDS),
    number: numberAfter(`${WCDMA_WORDS}|fdd`, `\\d+|${ROMAN}`),
    companions: words('3g', 'fdd'),
    band: (number) => named(`WCDMA ${toRoman(Number(arabic(number))).toUpperCase()}`, WCDMA[Number(arabic(number))]),
  },
  {
    sign: words(
      '(?:td )?lte(?: ?[am](?![a-z])1?)?',
      'e ?utran?',
      'nb ?iot',
      'emtc',
      'cat\\.? ?(?:m|nb)[12]?',
      '[ft]dd(?= b)',
    ),
    number: numberAfter('(?:lte|e ?utran?)(?: [ft]dd)?', '\\d+'),
    companions: words('4g', '[ft]dd', 'nb[12]?', 'cat\\.? ?\\d+(?: ?bis)?'),
    band: (number) => named(`LTE B${Number(number)}`, LTE[Number(number)]),
  },
  {
    sign: words(GSM_WORDS),
    number: new RegExp(`(?<=(?:${GSM_WORDS})(?: band)? ?)(\\d{3,4})(?: ?mhz)?(?![a-z\\d]|\\.\\d)`, 'g'),
    companions: words('2g'),
    band: (number) => named(`GSM ${number}`, GSM[number]),
  },
  {
    sign: words('u ?nii'),
    number: new RegExp(
      `(?<=nii ?)((?:b(?:and)? ?)?(?:2 ?(?:[ac]|e(?:xt(?:ended)?)?)|\\d|${ROMAN}))(?![a-z\\d]|\\.\\d| g(?:hz)?\\b)`,
      'g',
    ),
    companions: words(
      'wi ?fi ?(?:6e|[4-7])',
      WLAN_WORDS,
      '(?:ieee ?)?802\\.11 ?(?:(?:a[cx]?|n|be)(?:20|40|80|160)?/?)+',
      '[56] ?g(?:hz)?',
    ),
    band: uNii,
  },
  { sign: BLUETOOTH, number: BLUETOOTH, companions: words('le', '2\\.4g'), band: () => named('Bluetooth', ISM_2400) },
  {
    sign: DOT_11_B_G,
    number: DOT_11_B_G,
    companions: words(WLAN_WORDS, '2\\.4g'),
    band: () => named('802.11b/g', ISM_2400),
  },
];

/** What a label may say of a signal or an antenna, figures and all. */
const DETAILS = words(
  '(?:1\\.4|[123]|[1-9]?[05]|100|160|200|320|400)(?: ?mhz|m)',
  '(?:3\\.75|15|30|60|120|180|200) ?khz',
  '[\\d.]+ ?[km]bps|(?:125|500)k|s ?= ?[28]|[123]? ?dh[135]',
  '(?:(?:π|pi) ?/ ?[24] ?|8 ?)?(?:d?[bq]?psk|g[fm]sk)|(?:16|64|256|1024) ?qam|(?:dft s |cp )?ofdma?|cck|dsss',
  '(?:v?ht|he|eht) ?(?:20|40|80|160|320)|mcs ?\\d+|[1-8] ?[x×] ?[1-8]|[1-8]t(?:x|[1-8]r)|\\d+rb|1 rb|rb ?\\d+',
  '[1-8] ?(?:tx )?slots?|pc ?(?:1\\.5|[1-5])|(?:power )?class ?\\d+|part ?\\d+[a-z]?|rel\\.? ?\\d+|12\\.2k',
  '(?:ant(?:enna)?|chain|port|tx|sim|module)\\.? ?(?:\\d(?:\\+\\d)*|[a-d])|ch(?:annel)?\\.? ?\\d+',
  '(?:low|mid|high)(?: ch(?:annel)?)?|main|aux|[ms]i[ms]o|[ud]l|(?:up|down) ?link|rmc|hpue|band|mode|bw|scs',
);
const FOOTNOTE = /# ?\d+/g;
const FIGURES = /(?<![\d.])(\d[\d.]*)(?:(?: | ?(?:~|to) ?)(\d[\d.]*))? ?(mhz|ghz|g\b)|\b\d{3,5}\b/g;

const JOINER = /[+&/,;~、和与]|\b(?:and|or|with|to)\b/;
const OTHER_RADIO = words(
  WLAN_WORDS,
  'zigbee|thread|lora(?:wan)?|sigfox|z ?wave|nfc|rfid|uwb|dect|radar|[uv]hf|ism|srd|sub ?g(?:hz)?|halow|wigig',
  'wwan|cell(?:ular)?|cdma|evdo|(?:ul)?ca|ntn|satellite|mm ?wave',
);
/** What is left of another band's name: "4" of "B2/4", "V" of "II-V", "n" of "802.11b/g/n". */
const STRAY = /\d|\b(?:[a-z]|a[cx]|be|[ivx]+)\b/;

const plain = (label: string): string => tidy(label.replace(/[_\p{Pd}]/gu, ' ')).toLowerCase();
const has = (text: string, pattern: RegExp): boolean => text.search(pattern) >= 0;

function bandsOf({ sign, number, band }: Family, text: string): (NamedBand | null)[] {
  return has(text, sign) ? [...text.matchAll(number)].map(([, marked, direct]) => band(marked ?? direct ?? '')) : [];
}

/** The one band that a label names, or `null` where it names none, or may name several. */
export const namedBand: (label: string) => NamedBand | null = remembered((label) => {
  const text = plain(label);
  const family = FAMILIES.find((each) => bandsOf(each, text).length > 0);
  if (!family) return null;
  const [band, ...more] = bandsOf(family, text);
  if (!band || more.some((other) => other?.name !== band.name)) return null;

  const known = [family.number, family.sign, family.companions ?? family.sign, DETAILS, FOOTNOTE];
  const rest = known.reduce((left, pattern) => left.replace(pattern, ' '), text);
  if (has(rest, JOINER) && has(rest, /[\p{L}\d]/u)) return null;
  const unexplained = rest.replace(FIGURES, (figure, low = figure, high = low, unit = 'mhz') => {
    const scale = unit.startsWith('g') ? 1000 : 1;
    return describes([low * scale, high * scale], band) ? ' ' : figure;
  });
  const others = [STRAY, OTHER_RADIO, ...FAMILIES.map(({ sign }) => sign)];
  return others.some((pattern) => has(unexplained, pattern)) ? null : band;
});

/** Whether figures beside a name lie in its uplink, or are a paired band's nickname, as in "LTE B13 700 MHz". */
function describes([low, high]: RangeMhz, band: NamedBand): boolean {
  const [bottom, top] = band.uplinkMhz;
  if (bottom <= low && low <= high && high <= top) return true;
  return band.downlinkMhz !== null && low === high && low % 50 === 0 && isNear([low, high], band);
}

/** Whether a range comes within 8% of the band's uplink or downlink. */
export function isNear([low, high]: RangeMhz, { uplinkMhz, downlinkMhz }: NamedBand): boolean {
  return [uplinkMhz, downlinkMhz ?? uplinkMhz].some(([bottom, top]) => high >= bottom * 0.92 && low <= top * 1.08);
}

/** Every band whose name is in a label, whatever else it says. */
export function bandsMentioned(label: string): NamedBand[] {
  return FAMILIES.flatMap((family) => bandsOf(family, plain(label))).filter((band) => band !== null);
}

export const suggestsSeveral = (label: string): boolean => has(plain(label), JOINER) || has(plain(label), OTHER_RADIO);
