import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { quote } from '../diagnostics/diagnostic.js';
import { fail, MpeError } from '../diagnostics/mpe-error.js';
import { attempt } from '../files/attempt.js';
import { isFolder, readBytes } from '../files/read.js';
import { addFiles } from '../files/write.js';
import { IDENTIFIERS } from '../markets/index.js';
import { deviceNames, type Identity } from '../report/file-name.js';
import { intact, readChain, readRevision, readStored } from './chain.js';
import { DEFAULT_DIR, deviceFolder, entriesOf, MANIFEST, RESULT, refuseInsideArchive, SEAL } from './places.js';
import type { StoredRevision } from './revision.js';

/** Names an archived revision. */
export interface RevisionQuery {
  /** The FCC ID or the IC ID or, for a device that has neither, its model. */
  id: string;
  /** Needed where the device has several report numbers. */
  report?: string;
  /** Default: the newest. */
  revision?: number;
  /** The archive's folder. Default: `archive`. */
  dir?: string;
}

export interface DeviceSummary {
  id: string;
  revisions: number;
  report_numbers: string[];
  newest: StoredRevision | null;
  /** Its records are out of order or unreadable. Only `verify` also checks the files. */
  damaged: boolean;
}

function deviceIds(dir: string): string[] {
  if (!isFolder(dir)) fail('not-found', `there is no archive at ${dir}`, 'Give its folder with --dir.');
  const folders = entriesOf(dir).filter((name) => !name.startsWith('.') && entriesOf(join(dir, name)).length > 0);
  // A leading _ only keeps an ID such as COM1 from being a reserved name.
  return folders.map((name) => (deviceFolder(dir, name.slice(1)) === join(dir, name) ? name.slice(1) : name));
}

export function listDevices(dir: string): DeviceSummary[] {
  return deviceIds(dir).map((id) => {
    const { revisions, problems } = readChain(dir, id);
    const [numbers, newest = null] = [reportNumbers(revisions), revisions.at(-1)];
    return {
      id,
      revisions: revisions.length,
      report_numbers: numbers,
      newest,
      damaged: problems.length > 0 || !newest,
    };
  });
}

/** The ID that a device is kept under, from any of its IDs. Only another than that one needs a search. */
function resolveId(dir: string, id: string): string {
  if (entriesOf(deviceFolder(dir, id)).length > 0) return id;
  const hasId = (device: string): boolean => idsOf(dir, device).includes(id.trim().toUpperCase());
  const found = isFolder(dir) ? deviceIds(dir).filter(hasId) : [];
  if (found.length > 1) fail('usage', `several devices have the ID ${quote(id)}`, `Name one: ${found.join(', ')}.`);
  const hint =
    'Give the FCC ID or the IC ID alone or, if there is neither, the model. "mpe-report archive list" shows them.';
  return found[0] ?? fail('not-found', `${dir} holds no device ${quote(id)}`, hint);
}

/** One device, by any of its IDs, or else all. */
export const chosenIds = (dir: string, only?: string): string[] =>
  only === undefined ? deviceIds(dir) : [resolveId(dir, only)];

/** What each of a device's revisions was issued as. Damage to one device must not hide another: `verify` reports it. */
function identitiesOf(dir: string, id: string): Identity[] {
  const device = deviceFolder(dir, id);
  const read = (name: string): Identity => JSON.parse(readFileSync(join(device, name, RESULT), 'utf8'));
  return entriesOf(device).flatMap((name) => attempt(() => read(name)) ?? []);
}

/** Every ID that a device has been issued with. */
export function idsOf(dir: string, id: string): string[] {
  const ids = identitiesOf(dir, id).flatMap((each) => IDENTIFIERS.map(({ key }) => Reflect.get(each, key)));
  return [...new Set(ids.filter((each) => typeof each === 'string'))];
}

/**
 * The IDs that one device is kept under, since it gets a new folder when it gains an ID. Many devices may share a model,
 * so a model joins two folders only if they have a report in common.
 */
export function keptUnder(dir: string, given: string, onFolder?: (folder: string) => void): string[] {
  const read = (id: string): Identity[] => {
    onFolder?.(deviceFolder(dir, id));
    return identitiesOf(dir, id);
  };
  const id = resolveId(dir, given);
  const own = read(id);
  const namesOf = (identity: Identity): string[] => deviceNames(identity).filter((name) => typeof name === 'string');
  const isSame = (a: string, b: string): boolean => deviceFolder(dir, a) === deviceFolder(dir, b);
  const follows = (later: Identity[], name: string, earlier: Identity[]): boolean =>
    later.some(
      (each) =>
        namesOf({ ...each, model: null }).some((other) => isSame(other, name)) ||
        (namesOf(each).some((other) => isSame(other, name)) &&
          earlier.some(({ report_number }) => report_number === each.report_number)),
    );
  // Only a device that lacks the first of the identifiers can have moved on, and finding where takes a search.
  const isFinal = own.some((each) => Reflect.get(each, IDENTIFIERS[0]?.key ?? ''));
  const others = (isFinal ? [...new Set(own.flatMap(namesOf))] : deviceIds(dir)).filter((other) => {
    const theirs = isSame(other, id) ? [] : read(other);
    return theirs.length > 0 && (follows(own, other, theirs) || follows(theirs, id, own));
  });
  return [id, ...others];
}

/** The revisions of the IDs that a device is kept under, oldest first. Each ID's own keep their order. */
export function inOrder(chains: StoredRevision[][]): StoredRevision[] {
  return chains.toSorted(([a], [b]) => (a?.time ?? '').localeCompare(b?.time ?? '')).flat();
}

export function listRevisions(dir: string, id: string): StoredRevision[] {
  const chains = keptUnder(dir, id).map((each) => readChain(dir, each));
  const problems = chains.flatMap((chain) => chain.problems);
  if (problems.length > 0) throw new MpeError(problems);
  return inOrder(chains.map(({ revisions }) => revisions));
}

const reportNumbers = (revisions: StoredRevision[]): string[] => [
  ...new Set(revisions.map((each) => each.report_number)),
];

export function findRevision({ dir = DEFAULT_DIR, id, report, revision }: RevisionQuery): StoredRevision {
  const { revisions, problems } = readChain(dir, resolveId(dir, id));
  const numbers = reportNumbers(revisions);
  const choices = `Its reports are: ${numbers.join(', ')}.`;
  if (report === undefined && numbers.length > 1)
    fail(
      'usage',
      `${id} has several reports`,
      `Name one: with --report for get, or as ID/REPORT@N for diff. ${choices}`,
    );
  const own = revisions.filter((each) => report === undefined || each.report_number === report);
  const found = own.findLast((each) => revision === undefined || each.revision === revision);
  // Among damaged records the newest is unknown, but an intact one can still be had by its number.
  if (problems.length > 0 && !(found && revision !== undefined)) throw new MpeError(problems);
  if (own.length === 0) fail('not-found', `${id} has no report ${quote(report ?? '')}`, choices);
  return found ?? fail('not-found', `the report has no revision ${revision}`, `Its newest is ${own.length}.`);
}

export function copyOut(query: RevisionQuery, to: string): StoredRevision {
  const revision = findRevision(query);
  if (/\.(pdf|docx)$/i.test(to))
    fail('usage', 'a revision is copied into a folder, not a file', 'Give -o a folder. The PDF will be in it.');
  refuseInsideArchive(to);
  intact(readRevision(revision.folder));
  const files = new Map(Object.keys(revision.files).map((name) => [name, intact(readStored(revision, name))]));
  for (const name of [MANIFEST, SEAL]) files.set(name, readBytes(join(revision.folder, name)));
  addFiles(to, files);
  return revision;
}
