import { fieldTable } from '../../rules/field-table.js';
import { type Edition, NO_ROUTES, type Source } from '../../rules/market.js';
import { ENGINE_SOURCES } from '../../rules/shared-sources.js';

/** Below this, limits against nerve stimulation apply too, which no calculation assesses. */
export const FROM_MHZ = 10;

export const TABLES_1998: Edition['tables'] = {
  general: fieldTable(FROM_MHZ, [
    ['10–400', '28', '0.073', '2', '6', '0.092'],
    ['400–2000', '1.375 f^0.5', '0.0037 f^0.5', 'f/200', '6', '0.0046 f^0.5'],
    ['2000–300,000', '61', '0.16', '10', '6*', '0.20'],
  ]),
  occupational: fieldTable(FROM_MHZ, [
    ['10–400', '61', '0.16', '10', '6'],
    ['400–2000', '3 f^0.5', '0.008 f^0.5', 'f/40', '6'],
    ['2000–300,000', '137', '0.36', '50', '6*'],
  ]),
};

export const FOOTNOTE_1998 = 'Above 10 GHz, 68/f^1.05 with f in GHz.';

const TABLES_2020: Edition['tables'] = {
  general: fieldTable(FROM_MHZ, [
    ['0.1–30', '300/f^0.7', '2.2/f', '', '30'],
    ['30–400', '27.7', '0.073', '2', '30'],
    ['400–2000', '1.375 f^0.5', '0.0037 f^0.5', 'f/200', '30'],
    ['2000–300,000', '', '', '10', '30'],
  ]),
  occupational: fieldTable(FROM_MHZ, [
    ['0.1–30', '660/f^0.7', '4.9/f', '', '30'],
    ['30–400', '61', '0.16', '10', '30'],
    ['400–2000', '3 f^0.5', '0.008 f^0.5', 'f/40', '30'],
    ['2000–300,000', '', '', '50', '30'],
  ]),
};

export const READING: Source = {
  subject: 'The greater of S/SL and (E/EL)² decides, and with no S every field level must hold',
  mark: 'our reading',
  source: 'labs print E against its level, and sum ratios',
  usedBy: ['limits'],
};

export const PUBLIC_1998: Source = {
  subject: 'Levels for the public',
  mark: 'verified',
  source: "Spain's Royal Decree 1066/2001 and France's Decree 2002-775, which enact them",
};

/** The power density during a pulse should not exceed this many times its level. */
export const PEAK_FACTOR_1998 = 1000;

export const PEAK_1998: Source = {
  subject: 'The peak power density',
  mark: 'verified',
  source:
    'the notes to 1999/519/EC, which are for the public, as the CE reports in github.com/ruuvi/certifications quote them',
  usedBy: ['peak'],
};

const SOURCES_1998: Source[] = [
  PUBLIC_1998,
  PEAK_1998,
  {
    subject: 'Power densities for workers',
    mark: 'verified',
    source: "Colombia's Decree 195/2005, and a vendor's manual",
  },
  {
    subject: 'Field strengths for workers',
    mark: 'one source',
    source: "not read in ICNIRP's own table",
    usedBy: ['occupational-limits'],
  },
  READING,
  ...ENGINE_SOURCES,
];

const SOURCES_2020: Source[] = [
  {
    subject: 'Levels',
    mark: 'verified',
    source: "read in independent implementations, and not in the publisher's own table",
    usedBy: ['limits', 'measured-table'],
  },
  READING,
  ...ENGINE_SOURCES,
];

type Levels = Omit<Edition, 'id' | 'citation' | 'from'>;

/** What the editions that adopt one set of levels share. */
export const LEVELS_1998: Levels = {
  until: null,
  tables: TABLES_1998,
  footnote: FOOTNOTE_1998,
  peakFactor: PEAK_FACTOR_1998,
  ...NO_ROUTES,
  sources: SOURCES_1998,
};
export const LEVELS_2020: Levels = { until: null, tables: TABLES_2020, ...NO_ROUTES, sources: SOURCES_2020 };
