import type { Place } from '../../diagnostics/diagnostic.js';
import { sum } from '../../lists.js';
import { type Mapping, remember, saysNo, type Value } from '../../tree/tree.js';
import { namedBand } from '../../units/band-names.js';
import { readFieldStrength } from '../../units/levels.js';
import { Misread, tryRead } from '../../units/misread.js';
import { tidy } from '../../units/number.js';
import { placeOf } from '../formats/grid.js';
import type { Log } from '../log.js';
import { withUnit } from '../notation.js';
import { CAPS, GAINS, isOneOf, POWERS, type Role } from '../roles.js';
import { hasRole, placeIn } from '../table.js';
import { Comparer } from './compare.js';
import { dbText, type Entry, type Given, given, maybe, SCALES } from './entry.js';
import type { Line } from './lines.js';
import { type Corrections, type Keys, sourceKeys } from './source.js';

/** Turns a line into a band, as if it had been typed in the descriptor. */
export function toBand(line: Line, log: Log): Mapping {
  const compare = new Comparer(withAdded(line), log);
  const worst = (role: Role, sign = 1): Entry | undefined => compare.worst(compare.all(role), sign);
  const { keys, corrections } = correctionsOf(compare);
  const cap = compare.worst(compare.all(...CAPS), -1);
  const all: Keys = {
    ...labelKeys(compare),
    distance: maybe(worst('distance', -1)),
    measured_at: maybe(worst('measured_at')),
    ...keys,
    ground_reflection: maybe(compare.all('ground_reflection')[0]),
    placement: maybe(compare.all('placement')[0]),
    sar: maybe(worst('sar')),
    ...(cap && { [cap.role]: given(cap) }),
    note: joined(compare.all('note')),
    ...sourceKeys(compare, corrections),
  };
  return toMapping(all, line);
}

/** What a row, or else the defaults, say that bears on its EIRP besides its power and gain. */
export function correctionsOf(compare: Comparer): { keys: Keys; corrections: Corrections } {
  const { defaults } = compare.log;
  const worst = (role: Role, sign = 1): Entry | undefined => compare.worst(compare.all(role), sign);
  const byDefault = (key: 'gain' | 'chains' | 'cable_loss' | 'duty_cycle' | 'tune_up'): number | undefined => {
    const scaled = typeof defaults[key] === 'string' ? tryRead(SCALES[key], defaults[key]) : undefined;
    return scaled instanceof Misread ? undefined : scaled?.db;
  };
  const [chains, loss, duty, [correlated]] = [
    worst('chains'),
    worst('cable_loss', -1),
    worst('duty_cycle'),
    compare.all('correlated'),
  ];
  return {
    keys: { chains: maybe(chains), correlated: maybe(correlated), cable_loss: maybe(loss), duty_cycle: maybe(duty) },
    corrections: {
      tolerance: worst('tune_up'),
      count: Math.round(10 ** ((chains?.db ?? byDefault('chains') ?? 0) / 10)) || 1,
      correlated: !saysNo(String(correlated?.text ?? defaults.correlated)),
      lossDb: loss?.db ?? byDefault('cable_loss') ?? 0,
      dutyDb: duty?.db ?? byDefault('duty_cycle') ?? 0,
      defaultGainDb: byDefault('gain'),
      defaultToleranceDb: byDefault('tune_up') ?? 0,
    },
  };
}

/** Raises each power by all that is to be added to it. */
function withAdded(line: Line): Line {
  const addedDb = sum(line.entries.map(({ role, db }) => (role === 'added_db' ? db : 0)));
  const raised = (entry: Entry): Entry => {
    const { role, text, db, toleranceDb } = entry;
    if (role === 'field_strength') {
      const { value, measuredAt } = readFieldStrength(text);
      return {
        ...entry,
        db: db + addedDb,
        text: dbText(value + addedDb, 'dBuV/m') + (measuredAt ? ` @${measuredAt.given}` : ''),
      };
    }
    const tolerance = toleranceDb === undefined ? '' : ` ±${toleranceDb} dB`;
    return {
      ...entry,
      role: role === 'erp' ? 'eirp' : role,
      db: db + addedDb,
      text: dbText(db + addedDb, 'dBm') + tolerance,
    };
  };
  return addedDb > 0
    ? { ...line, entries: line.entries.map((each) => (isOneOf(POWERS, each.role) ? raised(each) : each)) }
    : line;
}

function joined(entries: Entry[], between = ' '): Given | undefined {
  if (entries.length < 2) return entries[0] && given(entries[0], entries[0].text.trim());
  return given(entries[0] as Entry, [...new Set(entries.map(({ text }) => text))].join(between).trim());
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
  const mapping: Mapping = {};
  for (const key in keys) {
    const value = keys[key];
    if (value) mapping[key] = Array.isArray(value) ? value.map((each): Value => toMapping(each, line)) : value.text;
  }
  remember(mapping, (_, key) => placeOfKey(String(key), keys, line));
  return mapping;
}

/** The cell that a key is from. What is missing is reported in the column that should hold it. */
function placeOfKey(key: string, keys: Keys, { table, rows: [row] }: Line): Place {
  const value = keys[key];
  if (value && !Array.isArray(value)) return placeIn(table, value.from.row, value.from.column);
  const column = table.columns.find(
    ({ role }) => key === (isOneOf(POWERS, role) ? 'power' : isOneOf(GAINS, role) ? 'gain' : role),
  );
  return column ? placeIn(table, row, column) : placeOf(table.grid, row, 0);
}
