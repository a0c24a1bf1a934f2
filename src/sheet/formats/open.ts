import type { Diagnostic } from '../../diagnostics/diagnostic.js';
import { decode, signatureOf } from '../../files/decode.js';
import type { InputFile } from '../../files/read.js';
import { readCsv, type Score } from './csv.js';
import type { Grid } from './grid.js';

/** One sheet of a file, whose cells are read only when they are asked for. A text file has one, with no name. */
export interface Worksheet {
  name: string;
  hidden: boolean;
  /** @param mostRows Past this many filled rows, the rest may be left unread. */
  read: (mostRows?: number) => Grid;
}

const WORKBOOK_SIGNATURES = ['504b0304', 'd0cf11e0'];

/** Opens a spreadsheet. Its content tells its kind, whatever its name says. */
export async function openSheets(
  input: InputFile,
  encoding: string | undefined,
  found: Diagnostic[],
  score: Score,
): Promise<Worksheet[]> {
  const grids = WORKBOOK_SIGNATURES.includes(signatureOf(input.bytes))
    ? await (await import('./workbook.js')).readWorkbook(input)
    : [readCsv(decode(input, encoding, found), score)];
  return grids.map((grid) => ({ name: grid.name, hidden: grid.hidden, read: () => grid }));
}
