import { type Device, type Radio, type Row, rowsOf, rowsOfRadio } from '../device/device.js';
import { fold } from '../tree/tree.js';
import type { View } from './fields.js';

/** Past this many names, a list gives way to a shorter form. */
const MOST_NAMES = 12;

/** The rows that are taken never to transmit together. */
export function apartView(device: Device): NonNullable<View['apart']> {
  const { radios, groups, unplacedRadios } = device;
  const own = (radio: Radio): Row[] => rowsOfRadio(radio, device);
  // The positions of one measured source are one transmission.
  const hasSeveral = (radio: Radio): boolean =>
    radio.bands.length + countLabels(own(radio).filter(({ list }) => list === 'measurements')).size > 1;
  const rowsByLabel = countLabels(rowsOf(device));
  const shared = unplacedRadios.filter((radio) => hasSeveral(radio) && !own(radio)[0]?.radio);
  const labels = shared.map(({ name, bands: rows }) => `${name} (${rows.length} rows)`);
  const more = labels.length > MOST_NAMES ? [`and ${labels.length - MOST_NAMES} more`] : [];
  const lone = radios.length > 1 ? device.loneRadios : [];
  return {
    radios: radios.filter(hasSeveral).map((radio) => ({ name: radio.name, bands: namesOf(own(radio), rowsByLabel) })),
    labels: [...labels.slice(0, MOST_NAMES), ...more].join('; '),
    alone: lone.map(({ name }) => name).join('; '),
    all: lone.length === radios.length,
    groups: (groups?.length ?? 0) > 1,
  };
}

function countLabels(rows: Row[]): Map<string, number> {
  const counts = new Map<string, number>();
  for (const { label } of rows) counts.set(fold(label), (counts.get(fold(label)) ?? 0) + 1);
  return counts;
}

/** A label stands for all its rows where they all belong to the radio. */
function namesOf(own: Row[], rowsByLabel: Map<string, number>): string {
  const ownRows = countLabels(own);
  const names = new Map(
    own.map(({ label, name }) => {
      const rows = ownRows.get(fold(label)) ?? 0;
      return rows > 1 && rows === rowsByLabel.get(fold(label))
        ? [fold(label), `${label} (${rows} rows)`]
        : [name, name];
    }),
  );
  const isLong = names.size > MOST_NAMES && own.every(({ list }) => list === 'bands');
  return isLong ? `rows ${runsOf(own.map(({ index }) => index))}` : [...names.values()].join(', ');
}

/** Ascending indexes as rows: 1–40, 45. */
function runsOf(indexes: number[]): string {
  const firsts = indexes.filter((index, at) => indexes[at - 1] !== index - 1);
  const lasts = indexes.filter((index, at) => indexes[at + 1] !== index + 1);
  return firsts.map((first, at) => [...new Set([first + 1, (lasts[at] ?? first) + 1])].join('–')).join(', ');
}
