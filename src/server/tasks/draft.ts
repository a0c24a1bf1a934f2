import { dirname, relative } from 'node:path';
import { Document, isSeq } from 'yaml';
import { failure } from '../../batch/outcome.js';
import { needsGain } from '../../descriptor/conflicts.js';
import { EXAMPLE_BANDS, scaffold, sheetBands } from '../../descriptor/scaffold.js';
import type { Diagnostic } from '../../diagnostics/diagnostic.js';
import { type FixKeys, keysOf, wordsOf } from '../../diagnostics/fixes.js';
import { LIMITS } from '../../files/limits.js';
import { readInput } from '../../files/read.js';
import { evaluate } from '../../report/evaluate.js';
import { outlineSheet } from '../../sheet/outline.js';
import type { Mapping } from '../../tree/tree.js';
import { pathOf, type Stamps, stamping, withNames } from '../folder.js';
import { grid, type Workbook } from './grid.js';
import type { Typed } from './section.js';

/** What the engineer has said of a new device. */
export interface Said {
  /** The name that the descriptor will have. */
  name: string;
  /** The name of its spreadsheet. Without one, it gets a band to type over. */
  sheet?: string;
  /** Keys of the descriptor. */
  keys: Mapping;
}

export interface Question extends Diagnostic {
  /** The top-level key that it is about, where that is one of those said. */
  key?: string;
  /** The band's key that the sheet does not give, where that is what is wrong. */
  missing?: 'gain';
  /** The keys that would settle it, each with what it does. */
  answers: { keys: FixKeys; words: string }[];
}

function toQuestion(diagnostic: Diagnostic): Question {
  const answers = (diagnostic.fixes ?? []).flatMap((fix) => {
    const keys = keysOf(fix);
    return keys ? { keys, words: wordsOf(fix) } : [];
  });
  const missing = diagnostic.hint === needsGain('power')[3] ? 'gain' : undefined;
  return {
    ...diagnostic,
    answers,
    missing,
    hint: (answers.length > 0 ? diagnostic.advice : undefined) ?? diagnostic.hint,
  };
}

export interface Reading {
  workbook: Workbook | null;
  verdict: string | null;
  questions: Question[];
  stamps: Stamps;
}

export interface Draft extends Reading {
  /** The descriptor, or `null` where the spreadsheet cannot be read at all. */
  text: string | null;
}

/** Writes a descriptor as `init --from` does, with what has been said, and tries it. Nothing is stored. */
export async function draft(root: string, { name, sheet, keys }: Said): Promise<Draft> {
  const path = pathOf(root, name, 'descriptor');
  const [stamps, onRead] = stamping(root);
  try {
    const file = sheet === undefined ? undefined : pathOf(root, sheet, 'spreadsheet');
    if (file) onRead(file);
    const text = await textOf(keys, path, file);
    const read = await reading(root, { name, text });
    return { ...read, text: file && !read.workbook ? null : text, stamps: { ...read.stamps, ...stamps } };
  } catch (thrown) {
    const questions = withNames(root, failure(thrown, path).diagnostics).map(toQuestion);
    return { text: null, workbook: null, verdict: null, questions, stamps };
  }
}

/** How a descriptor reads its spreadsheet, and what is left to settle. */
export async function reading(root: string, { name, text }: Typed): Promise<Reading> {
  const path = pathOf(root, name, 'descriptor');
  const [stamps, onRead] = stamping(root);
  let workbook: Workbook | null = null;
  let verdict: string | null = null;
  let found: Diagnostic[];
  try {
    workbook = await grid(root, { name, text }, onRead);
    const { result } = await evaluate({ path, text }, { root });
    [verdict, found] = [result.verdict, withNames(root, result.diagnostics)];
  } catch (thrown) {
    found = withNames(root, failure(thrown, path).diagnostics);
  }
  // The page asks about each doubt, which the one warning of a guess only lists, and an error elsewhere stops short of.
  const isSaid = (doubt: Diagnostic): boolean =>
    found.some(({ line, column }) => line === doubt.line && column === doubt.column);
  found = [
    ...found.filter(({ code }) => code !== 'unconfirmed'),
    ...(workbook?.doubts ?? []).filter((doubt) => !isSaid(doubt)),
  ];
  const lines = text.split('\n');
  const keyOf = ({ file, line }: Diagnostic): string | undefined =>
    file === name ? /^\w+/.exec(lines[(line ?? 0) - 1] ?? '')?.[0] : undefined;
  const questions = found.map((each) => ({ ...toQuestion(each), key: keyOf(each) }));
  return { workbook, verdict, questions, stamps };
}

async function textOf(keys: Mapping, path: string, sheet: string | undefined): Promise<string> {
  const { sheet: _, columns: __, encoding, ...plain } = keys;
  if (!sheet) return scaffold(toYaml(plain), EXAMPLE_BANDS);
  const named = typeof encoding === 'string' ? encoding : undefined;
  const outline = await outlineSheet(readInput(sheet, LIMITS.textBytes), named, keys);
  return scaffold(toYaml(plain), sheetBands(relative(dirname(path), sheet), named, outline));
}

function toYaml(keys: Mapping): string {
  if (Object.keys(keys).length === 0) return '';
  const document = new Document(keys, { schema: 'failsafe' });
  for (const key of Object.keys(keys)) {
    const node = document.get(key);
    if (isSeq(node)) node.flow = true;
  }
  return document.toString({ lineWidth: 0, flowCollectionPadding: false }).trimEnd();
}
