import type { Added, AddOptions } from './archive/add.js';
import type { DeviceSummary, RevisionQuery } from './archive/browse.js';
import { DEFAULT_DIR } from './archive/places.js';
import type { StoredRevision } from './archive/revision.js';
import type { Side } from './archive/side.js';
import type { Verification } from './archive/verify.js';
import type { Descriptor, ReadOptions } from './descriptor/read.js';
import { fail } from './diagnostics/mpe-error.js';
import { compare, type Diff } from './diff/compare.js';
import { evaluate, type Options } from './report/evaluate.js';
import { FORMATS, type Format, fileStem } from './report/file-name.js';
import type { Result } from './results/json.js';

// Each function rejects with an MpeError. What only some of them need is loaded when they are called.

export type { Diagnostic } from './diagnostics/diagnostic.js';
export { MpeError } from './diagnostics/mpe-error.js';
export type { Descriptor, Diff, ReadOptions, Result, RevisionQuery, StoredRevision };

function checkFormat(format: Format): void {
  if (!FORMATS.includes(format)) fail('usage', `unknown format "${format}"`, `Choose from: ${FORMATS.join(', ')}.`);
}

/** Validates and calculates. */
export async function check(descriptor: Descriptor, options: Options = {}): Promise<Result> {
  return (await evaluate(descriptor, options)).result;
}

/**
 * Makes the section, and writes nothing. `fileName` is the name that the command would give it. `into` is the path or
 * the bytes of a Word report to put it in.
 */
export async function generate(
  descriptor: Descriptor,
  options: Options & { format?: Format; into?: string | Uint8Array } = {},
): Promise<{ result: Result; bytes: Uint8Array; fileName: string }> {
  const { into, format = into === undefined ? 'pdf' : 'docx' } = options;
  checkFormat(format);
  if (into !== undefined && format !== 'docx') fail('usage', '"into" makes a Word file', 'Leave "format" out.');
  const { render, renderInto } = await import('./report/render.js');
  const report = await evaluate(descriptor, options);
  const { bytes } = await (into === undefined ? render(report, format) : renderInto(report, into));
  return { result: report.result, bytes, fileName: `${fileStem(report.result, options.market)}.${format}` };
}

/** What changed between two descriptors or archived revisions. */
export async function diff(before: Side, after: Side, options: ReadOptions = {}): Promise<Diff> {
  const { snapshotOfSide } = await import('./archive/side.js');
  return compare(await snapshotOfSide(before, options), await snapshotOfSide(after, options));
}

/** Generates the section and stores it as its report's next revision, unless nothing has changed. */
export async function archiveAdd(descriptor: Descriptor, options: AddOptions = {}): Promise<Added> {
  checkFormat(options.format ?? 'pdf');
  return (await import('./archive/add.js')).add(descriptor, options);
}

/** The archive's devices. */
export async function archiveDevices({ dir = DEFAULT_DIR }: { dir?: string } = {}): Promise<DeviceSummary[]> {
  return (await import('./archive/browse.js')).listDevices(dir);
}

/** One device's revisions, oldest first. */
export async function archiveList(id: string, { dir = DEFAULT_DIR }: { dir?: string } = {}): Promise<StoredRevision[]> {
  return (await import('./archive/browse.js')).listRevisions(dir, id);
}

/** Checks a revision and copies it into the folder `to`, where its `descriptor.yaml` generates on its own. */
export async function archiveGet(query: RevisionQuery, to: string): Promise<StoredRevision> {
  return (await import('./archive/browse.js')).copyOut(query, to);
}

/** Checks every record and file of one device, or of all. Damage is in each device's `problems`. */
export async function archiveVerify({
  dir = DEFAULT_DIR,
  id,
}: {
  dir?: string;
  id?: string;
} = {}): Promise<Verification[]> {
  return (await import('./archive/verify.js')).verify(dir, id);
}
