import { streamsOf } from '../../files/compound-file.js';
import { BiffRecord, unpacked } from './biff.js';
import type { Book } from './book.js';
import { Cells, type Font, isWhite, type Run, type Style, UNCALCULATED } from './cells.js';
import type { Cell } from './grid.js';
import { builtInCode } from './number-format.js';
import { isNarrow, type Range, type Worksheet } from './worksheet.js';

/** The records that are read, by their names in [MS-XLS]. */
const ID = {
  BOF: 0x809,
  EOF: 0x0a,
  FilePass: 0x2f,
  Font: 0x31,
  Format: 0x41e,
  XF: 0xe0,
  SST: 0xfc,
  BoundSheet8: 0x85,
  Index: 0x20b,
  FeatHdr: 0x867,
  Uncalced: 0x5e,
  Row: 0x208,
  ColInfo: 0x7d,
  MergeCells: 0xe5,
  TxO: 0x1b6,
  Header: 0x14,
  Footer: 0x15,
  CondFmt: 0x1b0,
  CF: 0x1b1,
  Number: 0x203,
  RK: 0x27e,
  MulRk: 0xbd,
  LabelSst: 0xfd,
  Label: 0x204,
  RString: 0xd6,
  BoolErr: 0x205,
  Formula: 0x06,
  String: 0x207,
};
const BIFF8 = 0x600;
const TOO_OLD = 'it is in the format of Excel 95 or earlier';
const ERRORS: Record<number, string> = {
  0: '#NULL!',
  7: '#DIV/0!',
  15: '#VALUE!',
  23: '#REF!',
  29: '#NAME?',
  36: '#NUM!',
};

export function readXls(file: Buffer, book: Book): void {
  book.spend('bytes', file.length);
  const streams = streamsOf(file);
  if (streams.has('encryptedpackage')) throw new Error('it has a password');
  const stream = streams.get('workbook')?.();
  if (stream) new Xls(stream, book).read();
  else if (streams.has('book')) throw new Error(TOO_OLD);
}

class Xls {
  private readonly fonts: Font[] = [];
  private readonly codes = new Map<number, string>();
  private readonly styles: Style[] = [];
  private readonly strings: Run[][] = [];
  /** The part that each BOF record was met in. */
  private readonly owners = new Map<number, number>();
  private readonly cells: Cells;

  constructor(
    private readonly stream: Buffer,
    private readonly book: Book,
  ) {
    this.cells = new Cells(book);
  }

  read(): void {
    const sheets: BiffRecord[] = [];
    for (const record of this.records(0, 0)) {
      this.book.spend('entries');
      if (record.id === ID.FilePass) throw new Error('it has a password');
      if (record.id === ID.BoundSheet8) sheets.push(record);
      else this.readShared(record);
    }
    for (const [at, record] of sheets.entries()) {
      const [start, state, kind] = [record.next(4), record.next(1), record.next(1)];
      if (kind !== 0) continue;
      this.book.add(record.string(record.next(1)).text, (state & 3) !== 0, (sheet) =>
        this.readSheet(start, at + 1, sheet),
      );
    }
  }

  /** The records of one part, without those of the charts inside it. */
  private *records(start: number, part: number): Generator<BiffRecord> {
    let record = new BiffRecord(this.stream, start);
    if (record.id !== ID.BOF) throw new RangeError();
    if (start === 0 && record.word(0) !== BIFF8) throw new Error(TOO_OLD);
    for (let depth = 0; ; record = new BiffRecord(this.stream, record.end)) {
      if (record.id === ID.BOF) {
        // Parts that overlap would be read over and over.
        if ((this.owners.get(record.end) ?? part) !== part) throw new RangeError();
        this.owners.set(record.end, part);
        this.book.spend('entries');
        depth++;
      } else if (record.id === ID.EOF && --depth === 0) return;
      else if (depth === 1) yield record;
    }
  }

  private readShared(record: BiffRecord): void {
    if (record.id === ID.Font) {
      this.fonts.push({
        struck: (record.word(2) & 8) !== 0,
        raised: record.word(8) === 1,
        white: isWhite(record.word(4)),
      });
      // No font has the number 4.
      if (this.fonts.length === 4) this.fonts.push({});
    } else if (record.id === ID.Format) this.codes.set(record.next(2), record.string().text);
    else if (record.id === ID.XF) {
      const id = record.word(2);
      this.styles.push({ font: this.fonts[record.word(0)], code: this.codes.get(id) ?? builtInCode(id) });
    } else if (record.id === ID.SST)
      for (let left = record.skip(4).next(4); left > 0 && !record.done; left--) {
        const runs = this.runsOf(record.string());
        this.book.spend('entries', runs.length);
        this.strings.push(runs);
      }
  }

  private runsOf({ text, marks }: ReturnType<BiffRecord['string']>): Run[] {
    const marked = marks.map(([from, font], at) => ({
      text: text.slice(from, marks[at + 1]?.[0]),
      font: this.fonts[font],
    }));
    return [{ text: text.slice(0, marks[0]?.[0]) }, ...marked];
  }

  /** Excel and LibreOffice write one of these records, and libraries that do not calculate write neither. */
  private isCalculated(start: number, part: number): boolean {
    for (const { id } of this.records(start, part)) if (id === ID.Index || id === ID.FeatHdr) return true;
    return false;
  }

  private readSheet(start: number, part: number, sheet: Worksheet): void {
    const put = (record: BiffRecord, content: number | string | Run[] | Cell | undefined, step = 0): void => {
      if (content === undefined) throw new RangeError();
      sheet.put(record.word(0), record.word(2) + step, this.cells.of(content, this.styles[record.word(4 + 6 * step)]));
    };
    const calculated = this.isCalculated(start, part);
    /** Saved with changes that no result shows yet. */
    let stale = false;
    /** A formula whose text follows in a record of its own. */
    let waiting: BiffRecord | undefined;
    let conditioned: Range[] = [];
    for (const record of this.records(start, part)) {
      const { id, data } = record;
      if (id === ID.Number) put(record, data.readDoubleLE(6));
      else if (id === ID.RK || id === ID.MulRk)
        for (let step = 0; 10 + 6 * step <= data.length; step++)
          put(record, unpacked(data.readInt32LE(6 + 6 * step)), step);
      else if (id === ID.LabelSst) put(record, this.strings[data.readUInt32LE(6)]);
      else if (id === ID.Label || id === ID.RString) put(record, this.runsOf(record.skip(6).string()));
      else if (id === ID.BoolErr) put(record, flagOrError(data.readUInt8(6), data[7] === 1));
      else if (id === ID.Formula) {
        if (waiting) put(waiting, UNCALCULATED);
        const result = stale ? UNCALCULATED : resultOf(record, calculated);
        waiting = result === undefined ? record : undefined;
        if (!waiting) put(record, result);
      } else if (id === ID.String && waiting) {
        put(waiting, this.runsOf(record.string()));
        waiting = undefined;
      } else if (id === ID.Uncalced) stale = true;
      else if (id === ID.CondFmt) conditioned = rangesOf(record.skip(12));
      else if (id === ID.CF) {
        const change = this.cells.conditional(conditionalStyle(record));
        for (const range of conditioned) sheet.restyle(range, change);
      } else readLayout(record, sheet);
    }
    if (waiting) put(waiting, UNCALCULATED);
  }
}

function readLayout(record: BiffRecord, sheet: Worksheet): void {
  if (record.id === ID.Row && record.word(12) & 0x20) sheet.hideRow(record.word(0));
  else if (record.id === ID.ColInfo && (record.word(8) & 1 || isNarrow(record.word(4) / 256)))
    sheet.hideColumns(record.word(0), record.word(2));
  else if (record.id === ID.TxO && record.word(10) > 0)
    sheet.asides.push(record.skip(record.data.length).string(record.word(10)).text);
  else if ((record.id === ID.Header || record.id === ID.Footer) && !record.done) sheet.addMargin(record.string().text);
  else if (record.id === ID.MergeCells) for (const range of rangesOf(record)) sheet.merge(range);
}

function rangesOf(record: BiffRecord): Range[] {
  return Array.from({ length: record.next(2) }, () => {
    const [top, bottom, left, right] = [record.next(2), record.next(2), record.next(2), record.next(2)];
    return [top, left, bottom, right];
  });
}

/** The number format and the font that a CF record applies. */
function conditionalStyle(record: BiffRecord): Style {
  if (record.data.length < 12) return {};
  const [blocks, hasOwnCode] = [record.skip(9).next(1), record.next(2) & 1];
  const code = blocks & 2 ? (hasOwnCode ? record.skip(2).string().text : builtInCode(record.skip(1).next(1))) : '';
  if (!(blocks & 4)) return { code };
  const [set, colour, unchanged] = [record.skip(68).next(4), record.skip(8).next(4), record.skip(4).next(4)];
  return { code, font: { struck: (set & ~unchanged & 0x80) !== 0, white: isWhite(colour) } };
}

/** A formula's stored result, unless that is text. */
function resultOf(record: BiffRecord, calculated: boolean): number | string | Cell | undefined {
  const { data } = record;
  if (record.word(12) !== 0xffff) return data.readDoubleLE(6);
  // Libraries that do not calculate store an empty result.
  if (data[6] === 3) return calculated ? '' : UNCALCULATED;
  return data[6] === 0 ? undefined : flagOrError(data.readUInt8(8), data[6] === 2);
}

function flagOrError(code: number, isError: boolean): string | Cell {
  if (isError) return { text: ERRORS[code] ?? '#N/A', fault: 'error' };
  return code ? 'TRUE' : 'FALSE';
}
