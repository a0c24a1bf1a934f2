import { posix } from 'node:path';
import { gzipSync, inflateRawSync } from 'node:zlib';
import { Inflate } from 'fflate';
import { attempt } from './attempt.js';

interface Entry {
  name: string;
  isStored: boolean;
  checksum: number;
  size: number;
  packed: Buffer;
}

/** So many packed bytes unpack to 4 MB at most. */
const STEP = 4096;
const IN_ZIP64 = 0xffffffff;

export const XML_PART = /\.(xml|rels)$/i;

/** The part that lists another's links. */
export const linksPath = (part: string): string =>
  posix.join(posix.dirname(part), '_rels', `${posix.basename(part)}.rels`);

const decoderFor = (start: Uint8Array) => new TextDecoder(start[0] === 0xff ? 'utf-16le' : 'utf-8');

/** The parts of an Office file, unpacked on demand. `spend` is told of the bytes each time. Damage is a `RangeError`. */
export class Zip {
  private readonly entries = new Map<string, Entry>();

  constructor(
    data: Buffer,
    private readonly spend: (bytes: number) => void,
  ) {
    for (const entry of entriesOf(data)) this.entries.set(entry.name.toLowerCase(), entry);
  }

  get names(): string[] {
    return Array.from(this.entries.values(), ({ name }) => name);
  }

  has(path: string): boolean {
    return this.entries.has(path.toLowerCase());
  }

  bytes(path: string): Uint8Array {
    const { isStored, checksum, size, packed } = this.entry(path);
    this.spend(Math.max(size, packed.length, 1));
    const part =
      isStored || size === 0
        ? packed.subarray(0, size)
        : attempt(() => inflateRawSync(packed, { maxOutputLength: size }));
    return checked(part, checksum);
  }

  text(path: string): string {
    const part = this.bytes(path);
    return decoderFor(part).decode(part);
  }

  /** A part's text, unpacked only as far as it is taken. The checksum is tried after the last piece. */
  *pieces(path: string): Generator<string> {
    const { isStored, checksum, packed } = this.entry(path);
    const pieces: Uint8Array[] = [];
    const stream = isStored ? pieces : new Inflate((piece) => pieces.push(piece));
    let decoder: ReturnType<typeof decoderFor> | undefined;
    for (let at = 0; at < packed.length; at += STEP) {
      const [step, taken] = [packed.subarray(at, at + STEP), pieces.length];
      attempt(() => stream.push(step));
      const piece = pieces[taken];
      if (!piece) throw new RangeError();
      this.spend(Math.max(piece.length, step.length));
      if (piece.length > 0) decoder ??= decoderFor(piece);
      yield decoder?.decode(piece, { stream: true }) ?? '';
    }
    checked(Buffer.concat(pieces), checksum);
  }

  private entry(path: string): Entry {
    const entry = this.entries.get(path.toLowerCase());
    if (!entry) throw new RangeError();
    return entry;
  }
}

function checked(part: Uint8Array | undefined, checksum: number): Uint8Array {
  if (!part) throw new RangeError();
  // A gzip stream ends with the same checksum, and zlib.crc32 needs Node 20.15.
  const packed = gzipSync(part, { level: 0 });
  if (packed.readUInt32LE(packed.length - 8) !== checksum) throw new RangeError();
  return part;
}

/** Reads the central directory, since fflate reveals neither where a part lies nor its checksum. */
function* entriesOf(data: Buffer): Generator<Entry> {
  const u16 = (at: number): number => data.readUInt16LE(at);
  const u32 = (at: number): number => data.readUInt32LE(at);
  const u64 = (at: number): number => Number(data.readBigUInt64LE(at));
  const end = data.lastIndexOf('PK\x05\x06');
  const end64 = u32(end - 20) === 0x07064b50 ? u64(end - 12) : undefined;
  let [left, at] = end64 === undefined ? [u16(end + 10), u32(end + 16)] : [u64(end64 + 32), u64(end64 + 48)];
  for (; left > 0; left--) {
    if (u32(at) !== 0x02014b50) throw new RangeError();
    const extras = at + 46 + u16(at + 28);
    const extrasEnd = extras + u16(at + 30);
    let wide = extras;
    while (wide < extrasEnd && u16(wide) !== 1) wide += 4 + u16(wide + 2);
    // Those that are too large for their fields follow one another in the Zip64 extra field.
    const fields = [u32(at + 24), u32(at + 20), u32(at + 42)];
    const [size = 0, length = 0, header = 0] = fields.map((field, index) =>
      field === IN_ZIP64
        ? u64(wide + 4 + 8 * fields.slice(0, index).filter((each) => each === IN_ZIP64).length)
        : field,
    );
    const start = header + 30 + u16(header + 26) + u16(header + 28);
    yield {
      // Some Windows libraries name parts with backslashes.
      name: data.toString(u16(at + 8) & 0x800 ? 'utf8' : 'latin1', at + 46, extras).replaceAll('\\', '/'),
      isStored: u16(at + 10) === 0,
      checksum: u32(at + 16),
      size,
      packed: data.subarray(start, start + length),
    };
    at = extrasEnd + u16(at + 32);
  }
}
