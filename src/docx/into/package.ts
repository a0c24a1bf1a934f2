import { isUtf8 } from 'node:buffer';
import { posix } from 'node:path';
import { type Zippable, zipSync } from 'fflate';
import { asBuffer } from '../../files/buffer.js';
import { inMb, LIMITS, pastLimit } from '../../files/limits.js';
import type { InputFile } from '../../files/read.js';
import { linksPath, XML_PART, Zip } from '../../files/zip.js';
import { ZIP_TIME } from '../reproducible.js';
import { type Element, element, parse, toXml } from './elements.js';

const TYPES = '[Content_Types].xml';
const NO_LINKS = '<Relationships xmlns="http://schemas.openxmlformats.org/package/2006/relationships"/>';

const encodingOf = (bytes: Uint8Array): BufferEncoding => (bytes[0] === 0xff ? 'utf16le' : 'utf8');

interface Link {
  id: string;
  /** Such as `styles` or `image`. */
  kind: string;
  type: string;
  /** The part that it leads to, unless it leads out of the file. */
  part: string | undefined;
}

/** A Word file's parts. One that is not written to keeps its bytes. Damage is a `RangeError`. */
export class Package {
  readonly file: string;
  /** The part that holds the text. */
  readonly main: string;
  /** By name in lower case. */
  private readonly parts = new Map<string, { name: string; bytes: Uint8Array }>();

  constructor({ path: file, bytes }: InputFile) {
    let spent = 0;
    const spend = (count: number): void => {
      spent += count;
      if (spent > LIMITS.unzippedBytes) pastLimit('the Word file', `${inMb(LIMITS.unzippedBytes)} unzipped`, { file });
    };
    const zip = new Zip(asBuffer(bytes), spend);
    for (const name of zip.names) this.put(name, zip.bytes(name));
    this.file = file;
    this.main = this.linksOf('').find(({ kind }) => kind === 'officeDocument')?.part ?? '';
  }

  text(part: string): string {
    const bytes = this.bytes(part);
    if (encodingOf(bytes) === 'utf8' && !isUtf8(bytes)) throw new RangeError();
    return Buffer.from(bytes).toString(encodingOf(bytes));
  }

  read(part: string): Element {
    return parse(this.text(part), this.file);
  }

  write(part: string, xml: string): void {
    this.put(part, Buffer.from(xml, this.has(part) ? encodingOf(this.bytes(part)) : 'utf8'));
  }

  /** The parts of these kinds that the text links to. */
  linked(...kinds: string[]): string[] {
    return [
      ...new Set(this.linksOf(this.main).flatMap(({ kind, part }) => (part && kinds.includes(kind) ? part : []))),
    ];
  }

  /** Looks up the content type of a part. */
  types(): (part: string) => string {
    const entries = this.read(TYPES).children.map(({ attributes }) => attributes);
    const types = new Map(
      entries.map((each) => [(each.PartName ?? `.${each.Extension}`).toLowerCase(), each.ContentType]),
    );
    return (part) => types.get(`/${part.toLowerCase()}`) ?? types.get(posix.extname(part).toLowerCase()) ?? '';
  }

  /**
   * Copies in what these links of another file's text lead to, and gives their new IDs. The copies get a folder of
   * their own, where no name can clash and the links between them still hold.
   */
  adopt(source: Package, ids: Set<string>): Map<string, string> {
    const own = this.linksOf(this.main);
    const taken = [...this.parts.keys(), ...own.map(({ id }) => id)].join().toLowerCase();
    let folder = 'mpe';
    for (let count = 2; new RegExp(`${folder}[-/]`).test(taken); count++) folder = `mpe${count}`;
    const targetOf = (part: string): string => posix.join(folder, posix.relative(posix.dirname(source.main), part));
    const placeOf = (part: string): string => posix.join(posix.dirname(this.main), targetOf(part));

    const links = source.linksOf(source.main).filter(({ id }) => ids.has(id));
    const needed = new Set(links.flatMap(({ part }) => part ?? []));
    for (const each of needed) {
      if (source.has(linksPath(each))) needed.add(linksPath(each));
      for (const { part } of source.linksOf(each)) if (part) needed.add(part);
    }
    for (const part of needed) this.put(placeOf(part), source.bytes(part));

    const typeOf = source.types();
    const typed = [...needed].filter((part) => !part.endsWith('.rels'));
    this.append(
      TYPES,
      'Override',
      typed.map((part) => ({ PartName: `/${placeOf(part)}`, ContentType: typeOf(part) })),
    );
    const added = links.map(({ type, part = '' }, index) => ({
      Id: `${folder}-${index + 1}`,
      Type: type,
      Target: targetOf(part),
    }));
    this.append(linksPath(this.main), 'Relationship', added);
    return new Map(links.map(({ id }, index) => [id, added[index]?.Id ?? id]));
  }

  toBytes(): Uint8Array {
    const files: Zippable = {};
    for (const { name, bytes } of this.parts.values()) files[name] = [bytes, { level: XML_PART.test(name) ? 6 : 1 }];
    return zipSync(files, { mtime: ZIP_TIME });
  }

  private has(part: string): boolean {
    return this.parts.has(part.toLowerCase());
  }

  private bytes(part: string): Uint8Array {
    const found = this.parts.get(part.toLowerCase());
    if (!found) throw new RangeError();
    return found.bytes;
  }

  private put(part: string, bytes: Uint8Array): void {
    this.parts.set(part.toLowerCase(), { name: this.parts.get(part.toLowerCase())?.name ?? part, bytes });
  }

  private linksOf(from: string): Link[] {
    if (!this.has(linksPath(from))) return [];
    return this.read(linksPath(from)).children.map(
      ({ attributes: { Id = '', Type = '', Target = '', TargetMode } }) => {
        const part = posix.resolve('/', posix.dirname(from), Target).slice(1);
        return { id: Id, kind: posix.basename(Type), type: Type, part: TargetMode === 'External' ? undefined : part };
      },
    );
  }

  /** Adds entries to a list of types or links, and leaves the rest of its text as it is. */
  private append(part: string, name: string, entries: Element['attributes'][]): void {
    if (entries.length === 0) return;
    const xml = this.has(part) ? this.text(part) : NO_LINKS;
    const root = parse(xml, this.file);
    const added = entries.map((attributes) => element(root.tag.replace(/\w+$/, name), attributes));
    const end = root.children.at(-1)?.end;
    this.write(
      part,
      end
        ? xml.slice(0, end) + added.map(toXml).join('') + xml.slice(end)
        : xml.slice(0, root.start) + toXml({ ...root, children: added }),
    );
  }
}
