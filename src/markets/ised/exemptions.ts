import { type Emission, MOBILE_M } from '../../device/emission.js';
import type { Edition, Source } from '../../rules/market.js';
import {
  against,
  fractionOf,
  type GroupRoute,
  greaterPower,
  measuredFraction,
  type Route,
  within,
} from '../../rules/route.js';
import { type LimitTable, lowestIn, segment } from '../../rules/table.js';
import { columnAt, type ThresholdTable, thresholdIn } from '../../rules/threshold-table.js';

/** RSS-102 Issue 5, section 2.5.2, in mW. Issue 6 has the same. */
const EIRP_THRESHOLDS = [
  segment('0–20', () => 1000),
  segment('20–48', (f) => 4490 / f ** 0.5),
  segment('48–300', () => 600),
  segment('300–6000', (f) => 13.1 * f ** 0.6834),
  segment('6000–Infinity', () => 5000),
];

export const EIRP: Route = {
  id: 'eirp',
  needs: [],
  shownWhenMet: true,
  test: ({ band, eirpW, portable }) => {
    const test = portable ? null : against(lowestIn(EIRP_THRESHOLDS, band.rangeMhz), 'eirp', eirpW);
    return test && { ...test, features: band.distanceM.value === MOBILE_M ? ['eirp-at-20-cm'] : [] };
  },
};

const isWorn = ({ portable, band }: Emission): boolean => portable && band.placement !== 'implant';

/** The exemption from SAR evaluation. No multiplier for limbs or workers was found, so none is applied. */
export function sarTable(edition: string, known: ThresholdTable): Route {
  const table: Route['table'] = (own) => ({ ...known, cells: own[edition] ?? known.cells });
  const isPartial = known.cells.flat().includes(null);
  return {
    id: 'sar-table',
    needs: ['conducted'],
    stepsM: known.columnsMm.map((mm) => mm / 1000),
    table,
    test: (emission, device) => {
      const { rangeMhz, distanceM } = emission.band;
      const power = isWorn(emission) && rangeMhz[0] >= 10 ? greaterPower(emission) : null;
      const threshold = power && thresholdIn(table(device.tables), rangeMhz, distanceM.value);
      if (!power || !threshold) return null;
      const isOwn = edition in device.tables;
      const isPastKnown = distanceM.value > (known.columnsMm[columnAt(known, Infinity)] ?? 0) / 1000;
      const partial = isPartial ? ['partial-table', ...(isPastKnown ? ['last-known-column'] : [])] : [];
      const features = isOwn ? ['lab-table'] : partial;
      return {
        ...power,
        threshold: threshold.value,
        atMhz: threshold.atMhz,
        isLowerBound: isPartial && !isOwn,
        features,
      };
    },
  };
}

/** ISED Notice 2021-DRS0005. */
export const ONE_MW: Route = {
  id: '1mw',
  needs: ['conducted'],
  test: (emission, { date }) => {
    const [low, high] = emission.band.rangeMhz;
    const power =
      isWorn(emission) && date >= '2021-07-20' && low >= 6000 && high <= 30_000 ? greaterPower(emission) : null;
    return power && { ...power, threshold: 1, atMhz: null };
  },
};

/** Issue 5: the share of the limit at which an exempt band is estimated, by ISED Notices 2016-DRS001 and 2021-DRS0005. */
export const ESTIMATES: Record<string, number> = { 'sar-table': 0.4 / 1.6, '1mw': 0.1 };

export function sumOf(general: LimitTable | null, estimates: Record<string, number> = {}): GroupRoute {
  return {
    id: 'sum',
    unit: '',
    term: (member) => {
      const term = fractionOf(member, general, ['sar-table', '1mw']);
      const weight = term && within(term.value, 1) && estimates[term.basis];
      return term && weight ? { ...term, value: weight * term.value, weight } : term;
    },
    measuredTerm: ({ measurement, publicRatio }) => measuredFraction(measurement, publicRatio),
  };
}

/** In W/kg: over 1 g of the body, and over 10 g of a limb. */
const SAR_LIMITS = { body: 1.6, limb: 4 };

/** Only the public's limits were found. They are no higher than a worker's, so under them a worker's hold too. */
export const sarLimit: Edition['sarLimit'] = (placement, exposure) =>
  placement === 'implant' ? null : { limitWkg: SAR_LIMITS[placement], isLowerBound: exposure !== 'general' };

export const LIMB_SAR: Source = {
  subject: 'SAR limit for a limb',
  mark: 'one source',
  source: 'a public design study',
  usedBy: ['limb-sar'],
};
