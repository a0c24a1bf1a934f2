import { isUtf8 } from 'node:buffer';
import { basename } from 'node:path';
import { stringify } from 'yaml';
import { signatureKey } from '../device/device.js';
import type { Snapshot } from '../diff/snapshot.js';
import { withLineEnds } from '../files/line-ends.js';
import type { InputFile } from '../files/read.js';
import type { Report } from '../report/evaluate.js';
import { isMapping, type Mapping } from '../tree/tree.js';
import { intact, readStored } from './chain.js';
import { AS_TYPED, DESCRIPTOR, RESULT } from './places.js';
import { withTextQuoted } from './quoting.js';
import type { StoredRevision } from './revision.js';

/** By path in the revision's folder, with `/` between its parts. */
export type Files = Map<string, Uint8Array>;

const VALUES = 'values.json';

export const toJson = (value: unknown): Buffer => Buffer.from(`${JSON.stringify(value, null, 2)}\n`);
const isInput = (name: string): boolean => name.startsWith(`${AS_TYPED}/`) || name.startsWith('inputs/');

/** Everything that a revision keeps, apart from its documents and its record. */
export function contentsOf(report: Report, { result, ...values }: Snapshot, layoutGiven: boolean): Files {
  const { inputs, tree, encoding, source } = report;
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
  const portable = {
    ...tree,
    bands: keep('bands', inputs.sheet) ?? tree.bands,
    reading: keep('reading', inputs.reading),
    lab: lab && { ...lab, logo: keep('logo', inputs.logo), font: keep('font', inputs.font), tables },
    signatures: signatures || undefined,
    template: inputs.templates && 'inputs/templates',
    encoding,
  };
  const standsAlone = files.size === 1 && !layoutGiven && isUtf8(inputs.descriptor.bytes);
  const descriptor = standsAlone
    ? source.text
    : stringify(portable, { schema: 'failsafe', lineWidth: 0, aliasDuplicateObjects: false });
  return files
    .set(DESCRIPTOR, Buffer.from(withTextQuoted(descriptor)))
    .set(RESULT, toJson(result))
    .set(VALUES, toJson(values));
}

/** Whether a revision was made from these input files, whatever their line ends. Its own descriptor counts as typed. */
export function hasInputs(revision: StoredRevision, files: Files): boolean {
  const inputs = [...files].filter(([name]) => isInput(name));
  const holds = (name: string, bytes: Uint8Array): boolean =>
    name in revision.files && withLineEnds(intact(readStored(revision, name)), '\n').equals(withLineEnds(bytes, '\n'));
  return (
    inputs.length === Object.keys(revision.files).filter(isInput).length &&
    inputs.every(
      ([name, bytes]) => holds(name, bytes) || (name === `${AS_TYPED}/${DESCRIPTOR}` && holds(DESCRIPTOR, bytes)),
    )
  );
}

export function storedSnapshot(revision: StoredRevision): Snapshot {
  const [values, result] = [VALUES, RESULT].map((name) =>
    JSON.parse(Buffer.from(intact(readStored(revision, name))).toString()),
  );
  return { ...values, result };
}
