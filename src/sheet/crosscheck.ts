import type { Fix, Place } from '../diagnostics/diagnostic.js';
import { Misread, tryRead } from '../units/misread.js';
import { splitNumber, tidy } from '../units/number.js';
import type { Row } from './formats/grid.js';
import type { Log } from './log.js';
import { lastDigit, unmarked } from './notation.js';
import { ownCell } from './read/rows.js';
import { isOneOf, RESULTS } from './roles.js';
import { asRole, columnsWith, placeIn, type Table } from './table.js';

/** One of the sheet's own results. */
export interface SheetResult {
  /** The index of its band, or `null` where it is about several. */
  band: number | null;
  role: (typeof RESULTS)[number];
  text: string;
  /** For a result, 1 if it says "fail" and 0 if "pass". */
  value: number;
  /** The size of its last digit. */
  step: number;
  /** Whether it says only that the figure is under `value`. */
  isBound: boolean;
  unit: string;
  /** Its heading, which may name a market or an exposure class. */
  title: string;
  place: () => Place;
  leaveOut: Fix;
}

/** The share by which a sheet's result may differ: labs take π as 3.14, and round a numeric gain to three digits. */
export const ROUNDING = 0.006;

const FAILS =
  /\b(fail(s|ed|ure)?|n\.?g|nok|not ok|exceed(s|ed)?|non-?compliant|not compl\w+|over)\b|^f$|不合格|不符合|不通过|[✗✘×]/i;
const PASSES = /^(p|pass(ed|es)?|ok|compl(y|ies|ied|iant)|合格|符合|通过|[✓✔√])$/i;

export function resultsIn(table: Table, row: Row, band: number | null): SheetResult[] {
  return table.columns.flatMap((column): SheetResult[] => {
    const { role, title, heading } = column;
    const cell = ownCell(table, row, column);
    if (!isOneOf(RESULTS, role) || cell.fault || !cell.text) return [];
    const text = tidy(unmarked(cell.text.slice(0, 100)));
    const figure = role === 'result' ? verdictOf(text, title) : figureOf(text, cell.decimals);
    if (!figure) return [];
    const own = role === 'ratio' && heading.says.has('total') ? null : band;
    const [place, leaveOut] = [(): Place => placeIn(table, row, column), asRole(column, 'ignore')];
    return [{ ...figure, unit: figure.unit || heading.unit, band: own, role, text, title, place, leaveOut }];
  });
}

type Figure = Pick<SheetResult, 'value' | 'step' | 'isBound' | 'unit'>;

function verdictOf(text: string, title: string): Figure | null {
  const asksIfPass = /compl|pass/i.test(title);
  const fails = FAILS.test(text) || (asksIfPass && /^(no?|false)$/i.test(text));
  const passes = PASSES.test(text) || (asksIfPass && /^(y|yes|true)$/i.test(text));
  return fails || passes ? { value: Number(fails), step: 0, isBound: false, unit: '' } : null;
}

function figureOf(text: string, decimals: number | undefined): Figure | null {
  const bare = text.replace(/^[<≤]=? ?/, '').replace(/^(\d{1,3}),(\d{3})$/, '$1.$2');
  const number = tryRead(splitNumber, bare);
  if (!number || number instanceof Misread) return null;
  const isBound = /^[<≤]/.test(text);
  return {
    value: Number(number.numeral),
    step: lastDigit(bare, decimals),
    isBound,
    unit: number.rest.replaceAll(' ', ''),
  };
}

/** A result that was never calculated cannot be checked. */
export function warnOfUnchecked(table: Table, rows: Row[], log: Log): void {
  for (const column of columnsWith(table, ...RESULTS)) {
    const row = rows.find((each) => ownCell(table, each, column).fault);
    const hint = 'Open the workbook in Excel or LibreOffice, mend it and save it.';
    if (row)
      log.warn('ignored', 'this result has no value, so it is not checked', hint, placeIn(table, row, column), [
        asRole(column, 'ignore'),
      ]);
  }
}
