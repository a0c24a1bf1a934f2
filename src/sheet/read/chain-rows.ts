import { fold } from '../../tree/tree.js';
import type { Row } from '../formats/grid.js';
import { inRows, type Log } from '../log.js';
import { withoutChain } from '../notation.js';
import { isOneOf, LABELS, POWERS, type Role } from '../roles.js';
import { asRole, type Column, placeOfColumn, type Table } from '../table.js';
import type { Entry } from './entry.js';
import type { Line } from './lines.js';
import { chainOf, TOTAL } from './rows.js';

const OF_A_CHAIN: Partial<Record<Role, Role>> = {
  power: 'chain_power',
  measured_power: 'chain_power',
  gain: 'chain_gain',
};

/** Makes one band of rows that are its chains, with their total. Without a total, only a Chain column says that they are. */
export function joinChains(table: Table, lines: Line[], log: Log): Line[] {
  const antenna = table.columns.find(({ role }) => role === 'antenna');
  const apart = new Map<Row, string>();
  const joined = runsOf(table, lines).flatMap((run): Line[] => {
    const isOneBand = run.size > 1 && (run.has(TOTAL) || antenna?.heading.says.has('chain') || sharesTotal(run));
    if (isOneBand) return [join(run)];
    for (const { rows } of run.size > 1 ? run.values() : []) apart.set(rows[0], String(run.size));
    return [...run.values()];
  });
  joined.sort((a, b) => a.rows[0].number - b.rows[0].number);
  const [first] = apart.keys();
  if (first) {
    const column = antenna ?? (table.columns[0] as Column);
    const [message, hint] = [
      'the rows for each antenna are evaluated apart, not as chains',
      'If they transmit together, add a Total row under them.',
    ];
    const fixes = [
      asRole(column, antenna ? 'ignore' : String(column.role), { words: 'say that they never do', lowers: true }),
    ];
    if (antenna || !column.declared)
      log.doubt({ message, hint, place: placeOfColumn(table, column), trials: [inRows('chains', apart)], fixes });
  }
  return joined;
}

const isTotal = ({ role, column }: Entry): boolean => isOneOf(POWERS, role) && column.heading.says.has('total');

/** Whether the rows each have a power of their own, beside one total for them all. */
function sharesTotal(run: Map<string, Line>): boolean {
  const lines = [...run.values()];
  const totals = new Set(lines.flatMap(({ entries }) => entries.find(isTotal)?.text ?? []));
  return (
    totals.size === 1 &&
    lines.every(({ entries }) => entries.some((each) => OF_A_CHAIN[each.role] === 'chain_power' && !isTotal(each)))
  );
}

/** Rows that differ in their chain alone, by chain. A total that has no labels of its own closes the rows over it. */
function runsOf(table: Table, lines: Line[]): Map<string, Line>[] {
  const runs: Map<string, Line>[] = [];
  const byLabels = new Map<string, Map<string, Line>>();
  let above: string[] = [];
  for (const line of lines) {
    const chain = chainOf(table, line.rows[0]);
    const own = (['band', 'mode', 'frequency'] as const).map((role) =>
      chain ? fold(withoutChain(line.entries.find((entry) => entry.role === role)?.text ?? '')) : '',
    );
    const closes = chain === TOTAL && own.every((label, at) => label === above[at] || /^(mimo)?$/.test(label));
    if (!closes) above = own;
    const key = above.join('\n');
    const run = chain ? byLabels.get(key) : undefined;
    if (run && !run.has(chain) && !(run.has(TOTAL) && run.size > 1)) {
      run.set(chain, line);
    } else {
      const started = new Map([[chain, line]]);
      runs.push(started);
      if (chain) byLabels.set(key, started);
    }
  }
  return runs;
}

function join(run: Map<string, Line>): Line {
  const lines = [...run.values()];
  const entries = [...run].flatMap(([chain, line]) =>
    line.entries.flatMap((entry): Entry[] => {
      const { role, text } = entry;
      if (isOneOf(LABELS, role)) return line === lines[0] ? [{ ...entry, text: withoutChain(text) }] : [];
      if (chain === TOTAL && entry.row !== line.rows[0]) return [];
      if (chain === TOTAL) return [role === 'gain' ? asTotalGain(entry, lines) : entry];
      if (isTotal(entry) && sharesTotal(run)) return [entry];
      // Neither the SAR nor the EIRP of one chain is the band's.
      if (role === 'sar') return [];
      if (role === 'eirp' || role === 'erp') return [{ ...entry, chain }];
      const ofChain = OF_A_CHAIN[role];
      return [ofChain ? { ...entry, role: ofChain, chain } : entry];
    }),
  );
  const total = run.get(TOTAL);
  const rows = [...(total ? [total] : []), ...lines.filter((line) => line !== total)].flatMap((line) => line.rows);
  return { ...(lines[0] as Line), rows: rows as Line['rows'], entries };
}

/** A gain in the total's row is directional if it is above each chain's. */
function asTotalGain(entry: Entry, lines: Line[]): Entry {
  const others = lines.flatMap(({ entries }) =>
    entries.filter((each) => each.role === 'gain' && each.row !== entry.row),
  );
  return others.length > 0 && others.every(({ db }) => db < entry.db) ? { ...entry, role: 'directional_gain' } : entry;
}
