import { fieldTable } from '../../rules/field-table.js';
import { type Edition, type Market, W_PER_M2 } from '../../rules/market.js';
import { FOOTNOTE_1998, FROM_MHZ, PUBLIC_1998, READING, TABLES_1998 } from '../icnirp/levels.js';
import { LOW_POWER } from './low-power.js';

/** Directive 2013/35/EU, Annex III. */
const WORKERS = fieldTable(FROM_MHZ, [
  ['10–400', '61', '', '', '6', '0.2'],
  ['400–2000', '3 f^0.5', '', '', '6', '0.01 f^0.5'],
  ['2000–6000', '140', '', '', '6', '0.45'],
  ['6000–300,000', '140', '', '50', '6*', '0.45'],
]);

/** What the editions share. They differ in the standard that they cite. */
export const EUROPEAN: Omit<Edition, 'id' | 'citation' | 'from'> = {
  until: null,
  tables: { general: TABLES_1998.general, occupational: WORKERS },
  footnote: FOOTNOTE_1998,
  ...LOW_POWER,
  sources: [
    PUBLIC_1998,
    { subject: 'Levels for workers', mark: 'verified', source: 'UK SI 2016/588, which enacts them' },
    READING,
    {
      subject: 'Low-power exclusion, 20 mW',
      mark: 'verified',
      source: 'read in test reports, and not in EN 62479',
      usedBy: ['low-power'],
    },
    {
      subject: 'Low-power exclusion for limbs and workers',
      mark: 'one source',
      source: 'no EN standard was read',
      usedBy: ['low-power-limb', 'occupational-low-power'],
    },
    {
      subject: 'The exclusion compares the greater of conducted power and EIRP, and for a group their total',
      mark: 'our reading',
      source: 'no EN standard was read',
      usedBy: ['low-power'],
    },
  ],
};

export const EU: Market<'eu'> = {
  id: 'eu',
  name: 'EU',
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
