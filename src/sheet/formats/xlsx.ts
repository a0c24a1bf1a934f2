import { posix } from 'node:path';
import { type Attributes, replaceElements, type Visitor, walkXml, withoutAlternatives } from '../../files/xml.js';
import { linksPath, type Zip } from '../../files/zip.js';
import type { Book } from './book.js';
import { Cells, type Font, isWhite, type Run, type Style, UNCALCULATED } from './cells.js';
import type { Cell } from './grid.js';
import { builtInCode } from './number-format.js';
import { isNarrow, position, rangesIn, type Worksheet } from './worksheet.js';

interface Link {
  type: string;
  path: string;
}

interface Stored {
  type?: string;
  value?: string;
  formula?: boolean;
}

const MARGIN = /^(odd|even|first)(Header|Footer)$/;

const isOn = (flag: string | undefined): boolean => flag === '1' || flag === 'true';

export function readXlsx(zip: Zip, book: Book): void {
  new Xlsx(zip, book).read();
}

class Xlsx {
  /** Each stays XML until a cell uses it, since most may belong to a sheet that is not read. */
  private readonly strings: (Run[] | string)[] = [];
  private readonly styles: Style[] = [];
  private readonly conditionalStyles: Style[] = [];
  private readonly cells: Cells;
  /** Set by programs that write formulas without working them out. */
  private recalculates = false;
  /** Set to manual calculation, and saved with changes that no result shows yet. */
  private stale = false;

  constructor(
    private readonly zip: Zip,
    private readonly book: Book,
  ) {
    this.cells = new Cells(book);
  }

  read(): void {
    const main = [...this.linksOf('').values()].find(({ type }) => type === 'officeDocument')?.path ?? '';
    if (main.endsWith('.bin')) throw new Error('it is in the binary XLSB format');
    const sheets: Attributes[] = [];
    this.walkWhole(this.zip.text(main), {
      open: (name, attributes) => {
        if (name === 'sheet') sheets.push(attributes);
        if (name !== 'calcPr') return;
        const { fullCalcOnLoad, calcMode, calcCompleted = 'true' } = attributes;
        this.recalculates = isOn(fullCalcOnLoad);
        this.stale = calcMode === 'manual' && !isOn(calcCompleted);
      },
    });
    const links = this.linksOf(main);
    for (const { type, path } of links.values()) {
      if (type === 'styles') this.readStyles(path);
      if (type === 'sharedStrings') this.listStrings(path);
    }
    for (const { name = '', state = 'visible', ...rest } of sheets) {
      const link = links.get(Object.entries(rest).find(([key]) => key.endsWith(':id'))?.[1]);
      if (!link && state === 'visible') throw new RangeError();
      if (link?.type !== 'worksheet') continue;
      this.book.add(name, state !== 'visible', (sheet) => {
        this.readAsides(link.path, sheet);
        this.readSheet(link.path, sheet);
      });
    }
  }

  /** Walks a part whose elements may all be kept. */
  private walkWhole(xml: string, visitor: Visitor): void {
    const open: Visitor['open'] = (...element) => {
      this.book.spend('entries');
      visitor.open?.(...element);
    };
    walkXml(xml, { ...visitor, open });
  }

  private linksOf(part: string): Map<string | undefined, Link> {
    const links = new Map<string | undefined, Link>();
    const folder = posix.dirname(part);
    const list = linksPath(part);
    if (!this.zip.has(list)) return links;
    this.walkWhole(this.zip.text(list), {
      open(_, { Id, Type = '', Target: written }) {
        const Target = written?.replaceAll('\\', '/');
        if (Target)
          links.set(Id, { type: posix.basename(Type), path: posix.join(Target[0] === '/' ? '.' : folder, Target) });
      },
    });
    return links;
  }

  private readStyles(path: string): void {
    const codes = new Map<number, string | undefined>();
    const fonts: Font[] = [];
    let font: Font = {};
    this.walkWhole(withoutAlternatives(this.zip.text(path)), {
      open: (name, attributes, parent) => {
        const id = Number(attributes.numFmtId ?? 0);
        if (name === 'font') font = {};
        if (parent === 'fonts') fonts.push(font);
        if (parent === 'font') setFont(font, name, attributes);
        if (name === 'dxf') this.conditionalStyles.push({});
        if (parent === 'dxf')
          Object.assign(
            this.conditionalStyles.at(-1) ?? {},
            name === 'font' ? { font } : name === 'numFmt' && { code: attributes.formatCode },
          );
        if (parent === 'numFmts') codes.set(id, attributes.formatCode);
        if (parent === 'cellXfs')
          this.styles.push({ code: codes.get(id) ?? builtInCode(id), font: fonts[Number(attributes.fontId ?? 0)] });
      },
    });
  }

  private listStrings(path: string): void {
    replaceElements(withoutAlternatives(this.zip.text(path)), 'si', (xml) => {
      this.book.spend('entries', 0.5);
      this.strings.push(xml);
      return '';
    });
  }

  private readTexts(xml: string, element: string, take: (runs: Run[]) => void): void {
    const rich = new RichText();
    this.walkWhole(xml, {
      open: (name, attributes, parent) => rich.open(name, attributes, parent),
      text: (text, parent) => rich.text(text, parent),
      close: (name) => (name === element ? take(rich.take()) : rich.close(name)),
    });
  }

  private readAsides(part: string, sheet: Worksheet): void {
    const take = (runs: Run[]): number => sheet.asides.push(this.cells.of(runs).text);
    for (const { type, path } of this.linksOf(part).values()) {
      if (type === 'comments' && this.zip.has(path)) this.readTexts(this.zip.text(path), 'comment', take);
      if (type === 'drawing' && this.zip.has(path)) this.readTexts(this.zip.text(path), 'txBody', take);
    }
  }

  private readSheet(path: string, sheet: Worksheet): void {
    const rich = new RichText();
    let [y, x] = [-1, -1];
    let stored: Stored = {};
    let style: Style | undefined;
    let [conditioned, margin] = ['', ''];
    walkXml(sheet.mostRows < Infinity ? this.zip.pieces(path) : this.zip.text(path), {
      open: (name, attributes, parent) => {
        const { r, hidden } = attributes;
        if (name === 'c') {
          [y, x] = r ? position(r) : [y, x + 1];
          [stored, style] = [{ type: attributes.t }, this.styles[Number(attributes.s ?? 0)]];
        } else if (name === 'v') stored.value = '';
        else if (name === 'f') stored.formula = true;
        else if (name === 'row' && parent === 'sheetData') {
          [y, x] = [r ? Number(r) - 1 : y + 1, -1];
          if (isOn(hidden) || Number(attributes.ht) === 0) sheet.hideRow(y);
        } else if (parent === 'cols') {
          if (isOn(hidden) || isNarrow(Number(attributes.width)))
            sheet.hideColumns(Number(attributes.min) - 1, Number(attributes.max) - 1);
        } else if (name === 'mergeCell') {
          for (const range of rangesIn(attributes.ref ?? '')) sheet.merge(range);
        } else if (name === 'conditionalFormatting') conditioned = attributes.sqref ?? '';
        else if (name === 'cfRule') {
          const change = this.cells.conditional(this.conditionalStyles[Number(attributes.dxfId)]);
          for (const range of change ? rangesIn(conditioned) : []) sheet.restyle(range, change);
        } else {
          if (parent === 'r') this.book.spend('entries', 0.25);
          rich.open(name, attributes, parent);
        }
      },
      text(text, parent) {
        if (parent === 'v') stored.value += text;
        else if (MARGIN.test(parent)) margin += text;
        else rich.text(text, parent);
      },
      close: (name) => {
        if (MARGIN.test(name)) margin += '\n';
        if (name === 'c') sheet.put(y, x, this.cells.of(this.contentOf(stored, rich.take()), style));
        else rich.close(name);
      },
    });
    sheet.addMargin(margin);
  }

  private contentOf({ type, value, formula }: Stored, inline: Run[]): number | string | Run[] | Cell {
    if (inline.length > 0) return inline;
    const missing = value === undefined || (value === '' && type !== 'str');
    const placeholder = this.recalculates && type !== 'b' && Number(value) === 0;
    if (formula && (missing || placeholder || this.stale)) return UNCALCULATED;
    if (!value?.trim()) return '';
    if (type === 'e') return { text: value, fault: 'error' };
    if (type === 'd') return { text: value, fault: 'date' };
    if (type === 'b') return isOn(value) ? 'TRUE' : 'FALSE';
    if (type === 'str' || type === 'inlineStr') return [{ text: unescaped(value) }];
    if (type !== 's') return Number(value);
    const at = Number(value);
    if (typeof this.strings[at] === 'string')
      this.readTexts(this.strings[at], 'si', (runs) => this.strings.splice(at, 1, runs));
    const runs = this.strings[at];
    if (!Array.isArray(runs)) throw new RangeError();
    return runs;
  }
}

/** Gathers the runs of a string, a comment or a text box. */
class RichText {
  private runs: Run[] = [];
  private font: Font | undefined;
  private content = '';
  private phonetic = false;

  open(name: string, attributes: Attributes, parent: string): void {
    if (name === 'rPh') this.phonetic = true;
    else if (name === 'rPr') this.font = drawnFont(attributes);
    else if (parent === 'rPr' && this.font) setFont(this.font, name, attributes);
  }

  text(text: string, parent: string): void {
    if (parent === 't' && !this.phonetic) this.content += text;
  }

  close(name: string): void {
    if (name === 'r' || name === 'br' || name === 'fld') this.font = undefined;
    if (name === 'rPh') this.phonetic = false;
    else if (name === 'p' || name === 'br') this.add('\n');
    else if (name === 't') this.add(unescaped(this.content));
  }

  take(): Run[] {
    return this.runs.splice(0);
  }

  private add(text: string): void {
    const last = this.runs.at(-1);
    if (last && last.font === this.font) last.text += text;
    else this.runs.push({ text, font: this.font });
    this.content = '';
  }
}

/** A text box gives a font in attributes, where a cell gives it in elements. */
function drawnFont({ strike = '', baseline }: Attributes): Font {
  return { struck: /^(sng|dbl)/.test(strike), raised: Number.parseFloat(baseline ?? '') > 0 };
}

function setFont(font: Font, name: string, { val = 'true', rgb = '', theme, tint, indexed }: Attributes): void {
  if (name === 'color') font.white = /f{6}$/i.test(rgb) || (theme === '0' && !tint) || isWhite(Number(indexed));
  if (name === 'strike') font.struck = isOn(val);
  if (name === 'vertAlign') font.raised = val === 'superscript';
}

function unescaped(text: string): string {
  return text.replace(/_x([\da-f]{4})_/gi, (_, code: string) => String.fromCharCode(Number.parseInt(code, 16)));
}
