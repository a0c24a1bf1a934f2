import type { Device } from '../device/device.js';
import { MOBILE_M } from '../device/emission.js';
import { inCm } from '../units/separation.js';
import { assess } from './assess.js';
import { countUnmet } from './assessment.js';
import { FARTHEST_CM, leastWhere } from './search.js';

/** Settles `distance: minimum`: the least whole cm, from 20, at which all that distance can mend passes in every market. */
export function withMinimumDistance(device: Device): Device {
  if (!device.bands.some(({ atMinimum }) => atMinimum)) return device;
  const at = (cm: number): Device => {
    const distanceM = inCm(cm);
    return { ...device, bands: device.bands.map((band) => (band.atMinimum ? { ...band, distanceM } : band)) };
  };
  const openAt = (cm: number): number => countUnmet(assess({ ...at(cm), showsBothExposures: false }));
  const beyondMending = openAt(FARTHEST_CM);
  return at(leastWhere(100 * MOBILE_M, FARTHEST_CM, (cm) => openAt(cm) <= beyondMending) ?? FARTHEST_CM);
}
