import { asBuffer } from '../../files/buffer.js';
import type { InputFile } from '../../files/read.js';
import { Book } from './book.js';
import type { Worksheet } from './open.js';

const COMPOUND_FILE = 'd0cf11e0a1b11ae1';

/** Lists the worksheets of an XLSX, XLS or ODS file, or of `markup`, which is the text of an XML 2003 or HTML file. */
export async function openWorkbook({ path, bytes }: InputFile, markup?: string): Promise<Worksheet[]> {
  const book = new Book(path);
  const data = asBuffer(bytes);
  try {
    if (markup !== undefined) await readMarkup(markup, book);
    else if (data.toString('hex', 0, 8) === COMPOUND_FILE) (await import('./xls.js')).readXls(data, book);
    else if (data.toString('latin1', 0, 2) === 'PK') await readZipped(data, book);
    else throw new Error('it is not XLSX, ODS, or XLS of Excel 97 or later');
    if (book.sheets.length === 0) throw new Error('it holds no worksheet');
    return book.sheets;
  } catch (thrown) {
    return book.refuse(thrown);
  }
}

async function readMarkup(text: string, book: Book): Promise<void> {
  if (text.startsWith('MIME-Version:')) throw new Error('it is a web archive (MHT)');
  if (/<(\w+:)?Workbook[\s>]/.test(text)) (await import('./xml-2003.js')).readXml2003(text, book);
  else (await import('./html.js')).readHtml(text, book);
}

async function readZipped(data: Buffer, book: Book): Promise<void> {
  const zip = new (await import('../../files/zip.js')).Zip(data, (bytes) => book.spend('bytes', bytes));
  if (zip.has('_rels/.rels')) (await import('./xlsx.js')).readXlsx(zip, book);
  else if (zip.has('content.xml')) (await import('./ods.js')).readOds(zip, book);
}
