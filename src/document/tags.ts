/** The markup that templates write, and so a promise to every lab that has its own. */
interface Tag {
  /** The tags that it may hold; `#text` for text. */
  holds: string[];
  /** Each attribute, and the form of its value. */
  attributes?: Record<string, RegExp>;
}

const INLINE = ['#text', 'b', 'i', 'sup', 'sub', 'br', 'page-number', 'page-count'];
const FRAME = ['p', 'table', 'hr', 'logo'];
const BODY = [...FRAME, 'h1', 'h2', 'h3', 'blockquote', 'ul', 'plot', 'bars', 'page-break'];

const TEXT = /^/;
const ALIGN = /^(left|center|right)$/;
const NUMBER = /^\d{1,30}(\.\d+)?(e[+-]?\d\d?)?$/;
const POINTS = /^(\d[\d.e+-]*,\d[\d.e+-]* ?)+$/;

const inline: Tag = { holds: INLINE };
const aligned: Tag = { holds: INLINE, attributes: { align: ALIGN } };
const cell: Tag = { holds: INLINE, attributes: { align: ALIGN, colspan: /^[1-9]\d?$/ } };
const empty: Tag = { holds: [] };

export const ROOT: Tag = { holds: [...BODY, 'title', 'header', 'footer', 'tighten', 'numbered', 'shaded', 'end'] };

export const TAGS = new Map<string, Tag>(
  Object.entries<Tag>({
    title: { holds: ['#text'] },
    header: { holds: FRAME },
    footer: { holds: FRAME },
    h1: aligned,
    h2: aligned,
    h3: aligned,
    p: { holds: INLINE, attributes: { align: ALIGN, class: /^(title|subtitle|note|indent|box)$/, keep: /^next$/ } },
    blockquote: inline,
    ul: { holds: ['li'] },
    li: inline,
    table: { holds: ['caption', 'thead', 'tbody', 'tr'], attributes: { class: /^(plain|pairs)$/, fold: /^short$/ } },
    caption: { holds: INLINE, attributes: { continued: TEXT } },
    thead: { holds: ['tr'] },
    tbody: { holds: ['tr'] },
    tr: { holds: ['th', 'td'], attributes: { class: /^total$/ } },
    th: cell,
    td: { ...cell, holds: [...INLINE, 'signature'] },
    signature: { holds: [], attributes: { image: TEXT } },
    plot: { holds: ['curve'], attributes: { alt: TEXT, 'x-title': TEXT, 'y-title': TEXT } },
    curve: { holds: ['#text'], attributes: { points: POINTS, mark: POINTS } },
    bars: { holds: ['bar'], attributes: { alt: TEXT, axis: TEXT } },
    bar: { holds: ['part'], attributes: { label: TEXT, total: TEXT } },
    part: { holds: [], attributes: { value: NUMBER, key: TEXT } },
    b: inline,
    i: inline,
    sup: inline,
    sub: inline,
    br: empty,
    hr: empty,
    logo: empty,
    tighten: empty,
    numbered: { holds: [], attributes: { under: TEXT } },
    shaded: empty,
    end: inline,
    'page-break': empty,
    'page-number': empty,
    'page-count': empty,
  }),
);

/** Put on each tag of a lab's template before it runs, so that an error in the output can name its line. */
export const ORIGIN = 'data-origin';
