import type { Emission } from '../../device/emission.js';
import type { Procedure } from '../../rules/market.js';
import { type GroupRoute, type Route, type Test, TOLERANCE, within } from '../../rules/route.js';
import { denoise } from '../../units/number.js';

// KDB 447498 D01 v06, 4.3.1.

/** From the lowest frequency that has an exposure limit. */
const RANGE_MHZ = [0.3, 6000] as const;
const LOW_MHZ = 100;
const NEAREST_MM = 5;
const INDEX_UP_TO_MM = 50;
const INDEX_LIMITS = { body: 3, limb: 7.5 };
const SAR_LIMIT_W_KG = 1.6;

const roundHalfUp = (value: number): number => Math.round(value * (1 + TOLERANCE));
const millimetres = ({ band }: Emission): number => denoise(1000 * band.distanceM.value);

/** (mW / mm) × √GHz, at the top of the band. */
const indexOf = (mw: number, mm: number, mhz: number): number =>
  (mw / Math.max(mm, NEAREST_MM)) * Math.sqrt(mhz / 1000);

/** Each term is taken at the end of the band where it is least. */
function beyondMw(lowMhz: number, highMhz: number, mm: number, indexLimit = INDEX_LIMITS.body): number {
  return (
    (indexLimit * INDEX_UP_TO_MM) / Math.sqrt(highMhz / 1000) + ((mm - INDEX_UP_TO_MM) * Math.min(lowMhz, 1500)) / 150
  );
}

function from100Mhz({ band }: Emission, mw: number, mm: number): Test {
  const [lowMhz, highMhz] = [Math.max(band.rangeMhz[0], LOW_MHZ), band.rangeMhz[1]];
  const isLimb = band.placement === 'limb';
  const threshold = INDEX_LIMITS[isLimb ? 'limb' : 'body'];
  if (mm > INDEX_UP_TO_MM) {
    return {
      compares: 'conducted',
      value: mw,
      threshold: beyondMw(lowMhz, highMhz, mm, threshold),
      atMhz: null,
      variesInBand: true,
      features: isLimb ? ['kdb-beyond', 'kdb-beyond-limb'] : ['kdb-beyond'],
    };
  }
  const rounded = { mw: roundHalfUp(mw), mm: Math.max(roundHalfUp(mm), NEAREST_MM) };
  const value = roundHalfUp(10 * indexOf(rounded.mw, rounded.mm, highMhz)) / 10;
  const unrounded = { index: indexOf(mw, mm, highMhz), mw, thresholdMw: threshold / indexOf(1, mm, highMhz) };
  return {
    compares: 'index',
    value,
    threshold,
    atMhz: highMhz,
    unrounded,
    rounded,
    features: isLimb ? ['kdb-index', 'kdb-limb'] : ['kdb-index'],
  };
}

function under100Mhz({ band }: Emission, mw: number, mm: number): Test {
  const atMhz = Math.min(band.rangeMhz[1], LOW_MHZ);
  const at100Mhz =
    mm > INDEX_UP_TO_MM ? beyondMw(LOW_MHZ, LOW_MHZ, mm) : beyondMw(LOW_MHZ, LOW_MHZ, INDEX_UP_TO_MM) / 2;
  const threshold = at100Mhz * (1 + Math.log10(LOW_MHZ / atMhz));
  return { compares: 'conducted', value: mw, threshold, atMhz, features: ['kdb-low'] };
}

const EXCLUSION: Route = {
  id: 'kdb-447498-v06',
  needs: ['conducted'],
  stepsM: [(INDEX_UP_TO_MM + 0.001) / 1000],
  test: (emission) => {
    const { band, conductedW, portable } = emission;
    const [lowMhz, highMhz] = band.rangeMhz;
    const isCovered = portable && band.placement !== 'implant' && lowMhz >= RANGE_MHZ[0] && highMhz <= RANGE_MHZ[1];
    if (conductedW === null || !isCovered) return null;
    // A band that reaches across 100 MHz must meet both parts.
    const parts = [...(lowMhz < LOW_MHZ ? [under100Mhz] : []), ...(highMhz >= LOW_MHZ ? [from100Mhz] : [])];
    const tests = parts.map((part) => part(emission, 1000 * conductedW, millimetres(emission)));
    return tests.find(({ value, threshold }) => !within(value, threshold)) ?? tests.at(-1) ?? null;
  },
};

/** Each band's reported SAR or, where it is excluded from testing, an estimate. The body's estimate and limit serve a limb too. */
const SAR: GroupRoute = {
  id: 'sar',
  unit: 'W/kg',
  term: ({ emission, sar, exemptions }) => {
    const { band, conductedW } = emission;
    const mm = millimetres(emission);
    if (band.placement === 'implant' || mm > INDEX_UP_TO_MM) return null;
    if (sar) return { basis: 'reported', value: sar.valueWkg, threshold: SAR_LIMIT_W_KG };
    if (conductedW === null || exemptions.length === 0) return null;
    return {
      basis: 'estimated',
      value: indexOf(1000 * conductedW, mm, band.rangeMhz[1]) / 7.5,
      threshold: SAR_LIMIT_W_KG,
    };
  },
  measuredTerm: ({ measurement: { sarWkg, placement, distanceM }, ratio }) =>
    sarWkg && ratio !== null && placement !== 'implant' && denoise(1000 * distanceM.value) <= INDEX_UP_TO_MM
      ? { basis: 'reported', value: sarWkg.value, threshold: SAR_LIMIT_W_KG }
      : null,
};

export const KDB_447498: Record<string, Procedure> = { 'kdb-447498-v06': { routes: [EXCLUSION], groupRoutes: [SAR] } };
