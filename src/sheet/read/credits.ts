import type { Fix } from '../../diagnostics/diagnostic.js';
import { groupBy } from '../../lists.js';
import { fold } from '../../tree/tree.js';
import { toDb } from '../../units/decibel.js';
import { Misread, tryRead } from '../../units/misread.js';
import { cellAt } from '../formats/grid.js';
import { inRows, type Log } from '../log.js';
import { asRole, type Column, columnsWith, placeIn, placeOfColumn, type Table } from '../table.js';
import { type Entry, SCALES } from './entry.js';
import { type Line, labelOf } from './lines.js';
import { chainOf } from './rows.js';

/** The least distance of a mobile device. */
const USUAL = { text: '20 cm', db: toDb(0.2) + 1e-9 };

/** What a band has without each credit, and what the credit may be instead. */
const CREDITS = {
  cable_loss: { without: '0 dB', is: "the product's own loss, not yet counted in the power" },
  duty_cycle: { without: '100%', is: "the product's own duty cycle, not yet counted in the power" },
  distance: { without: USUAL.text, is: 'the separation from people' },
};

const isCredit = (entry: Entry): entry is Entry & { role: keyof typeof CREDITS } =>
  ({ cable_loss: entry.db > 0, duty_cycle: entry.db < 0, distance: entry.db > USUAL.db })[entry.role as string] ??
  false;

/** Raises a doubt for each column that lowers the exposure. No heading can tell whether it should. */
export function doubtCredits(lines: Line[], log: Log): void {
  // The engineer has said that people are at least as far away as the descriptor's own distance.
  const stated = tryRead(SCALES.distance, String(log.defaults.distance ?? log.descriptor.distance ?? ''));
  const isStated = ({ role, db }: Entry): boolean =>
    role === 'distance' && !(stated instanceof Misread) && db <= stated.db + 1e-9;
  const taken = lines.flatMap((line) =>
    line.entries
      .filter(isCredit)
      .filter((entry) => !isStated(entry))
      .map((entry) => ({ line, entry })),
  );
  for (const [column, own] of groupBy(taken, ({ entry }) => entry.column)) {
    const [{ line, entry }] = own as [(typeof own)[number]];
    if (column.declared || column.confirmed) continue;
    const { without, is } = CREDITS[entry.role];
    const isOnlyMeasured = !line.entries.some(({ role }) => ['power', 'chain_power', 'eirp', 'erp'].includes(role));
    log.doubt({
      message: `${entry.text} is taken for ${is}`,
      place: placeIn(line.table, entry.row, column),
      trials: [inRows(entry.role, new Map(own.map((each) => [each.line.rows[0], without])))],
      fixes: [
        asRole(column, column.role ?? entry.role, { words: `take it for ${is}`, lowers: true }),
        ...otherFixes(column, entry.role, isOnlyMeasured),
      ],
      isCredit: true,
    });
  }
  // With `simultaneous: none`, the engineer has said that no rows transmit together.
  if (fold(String(log.descriptor.simultaneous)) === 'none') return;
  for (const [table, own] of groupBy(lines, (line) => line.table)) doubtAntennas(table, own, log);
}

/** Rows that differ in their antenna may be its alternatives or its chains, whatever the antennas are called. */
function doubtAntennas(table: Table, lines: Line[], log: Log): void {
  const [column] = columnsWith(table, 'antenna');
  if (!column) return;
  const antennaOf = ({ rows }: Line): string => cellAt(rows[0], column.index).text;
  // `joinChains` has dealt with those that are named as chains.
  const named = lines.filter((line) => antennaOf(line) && !chainOf(table, line.rows[0]));
  const transmissionOf = (line: Line): string =>
    JSON.stringify([labelOf(line), line.entries.flatMap(({ role, text }) => (role === 'frequency' ? text : []))]);
  const counts = [...groupBy(named, transmissionOf).values()].flatMap((alike) => {
    const { size } = new Set(alike.map(antennaOf));
    return size > 1 ? alike.map(({ rows }) => [rows[0], String(size)] as const) : [];
  });
  if (counts.length === 0) return;
  log.doubt({
    message: 'the rows for each antenna are taken never to transmit together',
    hint: 'If they do, name them Ant 1, Ant 2 and so on, and add a Total row under them.',
    place: placeOfColumn(table, column),
    trials: [inRows('chains', new Map(counts))],
    fixes: [asRole(column, 'ignore', { words: 'say that they never do', lowers: true })],
    isCredit: true,
  });
}

function otherFixes(column: Column, role: keyof typeof CREDITS, isOnlyMeasured: boolean): Fix[] {
  if (role === 'distance')
    return [
      {
        ...asRole(column, 'ignore', {
          words: `evaluate at the device's default distance, or else at ${USUAL.text}`,
          cautious: true,
        }),
        distance: USUAL.text,
      } as Fix,
    ];
  const mayBeAdded = role === 'cable_loss' && isOnlyMeasured;
  return [
    asRole(column, 'ignore', {
      words: "leave it out: it is the test's, or in the power already",
      cautious: !mayBeAdded,
      lowers: mayBeAdded,
    }),
    ...(role === 'cable_loss'
      ? [asRole(column, 'added_db', { words: "add it to the power: it is the test cable's", cautious: mayBeAdded })]
      : []),
  ];
}
