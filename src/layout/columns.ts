import type { Cell, Table } from '../document/model.js';
import { sum } from '../lists.js';
import { type Measure, toWords, type Word } from './lines.js';
import { SIGNATURE, type TableStyleName, tableStyle } from './styles.js';

/** The words and lines of a longer table are worked out again when needed, since they might not fit in memory. */
export const isLong = ({ body }: Table): boolean => body.length > 100;

export interface MeasuredCell {
  cell: Cell;
  column: number;
  words: Word[];
}

export interface MeasuredTable {
  rowOf: (cells: Cell[]) => MeasuredCell[];
  widths: number[];
  style: TableStyleName;
}

const FEWEST_DENSE_COLUMNS = 11;

/** A ruled table of many columns takes smaller type rather than cut its words or wrap its rows. */
export function measureTable(table: Table, width: number, measure: Measure): MeasuredTable {
  const usual = measureIn(table.style, table, width, measure);
  const isCrowded = table.style === 'ruled' && usual.widths.length >= FEWEST_DENSE_COLUMNS && usual.wraps;
  return isCrowded ? measureIn('dense', table, width, measure) : usual;
}

/**
 * Shares the width among the columns in rounds: for the headings' words, the body's words, its lines, air around the
 * headings' words, then around the body's lines, then the headings' lines and air.
 * Each widens the narrowest first, so long labels wrap and figures do not.
 */
export function measureIn(
  style: TableStyleName,
  table: Table,
  width: number,
  measure: Measure,
): MeasuredTable & { wraps: boolean } {
  const { size, padX } = tableStyle(style);
  const needs: number[][] = [[], [], [], [], [], [], []];
  const kept = new Map<Cell[], MeasuredCell[]>();
  const rowOf = (cells: Cell[]): MeasuredCell[] => kept.get(cells) ?? measureRow(cells, size, measure);

  for (const [index, cells] of [...table.head, ...table.body].entries()) {
    const row = rowOf(cells);
    if (!isLong(table)) kept.set(cells, row);
    for (const { cell, column, words } of row) {
      const [word, line] = cell.colspan === 1 ? widest(words, cell.signature === null ? 0 : SIGNATURE.width) : [0, 0];
      const [airyWord, airy] = [word + 2 * padX, line + 2 * padX];
      // A very long word is better cut than left to starve the other columns.
      const wanted =
        index < table.head.length
          ? [word, word, word, airyWord, airyWord, line, airy]
          : [0, Math.min(word, width / 6), line, line, airy];
      for (const [round, need] of needs.entries()) {
        for (let at = column; at < column + cell.colspan; at++) {
          need[at] = Math.max(need[at] ?? 0, (wanted[round] ?? 0) + 2 * padX);
        }
      }
    }
  }

  const none = needs[0]?.map(() => 0) ?? [];
  // What is left over evens the columns out, but for the names in a table of pairs.
  const rest = none.map((_, column) =>
    style === 'pairs' && none.length > 1 && column % 2 === 0 && (column === 0 || none.length === 4) ? 0 : width,
  );
  const widths = [...needs, rest].reduce((has, need) => widened(has, need, width), none);
  return { rowOf, widths, style, wraps: widths.some((has, column) => has < (needs[2]?.[column] ?? 0)) };
}

/** Raises each column towards its need, like water filling a vessel, until `total` is used. */
function widened(widths: number[], needs: number[], total: number): number[] {
  const at = (level: number): number[] =>
    widths.map((has, column) => Math.max(has, Math.min(needs[column] ?? 0, level)));
  const fits = (level: number): boolean => sum(at(level)) <= total;
  if (fits(total)) return at(total);
  let level = 0;
  for (let step = total / 2; step > 0.001; step /= 2) if (fits(level + step)) level += step;
  return at(level);
}

function measureRow(cells: Cell[], size: number, measure: Measure): MeasuredCell[] {
  let next = 0;
  return cells.map((cell) => {
    next += cell.colspan;
    return { cell, column: next - cell.colspan, words: toWords(cell.spans, size, measure) };
  });
}

function widest(words: Word[], leastLine: number): [word: number, line: number] {
  let [word, line, x] = [leastLine / 3, leastLine, 0];
  for (const { width, space, endsLine } of words) {
    word = Math.max(word, width);
    line = Math.max(line, x + width);
    x = endsLine ? 0 : x + width + space;
  }
  return [word, line];
}
