import { BorderStyle, type IParagraphStyleOptions, type IStylesOptions } from 'docx';
import { LEVELS, type StyleName } from '../document/model.js';
import { BOX, STYLES, TABLE_STYLES, type TableStyleName } from '../layout/styles.js';

export const twips = (points: number): number => Math.round(points * 20);
export const pixels = (points: number): number => (points * 96) / 72;

/** Headings use Word's own styles, so that they join the parent report's outline and contents. */
export const STYLE_IDS: Record<StyleName | TableStyleName, string> = {
  title: 'MpeTitle',
  subtitle: 'MpeSubtitle',
  h1: 'Heading1',
  h2: 'Heading2',
  h3: 'Heading3',
  body: 'MpeBody',
  note: 'MpeNote',
  indent: 'MpeIndent',
  box: 'MpeBox',
  quote: 'MpeQuote',
  item: 'MpeItem',
  caption: 'MpeCaption',
  end: 'MpeEnd',
  ruled: 'MpeCell',
  dense: 'MpeDenseCell',
  pairs: 'MpePairsCell',
  plain: 'MpePlainCell',
};

type Style = Pick<IParagraphStyleOptions, 'run' | 'paragraph'>;

const run = (size: number): Style['run'] => ({ font: 'Arial', size: size * 2, color: '000000' });

function styleOf(name: StyleName, spacing: number): Style {
  const { size, before, after, indent } = STYLES[name];
  const level = LEVELS[name];
  const edge = { style: BorderStyle.SINGLE, size: BOX.ruleWidth * 8, space: BOX.padding, color: '000000' };
  const inset = twips(BOX.padding);
  const box = { border: { top: edge, bottom: edge, left: edge, right: edge }, indent: { left: inset, right: inset } };
  return {
    run: run(size),
    paragraph: {
      spacing: { before: twips(before * spacing), after: twips(after * spacing) },
      indent: { left: twips(indent) },
      keepNext: level !== undefined || name === 'caption',
      ...(level && { outlineLevel: level - 1 }),
      ...(name === 'box' && box),
    },
  };
}

export function wordStyles(spacing: number): IStylesOptions {
  const named = (name: keyof typeof STYLE_IDS, style: Style): IParagraphStyleOptions => ({
    id: STYLE_IDS[name],
    name: `MPE ${name === 'ruled' ? 'cell' : name}`,
    ...style,
  });
  const cell = (size: number): Style => ({ run: run(size), paragraph: { spacing: { before: 0, after: 0 } } });
  const own = (Object.keys(STYLES) as StyleName[]).filter((name) => !/^h\d$/.test(name));
  return {
    default: {
      document: styleOf('body', spacing),
      heading1: styleOf('h1', spacing),
      heading2: styleOf('h2', spacing),
      heading3: styleOf('h3', spacing),
    },
    paragraphStyles: [
      ...own.map((name) => named(name, styleOf(name, spacing))),
      ...(Object.keys(TABLE_STYLES) as TableStyleName[]).map((name) => named(name, cell(TABLE_STYLES[name].size))),
    ],
  };
}
