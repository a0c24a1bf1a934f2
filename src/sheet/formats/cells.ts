import type { Book } from './book.js';
import type { Cell } from './grid.js';
import { NumberFormat } from './number-format.js';
import type { Conditional } from './worksheet.js';

export interface Font {
  struck?: boolean;
  raised?: boolean;
  white?: boolean;
}

/** Text in one font. Without a font of its own, it has the cell's. */
export interface Run {
  text: string;
  font?: Font;
}

export interface Style {
  font?: Font;
  code?: string;
}

export const UNCALCULATED: Cell = { text: '', fault: 'uncalculated' };

/** Whether a colour of Excel's palette is white. */
export const isWhite = (index: number): boolean => index === 1 || index === 9;

/** Makes the cells of one workbook from what it stores. */
export class Cells {
  private readonly formats = new Map<string, NumberFormat>();

  constructor(private readonly book: Book) {}

  /** Numbers and runs are shown through the format; a string such as TRUE is shown as it is. */
  of(value: number | string | Run[] | Cell, { font, code = '' }: Style = {}): Cell {
    if (font?.white) return unseen(this.of(value, { font: { ...font, white: false }, code }));
    if (Array.isArray(value)) return this.ofRuns(value, font, this.format(code));
    if (typeof value === 'object' && !value.text) return { ...value };
    const cell =
      typeof value === 'number' ? this.format(code).number(value) : typeof value === 'string' ? { text: value } : value;
    return font?.struck ? { text: '', struck: cell.text } : cell;
  }

  /** What a style could do to a cell where its condition holds. Nothing, if it only colours or rounds. */
  conditional({ font, code = '' }: Style = {}): Conditional | undefined {
    const { text, fault } = this.format(code).number(1);
    if (fault || !/^(1|100%)$/.test(text)) {
      const isChanged = (cell: Cell): boolean =>
        /^\W*\d/.test(cell.text) && (Boolean(fault) || unitOf(cell.text) !== unitOf(text));
      return (cell) => (isChanged(cell) ? { fault: 'conditional', ...cell } : cell);
    }
    return font?.struck || font?.white ? unseen : undefined;
  }

  private ofRuns(runs: Run[], cellFont: Font | undefined, format: NumberFormat): Cell {
    let [kept, struck, wasRaised] = ['', '', false];
    for (const { text, font = cellFont } of runs) {
      this.book.spend('text', text.length || 1);
      if (font?.struck) struck += text;
      else if (text) {
        // A raised footnote number must not join the figure before it.
        const raised = Boolean(font?.raised) && text.trim() !== '';
        kept += raised && !wasRaised ? `^${text}` : text;
        wasRaised = raised;
      }
    }
    const cell = format.text(trimmed(kept));
    return struck.trim() ? { ...cell, struck: trimmed(struck) } : cell;
  }

  private format(code: string): NumberFormat {
    let format = this.formats.get(code);
    if (!format) {
      this.book.spend('entries', code.length);
      format = new NumberFormat(code);
      this.formats.set(code, format);
    }
    return format;
  }
}

const unitOf = (text: string): string => text.replace(/[-\d. ]/g, '');
export const unseen = (cell: Cell): Cell => ({ ...cell, mayBeUnseen: true });
const trimmed = (text: string): string => text.replace(/\r\n?/g, '\n').trim();
