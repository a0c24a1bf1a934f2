import { verdictText } from '../figures/verdict-text.js';
import type { MarketId } from '../markets/index.js';
import { toDb } from '../units/decibel.js';
import type { Change, Diff, Judged } from './compare.js';
import { marketsOf, minimumDistanceCm, rowsIn } from './figures.js';

/** One line of a diff, in words. */
export interface Move {
  key: string;
  before: string;
  after: string;
  note: string;
  /** Whether it is a verdict that has changed. */
  flips?: boolean;
}

const moved = (key: string, before = '(none)', after = '(none)', note = ''): Move => ({
  key,
  before,
  after,
  note,
});
/** "(none)" could be taken for the keyword of `simultaneous`. */
const changeRow = (change: Change): Move => moved(change.key, change.old ?? '(not given)', change.new ?? '(not given)');
const figure = (value: number | null | undefined, unit = ''): string | undefined =>
  typeof value === 'number' ? `${Number(value.toPrecision(4))}${unit}` : undefined;

/** A diff by subject, for the terminal and the page to lay out. */
export function movesOf(diff: Diff): { title: string; moves: Move[] }[] {
  const settings = [...diff.settings, ...diff.manual];
  return [
    ...(settings.length > 0 ? [{ title: 'Report', moves: settings.map(changeRow) }] : []),
    ...rowsIn(diff).map((band) => ({
      title: `${band.name}: ${band.status === 'changed' && band.inputs.length === 0 ? 'same inputs, other results' : band.status}`,
      moves: [
        ...band.inputs.map(changeRow),
        ...resultRows('density', band.old?.density_w_m2, band.new?.density_w_m2, ' W/m²'),
        ...marketRows(diff, band.old, band.new, (id, name) => ratioRows(band, id, name)),
      ],
    })),
    ...diff.simultaneous.map((group) => ({
      title: `${group.radios.join(' + ')} together: ${group.status}`,
      moves: marketRows(diff, group.old, group.new, (id, name) => totalRows(group, id, name)),
    })),
  ];
}

function resultRows(
  key: string,
  before: number | null | undefined,
  after: number | null | undefined,
  unit: string,
): Move[] {
  if (figure(before) === figure(after)) return [];
  const change = typeof before === 'number' && typeof after === 'number' ? after - before : null;
  const note = change === null ? '' : `(${change > 0 ? '+' : ''}${figure(change, unit)})`;
  return [moved(key, figure(before, unit), figure(after, unit), note)];
}

function ratioRows(pair: Record<'old' | 'new', Judged>, id: MarketId, name: string): Move[] {
  const [old, now] = [pair.old?.results[id]?.ratio, pair.new?.results[id]?.ratio];
  const margin = (ratio: number | null | undefined): number | null => (ratio ? -toDb(ratio) : null);
  const percent = (ratio: number | null | undefined): number | null => (ratio ? 100 * ratio : null);
  return [
    ...resultRows(`${name} % of limit`, percent(old), percent(now), ''),
    ...resultRows(`${name} margin`, margin(old), margin(now), ' dB'),
  ];
}

/** A document adds up its rounded terms. Revisions from before version 0.3 do not record that total. */
function totalRows(group: Diff['simultaneous'][number], id: MarketId, name: string): Move[] {
  const { totals } = group;
  if ((group.old && !totals.old) || (group.new && !totals.new)) return ratioRows(group, id, `${name} unrounded`);
  const [old, now] = [totals.old?.[id], totals.new?.[id]];
  return old === now ? [] : [moved(`${name} total`, old, now)];
}

function marketRows(
  diff: Diff,
  before: Judged,
  after: Judged,
  figures: (id: MarketId, name: string) => Move[],
): Move[] {
  return marketsOf(diff).flatMap(({ id, name }) => {
    const [old, now] = [before?.results[id], after?.results[id]];
    const verdicts = [old, now].map((each) => each && verdictText(each.verdict));
    return [
      ...figures(id, name),
      ...resultRows(`${name} minimum distance`, minimumDistanceCm(before, id), minimumDistanceCm(after, id), ' cm'),
      ...(old?.verdict === now?.verdict
        ? []
        : [{ ...moved(`${name} verdict`, verdicts[0], verdicts[1]), flips: Boolean(old && now) }]),
    ];
  });
}
