import type { Cell, Point } from '../document/model.js';
import type { Image } from '../files/image.js';
import type { MeasuredCell } from './columns.js';
import { breakLines } from './lines.js';
import {
  child,
  type Frame,
  type Mark,
  offsetOf,
  type Slice,
  segment,
  type Tag,
  type TextBox,
  textMark,
} from './slice.js';
import {
  fitted,
  LINE_SPACING,
  RULE_WIDTH,
  SHADE,
  SIGNATURE,
  type TableStyleName,
  TOTAL_RULE_WIDTH,
  tableStyle,
} from './styles.js';

/** A taller row might not fit on a page, so it may break between its lines. */
const TALLEST_WHOLE_ROW = 36;
const LINES_PER_PART = 4;

interface Setting {
  style: TableStyleName;
  /** Where each column starts, and the last one ends. */
  edges: number[];
  frame: Frame;
  inHead: boolean;
}

export function rowSlices(row: MeasuredCell[], { style, edges, frame, inHead }: Setting, tag: Tag | null): Slice[] {
  const { size, padX, padY } = tableStyle(style, frame.spacing);
  const lineHeight = size * LINE_SPACING;
  const cells = row.map(({ cell, column, words }) => {
    const [left = 0, right = 0] = [edges[column], edges[column + cell.colspan]];
    const width = right - left - 2 * padX;
    const lines = breakLines(words, width, frame.measure);
    const signed = cell.signature === null ? 0 : SIGNATURE.height;
    return { cell, signed, lines, left, right, width, tag: cellTag(cell, tag, inHead) };
  });
  const lineCount = Math.max(1, ...cells.map(({ lines }) => lines.length));
  const tallest = Math.max(lineHeight, ...cells.map(({ signed, lines }) => signed + lines.length * lineHeight));
  const signing = Math.max(...cells.map(({ signed }) => signed));
  const step = lineCount > TALLEST_WHOLE_ROW ? LINES_PER_PART : lineCount;

  return Array.from({ length: Math.ceil(lineCount / step) }, (_, part): Slice => {
    const from = part * step;
    const [first, last] = [from === 0, from + step >= lineCount];
    const inner = first && last ? tallest : Math.min(step, lineCount - from) * lineHeight + (first ? signing : 0);
    const height = inner + (first ? padY : 0) + (last ? padY : 0);
    const texts = (): Mark[] =>
      cells.flatMap(({ cell, signed, lines, left, width, tag }) => {
        // Headings sit on the rule below them, so that their units line up. Other cells are centred.
        const spare = first && last && style !== 'plain' ? tallest - signed - lines.length * lineHeight : 0;
        const top = (first ? padY : 0) + (inHead ? spare : spare / 2);
        const box = { left: left + padX, top, width, size, align: cell.align };
        const text = textMark(lines.slice(from, from + step), { ...box, top: top + (first ? signed : 0) }, tag);
        return first && cell.signature !== null
          ? [signatureMark(frame.images.get(cell.signature), box, tag), text]
          : text;
      });
    const rules = (): Mark => {
      const across = [...(first ? [0] : []), ...(last ? [height] : [])].map((y) => segment(0, y, frame.width, y));
      const upright = new Set([...cells.map(({ left }) => left), cells.at(-1)?.right ?? 0, edges.at(-1) ?? 0]);
      const paths = [...across, ...[...upright].map((x) => segment(x, 0, x, height))];
      return { kind: 'strokes', tag: null, paths, width: RULE_WIDTH };
    };
    const shades = (): Mark[] =>
      cells
        .filter(({ cell }) => cell.shaded)
        .map(({ left, right }) => ({
          kind: 'box',
          tag: null,
          corner: [left, 0],
          size: [right - left, height],
          fill: { grey: SHADE },
          outlined: false,
        }));
    const marks = (): Mark[] => [
      ...shades(),
      ...texts(),
      ...(style === 'plain' ? [] : [rules()]),
      ...(first && row[0]?.cell.total ? [totalRule(frame.width)] : []),
    ];
    return { height, spaceBefore: 0, marks, keepWithNext: false };
  });
}

function totalRule(width: number): Mark {
  const inset = (TOTAL_RULE_WIDTH - RULE_WIDTH) / 2;
  return { kind: 'strokes', tag: null, paths: [segment(inset, 0, width - inset, 0)], width: TOTAL_RULE_WIDTH };
}

/** The image, or else a line to sign on. */
function signatureMark(image: Image | undefined, { left, top, width, align }: TextBox, cell: Tag | null): Mark {
  const room = Math.min(width, SIGNATURE.width);
  const size: Point = image ? fitted(image, room, SIGNATURE.height) : [room, 4];
  const [x, y] = [left + offsetOf(align, width - size[0]), top + SIGNATURE.height - size[1]];
  return image
    ? { kind: 'image', tag: child(cell, 'Figure', { alt: 'Signature' }), corner: [x, y], size, image }
    : { kind: 'strokes', tag: null, paths: [segment(x, y, x + room, y)], width: RULE_WIDTH };
}

function cellTag({ header, colspan }: Cell, row: Tag | null, inHead: boolean): Tag | null {
  if (!header && colspan === 1) return child(row, 'TD');
  const table = {
    ...(colspan > 1 && { ColSpan: colspan }),
    ...(header && { Scope: inHead || colspan > 1 ? 'Column' : 'Row' }),
  };
  return child(row, header ? 'TH' : 'TD', { table });
}
