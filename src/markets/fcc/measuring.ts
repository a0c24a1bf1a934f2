import type { Measurement } from '../../device/device.js';
import { MOBILE_M } from '../../device/emission.js';
import { fromMobile, type Measuring } from '../../rules/measuring.js';

// 47 CFR §1.1310(d) and §2.1093(d)(1), and for wireless chargers, KDB 680106 D01 v03r01.

const TABLE_FROM_MHZ = 0.3;
const DENSITY_ABOVE_MHZ = 6000;
/** The 6 GHz band starts just under that, and labs measure the power density of all of it. */
const BAND_FROM_MHZ = 5925;
const CHARGER_UNDER_MHZ = 1;
const CHARGER_FROM_M = 0.15;

const isCharger = ({ rangeMhz }: Measurement): boolean => rangeMhz[1] < CHARGER_UNDER_MHZ;

export const MEASURING: Measuring = {
  tableFromMhz: TABLE_FROM_MHZ,
  lowLevels: [['0.1–0.3', '614', '1.63', '', '']],
  holdsFromM: (measurement) => {
    const { eVm, hAm, rangeMhz, distanceM } = measurement;
    if (!eVm && !hAm && rangeMhz[0] >= BAND_FROM_MHZ && rangeMhz[1] > DENSITY_ABOVE_MHZ) return distanceM.value;
    // The procedure measures at 15 cm, and is for mobile use all the same.
    if (isCharger(measurement) && distanceM.value >= CHARGER_FROM_M) return Math.max(distanceM.value, MOBILE_M);
    return fromMobile(measurement);
  },
  featuresOf: (measurement, figures) => {
    const { rangeMhz, distanceM } = measurement;
    if (
      figures.length > 0 &&
      distanceM.value < MOBILE_M &&
      rangeMhz[0] >= BAND_FROM_MHZ &&
      rangeMhz[0] < DENSITY_ABOVE_MHZ
    )
      return ['density-from-5925'];
    if (!isCharger(measurement)) return [];
    const magnetic = figures.find(({ kind }) => kind === 'h');
    return ['charger', ...(magnetic ? (magnetic.ratio < 0.5 ? [] : ['charger-over-half']) : ['charger-unknown'])];
  },
};
