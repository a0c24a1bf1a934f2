import { Document, isSeq, visit } from 'yaml';
import { type Diagnostic, error } from '../diagnostics/diagnostic.js';
import { MpeError } from '../diagnostics/mpe-error.js';
import { decode } from '../files/decode.js';
import type { InputFile } from '../files/read.js';
import type { Reading } from '../sheet/reading.js';
import { locate } from '../tree/tree.js';
import { readingSchema } from './reading-schema.js';
import { readYaml } from './yaml.js';

export function parseReading(file: InputFile, found: Diagnostic[]): Reading {
  const tree = readYaml(decode(file, undefined, found), found);
  const { data, error: problem } = readingSchema.safeParse(tree);
  if (data) return data;
  const isNewer = Number(tree.reading_format) > 1;
  const hint = isNewer ? 'Upgrade mpe-report.' : 'Correct it, or delete it and run "mpe-report confirm" again.';
  const issues = problem.issues.slice(0, isNewer ? 1 : 10).map((issue) => {
    const path = issue.code === 'unrecognized_keys' ? [...issue.path, issue.keys[0] ?? ''] : issue.path;
    return error(
      'invalid-value',
      `this is not a reading that this version knows: see "${path.join('.')}"`,
      hint,
      locate(tree, path),
    );
  });
  throw new MpeError(issues);
}

/** A reading as YAML, without what is empty or at its default. */
export function readingText(reading: Reading): string {
  const isEmpty = (value: unknown): boolean =>
    value === '' || value === false || (Array.isArray(value) && value.length === 0);
  const filled = JSON.stringify(reading, function (key, value) {
    return isEmpty(value) && !Array.isArray(this) && key !== 'together' ? undefined : value;
  });
  const document = new Document(JSON.parse(filled));
  document.commentBefore = ' How a spreadsheet is read. "mpe-report confirm" wrote this, and changes it.';
  visit(document, {
    Pair(_, { key, value }) {
      if (isSeq(value) && ['columns', 'cells'].includes(String(key)))
        for (const item of value.items) Object.assign(item as object, { flow: true });
    },
  });
  return document.toString({ lineWidth: 0, flowCollectionPadding: false, blockQuote: false });
}
