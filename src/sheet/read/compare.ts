import { type Fix, quote } from '../../diagnostics/diagnostic.js';
import { isRange } from '../../units/levels.js';
import type { TrialKey } from '../doubt.js';
import type { Log, Raised } from '../log.js';
import { isCeiling, isRated, type Role } from '../roles.js';
import { asConfirmed, asRole, nameOf, placeIn } from '../table.js';
import { type Entry, isLinear, says } from './entry.js';
import type { Line } from './lines.js';

/** A power, and the most that it reaches with its tolerance. */
export interface Level {
  entry: Entry;
  topDb: number;
  /** Whether the table's tolerance is part of that. */
  takesTolerance: boolean;
}

/** Allows for a figure that was cut short and not rounded. */
export const NOISE_DB = 0.006;
/** A figure is taken for another plus its tolerance only if it is this close. */
const CLOSE_DB = 0.06;

/** Compares the columns that give one figure in a band's row, and takes the one that gives the higher exposure. */
export class Comparer {
  constructor(
    readonly line: Line,
    readonly log: Log,
  ) {}

  all(...roles: Role[]): Entry[] {
    return this.line.entries.filter(({ role }) => roles.includes(role));
  }

  /** The highest of some figures, or with `sign` −1 the lowest. */
  worst(entries: Entry[], sign = 1): Entry | undefined {
    if (entries.length < 2) return entries[0];
    const worst = highest(
      entries,
      (entry) => sign * entry.db,
      (entry) => entry,
    );
    for (const other of entries) {
      if (
        worst &&
        !isOtherCase(other, worst) &&
        Math.abs(worst.db - other.db) > worst.slackDb + other.slackDb + NOISE_DB
      )
        this.disagree(other, worst);
    }
    return worst;
  }

  /** The highest of some powers, each with `tolerance` added unless it holds that already. */
  strongest(entries: Entry[], tolerance: Entry | undefined, measured: Entry[] = []): Level | undefined {
    const toleranceDb = tolerance?.db ?? 0;
    const isClose = (a: Entry, db: number): boolean =>
      Math.abs(a.db - db) <= Math.min(a.slackDb + NOISE_DB, CLOSE_DB) + 0.005;
    const isSumOf = (entry: Entry, base: Entry): boolean =>
      (base.toleranceDb ?? toleranceDb) > CLOSE_DB &&
      !saysTop(base) &&
      !says(base, 'min') &&
      !isOtherCase(entry, base) &&
      isClose(entry, base.db + (base.toleranceDb ?? toleranceDb));
    const isTop = (entry: Entry): boolean =>
      !entry.column.heading.says.has('peak') &&
      (entries.some(
        (other) => isSumOf(entry, other) || (saysTop(other) && isLinear(entry) && isClose(entry, other.db)),
      ) ||
        (isRated(entry.column.heading) && measured.some((other) => isSumOf(entry, other))));

    const levels = entries.map((entry): Level => {
      const takesTolerance = entry.toleranceDb === undefined && !saysTop(entry) && !isTop(entry);
      const ownDb = entry.toleranceDb === undefined ? 0 : Math.max(entry.toleranceDb, toleranceDb);
      return { entry, takesTolerance, topDb: entry.db + (takesTolerance ? toleranceDb : ownDb) };
    });
    const best = highest(
      levels,
      ({ topDb }) => topDb,
      ({ entry }) => entry,
    );
    if (!best) return undefined;

    for (const { entry, topDb } of levels) {
      const slackDb = entry.slackDb + best.entry.slackDb + NOISE_DB;
      const agrees = [topDb - best.topDb, entry.db - best.entry.db].some((gap) => Math.abs(gap) <= slackDb);
      const repeatsMeasured =
        isLinear(entry) && measured.some((other) => Math.abs(entry.db - other.db) <= entry.slackDb + other.slackDb);
      const isUnderCeiling =
        !tolerance &&
        entry.toleranceDb === undefined &&
        says(entry, 'target') &&
        !says(entry, 'max') &&
        says(best.entry, 'max');
      const isMeasuredTotal =
        says(entry, 'total') && !isRated(entry.column.heading) && isRated(best.entry.column.heading);
      if (!agrees && !repeatsMeasured && !isUnderCeiling && !isMeasuredTotal && !isOtherFigure(entry, best.entry))
        this.disagree(entry, best.entry);
    }
    const isAccounted =
      levels.some((level) => level.topDb > level.entry.db) || isTop(best.entry) || isRange(best.entry.text);
    if (tolerance && toleranceDb > 0 && !isAccounted) this.doubtTolerance(tolerance, best.entry);
    return best;
  }

  /** @param lowers Whether `other` is the higher. */
  disagree(other: Entry, evaluated: Entry | string, lowers = false): void {
    const figure =
      typeof evaluated === 'string' ? evaluated : `${quote(evaluated.text)} in ${nameOf(evaluated.column)}`;
    const message = `${quote(other.text)} does not agree with ${figure}; the higher exposure is evaluated`;
    const fixes = other.column.cell ? [] : [asRole(other.column, 'ignore', { lowers })];
    this.log.warn('disagrees', message, 'Correct the sheet.', placeIn(this.line.table, other.row, other.column), fixes);
  }

  doubtTolerance(tolerance: Entry, power: Entry): void {
    const message = `the tolerance is taken to be part of ${nameOf(power.column)} already`;
    const fixes = [
      asRole(tolerance.column, 'ignore', { lowers: true }),
      asRole(tolerance.column, 'added_db', { cautious: true }),
    ];
    this.doubt(tolerance, { message, fixes }, 'extra', tolerance.text);
  }

  /** Without fixes of its own, it is settled by confirming its column as it is read. */
  doubt(
    { row, column }: Entry,
    said: { message: string; hint?: string; fixes?: Fix[] },
    key: TrialKey,
    value: string,
  ): void {
    if (column.confirmed) return;
    const { table, rows } = this.line;
    const raised = (): Omit<Raised, 'message' | 'trials'> => ({
      fixes: [asConfirmed(column)],
      ...said,
      place: placeIn(table, row, column),
    });
    this.log.doubtInRow(said.message, raised, key, rows[0], value);
  }
}

const saysTop = ({ column, text }: Entry): boolean => isCeiling(column.heading) || isRange(text);

/** One channel's figure is not worked out from another's. */
const isOtherCase = (a: Entry, b: Entry): boolean =>
  String(a.column.cases) !== String(b.column.cases) ||
  (says(a, 'channel') && says(b, 'channel') && a.column !== b.column);

/** An average need not agree with a peak, nor one channel with another. */
function isOtherFigure(lower: Entry, higher: Entry): boolean {
  if (isOtherCase(lower, higher) || says(lower, 'min', 'mid') || says(higher, 'min', 'mid')) return true;
  return kindOf(lower) !== kindOf(higher) && (kindOf(lower) === 'average' || kindOf(higher) === 'peak');
}

function kindOf({ column: { heading } }: Entry): 'peak' | 'average' | 'plain' {
  if (heading.says.has('peak')) return 'peak';
  return heading.says.has('average') || heading.says.has('timed') ? 'average' : 'plain';
}

/** The first of the highest. A figure in mW that is only a figure in dBm rounded up is not the higher. */
function highest<T>(items: T[], dbOf: (item: T) => number, entryOf: (item: T) => Entry): T | undefined {
  if (items.length < 2) return items[0];
  const inDecibelsFirst = items.toSorted((a, b) => Number(isLinear(entryOf(a))) - Number(isLinear(entryOf(b))));
  return inDecibelsFirst.reduce((best: T | undefined, item) => {
    if (!best) return item;
    const isConversion = isLinear(entryOf(item)) && !isLinear(entryOf(best));
    return dbOf(item) > dbOf(best) + (isConversion ? entryOf(item).slackDb : 0) + 1e-9 ? item : best;
  }, undefined);
}
