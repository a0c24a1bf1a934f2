import type { Band } from '../device/device.js';
import { formatRange } from '../units/frequency.js';
import type { FindingView } from './fields.js';
import type { Setting } from './setting.js';
import { separationText } from './words.js';

type Labels = Pick<
  FindingView,
  'name' | 'band' | 'mode' | 'frequency' | 'frequencies' | 'separation' | 'placement' | 'note_mark'
>;

/** What a band's row says of it in any table. */
export function labelsOf(index: number, { device, marks }: Setting): Labels {
  const band = device.bands[index] as Band;
  const { name, label, mode, rangeMhz, rangesMhz, placement } = band;
  return {
    name,
    band: label,
    mode,
    frequency: formatRange(rangeMhz),
    frequencies: rangesMhz.map(formatRange).join(', '),
    separation: separationText([band]),
    placement,
    note_mark: marks.get(index) ?? '',
  };
}
