import { type Device, type Layout, signatureKey } from '../device/device.js';
import { type Diagnostic, type Fix, warning } from '../diagnostics/diagnostic.js';
import { fail, MpeError } from '../diagnostics/mpe-error.js';
import type { SourceText } from '../diagnostics/source-text.js';
import { decode } from '../files/decode.js';
import { inMb, LIMITS, pastLimit } from '../files/limits.js';
import { type InputFile, isSameFile, readInput } from '../files/read.js';
import { PARTIAL_EDITIONS } from '../markets/index.js';
import type { PartialTable } from '../rules/threshold-table.js';
import type { Loaded } from '../sheet/load.js';
import type { Reading } from '../sheet/reading.js';
import { copyEntry, isMapping, listOf, locate, type Mapping, valueAt } from '../tree/tree.js';
import { isKeyword } from './fields.js';
import { confinedTo, fileAt, type Inputs, type OnRead, pathAt, readTemplateFolder } from './inputs.js';
import { inModule, type Joined, type Module } from './modules.js';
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
  /** The descriptor as text values, with its lab file and spreadsheet in place, and its modules' bands after its own. */
  tree: Mapping;
  modules: Joined[];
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
  return describe(open(descriptor, onRead), options, onRead, { hosts: [], read: [] }, confirming);
}

/** The descriptors that contain the one being read, and every module that has been read so far. */
interface Nesting {
  hosts: string[];
  read: string[];
}

/** These make only a module's own document. */
const NOT_FOR_A_HOST = ['lab', 'signatures', 'template'];

async function describe(
  file: InputFile,
  options: ReadOptions,
  onRead: OnRead,
  nesting: Nesting,
  confirming?: Confirming,
): Promise<Described> {
  const found: Diagnostic[] = [];
  const inputs: Inputs = { descriptor: file, signatures: {} };
  const source = decode(inputs.descriptor, options.encoding, found);
  const tree = readYaml(source, found);
  const encoding = options.encoding ?? (typeof tree.encoding === 'string' ? tree.encoding : undefined);
  if (options.layout) tree.layout = options.layout;
  if (nesting.hosts.length > 0) for (const key of NOT_FOR_A_HOST) delete tree[key];

  let templates: SourceText[] = [];
  let sheet: Loaded | undefined;
  const tables: Device['tables'] = {};
  const contained: Module[] = [];
  const within = { ...nesting, hosts: [...nesting.hosts, file.path] };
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
    ...listOf(tree.contains)
      .slice(0, LIMITS.modules)
      .map((_, entry) => async (): Promise<void> => {
        const module = await readModule(tree, entry, options.encoding, onRead, within);
        if (!module) return;
        contained.push(module);
        found.push(...module.warnings.map((each) => inModule(each, module.source.file)));
      }),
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
  const { device, modules } = validate(tree, tables, contained, found);
  if (sheet) device.unplacedRadios = unplacedRadiosOf(device, sheet, sheet.together ? 'frequency' : 'label');
  return {
    device,
    inputs,
    tree,
    modules,
    sheet,
    templates,
    source,
    encoding,
    warnings: found.slice(0, LIMITS.diagnostics),
  };
}

async function readModule(
  host: Mapping,
  entry: number,
  encoding: string | undefined,
  onRead: OnRead,
  nesting: Nesting,
): Promise<Module | undefined> {
  const key = ['contains', entry, 'from'];
  const file = fileAt(host, key, LIMITS.textBytes, onRead);
  if (!file) return undefined;
  if (nesting.hosts.some((path) => isSameFile(path, file.path))) {
    const circle = [...nesting.hosts, file.path].join(' contains ');
    fail('conflict', `the modules form a circle: ${circle}`, 'A module cannot contain its host.', locate(host, key));
  }
  if (nesting.read.push(file.path) > LIMITS.modules)
    pastLimit('the host', `${LIMITS.modules} modules`, locate(host, key));
  try {
    return { ...(await describe(file, { encoding }, onRead, nesting)), entry };
  } catch (thrown) {
    if (!(thrown instanceof MpeError)) throw thrown;
    throw new MpeError(thrown.diagnostics.map((each) => inModule(each, file.path)));
  }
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
  return ['columns', 'ignore', 'reading', 'evaluate_at', 'radios']
    .filter((key) => key in tree && typeof tree.bands !== 'string')
    .map((key) => warning('ignored', `"${key}" is for a spreadsheet only`, 'Remove it.', locate(tree, [key], 'key')));
}
