import { type Edition, NO_ROUTES } from '../../rules/market.js';
import { ENGINE_SOURCES } from '../../rules/shared-sources.js';
import { ERP, ONE_MW, ONE_MW_APART, ONE_MW_TOGETHER, PTH, SUM } from './exemptions.js';
import { KDB_447498 } from './kdb-447498.js';
import { isUNii, SAR_FROM_MHZ, sarLimit, TABLES_1997, TABLES_2021 } from './limits.js';
import { MEASURING } from './measuring.js';

const SHARED: Partial<Edition> = {
  footnote: 'Plane-wave equivalent.',
  procedures: KDB_447498,
  sarLimit,
  sarFromMhz: SAR_FROM_MHZ,
  isAlwaysPublic: isUNii,
  measuring: MEASURING,
};

const SHARED_SOURCES: Edition['sources'] = [
  { subject: 'SAR limits, from 100 kHz', mark: 'verified', source: '47 CFR §1.1310(a), (b) and (c)' },
  {
    subject: 'U-NII bands are held to the general limits',
    mark: 'verified',
    source: '47 CFR §2.1091(d)(1), §2.1093(d)(1)',
  },
  { subject: 'Measured fields from 300 kHz', mark: 'verified', source: '47 CFR §1.1310(d), §2.1093(d)(1)' },
  {
    subject: 'Measured fields from 100 to 300 kHz, and from 15 cm under 1 MHz',
    mark: 'verified',
    source: 'read in two secondary sources, and in KDB 680106 D01 v03r01 as FCC ID 2APYY-WS21004 applies it',
    usedBy: ['charger'],
  },
  {
    subject: 'A measured power density under 20 cm also decides the part of a band from 5925 to 6000 MHz',
    mark: 'our reading',
    source: 'the rule has SAR up to 6 GHz, and a measurement of "sar" can be given too',
    usedBy: ['density-from-5925'],
  },
  {
    subject: 'The caps of cellular bands',
    mark: 'verified',
    source: 'read in 47 CFR, some in copies from 2017 to 2021. The rules name frequencies, and not band numbers',
    usedBy: ['caps'],
  },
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
  {
    subject: "KDB 447498's threshold for a limb beyond 50 mm",
    mark: 'one source',
    source: 'fcc.report/FCC-ID/2AOSL-M236/4383493',
    usedBy: ['kdb-beyond-limb'],
  },
  {
    subject: "KDB 447498's sum of SAR takes the body's estimate and limit on a limb",
    mark: 'our reading',
    source: 'what passes on the body passes on a limb',
    usedBy: ['group-sar-limb'],
  },
  ...ENGINE_SOURCES,
];

export const FCC_1997: Edition = {
  id: 'fcc-1997',
  citation: '47 CFR §1.1310 Table 1',
  from: null,
  until: '2021-05-02',
  tables: TABLES_1997,
  ...SHARED,
  ...NO_ROUTES,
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
  ...SHARED,
  routes: [ONE_MW, PTH, ERP],
  groupRoutes: [ONE_MW_TOGETHER, SUM, ONE_MW_APART],
  sources: [
    {
      subject: 'Limits, and the exemptions of §1.1307(b)(3)',
      mark: 'verified',
      source: "the CFR's own words, in github.com/robinonsay/cwht and github.com/AlextheYounga/ecfr",
    },
    {
      subject: 'The equations of Pth and of the sum, which are images in the CFR',
      mark: 'verified',
      source: 'github.com/robinonsay/cwht, geer1895/rfauto and zimolzak/fcc-rf-formulas',
    },
    {
      subject: 'Pth under 0.5 cm is taken at 0.5 cm',
      mark: 'our reading',
      source: 'labs file it so, though the rule starts at 0.5 cm',
      usedBy: ['pth-floor'],
    },
    ...SHARED_SOURCES,
  ],
};
