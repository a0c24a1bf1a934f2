import { existsSync } from 'node:fs';
import { failure } from '../../batch/outcome.js';
import { linesRead, newsIn, nextQuestion, type Question } from '../../confirm/dialogue.js';
import { saveReading } from '../../confirm/files.js';
import { type Edit, edited } from '../../descriptor/edit.js';
import type { Diagnostic, Fix } from '../../diagnostics/diagnostic.js';
import { fail } from '../../diagnostics/mpe-error.js';
import { evaluate, type Report } from '../../report/evaluate.js';
import { open } from '../disk.js';
import { areCurrent, nameOf, pathOf, type Stamps, stamping, withNames, writablePathOf } from '../folder.js';
import { grid, type Workbook } from './grid.js';
import { placeFor, requestOf } from './readings.js';
import type { Typed } from './section.js';

// The dialogue of `mpe-report confirm`, one step for each request. The page keeps the answers.

export interface Answered extends Typed {
  answers: Fix[];
}

/** What `confirm` shows before it saves. */
export interface Summary {
  verdict: string;
  bands: string[];
  cells: string[];
  credits: Diagnostic[];
  unread: Diagnostic[];
}

export interface SheetState {
  /** The spreadsheet's name, and its cells, as far as they can be had. */
  sheet: string | null;
  workbook: Workbook | null;
  /** An `open` one has yet to be confirmed. */
  status: 'plain' | 'confirmed' | 'open';
  /** The name of the reading that the descriptor names. */
  file: string | null;
  /** What that reading does not cover. */
  news: string[];
  question: Question | null;
  /** Given once there is neither a question nor an error. */
  summary: Summary | null;
  problems: Diagnostic[];
  stamps: Stamps;
}

export const NOT_READ: SheetState = {
  ...{ sheet: null, workbook: null, status: 'open', file: null, news: [] },
  ...{ question: null, summary: null, problems: [], stamps: {} },
};

/** How a descriptor reads its spreadsheet under the answers so far, and the next question. Nothing is stored. */
export async function reading(root: string, { answers, ...typed }: Answered): Promise<SheetState> {
  const descriptor = { path: pathOf(root, typed.name, 'descriptor'), text: typed.text };
  const [stamps, onRead] = stamping(root);
  const faultsOf = (thrown: unknown): Diagnostic[] => withNames(root, failure(thrown, descriptor.path).diagnostics);
  const read = { ...NOT_READ, stamps };
  try {
    const { own, ...request } = requestOf(root, typed, onRead);
    read.sheet = nameOf(root, request.input.path);
    read.file = own ? nameOf(root, own) : null;
    const asItIs = await evaluate(descriptor, { root }, onRead).catch(faultsOf);
    read.news = Array.isArray(asItIs) ? newsIn(asItIs) : [];
    const isPlain = !Array.isArray(asItIs) && asItIs.sheet?.status === 'plain';
    if (answers.length === 0 && read.news.length === 0 && (isPlain || request.reading)) {
      read.status = isPlain ? 'plain' : 'confirmed';
      read.workbook = await grid(root, request);
      return { ...read, ...(Array.isArray(asItIs) ? { problems: asItIs } : summarised(root, asItIs)) };
    }
    read.workbook = await grid(root, { ...request, answers });
    const next = await nextQuestion(descriptor, { root }, request.reading, answers);
    if ('fixes' in next) return { ...read, question: withNames(root, [next])[0] as Question };
    return { ...read, ...summarised(root, next) };
  } catch (thrown) {
    return { ...read, problems: faultsOf(thrown) };
  }
}

function summarised(root: string, report: Report): Partial<SheetState> {
  const { sheet, ofSheet, result } = report;
  return {
    problems: withNames(root, result.diagnostics),
    summary: {
      verdict: result.verdict,
      ...linesRead(report),
      credits: withNames(root, ofSheet?.credits ?? []),
      unread: withNames(root, sheet?.status === 'plain' ? [] : (ofSheet?.unread ?? [])),
    },
  };
}

/**
 * Saves the reading that was shown, and gives the descriptor's text, which names it. The descriptor's file is written
 * too, unless the text has edits that are not saved.
 */
export async function confirm(
  root: string,
  { name, text, answers, stamps }: Answered & { stamps: Stamps },
): Promise<string> {
  const path = writablePathOf(root, name, 'descriptor');
  const { own, reading: earlier, descriptor } = requestOf(root, { name, text });
  // A role under `columns` must not contradict the reading.
  const corrected = answers.flatMap((fix): Edit[] => (fix.kind === 'column' ? [[['columns', fix.column]]] : []));
  const meant = descriptor.columns && corrected.length > 0 ? edited(text, corrected) : text;
  const isOnDisk = existsSync(path) && open(root, name).text === meant;
  const next = await nextQuestion(isOnDisk ? { path } : { path, text: meant }, { root }, earlier, answers);
  if ('fixes' in next) return fail('usage', 'a question is not answered, so nothing was saved', 'Answer it first.');
  if (!areCurrent(root, stamps))
    fail('conflict', 'a file has changed since it was shown, so nothing was saved', 'Look over the bands again.');
  return saveReading(next, placeFor(root, name, own), isOnDisk);
}
