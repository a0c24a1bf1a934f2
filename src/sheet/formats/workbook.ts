import { fail, MpeError, messageOf } from '../../diagnostics/mpe-error.js';
import { asBuffer } from '../../files/buffer.js';
import type { InputFile } from '../../files/read.js';
import { Book } from './book.js';
import type { Grid } from './grid.js';

const COMPOUND_FILE = 'd0cf11e0a1b11ae1';

/** Reads the worksheets of an XLSX, XLS or ODS file, whatever its name says that it is. */
export async function readWorkbook({ path: file, bytes }: InputFile): Promise<Grid[]> {
  const book = new Book(file);
  const data = asBuffer(bytes);
  try {
    if (data.toString('hex', 0, 8) === COMPOUND_FILE) (await import('./xls.js')).readXls(data, book);
    else if (data.toString('latin1', 0, 2) === 'PK') await readZipped(data, book);
    else throw new Error('it is not XLSX, ODS, or XLS of Excel 97 or later');
    if (book.grids.length === 0) throw new Error('it holds no worksheet');
    return book.grids;
  } catch (thrown) {
    if (thrown instanceof MpeError) throw thrown;
    const cause = thrown instanceof RangeError || thrown instanceof TypeError ? 'it is damaged' : messageOf(thrown);
    const hint = 'Save it again as XLSX or CSV, without a password.';
    return fail('spreadsheet', `this is not a readable workbook: ${cause}`, hint, { file });
  }
}

async function readZipped(data: Buffer, book: Book): Promise<void> {
  const zip = new (await import('../../files/zip.js')).Zip(data, (bytes) => book.spend('bytes', bytes));
  if (zip.has('_rels/.rels')) (await import('./xlsx.js')).readXlsx(zip, book);
  else if (zip.has('content.xml')) (await import('./ods.js')).readOds(zip, book);
}
