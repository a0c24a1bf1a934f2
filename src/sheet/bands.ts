import { type Mapping, remember, saysNo, type Value } from '../tree/tree.js';
import { namedBand } from '../units/band-names.js';
import { Misread, tryRead } from '../units/misread.js';
import { tidy } from '../units/number.js';
import type { Account } from './account.js';
import { withUnit } from './cells.js';
import { hasRole, placeIn } from './columns.js';
import { Comparer } from './compare.js';
import { type Entry, type Given, given, maybe, SCALES } from './entry.js';
import { placeOf } from './formats/grid.js';
import type { Line } from './lines.js';
import { CAPS, GAINS, isOneOf, POWERS, type Role } from './roles.js';
import { type Keys, sourceKeys } from './source.js';

/** Turns a line into a band, as if it had been typed in the descriptor. */
export function toBand(line: Line, account: Account): Mapping {
  const compare = new Comparer(line, account);
  const { defaults } = account.declarations;
  const worst = (role: Role, sign = 1): Entry | undefined => compare.worst(compare.all(role), sign);
  const byDefault = (key: 'gain' | 'chains' | 'cable_loss' | 'duty_cycle' | 'tune_up'): number | undefined => {
    const scaled = typeof defaults[key] === 'string' ? tryRead(SCALES[key], defaults[key]) : undefined;
    return scaled instanceof Misread ? undefined : scaled?.db;
  };
  const [chains, loss, duty] = [worst('chains'), worst('cable_loss', -1), worst('duty_cycle')];
  const [correlated] = compare.all('correlated');
  const cap = compare.worst(compare.all(...CAPS), -1);

  const keys: Keys = {
    ...labelKeys(compare),
    distance: maybe(worst('distance', -1)),
    measured_at: maybe(worst('measured_at')),
    chains: maybe(chains),
    correlated: maybe(correlated),
    cable_loss: maybe(loss),
    duty_cycle: maybe(duty),
    ground_reflection: maybe(compare.all('ground_reflection')[0]),
    placement: maybe(compare.all('placement')[0]),
    sar: maybe(worst('sar')),
    ...(cap && { [cap.role]: given(cap) }),
    note: joined(compare.all('note')),
    ...sourceKeys(compare, {
      tolerance: worst('tune_up'),
      count: Math.round(10 ** ((chains?.db ?? byDefault('chains') ?? 0) / 10)) || 1,
      correlated: !saysNo(String(correlated?.text ?? defaults.correlated)),
      lossDb: loss?.db ?? byDefault('cable_loss') ?? 0,
      dutyDb: duty?.db ?? byDefault('duty_cycle') ?? 0,
      defaultGainDb: byDefault('gain'),
      defaultToleranceDb: byDefault('tune_up') ?? 0,
    }),
  };
  return toMapping(keys, line);
}

function joined(entries: Entry[], between = ' '): Given | undefined {
  return entries[0] && given(entries[0], [...new Set(entries.map(({ text }) => text))].join(between).trim());
}

/** With no Band column, the caption, the mode or the frequency labels the row. */
function labelKeys(compare: Comparer): Keys {
  const { caption, table, entries } = compare.line;
  const band = joined(compare.all('band').map((entry) => ({ ...entry, text: bandLabel(entry, compare) })));
  const mode = joined(compare.all('mode'));
  const frequency = joined(compare.all('frequency'), ', ');
  const radio = joined(compare.all('radio'));
  const titled = caption && entries[0] ? given(entries[0], caption) : undefined;
  const needsLabel = !hasRole(table, 'band') || band?.text === '';
  if (band?.text || titled || !needsLabel) return { band: band?.text ? band : titled, mode, frequency, radio };
  return { band: (mode?.text ? mode : undefined) ?? radio ?? frequency, frequency, radio };
}

/** A bare number takes the unit in its heading or, where no frequency is given, the network that is named near it. */
function bandLabel({ text, row, column: { heading, title } }: Entry, compare: Comparer): string {
  if (/hz$/i.test(heading.unit)) return withUnit(text, heading.unit);
  if (compare.all('frequency').length > 0 || !/^(b|band ?)?(\d+|[IVX]+)$/i.test(text)) return text;
  const near = [title, ...row.cells.map((cell) => cell.text), compare.line.caption].filter((each) => each.length < 30);
  return (
    near.map((each) => `${tidy(each)} ${text}`).find((label, at) => namedBand(label) && !namedBand(near[at] ?? '')) ??
    text
  );
}

function toMapping(keys: Keys, line: Line): Mapping {
  const { table } = line;
  const row = line.rows[0];
  const mapping: Mapping = {};
  remember(mapping, () => placeOf(table.grid, row, 0));
  // What is missing is reported in the column that should hold it.
  for (const column of table.columns.toReversed()) {
    const key = isOneOf(POWERS, column.role) ? 'power' : isOneOf(GAINS, column.role) ? 'gain' : column.role;
    if (key) remember(mapping, () => placeIn(table, row, column), key);
  }
  for (const [key, value] of Object.entries(keys)) {
    if (!value) continue;
    mapping[key] = Array.isArray(value) ? value.map((each): Value => toMapping(each, line)) : value.text;
    if (!Array.isArray(value)) remember(mapping, () => placeIn(table, value.from.row, value.from.column), key);
  }
  return mapping;
}
