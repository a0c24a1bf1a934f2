import { quote } from '../../diagnostics/diagnostic.js';
import { fail } from '../../diagnostics/mpe-error.js';
import { fold, locate } from '../../tree/tree.js';
import { cellAt, filledCells, placeOf, type Row, textOfRow } from '../formats/grid.js';
import type { Worksheet } from '../formats/open.js';
import type { Log } from '../log.js';
import { asEntry, endsInColon, isFigure } from '../notation.js';
import { asLabel } from '../read/loose.js';
import { looseRows } from '../read/rows.js';
import { BAND_KEYS, type Reading } from '../reading.js';
import { GAINS, POWERS, RESULTS } from '../roles.js';
import {
  asRole,
  columnsWith,
  hasRole,
  ignoring,
  placeOfColumn,
  type Sheet,
  settledTexts,
  type Table,
  tablesOfBands,
} from '../table.js';
import type { Declarations } from './declarations.js';
import { leaveOutCorrections, placeByResults } from './evidence.js';
import { type Guessed, givesPower, type Known, mayHoldBands, tablesOn, titleOf } from './tables.js';
import { coverLoose } from './texts.js';

/** Enough rows to tell what a sheet holds. */
const FIRST_ROWS = 1000;

interface Opened extends Sheet {
  tables: Guessed[];
  source: Worksheet;
}

const namesOf = (sheets: { name: string }[]): string => sheets.map(({ name }) => quote(name)).join(', ');
const hasFigures = ({ body }: Table): boolean => body.some(({ cells }) => cells.some(isFigure));
const hasBands = ({ tables }: Sheet): boolean => tables.some((table) => givesPower(table) && hasFigures(table));

/** Whether a sheet has figures under a heading that speaks of power, understood or not. */
const couldHoldBands = (sheet: Sheet): boolean =>
  hasBands(sheet) ||
  sheet.tables.some(
    (table) => hasFigures(table) && table.columns.some(({ title }) => /power|ei?rp|dbm|功率/i.test(title)),
  );

/** Beside one sheet with a Band column or with results, those without are more likely its raw data. */
function likeliest(sheets: Opened[]): Opened[] {
  const tests = [
    (sheet: Sheet): boolean =>
      hasBands(sheet) &&
      sheet.tables.some((table) => columnsWith(table, 'band').some(({ heading }) => heading.says.has('band'))),
    (sheet: Sheet): boolean => sheet.tables.some((table) => givesPower(table) && hasRole(table, 'density')),
    hasBands,
    couldHoldBands,
    (sheet: Sheet): boolean => sheet.tables.length > 0,
  ];
  return tests.map((test) => sheets.filter(test)).find((some) => some.length > 0) ?? [];
}

/**
 * Suggests how a workbook is read. The sheets that it does not return are left out.
 * @param earlier The reading that is being confirmed again.
 * @param takesAll Whether several sheets of bands are all read, where `sheet` names none.
 */
export function suggestSheets(
  all: Worksheet[],
  file: string,
  declarations: Declarations,
  earlier: Reading | undefined,
  takesAll: boolean,
  log: Log,
): Sheet[] {
  const { descriptor } = declarations;
  const before = (name: string): Reading['sheets'] => earlier?.sheets.filter((each) => each.name === name) ?? [];
  const known: Known = {
    declarations,
    earlier: ({ name }) => before(name).flatMap(({ tables }) => tables.flatMap(({ columns }) => columns)),
  };
  const open = (source: Worksheet, mostRows?: number): Opened => {
    const grid = source.read(mostRows);
    const { tables, loose } = tablesOn(grid, known);
    for (const table of grid.isCut ? [] : tables) placeByResults(table, descriptor);
    const [{ cells = [], texts = [] } = {}] = before(source.name);
    const given = declarations.answers.flatMap((fix) => {
      const key = fix.kind === 'text' && BAND_KEYS.find((each) => each === fix.key);
      return fix.kind === 'text' && key
        ? { text: fix.text, key, value: fix.value, except: fix.except, confirmed: true }
        : [];
    });
    const isAnswered = (label: string): boolean =>
      declarations.answers.some((fix) => fix.kind === 'cell' && asEntry(fix.label).startsWith(asLabel(label)));
    const kept = texts.map((each) => (declarations.ignores(each.text) ? { ...each, confirmed: true } : each));
    return {
      source,
      grid,
      tables,
      loose,
      cells: cells.filter(({ label }) => !isAnswered(label)),
      texts: [...kept, ...given],
    };
  };

  const isWorkbook = all.some(({ name }) => name);
  const names = isWorkbook ? [descriptor.sheet ?? []].flat().filter((name) => typeof name === 'string') : [];
  const place = locate(descriptor, [names.length > 0 ? 'sheet' : 'bands']);
  const isAll = (name: string): boolean =>
    fold(name) === 'all' && !(Array.isArray(descriptor.sheet) && all.some((each) => fold(each.name) === 'all'));
  const named = names.flatMap((name) =>
    isAll(name)
      ? []
      : (all.find((each) => fold(each.name) === fold(name)) ??
        fail('spreadsheet', `${file} has no sheet ${quote(name)}`, `Choose from: ${namesOf(all)}.`, place)),
  );
  const isWanted = (each: Worksheet): boolean =>
    !each.hidden && !(each.name && declarations.ignores(each.name)) && !before(each.name)[0]?.left_out;
  const opened = all.filter((each) => named.includes(each) || isWanted(each)).map((each) => open(each, FIRST_ROWS));
  // So long a list with no labels is an instrument's trace.
  const candidates = opened.filter(
    ({ grid, tables }) => opened.length === 1 || !grid.isCut || tables.some((table) => hasRole(table, 'band', 'mode')),
  );
  const found =
    names.some(isAll) && candidates.some(couldHoldBands) ? candidates.filter(couldHoldBands) : likeliest(candidates);
  const hadBands = ({ grid }: Sheet): boolean =>
    before(grid.name).some(({ tables }) => tables.some(({ aside }) => !aside));
  const chosen = [
    ...new Set([
      ...named.flatMap((each) => opened.filter(({ source }) => source === each)),
      ...(names.length === 0 || names.some(isAll) ? [...found, ...opened.filter(hadBands)] : []),
    ]),
  ];
  if (names.length === 0 && chosen.length > 1 && !takesAll) {
    const hint = `Add "sheet: all", or name those to read, such as "sheet: ${chosen[0]?.grid.name}".`;
    fail('ambiguous', `several sheets hold bands: ${namesOf(chosen.map(({ grid }) => grid))}`, hint, place);
  }
  const withBands = chosen.map((sheet) => (sheet.grid.isCut ? open(sheet.source) : sheet));
  const bare = withBands.find(({ tables }) => tables.length === 0);
  if (bare || withBands.length === 0) {
    const hint =
      'Give each band a row, under headings such as: Band, Distance (cm), Output Power (dBm), Antenna Gain (dBi).';
    fail('spreadsheet', `found no row of headings${bare?.grid.name ? ` on the sheet "${bare.grid.name}"` : ''}`, hint, {
      file,
      line: 1,
      column: 1,
    });
  }

  const others = opened.filter((sheet) => !chosen.includes(sheet) && sheet.grid.rows.length > 0);
  const leftOut = others.filter((sheet) => sheet.grid.isCut || (named.length > 0 && couldHoldBands(sheet)));
  for (const { grid } of leftOut)
    log.doubt({
      message: `the sheet ${quote(grid.name)} may hold bands, and is not read`,
      place,
      trials: [],
      fixes: [ignoring(grid.name, false)],
    });
  for (const { name } of all.filter((each) => each.hidden && !named.includes(each) && !declarations.ignores(each.name)))
    log.doubt({
      message: `the sheet ${quote(name)} is hidden, and is not read`,
      place,
      trials: [],
      fixes: [ignoring(name, false)],
    });
  const sheets = [...withBands, ...others.filter((sheet) => !leftOut.includes(sheet))];
  for (const sheet of sheets) setAside(sheet, withBands.includes(sheet), declarations, log);
  const bandTables = sheets.flatMap(tablesOfBands);
  for (const sheet of sheets) coverLoose(sheet, bandTables, declarations, log);
  declarations.reportUnused(sheets.flatMap(({ cells }) => cells.map(({ label }) => label)));
  return sheets;
}

/** Marks the tables that hold no bands, and looks over those that do. */
function setAside(sheet: Opened, hasBands: boolean, declarations: Declarations, log: Log): void {
  const settled = settledTexts(sheet);
  const isIgnored = ({ headingRows }: Table): boolean =>
    headingRows.some((row) => declarations.ignores(textOfRow(row)) || settled.has(asEntry(textOfRow(row))));
  // Headings with nothing under them are only a text, so that rows which come later are new.
  if (!hasBands) {
    sheet.loose.push(...sheet.tables.flatMap(({ body, headingRows }) => (body.length > 0 ? [] : headingRows)));
    sheet.tables = sheet.tables.filter(({ body }) => body.length > 0);
  }
  const kept: Guessed[] = hasBands ? sheet.tables.filter((table) => !isIgnored(table)) : [];
  // Powers with no gain, beside a table that has gains and results, are what that was worked out from.
  const isWhole = (table: Table): boolean => hasRole(table, ...GAINS, 'eirp', 'erp', 'field_strength');
  const hasSummary =
    !declarations.gives('gain') &&
    kept.some((table) => givesPower(table) && isWhole(table) && hasRole(table, ...RESULTS));
  const likely = kept.filter(
    (table) => mayHoldBands(table) && (!hasSummary || isWhole(table) || hasRole(table, ...RESULTS)),
  );
  const withBands: Table[] = likely.length > 0 ? likely : kept.slice(0, 1);
  for (const table of sheet.tables) table.aside = !withBands.includes(table);
  for (const column of sheet.tables.filter(isIgnored).flatMap(({ columns }) => columns)) column.role = 'ignore';

  for (const table of kept.filter(({ aside }) => !aside)) {
    leaveOutCorrections(table);
    const title = titleOf(table, looseRows(sheet));
    table.namedBy = title && (title === 'sheet' ? 'sheet' : 'title');
    if (typeof title === 'object') sheet.texts.push({ text: textOfRow(title), key: 'band' });
    const [likeliest] = [...table.columns.filter(({ role }) => role === null), ...table.columns];
    if (likeliest && !givesPower(table) && !POWERS.some((key) => declarations.gives(key)))
      log.refuse(
        'missing-key',
        'no column is known to give the power',
        'Name the column that gives it.',
        placeOfColumn(table, likeliest),
        [asRole(likeliest, 'power dBm')],
      );
  }
  const [first] = withBands;
  for (const row of sheet.loose.filter(
    (each) => first && !first.headingColumns && looksLikeBand(first, each) && !declarations.ignores(textOfRow(each)),
  ))
    log.refuse(
      'spreadsheet',
      'this row looks like a band, but stands above the headings',
      'Move it under them, or delete it.',
      placeOf(sheet.grid, row, 0),
      [ignoring(textOfRow(row))],
    );
}

function looksLikeBand(table: Table, row: Row): boolean {
  const holds = ({ index }: { index: number }): boolean => isFigure(cellAt(row, index));
  const cells = filledCells(row);
  return (
    !cells.some(endsInColon) &&
    cells.length > 2 &&
    columnsWith(table, ...POWERS).some(holds) &&
    columnsWith(table, 'gain').every(holds)
  );
}
