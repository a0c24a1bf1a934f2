import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { Document, isSeq } from 'yaml';
import { failure } from '../../batch/outcome.js';
import { pathFrom } from '../../descriptor/path-from.js';
import { scaffold } from '../../descriptor/scaffold.js';
import type { Diagnostic, Fix } from '../../diagnostics/diagnostic.js';
import { fail } from '../../diagnostics/mpe-error.js';
import { evaluate } from '../../report/evaluate.js';
import type { Mapping } from '../../tree/tree.js';
import { LAB_FILE, pathOf, type Stamps, withNames, writablePathOf } from '../folder.js';
import { confirm, NOT_READ, reading, type SheetState } from './confirm.js';
import { grid } from './grid.js';
import { requestOf } from './readings.js';

export { fitting, isInUse } from './readings.js';
export { confirm, reading };

/** What the engineer has said of a new device. */
export interface Said {
  /** The names of the descriptor, of any spreadsheet, and of a reading that fits it. */
  name: string;
  sheet?: string;
  reading?: string;
  /** Keys of the descriptor. */
  keys: Mapping;
  answers: Fix[];
}

export interface Draft extends SheetState {
  /** What is wrong with the keys that were said, by key. It is not among the `problems`. */
  faults: Record<string, Diagnostic>;
}

/** Tries a new device. Nothing is stored. */
export async function draft(root: string, said: Said): Promise<Draft> {
  const { name, sheet, answers } = said;
  // No question depends on the report's number, so none waits for it.
  const keys = { report_number: 'DRAFT', ...said.keys };
  const text = await descriptorOf(root, { ...said, keys });
  const read =
    sheet === undefined ? await withoutSheet(root, name, text) : await reading(root, { name, text, answers });
  const lines = text.split('\n');
  const keyOf = ({ file, line, code }: Diagnostic): string => {
    const [, key = ''] = /^(\w+):/.exec(lines.slice(0, line ?? 0).findLast((each) => /^\S/.test(each)) ?? '') ?? [];
    return file === name && code !== 'missing-key' && key in said.keys ? key : '';
  };
  return {
    ...read,
    problems: sheet === undefined ? [] : read.problems.filter((each) => !keyOf(each)),
    faults: Object.fromEntries(read.problems.filter(keyOf).map((each) => [keyOf(each), each])),
  };
}

async function withoutSheet(root: string, name: string, text: string): Promise<SheetState> {
  const path = pathOf(root, name, 'descriptor');
  const problems = await evaluate({ path, text }, { root }).then(
    () => [],
    (thrown) => withNames(root, failure(thrown, path).diagnostics),
  );
  return { ...NOT_READ, problems };
}

/** The text of a new descriptor. Where its spreadsheet has no question left, the reading is saved, and named. */
export async function settle(root: string, said: Said & { stamps: Stamps }): Promise<string> {
  const { name, sheet, answers, stamps } = said;
  if (existsSync(writablePathOf(root, name, 'descriptor')))
    fail('conflict', `${name} already exists`, 'Give the new file another name.');
  if (name.toLowerCase() === LAB_FILE)
    fail('usage', `${name} is for the lab's set-up`, 'Give the new file another name.');
  const text = await descriptorOf(root, said);
  if (sheet === undefined) return text;
  const { status, summary, question } = await reading(root, { name, text, answers });
  return status === 'open' && (summary || question) ? confirm(root, { name, text, answers, stamps }) : text;
}

/** The keys that were said, with those that a title block adds, and the files that the device names. */
async function descriptorOf(root: string, { name, sheet, reading: stored, keys, answers }: Said): Promise<string> {
  const hasLab = existsSync(join(root, LAB_FILE));
  const lab = hasLab && { lab: pathFrom(name, LAB_FILE) };
  if (sheet === undefined) return scaffold(toYaml({ ...keys, ...lab }), '', hasLab);
  pathOf(root, sheet, 'spreadsheet');
  if (stored) pathOf(root, stored, 'descriptor');
  const files = toYaml({ bands: pathFrom(name, sheet), ...(stored && { reading: pathFrom(name, stored) }) });
  const textWith = (identity: Mapping): string =>
    scaffold(toYaml({ ...keys, ...identity, ...keys, ...lab }), files, hasLab);
  try {
    const request = requestOf(root, { name, text: textWith({}) });
    const isConfirmed = request.reading && answers.length === 0;
    return textWith((await grid(root, isConfirmed ? request : { ...request, answers })).identity);
  } catch {
    // `reading` says what is wrong with the spreadsheet.
    return textWith({});
  }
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
