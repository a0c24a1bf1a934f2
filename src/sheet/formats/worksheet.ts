import { LIMITS } from '../../files/limits.js';
import type { Book } from './book.js';
import { type Cell, EMPTY, type Row } from './grid.js';

export const holdsAnything = ({ text, struck, fault }: Cell): boolean => Boolean(text || struck || fault);

export type Range = [top: number, left: number, bottom: number, right: number];

/** What a conditional format may do to a cell. */
export type Conditional = (cell: Cell) => Cell;

/** The row and column of a name such as B12. */
export function position(name: string): [number, number] {
  const [, letters = '', row] = /^\$?([A-Z]+)\$?(\d+)$/.exec(name.toUpperCase()) ?? [];
  return [Number(row) - 1, [...letters].reduce((sum, letter) => sum * 26 + letter.charCodeAt(0) - 64, 0) - 1];
}

/** The ranges of a list such as `A1:B9 D4`. One of whole columns, such as `A:B`, has every row. */
export function rangesIn(list: string): Range[] {
  return (list.match(/\S+/g) ?? []).map((names) => {
    const [from = '', to = from] = names.split(':');
    return [...position(from.replace(/[A-Z]$/i, '$&1')), ...position(to.replace(/[A-Z]$/i, `$&${LIMITS.sheetCells}`))];
  });
}

/** Whether a column that is so many characters wide shows nothing. */
export const isNarrow = (characters: number): boolean => characters < 0.7;

/** Gathers one worksheet in any order. Rows and columns count from 0, and a range includes its end. */
export class Worksheet {
  readonly asides: string[] = [];
  private readonly rows: Cell[][] = [];
  private readonly hiddenRows = new Set<number>();
  private readonly hiddenColumns: [number, number][] = [];
  private readonly merges: Range[] = [];
  private readonly conditions: [Range, Conditional][] = [];
  private height = 0;
  private width = 0;

  constructor(
    private readonly book: Book,
    private readonly name: string,
    private readonly hidden: boolean,
  ) {
    book.spend('entries', 10);
  }

  put(y: number, x: number, cell: Cell): void {
    if (!holdsAnything(cell)) return;
    if (![y, x].every((index) => Number.isInteger(index) && index >= 0)) throw new RangeError();
    const [height, width] = [Math.max(this.height, y + 1), Math.max(this.width, x + 1)];
    this.book.spend('cells', height * width - this.height * this.width);
    this.book.spend('text', cell.text.length + (cell.struck?.length ?? 0));
    [this.height, this.width] = [height, width];
    this.rows[y] ??= Array(x + 1);
    this.rows[y][x] = cell;
  }

  hideRow(y: number): void {
    if (y < LIMITS.sheetCells) this.hiddenRows.add(y);
  }

  hideColumns(left: number, right: number): void {
    this.book.spend('entries');
    this.hiddenColumns.push([left, right]);
  }

  merge(top: number, left: number, bottom: number, right: number): void {
    if (!(top >= 0 && left >= 0 && bottom >= top && right >= left)) throw new RangeError();
    this.book.spend('entries');
    this.merges.push([top, left, bottom, right]);
  }

  /** Adds a page's header or footer, without Excel's codes for its fonts and fields. */
  addMargin(coded: string): void {
    this.book.spend('text', coded.length);
    this.asides.push(coded.replace(/&("[^"]{0,200}"|\d+|K\w{6}|[A-Z])/g, ' '));
  }

  restyle(range: Range, change: Conditional | undefined): void {
    this.book.spend('entries');
    if (change) this.conditions.push([range, change]);
  }

  /** Adds the worksheet to its book. Ranges are cut to the area that holds anything. */
  finish(): void {
    this.applyConditions();
    const firstRows = this.spreadMerges();
    const rows: Row[] = [];
    this.rows.forEach((sparse, y) => {
      const cells = Array.from(sparse, (cell) => cell ?? EMPTY);
      if (cells.some((cell) => holdsAnything(cell) && (firstRows.get(cell) ?? y) === y))
        rows.push({ number: y + 1, hidden: this.hiddenRows.has(y), cells });
    });
    const hiddenColumns = new Set<number>();
    for (const [left, right] of this.hiddenColumns)
      for (let x = left; x <= right && x < this.width; x++) {
        this.book.spend('entries');
        hiddenColumns.add(x);
      }
    const asides = this.asides.map((text) => text.trim()).filter(Boolean);
    this.book.grids.push({ file: this.book.file, name: this.name, hidden: this.hidden, rows, hiddenColumns, asides });
  }

  private applyConditions(): void {
    for (const [[top, left, bottom, right], change] of this.conditions) {
      const [rows, end] = [this.rows.slice(top, bottom + 1), Math.min(right + 1, this.width)];
      this.book.spend('entries', (rows.length * Math.max(end - left, 1)) / 10);
      rows.forEach((cells) => {
        for (let x = left; x < end; x++) if (cells[x]) cells[x] = change(cells[x] as Cell);
      });
    }
  }

  /** Gives the row in which each merged cell starts. */
  private spreadMerges(): Map<Cell, number> {
    const firstRows = new Map<Cell, number>();
    for (const [top, left, bottom, right] of this.merges) {
      const [rows, end] = [this.rows.slice(top, bottom + 1), Math.min(right + 1, this.width)];
      this.book.spend('merged', rows.length * Math.max(end - left, 1));
      const cell = { ...(rows[0]?.[left] ?? EMPTY) };
      firstRows.set(cell, top);
      rows.forEach((cells) => {
        for (let x = left; x < end; x++) cells[x] = cell;
      });
    }
    return firstRows;
  }
}
