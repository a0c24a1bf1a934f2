import PDFDocument from 'pdfkit';
import { type Diagnostic, error, type Place } from '../diagnostics/diagnostic.js';
import { MpeError } from '../diagnostics/mpe-error.js';
import type { Document } from '../document/model.js';
import type { InputFile } from '../files/read.js';
import { layOutPages } from '../layout/pages.js';
import { PAPERS } from '../layout/styles.js';
import { VERSION } from '../product.js';
import { Fonts, RIGHT_TO_LEFT } from './fonts.js';
import { Painter } from './painter.js';
import { PDF_UA } from './pdf-ua.js';
import { gatherOutput, openOutline } from './pdfkit-internals.js';

const CHINESE = /[\p{Script=Han}\u3001-\u303f]/u;
const CHINESE_FONTS =
  ' For Chinese, Windows has C:\\Windows\\Fonts\\msyh.ttc, macOS has /System/Library/Fonts/Supplemental/Arial Unicode.ttf,' +
  ' and Linux has /usr/share/fonts/opentype/noto/NotoSansCJK-Regular.ttc from the package fonts-noto-cjk.';

/**
 * Writes a PDF/A-2a and PDF/UA-1 file. Nothing in it depends on the clock, the time zone or the locale.
 * @param placeOf Finds where a character was typed.
 */
export function writePdf(
  document: Document,
  fallbackFont: InputFile | undefined,
  placeOf: (character: string) => Place,
): { bytes: Uint8Array; lastPage: number } {
  const fonts = new Fonts(fallbackFont);
  const laidOut = layOutPages(document, fonts.measure);
  if (fonts.missing.size > 0) throw new MpeError(unprintable([...fonts.missing].slice(0, 40), placeOf));

  const { title, author, date } = document;
  const pdf = new PDFDocument({
    autoFirstPage: false,
    size: PAPERS[document.paper],
    font: '',
    pdfVersion: '1.7',
    subset: 'PDF/A-2a',
    tagged: true,
    lang: 'en-US',
    displayTitle: true,
    info: {
      Title: title,
      ...(author && { Author: author }),
      Creator: `mpe-report ${VERSION}`,
      CreationDate: new Date(date),
    },
  });
  pdf.appendXML(PDF_UA);
  const output = gatherOutput(pdf);
  new Painter(pdf, fonts).paint(laidOut);
  openOutline(pdf.outline);
  pdf.end();
  return { bytes: output(), lastPage: laidOut.lastPage };
}

/** One error for each place. */
function unprintable(characters: string[], placeOf: (character: string) => Place): Diagnostic[] {
  const placed = characters.map((text) => ({ text, place: placeOf(text), key: JSON.stringify(placeOf(text)) }));
  return [...new Map(placed.map(({ key, place }) => [key, place]))].map(([key, place]) => {
    const texts = placed.filter((each) => each.key === key).map(({ text }) => text);
    const hint = RIGHT_TO_LEFT.test(texts.join(''))
      ? 'Right-to-left text cannot be set in the PDF. Transliterate it, or use the Word format.'
      : `Retype it, or name a font file that has it as "font" under "lab". The file can be copied beside the descriptor, as the page reads nothing outside its folder.${CHINESE.test(texts.join('')) ? CHINESE_FONTS : ''}`;
    return error('missing-glyph', `no font can print ${texts.map(described).join(', ')}`, hint, place);
  });
}

function described(text: string): string {
  const codes = [...text].map(
    (character) => `U+${character.codePointAt(0)?.toString(16).toUpperCase().padStart(4, '0')}`,
  );
  return `"${text}" (${codes.join(' ')})`;
}
