import { existsSync } from 'node:fs';
import { join } from 'node:path';
import * as z from 'zod/mini';
import { type Diagnostic, error } from '../diagnostics/diagnostic.js';
import { fail, MpeError } from '../diagnostics/mpe-error.js';
import { attempt } from '../files/attempt.js';
import { sha256 } from '../files/hash.js';
import { LINE_ENDS, withLineEnds } from '../files/line-ends.js';
import { isFolder, readBytes } from '../files/read.js';
import { deviceFolder, entriesOf, isSequenceName, MANIFEST, SEAL, sequenceName } from './places.js';
import type { Revision, StoredRevision } from './revision.js';

const text = z.string();
// A path that could lead out of the revision's folder is never followed.
const innerPath = text.check(z.regex(/^(?!.*(^|\/)\.{0,2}(\/|$))[^\\:\0]+$/));

const revisionSchema: z.ZodMiniType<Revision> = z.object({
  format: z.literal(1),
  id: text,
  sequence: z.int(),
  report_number: text,
  revision: z.int(),
  supersedes: z.nullable(text),
  time: text,
  author: text,
  reason: z.nullable(text),
  verdict: z.enum(['pass', 'fail', 'evaluation-required']),
  rules: z.record(text, text),
  product_version: text,
  changes: z.array(z.object({ subject: text, key: text, old: text, new: text })),
  pdf: innerPath,
  docx: z.optional(innerPath),
  files: z.record(innerPath, text),
  previous: z.nullable(text),
});

interface Chain {
  /** Those whose `revision.json` is intact but for its line ends, oldest first. */
  revisions: StoredRevision[];
  problems: Diagnostic[];
}

export function damage(file: string, message: string): Diagnostic {
  return error(
    'archive-damaged',
    message,
    'Restore it from a backup, then verify again, in the page or with "mpe-report archive verify".',
    { file },
  );
}

const CONVERTED = 'changed: only its line ends differ, as when Git converts them';

function converted(file: string): Diagnostic {
  const hint =
    'Run "mpe-report archive verify --restore-line-ends". In Git, then "git add --renormalize ." and commit, with the new .gitattributes.';
  return { ...damage(file, CONVERTED), hint };
}

export const isConverted = ({ message }: Diagnostic): boolean => message === CONVERTED;

/** A file's bytes as they were issued, if they now differ, and in nothing but their line ends. */
export function withIssuedLineEnds(bytes: Uint8Array, hash: string | undefined): Uint8Array | undefined {
  if (sha256(bytes) === hash) return undefined;
  return LINE_ENDS.map((end) => withLineEnds(bytes, end)).find((each) => sha256(each) === hash);
}

export const sealOf = (hash: string): string => `${hash}  ${MANIFEST}\n`;

/** Reads one device's records and checks their order. It reads no other device, and no PDF. */
export function readChain(dir: string, id: string): Chain {
  const device = deviceFolder(dir, id);
  const sequences = entriesOf(device)
    .filter(isSequenceName)
    .map(Number)
    .sort((a, b) => a - b);
  const chain: Chain = { revisions: [], problems: [] };
  let before: { sequence: number; hash?: string | null } = { sequence: 0, hash: null };

  for (const sequence of sequences) {
    const folder = join(device, sequenceName(sequence));
    const read = readRecord(folder, chain.problems);
    const follows = sequence === before.sequence + 1;
    if (sequence > before.sequence + 1) {
      const [first, last] = [sequenceName(before.sequence + 1), sequenceName(sequence - 1)];
      chain.problems.push(
        damage(join(device, first), `missing: ${first === last ? `record ${first}` : `records ${first} to ${last}`}`),
      );
    }
    if ('severity' in read) {
      chain.problems.push(read);
    } else if (read.sequence !== sequence || deviceFolder(dir, read.id) !== device) {
      chain.problems.push(damage(folder, `reordered: this is record ${sequenceName(read.sequence)} of ${read.id}`));
    } else {
      if (follows && before.hash !== undefined && read.previous !== before.hash) {
        chain.problems.push(
          damage(folder, `changed: the record before ${sequenceName(sequence)} is not the one that it was chained to`),
        );
      }
      chain.revisions.push(read);
    }
    const last = chain.revisions.at(-1);
    before = { sequence, hash: last?.sequence === sequence ? last.hash : undefined };
  }
  return chain;
}

export function readRevision(folder: string): StoredRevision | Diagnostic {
  const problems: Diagnostic[] = [];
  const read = readRecord(folder, problems);
  return problems[0] ?? read;
}

/** A record whose line ends were converted can still be read. That is added to `problems`. */
function readRecord(folder: string, problems: Diagnostic[]): StoredRevision | Diagnostic {
  const [manifest, seal] = [join(folder, MANIFEST), join(folder, SEAL)];
  const absent = [manifest, seal].find((path) => !existsSync(path));
  if (absent) return damage(absent, 'missing: the file is gone');
  const [found, sealed] = [readBytes(manifest), readBytes(seal)];
  const bytes = withIssuedLineEnds(found, Buffer.from(sealed).toString('latin1', 0, 64)) ?? found;
  const hash = sha256(bytes);
  if (withLineEnds(sealed, '\n').toString() !== sealOf(hash))
    return damage(manifest, `changed: it does not match ${SEAL}`);
  if (bytes !== found) problems.push(converted(manifest));
  if (sha256(sealed) !== sha256(sealOf(hash))) problems.push(converted(seal));
  const json = attempt((): { format?: unknown } | null => JSON.parse(Buffer.from(bytes).toString()));
  if (typeof json?.format === 'number' && json.format > 1) {
    fail('read-failed', `the record has format ${json.format}`, 'Use a newer mpe-report.', { file: manifest });
  }
  const parsed = revisionSchema.safeParse(json);
  return parsed.success ? { ...parsed.data, folder, hash } : damage(manifest, 'changed: it is not a revision record');
}

/** A file of a revision, or what is wrong with it. */
export function readStored({ folder, files }: StoredRevision, name: string): Uint8Array | Diagnostic {
  const path = join(folder, name);
  if (!existsSync(path) || isFolder(path)) return damage(path, 'missing: the file is gone');
  const bytes = readBytes(path);
  if (sha256(bytes) === files[name]) return bytes;
  return withIssuedLineEnds(bytes, files[name])
    ? converted(path)
    : damage(path, 'changed: it does not match its recorded hash');
}

export function intact<T extends object>(read: T | Diagnostic): T {
  if ('severity' in read) throw new MpeError([read]);
  return read;
}
