import { existsSync, realpathSync } from 'node:fs';
import { dirname, relative, resolve } from 'node:path';
import { refuseInsideArchive } from '../archive/places.js';
import { edited } from '../descriptor/edit.js';
import { pathAt } from '../descriptor/inputs.js';
import { parseReading, readingText } from '../descriptor/reading-file.js';
import { readYaml } from '../descriptor/yaml.js';
import { fail } from '../diagnostics/mpe-error.js';
import { decode, encodedLike } from '../files/decode.js';
import { LIMITS } from '../files/limits.js';
import { readInput } from '../files/read.js';
import { refuseReadOnly, replaceFile } from '../files/write.js';
import type { Report } from '../report/evaluate.js';
import { loadSheet } from '../sheet/load.js';
import type { Reading } from '../sheet/reading.js';

/** Where a descriptor's reading goes, and the reading that it adds to: the one that is there, or else the descriptor's own. */
export function readingFor(
  path: string,
  output: string | undefined,
  encoding: string | undefined,
): { file: string; earlier?: Reading } {
  refuseInsideArchive(path);
  const tree = readYaml(decode(readInput(path, LIMITS.textBytes), encoding, []), []);
  if (typeof tree.bands !== 'string')
    fail(
      'usage',
      'the bands are not in a spreadsheet, so there is no reading to confirm',
      'Name one, as "bands: results.xlsx".',
      { file: path },
    );
  const own = pathAt(tree, ['reading'])?.path;
  const file = output ?? own ?? `${path.replace(/\.ya?ml$/i, '')}.reading.yaml`;
  refuseInsideArchive(file);
  // A file that is no reading is refused here, and so is never replaced.
  const found = [file, own].find((each) => each && existsSync(each));
  return { file, earlier: found ? parseReading(readInput(found, LIMITS.textBytes), []) : undefined };
}

/** A confirmed reading as a file's bytes, once it has been seen to read the same bands. */
async function checkedReading({ sheet, inputs, encoding, source }: Report, file: string): Promise<Buffer> {
  if (!sheet || !inputs.sheet) return fail('usage', 'the bands are not in a spreadsheet', 'Name one under "bands".');
  const bytes = Buffer.from(readingText(sheet.toReading()));
  const descriptor = readYaml(source, []);
  const reading = parseReading({ path: file, bytes }, []);
  const again = await loadSheet({ input: inputs.sheet, descriptor, encoding, reading }, []);
  const isSame =
    again.bands.length === sheet.bands.length &&
    again.bands.every((band, at) =>
      Object.entries(band).every(([key, value]) => typeof value !== 'string' || value === sheet.bands[at]?.[key]),
    );
  if (!isSame)
    fail(
      'spreadsheet',
      'the reading cannot be stored so that it finds these bands again',
      'Give each table headings of its own.',
      { file: inputs.sheet.path },
    );
  return bytes;
}

/**
 * Writes a confirmed reading, and gives the descriptor's text, which names it.
 * @param isOnDisk Whether the descriptor's file holds the text that was evaluated, and so is written too.
 */
export async function saveReading(report: Report, file: string, isOnDisk = true): Promise<string> {
  const bytes = await checkedReading(report, file);
  const { inputs, tree, source } = report;
  const { path, bytes: old } = inputs.descriptor;
  const named = pathAt(tree, ['reading'])?.path;
  const isNamed = named !== undefined && resolve(named) === resolve(file);
  const writesBoth = isOnDisk && !isNamed;
  if (writesBoth) refuseReadOnly(path, 'Make it writable, so that it can name its reading.');
  const text = isNamed
    ? source.text
    : edited(source.text, [[['reading'], relative(dirname(path), file).replaceAll('\\', '/')]]);
  replaceFile(file, bytes);
  // A rename would replace a link in place of its file.
  if (writesBoth) replaceFile(realpathSync(path), encodedLike(old, text));
  return text;
}
