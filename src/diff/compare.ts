import { groupBy } from '../lists.js';
import type { BandResult, ByMarket, GroupResult, MeasurementResult, Result } from '../results/json.js';
import { TOLERANCE } from '../rules/route.js';
import { fold } from '../tree/tree.js';
import type { Snapshot, Values } from './snapshot.js';

/** What `diff --json` prints. It lists only what differs. */
export interface Diff {
  format: 1;
  changed: boolean;
  verdict: { old: Result['verdict']; new: Result['verdict'] };
  rules: { old: Result['rules']; new: Result['rules'] };
  /** Keys of the whole report, and `<market>_edition`. */
  settings: Change[];
  /** The separations for the user manual. */
  manual: Change[];
  bands: (Pair<BandResult> & { band: string; mode: string | null; inputs: Change[] })[];
  measurements: (Pair<MeasurementResult> & { source: string; position: string | null; inputs: Change[] })[];
  simultaneous: (Pair<GroupResult> & { radios: string[]; totals: Record<'old' | 'new', ByMarket<string> | null> })[];
}

/** `null` where the key is absent, or at its default. */
export interface Change {
  key: string;
  old: string | null;
  new: string | null;
}

/** A row's or a group's results, where that side has it. */
export type Judged = BandResult | MeasurementResult | GroupResult | null;

interface Pair<T> {
  status: 'added' | 'removed' | 'changed';
  old: T | null;
  new: T | null;
}

interface Row<T> {
  labels: [string, string | null];
  inputs: Values;
  result: T;
}

const bandsOf = ({ bands, result }: Snapshot): Row<BandResult>[] =>
  result.bands.map((each, at) => ({ labels: [each.band, each.mode], inputs: bands[at] ?? {}, result: each }));

const measurementsOf = ({ measurements = [], result }: Snapshot): Row<MeasurementResult>[] =>
  measurements.flatMap((inputs, at) => {
    const each = result.measurements[at];
    return each ? { labels: [each.source, each.position], inputs, result: each } : [];
  });

/** The rows that differ. Those with the same labels are told apart by as many of their inputs as still agree. */
function compareRows<T extends BandResult | MeasurementResult>(
  olds: Row<T>[],
  news: Row<T>[],
): (Pair<T> & Pick<Row<T>, 'labels'> & { inputs: Change[] })[] {
  const by =
    (...keys: string[]) =>
    ({ labels, inputs }: Row<T>): string =>
      JSON.stringify([...labels.map((label) => fold(label ?? '')), ...keys.map((key) => inputs[key]?.value)]);
  const allKeys = [...new Set([...olds, ...news].flatMap(({ inputs }) => Object.keys(inputs)))];
  const identities = [
    (row: Row<T>): string => `${by(...allKeys)(row)}${row.inputs.frequency?.detail}`,
    by(...allKeys),
    by('frequency', 'radio', 'gain', 'directional_gain'),
    by('frequency', 'radio'),
    by('frequency'),
    by('radio'),
    by(),
  ];
  return match(olds, news, identities).flatMap((pair) => {
    const inputs = changes(pair.old?.inputs ?? {}, pair.new?.inputs ?? {});
    const [old, now]: [T | null, T | null] = [pair.old?.result ?? null, pair.new?.result ?? null];
    const { labels } = (pair.new ?? pair.old) as Row<T>;
    return inputs.length === 0 && resultsAgree(old, now)
      ? []
      : [{ status: pair.status, labels, inputs, old, new: now }];
  });
}

export function compare(before: Snapshot, after: Snapshot): Diff {
  const bands = compareRows(bandsOf(before), bandsOf(after)).map(({ status, labels: [band, mode], ...rest }) => ({
    status,
    band,
    mode,
    ...rest,
  }));
  const measurements = compareRows(measurementsOf(before), measurementsOf(after)).map(
    ({ status, labels: [source, position], ...rest }) => ({ status, source, position, ...rest }),
  );
  const radiosOf = ({ radios }: GroupResult): string =>
    radios
      .map((name) => fold(name).replace(/ \(row \d+\)$/, ''))
      .sort()
      .join('\n');
  const totalsOf = ({ totals, result }: Snapshot, group: GroupResult | null): ByMarket<string> | null =>
    (group && totals?.[result.simultaneous.indexOf(group)]) ?? null;
  const simultaneous = match(before.result.simultaneous, after.result.simultaneous, [radiosOf])
    .filter((pair) => !resultsAgree(pair.old, pair.new))
    .map((pair) => ({
      ...pair,
      radios: (pair.new ?? pair.old)?.radios ?? [],
      totals: { old: totalsOf(before, pair.old), new: totalsOf(after, pair.new) },
    }));

  const settings = changes(before.settings, after.settings);
  const manual = (['conditions', 'manual'] as const).flatMap((key) =>
    before[key] && after[key] ? changes(before[key], after[key]) : [],
  );
  const rules = { old: before.result.rules, new: after.result.rules };
  const verdict = { old: before.result.verdict, new: after.result.verdict };
  // Radios that are in no group can change the verdict, and no other result.
  const changed =
    [settings, manual, bands, measurements, simultaneous].some((each) => each.length > 0) ||
    verdict.old !== verdict.new;
  return { format: 1, changed, verdict, rules, settings, manual, bands, measurements, simultaneous };
}

/** Pairs items by each identity in turn. The pairs come in the new order, and then what was removed. */
function match<T>(olds: T[], news: T[], identities: ((item: T) => string)[]): Pair<T>[] {
  const partners = new Map<T, T>();
  const unmatched = new Set(olds);
  for (const identity of identities) {
    const waiting = groupBy(unmatched, identity);
    for (const item of news.filter((each) => !partners.has(each))) {
      const old = waiting.get(identity(item))?.shift();
      if (old === undefined) continue;
      partners.set(item, old);
      unmatched.delete(old);
    }
  }
  return [
    ...news.map(
      (item): Pair<T> => ({
        status: partners.has(item) ? 'changed' : 'added',
        old: partners.get(item) ?? null,
        new: item,
      }),
    ),
    ...[...unmatched].map((old): Pair<T> => ({ status: 'removed', old, new: null })),
  ];
}

function changes(before: Values, after: Values): Change[] {
  const differs = (key: string): boolean => {
    const [old, now] = [before[key], after[key]];
    if (!old || !now) return true;
    const isSame = [old.value, ...(old.also ?? [])].some((each) => each === now.value || now.also?.includes(each));
    return !isSame || Boolean(old.detail && now.detail && old.detail !== now.detail);
  };
  return Object.keys({ ...after, ...before })
    .filter(differs)
    .map((key) => ({ key, old: before[key]?.given ?? null, new: after[key]?.given ?? null }));
}

function resultsAgree(before: Judged, after: Judged): boolean {
  const [old, now] = [before?.results ?? {}, after?.results ?? {}];
  return Object.keys({ ...old, ...now }).every((market) => agree(Reflect.get(old, market), Reflect.get(now, market)));
}

/** These decide nothing, and follow from inputs and rules that are compared. An allowed gain moves with other bands. */
const FOR_INFORMATION = ['remedies', 'occupational', 'allowed_gain_dbi'];

/** Deep equality that overlooks floating-point noise, and a field or route that only one version of mpe-report gives. */
function agree(a: unknown, b: unknown): boolean {
  if (typeof a === 'number' && typeof b === 'number') return Math.abs(a - b) <= TOLERANCE * Math.max(Math.abs(a), 1e-3);
  if (!a || !b || typeof a !== 'object' || typeof b !== 'object') return a === b;
  const [x, y] = [a, b].map((each) =>
    Array.isArray(each) ? Object.fromEntries(each.map((test) => [test.route, test])) : each,
  );
  return Object.keys(x).every((key) => FOR_INFORMATION.includes(key) || !(key in y) || agree(x[key], y[key]));
}
