import type { Block } from '../document/model.js';
import { barsSlices } from './bars.js';
import { paragraphSlices } from './paragraph.js';
import { plotSlices } from './plot.js';
import { child, type Frame, type Mark, type Slice, segment, type Tag } from './slice.js';
import { logoSize, RULE_WIDTH, STYLES, tableStyle } from './styles.js';
import { tableSlices } from './table.js';

const PARAGRAPH_TAGS: Record<string, string> = { title: 'H1', h1: 'H1', h2: 'H2', h3: 'H3', quote: 'BlockQuote' };

/** A note stays with what it is a note on, and the end mark with what it ends. */
export const holdsPrevious = (block: Block | undefined): boolean =>
  block?.kind === 'paragraph' && (block.style === 'note' || block.style === 'end');

/** Cuts blocks into slices, as on one endless page. */
export function flow(blocks: Block[], frame: Frame): Slice[] {
  const slices: Slice[] = [];
  let list: Tag | null = null;
  for (const [index, block] of blocks.entries()) {
    const isItem = block.kind === 'paragraph' && block.style === 'item';
    list = isItem ? (list ?? child(frame.root, 'L')) : null;
    const own = slicesOf(block, frame, list);
    const [first, above, previous] = [own[0], slices.at(-1), blocks[index - 1]];
    if (first && previous) first.spaceBefore = frame.spacing * Math.max(first.spaceBefore, spaceAfter(previous));
    if (above && holdsPrevious(block)) above.keepWithNext = true;
    for (const slice of own) slices.push(slice);
  }
  return slices;
}

function slicesOf(block: Block, frame: Frame, list: Tag | null): Slice[] {
  const strip = (height: number, ...marks: Mark[]): Slice => ({
    height,
    spaceBefore: 0,
    marks: () => marks,
    keepWithNext: false,
  });
  switch (block.kind) {
    case 'paragraph': {
      const tag = list ? child(child(list, 'LI'), 'LBody') : child(frame.root, PARAGRAPH_TAGS[block.style] ?? 'P');
      return paragraphSlices(block, frame, tag);
    }
    case 'table':
      return tableSlices(block, frame);
    case 'plot':
      return plotSlices(block, frame);
    case 'bars':
      return barsSlices(block, frame);
    case 'rule':
      return [strip(5, { kind: 'strokes', tag: null, paths: [segment(0, 1, frame.width, 1)], width: RULE_WIDTH })];
    case 'page-break':
      return [];
    case 'logo': {
      if (!frame.logo) return [];
      const size = logoSize(frame.logo);
      return [strip(size[1] + 6, { kind: 'image', tag: null, corner: [0, 0], size, image: frame.logo })];
    }
  }
}

function spaceAfter(block: Block): number {
  if (block.kind === 'paragraph') return STYLES[block.style].after;
  if (block.kind === 'table') return tableStyle(block.style).after;
  return block.kind === 'plot' || block.kind === 'bars' ? STYLES.body.after : 0;
}
