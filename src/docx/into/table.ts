import { type Cell, plainSpan, type Span, type Table } from '../../document/model.js';
import { measureIn } from '../../layout/columns.js';
import { coreWidth } from '../../layout/faces.js';
import { TABLE_STYLES } from '../../layout/styles.js';
import { sum } from '../../lists.js';
import { STYLE_IDS, twips } from '../styles.js';
import { allIn, child, type Element, settingOf } from './elements.js';
import { styleOf } from './styles.js';

/** In points. */
const SMALLEST_TYPE = 6;
/** A table's largest type, as a share of the report's text. */
const LARGEST_SHARE = 0.85;
/** Columns are measured in Arial, with a little slack. These fonts need more. */
const WIDE_FONT = /verdana|tahoma|dejavu|georgia|bookman|century|lucida|courier|consolas|mono/i;
const SLACK = { usual: 1.02, wide: 1.2 };

/** The report's text: its width in twips, its font, and its size in points. */
interface Text {
  width: number;
  font: string;
  size: number;
}

/** Shares a table's width out again for the largest type that fits, and gives that size in points. */
export function fitTable(block: Element, text: Text): number {
  const table = modelOf(block);
  const slack = WIDE_FONT.test(text.font) ? SLACK.wide : SLACK.usual;
  let size = Math.max(Math.floor(2 * LARGEST_SHARE * text.size) / 2, SMALLEST_TYPE);
  let columns = columnsAt(size, table, text.width / 20, slack);
  while (!columns.fit && size > SMALLEST_TYPE) {
    size -= 0.5;
    columns = columnsAt(size, table, text.width / 20, slack);
  }

  const widths = columns.widths.map(twips);
  const widen = (node: Element | undefined, width = 0): void => {
    if (node) node.attributes['w:w'] = String(width);
  };
  widen(child(block, 'w:tblPr', 'w:tblW'), sum(widths));
  for (const [at, column] of allIn(block, 'w:gridCol').entries()) widen(column, widths[at]);
  for (const row of allIn(block, 'w:tr')) {
    const left = [...widths];
    for (const cell of allIn(row, 'w:tc')) widen(child(cell, 'w:tcPr', 'w:tcW'), sum(left.splice(0, colspanOf(cell))));
  }
  // Lets Word widen a column for a word that still does not fit.
  for (const layout of allIn(block, 'w:tblLayout')) layout.attributes['w:type'] = 'autofit';
  return size;
}

/** Type fits if it cuts no word. Where it is larger than usual, it must also keep each short entry on one line. */
function columnsAt(size: number, table: Table, width: number, slack: number): { widths: number[]; fit: boolean } {
  const usual = TABLE_STYLES[table.style];
  const measure = (text: string, span: Span): number => (slack * coreWidth(text, span, 1) * size) / usual.size;
  const { rowOf, widths } = measureIn(table.style, table, width, measure);
  const fits = (cells: Cell[], inHead: boolean): boolean =>
    rowOf(cells).every(({ cell, column, words }) => {
      const room = sum(widths.slice(column, column + cell.colspan)) - 2 * usual.padX + 0.01;
      const word = Math.max(0, ...words.map((each) => each.width));
      // One very long word is better cut than left to shrink the whole table.
      if (size <= usual.size) return Math.min(word, width / 6 - 2 * usual.padX) <= room;
      const line = sum(words.map((each) => each.width + each.space));
      const isShort = !inHead && line < width / 6 && !words.some(({ endsLine }) => endsLine);
      return (isShort ? line : word) <= room;
    });
  const fit = table.head.every((row) => fits(row, true)) && table.body.every((row) => fits(row, false));
  return { widths, fit };
}

const colspanOf = (cell: Element): number => Number(settingOf(cell, 'w:tcPr', 'w:gridSpan') ?? 1);

/** As much of one of our tables as its columns are measured by. */
function modelOf(block: Element): Table {
  const id = allIn(block, 'w:p').map(styleOf)[0];
  const style = (['plain', 'pairs'] as const).find((name) => STYLE_IDS[name] === id) ?? 'ruled';
  const table: Table = { kind: 'table', style, caption: [], continued: '', head: [], body: [] };
  for (const row of allIn(block, 'w:tr'))
    table[child(row, 'w:trPr', 'w:tblHeader') ? 'head' : 'body'].push(allIn(row, 'w:tc').map(cellOf));
  return table;
}

function cellOf(cell: Element): Cell {
  const spans = allIn(cell, 'w:r').map(
    (run): Span => ({
      ...plainSpan(child(run, 'w:br') ? '\n' : (child(run, 'w:t')?.text ?? '')),
      bold: child(run, 'w:rPr', 'w:b') !== undefined,
      script: child(run, 'w:rPr', 'w:vertAlign') ? 'sup' : null,
    }),
  );
  const isSigned = allIn(cell).some(({ tag }) => tag === 'w:drawing' || tag === 'w:pBdr');
  return {
    header: false,
    colspan: colspanOf(cell),
    align: 'left',
    shaded: false,
    total: false,
    signature: isSigned ? '' : null,
    spans,
  };
}
