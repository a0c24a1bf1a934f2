import { fail } from '../../diagnostics/mpe-error.js';
import { HtmlLayout } from '../../files/html-layout.js';
import { denoise } from '../../units/number.js';
import type { Book } from './book.js';
import { Cells, unseen } from './cells.js';
import { toCell } from './csv.js';
import type { Cell } from './grid.js';

/** Reads a web page as one sheet, with no name. */
export function readHtml(html: string, book: Book): void {
  const { boxes, hiddenColumns, tables } = new HtmlLayout(html, (amount) => book.spend('entries', amount));
  if (tables === 0) {
    const hint = 'Open it in Excel, with its folder of files beside it if it has one, and save it as XLSX.';
    fail('spreadsheet', 'this web page holds no table of its own', hint, { file: book.file });
  }
  const cells = new Cells(book);
  book.add('', false, (sheet) => {
    for (const { area, runs, attributes, inHiddenRow, isMerged } of boxes) {
      const { text, ...rest } = cells.of(runs);
      const shown = toCell(text.replace(/\s+/g, (gap) => (gap.includes('\n') ? '\n' : ' ')));
      const cell = withAllDigits({ ...shown, ...rest }, attributes['x:num'] ?? attributes.sdval);
      const isUnseen = runs.some(({ text, font }) => text.trim() && (font.white || (font.hidden && !inHiddenRow)));
      sheet.put(area[0], area[1], isUnseen ? unseen(cell) : cell);
      if (inHiddenRow) sheet.hideRow(area[0]);
      if (isMerged) sheet.merge(area);
    }
    // A column of the sheet runs through every table.
    for (const area of hiddenColumns)
      if (tables === 1) sheet.hideColumns(area[1], area[3]);
      else sheet.restyle(area, unseen);
  });
}

/** Puts the stored number in place of a figure that only rounds it, or groups its thousands. */
function withAllDigits(cell: Cell, stored: string | undefined): Cell {
  const [, before = '', whole, fraction = '', after = ''] = /^(\D*)(\d+)(?:[.,](\d+))?(\D*)$/.exec(cell.text) ?? [];
  const factor = (after.includes('%') ? 100 : 1) * (/[-−]$/.test(before) ? -1 : 1);
  const value = denoise(Number(stored || Number.NaN) * factor);
  const isRounded = value >= 0 && Math.abs(value - Number(`${whole}.${fraction}`)) <= 0.501 / 10 ** fraction.length;
  if (!isRounded && value !== Number(whole + fraction)) return cell;
  return { ...cell, text: before + value + after, decimals: isRounded ? fraction.length : 0 };
}
