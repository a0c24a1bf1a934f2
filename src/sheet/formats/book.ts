import { inMb, LIMITS, pastLimit } from '../../files/limits.js';
import type { Grid } from './grid.js';

const CELLS = `${LIMITS.sheetCells} cells`;
const BUDGETS = {
  bytes: ['the workbook', LIMITS.unzippedBytes, `${inMb(LIMITS.unzippedBytes)} unzipped`],
  // Text is counted as it is stored, and again as it is shown.
  text: ['the workbook', 2 * LIMITS.unzippedBytes, `${inMb(LIMITS.unzippedBytes)} of text`],
  cells: ['the workbook', LIMITS.sheetCells, CELLS],
  merged: ['the merged area', LIMITS.sheetCells, CELLS],
  entries: ['the workbook', LIMITS.sheetCells, `${LIMITS.sheetCells} styles, strings and ranges`],
} as const;

/** The worksheets read so far, and how much of each limit they have used. */
export class Book {
  readonly grids: Grid[] = [];
  private readonly spent = { bytes: 0, text: 0, cells: 0, merged: 0, entries: 0 };

  constructor(readonly file: string) {}

  spend(budget: keyof typeof BUDGETS, amount = 1): void {
    const [subject, limit, words] = BUDGETS[budget];
    this.spent[budget] += amount;
    if (this.spent[budget] > limit) pastLimit(subject, words, { file: this.file });
  }
}
