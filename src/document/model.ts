import type { Paper } from '../device/device.js';
import type { Place } from '../diagnostics/diagnostic.js';
import type { Image } from '../files/image.js';
import type { IsoDate } from '../units/date.js';

/** A section, ready for any output format. It knows nothing of RF. */
export interface Document extends Content {
  author: string;
  date: IsoDate;
  paper: Paper;
  firstPage: number;
  /** The parent report's page count, and where it was given. */
  totalPages: { count: number; place: Place } | null;
  logo: Image | null;
  /** What a signature may name. */
  images: Record<string, Image>;
}

export type Templates = Record<string, HandlebarsTemplateDelegate>;

export interface Content {
  title: string;
  header: Block[];
  footer: Block[];
  body: Block[];
  /** Whether spacing may give way to save a page. */
  tightens: boolean;
}

export type Block = Paragraph | Table | Plot | Bars | { kind: 'rule' | 'page-break' | 'logo' };
export type Align = 'left' | 'center' | 'right';
export type Heading = 'title' | 'h1' | 'h2' | 'h3';
export type StyleName =
  Heading | 'subtitle' | 'body' | 'note' | 'indent' | 'box' | 'quote' | 'item' | 'caption' | 'end';

export interface Paragraph {
  kind: 'paragraph';
  style: StyleName;
  /** Stays on the page of what follows. */
  keepWithNext: boolean;
  align: Align;
  spans: Span[];
}

export interface Span {
  /** `\n` alone is a line break. */
  text: string;
  bold: boolean;
  italic: boolean;
  script: 'sup' | 'sub' | null;
  /** Stands for a number that is known only once the pages are. */
  field: 'page-number' | 'page-count' | null;
}

export interface Table {
  kind: 'table';
  /** `plain` has no rules and no padding, for placing text side by side. `pairs` holds names and their values. */
  style: 'ruled' | 'plain' | 'pairs';
  caption: Span[];
  /** Added to the caption where the table goes on to another page. */
  continued: string;
  head: Cell[][];
  body: Cell[][];
}

export interface Cell {
  header: boolean;
  colspan: number;
  align: Align;
  shaded: boolean;
  /** It is in a row that sums up those above it. */
  total: boolean;
  /** A space to sign in, above its text: the name of the image that fills it, which may be empty. */
  signature: string | null;
  spans: Span[];
}

export type Point = [x: number, y: number];

/** Straight lines on logarithmic axes. */
export interface Plot {
  kind: 'plot';
  alt: string;
  xTitle: string;
  yTitle: string;
  curves: { label: string; points: Point[]; mark: Point | null }[];
}

/** Stacked horizontal bars, against a limit of 100. */
export interface Bars {
  kind: 'bars';
  alt: string;
  axis: string;
  bars: Bar[];
}

export interface Bar {
  label: string;
  total: string;
  /** Parts of one `key` look alike. An empty key is not in the legend. */
  parts: { value: number; key: string }[];
}

/** Each heading's level in the outline. */
export const LEVELS: Partial<Record<StyleName, number>> = { title: 1, h1: 1, h2: 2, h3: 3 };

export function plainSpan(text: string): Span {
  return { text, bold: false, italic: false, script: null, field: null };
}

export function textOf(spans: Span[]): string {
  return spans.map(({ text }) => (text === '\n' ? ' ' : text)).join('');
}

export function captionOf(spans: Span[]): Paragraph {
  return { kind: 'paragraph', style: 'caption', keepWithNext: true, align: 'center', spans };
}
