import { Paragraph, TextRun } from 'docx';
import { type IShapeGroupChildOptions, type ShapeFill, ShapeGroupRun, type ShapePattern } from 'docx/shapes';
import type { Bars, Point } from '../document/model.js';
import { barsSlices } from '../layout/bars.js';
import { coreWidth } from '../layout/faces.js';
import type { Measure } from '../layout/lines.js';
import { LEAST_BODY_HEIGHT } from '../layout/pages.js';
import { heightOf, paginate } from '../layout/paginate.js';
import type { Mark, PlacedLine } from '../layout/slice.js';
import { BARS, type Fill, type Hatch, LINE_SPACING, RULE_WIDTH } from '../layout/styles.js';
import { pixels, twips } from './styles.js';

type Shape = IShapeGroupChildOptions;

/** In points. With less, the labels and totals would leave no axis. */
const LEAST_WIDTH = 180;

const PATTERNS: Record<Hatch, ShapePattern> = {
  rising: 'upwardDiagonal',
  falling: 'downwardDiagonal',
  upright: 'lightVertical',
  level: 'lightHorizontal',
  crossed: 'diagonalCross',
  grid: 'smallGrid',
};

/**
 * The PDF's drawing, in Word's shapes: a native chart has no line for a limit. Word cannot break a drawing, so one that
 * might not fit on a page becomes several.
 */
export function barDrawings(chart: Bars, room: number): ShapeGroupRun[] {
  const width = Math.max(room, LEAST_WIDTH);
  const measure: Measure = (text, span) => coreWidth(text, span, 1);
  return paginate(barsSlices(chart, { width, measure, root: null }), LEAST_BODY_HEIGHT).map((placed) => {
    const size: Point = [width, heightOf(placed.map(({ slice }) => slice))];
    const frame: Shape = { type: 'rectangle', transformation: at([0, 0], size), line: 'none' };
    const shapes = placed.flatMap(({ top, slice }) => slice.marks().flatMap((mark) => shapesOf(mark, top, width)));
    return new ShapeGroupRun({ children: [frame, ...shapes], altText: { name: 'Bars', description: chart.alt } });
  });
}

function at([left, top]: Point, [width, height]: Point): Extract<Shape, { type: 'custom' }>['transformation'] {
  return { offset: { left: pixels(left), top: pixels(top) }, width: pixels(width), height: pixels(height) };
}

function shapesOf(mark: Mark, top: number, right: number): Shape[] {
  switch (mark.kind) {
    case 'text':
      return mark.lines.map((line) => textBox(line, top, right));
    case 'strokes':
      return mark.paths.map(([[x, y] = [0, 0], [toX, toY] = [0, 0]]) => ({
        type: 'line',
        transformation: at([x, top + y], [toX - x, toY - y]),
        line: { width: mark.width, color: shade(mark.grey ?? 0), cap: 'square' },
      }));
    case 'box': {
      const transformation = at([mark.corner[0], top + mark.corner[1]], mark.size);
      const line = mark.outlined ? { width: RULE_WIDTH } : 'none';
      return [{ type: 'rectangle', transformation, fill: fillOf(mark.fill), line }];
    }
    default:
      return [];
  }
}

/** It reaches to the drawing's edge, so that a wider font does not wrap. */
function textBox({ x, baseline, pieces }: PlacedLine, top: number, right: number): Shape {
  const height = BARS.size * LINE_SPACING;
  const children = pieces.map(
    ({ text, span, size }) => new TextRun({ text, bold: span.bold, size: 2 * size, font: 'Arial' }),
  );
  const spacing = { before: 0, after: 0, line: twips(height), lineRule: 'exact' } as const;
  return {
    type: 'rectangle',
    transformation: at([x, top + baseline - 0.95 * BARS.size], [right - x, height + 1]),
    line: 'none',
    textOptions: { verticalAlignment: 'top', margins: { top: 0, right: 0, bottom: 0, left: 0 } },
    children: [new Paragraph({ alignment: 'left', indent: { left: 0, firstLine: 0 }, spacing, children })],
  };
}

function fillOf({ grey, hatch }: Fill): ShapeFill {
  return hatch ? { type: 'pattern', pattern: PATTERNS[hatch], backgroundColor: shade(grey) } : shade(grey);
}

function shade(grey: number): string {
  const level = Math.round(255 * grey);
  return level.toString(16).padStart(2, '0').repeat(3);
}
