import { type Edition, NO_ROUTES } from '../../rules/market.js';
import { ERP, ONE_MW, ONE_MW_APART, ONE_MW_TOGETHER, PTH, SUM } from './exemptions.js';
import { KDB_447498 } from './kdb-447498.js';
import { sarLimit, TABLES_1997, TABLES_2021 } from './limits.js';

const FOOTNOTE = 'Plane-wave equivalent.';

const SHARED_SOURCES: Edition['sources'] = [
  { subject: 'SAR limits', mark: 'verified', source: '47 CFR §1.1310(b) and (c)' },
  {
    subject: 'KDB 447498 v06',
    mark: 'verified',
    source: 'fcc.report/FCC-ID/2AOSL-M236/4383493; Ruuvi Air, in github.com/ruuvi/certifications',
  },
  {
    subject: "KDB 447498's sum of SAR, and its factor under 100 MHz up to 50 mm",
    mark: 'one source',
    source: 'FCC ID 2AN3WM5PAPERMONO',
    usedBy: ['group-sar', 'kdb-low'],
  },
];

export const FCC_1997: Edition = {
  id: 'fcc-1997',
  citation: '47 CFR §1.1310 Table 1',
  from: null,
  until: '2021-05-02',
  tables: TABLES_1997,
  footnote: FOOTNOTE,
  ...NO_ROUTES,
  procedures: KDB_447498,
  sarLimit,
  sources: [
    { subject: 'Limits', mark: 'verified', source: 'hallikainen.org/org/FCC/FccRules/2009/1/1310' },
    ...SHARED_SOURCES,
  ],
};

export const FCC_2021: Edition = {
  id: 'fcc-2021',
  citation: '47 CFR §1.1310(e)(1) Table 1',
  from: '2021-05-03',
  until: null,
  tables: TABLES_2021,
  footnote: FOOTNOTE,
  routes: [ONE_MW, PTH, ERP],
  groupRoutes: [ONE_MW_TOGETHER, SUM, ONE_MW_APART],
  procedures: KDB_447498,
  sarLimit,
  sources: [
    {
      subject: 'Limits, and the exemptions of §1.1307(b)(3)',
      mark: 'verified',
      source:
        'notes and code that quote the eCFR: github.com/robinonsay/cwht, geer1895/rfauto and zimolzak/fcc-rf-formulas',
    },
    {
      subject: 'Pth under 0.5 cm is taken at 0.5 cm',
      mark: 'our reading',
      source: 'labs file it so, though the rule starts at 0.5 cm',
      usedBy: ['pth-floor'],
    },
    { subject: 'The averaging times "≤6" and "<30"', mark: 'one source', source: 'the same; "<6" has none' },
    ...SHARED_SOURCES,
  ],
};
