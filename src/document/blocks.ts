import type { Element } from './elements.js';
import { folded, numberHeadings, shadeHeadings } from './finish.js';
import {
  type Align,
  type Bars,
  type Block,
  type Cell,
  type Content,
  LEVELS,
  type Plot,
  type Point,
  plainSpan,
  type Span,
  type StyleName,
  type Table,
  textOf,
} from './model.js';

/** Turns checked markup into the document's blocks. */
export function toContent(root: Element): Content {
  const blocksIn = (name: string): Block[] => childrenOf(root, name).flatMap(toBlocks);
  const [title] = childrenOf(root, 'title');
  return {
    title: title ? textOf(toSpans(title)) : '',
    header: blocksIn('header'),
    footer: blocksIn('footer'),
    body: finished(toBlocks(root), root),
    tightens: childrenOf(root, 'tighten').length > 0,
  };
}

/** Applies the tags that bear on the whole body, wherever they stand. */
function finished(body: Block[], root: Element): Block[] {
  const [numbering] = childrenOf(root, 'numbered');
  if (numbering) numberHeadings(body, numbering.attributes.under ?? '');
  if (childrenOf(root, 'shaded').length > 0) shadeHeadings(body);
  const ends = childrenOf(root, 'end').map((end) => ({ ...end, attributes: { align: 'center' } }));
  return [...body, ...ends.flatMap((end) => toParagraph(end, 'end'))];
}

function childrenOf({ children }: Element, name?: string): Element[] {
  return children.filter((child): child is Element => typeof child !== 'string' && (!name || child.name === name));
}

function toBlocks(parent: Element): Block[] {
  return childrenOf(parent).flatMap((element): Block | Block[] => {
    const { name, attributes } = element;
    switch (name) {
      case 'h1':
      case 'h2':
      case 'h3':
        return toParagraph(element, name);
      case 'p':
        return toParagraph(element, (attributes.class as StyleName | undefined) ?? 'body');
      case 'blockquote':
        return toParagraph(element, 'quote');
      case 'ul':
        return childrenOf(element).flatMap((item) => toParagraph(item, 'item'));
      case 'table':
        return toTable(element);
      case 'plot':
        return toPlot(element);
      case 'bars':
        return toBars(element);
      case 'hr':
        return { kind: 'rule' };
      case 'logo':
      case 'page-break':
        return { kind: name };
      default:
        return [];
    }
  });
}

const alignOf = ({ attributes }: Element, otherwise: Align): Align =>
  (attributes.align as Align | undefined) ?? otherwise;

function toParagraph(element: Element, style: StyleName): Block[] {
  const isHeading = style in LEVELS;
  const spans = toSpans(element, isHeading);
  // A sentence that ends in a colon introduces what follows, as a heading does.
  const keepWithNext = isHeading || element.attributes.keep === 'next' || textOf(spans.slice(-1)).endsWith(':');
  return spans.length > 0 ? [{ kind: 'paragraph', style, keepWithNext, align: alignOf(element, 'left'), spans }] : [];
}

function toTable(element: Element): Table[] {
  const style = (element.attributes.class as Table['style'] | undefined) ?? 'ruled';
  const toCells = (row: Element): Cell[] =>
    childrenOf(row).map((cell) => ({
      header: cell.name === 'th',
      colspan: Number(cell.attributes.colspan ?? 1),
      align: alignOf(cell, style === 'ruled' ? 'center' : 'left'),
      shaded: false,
      total: row.attributes.class === 'total',
      signature: childrenOf(cell, 'signature').map(({ attributes }) => attributes.image ?? '')[0] ?? null,
      spans: toSpans(cell, cell.name === 'th'),
    }));
  const rowsIn = (group: string): Cell[][] =>
    childrenOf(element)
      .flatMap((child) =>
        child.name === group ? childrenOf(child) : child.name === 'tr' && group === 'tbody' ? [child] : [],
      )
      .map(toCells)
      .filter((cells) => cells.length > 0);

  const [caption] = childrenOf(element, 'caption');
  const [head, body] = [rowsIn('thead'), rowsIn('tbody')];
  if (head.length + body.length === 0) return [];
  const continued = caption?.attributes.continued ?? '';
  return [
    {
      kind: 'table',
      style,
      caption: caption ? toSpans(caption, true) : [],
      continued,
      head,
      body: element.attributes.fold ? folded(body) : body,
    },
  ];
}

function toPlot(element: Element): Plot[] {
  const toPoints = (text = ''): Point[] =>
    [...text.matchAll(/(\S+),(\S+)/g)]
      .map(([, x, y]): Point => [Number(x), Number(y)])
      .filter((point) => point.every((value) => value > 0 && Number.isFinite(value)));
  const { alt = '', 'x-title': xTitle = '', 'y-title': yTitle = '' } = element.attributes;
  const curves = childrenOf(element).map((curve) => ({
    label: textOf(toSpans(curve)),
    points: toPoints(curve.attributes.points),
    mark: toPoints(curve.attributes.mark)[0] ?? null,
  }));
  return curves.some(({ points }) => points.length > 0) ? [{ kind: 'plot', alt, xTitle, yTitle, curves }] : [];
}

function toBars(element: Element): Bars[] {
  const textIn = ({ attributes }: Element, name: string): string =>
    (attributes[name] ?? '').replace(/[ \t\n\r]+/g, ' ').trim();
  const bars = childrenOf(element).map((bar) => ({
    label: textIn(bar, 'label'),
    total: textIn(bar, 'total'),
    parts: childrenOf(bar).map((part) => ({ value: Number(part.attributes.value ?? 0), key: textIn(part, 'key') })),
  }));
  return bars.length > 0 ? [{ kind: 'bars', alt: textIn(element, 'alt'), axis: textIn(element, 'axis'), bars }] : [];
}

/** The text of an element, with white space collapsed as in HTML. */
function toSpans(element: Element, bold = false): Span[] {
  const spans: Span[] = [];
  const trimEnd = (): void => {
    const last = spans.at(-1);
    if (!last?.text.endsWith(' ')) return;
    last.text = last.text.slice(0, -1);
    if (last.text === '') spans.pop();
  };
  const visit = (node: Element | string, style: Span): void => {
    if (typeof node === 'string') {
      const collapsed = node.replace(/[ \t\n\r]{2,}|[\t\n\r]/g, ' ');
      const afterSpace = /[ \n]/.test(spans.at(-1)?.text.at(-1) ?? ' ');
      const text = afterSpace && collapsed.startsWith(' ') ? collapsed.slice(1) : collapsed;
      if (text) spans.push({ ...style, text });
    } else if (node.name === 'br') {
      trimEnd();
      spans.push(plainSpan('\n'));
    } else if (node.name === 'page-number' || node.name === 'page-count') {
      spans.push({ ...style, text: '0', field: node.name });
    } else {
      const { name } = node;
      const script = name === 'sup' || name === 'sub' ? name : style.script;
      const inner = { ...style, bold: style.bold || name === 'b', italic: style.italic || name === 'i', script };
      for (const child of node.children) visit(child, inner);
    }
  };
  for (const child of element.children) visit(child, { ...plainSpan(''), bold });
  trimEnd();
  while (spans.at(-1)?.text === '\n') spans.pop();
  // A copy has no spare capacity, which counts in a table of 5,000 rows.
  return spans.slice();
}
