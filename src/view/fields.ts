import { LAYOUTS } from '../device/device.js';
import { EDITIONS, MARKETS } from '../markets/index.js';
import { type Filled, flags, marked, texts, type Whole } from './shape.js';

// The fields that templates may use, and so a promise to every lab that has its own. `docs/templates.md` explains them.

const LABELS = texts('row', 'name', 'band', 'mode', 'frequency', 'frequencies', 'separation', 'placement', 'note_mark');
const REMEDIES = { remedies: [{ ...texts('market', 'kind', 'value'), ...flags('together') }] } as const;
const LINES = ['text'] as const;

export const TEST = {
  ...texts('market', 'route', 'compares', 'value', 'threshold', 'at', 'unit'),
  ...texts('unrounded', 'power_mw', 'rounded_mw', 'rounded_mm', 'power_threshold'),
  ...flags('exempt', 'lower_bound'),
};

export const FINDING = {
  ...LABELS,
  ...texts('market', 'verdict', 'reason', 'density', 'limit', 'limit_at', 'percent', 'margin', 'min_distance'),
  ...texts('passing_distance', 'excess', 'field', 'field_limit', 'sar', 'sar_limit'),
  ...flags('by_field'),
  tests: [TEST],
} as const;

const TERM = texts('market', 'radio', 'name', 'basis', 'weight', 'value');

export const TOTAL = {
  ...texts('route', 'unit', 'addends', 'total', 'threshold'),
  ...flags('met', 'strict', 'each'),
  terms: [TERM],
} as const;

export const GROUP = {
  ...texts('number', 'radios', 'separation', 'verdict', 'reason', 'min_distance', 'passing_distance', 'excess'),
  ...REMEDIES,
  totals: [TOTAL],
} as const;

const LIMIT_ROW = { ...texts('frequency'), ...marked('electric', 'magnetic', 'flux', 'density', 'minutes') };
const THRESHOLD_ROW = { ...texts('frequency'), cells: ['text'] } as const;

const OPEN = { ...texts('market', 'reason', 'names'), ...flags('implant'), ...REMEDIES } as const;
const FIGURE = { ...marked('value'), ...texts('given', 'limit') };
const MEASURED = { ...LABELS, ...texts('percent', 'verdict'), e: FIGURE, h: FIGURE, density: FIGURE, sar: FIGURE };

/** A market under one exposure class. */
export const CLASS = {
  ...texts('market', 'name', 'title', 'identifier', 'identifier_label', 'edition', 'citation', 'unit', 'exposure'),
  ...texts('verdict', 'outcome', 'limit', 'limit_at', 'exempt_names', 'over_limit_names', 'public_names'),
  ...marked('footnote', 'used_footnote'),
  ...flags('has_limits', 'has_tests', 'has_sar', 'has_fields', 'has_flux', 'shows_limits'),
  ...flags('has_totals', 'tests_beside', 'has_test_frequencies', 'limit_varies'),
  ...flags('has_mobile', 'has_portable', 'measures_mobile', 'measures_portable', 'sar_exclusion'),
  features: ['text'],
  worst: texts('name', 'percent', 'of'),
  limits: [LIMIT_ROW],
  used_limits: [LIMIT_ROW],
  general_limits: [LIMIT_ROW],
  occupational_limits: [LIMIT_ROW],
  thresholds: { ...texts('unknown_at'), columns: ['text'], rows: [THRESHOLD_ROW], known_rows: [THRESHOLD_ROW] },
  findings: [FINDING],
  measurements: {
    ...flags('has_positions', 'has_e', 'has_h', 'has_density', 'has_sar', 'has_conversions'),
    rows: [MEASURED],
    worst: [MEASURED],
    limits: [LIMIT_ROW],
  },
  peaks: [{ ...LABELS, ...texts('density', 'limit', 'min_distance'), ...flags('met') }],
  groups: [GROUP],
  unplaced: GROUP,
  open: [OPEN],
  also_open: [OPEN],
} as const;

const MARKET = { ...CLASS, occupational: CLASS } as const;
const MARKET_SET = { ...MARKET, ...flags('shared'), members: [MARKET] } as const;

export const BAND = {
  ...LABELS,
  ...texts('radio', 'radio_heading', 'source', 'measured_at', 'chains', 'exceeded_power'),
  ...marked('distance', 'power', 'measured_power', 'gain', 'tune_up', 'cable_loss', 'duty_cycle'),
  ...texts('total_power', 'directional_gain', 'eirp_dbm', 'eirp_mw', 'erp_mw', 'conducted_mw', 'maximum_total'),
  ...flags('correlated', 'directional', 'ground_reflection', 'portable'),
  declared: { ...marked('measured', 'power', 'tune_up', 'maximum'), ...texts('chains') },
  densities: [FINDING],
} as const;

const DENSITY_TABLE = {
  ...texts('separation', 'columns_before', 'columns_after'),
  ...flags('has_fields', 'abreast', 'has_distances'),
  columns: [{ ...texts('span'), set: MARKET_SET }],
  rows: [
    {
      ...LABELS,
      ...texts('field', 'density', 'margin', 'min_distance', 'verdict'),
      cells: [{ ...texts('span'), set: MARKET_SET, finding: FINDING }],
    },
  ],
} as const;

const SUM_TABLE = {
  ...texts('span'),
  columns: [MARKET_SET],
  groups: [{ ...texts('number', 'separation'), rows: [{ ...texts('radio'), terms: [TERM] }], results: [GROUP] }],
} as const;

export const FIELDS = {
  report: {
    ...texts('number', 'revision', 'date', 'fcc_id', 'ic_id', 'product', 'model', 'applicant', 'supersedes'),
    ...texts('manufacturer', 'hvin', 'pmn', 'section', 'layout', 'exposure', 'rounding', 'verdict', 'outcome'),
    ...texts('separation', 'mobile_separation', 'antenna_spacing', 'evaluated_rows', 'summarised_rows'),
    ...texts('limb_bands', 'implant_bands', 'over_cap', 'markets', 'met_markets', 'failed_markets', 'open_markets'),
    ...texts('power_columns'),
    applicant_address: LINES,
    description: LINES,
    details: [{ ...texts('name'), lines: LINES }],
    modules: [{ ...texts('name'), ids: [texts('label', 'id')] }],
  },
  lab: { ...texts('name', 'address', 'phone', 'form', 'notice'), ...flags('logo'), address_lines: LINES },
  uses: {
    ...flags('power', 'eirp', 'erp', 'field_strength', 'correlated', 'uncorrelated', 'tune_up', 'cable_loss'),
    ...flags('duty_cycle', 'ground_reflection', 'conversions', 'every_correction', 'mobile', 'portable'),
    ...flags('groups', 'unplaced_radios', 'measured_power', 'measured_total', 'directional_gain', 'chains'),
    ...flags('tests', 'tests_conducted', 'tests_erp', 'fields', 'field_plane_wave', 'modes', 'radios', 'frequencies'),
    ...flags('sar', 'contact', 'limb', 'implant', 'caps', 'both_exposures', 'distances', 'markets', 'identifiers'),
    ...flags('radiated', 'gains', 'typed_power', 'corrections', 'limits', 'group_tests', 'rounded_index'),
    ...flags('mpe', 'tolerances', 'many_columns', 'radio_headings', 'density_sums', 'declared_conversions'),
    ...flags('bands', 'measurements', 'measured_fields', 'measured_limits', 'combined_distances', 'rule_caps'),
    ...flags('erp_caps', 'peaks', 'sar_exclusion'),
  },
  apart: { radios: [texts('name', 'bands')], ...texts('labels', 'alone'), ...flags('all', 'groups') },
  steps: {
    ...texts('circular', 'converted', 'whole_bands'),
    ...flags('duty_factors', 'duty_in_db', 'take_turns'),
    streams: [texts('count', 'names')],
    markets: [texts('titles', 'names')],
  },
  bands: [BAND],
  markets: [MARKET],
  market_sets: [MARKET_SET],
  density_markets: [MARKET],
  density_tables: [DENSITY_TABLE],
  sum_tables: [SUM_TABLE],
  bars: [
    { ...texts('market', 'title', 'name', 'group', 'total'), ...flags('unplaced'), parts: [texts('radio', 'percent')] },
  ],
  manual: {
    distances: [{ ...texts('use', 'antennas', 'position', 'distance'), ...flags('measured') }],
    duty_cycles: [texts('antennas', 'percent')],
  },
  obstacle: { ...texts('title', 'names', 'distance', 'density', 'limit'), ...flags('fails') },
  least: texts('distance', 'antennas', 'calculated', 'near_field', 'for_workers'),
  permitted_gains: [
    { ...texts('band', 'evaluated', 'cap', 'under_cap', 'for_exposure', 'permitted'), ...flags('directional') },
  ],
  near_fields: [texts('names', 'distance')],
  apertures: [texts('names', 'distance', 'diameter')],
  notes: [{ ...texts('mark', 'name'), lines: LINES }],
  signatures: [texts('role', 'name', 'image')],
  signature_rows: [{ signatures: [texts('role', 'name', 'image')] }],
  history: [{ ...texts('revision', 'date', 'author', 'reason'), changes: [texts('subject', 'key', 'old', 'new')] }],
} as const;

/** The values of the fields that a template is likeliest to compare, so that a mistyped one is caught. */
export const CHOICES = new Map<string, readonly string[]>([
  ['verdict', ['pass', 'exempt', 'fail', 'evaluation-required']],
  ['outcome', ['complies', 'exempt', 'mixed', 'fail', 'evaluation-required']],
  ['layout', LAYOUTS],
  ['exposure', ['general', 'occupational']],
  ['use', ['mobile', 'body', 'limb']],
  ['edition', EDITIONS.map(({ id }) => id)],
  ['market', MARKETS.map(({ id }) => id)],
]);

export type View = Whole<Filled<typeof FIELDS>, 'report' | 'lab' | 'uses' | 'apart'>;
export type BandView = Filled<typeof BAND>;
export type MarketView = Filled<typeof MARKET>;
export type MarketSet = Filled<typeof MARKET_SET>;
export type ClassView = Filled<typeof CLASS>;
export type TestView = Filled<typeof TEST>;
export type TotalView = Filled<typeof TOTAL>;
export type FindingView = Filled<typeof FINDING>;
export type MeasuredView = Filled<typeof MEASURED>;
export type GroupView = Filled<typeof GROUP>;
