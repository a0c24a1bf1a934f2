import { format, getFormatFromId, tokenize } from 'numfmt';
import { denoise } from '../../units/number.js';
import type { Cell } from './grid.js';

type Token = ReturnType<typeof tokenize>[number];

/** One of a format's parts between semicolons. */
interface Section {
  before: string;
  after: string;
  condition: string;
  showsValue: boolean;
  forText: boolean;
  percents: number;
  decimals?: number;
  fault?: 'date' | 'scaled';
}

const LONGEST_CODE = 1000;
const VALUE = /^(ZERO|HASH|QMARK|POINT|GENERAL|TEXT)$/;
const LITERAL = /^(STRING|ESCAPED|CHAR|SPACE|MINUS|PLUS|PAREN|PERCENT|DIGIT|SLASH|COMMA|CURRENCY)$/;
const DASH = /^[^\p{L}\d%]*[-−–—][^\p{L}\d%]*$/u;
const MINUS = /[-−–]\s*$/;

/** The code of a format that a workbook names by number alone. Those of East Asian locales are dates. */
export function builtInCode(id: number): string {
  if ((id >= 27 && id <= 36) || (id >= 50 && id <= 58)) return 'yyyy';
  return getFormatFromId(id) || 'General';
}

/** What a number format puts around a value, and where it shows something other than the value. */
export class NumberFormat {
  private readonly sections: Section[];
  private readonly numeric: Section[];
  /** Prints the sign that a spreadsheet adds, and the index of the section that it chooses. */
  private readonly chooser: string;

  constructor(code: string) {
    if (code.length > LONGEST_CODE) throw new RangeError();
    const parts: Token[][] = [[]];
    for (const token of tokenize(code || 'General'))
      if (token.type === 'BREAK') parts.push([]);
      else parts.at(-1)?.push(token);
    this.sections = parts.map(toSection);
    this.numeric = this.sections.slice(0, 3).filter(({ forText }) => !forText);
    this.chooser = this.numeric.map(({ condition }, at) => `${condition}"<${at}>"0.0E+0`).join(';');
  }

  text(text: string): Cell {
    const section = this.sections[3] ?? this.sections.find(({ forText }) => forText);
    if (!section || !text) return { text };
    return section.showsValue ? { text: (section.before + text + section.after).trim() } : { text, fault: 'invisible' };
  }

  number(value: number): Cell {
    if (!Number.isFinite(value)) return { text: '#NUM!', fault: 'error' };
    const stored = String(denoise(value));
    if (this.numeric.length === 0) return { text: stored };
    const plain = this.numeric.length === 1 && !this.numeric[0]?.condition;
    const chosen = plain ? `${value < 0 ? '-' : ''}<0>` : format(this.chooser, value, { throws: false });
    const section = this.numeric[Number(/<(\d)>/.exec(chosen)?.[1])];
    if (!section) return { text: stored, fault: 'invisible' };
    if (section.fault === 'date') return { text: stored, fault: 'date' };
    if (value === 0 && DASH.test(section.before + section.after)) return { text: stored };
    if (section.showsValue) return withDigits(value, section, /(?<!E)-/.test(chosen));
    return section.before.trim() === stored ? { text: stored } : { text: stored, fault: 'invisible' };
  }
}

function withDigits(value: number, section: Section, signed: boolean): Cell {
  let { before, after, decimals, fault } = section;
  // Accountants write a negative number in brackets.
  if (value < 0 && !signed && before.includes('(') && after.includes(')'))
    [before, after] = [`${before.replace('(', '')}-`, after.replace(')', '')];
  // A hyphen after a word, as in "LTE-"0, is no sign.
  const written = MINUS.test(before) && (value < 0 || !/\p{L}-$/u.test(before));
  if (value !== 0 && Number(signed) + Number(written) !== Number(value < 0)) fault = 'scaled';
  const digits = denoise(value * 100 ** section.percents);
  const text = `${written ? before.replace(MINUS, '') : before}${digits}${after.replace(/^(?=\p{L})/u, ' ')}`.trim();
  return { text, ...(decimals !== undefined && { decimals }), ...(fault && { fault }) };
}

function toSection(tokens: Token[]): Section {
  const has = (types: RegExp): boolean => tokens.some(({ type }) => types.test(type));
  const literal = (some: Token[]): string => some.map(({ type, value }) => (LITERAL.test(type) ? value : '')).join('');
  const first = tokens.findIndex(({ type }) => VALUE.test(type));
  const isFraction = tokens.some(
    ({ type }, at) =>
      type === 'SLASH' && VALUE.test(tokens[at - 1]?.type ?? '') && /^[\d?#]/.test(tokens[at + 1]?.raw ?? ''),
  );
  const last = tokens.findLastIndex(({ type }) => VALUE.test(type) || (isFraction && type === 'DIGIT'));
  const figure = tokens.slice(first, last + 1);
  const [before, after] =
    first < 0 ? [literal(tokens), ''] : [literal(tokens.slice(0, first)), literal(tokens.slice(last + 1))];
  const fixed = /^[#?0, ]*(?:\.(0*))?$/.exec(figure.map(({ raw }) => raw).join(''));
  const altered =
    has(/SCALE/) || /^[.,]?\d/.test(after) || /\d[.,]?$/.test(before) || (!isFraction && /\S/.test(literal(figure)));
  return {
    before,
    after,
    condition: tokens.find(({ type }) => type === 'CONDITION')?.raw ?? '',
    showsValue: first >= 0,
    forText: has(/^TEXT$/),
    percents: tokens.filter(({ type }) => type === 'PERCENT').length,
    decimals: fixed ? (fixed[1]?.length ?? 0) : undefined,
    fault: has(/DATETIME|DURATION|AMPM/) ? 'date' : altered ? 'scaled' : undefined,
  };
}
