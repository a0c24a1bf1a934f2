import { Tokenizer } from 'htmlparser2';
import type { Attributes } from './xml.js';

export interface HtmlElement {
  name: string;
  attributes: Attributes;
  children: (HtmlElement | string)[];
  /** How many table cells it holds, at any depth. */
  cells: number;
}

const DEEPEST = 200;
const VOID = /^(area|base|basefont|br|col|embed|frame|hr|img|input|link|meta|param|source|wbr)$/;
const NO_TEXT = /^(table|thead|tbody|tfoot|tr|colgroup)$/;
const SECTION = /^(table|thead|tbody|tfoot)$/;
const ROW = /^(table|thead|tbody|tfoot|tr)$/;
const TABLE = /^table$/;
/** What each part of a table stands in. Whatever else is open there ends. */
const PARENTS = new Map([
  ...['caption', 'colgroup', 'thead', 'tbody', 'tfoot'].map((name) => [name, TABLE] as const),
  ['col', /^(table|colgroup)$/],
  ['tr', SECTION],
  ['td', ROW],
  ['th', ROW],
]);

/**
 * Parses HTML into a tree, and gives the text of its style sheets. Unclosed tags in a table end where a browser ends
 * them, which htmlparser2's own parser does not do. `spend` is told of each element.
 */
export function parseHtml(html: string, spend: () => void): { root: HtmlElement; css: string } {
  const root: HtmlElement = { name: '', attributes: {}, children: [], cells: 0 };
  const stack = [root];
  const top = (): HtmlElement => stack.at(-1) ?? root;
  const nearest = (names: RegExp): number => stack.findLastIndex(({ name }) => names.test(name));
  let css = '';

  function append(child: HtmlElement | string): void {
    const isStray = NO_TEXT.test(top().name) && (typeof child === 'string' || !PARENTS.has(child.name));
    // What stands between the cells of a table is shown before the table.
    if (isStray) stack[nearest(TABLE) - 1]?.children.splice(-1, 0, child);
    else top().children.push(child);
  }

  function open(name: string, attributes: Attributes = {}): void {
    spend();
    const parents = PARENTS.get(name);
    if (parents && nearest(parents) < 0) open('table');
    if (parents) stack.length = nearest(parents) + 1;
    else if (name === 'p' || name === 'li' || (name === 'table' && NO_TEXT.test(top().name))) close(name);
    if (parents === ROW && top().name !== 'tr') open('tr');
    if (parents === ROW) for (const around of stack) around.cells++;
    const element = { name, attributes, children: [], cells: 0 };
    append(element);
    if (!VOID.test(name) && stack.push(element) > DEEPEST) throw new RangeError();
  }

  function close(name: string): void {
    if (name === 'br') open(name);
    const at = stack.findLastIndex((element) => element.name === name);
    if (at > 0 && at >= nearest(TABLE)) stack.length = at;
  }

  function addText(text: string): void {
    if (top().name === 'style') css += text;
    else if (!/^(script|title)$/.test(top().name) && (text.trim() || !NO_TEXT.test(top().name))) append(text);
  }

  tokenize(html, open, addText, close);
  return { root, css };
}

function tokenize(
  html: string,
  open: (name: string, attributes: Attributes) => void,
  text: (text: string) => void,
  close: (name: string) => void,
): void {
  const nameAt = (start: number, end: number): string => html.slice(start, end).toLowerCase();
  const skip = (): void => {};
  let [tag, key, value, attributes] = ['', '', '', {} as Attributes];
  const tokenizer = new Tokenizer(
    {},
    {
      onopentagname: (start, end) => ([tag, attributes] = [nameAt(start, end), {}]),
      onattribname: (start, end) => ([key, value] = [nameAt(start, end), '']),
      onattribdata: (start, end) => (value += html.slice(start, end)),
      onattribentity: (code) => (value += String.fromCodePoint(code)),
      onattribend: () => (attributes[key] ??= value),
      onopentagend: () => open(tag, attributes),
      onselfclosingtag() {
        open(tag, attributes);
        close(VOID.test(tag) ? '' : tag);
      },
      onclosetag: (start, end) => close(nameAt(start, end)),
      ontext: (start, end) => text(html.slice(start, end)),
      ontextentity: (code) => text(String.fromCodePoint(code)),
      oncdata: skip,
      oncomment: skip,
      ondeclaration: skip,
      onprocessinginstruction: skip,
      onend: skip,
    },
  );
  tokenizer.write(html);
  tokenizer.end();
}
