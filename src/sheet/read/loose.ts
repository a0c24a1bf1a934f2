import type { Place } from '../../diagnostics/diagnostic.js';
import { tidy } from '../../units/number.js';
import { type Cell, EMPTY, filledCells, placeOf, type Row, textOfRow } from '../formats/grid.js';
import { asEntry, isUnit, withUnit } from '../notation.js';
import type { CellReading, TextReading } from '../reading.js';
import { columnsWith, type Sheet, tablesOfBands } from '../table.js';
import { looseRows, sortRows } from './rows.js';

// What stands outside the bands: values beside their labels, and texts.

export interface Labelled {
  reading: CellReading;
  /** With its unit. */
  value: Cell;
  row: Row;
  place: Place;
}

export interface Text {
  text: string;
  /** `undefined` where the reading has not accepted it. */
  reading: TextReading | undefined;
  /** A comment, text box, header or footer has none, and a remark is about its own row alone. */
  row?: Row;
  isRemark?: boolean;
  place: () => Place;
}

export const asLabel = (text: string): string => asEntry(text).replace(/ ?:$/, '');

/** "Model: X100" as two cells. */
export function pieces(cell: Cell): Cell[] {
  const [, label, value] = /^([^:]{1,60}:) ?([^:]+)$/.exec(tidy(cell.text.slice(0, 200))) ?? [];
  return label && value && cell.text.length < 200 ? [{ text: label }, { text: value }] : [cell];
}

export function looseParts(sheet: Sheet): { labelled: Labelled[]; texts: Text[] } {
  const { grid } = sheet;
  const labels = new Map(sheet.cells.map((each) => [asLabel(each.label), each]));
  const accepted = new Map(sheet.texts.map((each) => [asEntry(each.text), each]));
  const [labelled, texts]: [Labelled[], Text[]] = [[], []];
  const addText = (text: string, where: Omit<Text, 'text' | 'reading'>): void => {
    if (text) texts.push({ text, reading: accepted.get(asEntry(text)), ...where });
  };
  for (const row of looseRows(sheet)) {
    const isLabel = (cell: Cell | undefined): boolean =>
      labels.has(asLabel(cell?.text ?? '')) && !accepted.has(asEntry(textOfRow(row)));
    const cells = filledCells(row).flatMap((whole) =>
      (isLabel(pieces(whole)[0]) ? pieces(whole) : [whole]).map((cell) => ({ cell, whole })),
    );
    const placeAt = (whole: Cell): Place => placeOf(grid, row, row.cells.indexOf(whole));
    const rest: typeof cells = [];
    for (let own = cells.shift(); own; own = cells.shift()) {
      const reading = isLabel(own.cell) && labels.get(asLabel(own.cell.text));
      if (!reading) rest.push(own);
      else {
        const { cell, whole } = (!isLabel(cells[0]?.cell) && cells.shift()) || { ...own, cell: EMPTY };
        const unit = cells[0] && isUnit(cells[0].cell) ? cells.shift()?.cell.text : reading.unit;
        labelled.push({
          reading,
          value: { ...cell, text: withUnit(cell.text, unit ?? '') },
          row,
          place: placeAt(whole),
        });
      }
    }
    const [first] = rest;
    if (first) addText(rest.map(({ cell }) => cell.text).join(' '), { row, place: () => placeAt(first.whole) });
  }
  for (const text of grid.asides)
    addText(text, {
      place: () => ({ file: grid.file, words: `sheet "${grid.name}", a comment, text box, header or footer` }),
    });
  for (const table of tablesOfBands(sheet)) {
    for (const { index, title } of columnsWith(table, 'remarks'))
      for (const row of sortRows(table, sheet).bands) {
        const text = row.cells[index]?.text ?? '';
        if (/[\p{L}\d]/u.test(text))
          addText(text, { row, isRemark: true, place: () => placeOf(grid, row, index, title) });
      }
  }
  return { labelled, texts };
}
