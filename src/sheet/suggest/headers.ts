import { LIMITS, pastLimit } from '../../files/limits.js';
import { cellAt, filledCells, type Grid, type Row } from '../formats/grid.js';
import { endsInColon, isFigure, saysNone } from '../notation.js';
import { FIGURES, isOneOf, RESULTS } from '../roles.js';
import type { Table } from '../table.js';
import { readHeading } from './heading.js';
import { roleOf } from './roles.js';

/** Headings, and the rows from there to the next headings. */
export type Block = Pick<Table, 'headingRows' | 'main' | 'body'>;

const MOST_STACKED = 3;

const isText = (row: Row): boolean => !row.cells.some(isFigure);
const firstFilled = ({ cells }: Row): number => cells.findIndex(({ text }) => text);

/** How many of a row's cells are known headings; 0 unless there are two, and one is that of a figure or a band. */
export function headingScore(row: Row): number {
  if (!isText(row)) return 0;
  const cells = filledCells(row).slice(0, LIMITS.sheetColumns);
  const roles = cells.flatMap((cell) => (endsInColon(cell) ? [] : (roleOf(readHeading(cell.text)) ?? [])));
  const telling = roles.some((role) => role === 'band' || isOneOf(FIGURES, role) || isOneOf(RESULTS, role));
  return roles.length > 1 && telling ? roles.length : 0;
}

/** Cuts a sheet at each row of headings. `above` is what stands before the first. */
export function findBlocks({ rows, file }: Grid): { above: Row[]; blocks: Block[] } {
  const scores = rows.map(headingScore);
  if (!scores.some(Boolean)) scores[unknownHeadings(rows)] = 1;

  const above: Row[] = [];
  const blocks: Block[] = [];
  for (let at = 0; at < rows.length; at++) {
    const [main, before] = [rows[at] as Row, blocks.at(-1)?.body ?? above];
    if (!scores[at] || isOutscored(rows, scores, at)) {
      before.push(main);
      continue;
    }
    if (main.cells.findLastIndex(({ text }) => text) >= LIMITS.sheetColumns) {
      pastLimit('the table', `${LIMITS.sheetColumns} columns`, { file });
    }
    const headingRows = [main];
    while (headingRows.length <= MOST_STACKED && standsOver(before.at(-1), headingRows[0] as Row, main)) {
      headingRows.unshift(before.pop() as Row);
    }
    if (blocks.length > 0 && isTitle(before, headingRows[0] as Row)) above.push(before.pop() as Row);
    for (const last = at + MOST_STACKED; at < last && continues(rows[at + 1], main); )
      headingRows.push(rows[++at] as Row);
    blocks.push({ headingRows, main, body: [] });
  }
  return { above, blocks };
}

/** Whether the last of a table's rows is the next one's title: a lone text, set off from the rest, right over its headings. */
function isTitle(body: Row[], headings: Row): boolean {
  const [before, last] = [body.at(-2), body.at(-1)];
  if (!before || !last || !isText(last) || filledCells(last).length !== 1) return false;
  return last.number === headings.number - 1 && last.number > before.number + 1;
}

/**
 * With no heading of an input known, the headings are the widest row of text just before the first figures under one, or
 * else a row of known words, as over a list of equipment.
 */
function unknownHeadings(rows: Row[]): number {
  const width = (at: number): number => {
    const row = rows[at];
    return row && isText(row) ? filledCells(row).length : 0;
  };
  const first = rows.findIndex((row, at) => width(at - 1) > 1 && row.cells.filter(isFigure).length > 1);
  const isKnownAt = (row: Row, at: number): boolean => isKnown(filledCells(row)[at]?.text ?? '?');
  if (first < 0) return rows.findIndex((row, at) => width(at) > 2 && isKnownAt(row, 1) && !row.cells.some(endsInColon));
  return width(first - 2) >= width(first - 1) ? first - 2 : first - 1;
}

/** Whether a better row of headings follows before any figure does. */
function isOutscored(rows: Row[], scores: number[], at: number): boolean {
  for (let next = at + 1; next <= at + 20; next++) {
    const row = rows[next];
    if (!row || !isText(row)) return false;
    if ((scores[next] ?? 0) > (scores[at] ?? 0)) return true;
  }
  return false;
}

/** A row that heads some of the columns under it, which a title or a list of particulars does not. */
function standsOver(row: Row | undefined, under: Row, main: Row): boolean {
  if (row?.number !== under.number - 1 || !isText(row) || row.cells.some(endsInColon)) return false;
  const first = firstFilled(main);
  const lead = cellAt(row, first);
  if (lead.text && lead !== cellAt(main, first) && lead.text !== cellAt(main, first).text) {
    // Such as "Test" over "Mode", with the other headings on two lines as well.
    return filledCells(row).length > 2 && filledCells(row).every(({ text }) => isKnown(text));
  }
  return row.cells.some((cell) => cell.text && cell !== lead);
}

const isKnown = (text: string): boolean => saysNone(text) || readHeading(text).strangers.length === 0;

/** Such as "2412 MHz", under a heading for power. */
const isRowOfCases = (row: Row): boolean =>
  filledCells(row).length > 1 && filledCells(row).every(({ text }) => /(hz|bps)\)?$/i.test(text));

/** A row of units, or the next line of the headings, which a caption or a band with no figures is not. */
function continues(row: Row | undefined, main: Row): boolean {
  if (!row) return false;
  const first = firstFilled(main);
  const lead = cellAt(row, first);
  if (filledCells(row).length > 1 && filledCells(row).every(({ text }) => /^\(\d\d?\)$/.test(text))) return true;
  if (!isText(row)) return lead === cellAt(main, first) || (lead.text === '' && isRowOfCases(row));
  if (lead.text === '' || lead.text === cellAt(main, first).text) return true;
  const cells = filledCells(row);
  return (
    cells.length > 1 && cells.every(({ text }) => isKnown(text)) && !cells.slice(1).every(({ text }) => saysNone(text))
  );
}
