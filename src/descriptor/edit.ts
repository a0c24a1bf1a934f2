import {
  isAlias,
  isMap,
  isScalar,
  isSeq,
  type Pair,
  type ParsedNode,
  parseDocument,
  type YAMLMap,
  type YAMLSeq,
} from 'yaml';
import { fail } from '../diagnostics/mpe-error.js';
import { fold, isMapping, type Value } from '../tree/tree.js';
import { plainPunctuation } from './yaml.js';

// Changes one value in a YAML text, and leaves every other character as it was typed. The page runs this too.

export type Steps = (string | number)[];
/** With no value, the key or the row is taken out. */
export type Edit = [path: Steps, value?: Value];

type Collection = YAMLMap.Parsed | YAMLSeq.Parsed;
type Item = Pair<ParsedNode, ParsedNode | null> | ParsedNode;

const asKey = (text: unknown): string => fold(String(text)).replace(/[ -]/g, '_');
const nodeOf = (item: Item | undefined): ParsedNode | null | undefined => (item && 'key' in item ? item.value : item);
const startOf = (item: Item): number => ('key' in item ? item.key : item).range[0];
const isShared = (node: ParsedNode | null | undefined): boolean => isAlias(node) || Boolean(node?.anchor);

export function parsed(text: string): ParsedNode | null {
  const { contents, errors } = parseDocument(text, { schema: 'failsafe' });
  return errors.length > 0 ? refuse('the YAML has an error') : contents;
}

const refuse = (cause: string): never => fail('usage', `${cause}, so nothing was changed`, 'Change it in the YAML.');

function indexIn(node: Collection, step: string | number): number {
  if (isSeq(node)) return Number(step) < node.items.length ? Number(step) : -1;
  return node.items.findIndex(({ key }) => isScalar(key) && asKey(key.value) === asKey(step));
}

/** How much of a path the text has: the collections along it, and the node that it ends at. */
function walk(root: ParsedNode | null, path: Steps): { along: [Collection, number][]; end?: ParsedNode | null } {
  const along: [Collection, number][] = [];
  let end: ParsedNode | null | undefined = root;
  for (const step of path) {
    if (!(typeof step === 'number' ? isSeq(end) : isMap(end))) break;
    const node = end as Collection;
    along.push([node, indexIn(node, step)]);
    end = nodeOf(node.items[indexIn(node, step)]);
  }
  return { along, end };
}

/** A value that an anchor, an alias or a merge shares would change in other places too. */
export function isEditable(root: ParsedNode | null, path: Steps): boolean {
  const { along, end } = walk(root, path);
  const [last, at] = along.at(-1) ?? [];
  const mayBeMerged = isMap(last) && at === -1 && last.has('<<');
  return !(mayBeMerged || isShared(end) || along.some(([node]) => isShared(node)));
}

/** @param inFlow Between brackets, where a comma ends a text. */
function inLine(value: Value, inFlow: boolean): string {
  if (Array.isArray(value)) return `[${value.map((each) => inLine(each, true)).join(', ')}]`;
  if (isMapping(value))
    return `{${Object.entries(value)
      .map((entry) => entryInLine(entry, true))
      .join(', ')}}`;
  const isPlain =
    /^[-+.]?[\p{L}\p{N}.](?:[^\p{C}\p{Zl}\p{Zp}:#：]*[^\s:#：])?$/u.test(value) && !(inFlow && /[,[\]{}]/.test(value));
  return isPlain && !/\p{C}/u.test(value) ? value : JSON.stringify(value);
}

const entryInLine = ([key, value]: [string, Value], inFlow: boolean): string =>
  `${inLine(key, inFlow)}: ${inLine(value, inFlow)}`;

/** Mappings, and lists of them, take a line for each key. */
function linesOf(step: string | number, value: Value): string[] {
  const entries: [string | number, Value][] = Array.isArray(value)
    ? [...(value.some(isMapping) ? value.entries() : [])]
    : Object.entries(isMapping(value) ? value : {});
  const lead = typeof step === 'number' ? '-' : `${inLine(step, false)}:`;
  const [first, ...rest] = entries.flatMap((entry) => linesOf(...entry));
  if (first === undefined) return [`${lead} ${inLine(value, false)}`];
  return [...(lead === '-' ? [`- ${first}`] : [lead, `  ${first}`]), ...rest.map((line) => `  ${line}`)];
}

class Splicer {
  constructor(readonly text: string) {}

  #put(from: number, to: number, insert: string): string {
    return this.text.slice(0, from) + insert + this.text.slice(to);
  }

  #lineStart = (at: number): number => this.text.lastIndexOf('\n', at - 1) + 1;

  /** Where an item's own text ends, before any comment. */
  #endOf(item: Item): number {
    const node = nodeOf(item) ?? (item as Pair<ParsedNode>).key;
    const last = (isMap(node) || isSeq(node)) && !node.flow ? node.items.at(-1) : undefined;
    return last ? this.#endOf(last) : this.text.slice(0, node.range[1]).trimEnd().length;
  }

  #indented(node: Collection, lines: string[]): string {
    const start = isMap(node) ? startOf(node.items[0] as Item) : node.range[0];
    return lines.join(`\n${' '.repeat(start - this.#lineStart(start))}`);
  }

  /** Where an item starts: in a list of lines, at its dash. */
  #startIn(node: Collection, at: number): number {
    const start = startOf(node.items[at] as Item);
    return isMap(node) || node.flow ? start : this.text.slice(0, start).search(/-\s*(#.*\s*)*$/);
  }

  add(node: Collection, step: string | number, value: Value): string {
    const last = node.items.at(-1);
    if (node.flow) {
      const at = last ? this.#endOf(last) : node.range[0] + 1;
      const item = typeof step === 'number' ? inLine(value, true) : entryInLine([step, value], true);
      return this.#put(at, at, `${last ? ', ' : ''}${item}`);
    }
    const lineEnd = this.text.indexOf('\n', this.#endOf(last as Item));
    // Comments that are indented further belong to the last item.
    const deeper = new RegExp(`^(${this.#indented(node, ['', ' +#.*'])})*`);
    const at = lineEnd + (deeper.exec(this.text.slice(lineEnd))?.[0].length ?? 0);
    return this.#put(at, at, this.#indented(node, ['', ...linesOf(step, value)]));
  }

  replace(node: Collection, at: number, value: Value): string {
    const item = node.items[at] as Item;
    const step = 'key' in item ? 'key' : at;
    const [first = '', ...rest] = node.flow ? [`: ${inLine(value, true)}`] : linesOf(step, value);
    // The key stays as it is spelt.
    if ('key' in item)
      return this.#put(
        item.key.range[1],
        this.#endOf(item),
        this.#indented(node, [first.replace(/^key/, ''), ...rest]),
      );
    return this.#put(
      this.#startIn(node, at),
      this.#endOf(item),
      node.flow ? first.slice(2) : this.#indented(node, [first, ...rest]),
    );
  }

  /** A comment beside it stays, on a line of its own. */
  remove(node: Collection, at: number): string {
    const [from, end] = [this.#startIn(node, at), this.#endOf(node.items[at] as Item)];
    const after = (pattern: RegExp): number => end + (pattern.exec(this.text.slice(end))?.[0].length ?? 0);
    if (node.flow)
      return at > 0 && at === node.items.length - 1
        ? this.#put(this.#endOf(node.items[at - 1] as Item), end, '')
        : this.#put(from, after(/^\s*,? */), '');
    const followsDash = this.text.slice(this.#lineStart(from), from).trim() !== '';
    if (/^ *#/.test(this.text.slice(end)) || followsDash) return this.#put(from, after(/^ *(\n *)?/), '');
    return this.#put(this.#lineStart(from), after(/^ *\n/), '');
  }
}

function edit(text: string, [path, value]: Edit): string {
  const root = parsed(text);
  if (!isEditable(root, path)) refuse('this value is shared with others');
  const { along } = walk(root, path);
  const [node, at = -1] = along.at(-1) ?? [];
  const step = path[Math.max(along.length - 1, 0)] ?? '';
  const splicer = new Splicer(text);
  if (value === undefined) {
    if (!node || at < 0 || along.length < path.length) return text;
    if (node.items.length > 1 || node === root) return splicer.remove(node, at);
    // A row stays until it is taken out itself.
    const parent = path.slice(0, -1);
    return edit(text, [parent, typeof parent.at(-1) === 'number' && isMap(node) ? {} : undefined]);
  }
  const whole = path
    .slice(Math.max(along.length, 1))
    .reduceRight((inner, each): Value => (typeof each === 'number' ? [inner] : { [each]: inner }), value);
  if (!node) return `${text.trim() ? text : ''}${linesOf(step, whole).join('\n')}\n`;
  if (at >= 0) return splicer.replace(node, at, whole);
  // What is empty grows by lines.
  const grown = typeof step === 'number' ? [whole] : { [step]: whole };
  return node.items.length === 0 && node !== root
    ? edit(text, [path.slice(0, along.length - 1), grown])
    : splicer.add(node, step, whole);
}

export function edited(typed: string, edits: Edit[]): string {
  const text = edits.reduce(edit, plainPunctuation(typed).replace(/(?<!\n)$/, '\n'));
  parsed(text);
  return text;
}
