import { MARKETS } from '../markets/index.js';
import { HELPERS } from './helpers.js';
import type { Templates } from './model.js';

/** What a market words for itself. `{{> market/citation}}` is the `…-citation` of the market that is in hand. */
export const PARTS = [
  'rules',
  'scope',
  'standards',
  'class',
  'exempt',
  'citation',
  'routes',
  'group-routes',
  'route',
  'basis',
  'portable',
  'thresholds',
  'sar-limit',
  'procedure',
  'cautions',
  'method-notes',
  'measuring',
  'measured-notes',
  'units',
];

/** A market's own template for a part, or else that of its family. */
export function partOf(
  market: string | undefined,
  part: string,
  exists: (name: string) => boolean,
): string | undefined {
  if (market === undefined) return undefined;
  return exists(`${market}-${part}`)
    ? `${market}-${part}`
    : partOf(MARKETS.find(({ id }) => id === market)?.family, part, exists);
}

/** Gives a function that fills one of some templates, with the others as its partials. */
export function filler(templates: Templates): (name: string, context: object) => string {
  const dispatchers = PARTS.map((part) => {
    const dispatch: HandlebarsTemplateDelegate = (context, options) => {
      const name = partOf(context.market, part, (each) => each in templates);
      return (name && templates[name]?.(context, options).trim()) || '';
    };
    return [`market/${part}`, dispatch];
  });
  const partials: Templates = { ...templates, ...Object.fromEntries(dispatchers) };
  return (name, context) => partials[name]?.(context, { partials, helpers: HELPERS }) ?? '';
}
