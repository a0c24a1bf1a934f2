import { type Diagnostic, error, type Place, quote } from '../diagnostics/diagnostic.js';
import { suggest } from '../diagnostics/suggest.js';
import { isMapping, locate, type Mapping } from '../tree/tree.js';
import { tidy } from '../units/number.js';
import { columnName, type Grid } from './formats/grid.js';
import { FOOTNOTE, UNIT } from './heading.js';
import { ROLES, type Role } from './roles.js';
import type { Stack } from './stack.js';

interface Declared {
  role: Role;
  unit: string;
  place: Place;
}

const squash = (text: string): string =>
  tidy(text)
    .toLowerCase()
    .replace(/[^\p{L}\p{N}#%!]/gu, '');

/** A text as `ignore` holds it: all that is searched of it. */
const asEntry = (text: string): string => tidy(text.slice(0, 2000));

/** The end of a hint, which settles a doubt about these texts. */
export const ignoring = (...texts: string[]): string =>
  `add the line: ignore: [${texts.map((text) => JSON.stringify(asEntry(text))).join(', ')}]`;

/** What the descriptor says of its spreadsheet: `columns`, `ignore` and `defaults`. */
export class Declarations {
  readonly defaults: Mapping;
  readonly #columns: (Declared & { key: string; used: boolean })[] = [];
  readonly #ignored: Set<string>;
  readonly #headings = new Set<string>();

  constructor(
    readonly descriptor: Mapping,
    readonly found: Diagnostic[],
  ) {
    const { columns, ignore = [], defaults } = descriptor;
    this.defaults = isMapping(defaults) ? defaults : {};
    this.#ignored = new Set(
      [ignore].flat().flatMap((text) => (typeof text === 'string' && asEntry(text).toLowerCase()) || []),
    );
    // The schema reports what has the wrong shape.
    for (const [key, value] of Object.entries(isMapping(columns) ? columns : {})) {
      if (typeof value === 'string') this.#declare(key, tidy(value));
    }
  }

  #declare(key: string, value: string): void {
    const place = locate(this.descriptor, ['columns', key]);
    const unit = value.match(UNIT)?.[0] ?? '';
    const name = value.replace(UNIT, '');
    const role = ROLES.find((each) => squash(each) === squash(name));
    if (role) this.#columns.push({ key, role, unit, place, used: false });
    else this.found.push(error('invalid-value', `${quote(value)} is not a role`, suggest(name.trim(), ROLES), place));
  }

  /** Whether `ignore` holds a note, a row or a sheet's name, whole: one that is edited has to be read again. */
  ignores(text: string): boolean {
    return this.#ignored.size > 0 && this.#ignored.has(asEntry(text).toLowerCase());
  }

  /** A hint that proposes no second `columns`, `defaults` or `ignore`, which YAML would refuse. */
  fitted(hint: string): string {
    return hint.replace(
      /"(columns|defaults): \{(.*?)\}"|add the line: ignore: \[(.*)\]$/g,
      (line, key, entry, texts) => {
        if (!((key ?? 'ignore') in this.descriptor)) return line;
        return key ? `"${entry}" under "${key}"` : `add to the list under "ignore": ${texts}`;
      },
    );
  }

  /** What is declared for each of a table's columns. A letter goes before a whole heading, and that before a part. */
  of(grid: Grid, stacks: Stack[]): (Declared | undefined)[] {
    const names = stacks.map(({ lines }, index) => {
      const [letter, whole] = [columnName(index), lines.join(' ')];
      const bare = (text: string): string => text.replace(UNIT, '').replace(FOOTNOTE, '');
      this.#headings.add(whole);
      const tiers = [
        [`${grid.name}!${letter}`],
        [letter],
        [whole],
        [bare(whole)],
        lines.flatMap((line) => [line, bare(line)]),
      ];
      return tiers.map((tier) => tier.map(squash));
    });
    const chosen: { tier: number; declared: Declared }[] = [];
    for (const declared of this.#columns) {
      const key = squash(declared.key);
      const tiers = names.map((each) => each.findIndex((tier) => key !== '' && tier.includes(key)));
      const best = Math.min(...tiers.filter((tier) => tier >= 0));
      for (const [index, tier] of tiers.entries()) {
        if (tier !== best) continue;
        declared.used = true;
        if (tier < (chosen[index]?.tier ?? Infinity)) chosen[index] = { tier, declared };
      }
    }
    return stacks.map((_, index) => chosen[index]?.declared);
  }

  /** A mistyped heading would leave its column to be recognised, without a word. */
  reportUnused(): void {
    const headings = [...this.#headings].filter(Boolean).slice(0, 40).map(quote).join(', ');
    for (const { key } of this.#columns.filter(({ used }) => !used)) {
      const place = locate(this.descriptor, ['columns', key], 'key');
      const hint = `Give a column's letter, or one of the headings: ${headings}.`;
      this.found.push(error('unknown-key', 'the spreadsheet has no such column', hint, place));
    }
  }
}
