import type { HtmlElement } from './html.js';

export type Properties = Record<string, string | undefined>;

export const WHITE = /^(white|#fff|#ffffff|rgb\(255, *255, *255\))$/i;

/**
 * Looks up an element's own values of the wanted properties, in lower case. Only the selectors that Office writes are
 * followed: a name, a class, or both.
 */
export function styler(css: string, wanted: RegExp): (element: HtmlElement) => Properties {
  const read = (declarations: string): Properties => {
    const pairs = declarations.split(';').map((each) => each.toLowerCase().replace('!important', '').split(':'));
    const trimmed = pairs.map(([key = '', value = '']) => [key.trim(), value.trim()] as const);
    return Object.fromEntries(trimmed.filter(([key]) => wanted.test(key)));
  };
  const rules = new Map<string, Properties>();
  for (const rule of css.replace(/\/\*.*?(\*\/|$)|<!--|-->/gs, '').split('}')) {
    const [selectors = '', declarations = ''] = rule.split('{');
    const properties = read(declarations);
    for (const selector of selectors.split(',').map((each) => each.trim().toLowerCase()))
      rules.set(selector, { ...rules.get(selector), ...properties });
  }
  return ({ name, attributes: { class: classes = '', style = '' } }) => {
    const own = classes.toLowerCase().match(/\S+/g) ?? [];
    const properties: Properties = {};
    for (const selector of [name, ...own.map((each) => `.${each}`), ...own.map((each) => `${name}.${each}`)])
      Object.assign(properties, rules.get(selector));
    return style ? { ...properties, ...read(style) } : properties;
  };
}
