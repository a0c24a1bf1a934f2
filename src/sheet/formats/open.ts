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
/** A tag before any delimiter, in a file that declares itself or holds a table. */
const MARKUP = /^MIME-Version:|^[^,;<]*(?=<).*?<(\?xml|!doctype|html|table|(\w+:)?Workbook)[\s>]/is;

/** Opens a spreadsheet. Its content tells its kind, whatever its name says. */
export async function openSheets(
  input: InputFile,
  encoding: string | undefined,
  found: Diagnostic[],
  score: Score,
): Promise<Worksheet[]> {
  const start = Buffer.from(input.bytes.subarray(0, 20_000)).toString('latin1').replaceAll('\0', '');
  const isPacked = WORKBOOK_SIGNATURES.includes(signatureOf(input.bytes));
  if (isPacked || MARKUP.test(start)) {
    const declared = /<(?:meta[^<>]*charset|\?xml[^<>]*encoding)\s*=\s*["']?([\w-]+)/i.exec(start)?.[1];
    const markup = isPacked ? undefined : decode(input, encoding ?? declared, found).text;
    return (await import('./workbook.js')).openWorkbook(input, markup);
  }
  const grid = readCsv(decode(input, encoding, found), score);
  return [{ name: '', hidden: false, read: () => grid }];
}
