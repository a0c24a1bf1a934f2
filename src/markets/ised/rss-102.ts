import { type Edition, W_PER_M2 } from '../../rules/market.js';
import { withLowLevels } from '../../rules/measuring.js';
import { ENGINE_SOURCES } from '../../rules/shared-sources.js';
import { limitTable } from '../../rules/table.js';
import { EIRP, ESTIMATES, LIMB_SAR, ONE_MW, sarLimit, sarTable, sumOf } from './exemptions.js';
import { ISSUE_5, ISSUE_6 } from './sar-tables.js';

// The reference levels of Safety Code 6 (2015), which both issues use.
const TABLES: Edition['tables'] = {
  general: limitTable(W_PER_M2.wm2, [
    ['10–20', '27.46', '0.0728', '2', '6'],
    ['20–48', '58.07/f^0.25', '0.1540/f^0.25', '8.944/f^0.5', '6'],
    ['48–300', '22.06', '0.05852', '1.291', '6'],
    ['300–6000', '3.142 f^0.3417', '0.008335 f^0.3417', '0.02619 f^0.6834', '6'],
    ['6000–15,000', '61.4', '0.163', '10', '6'],
    ['15,000–150,000', '61.4', '0.163', '10', '616,000/f^1.2'],
    ['150,000–300,000', '0.158 f^0.5', '4.21e-4 f^0.5', '6.67e-5 f', '616,000/f^1.2'],
  ]),
  occupational: limitTable(W_PER_M2.wm2, [
    ['10–20', '61.4', '0.163', '10', '6'],
    ['20–48', '129.8/f^0.25', '0.3444/f^0.25', '44.72/f^0.5', '6'],
    ['48–100', '49.33', '0.1309', '6.455', '6'],
    ['100–6000', '15.60 f^0.25', '0.04138 f^0.25', '0.6455 f^0.5', '6'],
    ['6000–15,000', '137', '0.364', '50', '6'],
    ['15,000–150,000', '137', '0.364', '50', '616,000/f^1.2'],
    ['150,000–300,000', '0.354 f^0.5', '9.40e-4 f^0.5', '3.33e-4 f', '616,000/f^1.2'],
  ]),
};

// The first row is against nerve stimulation, and the others are against heating.
const MEASURING = withLowLevels([
  ['0.003–10', '83', '90', '', ''],
  ['0.003–10', '87/f^0.5', '', '', ''],
  ['0.1–10', '', '0.73/f', '', ''],
]);

const SOURCES: Edition['sources'] = [
  {
    subject: 'Power densities and periods',
    mark: 'verified',
    source: 'read in two independent implementations and in public manuals, and not in RSS-102 itself',
    usedBy: ['limits'],
  },
  {
    subject: 'Field strengths',
    mark: 'cross-checked',
    source: 'within 0.4 % of the power density, through 377 Ω',
    usedBy: ['measured-table'],
  },
  {
    subject: 'Levels under 10 MHz, for the public',
    mark: 'verified',
    source:
      'read in two implementations, and not in RSS-102 itself. That they are measured in contact has one source, wavecontrol.com',
    usedBy: ['measured-low'],
  },
  { subject: 'E.i.r.p. exemption', mark: 'verified', source: 'Ruuvi Air, in github.com/ruuvi/certifications' },
  {
    subject: 'The higher of conducted power and e.i.r.p. meets the SAR table',
    mark: 'one source',
    source: 'for Issue 6. Issue 5 has a second, fcc.report/FCC-ID/PRDMU73/4348405',
    usedBy: ['partial-table', 'lab-table'],
  },
  {
    subject: 'The SAR table is read between its rows and columns, with no multiplier for limbs or workers',
    mark: 'our reading',
    source: 'the document gives the method',
    usedBy: ['sar-table'],
  },
  {
    subject: 'Radios that transmit together sum their fractions',
    mark: 'our reading',
    source: 'as for the FCC',
    usedBy: ['group-sum'],
  },
  {
    subject: 'SAR limit for the body',
    mark: 'one source',
    source: 'manuals that state it for both countries',
    usedBy: ['body-sar'],
  },
  LIMB_SAR,
  ...ENGINE_SOURCES,
];

export const RSS_102_5: Edition = {
  id: 'rss-102-5',
  citation: 'RSS-102 Issue 5, section 4',
  from: '2015-03-19',
  until: '2024-12-14',
  authority: 'ISED',
  tables: TABLES,
  routes: [EIRP, sarTable('rss-102-5', ISSUE_5), ONE_MW],
  groupRoutes: [sumOf(TABLES.general, ESTIMATES)],
  sarLimit,
  measuring: MEASURING,
  sources: [
    ...SOURCES,
    {
      subject: 'First date',
      mark: 'one source',
      source: 'element.com/nucleus/2016/industry-canada-rf-exposure-requirements-rss-102',
    },
    { subject: 'SAR exemption, Table 1', mark: 'verified', source: 'RuuviTag, in github.com/ruuvi/certifications' },
    { subject: '1 mW from 6 to 30 GHz', mark: 'verified', source: 'ISED Notice 2021-DRS0005' },
    {
      subject:
        'In a sum, a band that the table exempts adds a quarter of its fraction, and one that 1 mW exempts a tenth',
      mark: 'verified',
      source: 'ISED Notices 2016-DRS001, whose stored copy ends mid-sentence, and 2021-DRS0005',
      usedBy: ['group-weights'],
    },
  ],
};

export const RSS_102_6: Edition = {
  id: 'rss-102-6',
  citation: 'RSS-102 Issue 6, reference levels of Safety Code 6 (2015)',
  from: '2023-12-15',
  until: null,
  authority: 'ISED',
  tables: TABLES,
  routes: [EIRP, sarTable('rss-102-6', ISSUE_6)],
  groupRoutes: [sumOf(TABLES.general)],
  sarLimit,
  measuring: MEASURING,
  partialTable: ISSUE_6,
  sources: [
    ...SOURCES,
    {
      subject: 'Issue 6 keeps the 2015 levels',
      mark: 'one source',
      source: 'Safety Code 6 (2015) is still current',
      usedBy: ['limits'],
    },
    { subject: 'SAR exemption, 3 mW at 2450 MHz and 5 mm', mark: 'verified', source: 'btf-lab.com, news on Issue 6' },
    {
      subject: 'Nine more cells of the SAR table, and its name, "section 6.3, Table 11"',
      mark: 'one source',
      source:
        'a public design study. The other 60 cells are not known, and count as 0 mW until "lab.tables" gives them',
      usedBy: ['partial-table'],
    },
  ],
};
