import { type Diagnostic, type Fix, type Place, quote, warning } from '../diagnostics/diagnostic.js';
import { fail, MpeError } from '../diagnostics/mpe-error.js';
import type { InputFile } from '../files/read.js';
import { groupBy } from '../lists.js';
import { copyEntry, fold, isMapping, listOf, locate as locateKey, type Mapping, remember } from '../tree/tree.js';
import { resultsIn, type SheetResult } from './crosscheck.js';
import type { Doubt } from './doubt.js';
import { placeOf } from './formats/grid.js';
import { openSheets, type Worksheet } from './formats/open.js';
import { Log } from './log.js';
import { saysNone } from './notation.js';
import { toBand } from './read/bands.js';
import { doubtCredits } from './read/credits.js';
import type { Line } from './read/lines.js';
import { locate } from './read/locate.js';
import type { Labelled } from './read/loose.js';
import { type Contents, holdsBands, readSheets } from './read/workbook.js';
import { REPORT_KEYS, type Reading } from './reading.js';
import { toReading } from './store.js';
import { weighColumns } from './suggest/column-doubts.js';
import { Declarations } from './suggest/declarations.js';
import { headingScore } from './suggest/headers.js';
import { isPlain } from './suggest/plain.js';
import { weighUnread } from './suggest/unread.js';
import { suggestSheets } from './suggest/workbook.js';
import { placeIn, placeOfColumn, type Sheet, type Table, tablesOfBands, theColumn } from './table.js';

export interface Request {
  input: InputFile;
  descriptor: Mapping;
  encoding: string | undefined;
  reading?: Reading;
  /** Given while the reading is being confirmed: the answers so far. */
  answers?: Fix[];
}

/** What a spreadsheet says. */
export interface Loaded {
  status: 'plain' | 'confirmed' | 'guessed' | 'confirming';
  bands: Mapping[];
  /** For each band: its table's number, whether its frequency is its only label, and what was added to its power. */
  origins: { table: number; isChannel: boolean; added: { text: string; place: Place }[] }[];
  /** Whether rows that share a label can transmit together, where that has been answered. */
  together: boolean | undefined;
  doubts: Doubt[];
  results: SheetResult[];
  /** The tables that the bands are from, and the cells outside them that are read. */
  tables: Table[];
  labelled: Labelled[];
  toReading: () => Reading;
}

/** Goes through a spreadsheet as far as its lines, whatever is wrong with them. */
export async function survey(
  request: Request,
  found: Diagnostic[],
): Promise<Contents & { log: Log; sheets: Sheet[]; all: Worksheet[] }> {
  const { input, descriptor, encoding, reading, answers } = request;
  const log = new Log(descriptor, Boolean(reading && !answers));
  const declarations = new Declarations(descriptor, answers ?? [], found);
  const all = await openSheets(input, encoding, found, headingScore);
  if ('sheet' in descriptor && !all.some(({ name }) => name))
    found.push(
      warning(
        'ignored',
        '"sheet" is ignored: the file is not a workbook',
        'Remove it.',
        locateKey(descriptor, ['sheet']),
      ),
    );
  const sheets =
    reading && !answers
      ? confirmedSheets(all, reading, declarations, input.path, log)
      : suggestSheets(all, input.path, declarations, reading, Boolean(answers), log);
  const contents = readSheets(sheets, log);
  for (const sheet of sheets) for (const table of tablesOfBands(sheet)) weighColumns(table, sheet, log);
  weighUnread(sheets, contents.lines, log);
  return { ...contents, log, sheets, all };
}

/** Reads the bands of a spreadsheet, by its confirmed reading or else by a suggested one. It may fill keys of the descriptor. */
export async function loadSheet(request: Request, found: Diagnostic[]): Promise<Loaded> {
  const { input, descriptor, reading, answers } = request;
  const { log, lines, results, labelled, sheets, all } = await survey(request, found);
  const tables = sheets.flatMap(tablesOfBands);
  if (lines.length === 0 && !log.hasErrors) {
    const place = tables[0] ? placeOf(tables[0].grid, tables[0].main, 0) : { file: input.path };
    fail('spreadsheet', 'there is no band under the headings', 'Add a row for each band.', place);
  }
  const bands = log.hasErrors ? [] : lines.map((line) => toBand(line, log));
  checkIdentity(labelled, descriptor, Boolean(reading || answers), log);
  if (log.hasErrors) throw new MpeError(log.diagnostics);

  const isClear = isPlain(sheets) && log.doubts.every(({ quiet }) => quiet);
  const status = answers ? 'confirming' : reading ? 'confirmed' : isClear ? 'plain' : 'guessed';
  if (status !== 'plain') doubtCredits(lines, log);
  // A guess names what it passes over in its one warning.
  const isFolded = ({ code }: Diagnostic): boolean => code === 'ignored' && status === 'guessed';
  log.doubts.push(...log.diagnostics.filter(isFolded).map((diagnostic) => ({ diagnostic, trials: [] })));
  found.push(...log.diagnostics.filter((each) => !isFolded(each)));

  const distance = answers?.flatMap((fix) => ('distance' in fix && fix.distance) || []).at(-1) ?? reading?.distance;
  const together = answers?.flatMap((fix) => (fix.kind === 'rows' ? fix.together : [])).at(-1) ?? reading?.together;
  if (distance && !('distance' in descriptor || 'distance' in log.defaults))
    for (const band of bands) band.distance ??= distance;
  nameRadios(bands, descriptor, found);
  // At another distance than the sheet's, its results and its distances say nothing of a band.
  const isMoved = (band: number): boolean => 'evaluate_at' in descriptor && !(bands[band]?.sar ?? log.defaults.sar);
  for (const [at, band] of bands.entries()) if (isMoved(at)) copyEntry(descriptor, band, 'evaluate_at', 'distance');
  const leftOut = all.filter(({ name, hidden }) => !hidden && !sheets.some(({ grid }) => grid.name === name));
  return {
    ...{ status, bands, tables, labelled, together },
    origins: lines.map(({ table, entries }, at) => ({
      table: tables.indexOf(table),
      isChannel: bands[at]?.band === bands[at]?.frequency,
      added: entries.flatMap(({ role, text, row, column }) =>
        role === 'added_db' ? { text, place: placeIn(table, row, column) } : [],
      ),
    })),
    doubts: log.doubts.map((doubt) => ({
      ...doubt,
      trials: doubt.trials.map(({ key, valueFor }) => ({
        key,
        valueFor: (band: number) => (key === 'distance' && isMoved(band) ? undefined : valueFor(lines[band] as Line)),
      })),
    })),
    results: [
      ...lines.flatMap(({ table, rows }, band) => (isMoved(band) ? [] : resultsIn(table, rows[0], band))),
      ...('evaluate_at' in descriptor ? [] : results),
    ],
    toReading: () =>
      toReading(
        sheets,
        leftOut.filter((each) => each.read(1).rows.length > 0).map(({ name }) => name),
        reading,
        { distance, together },
      ),
  };
}

/** Gives each band that has no radio the one that `radios` lists for its label. */
function nameRadios(bands: Mapping[], { radios }: Mapping, found: Diagnostic[]): void {
  const byLabel = groupBy(bands, ({ band }) => fold(String(band)));
  for (const named of listOf(radios).filter(isMapping)) {
    const own = byLabel.get(fold(String(named.band)));
    for (const band of own ?? []) if (!band.radio && named.radio) copyEntry(named, band, 'radio');
    if (!own)
      found.push(
        warning(
          'ignored',
          'no row of the spreadsheet has this label',
          'Correct it, or remove it.',
          locateKey(named, ['band']),
        ),
      );
  }
}

/** Lays a confirmed reading over a workbook. `sheet` may still choose among its sheets of bands. */
function confirmedSheets(
  all: Worksheet[],
  reading: Reading,
  declarations: Declarations,
  file: string,
  log: Log,
): Sheet[] {
  const named = [declarations.descriptor.sheet ?? 'all'].flat().map((name) => fold(String(name)));
  const sheets = all.flatMap((source) => {
    const known = reading.sheets.find(({ name }) => fold(name) === fold(source.name));
    const hasBands = known?.tables.some(({ aside }) => !aside);
    const isNamed = named.includes(fold(source.name));
    if (
      !isNamed &&
      (declarations.ignores(source.name) ||
        (hasBands ? source.name && !named.includes('all') : source.hidden || known?.left_out))
    )
      return [];
    if (known && (hasBands || !isNamed)) return locate(source.read(), known, log);
    if (source.read(1).rows.length > 0)
      log.refuseNew(`the sheet ${quote(source.name)} is not ${known ? 'read by' : 'in'} the confirmed reading`, {
        file,
      });
    return [];
  });
  for (const name of named.filter(
    (each) => each !== 'all' && all[0]?.name && !all.some((sheet) => fold(sheet.name) === each),
  ))
    log.refuse(
      'spreadsheet',
      `${file} has no sheet ${quote(name)}`,
      'Correct "sheet".',
      locateKey(declarations.descriptor, ['sheet']),
    );
  if (!sheets.some(holdsBands) && !log.hasErrors) log.refuseNew('no table of the confirmed reading is found', { file });
  for (const table of sheets.flatMap(({ tables }) => tables)) {
    const declared = declarations.of(
      table.grid,
      table.columns.map(({ title }) => [title]),
    );
    for (const column of table.columns.filter(
      ({ index, role }) => (declared[index]?.at(-1)?.role ?? role) !== role && !table.aside,
    ))
      log.refuseNew(
        `"columns" gives ${theColumn(column)} another role than the confirmed reading does`,
        placeOfColumn(table, column),
      );
  }
  return sheets;
}

/** Where it is read, a title block fills the keys that the descriptor lacks, and must agree with those that it has. */
function checkIdentity(labelled: Labelled[], descriptor: Mapping, isRead: boolean, log: Log): void {
  const bare = (text: unknown): string => fold(String(text)).replace(/[^\p{L}\p{N}+.]|\.(?!\d)/gu, '');
  for (const { reading, value, place } of labelled) {
    const key = REPORT_KEYS.find((each) => each === reading.key);
    if (!key || !bare(value.text) || saysNone(value.text)) continue;
    if (key in descriptor && bare(descriptor[key]) === bare(value.text)) continue;
    const fault = key in descriptor ? `contradicts "${key}: ${descriptor[key]}"` : 'is not read';
    const message = `${reading.label} ${quote(value.text)} ${fault}`;
    if (!isRead) log.doubt({ message, place, trials: [] });
    else if (key in descriptor) {
      const fixes: Fix[] = log.isConfirmed
        ? []
        : [{ kind: 'cell', label: reading.label, key: 'any', words: 'say that this cell is about something else' }];
      log.refuse('conflict', message, 'Check that this is the right workbook, and correct one of them.', place, fixes);
    } else {
      descriptor[key] = value.text;
      remember(descriptor, () => place, key);
    }
  }
}
