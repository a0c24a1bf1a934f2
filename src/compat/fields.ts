import { BAND, CLASS, FIELDS, FINDING, GROUP, TEST, TOTAL } from '../view/fields.js';
import { type Filled, flags, texts, type Whole } from '../view/shape.js';

// The fields that only templates from 0.1 and 0.2 use. Built-in templates are never given them.

const OLDER_TEST = { ...TEST, ...texts('power') } as const;

const OLDER_FINDING = {
  ...FINDING,
  ...texts('max_gain', 'allowed_gain'),
  tests: [OLDER_TEST],
  exemptions: [OLDER_TEST],
} as const;

const OLDER_GROUP = { ...GROUP, sums: [TOTAL] } as const;

const OLDER_CLASS = {
  ...CLASS,
  ...flags('released', 'has_exemptions'),
  findings: [OLDER_FINDING],
  groups: [OLDER_GROUP],
  unevaluated: [texts('market', 'reason', 'names')],
} as const;

const OLDER_MARKET = { ...OLDER_CLASS, occupational: OLDER_CLASS } as const;

const OLDER_BAND = {
  ...BAND,
  ...texts('nominal_eirp', 'eirp', 'erp', 'conducted', 'near_field', 'eirp_text', 'erp_text', 'conducted_text'),
  densities: [OLDER_FINDING],
  fcc: OLDER_FINDING,
  ised: OLDER_FINDING,
} as const;

export const ALL_FIELDS = {
  ...FIELDS,
  report: {
    ...FIELDS.report,
    ...texts('lone_radios', 'mobile_bands', 'unmet_markets'),
    ...texts('mobile_distance', 'mobile_near_field', 'portable_distance', 'occupational_distance'),
  },
  uses: {
    ...FIELDS.uses,
    ...flags('route_1mw', 'route_pth', 'route_erp', 'route_eirp', 'route_kdb', 'route_sum', 'pth_floor', 'plane_wave'),
    ...flags('newer_routes', 'ungrouped_radios', 'allowed_gains', 'gains_together', 'minimum_distance', 'all_contact'),
  },
  bands: [OLDER_BAND],
  markets: [OLDER_MARKET],
  market_sets: [{ ...OLDER_MARKET, ...flags('shared'), members: [OLDER_MARKET] }],
  regulators: [OLDER_MARKET],
  fcc: OLDER_MARKET,
  ised: OLDER_MARKET,
  gains: [
    { ...texts('band', 'cap', 'under_cap', 'permitted', 'together'), ...flags('directional'), allowed: ['text'] },
  ],
  plot: { ...texts('limit'), curves: [texts('regulator', 'name', 'group', 'points', 'mark')] },
} as const;

export type FullView = Whole<Filled<typeof ALL_FIELDS>, 'report' | 'lab' | 'uses' | 'apart'>;
export type FullMarket = Filled<typeof OLDER_MARKET>;
export type FullClass = Filled<typeof OLDER_CLASS>;
