import { round } from '../figures/rounding.js';
import type { Quantity } from '../units/quantity.js';

/** Figures with tags in them, which Handlebars does not escape. A user's words never enter one. */
export interface Markup {
  toHTML(): string;
}

const markup = (html: string): Markup => ({ toHTML: () => html });

/** A cell of a limit table, with its exponents raised. */
export function formulaMarkup(cell: string): Markup | '' {
  if (!cell) return '';
  return markup(
    cell
      .replace('<', '&lt;')
      .replace(/e-(\d)/, ' × 10<sup>−$1</sup>')
      .replace(/\^2\b/, '²')
      .replace(/\^([\d.]+)/, '<sup>$1</sup>'),
  );
}

/** An input with all the digits that were given, and at least two decimals. */
export function inputText({ value, decimals }: Quantity): string {
  // So many digits are those of a spreadsheet's formula, not of a measurement.
  if (decimals !== null && decimals > 8) return round(value, { decimals: 4, significant: 5 }, 'nearest');
  return round(value, { decimals: Math.max(2, decimals ?? 0), significant: decimals === null ? 2 : 0 }, 'nearest');
}

/** Inputs, one to a line. Where the printed conversion is not exact, the given value follows it. */
export function inputMarkup(...quantities: (Quantity | null)[]): Markup | '' {
  const lines = quantities.flatMap((each) => {
    if (!each) return [];
    return each.decimals === null ? [inputText(each), `(${each.given})`] : [inputText(each)];
  });
  return lines.length > 0 ? markup(lines.join('<br>')) : '';
}

/** A figure in the table's unit, over the value as it was given. */
export const convertedMarkup = (figure: string, { given }: Quantity): Markup => markup(`${figure}<br>(${given})`);
