import type { Place } from '../diagnostics/diagnostic.js';
import { tidy } from '../units/number.js';
import type { Account, Origin } from './account.js';
import { withUnit } from './cells.js';
import { hasRole, type Table } from './columns.js';
import { ignoring } from './declarations.js';
import type { Reading, ReadingKey } from './doubt.js';
import { cellAt, filledCells, type Row } from './formats/grid.js';
import { GAINS, isCeiling, isOneOf } from './roles.js';
import { OF_ONE_CHAIN, statementsOf } from './statements.js';

/** Text outside the bands: a title, a note, a remark, a comment. */
interface Note {
  text: string;
  place: Place;
  /** Whether it is named in a warning even if it changes nothing. */
  isNamed: boolean;
  /** A label such as "HT20 2x2" names a mode, whose power is that of all its chains. */
  isLabel?: boolean;
  /** What it may speak of. Default: anything. */
  keys?: ReadingKey[];
  /** What `ignore` calls it. Default: its text. */
  name?: string;
  /** Default: every band. */
  concerns?: (origin: Origin) => boolean;
}

const LONGEST_SHOWN = 500;

const isDefault = (key?: ReadingKey): boolean => key === 'tune_up' || key === 'chains';

/** A table that has such a column of its own answers the statement. */
const ANSWERS: Partial<Record<ReadingKey, (table: Table, text: string) => boolean>> = {
  tune_up: ({ columns }) => columns.some(({ role, heading }) => role === 'power' && isCeiling(heading)),
  extra: (table, text) => /^\(?erp\)?$/i.test(text) && hasRole(table, 'erp'),
  chains: ({ columns }, text) =>
    columns.some(
      ({ role, heading }) =>
        isOneOf(['chains', 'chain_power'], role) ||
        (role === 'directional_gain' && text.search(OF_ONE_CHAIN) < 0) ||
        (!isOneOf(GAINS, role) && heading.concepts.has('total')),
    ),
  ground_reflection: (table) => hasRole(table, 'ground_reflection'),
};

export const textOfRow = (row: Row): string =>
  filledCells(row)
    .map(({ text }) => text)
    .join(' ');

/** A row of a table that holds no bands, with each figure beside its heading. */
export const textUnder = ({ columns }: Table, row: Row): string =>
  columns.map(({ index, title, heading }) => `${title} ${withUnit(cellAt(row, index).text, heading.unit)}`).join('; ');

/** Makes a doubt of whatever a note says that the bands do not. */
export function weighNote({ text, place, isNamed, isLabel, keys, name, concerns }: Note, account: Account): void {
  const { declarations } = account;
  if (declarations.ignores(text)) return;
  const saysPerChain = /\b(per|each)\b/i.test(text);
  const statements = statementsOf(text).filter(
    ([key]) => (keys?.includes(key) ?? true) && !(key === 'chains' && isLabel && !saysPerChain),
  );
  if (statements.length === 0 && !isNamed) return;

  const hintFor = (key?: ReadingKey, value?: string): string => {
    const apply = isDefault(key)
      ? `To apply it, add "defaults: {${key}: ${value}}".`
      : 'Put what it changes into the table.';
    return `${key ? `${apply} ` : ''}If it changes nothing, ${ignoring(name ?? text)}`;
  };
  const readings = statements.map(([key, value]): Reading<Origin> => {
    const applies = (origin: Origin): boolean => (concerns?.(origin) ?? true) && !ANSWERS[key]?.(origin.table, text);
    return {
      key,
      valueFor: (origin) => (applies(origin) ? value : undefined),
      hint: declarations.fitted(hintFor(key, value)),
    };
  });
  const [key, value] = statements.find(([each]) => isDefault(each)) ?? statements[0] ?? [];
  const shown = tidy(text.slice(0, LONGEST_SHOWN)) + (text.length > LONGEST_SHOWN ? '…' : '');
  account.doubt(`the text "${shown}" is not part of a band`, hintFor(key, value), place, readings, !isNamed);
}
