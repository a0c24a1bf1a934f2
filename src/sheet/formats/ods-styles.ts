import type { Attributes } from '../../files/xml.js';
import type { Font, Style } from './cells.js';

interface Declared extends Font {
  parent?: string;
  data?: string;
  hidden?: boolean;
  page?: string;
}

interface DataStyle {
  kind: string;
  code: string;
  /** A condition, and the style that applies where it holds. */
  maps: [string, string][];
}

const DATA_STYLE = /^(number|percentage|currency|text|date|time|boolean)-style$/;
/** The conditions that a format code implies by the order of its sections. */
const IMPLIED = /^(>=0|>0,<0(,=0)?|<=1\.797\d*E\+308)$/;
const DEEPEST = 20;

/** The styles of an OpenDocument file, with its number styles turned into format codes. */
export class OdsStyles {
  private readonly declared = new Map<string, Declared>();
  private readonly data = new Map<string | undefined, DataStyle>();
  private readonly resolved = new Map<string, Style>();
  /** The names of styles, by those that a person sees. */
  private readonly names = new Map<string | undefined, string>();
  /** The text of the header and footer, by the kind of page. */
  private readonly margins = new Map<string | undefined, string>();
  private page: string | undefined;
  private style: Declared = {};
  private number: DataStyle | undefined;

  open(name: string, attributes: Attributes): void {
    const id = attributes['style:name'];
    if (name === 'style' || name === 'default-style') {
      this.style = {
        parent: attributes['style:parent-style-name'],
        data: attributes['style:data-style-name'],
        page: attributes['style:master-page-name'],
      };
      if (id) this.names.set(attributes['style:display-name'], id);
      if (id) this.declared.set(`${attributes['style:family']} ${id}`, this.style);
    } else if (name === 'master-page') this.page = id;
    else if (DATA_STYLE.test(name)) {
      this.number = { kind: name, code: /date|time/.test(name) ? 'yyyy' : '', maps: [] };
      this.data.set(id, this.number);
    } else if (name === 'map') {
      const condition = attributes['style:condition']?.replace(/value\(\)|\s/g, '').replace('!=', '<>') ?? '';
      this.number?.maps.push([condition, attributes['style:apply-style-name'] ?? '']);
    } else if (this.number) this.number.code += placeholder(name, attributes);
    else setProperties(this.style, attributes);
  }

  text(text: string, parent: string): void {
    if (this.page) this.margins.set(this.page, (this.margins.get(this.page) ?? '') + text);
    if (!this.number || !/^(text|currency-symbol|embedded-text)$/.test(parent)) return;
    const quoted = `"${text.replaceAll('"', '"\\""')}"`;
    if (parent === 'embedded-text') this.number.code += `${quoted}0`;
    else this.number.code += this.number.kind === 'percentage-style' ? quoted.replace('%', '"%"') : quoted;
  }

  close(name: string): void {
    if (DATA_STYLE.test(name)) this.number = undefined;
    if (name === 'style') this.style = {};
    if (name === 'p' || name === 's') this.text(' ', name);
    if (name === 'master-page') this.page = undefined;
  }

  hides(family: string, name: string | undefined): boolean {
    return Boolean(this.declared.get(`${family} ${name}`)?.hidden);
  }

  marginOf(table: string | undefined): string {
    const page = this.declared.get(`table ${table}`)?.page;
    return (page && this.margins.get(page)) || '';
  }

  shownAs(name: string): Style {
    return this.cell(this.names.get(name) ?? name);
  }

  span(name: string | undefined, around: Font | undefined): Font {
    const { struck = around?.struck, raised = around?.raised } = this.inherited('text', name);
    return { struck, raised };
  }

  cell(name = 'Default'): Style {
    let style = this.resolved.get(name);
    if (!style) {
      const { data, ...font } = this.inherited('table-cell', name);
      style = { font, code: this.codeOf(data) };
      if (this.declared.has(`table-cell ${name}`)) this.resolved.set(name, style);
    }
    return style;
  }

  private inherited(family: string, name: string | undefined, depth = 0): Declared {
    const style = this.declared.get(`${family} ${name}`);
    if (!style || depth > DEEPEST) return {};
    const above = this.inherited(family, style.parent, depth + 1);
    return {
      data: style.data ?? above.data,
      struck: style.struck ?? above.struck,
      raised: style.raised ?? above.raised,
      white: style.white ?? above.white,
    };
  }

  private codeOf(name: string | undefined): string {
    const style = name === undefined ? undefined : this.data.get(name);
    if (!style || style.kind === 'boolean-style') return '';
    const maps = style.maps.slice(0, 3);
    const implied = IMPLIED.test(maps.map(([condition]) => condition).join());
    const sections = maps.map(
      ([condition, id], at) => (implied || at > 1 ? '' : `[${condition}]`) + (this.data.get(id)?.code ?? ''),
    );
    return [...sections, style.code || '""'].join(';');
  }
}

function placeholder(name: string, attributes: Attributes): string {
  if (name === 'text-content') return '@';
  if (name === 'scientific-number' || name === 'fraction') return 'General';
  if (name !== 'number') return '';
  const scale = Number(attributes['number:display-factor'] ?? 1) === 1 ? '' : ',';
  const places = attributes['number:decimal-places'];
  if (places === undefined) return scale ? '0,' : 'General';
  const most = Math.min(Number(places), 30);
  const least = Math.min(Number(attributes['number:min-decimal-places'] ?? most), most);
  return `0${most ? '.' : ''}${'0'.repeat(least).padEnd(most, '#')}${scale}`;
}

function setProperties(style: Declared, attributes: Attributes): void {
  const lines = [attributes['style:text-line-through-style'], attributes['style:text-line-through-type']];
  const position = attributes['style:text-position'];
  const size = attributes['style:column-width'] ?? attributes['style:row-height'] ?? '';
  if (lines.some(Boolean)) style.struck = !lines.includes('none');
  if (attributes['fo:color']) style.white = /^#f{6}$/i.test(attributes['fo:color']);
  if (position) style.raised = position.startsWith('super') || Number.parseFloat(position) > 0;
  if (attributes['table:display'] === 'false' || Number.parseFloat(size) < (size.endsWith('in') ? 0.05 : 0.13))
    style.hidden = true;
}
