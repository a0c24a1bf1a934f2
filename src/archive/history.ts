import type { Change, Diff, Judged } from '../diff/compare.js';
import { marketsOf, minimumDistanceCm, rowsIn } from '../diff/figures.js';
import { distanceToKeep } from '../figures/rounding.js';
import type { History } from '../view/view.js';
import type { Revision } from './revision.js';

/** A file is compared by its hash, which would tell a reader of the report nothing, and prose is too long to repeat. */
const UNQUOTED_KEYS = [
  'lab_logo',
  'lab_font',
  'lab_tables',
  'template',
  'signature_images',
  'description',
  'notes',
  'note',
];

/** A diff as the lines of a revision history: changed verdicts, settings, inputs and distances. */
export function changesOf(diff: Diff): Revision['changes'] {
  const markets = marketsOf(diff);
  const inLine = (text: string | null): string => text?.replace(/,?\n+/g, ', ') ?? '';
  const lines = (subject: string, changes: Change[]): Revision['changes'] =>
    changes
      .map(inWords)
      .filter((change) => inLine(change.old) !== inLine(change.new) || change.old === null)
      .map((change) => ({
        subject,
        key: change.key.replaceAll('_', ' '),
        old: inLine(change.old),
        new: inLine(change.new),
      }));
  const distance = (judged: Judged): string | null => {
    const cm = Math.max(...markets.map(({ id }) => minimumDistanceCm(judged, id) ?? 0));
    return cm > 0 ? `${distanceToKeep(cm)} cm` : null;
  };
  const outcomes = (before: Judged, after: Judged): Change[] =>
    [
      { key: 'minimum distance', old: distance(before), new: distance(after) },
      ...markets.map(({ id, name }) => {
        const [old = null, now = null] = [before?.results[id]?.verdict, after?.results[id]?.verdict];
        return { key: `${name} verdict`, old, new: now };
      }),
    ].filter((change) => change.old && change.new);
  return [
    ...lines('', [{ key: 'verdict', ...diff.verdict }, ...diff.settings, ...diff.manual]),
    ...rowsIn(diff).flatMap((band) =>
      lines(
        band.name,
        band.status === 'changed'
          ? [...band.inputs, ...outcomes(band.old, band.new)]
          : [{ key: band.status, old: null, new: null }],
      ),
    ),
    ...diff.simultaneous.flatMap((group) => lines(group.radios.join(' + '), outcomes(group.old, group.new))),
  ];
}

function inWords(change: Change): Change {
  if (!UNQUOTED_KEYS.includes(change.key)) return change;
  const happened = change.old && change.new ? 'changed' : change.new ? 'added' : 'removed';
  return { key: `${change.key} ${happened}`, old: null, new: null };
}

export function historyOf(revisions: Pick<Revision, 'revision' | 'time' | 'author' | 'reason' | 'changes'>[]): History {
  return revisions.map(({ revision, time, author, reason, changes }) => {
    return { revision: String(revision), date: time.slice(0, 10), author, reason: reason ?? '', changes };
  });
}
