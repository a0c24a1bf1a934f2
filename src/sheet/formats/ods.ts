import { type Attributes, replaceElements, walkXml } from '../../files/xml.js';
import type { Zip } from '../../files/zip.js';
import type { Book } from './book.js';
import { Cells, type Font, type Run, type Style, UNCALCULATED } from './cells.js';
import type { Cell } from './grid.js';
import { OdsStyles } from './ods-styles.js';
import { holdsAnything, rangesIn, type Worksheet } from './worksheet.js';

const MANIFEST = 'META-INF/manifest.xml';
const WIDEST = 16_384;
const CELL = /^(covered-)?table-cell$/;
const IN_TABLE = /^(table|table-(header-)?(rows|columns)|table-(row|column)-group|table-row)$/;
const SPACES: Record<string, string> = { s: ' ', tab: '\t', 'line-break': '\n' };

export function readOds(zip: Zip, book: Book): void {
  if (zip.has(MANIFEST))
    walkXml(zip.text(MANIFEST), {
      open(name) {
        if (name === 'encryption-data') throw new Error('it has a password');
      },
    });
  const styles = new OdsStyles();
  for (const part of zip.has('styles.xml') ? ['styles.xml', 'content.xml'] : ['content.xml']) {
    const tables: string[] = [];
    const outline = replaceElements(zip.text(part), 'table', (xml) => {
      book.spend('entries');
      tables.push(xml);
    });
    tables.reverse();
    walkXml(outline, {
      open(name, attributes, parent) {
        book.spend('entries');
        const [xml, style] = [name === 'table' && tables.pop(), attributes['table:style-name']];
        if (!xml || parent !== 'spreadsheet') return styles.open(name, attributes);
        book.add(attributes['table:name'] ?? '', styles.hides('table', style), (sheet) => {
          const table = new TableReader(book, styles, sheet);
          sheet.asides.push(styles.marginOf(style));
          walkXml(xml, { open: table.open.bind(table), text: table.text.bind(table), close: table.close.bind(table) });
        });
      },
      text: (text, parent) => styles.text(text, parent),
      close: (name) => styles.close(name),
    });
  }
}

/** Follows one table. A repeated row or cell costs nothing unless it holds something. */
class TableReader {
  private readonly cells: Cells;
  private readonly columnStyles: (string | undefined)[] = [];
  private y = 0;
  private x = 0;
  private row: Attributes = {};
  private cell: Attributes = {};
  private runs: Run[] = [];
  /** The fonts of the open paragraph and its spans. */
  private readonly fonts: (Font | undefined)[] = [];
  /** The depth inside a comment or a drawing, and its text. */
  private floating = 0;
  private aside: Run[] = [];
  /** The cells of the open conditional format. */
  private conditioned = '';

  constructor(
    private readonly book: Book,
    private readonly styles: OdsStyles,
    private readonly sheet: Worksheet,
  ) {
    this.cells = new Cells(book);
  }

  open(name: string, attributes: Attributes, parent: string): void {
    if (this.floating > 0 || name === 'shapes' || (CELL.test(parent) && name !== 'p' && name !== 'h')) this.floating++;
    if (name === 'p' || name === 'h') this.fonts.push(undefined);
    else if (name === 'span') {
      const around = this.fonts.at(-1) ?? (this.floating ? undefined : this.styleAt(this.x).font);
      this.fonts.push(this.styles.span(attributes['text:style-name'], around));
    } else if (Object.hasOwn(SPACES, name))
      this.text((SPACES[name] ?? '').repeat(Math.min(count(attributes['text:c']), 100)));
    else if (name === 'conditional-format') this.conditioned = attributes['calcext:target-range-address'] ?? '';
    else if (name === 'condition') this.addCondition(attributes['calcext:apply-style-name']);
    else if (this.floating > 0 || !IN_TABLE.test(parent)) return;
    else if (name === 'table-column') this.addColumns(attributes);
    else if (name === 'table-row') [this.row, this.x] = [attributes, 0];
    else if (CELL.test(name)) [this.cell, this.runs] = [attributes, []];
  }

  text(text: string): void {
    if (this.fonts.length === 0) return;
    const [runs, font] = [this.floating ? this.aside : this.runs, this.fonts.at(-1)];
    const last = runs.at(-1);
    this.book.spend('text', text.length);
    if (last && last.font === font) last.text += text;
    else {
      if (last) this.book.spend('entries');
      runs.push({ text, font });
    }
  }

  close(name: string): void {
    if (name === 'p' || name === 'h') this.text('\n');
    if (name === 'p' || name === 'h' || name === 'span') this.fonts.pop();
    if (this.floating > 0) {
      if (--this.floating <= 1 && name !== 'p' && this.aside.length > 0)
        this.sheet.asides.push(this.cells.of(this.aside.splice(0)).text);
    } else if (CELL.test(name)) this.addCells();
    else if (name === 'table-row') this.y += count(this.row['table:number-rows-repeated']);
  }

  private isHidden(family: string, attributes: Attributes): boolean {
    return (
      (attributes['table:visibility'] ?? 'visible') !== 'visible' ||
      this.styles.hides(family, attributes['table:style-name'])
    );
  }

  private addCondition(styleName = ''): void {
    const change = this.cells.conditional(this.styles.shownAs(styleName));
    const withoutSheet = this.conditioned.replace(/'[^']*'/g, '').replace(/(^|[ :])[^ :.]*\./g, '$1');
    for (const range of change ? rangesIn(withoutSheet) : []) this.sheet.restyle(range, change);
  }

  private addColumns(attributes: Attributes): void {
    const left = this.columnStyles.length;
    const end = Math.min(left + count(attributes['table:number-columns-repeated']), WIDEST);
    if (this.isHidden('table-column', attributes)) this.sheet.hideColumns(left, end - 1);
    this.columnStyles.length = end;
    this.columnStyles.fill(attributes['table:default-cell-style-name'], left);
  }

  private styleAt(x: number): Style {
    return this.styles.cell(
      this.cell['table:style-name'] ?? this.row['table:default-cell-style-name'] ?? this.columnStyles[x],
    );
  }

  private addCells(): void {
    const { cell, row, y: top, x: left } = this;
    this.x += count(cell['table:number-columns-repeated']);
    const bottom = top + count(row['table:number-rows-repeated']);
    const [high, wide] = [count(cell['table:number-rows-spanned']), count(cell['table:number-columns-spanned'])];
    const content = contentOf(cell, this.runs);
    if (!holdsAnything(this.cells.of(content))) {
      if (high * wide > 1) this.sheet.merge([top, left, top + high - 1, left + wide - 1]);
      return;
    }
    for (let y = top; y < bottom; y++) {
      if (this.isHidden('table-row', row)) this.sheet.hideRow(y);
      for (let x = left; x < this.x; x++) {
        this.sheet.put(y, x, { ...this.cells.of(content, this.styleAt(x)) });
        if (high * wide > 1) this.sheet.merge([y, x, y + high - 1, x + wide - 1]);
      }
    }
  }
}

function count(attribute = '1'): number {
  if (!/^[1-9]\d{0,9}$/.test(attribute)) throw new RangeError();
  return Number(attribute);
}

function contentOf(cell: Attributes, runs: Run[]): number | string | Run[] | Cell {
  const [type, value, formula] = [cell['office:value-type'], cell['office:value'], cell['table:formula']];
  const text = runs
    .map((run) => run.text)
    .join('')
    .trim();
  if (cell['calcext:value-type'] === 'error' || (formula && /^(#[A-Z/0]+[!?]|#N\/A|Err:\d+)$/.test(text)))
    return { text, fault: 'error' };
  if (type === 'date' || type === 'time') return { text: text || (cell[`office:${type}-value`] ?? ''), fault: 'date' };
  if (type === 'boolean') return cell['office:boolean-value'] === 'true' ? 'TRUE' : 'FALSE';
  // A program that calculates also writes the result as a paragraph.
  if (formula && runs.length === 0 && !Number(value) && cell['office:string-value'] === undefined) return UNCALCULATED;
  if (value && type !== 'string') return Number(value);
  const stored = cell['office:string-value'];
  return stored && !runs.some(({ font }) => font) ? [{ text: stored }] : runs;
}
