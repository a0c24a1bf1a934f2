import { setImmediate } from 'node:timers/promises';
import { DEFAULT_DIR } from '../../archive/places.js';
import { type Cause, newestIssue, type Standing, standingOf } from '../../archive/status.js';
import { findDescriptors, withoutRepeats } from '../../batch/find.js';
import { failure } from '../../batch/outcome.js';
import { fail, isError } from '../../diagnostics/mpe-error.js';
import { isFolder } from '../../files/read.js';
import { evaluate } from '../../report/evaluate.js';
import { columns, plural, print, printDiagnostics, printJson, say } from '../terminal.js';

interface Flags {
  dir: string;
  json?: boolean;
  encoding?: string;
}

const STATUSES: Standing['status'][] = ['issued', 'changed', 'not-issued', 'error'];
const MOST_CHANGES = 3;

export async function status(args: string[], { dir, json, encoding }: Flags): Promise<number> {
  // A mistyped folder would make every report look as if it had never been issued.
  if (dir !== DEFAULT_DIR && !isFolder(dir)) fail('not-found', `there is no archive at ${dir}`, 'Check --dir.');
  const paths = withoutRepeats(await findDescriptors(args.length > 0 ? args : ['.'], encoding));
  const all: (Standing & { file: string })[] = [];
  let exitCode = 0;
  for (const file of paths) {
    let standing: Standing;
    try {
      const report = await evaluate({ path: file }, { encoding });
      standing = standingOf(report, newestIssue(dir, report.result));
    } catch (thrown) {
      const outcome = failure(thrown, file);
      standing = { status: 'error', diagnostics: outcome.diagnostics.filter(isError) };
      exitCode = Math.max(exitCode, outcome.status === 'fault' ? 3 : 2);
    }
    printDiagnostics(standing.diagnostics ?? []);
    if (json) printJson({ format: 1, file, ...standing });
    all.push({ file, ...standing });
    // Lets Ctrl-C be heard.
    await setImmediate();
  }
  const rows = all.map((each) => [each.file, each.status, String(each.revision ?? ''), whatChanged(each)]);
  if (!json) print(columns([['File', 'Status', 'Revision', 'What changed'], ...rows]));
  const counts = STATUSES.map((status) => `${all.filter((each) => each.status === status).length} ${status}`);
  if (all.length > 1) say(`${plural(all.length, 'descriptor')}: ${counts.join(', ')}`);
  return exitCode;
}

function whatChanged({ why, modules = [], changes = [] }: Standing): string {
  if (!why) return '';
  const words: Record<Cause, string> = {
    inputs: 'its inputs',
    module: `the module ${modules.join(', ')}`,
    rules: "this version's rules",
  };
  const keys = changes.map(({ subject, key }) => `${subject} ${key}`.trim());
  const shown =
    keys.length > MOST_CHANGES ? [...keys.slice(0, MOST_CHANGES), `${keys.length - MOST_CHANGES} more`] : keys;
  return why.map((cause) => words[cause]).join(' and ') + (shown.length > 0 ? `: ${shown.join(', ')}` : '');
}
