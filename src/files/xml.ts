import { Parser } from 'htmlparser2';

export type Attributes = Record<string, string | undefined>;

/** Elements are named without their prefix. `tag` has it, and `end` is the index just past a tag. */
export interface Visitor {
  open?(name: string, attributes: Attributes, parent: string, tag: string, end: number): void;
  text?(text: string, parent: string): void;
  close?(name: string, end: number): void;
}

const DEEPEST = 100;

/** Streams XML, whole or in pieces, so that its size does not become the size of a tree. Damage is a `RangeError`. */
export function walkXml(xml: string | Iterable<string>, { open, text, close }: Visitor): void {
  const names: string[] = [];
  let openedAt = -1;
  const parser: Parser = new Parser(
    {
      onopentag(tag, attributes) {
        const name = tag.slice(tag.indexOf(':') + 1);
        openedAt = parser.endIndex;
        open?.(name, attributes, names.at(-1) ?? '', tag, parser.endIndex + 1);
        if (names.push(name) > DEEPEST) throw new RangeError();
      },
      ontext: (data) => text?.(data, names.at(-1) ?? ''),
      onclosetag(_, implied) {
        // Only a tag that closes itself may do without an end tag.
        if (implied && parser.endIndex !== openedAt) throw new RangeError();
        const name = names.pop() ?? '';
        close?.(name, (typeof xml === 'string' ? xml.indexOf('>', parser.endIndex) : parser.endIndex) + 1);
      },
    },
    { xmlMode: true },
  );
  for (const piece of typeof xml === 'string' ? [xml] : xml) parser.write(piece);
  if (names.length > 0) throw new RangeError();
}

/**
 * Finds the outermost elements whose name matches a pattern, many times faster than a walk. Each is replaced by what
 * `change` gives, or else emptied.
 */
export function replaceElements(
  xml: string,
  name: string,
  change: (element: string, content: string) => string | undefined,
): string {
  const opaque = String.raw`<!\[CDATA\[.*?(?:\]\]>|$)|<!--.*?(?:-->|$)`;
  const tags = String.raw`<(/?)(?:[\w.-]+:)?(?:${name})(?=[\s/>])(?:"[^"<]*"|'[^'<]*'|[^<>"'])*>`;
  let [result, done, depth, start, opening] = ['', 0, 0, 0, ''];
  for (const { 0: tag, 1: slash, index } of xml.matchAll(new RegExp(`${opaque}|${tags}`, 'gs'))) {
    if (slash === undefined) continue;
    if (depth === 0) [start, opening] = [index, tag];
    if (!tag.endsWith('/>')) depth += slash ? -1 : 1;
    if (depth < 0) throw new RangeError();
    if (depth > 0) continue;
    const changed = change(xml.slice(start, index + tag.length), xml.slice(start + opening.length, index));
    result += xml.slice(done, start) + (changed ?? opening.replace(/\/?>$/, '/>'));
    done = index + tag.length;
  }
  if (depth > 0) throw new RangeError();
  return result + xml.slice(done);
}

/** Keeps one branch of each `mc:AlternateContent`: the fallback, which is for other programs, unless that is empty. */
export function withoutAlternatives(xml: string, depth = 0): string {
  if (!xml.includes('AlternateContent')) return xml;
  if (depth > 4) throw new RangeError();
  return replaceElements(xml, 'AlternateContent', (_, branches) => {
    let kept = '';
    replaceElements(branches, 'Choice|Fallback', (_, content) => {
      if (content.trim()) kept = content;
      return '';
    });
    return withoutAlternatives(kept, depth + 1);
  });
}
