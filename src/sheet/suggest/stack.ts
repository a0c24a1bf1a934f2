import { tidy } from '../../units/number.js';
import { cellAt, type Row } from '../formats/grid.js';
import { saysNone } from '../notation.js';
import { GAINS, isOneOf, LABELS, POWERS, type Role } from '../roles.js';
import type { Block } from './headers.js';
import { readHeading, type Words } from './heading.js';
import { roleOf, WORDY } from './roles.js';
import { type Concept, isQualifier } from './vocabulary.js';

/** All that stands over one column, read as one heading. */
export interface Stack {
  /** From top to bottom. */
  lines: string[];
  heading: Words;
  role: Role | null;
  /** Upper lines with words that are not understood, which were left out. */
  unread: string[];
  /** The lines that say which channel, rate or modulation its figures are for. */
  cases?: string[];
}

/** An upper line with one of these changes what is under it, and cannot be left out. */
const ALTERING: Concept[] = [
  'erp',
  'eirp',
  'radiated',
  'each',
  'total',
  'gain',
  'loss',
  'tolerance',
  'tuneup',
  'target',
];

/** The inputs that may have a column for each channel, rate or modulation. */
const BY_CASE = [...POWERS, ...GAINS, 'tune_up', 'distance', 'duty_cycle', 'cable_loss', 'chains'] as const;

/** A line that names one case of several, of which the worst counts. */
const CASE = new RegExp(
  `^(?:(?:${[
    '(?:low|mid|middle|high|top|bottom|[lmh])(?:est)?[ .-]*ch(?:an(?:nel)?)?\\.?',
    'ch(?:an(?:nel)?)?[ .#-]*(?:\\d+|low|mid|middle|high|[lmh])',
    '[低中高](?:信道|频道|頻道)',
    '\\d[\\d.]*(?: ?[-~] ?[\\d.]+)? ?(?:[kmg]hz|[km]bps)',
    '(?:mcs|v?ht|he|eht) ?\\d+|(?:802\\.)?11[abgn][cxe]?|[bq]psk|\\d+-?qam',
  ].join('|')})[ ()/,]*)+$`,
  'i',
);

export function readStacks({ headingRows }: Block): Stack[] {
  const width = Math.max(...headingRows.map(({ cells }) => cells.findLastIndex(({ text }) => text) + 1));
  const columns = Array.from({ length: width }, (_, index) => headingRows.map((row) => lineOf(row, index)));
  const leaves = columns.map((lines) => lines.at(-1));
  for (const [index, lines] of columns.entries()) {
    const repeats = leaves.indexOf(lines.at(-1)) !== leaves.lastIndexOf(lines.at(-1));
    borrow(lines, columns[index - 1] ?? [], repeats);
  }
  return columns.map((lines) => toStack([...new Set(lines)].filter(Boolean)));
}

function lineOf(row: Row, index: number): string {
  const text = tidy(cellAt(row, index).text.slice(0, 300));
  return saysNone(text) || /^\((-*|\d\d?)\)$|^units?:?$/i.test(text) ? '' : text;
}

/** An export leaves blanks to the right of a heading that was merged. They are filled where the column needs them. */
function borrow(lines: string[], left: string[], repeats: boolean): void {
  const own = readHeading(lines.join(' '));
  if (!lines.some(Boolean) || own.strangers.length > 0) return;
  const isPartial = [...own.says].every((each) => isQualifier(each) && !['channel', 'count', 'antenna'].includes(each));
  for (const [at, line] of left.entries()) {
    const needed = isPartial ? !(own.unit && readHeading(line).says.size === 0) : repeats && at < lines.length - 1;
    if (lines[at] === '' && needed) lines[at] = own.unit ? line.replace(readHeading(line).unit, '') : line;
  }
}

export function toStack(lines: string[]): Stack {
  const cases = lines.filter((line) => line.length <= 40 && CASE.test(line));
  const rest = cases.length > 0 ? byWords(lines.filter((line) => !cases.includes(line))) : undefined;
  if (rest && isOneOf(BY_CASE, rest.role)) return { ...rest, lines, cases };
  const stack = byWords(lines);
  // A harmless word under "Power (dBm)" still heads figures in dBm.
  const namesInput = (line: string): boolean => {
    const own = readHeading(line);
    return isOneOf(BY_CASE, roleOf(own)) || /^(db[mid]|m?w)$/i.test(own.unit);
  };
  const isUnderInput = isOneOf(WORDY, stack.role) && !stack.heading.unit && lines.some(namesInput);
  return isUnderInput ? { ...stack, lines, heading: readHeading(lines.join(' ')) } : stack;
}

function byWords(lines: string[]): Stack {
  const read = (from: number): Stack => {
    const heading = readHeading(lines.slice(from).join(' '));
    const unread = lines.slice(0, from).filter((line) => readHeading(line).strangers.length > 0);
    return { lines: lines.slice(from), heading, role: roleOf(heading), unread };
  };
  const whole = read(0);
  if (/^added_db\b/i.test(lines.join(' '))) return { ...whole, role: 'added_db' };
  const leaf = read(Math.max(lines.length - 1, 0));
  // A heading over a group of columns, such as "Inputs", may be left out. One with a harmless word makes none harmless.
  if (whole.role && (whole.role !== 'ignore' || !isOneOf(LABELS, leaf.role))) return whole;
  for (let from = 1; from < lines.length; from++) {
    const { says, chain } = readHeading(lines[from - 1] ?? '');
    const rest = read(from);
    // Any word over a SAR may make it a limit, or that of another mass.
    if (rest.role === 'sar') break;
    if (!isOneOf(LABELS, rest.role) && (chain || ALTERING.some((each) => says.has(each)))) break;
    // A unit alone does not say whether it is that of a density or of its limit.
    if (rest.role && (rest.heading.says.size > 0 || rest.heading.chain)) return rest;
  }
  return whole;
}
