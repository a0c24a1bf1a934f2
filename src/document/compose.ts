import type { View } from '../view/fields.js';
import { toContent } from './blocks.js';
import { BUILT_IN } from './built-in-templates.js';
import { parseElements } from './elements.js';
import { filler } from './market-parts.js';
import type { Block, Content } from './model.js';

const fill = filler(BUILT_IN);
const parse = (html: string): Content => toContent(parseElements(html, () => ({})));

const MOST_RECENT = 32;
const recent = new Map<string, Block[]>();

/** Fills the built-in templates with a view. */
export function compose(view: View): Content {
  const html = fill('section', view);
  return view.report.layout === 'classic' ? inPieces(html) : parse(html);
}

/** The classic layout is a frame and then the parts between page breaks, of which the rules recur in a batch. */
function inPieces(html: string): Content {
  const ends = [...html.matchAll(/<tighten\/>|<page-break\/>/g)].map(({ index, 0: tag }) => index + tag.length);
  const [frame = '', ...parts] = [0, ...ends].map((from, at) => html.slice(from, ends[at]));
  const bodies = parts.map((part, at) => {
    const body = recent.get(part) ?? parse(part).body;
    if (recent.size === MOST_RECENT) recent.clear();
    if (at < parts.length - 1) recent.set(part, body);
    return body;
  });
  return { ...parse(frame), body: bodies.flat() };
}
