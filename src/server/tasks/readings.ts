import { existsSync, realpathSync } from 'node:fs';
import { basename } from 'node:path';
import { confinedTo, fileAt, type OnRead, pathAt } from '../../descriptor/inputs.js';
import { parseReading } from '../../descriptor/reading-file.js';
import { readYaml } from '../../descriptor/yaml.js';
import { fail, MpeError } from '../../diagnostics/mpe-error.js';
import { attempt } from '../../files/attempt.js';
import { isInside } from '../../files/confine.js';
import { decode } from '../../files/decode.js';
import { LIMITS } from '../../files/limits.js';
import { type InputFile, readInput } from '../../files/read.js';
import { loadSheet, type Request } from '../../sheet/load.js';
import { REPORT_KEYS } from '../../sheet/reading.js';
import type { Mapping } from '../../tree/tree.js';
import { nameOf, pathOf, writablePathOf } from '../folder.js';
import { scan } from './list.js';
import type { Typed } from './section.js';

// The folder's confirmed readings: which fit a workbook, who names them, and where a new one goes.

const treeOf = (file: InputFile): Mapping => readYaml(decode(file, undefined, []), []);
const realOf = (path: string): string => (existsSync(path) ? realpathSync(path) : path);

function yamlFiles(root: string): InputFile[] {
  return scan(root, new Map()).flatMap(
    ({ name }) => attempt(() => readInput(pathOf(root, name, 'descriptor'), LIMITS.textBytes)) ?? [],
  );
}

/** A descriptor's spreadsheet and its reading, with the path of that. A reading that is gone can be confirmed anew. */
export function requestOf(root: string, { name, text }: Typed, watch?: OnRead): Request & { own?: string } {
  const descriptor = treeOf({ path: pathOf(root, name, 'descriptor'), bytes: Buffer.from(text) });
  const onRead = confinedTo(root, watch);
  const input =
    fileAt(descriptor, ['bands'], LIMITS.textBytes, onRead) ??
    fail('usage', 'the bands are not in a spreadsheet', 'Drop one here to use it.');
  const own = pathAt(descriptor, ['reading']);
  if (own) onRead(own.path, own.place);
  const reading = own && existsSync(own.path) ? parseReading(readInput(own.path, LIMITS.textBytes), []) : undefined;
  const encoding = typeof descriptor.encoding === 'string' ? descriptor.encoding : undefined;
  return { input, descriptor, encoding, reading, own: own?.path };
}

/**
 * The names of the readings that fit a descriptor's spreadsheet: its own, or else one for each different result.
 * So where there are several, the engineer has to choose.
 */
export async function fitting(root: string, typed: Typed): Promise<string[]> {
  const { own, ...request } = requestOf(root, typed);
  const resultOf = async (file: InputFile): Promise<string | undefined> => {
    // A title block that names another device is an error of its own, whichever reading finds it.
    const descriptor = { ...request.descriptor };
    for (const key of REPORT_KEYS) delete descriptor[key];
    try {
      const { bands, together } = await loadSheet({ ...request, descriptor, reading: parseReading(file, []) }, []);
      return JSON.stringify([bands, together]);
    } catch (thrown) {
      if (thrown instanceof MpeError) return undefined;
      throw thrown;
    }
  };
  if (own && request.reading && (await resultOf(readInput(own, LIMITS.textBytes)))) return [nameOf(root, own)];
  const byResult = new Map<string, string>();
  for (const file of yamlFiles(root).filter(({ bytes }) => Buffer.from(bytes).includes('reading_format'))) {
    const result = await resultOf(file);
    if (result && !byResult.has(result)) byResult.set(result, nameOf(root, file.path));
  }
  return [...byResult.values()];
}

/** The descriptors that name a file. One that cannot be parsed is taken to, if it has the file's name anywhere. */
function namersOf(root: string, path: string): string[] {
  const names = (file: InputFile): boolean => {
    const tree = attempt(() => treeOf(file));
    const named = ['bands', 'reading'].flatMap((key) => (tree && pathAt(tree, [key])?.path) ?? []);
    return (
      named.some((each) => isInside(root, each) && realOf(each) === realOf(path)) ||
      (!tree && Buffer.from(file.bytes).includes(basename(path))) ||
      JSON.stringify(tree?.tables ?? tree?.lab ?? '').includes(basename(path))
    );
  };
  return yamlFiles(root).flatMap((file) => (names(file) ? file.path : []));
}

export const isInUse = (root: string, sheet: string): boolean =>
  namersOf(root, pathOf(root, sheet, 'spreadsheet')).length > 0;

/**
 * Where a descriptor's reading is written. It goes over its `own` only if no other descriptor names that, so that an
 * answer for one device never changes the figures of another.
 */
export function placeFor(root: string, name: string, own: string | undefined): string {
  const path = pathOf(root, name, 'descriptor');
  const namers = own ? namersOf(root, own) : [];
  const isOwn = own && namers.length === 1 && namers[0] === path;
  const kept = isOwn && attempt(() => writablePathOf(root, nameOf(root, own), 'descriptor'));
  if (kept) return realOf(kept);
  for (let copy = 1; ; copy++) {
    const candidate = name.replace(/\.ya?ml$/i, `${copy === 1 ? '' : ` (${copy})`}.reading.yaml`);
    const file = writablePathOf(root, candidate, 'descriptor');
    if (!existsSync(file)) return file;
  }
}
