import { type Device, placedSets, type Radio, type Row, rowsOfRadio } from '../device/device.js';
import { groupBy, highest, lowest } from '../lists.js';
import { fold } from '../tree/tree.js';
import { namedBand } from '../units/band-names.js';
import { SAME_BAND } from '../units/frequency.js';

/**
 * Radios that are declared apart, where one takes credit for a duty cycle: another could fill its idle time. Empty where
 * there are none. Rows that name no radio are one where they are modes or channels of one band.
 */
export function radiosTakingTurns(device: Device): Radio[] {
  const sets = placedSets(device);
  const hasCredit = ({ bands }: Radio): boolean =>
    bands.some((at) => (device.bands[at]?.dutyPercent?.value ?? 100) < 100);
  if (!sets.some((set) => set.some(hasCredit))) return [];

  const isChannel = ({ label, rangeMhz: [low, high] }: Row): boolean =>
    low === high && Number.parseFloat(label) === low;
  const channelsMhz = device.bands.filter(isChannel).map(({ rangeMhz }) => rangeMhz[0]);
  const areOneBand = highest(channelsMhz) <= SAME_BAND * lowest(channelsMhz);
  const nameOf = (radio: Radio): string => {
    const [row] = rowsOfRadio(radio, device);
    if (!row || row.radio) return `radio ${fold(row?.radio ?? '')}`;
    return isChannel(row) && areOneBand ? '' : (namedBand(row.label)?.name ?? fold(row.label));
  };
  const byName = groupBy(sets.flat(), nameOf);
  if (sets.some((set) => new Set(set.map(nameOf)).size === byName.size)) return [];
  return [...byName.values()].map((alike) => ({
    name: alike[0]?.name ?? '',
    bands: [...new Set(alike.flatMap(({ bands }) => bands))],
    measurements: [...new Set(alike.flatMap(({ measurements }) => measurements))],
  }));
}
