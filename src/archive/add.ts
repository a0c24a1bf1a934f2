import { userInfo } from 'node:os';
import { join } from 'node:path';
import type { Descriptor, ReadOptions } from '../descriptor/read.js';
import { type Diagnostic, warning } from '../diagnostics/diagnostic.js';
import { fail, MpeError } from '../diagnostics/mpe-error.js';
import { compare } from '../diff/compare.js';
import { snapshotOf } from '../diff/snapshot.js';
import { attempt } from '../files/attempt.js';
import { sha256 } from '../files/hash.js';
import { LIMITS } from '../files/limits.js';
import { VERSION } from '../product.js';
import { evaluate, onlyWarnings, type Report } from '../report/evaluate.js';
import { deviceId, deviceNames, type Format, fileStem } from '../report/file-name.js';
import { render } from '../report/render.js';
import type { Result } from '../results/json.js';
import { locate } from '../tree/tree.js';
import { intact, readChain, readStored, sealOf } from './chain.js';
import { changedInputs, contentsOf, type Files, storedSnapshot, toJson } from './contents.js';
import { changesOf, historyOf } from './history.js';
import { DEFAULT_DIR, deviceFolder, MANIFEST, SEAL, sequenceName } from './places.js';
import type { Revision, StoredRevision } from './revision.js';
import { protect, store } from './store.js';

export interface AddOptions extends ReadOptions {
  /** The archive's folder. Default: `archive`. */
  dir?: string;
  /** Why the report changed. Needed for every revision after the first. */
  reason?: string;
  /** Who issues it. Default: the user's login name. */
  by?: string;
  /** `docx` keeps the Word file beside the PDF. */
  format?: Format;
}

export interface Added {
  /** `false` where the newest revision already has these inputs and results. */
  added: boolean;
  revision: StoredRevision;
  result: Result;
}

export async function add(descriptor: Descriptor, options: AddOptions): Promise<Added> {
  const { dir = DEFAULT_DIR, format } = options;
  const [reason, author] = [forHistory(options.reason, 'reason'), forHistory(options.by, 'name') ?? loginName()];
  const report = await evaluate(descriptor, { ...options, market: undefined });
  const { result } = report;
  const [id, snapshot] = [deviceId(result), snapshotOf(report)];
  const contents = contentsOf(report, snapshot, options.layout !== undefined);

  // The PDF shows its own revision number, so losing a race for that number means making it again.
  for (;;) {
    const { revisions, problems } = readChain(dir, id);
    if (problems.length > 0) throw new MpeError(problems);
    const earlier = revisions.filter((each) => each.report_number === result.report_number);
    const last = earlier.at(-1);
    const diff = last && compare(storedSnapshot(last), snapshot);
    if (last && !diff?.changed && changedInputs(last, contents).length === 0) {
      for (const name of Object.keys(last.files)) intact(readStored(last, name));
      if (format !== 'docx' || last.docx) {
        // Finding nothing to add needs no right to write.
        attempt(() => protect(dir));
        return { added: false, revision: last, result };
      }
      if (!reason) {
        const message = `revision ${last.revision} of report ${result.report_number} has these inputs, but no Word file`;
        const hint = 'A revision is never altered. Add --reason "why" to issue a new one that keeps both files.';
        fail('usage', message, hint, { file: report.source.file });
      }
    }
    if (last && !reason) {
      const message = `report ${result.report_number} differs from its revision ${last.revision}, and no reason is given`;
      const hint = `Add --reason "why it changed". "mpe-report diff ${last.folder} <descriptor>" shows what did.`;
      fail('usage', message, hint, { file: report.source.file });
    }

    const warnings = last ? [] : onlyWarnings(checkFirstIssue(report, dir, revisions), options.strict);

    const issue = { revision: earlier.length + 1, time: new Date().toISOString(), author, reason };
    const changes = diff ? changesOf(diff) : [];
    const history = historyOf([...earlier, { ...issue, changes }]);
    // A first issue prints no history, but every later one must be able to print this entry.
    if (!last && /[^ -~]/.test(`${author}${reason}`)) await render(report, 'pdf', [...history, ...history]);
    const pdf = `${fileStem(result)}_rev${issue.revision}.pdf`;
    const files = new Map([[pdf, (await render(report, 'pdf', history)).bytes], ...contents]);
    const docx = format === 'docx' && pdf.replace(/pdf$/, 'docx');
    if (docx) files.set(docx, (await render(report, 'docx', history)).bytes);

    const record: Revision = {
      format: 1,
      id,
      sequence: revisions.length + 1,
      report_number: result.report_number,
      ...issue,
      supersedes: report.device.supersedes || null,
      verdict: result.verdict,
      rules: result.rules,
      product_version: VERSION,
      changes,
      pdf,
      ...(docx && { docx }),
      files: hashesOf(files),
      previous: revisions.at(-1)?.hash ?? null,
    };
    const [manifest, folder] = [toJson(record), join(deviceFolder(dir, id), sequenceName(record.sequence))];
    const hash = sha256(manifest);
    files.set(MANIFEST, manifest).set(SEAL, Buffer.from(sealOf(hash)));
    if (!store(dir, folder, files)) continue;
    result.diagnostics.push(...warnings);
    return { added: true, revision: { ...record, folder, hash }, result };
  }
}

/** What a first issue should know of the revisions that the device has, also from before it had its present ID. */
function checkFirstIssue(report: Report, dir: string, revisions: Revision[]): Diagnostic[] {
  const { result, source } = report;
  const [id, ...others] = deviceNames(result);
  const former = others.flatMap((other) => readChain(dir, other).revisions);
  const last = former.findLast((each) => each.report_number === result.report_number);
  const superseded = checkSuperseded(report, [...former, ...revisions]);
  if (!last) return superseded;
  const message = `report ${last.report_number} was already issued under ${last.id}, up to revision ${last.revision}; under ${id} it starts again at revision 1`;
  const hint = 'The archive lists both under either ID. To tell them apart, use a new report number with "supersedes".';
  return [...superseded, warning('implausible', message, hint, { file: source.file })];
}

/** The report that is replaced may be older than the archive, so this only warns. */
function checkSuperseded({ device: { supersedes }, tree }: Report, revisions: Revision[]): Diagnostic[] {
  if (!supersedes || revisions.some((each) => each.report_number === supersedes)) return [];
  const hint = 'If its number is mistyped, correct it and add a revision.';
  return [
    warning(
      'implausible',
      'the report that this one replaces is not in the archive',
      hint,
      locate(tree, ['supersedes']),
    ),
  ];
}

function hashesOf(files: Files): Revision['files'] {
  return Object.fromEntries([...files].map(([name, bytes]) => [name, sha256(bytes)]));
}

/** A reason or a name on one line, or `null` where it is blank. */
function forHistory(text: string | undefined, noun: string): string | null {
  const line = text?.replace(/\s+/g, ' ').trim() || null;
  if (line && line.length > LIMITS.labelLength) {
    fail('limit', `the ${noun} is past the limit of ${LIMITS.labelLength} characters`, 'Shorten it.');
  }
  return line;
}

export function loginName(): string {
  try {
    return userInfo().username;
  } catch {
    return fail('usage', 'this user has no login name to record as the author', 'Add --by NAME.');
  }
}
