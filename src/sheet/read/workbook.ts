import { quote } from '../../diagnostics/diagnostic.js';
import { LIMITS, pastLimit } from '../../files/limits.js';
import { sum } from '../../lists.js';
import { mentionsIn } from '../../units/mentions.js';
import { Misread, tryRead } from '../../units/misread.js';
import { resultsIn, type SheetResult, warnOfUnchecked } from '../crosscheck.js';
import { type Cell, cellAt, placeOf, type Row, textOfRow } from '../formats/grid.js';
import { inRows, type Log } from '../log.js';
import { asEntry, isFigure, withUnit } from '../notation.js';
import { BAND_KEYS, type CellReading } from '../reading.js';
import { FIGURES, isOneOf, NO_HEADING, POWERS, type Role } from '../roles.js';
import { type Column, columnsWith, ignoring, type Sheet, settledTexts, type Table, tablesOfBands } from '../table.js';
import { joinChains } from './chain-rows.js';
import { type Entry, toEntry } from './entry.js';
import { type Line, labelOf, toLines } from './lines.js';
import { type Labelled, looseParts, type Text } from './loose.js';
import { type Rows, sortRows } from './rows.js';

/** What some sheets say under their reading. */
export interface Contents {
  lines: Line[];
  /** The sheets' own results that are about no one band. */
  results: SheetResult[];
  labelled: Labelled[];
}

/** A lone cell's figure, as if each band's row had it. */
interface Lone {
  sheet: Sheet;
  entry: Entry;
  /** Given for a statement, which holds for these lines. A value beside a label holds for the tables under it. */
  isAbout?: (line: Line) => boolean;
}

export const holdsBands = ({ tables }: Sheet): boolean => tables.some(({ aside }) => !aside);

export function readSheets(sheets: Sheet[], log: Log): Contents {
  const file = sheets[0]?.grid.file;
  const tables = sheets.flatMap(tablesOfBands);
  if (sum(tables.map(({ body }) => body.length)) > 2 * LIMITS.bands)
    pastLimit('the spreadsheet', `${LIMITS.bands} bands`, { file });

  const parts = sheets.map((sheet) => ({ sheet, ...looseParts(sheet) }));
  const lone = parts.flatMap((each) => loneEntries(each.sheet, each.labelled, each.texts, log));
  const results: SheetResult[] = [];
  const lines = parts.flatMap(({ sheet, texts }) =>
    sheet.tables.flatMap((table, at) => {
      const rows = sortRows(table, sheet);
      const summing = table.aside ? table.body : rows.totals.map(({ row }) => row);
      // Another sheet's figures may be about anything, but its verdicts count.
      results.push(
        ...summing
          .flatMap((row) => resultsIn(table, row, null))
          .filter(({ role }) => holdsBands(sheet) || role === 'result'),
      );
      if (table.aside) return [];
      checkRows(table, rows, sheet, log);
      const own = toLines(table, rows.bands, captionsOf(table, rows, texts), log);
      const given = loneFor(table, sheet, sheet.tables[at - 1], lone);
      return joinChains(table, own, log).map((line) => {
        const stated = lone.flatMap(({ entry, isAbout }) => (isAbout?.(line) ? entry : []));
        return { ...line, entries: [...given, ...stated].reduce(withLone, line.entries) };
      });
    }),
  );
  if (lines.length > LIMITS.bands) pastLimit('the spreadsheet', `${LIMITS.bands} bands`, { file });
  return { lines, results, labelled: parts.flatMap(({ labelled }) => labelled) };
}

const isBandKey = (key = ''): key is (typeof BAND_KEYS)[number] => BAND_KEYS.some((each) => each === key);

/** Reads the cells and texts that give a band's key, and refuses each text that the reading does not cover. */
function loneEntries(sheet: Sheet, labelled: Labelled[], texts: Text[], log: Log): Lone[] {
  for (const { text, place } of texts.filter(({ reading }) => !reading))
    log.refuseNew(`the text ${quote(text)} is not in the confirmed reading`, place());
  for (const { reading, value, place } of labelled) {
    const isNote = reading.key === 'any' && !reading.confirmed && !mayChange(value);
    if (isNote)
      log.refuseNew(
        `${quote(value.text)} is more than the confirmed reading expects of ${quote(reading.label)}`,
        place,
      );
  }
  const read = (
    role: Role,
    value: Cell,
    column: Omit<Column, 'index' | 'key' | 'role' | 'heading'>,
    row: Row,
    isAbout?: Lone['isAbout'],
  ): Lone[] => {
    const entry = tryRead(
      () => toEntry(value, row, { ...column, index: 0, key: '', role, heading: NO_HEADING }, 'point'),
      value.text,
    );
    if (!(entry instanceof Misread)) return [{ sheet, entry, isAbout }];
    log.refuse(entry.code, entry.message, entry.hint, column.cell?.place ?? {});
    return [];
  };
  const isGone = ({ key, label }: CellReading): boolean =>
    isBandKey(key) && !labelled.some(({ reading }) => reading.label === label);
  for (const { label } of log.isConfirmed ? sheet.cells.filter(isGone) : [])
    log.refuseNew(`the cell ${quote(label)} of the confirmed reading is gone`, { file: sheet.grid.file });
  for (const { reading, value, place } of labelled)
    if (isBandKey(reading.key) && !value.text && !value.fault)
      log.refuse('missing-key', `${quote(reading.label)} has no value`, 'Fill it in.', place);
  return [
    ...labelled.flatMap(({ reading: { key, label, confirmed }, value, row, place }) =>
      isBandKey(key) && (value.text || value.fault)
        ? read(key, value, { title: label, confirmed, cell: { place, label } }, row)
        : [],
    ),
    ...texts.flatMap((each) => {
      const { text, reading, row = sheet.grid.rows[0] as Row, place } = each;
      if (!isBandKey(reading?.key)) return [];
      const column = { title: text, confirmed: true, cell: { place: place() } };
      return read(reading.key, { text: reading.value ?? '' }, column, row, (line) => concerns(each, sheet, line));
    }),
  ];
}

/** A remark is about its own row. Another text is about the rows of its sheet or, where that has none, about all. */
function concerns({ reading, row, isRemark }: Text, sheet: Sheet, line: Line): boolean {
  if (reading?.except?.some((label) => asEntry(label) === asEntry(labelOf(line)))) return false;
  if (isRemark) return line.rows.some((each) => each === row);
  return line.table.grid === sheet.grid || !holdsBands(sheet);
}

/** A value that is not read is a few words, and none of them could be a level or a distance. */
export const mayChange = ({ text }: Cell): boolean =>
  text.length <= 100 && mentionsIn(text).every(({ key }) => key === 'duty_cycle');

/**
 * For each key, the values that stand between a table and the one before it; else those on its sheet; else any.
 * One under the last table could be about any of them.
 */
function loneFor(table: Table, sheet: Sheet, before: Table | undefined, all: Lone[]): Entry[] {
  const isOver = ({ entry: { row } }: Lone): boolean =>
    row.number < table.main.number && row.number > (before?.main.number ?? 0);
  const lastHeading = tablesOfBands(sheet).at(-1)?.main.number ?? 0;
  return BAND_KEYS.flatMap((key) => {
    const values = all.filter(({ entry, isAbout }) => entry.role === key && !isAbout);
    const own = values.filter((each) => each.sheet === sheet);
    const nearest = [own.filter(isOver), own, values].find((some) => some.length > 0) ?? [];
    const under = own.filter(({ entry }) => entry.row.number > lastHeading);
    return [...new Set([...nearest, ...under])].map(({ entry }) => entry);
  });
}

/** A lone figure takes the place of the row's own where it gives more exposure. */
function withLone(entries: Entry[], lone: Entry): Entry[] {
  const own = entries.filter(({ role }) => role === lone.role);
  if (lone.role === 'added_db' || lone.role === 'frequency') return [...entries, lone];
  const sign = lone.role === 'distance' ? -1 : 1;
  return own.some(({ db }) => sign * db >= sign * lone.db)
    ? entries
    : [...entries.filter((each) => !own.includes(each)), lone];
}

/** For the first band under each caption, its text. The first of all may have the table's title, or the sheet's name. */
function captionsOf({ namedBy, main, grid }: Table, { bands, others }: Rows, texts: Text[]): Map<Row, string> {
  const named = texts.flatMap(({ text, reading, row }) => (row && reading?.key === 'band' ? { text, row } : []));
  const title =
    namedBy === 'sheet' ? grid.name : namedBy && named.findLast(({ row }) => row.number < main.number)?.text;
  const under = named
    .filter(({ row }) => others.includes(row))
    .map(({ text, row }) => [bands.find(({ number }) => number > row.number), text] as const);
  return new Map(
    [[bands[0], title] as const, ...under].flatMap(([row, text]) => (row && text ? [[row, text] as const] : [])),
  );
}

function checkRows(table: Table, { bands, totals, struck }: Rows, sheet: Sheet, log: Log): void {
  const { grid, columns } = table;
  for (const row of struck)
    log.warn(
      'ignored',
      'the row is struck out, and is left out',
      'Delete it, or take the line off.',
      placeOf(grid, row, 0),
    );
  const [hidden, ...others] = bands.filter((row) => row.hidden);
  if (hidden) {
    const message = `this row${others.length > 0 ? ` and ${others.length} more are` : ' is'} hidden, and evaluated`;
    log.warn('ignored', message, 'Show what belongs to the report, and delete the rest.', placeOf(grid, hidden, 0));
  }
  const last = columns.at(-1);
  for (const row of bands.filter(({ cells }) => grid.delimiter && cells.length > columns.length)) {
    const spills = row.cells.slice(columns.length).some(({ text }) => text);
    if (!spills && !(last && !isOneOf(FIGURES, last.role) && isFigure(cellAt(row, last.index)))) continue;
    const hint =
      'Put quotes around a cell that holds the delimiter, such as a decimal comma, or give the column a heading.';
    log.refuse(
      'spreadsheet',
      'the row has more cells than there are headings',
      hint,
      placeOf(grid, row, columns.length),
    );
  }
  warnOfUnchecked(table, bands, log);
  const settled = settledTexts(sheet);
  for (const total of totals) {
    const label = total.row.cells.find(({ text }) => text)?.text ?? '';
    if (![label, textOfRow(total.row)].some((text) => settled.has(asEntry(text)))) doubtTotal(table, total, label, log);
  }
}

/** The rows over a total may be one band's chains, if they share their frequency. */
function doubtTotal(table: Table, { row, over }: Rows['totals'][number], label: string, log: Log): void {
  const [key] = [...columnsWith(table, 'frequency'), ...columnsWith(table, 'band')];
  const keyOf = (each: Row | undefined): string => (key && each ? cellAt(each, key.index).text : '');
  const last = keyOf(over.findLast(keyOf));
  const chains = over.filter((each) => [last, ''].includes(keyOf(each)));
  const trials = columnsWith(table, ...POWERS)
    .filter(({ index }) => (chains.length > 1 || over.length === 1) && isFigure(cellAt(row, index)))
    .map(({ index, heading }) =>
      inRows('power', new Map(chains.map((each) => [each, withUnit(cellAt(row, index).text, heading.unit)]))),
    );
  const hint = 'Name chains in a Chain column, and radios in "simultaneous".';
  log.doubt({
    message: 'a total is not a band, and is not evaluated',
    hint,
    place: placeOf(table.grid, row, 0),
    trials,
    fixes: [ignoring(label)],
  });
}
