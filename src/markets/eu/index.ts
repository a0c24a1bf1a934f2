import { fieldTable } from '../../rules/field-table.js';
import { type Edition, type Market, W_PER_M2 } from '../../rules/market.js';
import { withLowLevels } from '../../rules/measuring.js';
import { ENGINE_SOURCES } from '../../rules/shared-sources.js';
import {
  FOOTNOTE_1998,
  FROM_MHZ,
  PEAK_1998,
  PEAK_FACTOR_1998,
  PUBLIC_1998,
  READING,
  TABLES_1998,
} from '../icnirp/levels.js';
import { LOW_POWER } from './low-power.js';

/** Directive 2013/35/EU, Annex III. */
const WORKERS = fieldTable(FROM_MHZ, [
  ['10–400', '61', '', '', '6', '0.2'],
  ['400–2000', '3 f^0.5', '', '', '6', '0.01 f^0.5'],
  ['2000–6000', '140', '', '', '6', '0.45'],
  ['6000–300,000', '140', '', '50', '6*', '0.45'],
]);

/** Council Recommendation 1999/519/EC, Annex III, Table 2. */
const MEASURING = withLowLevels([
  ['0.003–0.15', '87', '5', '', ''],
  ['0.15–1', '87', '0.73/f', '', ''],
  ['1–10', '87/f^0.5', '0.73/f', '', ''],
]);

/** What the editions share. They differ in the standard that they cite. */
export const EUROPEAN: Omit<Edition, 'id' | 'citation' | 'from'> = {
  until: null,
  tables: { general: TABLES_1998.general, occupational: WORKERS },
  footnote: FOOTNOTE_1998,
  peakFactor: PEAK_FACTOR_1998,
  measuring: MEASURING,
  ...LOW_POWER,
  sources: [
    PUBLIC_1998,
    PEAK_1998,
    {
      subject: 'Levels under 10 MHz, for the public',
      mark: 'verified',
      source:
        'the CE reports in github.com/ruuvi/certifications, and report CHTEW22090087 in github.com/hardwario/docs',
    },
    { subject: 'Levels for workers', mark: 'verified', source: 'UK SI 2016/588, which enacts them' },
    READING,
    {
      subject: "Low-power exclusion: its thresholds, and that the antenna's power or the radiated power decides alone",
      mark: 'verified',
      source: 'read in test reports, such as those in github.com/OnionIoT/Omega2, and not in EN 62479',
      usedBy: ['low-power'],
    },
    {
      subject: "Above 10 GHz, a limb has the body's threshold",
      mark: 'our reading',
      source: 'the SAR limits end there',
      usedBy: ['low-power-limb-as-body'],
    },
    {
      subject: 'The exclusion compares the total power of a group',
      mark: 'our reading',
      source: 'no EN standard was read',
      usedBy: ['group-low-power'],
    },
    ...ENGINE_SOURCES,
  ],
};

export const EU: Market<'eu'> = {
  id: 'eu',
  name: 'EU',
  knownAs: ['CE', 'RED', 'EUROPE'],
  unit: W_PER_M2,
  family: 'icnirp',
  editions: [
    { ...EUROPEAN, id: 'eu-2008', citation: 'Directive 2014/53/EU, Article 3.1(a); EN 62311:2008', from: null },
    {
      ...EUROPEAN,
      id: 'eu-2020',
      citation: 'Directive 2014/53/EU, Article 3.1(a); EN IEC 62311:2020 and EN 50665:2017',
      from: '2020-01-01',
    },
  ],
};
