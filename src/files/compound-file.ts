const END_OF_CHAIN = -2;
const ENTRY_BYTES = 128;
const SMALL_STREAM = 4096;

/**
 * The streams of a compound file ([MS-CFB]), by name in lower case. The cfb package is not used, because a chain of
 * sectors that loops makes it run out of memory.
 */
export function streamsOf(file: Buffer): Map<string, () => Buffer> {
  const size = file.readUInt16LE(30) === 12 ? 4096 : 512;
  const body = file.subarray(size);
  const sector = (id: number): Buffer => slice(body, id, size);
  const ids = (bytes: Buffer): number[] =>
    Array.from({ length: bytes.length >> 2 }, (_, at) => bytes.readInt32LE(at * 4));

  const tableSectors = file.readUInt32LE(44);
  if (tableSectors * size > body.length) throw new RangeError();
  const index = ids(file.subarray(76, 512));
  for (let next = file.readInt32LE(68); index.length < tableSectors; next = index.pop() ?? END_OF_CHAIN)
    index.push(...ids(sector(next)));
  const table = Buffer.concat(index.slice(0, tableSectors).map(sector));
  const large = (start: number): Buffer => chain(body, table, size, start);

  const directory = large(file.readInt32LE(48));
  const small = (start: number): Buffer =>
    chain(large(directory.readInt32LE(116)), large(file.readInt32LE(60)), 64, start);
  const streams = new Map<string, () => Buffer>();
  // Only the root's own children: an embedded workbook has a stream of the same name.
  const children = new Set([directory.readInt32LE(76)]);
  for (const id of children) {
    if (id < 0) continue;
    const entry = slice(directory, id, ENTRY_BYTES);
    children.add(entry.readInt32LE(68)).add(entry.readInt32LE(72));
    const length = entry.readUInt32LE(120);
    streams.set(entry.toString('utf16le', 0, entry.readUInt16LE(64) - 2).toLowerCase(), () => {
      const bytes = (length < SMALL_STREAM ? small : large)(entry.readInt32LE(116));
      if (bytes.length < length) throw new RangeError();
      return bytes.subarray(0, length);
    });
  }
  return streams;
}

function slice(bytes: Buffer, id: number, size: number): Buffer {
  if (id < 0 || id * size >= bytes.length) throw new RangeError();
  return bytes.subarray(id * size, (id + 1) * size);
}

function chain(bytes: Buffer, table: Buffer, size: number, start: number): Buffer {
  const sectors = new Map<number, Buffer>();
  for (let id = start; id !== END_OF_CHAIN; id = table.readInt32LE(id * 4)) {
    if (sectors.has(id)) throw new RangeError();
    sectors.set(id, slice(bytes, id, size));
  }
  return Buffer.concat([...sectors.values()]);
}
