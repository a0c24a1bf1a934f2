import { isAlias, isMap, isScalar, type ParsedNode, type Scalar, type YAMLMap } from 'yaml';
import { type Diagnostic, error, type Place, quote, warning } from '../diagnostics/diagnostic.js';
import { fail } from '../diagnostics/mpe-error.js';
import { SourceText } from '../diagnostics/source-text.js';
import { LIMITS, pastLimit } from '../files/limits.js';
import { copyEntry, fold, isMapping, type Mapping, remember, type Value } from '../tree/tree.js';
import { parseDocument } from './yaml-syntax.js';

/** Reads a YAML file of keys and values. What is wrong with single entries is added to `found`. */
export function readYaml(typed: SourceText, found: Diagnostic[]): Mapping {
  const source = new SourceText(typed.file, plainPunctuation(typed.text));
  const root = new TreeBuilder(source, found).build(parseDocument(source).contents);
  if (isMapping(root)) return root;
  const hint = 'Write one "key: value" on each line. "mpe-report init" writes an example.';
  return fail('syntax', 'the file does not hold keys and values', hint, source.placeAt(0));
}

const LINE_START = /^[\p{Zs}－-]*(?:[\p{L}_][\p{L}\p{N}_＿\p{Zs}-]{0,40}(?:：|:(?=\p{Zs}))\p{Zs}*)?/gmu;

/** Pasted text brings no-break spaces and full-width colons, which YAML would take for part of a key. */
export function plainPunctuation(text: string): string {
  if (!/[^\t\n -~]/.test(text)) return text;
  return text.replace(LINE_START, (start) =>
    start
      .replace(/\p{Zs}/gu, ' ')
      .replace('－', '-')
      .replace(/： ?/, ': '),
  );
}

class TreeBuilder {
  readonly #anchors = new Map<string, { value: Value; size: number }>();
  /** The values so far, counting an alias as all that it stands for. */
  #size = 0;
  /** Of the keys that were not typed in their standard form. */
  readonly #spellings = new Map<Mapping, Map<string, string>>();

  constructor(
    readonly source: SourceText,
    readonly found: Diagnostic[],
  ) {}

  build(node: ParsedNode | null): Value {
    if (!node) return '';
    const sizeBefore = this.#size;
    const value = this.#convert(node);
    if (++this.#size > LIMITS.expandedValues) {
      pastLimit('the file, with its aliases expanded,', `${LIMITS.expandedValues} values`, this.#place(node));
    }
    if (!isAlias(node) && node.anchor) this.#anchors.set(node.anchor, { value, size: this.#size - sizeBefore });
    return value;
  }

  #convert(node: ParsedNode): Value {
    if (isScalar(node)) return this.#text(node);
    if (isMap(node)) return this.#mapping(node);
    if (isAlias(node)) {
      const hint = `Mark a value above with &${node.source}, or put text that starts with * in quotes.`;
      const anchor =
        this.#anchors.get(node.source) ?? fail('syntax', `*${node.source} names no anchor`, hint, this.#place(node));
      this.#size += anchor.size;
      return anchor.value;
    }
    const list = node.items.map((item) => this.build(item));
    for (const [index, item] of node.items.entries()) remember(list, () => this.#place(item), index);
    return list;
  }

  #text(node: Scalar.Parsed): string {
    const after = this.source.text.slice(node.range[1], node.range[1] + 40);
    const lost = node.type === 'PLAIN' && /^ #(?:[^\s#]\S*| \d+\S*$)/m.exec(after);
    if (lost && lost.index === 0) {
      const hint = 'If it belongs to the value, put the whole value in quotes.';
      this.found.push(warning('ignored', `${quote(lost[0].trim())} is read as a comment`, hint, this.#place(node)));
    }
    if (node.tag?.startsWith('!')) {
      this.found.push(error('syntax', `${quote(node.tag)} is a YAML tag`, 'Put it in quotes.', this.#place(node)));
    }
    return node.source.trim();
  }

  #mapping(node: YAMLMap.Parsed): Mapping {
    const mapping: Mapping = Object.create(null);
    const merged: Mapping[] = [];
    remember(mapping, () => this.#place(node));

    for (const pair of node.items) {
      const [typedKey, value] = [this.build(pair.key), this.build(pair.value)];
      const place = (part: 'key' | 'value'): Place => this.#place((part === 'value' && pair.value) || pair.key);
      if (typeof typedKey !== 'string') fail('syntax', 'a key must be text', 'Put the value in quotes.', place('key'));
      const key = fold(typedKey).replace(/[ -]/g, '_');

      if (key === '<<') {
        const sources = [value].flat();
        if (!sources.every(isMapping)) fail('syntax', '"<<" merges keys only', 'Write "<<: *name".', place('value'));
        for (const each of sources) merged.push(each);
      } else if (key in mapping) {
        this.found.push(error('duplicate-key', `${quote(key)} is given twice`, 'Keep one of them.', place('key')));
      } else if (!holdsAnchor(key, pair.value)) {
        mapping[key] = key === 'details' && isMapping(value) ? this.#asTyped(value) : value;
        remember(mapping, place, key);
        this.#spell(mapping, key, typedKey);
      }
    }
    for (const each of merged) {
      for (const key of Object.keys(each).filter((name) => !(name in mapping))) {
        copyEntry(each, mapping, key);
        this.#spell(mapping, key, this.#spellings.get(each)?.get(key) ?? key);
      }
    }
    return mapping;
  }

  #spell(mapping: Mapping, key: string, typed: string): void {
    if (typed !== key) this.#spellings.set(mapping, (this.#spellings.get(mapping) ?? new Map()).set(key, typed));
  }

  /** For keys that are the user's own words, and are printed. */
  #asTyped(mapping: Mapping): Mapping {
    const typed: Mapping = Object.create(null);
    for (const key in mapping) copyEntry(mapping, typed, key, this.#spellings.get(mapping)?.get(key));
    return typed;
  }

  #place(node: ParsedNode): Place {
    return this.source.placeAt(node.range[0]);
  }
}

/** `x-name: &anchor …` exists only to be merged or aliased elsewhere. */
function holdsAnchor(key: string, value: ParsedNode | null): boolean {
  return key.startsWith('x_') && value !== null && !isAlias(value) && value.anchor !== undefined;
}
