import { sumDb, toDb } from '../../units/decibel.js';
import { asConfirmed, asRole, nameOf } from '../table.js';
import { type Comparer, type Level, NOISE_DB } from './compare.js';
import { type Conducted, conductedOf } from './conducted.js';
import { dbText, type Entry, type Given, given, maybe } from './entry.js';

/** Band keys, each with the cell that it comes from. */
export type Keys = { [key: string]: Given | Keys[] | undefined };

/** What else a band's row says, or its defaults do, that bears on its EIRP. */
export interface Corrections {
  tolerance: Entry | undefined;
  count: number;
  correlated: boolean;
  lossDb: number;
  dutyDb: number;
  defaultGainDb: number | undefined;
  defaultToleranceDb: number;
}

const RADIATED = ['eirp', 'erp', 'field_strength'] as const;

/** A gain of the chains together may lie this far under one chain's, through rounding. */
const GAIN_SLACK_DB = 0.06;

/** The keys that say what a band radiates: its conducted power and gains or, where that is higher, its EIRP. */
export function sourceKeys(compare: Comparer, corrections: Corrections): Keys {
  const { conducted, chosen, overrules } = sourceOf(compare, corrections);
  const evaluated = chosen?.entry ?? conducted?.chains[0]?.power.from;
  const [[duty], [loss]] = [compare.all('duty_cycle'), compare.all('cable_loss')];
  if (evaluated?.column.heading.says.has('timed') && corrections.dutyDb < 0) {
    const message = `${nameOf(evaluated.column)} may be averaged over the duty cycle already`;
    const fixes = [...(duty ? [asRole(duty.column, 'ignore', { cautious: true })] : []), asConfirmed(evaluated.column)];
    compare.doubt(evaluated, { message, fixes }, 'duty_cycle', '100%');
  }
  if (evaluated?.role === 'measured_power' && loss && loss.db > 0 && !loss.column.declared) {
    const message = `${nameOf(loss.column)} is taken off a measured power, though it may be that of the test cable`;
    const fixes = [
      asRole(loss.column, 'cable_loss', { lowers: true }),
      asRole(loss.column, 'added_db', { cautious: true }),
    ];
    compare.doubt(loss, { message, fixes }, 'extra', dbText(2 * loss.db, 'dB'));
  }
  if (chosen) return radiatedKeys(compare, chosen, conducted, corrections, overrules);
  return conducted ? conductedKeys(conducted) : { gain: maybe(compare.worst(compare.all('gain'))) };
}

/** The time-averaged EIRP in dBm that a row comes to, where it has one. */
export function eirpOf(compare: Comparer, corrections: Corrections): number | undefined {
  const { conducted, chosen } = sourceOf(compare, corrections);
  const db = chosen?.topDb ?? eirpsOf(conducted, corrections)[0];
  return db === undefined ? undefined : db + corrections.dutyDb;
}

interface Source {
  conducted: Conducted | undefined;
  /** The radiated level, where that is to be evaluated, and whether it then takes the place of a power with its gain. */
  chosen?: Level;
  overrules: boolean;
}

function sourceOf(compare: Comparer, corrections: Corrections): Source {
  const conducted = conductedOf(compare, corrections.tolerance, corrections.count);
  if (conducted) conducted.directional = usableDirectional(compare, conducted);
  const eirps = compare.all(...RADIATED).length > 0 ? eirpsOf(conducted, corrections) : [];
  const radiated = radiatedOf(compare, corrections.tolerance, eirps.length > 0);
  const isChosen = radiated && !isExplained(compare, radiated.entry, eirps, corrections);
  return { conducted, chosen: isChosen ? radiated : undefined, overrules: eirps.length > 0 };
}

/** A directional gain under that of a single antenna cannot be right. */
function usableDirectional(compare: Comparer, { chains, copies, directional }: Conducted): Entry | undefined {
  const [lowest] = directional ? chains.flatMap(({ gain }) => gain ?? []).sort((a, b) => a.db - b.db) : [];
  if (!directional || !lowest) return directional;
  if (directional.db >= lowest.db - (chains.length * copies > 1 ? GAIN_SLACK_DB : 0)) return directional;
  if (directional.db < lowest.db - GAIN_SLACK_DB) compare.disagree(directional, lowest);
  return undefined;
}

function conductedKeys({ chains, copies, tuneUp, measured, directional }: Conducted): Keys {
  const each = chains.map(({ power, gain }) => ({ power, gain: directional ? undefined : maybe(gain) }));
  const shared = {
    tune_up: tuneUp,
    measured_power:
      measured &&
      given(measured, measured.toleranceDb ? dbText(measured.db + measured.toleranceDb, 'dBm') : measured.text),
    directional_gain: maybe(directional),
  };
  // Correlation is part of a directional gain, and one chain has none.
  const correlation = directional || chains.length * copies === 1 ? { correlated: undefined } : {};
  return { ...shared, ...correlation, ...(each.length > 1 ? { chains: each } : each[0]) };
}

/** The EIRPs that a sheet could work out from the power and gain, with ours first. Empty where there is no gain. */
function eirpsOf(
  conducted: Conducted | undefined,
  { correlated, lossDb, defaultGainDb, defaultToleranceDb }: Corrections,
): number[] {
  if (!conducted) return [];
  const { chains, copies, measured, directional, tuneUp } = conducted;
  const toleranceDb = conducted.toleranceDb || (tuneUp ? 0 : defaultToleranceDb);
  const gains = chains.map(({ gain }) => directional?.db ?? gain?.db ?? defaultGainDb);
  if (gains.includes(undefined)) return [];
  const each = chains.map(({ powerDb }, at) => powerDb + (gains[at] ?? 0));
  const powersAdd = sumDb(each) + toDb(copies);
  const fieldsAdd = 2 * (sumDb(each.map((db) => db / 2)) + toDb(copies));
  const measuredDb = measured ? [measured.db - sumDb(chains.map(({ powerDb }) => powerDb))] : [];
  return (directional || !correlated ? [powersAdd] : [fieldsAdd, powersAdd]).flatMap((db) =>
    [Math.max(toleranceDb, ...measuredDb), toleranceDb, 0, ...measuredDb].map((raise) => db + raise - lossDb),
  );
}

function radiatedOf(compare: Comparer, tolerance: Entry | undefined, isBesidePower: boolean): Level | undefined {
  const range = compare.worst(compare.all('measured_at'));
  const all = compare
    .all(...RADIATED)
    .map((entry) =>
      entry.role === 'field_strength' && range && !entry.text.includes('@')
        ? { ...entry, db: entry.db + 2 * range.db }
        : entry,
    );
  const [first] = all;
  if (!first) return undefined;
  const whole = all.filter(({ chain }) => !chain);
  if (whole.length > 0) {
    // Beside a power and a gain, each is a result that may be from another step, so they are not compared.
    const [highest] = whole.toSorted((a, b) => b.db - a.db);
    return isBesidePower
      ? highest && { entry: highest, topDb: highest.db, takesTolerance: false }
      : compare.strongest(whole, tolerance);
  }
  const chains = [...new Set(all.map(({ chain }) => chain))].map((chain) =>
    Math.max(...all.filter((each) => each.chain === chain).map(({ db }) => db)),
  );
  const db = isBesidePower ? sumDb(chains) : 2 * sumDb(chains.map((each) => each / 2));
  const entry: Entry = { ...first, role: 'eirp', db, text: dbText(db, 'dBm') };
  return isBesidePower ? { entry, topDb: db, takesTolerance: false } : compare.strongest([entry], tolerance);
}

/** Whether the power and gain account for an EIRP beside them, or give a higher one. */
function isExplained(compare: Comparer, radiated: Entry, eirps: number[], { dutyDb }: Corrections): boolean {
  const [ours] = eirps;
  if (ours === undefined) return false;
  const slackDb = radiated.slackDb + 0.02 + NOISE_DB;
  if (eirps.some((db) => [db, db + dutyDb].some((each) => Math.abs(radiated.db - each) <= slackDb))) return true;
  compare.disagree(radiated, `the EIRP of ${ours.toFixed(2)} dBm that the power and gain give`, radiated.db > ours);
  return radiated.db < ours;
}

function radiatedKeys(
  compare: Comparer,
  level: Level,
  conducted: Conducted | undefined,
  { tolerance, lossDb }: Corrections,
  overrules: boolean,
): Keys {
  const { entry, takesTolerance } = level;
  if (overrules && tolerance && tolerance.db > 0) compare.doubtTolerance(tolerance, entry);
  const [chain] = conducted?.chains ?? [];
  const raiseDb =
    conducted && chain ? chain.powerDb + conducted.toleranceDb - (conducted.measured?.db ?? chain.powerDb) : 0;
  if (chain && !overrules && !(takesTolerance && tolerance) && raiseDb > NOISE_DB) {
    const message = `with no gain, ${nameOf(entry.column)} is evaluated, and is taken to include the tune-up`;
    compare.doubt(
      entry,
      { message, hint: 'Give the antenna gain, under "defaults" or in the sheet.' },
      'extra',
      dbText(raiseDb, 'dB'),
    );
  }
  // The gain only serves to work back to the conducted power, which it cannot through chains or a cable.
  const isSimple = !conducted || (conducted.chains.length * conducted.copies === 1 && lossDb === 0);
  return {
    [entry.role]: given(entry),
    tune_up: takesTolerance ? maybe(tolerance) : undefined,
    gain: isSimple ? maybe(chain?.gain ?? compare.worst(compare.all('gain'))) : undefined,
    ...(entry.role !== 'field_strength' && compare.all('field_strength').length > 0 && { measured_at: undefined }),
    ...(conducted && { chains: undefined, correlated: undefined, cable_loss: undefined }),
  };
}
