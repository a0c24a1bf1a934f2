import { type Content, type Paragraph, plainSpan } from './model.js';

/** The header is on every page. A section that goes into a lab's report leaves its header behind. */
export type DraftMark = 'header' | 'body';

const WORDS = 'DRAFT: this is not the report as it was issued';

/** Marks a section as a draft. The words are in no template, so that a lab's own cannot leave them out. */
export function asDraft(content: Content, where: DraftMark): Content {
  const spans = [{ ...plainSpan(WORDS), bold: true }];
  const mark: Paragraph = { kind: 'paragraph', style: 'body', keepWithNext: false, align: 'center', spans };
  return where === 'header'
    ? { ...content, header: [mark, ...content.header] }
    : { ...content, body: content.body.toSpliced(1, 0, mark) };
}
