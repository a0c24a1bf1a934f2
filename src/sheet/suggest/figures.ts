import { DISTANCE, GAIN, POWER } from '../../units/kinds.js';
import { mentionsIn } from '../../units/mentions.js';
import { tidy } from '../../units/number.js';
import { isUnitOf } from '../../units/quantity.js';
import { remembered } from '../../units/remembered.js';
import type { TrialKey } from '../doubt.js';
import { filledCells, type Row } from '../formats/grid.js';
import { isBare, isFigure, isUnit, unitIn, unmarked, withUnit } from '../notation.js';
import { isOneOf } from '../roles.js';
import { conceptsOf, readHeading, type Words } from './heading.js';
import { roleOf } from './roles.js';

// What is not read is weighed by one rule: a figure is tried as what its unit or notation could make it.
// The words beside it only choose between those meanings, and words alone decide nothing.

export type Meaning = [key: TrialKey, value: string];

/** Figures whose notation has no unit, or whose unit does not say what they are. */
const NOTATIONS: [TrialKey, RegExp, string][] = [
  [
    'chains',
    /(?:(?<![\w.] ?)[x×] ?|10 ?[*·]? ?log(?:10)? ?\(|(?:chains|antennas|ntx|nant)[ :=]+)([2-8])(?![\w.])/i,
    '$1',
  ],
  ['chains', /(?<![\w.])([2-8]) ?(?:chains|antennas|ports|streams|transmitters|[根个]?天[线線])/i, '$1'],
  ['chains', /\b1 ?\+ ?([2-8]) ?\(each\)/i, '$1'],
  [
    'gain',
    /(?:gain|增益)(?: is| of|[ :=为]){1,4}(\d+(?:[.,]\d+)?)(?![\d.,]*(?:\d| ?(?:db|[gmk]?hz|g\b|%|[*·×x]? ?log)))/i,
    '$1 dBi',
  ],
  ['power', /(?:\bmax(?:imum)?|power|功率)(?: is| of|[ :=为]){1,4}(\d+(?:[.,]\d+)?)\.?$/i, '$1 dBm'],
  ['distance', /^(?!.*\b(?:no|not|never|if|portable)\b).*(?:(?:less|closer) than|within|<) ?20 ?cm/i, '0 mm'],
  ['sar', /\b10[ -]?g(?:rams?)?\b/i, 'none'],
];

/** The figures in a text, clause by clause. */
export const meaningsIn: (text: string) => Meaning[] = remembered((text) => {
  if (!/\d/.test(text)) return [];
  return tidy(text.slice(0, 2000))
    .split(/[;。；]|\. /)
    .flatMap((clause) => {
      const { says } = conceptsOf(clause);
      const isTolerance = says.has('tolerance') || says.has('tuneup') || /±|\+\/?-/.test(clause);
      const withUnits = isTolerance
        ? clause.replace(/(?<=(?:±|\+(?:\/?-)?|: ) ?\d(?:[.,]\d+)?)(?![\d.,]* ?[%a-z°]|\d)/gi, ' dB')
        : clause;
      const noted = NOTATIONS.flatMap(([key, form, value]): Meaning[] => {
        const [whole, figure = ''] = form.exec(clause) ?? [];
        return whole ? [[key, value.replace('$1', figure)]] : [];
      });
      const measured = mentionsIn(withUnits).flatMap(({ key, value }): Meaning[] => {
        if (key === 'gain' || key === 'chains') return [[key, value]];
        if (says.has('limit') && !says.has('tuneup') && key !== 'distance') return [];
        if (key === 'power') return [[key, value]];
        if (key === 'distance')
          return (says.has('distance') || /\b(at|from|away)\b/i.test(clause)) && !says.has('calculated')
            ? [[key, value]]
            : [];
        if (isTolerance) return says.has('including') ? [] : [['tune_up', value]];
        return key === 'extra' && !says.has('loss') && !says.has('harmless') ? [[key, value]] : [];
      });
      return [...measured, ...noted];
    });
});

/** The figures in rows of any shape, each taken with the text over it and the text to its left. */
export function meaningsOf(rows: Row[]): { row: Row; index: number; meaning: Meaning }[] {
  const over: Words[] = [];
  const speaksOfAntennas = rows
    .slice(0, 5)
    .some((row) => filledCells(row).some(({ text }) => !/\d/.test(text) && conceptsOf(text).says.has('antenna')));
  return rows.flatMap((row) => {
    let beside: Words | undefined;
    return row.cells.flatMap((cell, index) => {
      if (!cell.text || cell === row.cells[index - 1]) return [];
      const at = (meaning: Meaning): { row: Row; index: number; meaning: Meaning } => ({ row, index, meaning });
      if (!isFigure(cell)) {
        const meanings = meaningsIn(cell.text);
        beside = readHeading(cell.text);
        if (!over[index] || roleOf(beside) || beside.unit) over[index] = beside;
        return meanings.map(at);
      }
      // A range of frequencies may head a column of gains.
      if (!over[index] && /^\d{3,4}[-~]\d{3,4}$|hz$/i.test(cell.text))
        over[index] = readHeading(speaksOfAntennas ? 'dBi' : '');
      const next = row.cells[index + 1];
      return ofFigure(
        withUnit(unmarked(cell.text), next && isUnit(next) ? next.text : ''),
        [beside, over[index]].flatMap((each) => each ?? []),
      ).map(at);
    });
  });
}

function ofFigure(typed: string, labels: Words[]): Meaning[] {
  const roles = labels.map(roleOf);
  const says = (concept: Parameters<Words['says']['has']>[0]): boolean => labels.some((each) => each.says.has(concept));
  const unit = unitIn(typed) || (labels.find((each) => each.unit && !/hz$/i.test(each.unit))?.unit ?? '');
  const text = withUnit(typed, unit);
  if (roles.includes('tune_up') && !isUnitOf(POWER, unit)) return [['tune_up', withUnit(text, 'dB')]];
  if (roles.includes('chains')) return [['chains', typed]];
  if (isUnitOf(POWER, unit)) {
    if (roles.some((role) => isOneOf(['eirp', 'erp'], role))) return [['eirp', text]];
    return roles.some((role) => isOneOf(['power', 'measured_power', 'tune_up'], role)) && !says('peak')
      ? [['power', text]]
      : [];
  }
  if (isUnitOf(GAIN, unit)) return [['gain', text]];
  if (isUnitOf(DISTANCE, unit)) return roles.includes('distance') ? [['distance', text]] : [];
  if (isBare(text) && roles.includes('gain')) return [['gain', `${text} dBi`]];
  return /^db$/i.test(unit) && !says('loss') && !says('harmless') && !says('limit') && !says('duty')
    ? [['extra', text]]
    : [];
}
