import type { Book } from './book.js';
import { type Cell, EMPTY, type Grid, type Row } from './grid.js';

const LAST_ROW = 2 ** 20;
/** Stops a reader that has given all the rows that were asked for. */
const ENOUGH = Symbol();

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
    return [...position(from.replace(/[A-Z]$/i, '$&1')), ...position(to.replace(/[A-Z]$/i, `$&${LAST_ROW}`))];
  });
}

/** Whether a column that is so many characters wide shows nothing. */
export const isNarrow = (characters: number): boolean => characters < 0.7;

/** Gathers one worksheet in any order. Rows and columns count from 0, and a range includes its end. */
export class Worksheet {
  readonly asides: string[] = [];
  private readonly rows = new Map<number, Cell[]>();
  private readonly hiddenRows = new Set<number>();
  private readonly hiddenColumns: [number, number][] = [];
  private readonly merges: Range[] = [];
  private readonly conditions: [Range, Conditional][] = [];
  private width = 0;

  constructor(
    private readonly book: Book,
    readonly mostRows: number,
  ) {}

  /** A row counts as far as its last cell, and an empty row not at all. */
  put(y: number, x: number, cell: Cell): void {
    if (!holdsAnything(cell)) return;
    if (![y, x].every((index) => Number.isInteger(index) && index >= 0) || y >= LAST_ROW) throw new RangeError();
    const cells = this.rows.get(y) ?? [];
    if (cells.length === 0 && this.rows.size >= this.mostRows) throw ENOUGH;
    this.book.spend('cells', Math.max(x + 1 - cells.length, 0));
    this.book.spend('text', cell.text.length + (cell.struck?.length ?? 0));
    this.width = Math.max(this.width, x + 1);
    // An array that grows keeps spare room.
    if (cells.length === 0) this.rows.set(y, Array(x + 1).fill(cell, x));
    else cells[x] = cell;
  }

  hideRow(y: number): void {
    if (y < LAST_ROW) this.hiddenRows.add(y);
  }

  hideColumns(left: number, right: number): void {
    this.book.spend('entries');
    this.hiddenColumns.push([left, right]);
  }

  merge(range: Range): void {
    const [top, left, bottom, right] = range;
    if (!(top >= 0 && left >= 0 && bottom >= top && right >= left)) throw new RangeError();
    this.book.spend('entries');
    this.merges.push(range);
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

  /** The grid of what `fill` puts here. Ranges are cut to the area that holds anything. */
  gather(name: string, hidden: boolean, fill: (sheet: Worksheet) => void): Grid {
    let isCut = false;
    try {
      fill(this);
    } catch (thrown) {
      if (thrown !== ENOUGH) throw thrown;
      isCut = true;
    }
    const filled = [...this.rows].sort(([a], [b]) => a - b);
    this.applyConditions(filled);
    const firstRows = this.spreadMerges(filled);
    const rows: Row[] = [];
    for (const [y, sparse] of filled) {
      const cells = Array.from(sparse, (cell) => cell ?? EMPTY);
      if (cells.some((cell) => holdsAnything(cell) && (firstRows.get(cell) ?? y) === y))
        rows.push({ number: y + 1, hidden: this.hiddenRows.has(y), cells });
    }
    const hiddenColumns = new Set<number>();
    for (const [left, right] of this.hiddenColumns)
      for (let x = left; x <= right && x < this.width; x++) {
        this.book.spend('entries');
        hiddenColumns.add(x);
      }
    const asides = this.asides.map((text) => text.trim()).filter(Boolean);
    return { file: this.book.file, name, hidden, rows, hiddenColumns, asides, ...(isCut && { isCut }) };
  }

  private applyConditions(filled: Filled): void {
    for (const [[top, left, bottom, right], change] of this.conditions) {
      const [rows, end] = [
        filled.slice(countAbove(filled, top), countAbove(filled, bottom + 1)),
        Math.min(right + 1, this.width),
      ];
      this.book.spend('entries', (rows.length * Math.max(end - left, 1)) / 10);
      for (const [, cells] of rows) for (let x = left; x < end; x++) if (cells[x]) cells[x] = change(cells[x] as Cell);
    }
  }

  /** Gives the row in which each merged cell starts. */
  private spreadMerges(filled: Filled): Map<Cell, number> {
    const firstRows = new Map<Cell, number>();
    for (const [top, left, bottom, right] of this.merges) {
      const [rows, end] = [
        filled.slice(countAbove(filled, top), countAbove(filled, bottom + 1)),
        Math.min(right + 1, this.width),
      ];
      this.book.spend('merged', rows.length * Math.max(end - left, 1));
      const cell = { ...(this.rows.get(top)?.[left] ?? EMPTY) };
      firstRows.set(cell, top);
      for (const [, cells] of rows) {
        this.book.spend('cells', Math.max(left - cells.length, 0));
        for (let x = left; x < end; x++) cells[x] = cell;
      }
    }
    return firstRows;
  }
}

/** The rows that hold anything, in order. */
type Filled = [y: number, cells: Cell[]][];

function countAbove(filled: Filled, y: number): number {
  let [low, high] = [0, filled.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if ((filled[middle]?.[0] ?? y) < y) low = middle + 1;
    else high = middle;
  }
  return low;
}
