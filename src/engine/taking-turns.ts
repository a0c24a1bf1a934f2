import { type Device, type Radio, rowsOfRadio } from '../device/device.js';
import { groupBy } from '../lists.js';
import { fold } from '../tree/tree.js';

/**
 * Radios that are declared apart, where one takes credit for a duty cycle: another could fill its idle time. Empty where
 * there are none. Rows that name no radio and share a label are one radio.
 */
export function radiosTakingTurns(device: Device): Radio[] {
  const nameOf = (radio: Radio): string => {
    const [row] = rowsOfRadio(radio, device);
    return row?.radio ? `radio ${fold(row.radio)}` : fold(row?.label ?? '');
  };
  const sets = [...(device.groups ?? []), ...device.loneRadios.map((radio) => [radio])];
  const byName = groupBy(sets.flat(), nameOf);
  const hasCredit = ({ bands }: Radio): boolean =>
    bands.some((at) => (device.bands[at]?.dutyPercent?.value ?? 100) < 100);
  if (!sets.flat().some(hasCredit) || sets.some((set) => new Set(set.map(nameOf)).size === byName.size)) return [];
  return [...byName.values()].map((alike) => ({
    name: alike[0]?.name ?? '',
    bands: [...new Set(alike.flatMap(({ bands }) => bands))],
    measurements: [...new Set(alike.flatMap(({ measurements }) => measurements))],
  }));
}
