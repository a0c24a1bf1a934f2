import { basename, join } from 'node:path';
import { type Added, add, loginName } from '../../archive/add.js';
import { type DeviceSummary, findRevision, idsOf, inOrder, keptUnder, listDevices } from '../../archive/browse.js';
import { intact, readChain, readStored } from '../../archive/chain.js';
import { storedSnapshot } from '../../archive/contents.js';
import { DEFAULT_DIR, deviceFolder, MARKER, STAGING } from '../../archive/places.js';
import type { StoredRevision } from '../../archive/revision.js';
import { newestIssue } from '../../archive/status.js';
import { type Verification, verify } from '../../archive/verify.js';
import { allModules } from '../../descriptor/modules.js';
import { fail } from '../../diagnostics/mpe-error.js';
import { compare as compareSnapshots, type Diff } from '../../diff/compare.js';
import { movesOf } from '../../diff/moves.js';
import { type Snapshot, snapshotOf } from '../../diff/snapshot.js';
import { attempt } from '../../files/attempt.js';
import { confine, confineTree } from '../../files/confine.js';
import { isFolder } from '../../files/read.js';
import { evaluate, type Report } from '../../report/evaluate.js';
import { deviceId, deviceNames, FORMATS, type Format } from '../../report/file-name.js';
import { areCurrent, pathOf, type Stamps, stamping, withNames } from '../folder.js';
import { type Download, toBase64 } from './section.js';

/** Names a revision. */
export interface Issued {
  id: string;
  report: string;
  revision: number;
}

export interface Changes {
  verdict: Diff['verdict'];
  subjects: ReturnType<typeof movesOf>;
}

/** The archive's folder, once it is known that no link leads out of the part that will be used. */
function archiveOf(root: string, ...ids: string[]): string {
  const dir = join(root, DEFAULT_DIR);
  confine(root, dir);
  const parts =
    ids.length === 0 ? [dir] : [...ids.map((id) => deviceFolder(dir, id)), join(dir, STAGING), join(dir, MARKER)];
  for (const part of parts) confineTree(root, part);
  return dir;
}

export function archived(root: string, _: unknown): (DeviceSummary & { ids: string[] })[] {
  const dir = archiveOf(root);
  return isFolder(dir) ? listDevices(dir).map((each) => ({ ...each, ids: idsOf(dir, each.id) })) : [];
}

const documentsOf = (revision: StoredRevision | undefined): string[] =>
  Object.keys(revision?.files ?? {}).filter(
    (name) => FORMATS.some((format) => name.endsWith(`.${format}`)) && !name.includes('/'),
  );

/** One device's revisions under each of its IDs, oldest first, with every file verified. `documents` are those that can be downloaded. */
export function revisions(
  root: string,
  id: string,
): { revisions: (StoredRevision & { documents: string[] })[]; verification: Verification } {
  const dir = archiveOf(root, id);
  const ids = keptUnder(dir, id, (folder) => confineTree(root, folder));
  const all = inOrder(ids.map((each) => readChain(dir, each).revisions));
  const problems = withNames(
    root,
    ids.flatMap((each) => verify(dir, each)).flatMap((each) => each.problems),
  );
  return {
    revisions: all.map((each) => ({ ...each, documents: documentsOf(each) })),
    verification: { id, revisions: all.length, newest_hash: all.at(-1)?.hash ?? null, problems },
  };
}

const find = (root: string, { id, report, revision }: Issued): StoredRevision =>
  findRevision({ id, report, revision, dir: archiveOf(root, id) });

export function storedFile(root: string, { file, ...issued }: Issued & { file: string }): Download {
  const revision = find(root, issued);
  if (!Object.hasOwn(revision.files, file)) fail('not-found', 'the revision holds no such file', 'Reload the page.');
  return { fileName: basename(file), base64: toBase64(intact(readStored(revision, file))) };
}

function changes(before: Snapshot, after: Snapshot): Changes {
  const diff = compareSnapshots(before, after);
  return { verdict: diff.verdict, subjects: movesOf(diff) };
}

export function compare(root: string, { before, after }: { before: Issued; after: Issued }): Changes {
  return changes(storedSnapshot(find(root, before)), storedSnapshot(find(root, after)));
}

export interface Pending {
  report: string;
  revision: number;
  verdict: string;
  /** Since the revision before, if there is one. */
  changes: Changes | null;
  /** Whether the revision before kept its Word file. */
  keptWord: boolean;
  /** The ID that the report was issued under, where the device has since gained another. */
  formerId: string | null;
  /** The other reports that were issued under this ID, where this one is new. */
  others: string[];
  /** The keys of an exhibit's cover that have no value. */
  blanks: string[];
  /** Who issues it, unless a name is typed. */
  login: string;
  stamps: Stamps;
}

/** The page issues nothing that rests on a guess at how a spreadsheet is read, be it a module's. */
function refuseGuess(report: Report): void {
  const guessed = [report, ...allModules(report.modules)].find(({ sheet }) => sheet?.status === 'guessed');
  if (!guessed) return;
  const [sheet, descriptor] = [guessed.inputs.sheet?.path ?? '', guessed.source.file].map((path) => basename(path));
  const hint = `Open ${descriptor}, confirm how its spreadsheet is read, and then issue the report.`;
  fail('unconfirmed', `how ${sheet} is read has only been guessed, so the report cannot be issued`, hint);
}

function blanksOf({ device, result }: Report): string[] {
  const { layout, product, model, applicant, hvin, pmn, signatures } = device;
  const cover = { product, model, applicant, ...(result.ic_id && { hvin, pmn }), signatures };
  return layout === 'exhibit' ? Object.entries(cover).flatMap(([key, value]) => (value.length > 0 ? [] : key)) : [];
}

/** What issuing the file on disk would do. */
export async function pending(root: string, name: string): Promise<Pending> {
  const [stamps, onRead] = stamping(root);
  const report = await evaluate({ path: pathOf(root, name, 'descriptor') }, { root }, onRead);
  const [{ report_number, verdict }, id] = [report.result, deviceId(report.result)];
  const dir = archiveOf(root, ...deviceNames(report.result));
  refuseGuess(report);
  const newest = newestIssue(dir, report.result);
  const formerId = newest && deviceFolder(dir, newest.id) !== deviceFolder(dir, id) ? newest.id : null;
  const last = formerId ? undefined : newest;
  const since = last ? changes(storedSnapshot(last), snapshotOf(report)) : null;
  const keptWord = documentsOf(last).some((file) => file.endsWith('.docx'));
  return {
    report: report_number,
    revision: (last?.revision ?? 0) + 1,
    verdict,
    changes: since,
    keptWord,
    formerId,
    others: newest ? [] : [...new Set(readChain(dir, id).revisions.map((each) => each.report_number))],
    blanks: blanksOf(report),
    login: attempt(loginName) ?? '',
    stamps,
  };
}

/** Issues what `pending` showed, whose `stamps` these are, and nothing else. */
export async function issue(
  root: string,
  { name, stamps, ...signed }: { name: string; stamps: Stamps; reason: string; by: string; format?: Format },
): Promise<Omit<Added, 'result'>> {
  const path = pathOf(root, name, 'descriptor');
  const report = await evaluate({ path }, { root });
  refuseGuess(report);
  if (!areCurrent(root, stamps))
    fail(
      'conflict',
      'a file has changed on disk, so nothing was issued',
      'Close this, look at the report, and issue it again.',
    );
  const { added, revision } = await add(
    { path },
    { ...signed, root, dir: archiveOf(root, ...deviceNames(report.result)) },
  );
  return { added, revision };
}
