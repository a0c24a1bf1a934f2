const CONTINUE = 0x3c;

/** A record of an XLS file ([MS-XLS]), with the records that continue it. */
export class BiffRecord {
  readonly id: number;
  readonly data: Buffer;
  /** Where the next record starts. */
  readonly end: number;
  private at: number;
  private pieceEnd: number;

  constructor(
    private readonly stream: Buffer,
    start: number,
  ) {
    const endOf = (header: number): number => header + 4 + stream.readUInt16LE(header + 2);
    this.id = stream.readUInt16LE(start);
    [this.at, this.pieceEnd, this.end] = [start + 4, endOf(start), endOf(start)];
    this.data = stream.subarray(this.at, this.end);
    while (this.end + 4 <= stream.length && stream.readUInt16LE(this.end) === CONTINUE) this.end = endOf(this.end);
  }

  get done(): boolean {
    return this.at >= this.end;
  }

  word(offset: number): number {
    return this.data.readUInt16LE(offset);
  }

  /** The next whole number. */
  next(bytes: number): number {
    let value = 0;
    for (let place = 0; place < bytes; place++) {
      while (this.at >= this.pieceEnd) this.nextPiece();
      value += this.stream.readUInt8(this.at++) * 256 ** place;
    }
    return value;
  }

  skip(bytes: number): this {
    for (let left = bytes; left > 0; left--) this.next(1);
    return this;
  }

  /** The next string, and the place and font of each of its runs. */
  string(length = this.next(2)): { text: string; marks: [number, number][] } {
    const flags = length === 0 && this.done ? 0 : this.next(1);
    const runs = flags & 8 ? this.next(2) : 0;
    const phonetic = flags & 4 ? this.next(4) : 0;
    let [text, wide] = ['', flags & 1];
    while (text.length < length) {
      // Each continuation says anew whether its characters take one byte or two.
      if (this.at >= this.pieceEnd) wide = this.next(1) & 1;
      const end = Math.min(this.at + ((length - text.length) << wide), this.pieceEnd);
      text += this.stream.toString(wide ? 'utf16le' : 'latin1', this.at, end);
      this.at = end;
    }
    const marks = Array.from({ length: runs }, (): [number, number] => [this.next(2), this.next(2)]);
    this.skip(phonetic);
    return { text, marks };
  }

  private nextPiece(): void {
    if (this.done) throw new RangeError();
    this.at = this.pieceEnd + 4;
    this.pieceEnd = this.at + this.stream.readUInt16LE(this.at - 2);
  }
}

/** A number packed into four bytes. */
export function unpacked(packed: number): number {
  const double = Buffer.alloc(8);
  double.writeInt32LE(packed & ~3, 4);
  return (packed & 2 ? packed >> 2 : double.readDoubleLE()) / (packed & 1 ? 100 : 1);
}
