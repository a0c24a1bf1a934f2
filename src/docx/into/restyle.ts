import { STYLES } from '../../layout/styles.js';
import { STYLE_IDS, twips } from '../styles.js';
import { allIn, child, type Element, element, setting, settingOf } from './elements.js';
import { type Heading, type Styles, styleOf } from './styles.js';

// The report's styles are left as they are, so what ours say is written on each paragraph and run.

export interface Look {
  /** The style of the report's text, and its indent in twips. */
  body: string | undefined;
  indent: number;
  /** Of the report's text, and of the block's cells if it is a table, in points. */
  size: number;
  cellSize?: number;
  caption: string | undefined;
  headings: (Heading | undefined)[];
}

/** Word wants properties in the order of its schema. */
const ORDER = {
  'w:pPr':
    'pStyle keepNext keepLines pageBreakBefore widowControl numPr pBdr shd tabs snapToGrid spacing ind contextualSpacing jc outlineLvl rPr',
  'w:rPr':
    'rStyle rFonts b bCs i iCs caps smallCaps strike noProof color spacing kern position sz szCs highlight u shd vertAlign lang',
};

/** Keeps the report's indents and line spacing out of cells, and from clipping a drawing. */
const COMPACT = [
  setting('w:snapToGrid', 0),
  element('w:spacing', { 'w:before': '0', 'w:after': '0', 'w:line': '240', 'w:lineRule': 'auto' }),
  element('w:ind', { 'w:left': '0', 'w:right': '0', 'w:firstLine': '0' }),
  setting('w:jc', 'left'),
];

/** Gives a paragraph or run these properties, of which the later win. */
export function format(node: Element, tag: keyof typeof ORDER, properties: Element[]): void {
  const merged = new Map<string, Element>();
  for (const each of properties) {
    // A switch that is on has no value, and must not inherit one that says off.
    const { 'w:val': _, ...earlier } = merged.get(each.tag)?.attributes ?? {};
    merged.set(each.tag, { ...each, attributes: { ...earlier, ...each.attributes } });
  }
  const rank = (each: Element): number => ORDER[tag].split(' ').indexOf(each.tag.slice(2));
  const sorted = [...merged.values()].sort((a, b) => rank(a) - rank(b));
  node.children = [
    ...(sorted.length > 0 ? [element(tag, {}, sorted)] : []),
    ...node.children.filter((each) => each.tag !== tag),
  ];
}

export const propertiesOf = (node: Element | undefined, tag: keyof typeof ORDER): Element[] =>
  child(node, tag)?.children ?? [];
const without = (pattern: RegExp, properties: Element[]): Element[] =>
  properties.filter(({ tag }) => !pattern.test(tag));
const runsOf = (paragraph: Element): Element[] =>
  paragraph.children.flatMap((each) => (each.tag === 'w:r' ? each : each.children.filter(({ tag }) => tag === 'w:r')));

/** Puts a block of the section in the report's styles. `number` is the section's, which the report's numbering replaces. */
export function restyle(block: Element, own: Styles, look: Look, number: string): void {
  for (const paragraph of allIn(block, 'w:p')) {
    const heading = look.headings[Number(own.setting(styleOf(paragraph), 'w:outlineLvl'))];
    if (heading) asHeading(paragraph, heading, number);
    else if (look.caption && styleOf(paragraph) === STYLE_IDS.caption) asCaption(paragraph, look.caption);
    else asText(paragraph, own, look, paragraph === block && styleOf(paragraph) !== undefined);
  }
}

/** Leaves a paragraph's alignment and weight to a style of the report. */
function giveStyle(paragraph: Element, style: string, more: Element[]): void {
  const kept = without(/^w:(pStyle|jc)$/, propertiesOf(paragraph, 'w:pPr'));
  format(paragraph, 'w:pPr', [...kept, setting('w:pStyle', style), ...more]);
  for (const run of runsOf(paragraph)) format(run, 'w:rPr', without(/^w:b(Cs)?$/, propertiesOf(run, 'w:rPr')));
}

/** The space above it sets it off from the table before. */
function asCaption(paragraph: Element, style: string): void {
  const above = element('w:spacing', { 'w:before': String(twips(STYLES.caption.before)) });
  giveStyle(paragraph, style, [element('w:keepNext'), above]);
}

function asHeading(paragraph: Element, { style, isNumbered, numbering }: Heading, number: string): void {
  giveStyle(paragraph, style, numbering ? [numbering] : []);
  const [first] = allIn(paragraph, 'w:t');
  const ours = number ? /^(?:\.\d+)*\.?\s+(.*)/s : /^\d+\. ()$/;
  if (first && isNumbered && first.text.startsWith(number))
    first.text = first.text.slice(number.length).match(ours)?.[1] ?? first.text;
}

function asText(paragraph: Element, own: Styles, look: Look, isProse: boolean): void {
  const { body, indent } = look;
  const styles = own.ancestryOf(styleOf(paragraph)).reverse();
  const fromStyle = (tag: keyof typeof ORDER): Element[] => styles.flatMap((style) => propertiesOf(style, tag));
  const isItem = child(paragraph, 'w:pPr', 'w:numPr') !== undefined;
  const ours = without(/^w:(pStyle|numPr)$/, [...fromStyle('w:pPr'), ...propertiesOf(paragraph, 'w:pPr')]);
  const hanging = String(twips(STYLES.item.indent));
  const bullet = isItem ? [element('w:ind', { 'w:left': hanging, 'w:hanging': hanging })] : [];
  format(paragraph, 'w:pPr', [
    ...(body ? [setting('w:pStyle', body)] : []),
    ...(isProse ? inProse([...ours, ...bullet], paragraph, indent) : [...COMPACT, ...ours]),
  ]);
  if (isItem) paragraph.children.splice(1, 0, element('w:r', {}, [{ ...element('w:t'), text: '•' }, element('w:tab')]));

  const size = Number(styles.map((style) => settingOf(style, 'w:rPr', 'w:sz')).findLast(Boolean)) / 2;
  const font = [...without(/^w:(rFonts|color|sz|szCs)$/, fromStyle('w:rPr')), ...sizeIn(look, size)];
  for (const run of runsOf(paragraph)) format(run, 'w:rPr', [...font, ...propertiesOf(run, 'w:rPr')]);
  // The paragraph's mark sets the least height of its last line.
  if (font.length > 0) child(paragraph, 'w:pPr')?.children.push(element('w:rPr', {}, font));
}

/** Text takes the report's size, smaller type keeps its proportion to that, and larger type stays. */
function sizeIn(look: Look, own: number): Element[] {
  const size = look.cellSize ?? (own < STYLES.body.size ? (own * look.size) / STYLES.body.size : own);
  const isInherited = look.cellSize === undefined && (!own || own === STYLES.body.size);
  return isInherited ? [] : ['w:sz', 'w:szCs'].map((tag) => setting(tag, Math.floor(2 * size)));
}

/** Prose takes the report's alignment and adds to its indent, except where it is centred or set in short lines. */
function inProse(properties: Element[], paragraph: Element, indent: number): Element[] {
  const align = settingOf(paragraph, 'w:pPr', 'w:jc') ?? 'left';
  const hasLines = allIn(paragraph, 'w:br').length > 0;
  const ours = properties.findLast(({ tag }) => tag === 'w:ind')?.attributes;
  const left = Number(ours?.['w:left'] ?? 0);
  if (align === 'left' && !hasLines && left === 0) return without(/^w:(jc|ind)$/, properties);
  const first = ours?.['w:hanging'] ? {} : { 'w:firstLine': '0' };
  const placed = element('w:ind', { 'w:left': String(align === 'left' ? left + indent : left), ...first });
  return [...properties, placed, setting('w:jc', align)];
}
