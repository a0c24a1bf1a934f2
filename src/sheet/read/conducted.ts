import { groupBy } from '../../lists.js';
import { sumDb, toDb } from '../../units/decibel.js';
import { chainsMentioned } from '../../units/mentions.js';
import { isRated } from '../roles.js';
import { asRole, nameOf } from '../table.js';
import { type Comparer, type Level, NOISE_DB } from './compare.js';
import { dbText, type Entry, type Given, given, says } from './entry.js';

/** A band's conducted power and its gains, from all the columns that give them. */
export interface Conducted {
  /** One for each chain, or one for them all. */
  chains: { power: Given; powerDb: number; gain: Entry | undefined }[];
  /** How many chains each of those stands for. */
  copies: number;
  tuneUp: Given | undefined;
  toleranceDb: number;
  measured: Entry | undefined;
  directional: Entry | undefined;
}

/** Up to this many dB, a lone figure in a tune-up column could be a tolerance. */
const TOLERANCE_LIKE_DB = 6;

export function conductedOf(compare: Comparer, tolerance: Entry | undefined, count: number): Conducted | undefined {
  const gain = compare.worst(compare.all('gain'));
  const gains = new Map(
    [...byChain(compare.all('chain_gain'))].map(([chain, each]) => [chain, compare.worst(each) as Entry]),
  );
  const [highest] = [...gains.values(), ...(gain ? [gain] : [])].sort((a, b) => b.db - a.db);
  const gainOf = (chain: string): Entry | undefined => {
    const own = gains.get(chain) ?? highest;
    return gain && own && gain.db > own.db ? gain : own;
  };
  const directional = compare.worst(compare.all('directional_gain'));

  const shared = compare.all('power', 'chain_power').filter((entry) => isEachChains(entry, compare.all('chain_power')));
  const perChain = byChain(compare.all('chain_power').filter((entry) => !shared.includes(entry)));
  const measured = compare.all('measured_power');
  const rated = compare.all('power').filter((entry) => perChain.size === 0 || !shared.includes(entry));
  const [powers, beside] = rated.length > 0 ? [rated, measured] : [measured, []];
  doubtLoneTolerance(compare, rated, [...rated, ...measured]);

  if (perChain.size > 0) {
    const levels = [...perChain.values()].map((own) => strongestOfChain(compare, [...own, ...shared], tolerance));
    const chains = inChains(levels, [...perChain.keys()].map(gainOf), tolerance);
    const total = compare.strongest(powers, tolerance, beside);
    const copies = perChain.size === 1 ? count : 1;
    if (perChain.size === 1 && count === 1 && !total && compare.all('chains').length === 0 && levels[0])
      doubtUncounted(compare, levels[0].entry);
    return { ...reachTotal(compare, chains, total), copies, measured: compare.worst(beside), directional };
  }

  // With a gain for each chain and one power, that power is each chain's unless it is called their total.
  const byGains = count === 1 && gains.size > 1 && !directional;
  const split = (entry: Entry): Entry => shareOf(entry, byGains ? gains.size : count);
  const level = compare.strongest(powers.map(split), tolerance, beside.map(split));
  if (!level) return undefined;
  if (count === 1 && !byGains && compare.all('chains').length === 0) doubtUncounted(compare, level.entry);
  if (byGains && !says(level.entry, 'total', 'each')) {
    const message = `${nameOf(level.entry.column)} is taken for the power of each chain that has a gain`;
    compare.doubt(level.entry, { message, hint: 'If it is their total, put Total in its heading.' }, 'extra', '0 dB');
  }
  const chains = byGains
    ? inChains(
        [...gains].map(() => level),
        [...gains.keys()].map(gainOf),
        tolerance,
      )
    : alone(level, highest, tolerance);
  return {
    ...chains,
    copies: byGains ? 1 : count,
    measured: compare.worst(byGains ? beside : beside.map(split)),
    directional,
  };
}

type Chains = Pick<Conducted, 'chains' | 'tuneUp' | 'toleranceDb'>;

function byChain(entries: Entry[]): Map<string, Entry[]> {
  return groupBy(entries, ({ chain, column }) => chain || `column ${column.index}`);
}

/** One column for all the chains, such as a target beside what each was measured at. */
function isEachChains({ role, chain, column: { heading } }: Entry, ofChains: Entry[]): boolean {
  if (role === 'power') return heading.says.has('each');
  return !chain && ofChains.some((other) => other.chain) && (isRated(heading) || heading.says.has('each'));
}

/** A chain's measured power need not agree with its tune-up power, only stay under it. */
function strongestOfChain(compare: Comparer, entries: Entry[], tolerance: Entry | undefined): Level {
  const rated = entries.filter(({ column }) => isRated(column.heading));
  const plain = entries.filter((entry) => !rated.includes(entry));
  const level = compare.strongest(rated, tolerance, plain);
  if (!level) return compare.strongest(plain, tolerance) as Level;
  const measured = compare.worst(plain);
  if (!measured || measured.db <= level.topDb + NOISE_DB) return level;
  compare.disagree(level.entry, measured);
  return { entry: measured, topDb: measured.db, takesTolerance: false };
}

function shareOf(entry: Entry, count: number): Entry {
  if (count === 1 || !entry.column.heading.says.has('total')) return entry;
  const db = entry.db - toDb(count);
  const tolerance = entry.toleranceDb === undefined ? '' : ` ±${entry.toleranceDb} dB`;
  return { ...entry, db, text: dbText(db, 'dBm') + tolerance };
}

function alone({ entry, topDb, takesTolerance }: Level, gain: Entry | undefined, tolerance: Entry | undefined): Chains {
  // A tolerance in the cell and a larger one in its column are both passed on, to be reported.
  const isAdded = takesTolerance || topDb > entry.db + (entry.toleranceDb ?? 0) + NOISE_DB;
  const tuneUp = tolerance && isAdded ? given(tolerance) : undefined;
  return { chains: [{ power: given(entry), powerDb: entry.db, gain }], tuneUp, toleranceDb: topDb - entry.db };
}

/** A chain has no tolerance of its own, so unless all take the table's, each is given with its tolerance in it. */
function inChains(levels: Level[], gains: (Entry | undefined)[], tolerance: Entry | undefined): Chains {
  const isShared = levels.every(({ takesTolerance }) => takesTolerance);
  const chains = levels.map(({ entry, topDb }, at) => {
    const isAsTyped = isShared || (topDb === entry.db && entry.toleranceDb === undefined);
    const power = given(entry, isAsTyped ? entry.text : dbText(topDb, 'dBm'));
    return { power, powerDb: isShared ? entry.db : topDb, gain: gains[at] };
  });
  const tuneUp = isShared && tolerance ? given(tolerance) : undefined;
  return { chains, tuneUp, toleranceDb: tuneUp?.from.db ?? 0 };
}

/** A total above the chains' sum raises them all to it. */
function reachTotal(compare: Comparer, each: Chains, total: Level | undefined): Chains {
  if (!total) return each;
  const { entry, topDb } = total;
  const nominalDb = sumDb(each.chains.map(({ powerDb }) => powerDb));
  const slackDb = entry.slackDb + Math.min(...each.chains.map(({ power }) => power.from.slackDb), 0.05) + NOISE_DB;
  const sums = [nominalDb, nominalDb + each.toleranceDb];
  const measuredDb = sumDb(
    [...byChain(compare.all('chain_power')).values()].map((own) => Math.min(...own.map(({ db }) => db))),
  );
  const agrees = [...sums, measuredDb].some((db) => Math.abs(entry.db - db) <= slackDb);
  const isHigher =
    topDb >
    nominalDb + each.toleranceDb + (agrees && !isRated(entry.column.heading) ? slackDb + each.toleranceDb : NOISE_DB);
  if (!agrees && !(isHigher && isRated(entry.column.heading)))
    compare.disagree(entry, `the chains' sum of ${nominalDb.toFixed(2)} dBm`, isHigher);
  return isHigher
    ? { ...each, tuneUp: given(entry, dbText(topDb - nominalDb, 'dB')), toleranceDb: topDb - nominalDb }
    : each;
}

/** The power of each chain says that there are several, though no column counts them. */
function doubtUncounted(compare: Comparer, power: Entry): void {
  const isEach = power.column.heading.says.has('each') || (power.role === 'chain_power' && !power.chain);
  if (!isEach || 'chains' in compare.log.defaults) return;
  const labels = compare
    .all('band', 'mode')
    .map(({ text }) => text)
    .join('; ');
  if (/\b(siso|1 ?tx)\b/i.test(labels)) return;
  const [{ value: count = '2' } = {}] = chainsMentioned(labels);
  const message = `${nameOf(power.column)} is each chain's, but nothing counts them, so one is evaluated`;
  const hint = `Add a Chains column, or "defaults: {chains: ${count}}".`;
  compare.doubt(power, { message, hint }, 'chains', count);
}

/** "Tune-up (dBm)" over a 1, beside a power of 20 dBm, is more likely a tolerance than a power. */
function doubtLoneTolerance(compare: Comparer, rated: Entry[], all: Entry[]): void {
  for (const entry of rated) {
    const { db, column, toleranceDb } = entry;
    const isSmall = db > 0 && db <= TOLERANCE_LIKE_DB && toleranceDb === undefined && isRated(column.heading);
    if (!isSmall || column.declared || !all.some((other) => other.db > db + 1)) continue;
    const fixes = [asRole(column, 'tune_up', { cautious: true }), asRole(column, 'power', { lowers: true })];
    compare.doubt(entry, { message: `${nameOf(column)} is read as a power`, fixes }, 'extra', `${db} dB`);
  }
}
