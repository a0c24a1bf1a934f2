import type { Place } from '../diagnostics/diagnostic.js';
import { compose } from '../document/compose.js';
import { asDraft, type DraftMark } from '../document/draft.js';
import type { Document } from '../document/model.js';
import { openImage } from '../files/image.js';
import { LIMITS } from '../files/limits.js';
import { type InputFile, readInput } from '../files/read.js';
import { rememberLast } from '../files/remember-last.js';
import { findText, locate } from '../tree/tree.js';
import { type History, toView } from '../view/view.js';
import type { Report } from './evaluate.js';
import type { Format } from './file-name.js';

const openLogo = rememberLast(openImage);

interface Rendered {
  bytes: Uint8Array;
  /** Unknown for Word, which breaks the pages itself. */
  lastPage?: number;
}

/**
 * A lab's Word report with the section in place of its marker. Its own page numbers hold.
 * `issued` is the section's Word file from the archive, which is then not made again.
 */
export async function renderInto(
  report: Report,
  into: string | Uint8Array | InputFile,
  { isDraft, issued }: { isDraft?: boolean; issued?: Uint8Array } = {},
): Promise<Rendered> {
  const given = into instanceof Uint8Array ? { path: '<report>', bytes: into } : into;
  const file = typeof given === 'string' ? readInput(given, LIMITS.unzippedBytes) : given;
  const { insertSection, openReport } = await import('../docx/into/insert.js');
  const target = openReport(file);
  const document = { ...(await documentOf(report, [], isDraft ? 'body' : undefined)), totalPages: null };
  const section = issued ?? (await (await import('../docx/write.js')).writeDocx(document, target.place.width / 20));
  return { bytes: insertSection(target, section, report.device.section) };
}

/** Makes the section's file. Each writer is loaded only when it is asked for. */
export async function render(
  report: Report,
  format: Format,
  history: History = [],
  draft?: DraftMark,
): Promise<Rendered> {
  const { inputs, tree, templates } = report;
  const document = await documentOf(report, history, draft);
  if (format === 'docx') return { bytes: await (await import('../docx/write.js')).writeDocx(document) };

  const placeOf = (text: string): Place => {
    const path = findText(tree, text);
    const template = templates.find((source) => source.text.includes(text));
    return path
      ? locate(tree, path)
      : (template?.placeAt(template.text.indexOf(text)) ?? { words: 'in the revision history' });
  };
  return (await import('../pdf/write.js')).writePdf(document, inputs.font, placeOf);
}

async function documentOf(report: Report, history: History, draft: DraftMark | undefined): Promise<Document> {
  const { device, inputs, assessment, tree, templates } = report;
  const logo = inputs.logo ? openLogo(inputs.logo) : null;
  const images = Object.fromEntries(
    Object.entries(inputs.signatures).map(([key, file]) => [key, openImage(file, 'signature image')]),
  );
  const view = toView(assessment, logo !== null, history);
  const content =
    templates.length > 0
      ? (await import('../wording/compose.js')).composeWith(templates, view, assessment)
      : compose(view);
  const { date, paper, firstPage } = device;
  const totalPages = device.totalPages ? { count: device.totalPages, place: locate(tree, ['total_pages']) } : null;
  return {
    ...(draft ? asDraft(content, draft) : content),
    // PDF/UA needs one.
    title: content.title || device.reportNumber,
    author: device.lab.name,
    date,
    paper,
    firstPage,
    totalPages,
    logo,
    images,
  };
}
