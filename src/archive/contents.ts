import { isUtf8 } from 'node:buffer';
import { basename } from 'node:path';
import { stringify } from 'yaml';
import type { Described } from '../descriptor/read.js';
import { signatureKey } from '../device/device.js';
import type { Snapshot } from '../diff/snapshot.js';
import { withLineEnds } from '../files/line-ends.js';
import type { InputFile } from '../files/read.js';
import { sum } from '../lists.js';
import type { Report } from '../report/evaluate.js';
import { isMapping, listOf, type Mapping, type Value } from '../tree/tree.js';
import { intact, readStored } from './chain.js';
import { AS_TYPED, DESCRIPTOR, RESULT } from './places.js';
import { withTextQuoted } from './quoting.js';
import type { StoredRevision } from './revision.js';

/** By path in the revision's folder, with `/` between its parts. */
export type Files = Map<string, Uint8Array>;

const VALUES = 'values.json';

export const toJson = (value: unknown): Buffer => Buffer.from(`${JSON.stringify(value, null, 2)}\n`);
const isInput = (name: string): boolean => name.split('/').some((part) => [AS_TYPED, 'inputs'].includes(part));

/** Where a revision keeps the module of one entry of `contains`, laid out as the revision itself is; or all of them. */
export const moduleFolder = (entry?: number): string => (entry === undefined ? 'modules/' : `modules/${entry + 1}/`);

/** Everything that a revision keeps, apart from its documents and its record. */
export function contentsOf(report: Report, { result, ...values }: Snapshot, layoutGiven: boolean): Files {
  return inputsOf(report, layoutGiven).set(RESULT, toJson(result)).set(VALUES, toJson(values));
}

/** The input files, and a descriptor that names them. It is the one that was typed, unless it `isAltered` or names any. */
function inputsOf(described: Described, isAltered: boolean): Files {
  const { inputs, tree, modules, encoding, source } = described;
  const files: Files = new Map([[`${AS_TYPED}/${DESCRIPTOR}`, inputs.descriptor.bytes]]);
  const keep = (name: string, file: InputFile | undefined): string | undefined => {
    if (!file) return undefined;
    const path = `inputs/${name}${/\.\w{1,8}$/.exec(file.path)?.[0].toLowerCase() ?? ''}`;
    files.set(path, file.bytes);
    return path;
  };
  if (inputs.lab) files.set(`${AS_TYPED}/lab.yaml`, inputs.lab.bytes);
  for (const { path, bytes } of inputs.templates ?? []) files.set(`inputs/templates/${basename(path)}`, bytes);

  const lab: Mapping | undefined = isMapping(tree.lab) ? tree.lab : undefined;
  const tables =
    inputs.tables &&
    Object.fromEntries(Object.entries(inputs.tables).map(([edition, file]) => [edition, keep(edition, file)]));
  const signatures =
    Array.isArray(tree.signatures) &&
    tree.signatures.filter(isMapping).map((signature, index) => {
      const key = signatureKey(index);
      return { ...signature, image: keep(key, inputs.signatures[key]) };
    });
  const contains = modules.map((module) => {
    const folder = moduleFolder(module.entry);
    for (const [name, bytes] of inputsOf(module, true)) files.set(folder + name, bytes);
    return { ...(listOf(tree.contains)[module.entry] as Mapping), from: folder + DESCRIPTOR };
  });
  const portable = {
    ...tree,
    bands: keep('bands', inputs.sheet) ?? ownBands(described),
    contains: modules.length > 0 ? contains : undefined,
    reading: keep('reading', inputs.reading),
    lab: lab && { ...lab, logo: keep('logo', inputs.logo), font: keep('font', inputs.font), tables },
    signatures: signatures || undefined,
    template: inputs.templates && 'inputs/templates',
    encoding,
  };
  const standsAlone = files.size === 1 && !isAltered && isUtf8(inputs.descriptor.bytes);
  const descriptor = standsAlone
    ? source.text
    : stringify(portable, { schema: 'failsafe', lineWidth: 0, aliasDuplicateObjects: false });
  return files.set(DESCRIPTOR, Buffer.from(withTextQuoted(descriptor)));
}

function ownBands({ tree: { bands }, modules }: Described): Value | undefined {
  if (!Array.isArray(bands) || modules.length === 0) return bands;
  const own = bands.slice(0, bands.length - sum(modules.map(({ places }) => places.size)));
  return own.length > 0 ? own : undefined;
}

/** The input files that differ from a revision's, whatever their line ends. Its own descriptors count as typed. */
export function changedInputs(revision: StoredRevision, files: Files): string[] {
  const holds = (name: string, bytes: Uint8Array): boolean =>
    name in revision.files && withLineEnds(intact(readStored(revision, name)), '\n').equals(withLineEnds(bytes, '\n'));
  const isSame = (name: string): boolean => {
    const bytes = files.get(name);
    const portable = name.replace(`${AS_TYPED}/${DESCRIPTOR}`, DESCRIPTOR);
    return bytes !== undefined && (holds(name, bytes) || (portable !== name && holds(portable, bytes)));
  };
  return [...new Set([...files.keys(), ...Object.keys(revision.files)])].filter(
    (name) => isInput(name) && !isSame(name),
  );
}

export function storedSnapshot(revision: StoredRevision): Snapshot {
  const [values, result] = [VALUES, RESULT].map((name) =>
    JSON.parse(Buffer.from(intact(readStored(revision, name))).toString()),
  );
  return { ...values, result };
}
