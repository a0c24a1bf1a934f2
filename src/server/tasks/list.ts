import { opendirSync } from 'node:fs';
import { join } from 'node:path';
import { DEFAULT_DIR } from '../../archive/places.js';
import { newestIssue, type Standing, standingOf } from '../../archive/status.js';
import { isYaml, searchFor } from '../../batch/find.js';
import { failure, type Outcome } from '../../batch/outcome.js';
import type { OnRead } from '../../descriptor/inputs.js';
import { isSupportFile, peekIdentity } from '../../descriptor/peek.js';
import { isError } from '../../diagnostics/mpe-error.js';
import { confineTree, isInside } from '../../files/confine.js';
import { IDENTIFIERS } from '../../markets/index.js';
import { evaluate, type Report } from '../../report/evaluate.js';
import type { Identity } from '../../report/file-name.js';
import { areCurrent, nameOf, pathOf, type Stamps, stamping, withNames } from '../folder.js';

export interface Summary {
  status: Outcome['status'];
  ids: string[];
  model: string;
  report: string;
  warnings: number;
  /** Its first error, or empty. */
  problem: string;
  standing: Pick<Standing, 'status' | 'revision' | 'why' | 'modules'>;
}

export interface Checked {
  stamps: Stamps;
  summary: Summary | null;
  isSupportFile?: boolean;
}

/** The folder's YAML files, and whether what is `known` of each still holds. */
export function scan(root: string, known: Map<string, Stamps>): { name: string; isCurrent: boolean }[] {
  return searchFor(
    isYaml,
    (folder) => isInside(root, folder) && isReadable(folder),
  )(root).map((path) => {
    const name = nameOf(root, path);
    const stamps = known.get(name);
    return { name, isCurrent: stamps !== undefined && areCurrent(root, stamps) };
  });
}

function isReadable(folder: string): boolean {
  try {
    opendirSync(folder).closeSync();
    return true;
  } catch {
    return false;
  }
}

export async function check(root: string, name: string): Promise<Checked> {
  const [stamps, onRead] = stamping(root);
  let path: string | undefined;
  try {
    path = pathOf(root, name, 'descriptor');
    onRead(path);
    if (isSupportFile(path, undefined)) return { stamps, summary: null, isSupportFile: true };
    const report = await evaluate({ path }, { root }, onRead);
    const { result } = report;
    const { status, revision, why, modules, diagnostics = [] } = standingIn(root, report, onRead);
    const outcome = { status: result.verdict, diagnostics: [...result.diagnostics, ...diagnostics] };
    const standing = { status, revision, why, modules: modules?.map((module) => nameOf(root, module)) };
    return { stamps, summary: { ...summarise(root, outcome, result), standing } };
  } catch (thrown) {
    return {
      stamps,
      summary: summarise(root, failure(thrown, name), path ? peekIdentity(path, undefined) : undefined),
    };
  }
}

/** A damaged archive leaves the verdict as it is. The damaged file is stamped, so the list sees it mended. */
function standingIn(root: string, report: Report, onRead: OnRead): Standing {
  const onFolder = (folder: string): void => confineTree(root, folder);
  try {
    return standingOf(report, newestIssue(join(root, DEFAULT_DIR), report.result, { onFolder, onNext: onRead }));
  } catch (thrown) {
    const { diagnostics } = failure(thrown, report.source.file);
    for (const { file } of diagnostics) if (file && isInside(root, file)) onRead(file);
    return { status: 'error', diagnostics };
  }
}

function summarise(root: string, { status, diagnostics }: Outcome, identity?: Identity): Summary {
  return {
    status,
    ids: IDENTIFIERS.flatMap(({ key }) => Reflect.get(identity ?? {}, key) ?? []),
    model: identity?.model ?? '',
    report: identity?.report_number ?? '',
    warnings: diagnostics.filter((each) => !isError(each)).length,
    problem: withNames(root, diagnostics.filter(isError))[0]?.message ?? '',
    standing: { status: 'error' },
  };
}
