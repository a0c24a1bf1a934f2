import type { Descriptor, ReadOptions } from '../descriptor/read.js';
import type { Diagnostic, Fix } from '../diagnostics/diagnostic.js';
import { isError, MpeError } from '../diagnostics/mpe-error.js';
import { evaluate, type Report } from '../report/evaluate.js';
import type { Reading } from '../sheet/reading.js';
import { arithmeticOf } from '../warnings/arithmetic.js';

/** A question is an error that has fixes. */
export type Question = Diagnostic & { fixes: Fix[] };

const isQuestion = (diagnostic: Diagnostic): diagnostic is Question => isError(diagnostic) && Boolean(diagnostic.fixes);

/** The next question about a spreadsheet, given the answers so far, or the report once there is none. */
export async function nextQuestion(
  descriptor: Descriptor,
  options: ReadOptions,
  reading: Reading | undefined,
  answers: Fix[],
): Promise<Question | Report> {
  try {
    return await evaluate(descriptor, options, undefined, { reading, answers });
  } catch (thrown) {
    if (!(thrown instanceof MpeError)) throw thrown;
    const given = new Set(answers.map(essence));
    // An answer that did not settle its question would only be asked for again.
    const question = thrown.diagnostics
      .filter(isQuestion)
      .find(({ fixes }) => !fixes.some((fix) => given.has(essence(fix))));
    if (question) return question;
    throw thrown;
  }
}

/** The errors that confirming again would settle, in words. */
export const newsIn = (diagnostics: Diagnostic[]): string[] =>
  diagnostics.filter((each) => isError(each) && each.needs === 'confirm').map(({ message }) => message);

/** What a workbook has that the descriptor's reading does not cover. */
export async function whatIsNew(descriptor: Descriptor, options: ReadOptions): Promise<string[]> {
  try {
    await evaluate(descriptor, options);
    return [];
  } catch (thrown) {
    if (!(thrown instanceof MpeError)) throw thrown;
    return newsIn(thrown.diagnostics);
  }
}

/** What a fix does, whatever its words and the order of its keys. */
const essence = (fix: Fix): string =>
  JSON.stringify(fix, ['kind', 'column', 'role', 'distance', 'text', 'label', 'key', 'value', 'together']);

/** What is shown before a reading is saved: each band's arithmetic, and the cells outside the tables that are read. */
export function linesRead(report: Report): { bands: string[]; cells: string[] } {
  const cells = report.sheet?.labelled.filter(({ reading }) => reading.key !== 'any') ?? [];
  return {
    bands: report.assessment.emissions.map((emission) => arithmeticOf(emission, report)),
    cells: cells.map(({ reading, value, place }) => `${place.words}: ${reading.key} ${value.text}`),
  };
}
