import {
  BorderStyle,
  type IBorderOptions,
  ImageRun,
  type IParagraphOptions,
  Paragraph,
  type ParagraphChild,
  Table,
  TableBorders,
  TableCell,
  TableLayoutType,
  TableRow,
  TextRun,
  WidthType,
} from 'docx';
import type * as model from '../document/model.js';
import { captionOf } from '../document/model.js';
import type { Image } from '../files/image.js';
import { measureTable } from '../layout/columns.js';
import { coreWidth } from '../layout/faces.js';
import { holdsPrevious } from '../layout/flow.js';
import { offsetOf } from '../layout/slice.js';
import {
  BARS,
  fitted,
  logoSize,
  RULE_WIDTH,
  SHADE,
  SIGNATURE,
  STYLES,
  TOTAL_RULE_WIDTH,
  tableStyle,
} from '../layout/styles.js';
import { holdsNextRow } from '../layout/table.js';
import { sum } from '../lists.js';
import { barDrawings } from './bars.js';
import { chart } from './chart.js';
import { pixels, STYLE_IDS, twips } from './styles.js';

export interface Context {
  width: number;
  /** The width of the text in a lab's report. Bars are drawn to fit it, since their text would not shrink with them. */
  room: number;
  logo: Image | null;
  images: Map<string, Image>;
  /** The share of the usual space between blocks. */
  spacing: number;
  field: (span: model.Span) => ParagraphChild;
}

const THIN: IBorderOptions = { style: BorderStyle.SINGLE, size: RULE_WIDTH * 8, color: '000000' };
const HEAVY: IBorderOptions = { ...THIN, size: TOTAL_RULE_WIDTH * 8 };
const SHADING = {
  type: 'clear',
  color: 'auto',
  fill: Math.round(255 * SHADE)
    .toString(16)
    .repeat(3),
} as const;
const RULED = { top: THIN, bottom: THIN, left: THIN, right: THIN, insideHorizontal: THIN, insideVertical: THIN };

/** An empty paragraph of an exact height in points. */
export function spacer(height: number, options: IParagraphOptions = {}): Paragraph {
  return new Paragraph({ spacing: { before: 0, after: 0, line: twips(height), lineRule: 'exact' }, ...options });
}

export function toWordBlocks(blocks: model.Block[], context: Context): (Paragraph | Table)[] {
  return blocks.flatMap((block, index) => {
    const next = blocks[index + 1];
    // The section ends in an empty paragraph, which must not have a page to itself.
    const keepNext = holdsPrevious(next) || next === undefined;
    const pageBreakBefore = blocks[index - 1]?.kind === 'page-break';
    switch (block.kind) {
      case 'paragraph':
        return paragraph(block, context, { pageBreakBefore, keepNext: keepNext || block.keepWithNext });
      case 'table': {
        const opening = pageBreakBefore ? [spacer(1, { pageBreakBefore })] : [];
        const above =
          block.caption.length > 0 ? [paragraph(captionOf(block.caption), context, { pageBreakBefore })] : opening;
        // Word joins tables that touch, and has no space after one.
        const space = Math.max(1, (tableStyle(block.style).after - spaceBefore(next)) * context.spacing);
        // At the foot of a full page, that space would make a blank one.
        const below = next?.kind === 'page-break' && blocks[index + 2] ? [] : [spacer(space, { keepNext })];
        return [...above, table(block, context, keepNext), ...below];
      }
      case 'plot':
        return new Paragraph({ pageBreakBefore, keepNext, children: [chart(block, context.width)] });
      case 'bars':
        return barDrawings(block, Math.min(context.width, context.room)).map(
          (each, at) =>
            new Paragraph({
              pageBreakBefore: pageBreakBefore && at === 0,
              keepNext,
              spacing: { before: twips(BARS.before * context.spacing) },
              children: [each],
            }),
        );
      case 'rule':
        return spacer(3, { pageBreakBefore, border: { top: THIN } });
      case 'logo':
        return context.logo
          ? new Paragraph({ pageBreakBefore, children: [picture(context.logo, logoSize(context.logo), 'Logo')] })
          : [];
      default:
        return [];
    }
  });
}

/** What Word adds to the spacer above a block, where the PDF takes the greater of the two. */
function spaceBefore(block: model.Block | undefined): number {
  if (block?.kind === 'table') return block.caption.length > 0 ? STYLES.caption.before : 0;
  return block?.kind === 'paragraph' ? STYLES[block.style].before : 0;
}

function paragraph({ style, align, spans }: model.Paragraph, context: Context, options: IParagraphOptions): Paragraph {
  const numbering = style === 'item' ? { reference: 'items', level: 0 } : undefined;
  return new Paragraph({
    style: STYLE_IDS[style],
    alignment: align,
    numbering,
    children: runs(spans, context),
    ...options,
  });
}

export function runStyle({ bold, italic, script }: model.Span): Record<string, true | undefined> {
  const flags = { bold, italics: italic, superScript: script === 'sup', subScript: script === 'sub' };
  return Object.fromEntries(Object.entries(flags).map(([name, on]) => [name, on || undefined]));
}

function runs(spans: model.Span[], { field }: Context): ParagraphChild[] {
  return spans.map((span) => {
    if (span.field) return field(span);
    return new TextRun(span.text === '\n' ? { break: 1 } : { text: span.text, ...runStyle(span) });
  });
}

function table(source: model.Table, context: Context, keepLast: boolean): Table {
  const rows = [...source.head, ...source.body];
  // Arial has the built-in font's widths, so the columns come out as in the PDF. Word needs a little slack to agree.
  const { rowOf, widths, style } = measureTable(source, context.width, (text, span) => 1.02 * coreWidth(text, span, 1));
  const { padX, padY } = tableStyle(style, context.spacing);
  const dxa = (points: number[]): { size: number; type: typeof WidthType.DXA } => ({
    size: sum(points.map(twips)),
    type: WidthType.DXA,
  });
  const toRow = (cells: model.Cell[], index: number): TableRow => {
    const inHead = index < source.head.length;
    const keepNext =
      inHead || holdsNextRow(source, index - source.head.length) || (keepLast && index === rows.length - 1);
    const children = rowOf(cells).map(({ cell, column }) => {
      const width = dxa(widths.slice(column, column + cell.colspan));
      const options = { style: STYLE_IDS[style], alignment: cell.align, keepNext };
      const signed = cell.signature === null ? [] : [signature(cell, width.size / 20 - 2 * padX, context, options)];
      const hasText = cell.spans.length > 0 || signed.length === 0;
      return new TableCell({
        columnSpan: cell.colspan > 1 ? cell.colspan : undefined,
        width,
        borders: cell.total ? { top: HEAVY } : undefined,
        shading: cell.shaded ? SHADING : undefined,
        verticalAlign: style === 'plain' ? 'top' : inHead ? 'bottom' : 'center',
        children: hasText ? [...signed, new Paragraph({ ...options, children: runs(cell.spans, context) })] : signed,
      });
    });
    // Word clips a row that may not split and is taller than a page.
    const isShort = cells.every((cell) => cell.spans.length < 30);
    return new TableRow({ tableHeader: inHead || undefined, cantSplit: isShort, children });
  };
  return new Table({
    layout: TableLayoutType.FIXED,
    width: dxa(widths),
    columnWidths: widths.map(twips),
    borders: style === 'plain' ? TableBorders.NONE : RULED,
    // Word adds a rule's width to each row.
    margins: {
      left: twips(padX),
      right: twips(padX),
      top: twips(padY),
      bottom: twips(padY - (style === 'plain' ? 0 : RULE_WIDTH)),
    },
    rows: rows.map(toRow),
  });
}

/** The image, or else a line to sign on. */
function signature(cell: model.Cell, width: number, { images }: Context, options: IParagraphOptions): Paragraph {
  const image = images.get(cell.signature ?? '');
  const room = Math.min(width, SIGNATURE.width);
  if (image) {
    const size = fitted(image, room, SIGNATURE.height);
    const spacing = { before: twips(SIGNATURE.height - size[1]) };
    return new Paragraph({ ...options, spacing, children: [picture(image, size, 'Signature')] });
  }
  const left = offsetOf(cell.align, width - room);
  return new Paragraph({
    ...options,
    spacing: { after: twips(4), line: twips(SIGNATURE.height - 4), lineRule: 'exact' },
    indent: { left: twips(left), right: twips(width - room - left) },
    border: { bottom: THIN },
  });
}

function picture(image: Image, [width, height]: model.Point, name: string): ImageRun {
  const transformation = { width: pixels(width), height: pixels(height) };
  return new ImageRun({
    type: image.type,
    data: image.bytes,
    transformation,
    altText: { id: '1', name, description: name },
  });
}
