import { groupBy } from '../lists.js';
import type { BandResult, GroupResult, Result } from '../report/result.js';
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
  simultaneous: (Pair<GroupResult> & { radios: string[] })[];
}

/** `null` where the key is absent, or at its default. */
export interface Change {
  key: string;
  old: string | null;
  new: string | null;
}

/** A band's or a group's results, where that side has it. */
export type Judged = BandResult | GroupResult | null;

interface Pair<T> {
  status: 'added' | 'removed' | 'changed';
  old: T | null;
  new: T | null;
}

interface Row {
  inputs: Values;
  result: BandResult;
}

export function compare(before: Snapshot, after: Snapshot): Diff {
  const rowsOf = ({ bands, result }: Snapshot): Row[] =>
    result.bands.map((band, index) => ({ inputs: bands[index] ?? {}, result: band }));
  // Bands with the same labels are told apart by as many of their inputs as still agree.
  const by =
    (...keys: string[]) =>
    ({ inputs, result }: Row): string =>
      JSON.stringify([fold(result.band), fold(result.mode ?? ''), ...keys.map((key) => inputs[key]?.value)]);
  const inDetail = (row: Row): string => `${by(...allKeys)(row)}${row.inputs.frequency?.detail}`;
  const allKeys = [...new Set([...before.bands, ...after.bands].flatMap(Object.keys))];
  const identities = [
    inDetail,
    by(...allKeys),
    by('frequency', 'radio', 'gain', 'directional_gain'),
    by('frequency', 'radio'),
    by('frequency'),
    by('radio'),
    by(),
  ];

  const bands = match(rowsOf(before), rowsOf(after), identities).flatMap((pair) => {
    const inputs = changes(pair.old?.inputs ?? {}, pair.new?.inputs ?? {});
    const [old = null, now = null] = [pair.old?.result, pair.new?.result];
    const { band, mode } = (now ?? old) as BandResult;
    const same = inputs.length === 0 && resultsAgree(old, now);
    return same ? [] : [{ status: pair.status, band, mode, inputs, old, new: now }];
  });
  const radiosOf = ({ radios }: GroupResult): string =>
    radios
      .map((name) => fold(name).replace(/ \(row \d+\)$/, ''))
      .sort()
      .join('\n');
  const simultaneous = match(before.result.simultaneous, after.result.simultaneous, [radiosOf])
    .filter((pair) => !resultsAgree(pair.old, pair.new))
    .map((pair) => ({ ...pair, radios: (pair.new ?? pair.old)?.radios ?? [] }));

  const settings = changes(before.settings, after.settings);
  const manual = (['conditions', 'manual'] as const).flatMap((key) =>
    before[key] && after[key] ? changes(before[key], after[key]) : [],
  );
  const rules = { old: before.result.rules, new: after.result.rules };
  const verdict = { old: before.result.verdict, new: after.result.verdict };
  // Radios that are in no group can change the verdict, and no other result.
  const changed =
    settings.length + manual.length + bands.length + simultaneous.length > 0 || verdict.old !== verdict.new;
  return { format: 1, changed, verdict, rules, settings, manual, bands, simultaneous };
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

/** Deep equality that overlooks floating-point noise, and a field or route that only one version of mpe-report gives. */
function agree(a: unknown, b: unknown): boolean {
  if (typeof a === 'number' && typeof b === 'number') return Math.abs(a - b) <= TOLERANCE * Math.max(Math.abs(a), 1e-3);
  if (!a || !b || typeof a !== 'object' || typeof b !== 'object') return a === b;
  const [x, y] = [a, b].map((each) =>
    Array.isArray(each) ? Object.fromEntries(each.map((test) => [test.route, test])) : each,
  );
  return Object.keys(x).every((key) => key === 'remedies' || !(key in y) || agree(x[key], y[key]));
}
