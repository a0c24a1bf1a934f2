import { type Properties, styler, WHITE } from './css.js';
import { type HtmlElement, parseHtml } from './html.js';
import type { Attributes } from './xml.js';

interface Look {
  struck?: boolean;
  raised?: boolean;
  white?: boolean;
  hidden?: boolean;
}

type Area = [top: number, left: number, bottom: number, right: number];

/** A table's cell, or a line of text outside the tables. */
export interface Box {
  area: Area;
  runs: { text: string; font: Look }[];
  attributes: Attributes;
  inHiddenRow?: boolean;
  isMerged?: boolean;
}

const PROPERTIES = /^(color|display|visibility|text-decoration(-line)?|vertical-align|mso-ignore)$/;
const BLOCK = /^(br|p|div|h[1-6r]|li|d[dt]|pre|center|blockquote|caption|table|t[rdh])$/;
const GROUP = /^(table|thead|tbody|tfoot)$/;

const count = (span = ''): number => Math.min(Math.max(Number.parseInt(span, 10) || 1, 1), 16_384);
const elementsIn = ({ children }: HtmlElement): HtmlElement[] => children.filter((child) => typeof child !== 'string');

/** Places a web page on a grid: its tables one under another, and a row for each line of text around them. */
export class HtmlLayout {
  readonly boxes: Box[] = [];
  readonly hiddenColumns: Area[] = [];
  /** How many tables have cells of their own. */
  tables = 0;
  private readonly styleOf: (element: HtmlElement) => Properties;
  private readonly isExcel: boolean;
  private y = 0;
  private runs: Box['runs'] = [];
  private inCell = false;
  /** The cells that reach down from the rows above. */
  private spans: { area: Area; lastRow: number }[] = [];

  /** `spend` is told of each element, and of each further row that a cell spans. */
  constructor(
    html: string,
    private readonly spend: (amount: number) => void,
  ) {
    const { root, css } = parseHtml(html, () => spend(2));
    this.styleOf = styler(css, PROPERTIES);
    this.isExcel = html.includes('urn:schemas-microsoft-com:office:excel');
    this.visit(root, {});
    this.endLine();
  }

  private visit(node: HtmlElement | string, around: Look): void {
    if (typeof node === 'string') {
      this.runs.push({ text: node.replace(/\s+/g, ' '), font: around });
      return;
    }
    if (BLOCK.test(node.name)) this.endLine();
    const [look, top] = [this.lookOf(node, around), this.y];
    // A row that holds a whole table only lays out the page.
    const isRow = !this.inCell && node.name === 'tr' && !elementsIn(node).some(({ cells }) => cells > 1);
    const endsSpans = !this.inCell && !isRow && (node.name === 'tr' || GROUP.test(node.name));
    if (endsSpans) this.spans = [];
    if (isRow) this.addRow(node, look);
    else for (const child of node.children) this.visit(child, look);
    if (endsSpans) this.spans = [];
    if (BLOCK.test(node.name)) this.endLine();
    if (node.name === 'table' && node.cells > 0 && !this.inCell) this.endTable(node, top);
  }

  private lookOf(element: HtmlElement, around: Look): Look {
    const [{ name, attributes }, style] = [element, this.styleOf(element)];
    const colour = style.color ?? attributes.color;
    // Excel hides the end of a text that its column is too narrow for.
    const isGone = style.display === 'none' && !(this.isExcel && name === 'span');
    return {
      struck: around.struck || /^(s|strike|del)$/.test(name) || Object.values(style).join().includes('line-through'),
      raised: around.raised || name === 'sup' || style['vertical-align'] === 'super',
      white: colour ? WHITE.test(colour) : around.white,
      hidden: around.hidden || isGone || 'hidden' in attributes || /hidden|collapse/.test(style.visibility ?? ''),
    };
  }

  private endLine(): void {
    if (this.inCell) {
      this.runs.push({ text: '\n', font: {} });
      return;
    }
    const runs = this.runs.splice(0);
    if (runs.some(({ text }) => text.trim())) this.boxes.push({ area: [this.y, 0, this.y++, 0], runs, attributes: {} });
  }

  private addRow(row: HtmlElement, look: Look): void {
    const y = this.y++;
    this.spans = this.spans.filter(({ lastRow }) => lastRow >= y).sort((a, b) => a.area[1] - b.area[1]);
    this.spend(this.spans.length);
    const above = this.spans.map(({ area }) => area).reverse();
    for (const area of above) area[2] = y;
    let x = 0;
    for (const element of elementsIn(row)) {
      while ((above.at(-1)?.[1] ?? Infinity) <= x) x = Math.max(x, (above.pop() as Area)[3] + 1);
      const { attributes } = element;
      const { colspan, rowspan } = attributes;
      this.inCell = true;
      this.visit(element, look);
      this.inCell = false;
      const area: Area = [y, x, y, x + count(colspan) - 1];
      // Excel also spans the empty cells that a long text runs over.
      const isMerged = Boolean(colspan || rowspan) && !this.styleOf(element)['mso-ignore']?.includes('span');
      this.boxes.push({ area, runs: this.runs.splice(0), attributes, inHiddenRow: look.hidden, isMerged });
      this.spans.push({ area, lastRow: rowspan === '0' ? Infinity : y + count(rowspan) - 1 });
      x = area[3] + 1;
    }
  }

  private endTable(table: HtmlElement, top: number): void {
    const parts = elementsIn(table).filter(({ name }) => name === 'col' || name === 'colgroup');
    let x = 0;
    for (const part of parts)
      for (const column of part.children.length > 0 ? elementsIn(part) : [part]) {
        const left = x;
        x += count(column.attributes.span);
        if (this.lookOf(column, this.lookOf(part, {})).hidden) this.hiddenColumns.push([top, left, this.y, x - 1]);
      }
    this.tables++;
    this.y++;
  }
}
