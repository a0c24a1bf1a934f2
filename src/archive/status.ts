import { join } from 'node:path';
import type { Diagnostic } from '../diagnostics/diagnostic.js';
import { MpeError } from '../diagnostics/mpe-error.js';
import { compare, type Diff } from '../diff/compare.js';
import { rowsIn } from '../diff/figures.js';
import { snapshotOf } from '../diff/snapshot.js';
import type { Report } from '../report/evaluate.js';
import { deviceNames } from '../report/file-name.js';
import type { Result } from '../results/json.js';
import { readChain } from './chain.js';
import { changedInputs, contentsOf, moduleFolder, storedSnapshot } from './contents.js';
import { changesOf } from './history.js';
import { deviceFolder, MANIFEST, sequenceName } from './places.js';
import type { Revision, StoredRevision } from './revision.js';

export type Cause = 'inputs' | 'module' | 'rules';

/** How a report stands against its newest revision. */
export interface Standing {
  status: 'not-issued' | 'issued' | 'changed' | 'error';
  /** The newest revision, where there is one. */
  revision?: number;
  /** These three are given for a report that has changed. */
  why?: Cause[];
  /** The descriptors of the modules that have changed. */
  modules?: string[];
  changes?: Revision['changes'];
  /** Given for an error. */
  diagnostics?: Diagnostic[];
}

/** Told of a device's folder before it is read, and of the file that its next revision will bring. */
export interface Watcher {
  onFolder?: (folder: string) => void;
  onNext?: (path: string) => void;
}

/** A report's newest revision. It may be from before the device had the ID that it is now kept under. */
export function newestIssue(dir: string, result: Result, watcher: Watcher = {}): StoredRevision | undefined {
  for (const [at, id] of deviceNames(result).entries()) {
    const folder = deviceFolder(dir, id);
    watcher.onFolder?.(folder);
    const { revisions, problems } = readChain(dir, id);
    if (at === 0) watcher.onNext?.(join(folder, sequenceName(revisions.length + 1), MANIFEST));
    if (problems.length > 0) throw new MpeError(problems);
    const last = revisions.findLast((each) => each.report_number === result.report_number);
    if (last) return last;
  }
  return undefined;
}

/** A report stands as issued while `diff` finds no change, so a comment or a retyped unit does not unsettle it. */
export function standingOf(report: Report, last: StoredRevision | undefined): Standing {
  if (!last) return { status: 'not-issued' };
  const { revision } = last;
  const snapshot = snapshotOf(report);
  const diff = compare(storedSnapshot(last), snapshot);
  if (!diff.changed) return { status: 'issued', revision };

  const files = showsInputs(diff) ? changedInputs(last, contentsOf(report, snapshot, false)) : [];
  const isOfModule = (name: string): boolean => name.startsWith(moduleFolder());
  const modules = report.modules.filter(({ entry }) => files.some((name) => name.startsWith(moduleFolder(entry))));
  const why: Cause[] = [];
  // A layout may have been given on the command line, and is then in no file.
  if (!files.every(isOfModule) || diff.settings.some(({ key }) => key === 'layout')) why.push('inputs');
  if (modules.length > 0) why.push('module');
  return {
    status: 'changed',
    revision,
    why: why.length > 0 ? why : ['rules'],
    modules: modules.map(({ source }) => source.file),
    changes: changesOf(diff),
  };
}

const showsInputs = (diff: Diff): boolean =>
  diff.settings.length > 0 || rowsIn(diff).some(({ inputs }) => inputs.length > 0);
