import { type Diagnostic, error, type Fix, type Place, quote } from '../../diagnostics/diagnostic.js';
import { suggest } from '../../diagnostics/suggest.js';
import { isMapping, locate, type Mapping } from '../../tree/tree.js';
import { tidy } from '../../units/number.js';
import { columnName, type Grid } from '../formats/grid.js';
import { asEntry, FOOTNOTE, UNIT } from '../notation.js';
import { ROLES, type Role } from '../roles.js';

export interface Declared {
  key: string;
  /** `null` for an answer that leaves the column open, and `undefined` for one that confirms it as it is read. */
  role?: Role | null;
  unit: string;
  place: Place;
  isAnswer: boolean;
  used?: true;
}

const squash = (text: string): string =>
  tidy(text)
    .toLowerCase()
    .replace(/[^\p{L}\p{N}#%!]/gu, '');

/** What has been said of a spreadsheet: the descriptor's `columns` and `ignore`, and the answers to `confirm`. */
export class Declarations {
  readonly #columns: Declared[] = [];
  readonly #ignored: Set<string>;
  readonly #headings = new Set<string>();

  constructor(
    readonly descriptor: Mapping,
    readonly answers: Fix[],
    readonly found: Diagnostic[],
  ) {
    const { columns, ignore = [] } = descriptor;
    const texts = [...[ignore].flat(), ...answers.flatMap((fix) => (fix.kind === 'text' && !fix.key ? fix.text : []))];
    this.#ignored = new Set(texts.flatMap((text) => (typeof text === 'string' && asEntry(text)) || []));
    // The schema reports what has the wrong shape.
    for (const [key, value] of Object.entries(isMapping(columns) ? columns : {}))
      if (typeof value === 'string') this.#declare(key, tidy(value), locate(descriptor, ['columns', key]), false);
    for (const fix of answers) {
      if (fix.kind === 'column') this.#declare(fix.column, fix.role, {}, true);
      if (fix.kind === 'confirm') this.#columns.push({ key: fix.column, unit: '', place: {}, isAnswer: true });
    }
  }

  #declare(key: string, value: string, place: Place, isAnswer: boolean): void {
    const [name = '', ...rest] = ROLES.some((role) => value.startsWith(`${role} `) || value === role)
      ? value.split(' ')
      : [value.replace(UNIT, ''), value];
    const role = isAnswer && value === 'unknown' ? null : ROLES.find((each) => squash(each) === squash(name));
    if (role !== undefined)
      this.#columns.push({ key, role, unit: rest.join(' ').match(UNIT)?.[0] ?? '', place, isAnswer });
    else this.found.push(error('invalid-value', `${quote(value)} is not a role`, suggest(name.trim(), ROLES), place));
  }

  /** Whether `ignore` holds a note, a row or a sheet's name, whole: one that is edited has to be read again. */
  ignores(text: string): boolean {
    return this.#ignored.size > 0 && this.#ignored.has(asEntry(text));
  }

  /** Whether the descriptor gives a band's key, or where a value is named, gives another. */
  gives(key: string, value?: string): boolean {
    const { defaults } = this.descriptor;
    const own = (isMapping(defaults) && defaults[key]) || this.descriptor[key];
    return own !== undefined && (value === undefined || squash(String(own)) !== squash(value));
  }

  /** What is declared for each of a table's columns, the surest last: a part of a heading, a whole one, a letter, an answer. */
  of(grid: Grid, headings: string[][]): Declared[][] {
    const names = headings.map((lines, index) => {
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
    const chosen = headings.map((): [rank: number, Declared][] => []);
    for (const declared of this.#columns) {
      const key = squash(declared.key);
      const tiers = names.map((each) => each.findIndex((tier) => key !== '' && tier.includes(key)));
      const best = Math.min(...tiers.filter((tier) => tier >= 0));
      for (const [index, tier] of tiers.entries()) {
        if (tier !== best) continue;
        declared.used = true;
        chosen[index]?.push([declared.isAnswer ? 1 : -tier, declared]);
      }
    }
    return chosen.map((each) => each.sort(([a], [b]) => a - b).map(([, declared]) => declared));
  }

  /** A mistyped heading would leave its column to be recognised, without a word. */
  reportUnused(labels: string[]): void {
    for (const fix of this.answers)
      if (fix.kind === 'cell' && !labels.some((label) => squash(label) === squash(fix.label)))
        this.found.push(
          error(
            'unknown-key',
            `no cell outside the tables is labelled ${quote(fix.label)}`,
            suggest(fix.label, labels),
            {},
          ),
        );
    const headings = [...this.#headings].filter(Boolean).slice(0, 40).map(quote).join(', ');
    for (const { key, isAnswer } of this.#columns.filter(({ used }) => !used)) {
      const place = isAnswer ? {} : locate(this.descriptor, ['columns', key], 'key');
      const hint = `Give a column's letter, or one of the headings: ${headings}.`;
      this.found.push(error('unknown-key', `the spreadsheet has no such column as ${quote(key)}`, hint, place));
    }
  }
}
