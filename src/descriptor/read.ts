import { type Device, type Layout, signatureKey } from '../device/device.js';
import { type Diagnostic, type Fix, warning } from '../diagnostics/diagnostic.js';
import { fail, MpeError } from '../diagnostics/mpe-error.js';
import type { SourceText } from '../diagnostics/source-text.js';
import { decode } from '../files/decode.js';
import { inMb, LIMITS, pastLimit } from '../files/limits.js';
import { type InputFile, readInput } from '../files/read.js';
import { PARTIAL_EDITIONS } from '../markets/index.js';
import type { PartialTable } from '../rules/threshold-table.js';
import type { Loaded } from '../sheet/load.js';
import type { Reading } from '../sheet/reading.js';
import { copyEntry, isMapping, locate, type Mapping, valueAt } from '../tree/tree.js';
import { isKeyword } from './fields.js';
import { confinedTo, fileAt, type Inputs, type OnRead, pathAt, readTemplateFolder } from './inputs.js';
import { LAB_DEFAULTS } from './schema.js';
import { unplacedRadiosOf } from './transmitters.js';
import { validate } from './validate.js';
import { readYaml } from './yaml.js';

/** A descriptor: its YAML text or bytes, or its file. Paths inside it are relative to `path`, else to the current folder. */
export type Descriptor = string | Uint8Array | { path: string; text?: string };

export interface ReadOptions {
  /** The encoding of text files that are not Unicode, such as `shift_jis`. */
  encoding?: string;
  /** In place of the descriptor's `layout`. */
  layout?: Layout;
  /** A folder of templates, in place of the descriptor's `template`. */
  template?: string;
  /** Makes each warning an error. */
  strict?: boolean;
  /** A folder that must hold every file that the descriptor names, also through links. */
  root?: string;
}

export interface Described {
  device: Device;
  inputs: Inputs;
  /** The descriptor as text values, with its lab file and spreadsheet in place. */
  tree: Mapping;
  sheet: Loaded | undefined;
  source: SourceText;
  templates: SourceText[];
  encoding: string | undefined;
  warnings: Diagnostic[];
}

/** A reading that is being confirmed: the answers so far, and the reading that they add to. */
export interface Confirming {
  answers: Fix[];
  reading: Reading | undefined;
}

/** Reads a descriptor and the files that it names, or throws all that is wrong with them. */
export async function readDescriptor(
  descriptor: Descriptor,
  options: ReadOptions,
  watch?: OnRead,
  confirming?: Confirming,
): Promise<Described> {
  const onRead = confinedTo(options.root, watch);
  const found: Diagnostic[] = [];
  const inputs: Inputs = { descriptor: open(descriptor, onRead), signatures: {} };
  const source = decode(inputs.descriptor, options.encoding, found);
  const tree = readYaml(source, found);
  const encoding = options.encoding ?? (typeof tree.encoding === 'string' ? tree.encoding : undefined);
  if (options.layout) tree.layout = options.layout;

  let templates: SourceText[] = [];
  let sheet: Loaded | undefined;
  const tables: Device['tables'] = {};
  const steps = [
    (): void => {
      inputs.lab = fileAt(tree, ['lab'], LIMITS.textBytes, onRead);
      if (inputs.lab) tree.lab = readYaml(decode(inputs.lab, encoding, found), found);
      takeLabDefaults(tree);
      inputs.logo = fileAt(tree, ['lab', 'logo'], LIMITS.assetBytes, onRead);
      inputs.font = fileAt(tree, ['lab', 'font'], LIMITS.fontBytes, onRead);
    },
    (): void => {
      const signatures = Array.isArray(tree.signatures) ? tree.signatures.slice(0, LIMITS.signatures) : [];
      for (const index of signatures.keys()) {
        const file = fileAt(tree, ['signatures', index, 'image'], LIMITS.assetBytes, onRead);
        if (file) inputs.signatures[signatureKey(index)] = file;
      }
    },
    (): void => {
      const named = options.template ? { path: options.template, place: undefined } : pathAt(tree, ['template']);
      if (named) inputs.templates = readTemplateFolder(named.path, named.place, onRead);
      templates = (inputs.templates ?? []).map((file) => decode(file, encoding, found));
    },
    async (): Promise<void> => {
      for (const [key, edition, table] of labTables(tree)) {
        const file = fileAt(tree, ['lab', 'tables', key], LIMITS.textBytes, onRead);
        if (!file) continue;
        inputs.tables = { ...inputs.tables, [edition]: file };
        tables[edition] = (await import('./lab-tables.js')).readLabTable(file, edition, table, encoding, found);
      }
    },
    async (): Promise<void> => {
      inputs.sheet = fileAt(tree, ['bands'], LIMITS.textBytes, onRead);
      if (!inputs.sheet) return;
      inputs.reading = confirming ? undefined : fileAt(tree, ['reading'], LIMITS.textBytes, onRead);
      const reading = inputs.reading && (await import('./reading-file.js')).parseReading(inputs.reading, found);
      const { loadSheet } = await import('../sheet/load.js');
      sheet = await loadSheet({ input: inputs.sheet, descriptor: tree, encoding, reading, ...confirming }, found);
      tree.bands = sheet.bands;
    },
  ];
  // A file that cannot be read must not hide the other errors.
  for (const step of steps) {
    try {
      await step();
    } catch (thrown) {
      if (!(thrown instanceof MpeError)) throw thrown;
      found.push(...thrown.diagnostics);
    }
  }
  if (!inputs.sheet) found.push(...strayKeys(tree));
  const device = validate(tree, tables, found);
  if (sheet) device.unplacedRadios = unplacedRadiosOf(device, sheet, sheet.together ? 'frequency' : 'label');
  return { device, inputs, tree, sheet, templates, source, encoding, warnings: found.slice(0, LIMITS.diagnostics) };
}

function takeLabDefaults(tree: Mapping): void {
  const lab = isMapping(tree.lab) ? tree.lab : {};
  for (const key of LAB_DEFAULTS.filter((each) => each in lab)) {
    if (!(key in tree)) copyEntry({ ...lab }, tree, key);
    delete lab[key];
  }
}

function open(descriptor: Descriptor, onRead: OnRead): InputFile {
  const { path = '<descriptor>', text } =
    typeof descriptor === 'string' || descriptor instanceof Uint8Array
      ? { path: undefined, text: descriptor }
      : descriptor;
  if (text === undefined) {
    onRead(path);
    return readInput(path, LIMITS.textBytes);
  }
  const bytes = Buffer.from(text);
  if (bytes.length > LIMITS.textBytes) pastLimit('the descriptor', inMb(LIMITS.textBytes), { file: path });
  return { path, bytes };
}

function labTables(tree: Mapping): [key: string, edition: string, PartialTable][] {
  const named = valueAt(tree, ['lab', 'tables']);
  return Object.keys(isMapping(named) ? named : {}).map((key) => {
    const { id, partialTable } = PARTIAL_EDITIONS.find((each) => isKeyword(key, each.id)) ?? {};
    if (id && partialTable) return [key, id, partialTable];
    const hint = `Choose from: ${PARTIAL_EDITIONS.map((each) => each.id).join(', ')}.`;
    return fail(
      'unknown-key',
      'no edition of this name takes a table',
      hint,
      locate(tree, ['lab', 'tables', key], 'key'),
    );
  });
}

function strayKeys(tree: Mapping): Diagnostic[] {
  return ['columns', 'ignore', 'reading', 'evaluate_at']
    .filter((key) => key in tree && typeof tree.bands !== 'string')
    .map((key) => warning('ignored', `"${key}" is for a spreadsheet only`, 'Remove it.', locate(tree, [key], 'key')));
}
