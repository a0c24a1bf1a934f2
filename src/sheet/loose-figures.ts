import { GAIN, POWER } from '../units/kinds.js';
import { Misread, tryRead } from '../units/misread.js';
import { isUnitOf } from '../units/quantity.js';
import type { Origin } from './account.js';
import { isBare, isFigure, numberIn, unmarked, withUnit } from './cells.js';
import type { Reading } from './doubt.js';
import { dbText, SCALES } from './entry.js';
import { filledCells, type Grid, type Row } from './formats/grid.js';
import { type Heading, readHeading, UNIT } from './heading.js';
import { textOfRow } from './notes.js';
import { isOneOf, roleOf } from './roles.js';
import { statementsOf } from './statements.js';

/** A figure outside any table of bands. It is `open` where the words over and beside it do not make it harmless. */
interface Figure {
  row: Row;
  index: number;
  kind: 'gain' | 'power' | 'open';
  db: number;
}

/** A larger figure is no gain, tolerance or count, and must not hide one that is. */
export const LARGEST = 60;

const OF_ANTENNAS = /\bant(enn\w+)?s?\b|gain|dbi|天[线線]|增益/i;
const OF_TESTING = /equipment|instrument|calibrat|setting|port test/i;

export const highestOf = (figures: Figure[], kind: Figure['kind']): Figure | undefined =>
  figures.filter((each) => each.kind === kind).sort((a, b) => b.db - a.db)[0];

export const asGain = (gain: Figure | undefined): Reading<Origin> => ({
  key: 'gain',
  valueFor: () => gain && `${Number(gain.db.toFixed(2))} dBi`,
});

/** Reads rows of any shape, taking each figure with the text over it and the text to its left. */
export function looseFigures(grid: Grid, rows: Row[]): Figure[] {
  const words = [grid.name, ...rows.slice(0, 5).map(textOfRow)].join(' ');
  const listsAntennas = OF_ANTENNAS.test(words) && !OF_TESTING.test(words);
  const over: Heading[] = [];
  return rows.flatMap((row) => {
    const isWide = filledCells(row).length > 2;
    let beside: Heading | undefined;
    return row.cells.flatMap((cell, index): Figure[] => {
      if (!cell.text) return [];
      if (!isFigure(cell)) {
        beside = readHeading(cell.text);
        if (!over[index] || roleOf(beside) || beside.unit) over[index] = beside;
        return powersIn(cell.text).map((each) => ({ ...each, row, index }));
      }
      const text = unmarked(cell.text);
      // A frequency may head a column.
      if (!over[index] && isWide && /^\d{3,4}[-~]\d{3,4}$|^\d{4}$|hz$/i.test(text)) over[index] = readHeading('MHz');
      return meaningsOf(text, beside, over[index], listsAntennas).map((each) => ({ ...each, row, index }));
    });
  });
}

type Meaning = Pick<Figure, 'kind' | 'db'>;

function meaningsOf(
  typed: string,
  beside: Heading | undefined,
  over: Heading | undefined,
  listsAntennas: boolean,
): Meaning[] {
  const labels = [beside, over].flatMap((each) => each ?? []);
  const unit = typed.match(UNIT)?.at(-1) ?? labels.find((each) => each.unit && !/hz$/i.test(each.unit))?.unit ?? '';
  const open: Meaning[] = [{ kind: 'open', db: 0 }];
  if (isUnitOf(POWER, unit)) {
    const isPower = labels.some(
      (each) => isOneOf(['power', 'measured_power'], roleOf(each)) && !each.concepts.has('peak'),
    );
    if (isPower && !/^w/i.test(unit)) return asPower(withUnit(typed, unit));
    return isPower || /db/i.test(unit) ? open : [];
  }
  const isUnitless = /^(db)?$/i.test(unit) && isBare(withoutUnit(typed));
  const isPerCase = over && (/hz$/i.test(over.unit) || over.chain || isChannel(over));
  const namesGain = labels.some(({ concepts }) => concepts.has('gain'));
  if (isUnitOf(GAIN, unit) || (isUnitless && listsAntennas && (namesGain || isPerCase))) {
    return (typed.match(/(?<![\d.,]|(?<!\d)-)\d+(?:[.,]\d+)?/g) ?? []).flatMap((number) => {
      const gain = tryRead(SCALES.gain, isUnitless ? dbText(numberIn(number), 'dBi') : `${number} ${unit}`);
      return gain instanceof Misread || gain.db > LARGEST ? [] : { kind: 'gain', db: gain.db };
    });
  }
  return isUnitless && !labels.some(roleOf) ? open : [];
}

function asPower(text: string): Meaning[] {
  const level = tryRead(SCALES.power, text);
  return level instanceof Misread ? [] : [{ kind: 'power', db: level.db + (level.toleranceDb ?? 0) }];
}

/** A power in watts may be the supply's. */
const powersIn = (text: string): Meaning[] =>
  /dbm/i.test(text) && /power|tune|功率/i.test(text) && !/ei?rp|peak|meter|sensor/i.test(text)
    ? statementsOf(text).flatMap(([key, value]) => (key === 'power' ? asPower(value) : []))
    : [];

const withoutUnit = (text: string): string => text.replace(UNIT, '').trim();

const isChannel = ({ concepts }: Heading): boolean =>
  concepts.has('channel') && (concepts.has('min') || concepts.has('mid') || concepts.has('max'));
