import { fail, MpeError, messageOf } from '../../diagnostics/mpe-error.js';
import { inMb, LIMITS, pastLimit } from '../../files/limits.js';
import type { Grid } from './grid.js';
import type { Worksheet as Listed } from './open.js';
import { Worksheet } from './worksheet.js';

const CELLS = `${LIMITS.sheetCells} cells`;
const BUDGETS = {
  bytes: ['the workbook', LIMITS.unzippedBytes, `${inMb(LIMITS.unzippedBytes)} unzipped`],
  // Text is counted as it is stored, and again as it is shown.
  text: ['the workbook', 2 * LIMITS.unzippedBytes, `${inMb(LIMITS.unzippedBytes)} of text`],
  cells: ['the workbook', LIMITS.sheetCells, CELLS],
  merged: ['the merged area', LIMITS.sheetCells, CELLS],
  entries: ['the workbook', LIMITS.sheetCells, `${LIMITS.sheetCells} styles, strings and ranges`],
} as const;

type Budget = keyof typeof BUDGETS;

/** A file's worksheets, and how much of each limit has been used by those that were read. */
export class Book {
  readonly sheets: Listed[] = [];
  /** By what is shared, and by the latest reading of each worksheet. */
  private readonly spent = { bytes: 0, text: 0, cells: 0, merged: 0, entries: 0 };

  constructor(readonly file: string) {}

  spend(budget: Budget, amount = 1): void {
    const [subject, limit, words] = BUDGETS[budget];
    this.spent[budget] += amount;
    if (this.spent[budget] > limit) pastLimit(subject, words, { file: this.file });
  }

  /** Lists a worksheet. `fill` runs only when it is read, and again if more of it is asked for. */
  add(name: string, hidden: boolean, fill: (sheet: Worksheet) => void): void {
    this.spend('entries', 10);
    let grid: Grid | undefined;
    let costs: [Budget, number][] = [];
    const read = (mostRows = Infinity): Grid => {
      if (grid && !grid.isCut) return grid;
      for (const [budget, cost] of costs) this.spent[budget] -= cost;
      const before = Object.entries(this.spent) as [Budget, number][];
      try {
        grid = new Worksheet(this, mostRows).gather(name, hidden, fill);
        return grid;
      } catch (thrown) {
        return this.refuse(thrown);
      } finally {
        costs = before.map(([budget, amount]) => [budget, this.spent[budget] - amount]);
      }
    };
    this.sheets.push({ name, hidden, read });
  }

  refuse(thrown: unknown): never {
    if (thrown instanceof MpeError) throw thrown;
    const cause = thrown instanceof RangeError || thrown instanceof TypeError ? 'it is damaged' : messageOf(thrown);
    const hint = 'Save it again as XLSX or CSV, without a password.';
    return fail('spreadsheet', `this is not a readable workbook: ${cause}`, hint, { file: this.file });
  }
}
