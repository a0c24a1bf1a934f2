import type { Diagnostic } from '../diagnostics/diagnostic.js';
import { fail, MpeError } from '../diagnostics/mpe-error.js';
import { LIMITS, pastLimit } from '../files/limits.js';
import type { InputFile } from '../files/read.js';
import { sum } from '../lists.js';
import { locate, type Mapping } from '../tree/tree.js';
import { Account } from './account.js';
import { toBand } from './bands.js';
import { chooseSheets } from './choose.js';
import { type Claim, claimsIn } from './claims.js';
import type { Table } from './columns.js';
import { Declarations } from './declarations.js';
import type { Doubt } from './doubt.js';
import { placeOf } from './formats/grid.js';
import { openSheets } from './formats/open.js';
import { headingScore } from './headers.js';
import type { Line } from './lines.js';
import { holdsBands, readTables, type Sheet, toSheet } from './tables.js';

/** What a spreadsheet says. */
export interface SheetReading {
  bands: Mapping[];
  doubts: Doubt[];
  claims: Claim[];
  /** The tables that the bands are from. */
  tables: Table[];
}

/** Reads the bands of a CSV, TSV, XLSX, XLS or ODS file. Its content tells its kind, whatever its name says. */
export async function readSheet(
  input: InputFile,
  descriptor: Mapping,
  encoding: string | undefined,
  found: Diagnostic[],
): Promise<SheetReading> {
  const { account, lines, claims, sheets } = await survey(input, descriptor, encoding, found);
  const tables = sheets.flatMap((sheet) => sheet.tables);
  if (tables[0] && lines.length === 0 && !account.hasErrors) {
    const place = placeOf(tables[0].grid, tables[0].main, 0);
    fail('spreadsheet', 'there is no band under the headings', 'Add a row for each band.', place);
  }
  const bands = account.hasErrors ? [] : lines.map((line) => toBand(line, account));
  if (account.hasErrors) throw new MpeError(account.unweighed);
  found.push(...account.diagnostics);

  const doubts = account.doubts.map(({ readings, ...doubt }) => ({
    ...doubt,
    readings: readings.map(({ valueFor, ...reading }) => ({
      ...reading,
      valueFor: (band: number) => valueFor(lines[band] as Line),
    })),
  }));
  const ofBands = lines.flatMap(({ table, rows }, band) => claimsIn(table, rows[0], band));
  return {
    bands,
    doubts,
    claims: [...ofBands, ...claims],
    tables: tables.filter(holdsBands),
  };
}

/** Goes through a spreadsheet as far as its lines, whatever is wrong with them. */
export async function survey(
  input: InputFile,
  descriptor: Mapping,
  encoding: string | undefined,
  found: Diagnostic[],
): Promise<{ account: Account; sheets: Sheet[]; lines: Line[]; claims: Claim[] }> {
  const account = new Account(new Declarations(descriptor, found));
  const grids = (await openSheets(input, encoding, found, headingScore)).map((sheet) => sheet.read());
  const isWorkbook = grids.some(({ name }) => name);
  const all = grids.map((grid) => toSheet(grid, account));
  const sheets = isWorkbook ? chooseSheets(all, input.path, account) : all;
  if (!isWorkbook && 'sheet' in descriptor) {
    account.warn(
      'ignored',
      '"sheet" is ignored: the file is not a workbook',
      'Remove it.',
      locate(descriptor, ['sheet']),
    );
  }
  const bare = sheets.find(({ tables }) => tables.length === 0);
  if (bare || sheets.length === 0) {
    const hint =
      'Give each band a row, under headings such as: Band, Distance (cm), Output Power (dBm), Antenna Gain (dBi).';
    const where = bare?.grid.name ? ` on the sheet "${bare.grid.name}"` : '';
    fail('spreadsheet', `found no row of headings${where}`, hint, { file: input.path, line: 1, column: 1 });
  }
  const rows = sum(sheets.flatMap(({ tables }) => tables).map(({ body }) => body.length));
  if (rows > 2 * LIMITS.bands) pastLimit('the spreadsheet', `${LIMITS.bands} bands`, { file: input.path });

  account.declarations.reportUnused();
  const claims: Claim[] = [];
  const lines = sheets.flatMap((sheet) => readTables(sheet, account, claims));
  if (lines.length > LIMITS.bands) pastLimit('the spreadsheet', `${LIMITS.bands} bands`, { file: input.path });
  return { account, sheets, lines, claims };
}
