import { Bookmark, Footer, Header, Packer, PageNumber, SimpleField, TextRun, Document as WordDocument } from 'docx';
import type { Document } from '../document/model.js';
import { LIMITS, pastLimit } from '../files/limits.js';
import { coreWidth } from '../layout/faces.js';
import { layOutPages } from '../layout/pages.js';
import { MARGINS, PAPERS, STYLES } from '../layout/styles.js';
import { type Context, runStyle, spacer, toWordBlocks } from './blocks.js';
import { reproducible } from './reproducible.js';
import { twips, wordStyles } from './styles.js';

const END = 'MpeSectionEnd';

/** @param room The width of the text, in points, in the report that the section will be moved into. */
export async function writeDocx(document: Document, room = Number.POSITIVE_INFINITY): Promise<Uint8Array> {
  const { title, author, firstPage, totalPages, logo } = document;
  const cells = document.body.flatMap((block) => (block.kind === 'table' ? block.body.flat() : []));
  if (cells.length > LIMITS.wordCells) pastLimit('a Word file of this section', `${LIMITS.wordCells} table cells`, {});
  const [width, height] = PAPERS[document.paper];
  // Word breaks the pages itself. Laying them out here gives its margins, and checks total_pages.
  const { bodyTop, bodyBottom, lastPage, spacing } = layOutPages(document, (text, span) => coreWidth(text, span, 1));

  const field: Context['field'] = (span) => {
    const run = (child: string): TextRun => new TextRun({ children: [child], ...runStyle(span) });
    if (span.field === 'page-number') return run(PageNumber.CURRENT);
    if (totalPages) return run(String(totalPages.count));
    if (firstPage === 1) return run(PageNumber.TOTAL_PAGES);
    // The library's own reference is marked as out of date, which makes Word ask about it on opening.
    const reference = new SimpleField(`PAGEREF ${END}`);
    reference.addChildElement(run(String(lastPage)));
    return reference;
  };
  const images = new Map(Object.entries(document.images));
  const context = { width: width - 2 * MARGINS.side, room, logo, images, spacing: 1, field };
  const [side, edge, indent] = [twips(MARGINS.side), twips(MARGINS.edge), twips(STYLES.item.indent)];
  const word = new WordDocument({
    title,
    creator: author || 'mpe-report',
    lastModifiedBy: 'mpe-report',
    styles: wordStyles(spacing),
    numbering: {
      config: [
        {
          reference: 'items',
          levels: [
            {
              level: 0,
              format: 'bullet',
              text: '•',
              style: { paragraph: { indent: { left: indent, hanging: indent } } },
            },
          ],
        },
      ],
    },
    sections: [
      {
        properties: {
          page: {
            size: { width: twips(width), height: twips(height) },
            margin: {
              left: side,
              right: side,
              header: edge,
              footer: edge,
              top: twips(bodyTop),
              bottom: twips(height - bodyBottom),
            },
            pageNumbers: { start: firstPage },
          },
        },
        headers: { default: new Header({ children: toWordBlocks(document.header, context) }) },
        footers: { default: new Footer({ children: toWordBlocks(document.footer, context) }) },
        children: [
          ...toWordBlocks(document.body, { ...context, spacing }),
          spacer(1, { children: [new Bookmark({ id: END, children: [] })] }),
        ],
      },
    ],
  });
  return reproducible(await Packer.toBuffer(word), document.date);
}
