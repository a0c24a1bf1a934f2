import type { Paper } from '../device/device.js';
import type { Point, StyleName } from '../document/model.js';
import type { Image } from '../files/image.js';

// Every length is in points. The PDF and the Word file share these.

export const PAPERS: Record<Paper, [width: number, height: number]> = { letter: [612, 792], a4: [595.28, 841.89] };

/** `edge` lies above the header and below the footer, and `gap` between them and the body. */
export const MARGINS = { side: 72, edge: 40, gap: 14 };

export const LINE_SPACING = 1.2;
export const RULE_WIDTH = 0.5;
export const BOX = { padding: 5, ruleWidth: 1.25 };
/** The grey behind a shaded cell. */
export const SHADE = 0.9;
export const TOTAL_RULE_WIDTH = 1.25;
export const PLOT_HEIGHT = 230;
export const SIGNATURE = { width: 150, height: 36 };
export const BARS = { size: 8, before: 10, thickness: 11, gap: 4, limitWidth: 2, limitLabel: 'Limit (100%)' };

/** The share of the usual space between blocks that is left where that saves a page. */
export const TIGHT_SPACING = 0.65;

export type Hatch = 'rising' | 'falling' | 'upright' | 'level' | 'crossed' | 'grid';

export interface Fill {
  /** From 0 for black to 1 for white. */
  grey: number;
  hatch?: Hatch;
}

/** Fills that a photocopy keeps apart, with the plainest first. */
export const FILLS: [Fill, ...Fill[]] = [
  { grey: 0.75 },
  { grey: 0.35 },
  { grey: 1, hatch: 'rising' },
  { grey: 1 },
  { grey: 1, hatch: 'crossed' },
  { grey: 0.7, hatch: 'falling' },
  { grey: 1, hatch: 'level' },
  { grey: 0.05 },
  { grey: 1, hatch: 'upright' },
  { grey: 0.7, hatch: 'grid' },
  { grey: 1, hatch: 'falling' },
  { grey: 0.7, hatch: 'level' },
  { grey: 1, hatch: 'grid' },
  { grey: 0.7, hatch: 'rising' },
  { grey: 0.7, hatch: 'upright' },
  { grey: 0.7, hatch: 'crossed' },
];

interface Style {
  size: number;
  before: number;
  after: number;
  indent: number;
}

export const STYLES: Record<StyleName, Style> = {
  title: { size: 20, before: 18, after: 10, indent: 0 },
  subtitle: { size: 13, before: 0, after: 12, indent: 0 },
  h1: { size: 13, before: 16, after: 10, indent: 0 },
  h2: { size: 11, before: 16, after: 7, indent: 0 },
  h3: { size: 10, before: 12, after: 5, indent: 0 },
  body: { size: 10, before: 0, after: 7, indent: 0 },
  note: { size: 8.5, before: 0, after: 5, indent: 0 },
  indent: { size: 10, before: 0, after: 7, indent: 28 },
  box: { size: 10, before: 6, after: 9, indent: 0 },
  quote: { size: 10, before: 0, after: 8, indent: 0 },
  item: { size: 10, before: 0, after: 5, indent: 14 },
  caption: { size: 9, before: 12, after: 4, indent: 0 },
  end: { size: 9, before: 12, after: 0, indent: 0 },
};

export const TABLE_STYLES = {
  ruled: { size: 8, before: 6, after: 8, padX: 3, padY: 3 },
  dense: { size: 7, before: 6, after: 8, padX: 2, padY: 3 },
  pairs: { size: 9, before: 6, after: 8, padX: 5, padY: 3 },
  plain: { size: 9, before: 0, after: 2, padX: 0, padY: 0.5 },
};

export type TableStyleName = keyof typeof TABLE_STYLES;

/** Cells give up half as large a share of their padding as blocks do of their `spacing`. */
export function tableStyle(name: TableStyleName, spacing = 1): typeof TABLE_STYLES.ruled {
  const style = TABLE_STYLES[name];
  return name === 'plain' ? style : { ...style, padY: (style.padY * (1 + spacing)) / 2 };
}

export function fitted({ width, height }: Image, mostWidth: number, mostHeight: number): Point {
  const scale = Math.min(mostWidth / width, mostHeight / height);
  return [width * scale, height * scale];
}

export const logoSize = (logo: Image): Point => fitted(logo, 180, 36);
