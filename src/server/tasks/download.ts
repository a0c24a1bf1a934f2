import { join } from 'node:path';
import { intact, readStored } from '../../archive/chain.js';
import { DEFAULT_DIR } from '../../archive/places.js';
import type { StoredRevision } from '../../archive/revision.js';
import { newestIssue, standingOf } from '../../archive/status.js';
import { pathAt } from '../../descriptor/inputs.js';
import { fail, MpeError } from '../../diagnostics/mpe-error.js';
import { confine, confineTree } from '../../files/confine.js';
import { LIMITS } from '../../files/limits.js';
import { type InputFile, readInput } from '../../files/read.js';
import { evaluate, type Report } from '../../report/evaluate.js';
import { type Format, fileStem } from '../../report/file-name.js';
import { render, renderInto } from '../../report/render.js';
import { pathOf } from '../folder.js';
import { type Download, type Typed, toBase64 } from './section.js';

interface Wanted extends Typed {
  format: Format;
  market?: string;
  /** Puts the section into the lab's Word report. */
  into?: boolean;
}

/** A report that stands as issued gives its issued file. Anything else of a report that has revisions is a draft. */
export async function download(root: string, { name, text, format, market, into }: Wanted): Promise<Download> {
  const descriptor = { path: pathOf(root, name, 'descriptor'), text };
  const whole = await evaluate(descriptor, { root });
  const report = market ? await evaluate(descriptor, { root, market }) : whole;
  const { hasRevisions, issued } = archived(root, whole);
  const isWhole = !market || Object.keys(whole.result.rules).length === 1;
  const file = isWhole ? issued?.[into ? 'docx' : format] : undefined;
  const stored = issued && file ? intact(readStored(issued, file)) : undefined;
  if (file && stored && !into) return { fileName: file, base64: toBase64(stored) };

  const isDraft = hasRevisions && !stored;
  const { bytes } = into
    ? await renderInto(report, labReport(root, report), { isDraft, issued: stored })
    : await render(report, format, [], isDraft ? 'header' : undefined);
  const marks = [stored && `rev${issued?.revision}`, into && 'report', isDraft && 'DRAFT'].filter(Boolean);
  const stem = [fileStem(report.result, market), ...marks].join('_');
  return { fileName: `${stem}.${into ? 'docx' : format}`, base64: toBase64(bytes) };
}

/** `issued` is the revision that the report stands as. */
function archived(root: string, report: Report): { hasRevisions: boolean; issued?: StoredRevision } {
  try {
    const onFolder = (folder: string): void => confineTree(root, folder);
    const last = newestIssue(join(root, DEFAULT_DIR), report.result, { onFolder });
    return {
      hasRevisions: last !== undefined,
      issued: standingOf(report, last).status === 'issued' ? last : undefined,
    };
  } catch (thrown) {
    // Records that cannot be read must not stop the work, nor let a draft pass for an issue.
    if (thrown instanceof MpeError) return { hasRevisions: true };
    throw thrown;
  }
}

function labReport(root: string, { tree }: Report): InputFile {
  const hint = 'Give its path as "report" in the lab\'s keys.';
  const { path, place } = pathAt(tree, ['lab', 'report']) ?? fail('missing-key', 'the lab has no Word report', hint);
  confine(root, path, place);
  return readInput(path, LIMITS.unzippedBytes, place);
}
