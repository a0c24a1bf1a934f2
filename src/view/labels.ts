import { keyOf, type Row } from '../device/device.js';
import { separationText } from '../figures/words.js';
import { formatRange } from '../units/frequency.js';
import type { FindingView } from './fields.js';
import type { Setting } from './setting.js';

type Labels = Pick<
  FindingView,
  'row' | 'name' | 'band' | 'mode' | 'frequency' | 'frequencies' | 'separation' | 'placement' | 'note_mark'
>;

/** What any table says of a band or a measurement. */
export function labelsOf(band: Row, { marks }: Setting): Labels {
  const { index, name, label, mode, rangeMhz, rangesMhz, placement } = band;
  return {
    row: String(index + 1),
    name,
    band: label,
    mode,
    frequency: formatRange(rangeMhz),
    frequencies: rangesMhz.map(formatRange).join(', '),
    separation: separationText([band]),
    placement,
    note_mark: marks.get(keyOf(band)) ?? '',
  };
}

export const byRow = <T extends Pick<Labels, 'row'>>(views: T[]): Map<string, T> =>
  new Map(views.map((view) => [view.row, view]));
