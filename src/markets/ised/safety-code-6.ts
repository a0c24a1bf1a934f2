import { type Edition, NO_ROUTES } from '../../rules/market.js';
import { ENGINE_SOURCES } from '../../rules/shared-sources.js';
import { type Cells, formula, type Segment, segment } from '../../rules/table.js';
import { LIMB_SAR, sarLimit } from './exemptions.js';

const TABLE_5: Cells[] = [
  ['0.003–1', '280', '2.19', '', '6'],
  ['1–10', '280/f', '2.19/f', '', '6'],
  ['10–30', '28', '2.19/f', '', '6'],
  ['30–300', '28', '0.073', '2*', '6'],
  ['300–1 500', '1.585f^0.5', '0.0042f^0.5', 'f/150', '6'],
  ['1 500–15 000', '61.4', '0.163', '10', '6'],
  ['15 000–150 000', '61.4', '0.163', '10', '616 000/f^1.2'],
  ['150 000–300 000', '0.158f^0.5', '4.21e-4 f^0.5', '6.67e-5 f', '616 000/f^1.2'],
];

/** The table's footnote: its power density limit applies only above this frequency. */
const DENSITY_ABOVE_MHZ = 100;
const FREE_SPACE_OHMS = 377;

function densityOrPlaneWave([frequency, electric, magnetic, density]: Cells): Segment {
  const [e, h, s] = [formula(electric), formula(magnetic), density ? formula(density) : null];
  return segment(frequency, (mhz) =>
    s && mhz > DENSITY_ABOVE_MHZ ? s(mhz) : Math.min(e(mhz) ** 2 / FREE_SPACE_OHMS, FREE_SPACE_OHMS * h(mhz) ** 2),
  );
}

export const SC6_1999: Edition = {
  id: 'sc6-1999',
  citation: 'Safety Code 6, Section 2.2, Table 5',
  from: null,
  until: '2015-03-18',
  tables: {
    general: {
      rows: TABLE_5,
      segments: TABLE_5.map(densityOrPlaneWave),
      featuresOf: ([low]) => (low <= DENSITY_ABOVE_MHZ ? ['plane-wave'] : []),
    },
    occupational: null,
  },
  footnote: 'Above 100 MHz. Below, the lower of E²/377 and 377·H².',
  ...NO_ROUTES,
  sarLimit,
  sources: [
    { subject: 'Table 5', mark: 'verified', source: 'as quoted in test report 11U13646-1 (FCC ID C3K1488)' },
    LIMB_SAR,
    ...ENGINE_SOURCES,
  ],
};
