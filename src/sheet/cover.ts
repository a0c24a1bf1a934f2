import { quote } from '../diagnostics/diagnostic.js';
import type { Account, Origin } from './account.js';
import { numberIn } from './cells.js';
import { ignoring } from './declarations.js';
import type { Reading, ReadingKey } from './doubt.js';
import { placeOf, type Row } from './formats/grid.js';
import { asGain, highestOf, LARGEST, looseFigures } from './loose-figures.js';
import { textOfRow, textUnder, weighNote } from './notes.js';
import { statementsOf } from './statements.js';
import type { Sheet } from './tables.js';

const OF_A_COVER: ReadingKey[] = ['tune_up', 'gain', 'distance', 'chains'];

/** A cover sheet, or a list of antennas, may speak for the bands on other sheets. */
export function weighCover(
  { grid, above, tables }: Sheet,
  asPower: (dbm?: number) => Reading<Origin>,
  account: Account,
): void {
  const texts = [
    ...[...above, ...tables.flatMap(({ headingRows }) => headingRows)].map((row) => [row, textOfRow(row)] as const),
    ...tables.flatMap((table) =>
      table.body.flatMap((row) => [[row, textUnder(table, row)] as const, [row, textOfRow(row)] as const]),
    ),
  ];
  // Of the figures for one key in one unit, only the worst could undo a pass.
  const worst = new Map<string, { size: number; row: Row; text: string }>();
  for (const [text, row] of new Map(texts.map(([row, text]) => [text, row]))) {
    for (const [key, value] of statementsOf(text).filter(([each]) => OF_A_COVER.includes(each))) {
      const [kind, size] = [key + value.replace(/[\d.,]/g, ''), numberIn(value) * (key === 'distance' ? -1 : 1)];
      if (size > LARGEST) continue;
      if (size > (worst.get(kind)?.size ?? -Infinity)) worst.set(kind, { size, row, text });
    }
  }
  for (const { row, text } of new Map([...worst.values()].map((each) => [each.text, each])).values())
    weighNote({ text, place: placeOf(grid, row, 0), isNamed: false, keys: OF_A_COVER, name: grid.name }, account);

  const figures = looseFigures(grid, grid.rows);
  const gain = highestOf(figures, 'gain');
  const unstated = gain && gain.db > (worst.get('gain dBi')?.size ?? -Infinity) ? gain : undefined;
  const first = unstated ?? figures.find(({ kind }) => kind === 'open') ?? highestOf(figures, 'power');
  if (!first) return;
  const hint = `Put what it changes into the table. If it changes nothing, ${ignoring(grid.name)}`;
  const message = `the sheet ${quote(grid.name)} holds figures, and is not read`;
  const readings = [asGain(unstated), asPower(highestOf(figures, 'power')?.db)];
  account.doubt(
    message,
    hint,
    placeOf(grid, first.row, first.index),
    readings,
    figures.every(({ kind }) => kind !== 'open'),
  );
}
