import type { Band } from '../../device/device.js';
import {
  against,
  fractionOf,
  type GroupRoute,
  type Member,
  measuredFraction,
  type Route,
  type Term,
} from '../../rules/route.js';
import { lowestIn, segment } from '../../rules/table.js';
import { TABLES_2021 } from './limits.js';

// 47 CFR §1.1307(b)(3).

const BLANKET_MW = 1;

/** The rule allows Pth only from here. Using this for smaller distances is lab practice. */
const PTH_NEAREST_M = 0.005;

const BLANKET_MHZ = [0.1, 100_000] as const;
const SPACING_M = 0.02;

/** An implant may use only the 1 mW routes. The others compare radiated power, so they need the gain. */
const mayUseAny = ({ placement, gainAssumed }: Band): boolean => placement !== 'implant' && !gainAssumed;

/** (i)(A). */
export const ONE_MW: Route = {
  id: '1mw',
  needs: ['conducted'],
  needsNoLimit: true,
  test: ({
    band: {
      rangeMhz: [low, high],
    },
    conductedW,
  }) => {
    if (conductedW === null || low < BLANKET_MHZ[0] || high > BLANKET_MHZ[1]) return null;
    return { compares: 'conducted', value: 1000 * conductedW, threshold: BLANKET_MW, atMhz: null };
  },
};

/** (i)(B). */
export const PTH: Route = {
  id: 'pth',
  needs: ['conducted', 'erp'],
  test: ({ band, conductedW, erpW }) => {
    const { rangeMhz, distanceM } = band;
    if (!mayUseAny(band) || conductedW === null || distanceM.value > 0.4) return null;
    const share = Math.min(Math.max(distanceM.value, PTH_NEAREST_M) / 0.2, 1);
    const pth = (erp20: number, mhz: number): number =>
      erp20 * share ** -Math.log10(60 / (erp20 * Math.sqrt(mhz / 1000)));
    const segments = [
      segment('300–1500', (mhz) => pth((2040 * mhz) / 1000, mhz)),
      segment('1500–6000', (mhz) => pth(3060, mhz)),
    ];
    const test = against(
      lowestIn(segments, rangeMhz),
      erpW > conductedW ? 'erp' : 'conducted',
      Math.max(erpW, conductedW),
    );
    return test && { ...test, features: distanceM.value < PTH_NEAREST_M || distanceM.contact ? ['pth-floor'] : [] };
  },
};

/** (i)(C), which holds from λ/2π outwards. */
export const ERP: Route = {
  id: 'erp',
  needs: ['erp'],
  test: ({ band, erpW, nearFieldM }) => {
    const { rangeMhz, distanceM } = band;
    if (!mayUseAny(band) || distanceM.contact || distanceM.value < nearFieldM) return null;
    const r2 = 1000 * distanceM.value ** 2;
    const segments = [
      segment('0.3–1.34', () => 1920 * r2),
      segment('1.34–30', (f) => (3450 * r2) / f ** 2),
      segment('30–300', () => 3.83 * r2),
      segment('300–1500', (f) => 0.0128 * r2 * f),
      segment('1500–100,000', () => 19.2 * r2),
    ];
    return against(lowestIn(segments, rangeMhz), 'erp', erpW);
  },
};

function conductedTerm({ exemptions }: Member): Term | null {
  const own = exemptions.find(({ route }) => route === ONE_MW);
  return own ? { basis: 'conducted', value: own.value, threshold: BLANKET_MW } : null;
}

/** (ii)(A). Unlike a single source, which may equal 1 mW, the total must be under it. */
export const ONE_MW_TOGETHER: GroupRoute = { id: '1mw', unit: 'mW', strict: true, term: conductedTerm };

/** (ii)(A). */
export const ONE_MW_APART: GroupRoute = {
  id: '2cm',
  unit: 'mW',
  isEach: true,
  spacingM: SPACING_M,
  term: (member, { antennaSpacingM }) => ((antennaSpacingM?.value ?? 0) >= SPACING_M ? conductedTerm(member) : null),
};

/** (ii)(B). */
export const SUM: GroupRoute = {
  id: 'sum',
  unit: '',
  term: (member) => fractionOf(member, TABLES_2021.general, [PTH.id, ERP.id]),
  measuredTerm: ({ measurement, publicRatio }) => measuredFraction(measurement, publicRatio),
};
