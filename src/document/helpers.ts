type Helper = (...values: unknown[]) => unknown;

const isPresent = (value: unknown): boolean => (Array.isArray(value) ? value.length > 0 : Boolean(value));

/** All that a template can call, besides `if`, `unless`, `each` and `with`. Handlebars adds a last argument. */
export const HELPERS: Record<string, Helper> = {
  eq: (left, right) => String(left) === String(right),
  or: (...values) => values.slice(0, -1).some(isPresent),
  has: (list, text) => Array.isArray(list) && list.includes(text),
  upper: (text) => String(text).toUpperCase(),
};

/** The least and most arguments of each. */
export const ARITY = new Map<string, [number, number]>([
  ['eq', [2, 2]],
  ['or', [2, Infinity]],
  ['has', [2, 2]],
  ['upper', [1, 1]],
]);

export const BLOCK_HELPERS = ['if', 'unless', 'each', 'with'];
