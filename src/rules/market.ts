import type { Cap, Device, Exposure, Placement, Row } from '../device/device.js';
import type { IsoDate } from '../units/date.js';
import type { Measuring } from './measuring.js';
import type { GroupRoute, Route } from './route.js';
import type { LimitTable } from './table.js';
import type { PartialTable } from './threshold-table.js';

/** All that is known of one market. */
export interface Market<Id extends string = string> {
  id: Id;
  name: string;
  /** What else the trade calls it, in upper case. They serve only to point to its `id`. */
  knownAs?: string[];
  /** The descriptor's key whose presence brings the market. Others are named in `markets`. */
  identifier?: Identifier;
  unit: DensityUnit;
  /** Oldest first. An edition is never removed, since old reports are regenerated. */
  editions: Edition[];
  /** The market whose templates serve where it has none of its own. */
  family?: string;
  /** The cap of a band's service rule, for `caps`. */
  capOf?: (row: Row) => Cap | null;
}

export interface Identifier {
  key: string;
  label: string;
  description: string;
  /** Throws a Misread. */
  read: (text: string) => string;
  /** Why a valid one is unlikely. */
  doubt: (id: string) => [message: string, hint: string] | null;
}

/** The unit in which a market states power density, and the least decimals of a density and of a round limit. */
export interface DensityUnit {
  symbol: string;
  wm2: number;
  decimals: number;
  limitDecimals: number;
}

export const W_PER_M2: DensityUnit = { symbol: 'W/m²', wm2: 1, decimals: 2, limitDecimals: 0 };

/** The ways in which a band, and a group with a portable member, may be exempt. */
export interface Procedure {
  routes: Route[];
  groupRoutes: GroupRoute[];
}

export const NO_ROUTES: Procedure = { routes: [], groupRoutes: [] };

export interface Edition extends Procedure {
  id: string;
  citation: string;
  /** What the regulator is called under this edition, where that is not the market's name. */
  authority?: string;
  /** The first and last report dates for which it is accepted; `null` is open. */
  from: IsoDate | null;
  until: IsoDate | null;
  /** `null` where the table could not be verified and is not carried. */
  tables: Record<Exposure, LimitTable | null>;
  /** What an asterisk in its tables means. */
  footnote?: string;
  /** What `sar_exclusion` may choose in place of its own routes. */
  procedures?: Record<string, Procedure>;
  /** The limit for a reported SAR, where one is carried. */
  sarLimit?: (placement: Placement, exposure: Exposure) => SarLimit | null;
  /** Where that limit starts, if that is below its table. */
  sarFromMhz?: number;
  /** Whether a row is held to the public's limits, whoever uses it. */
  isAlwaysPublic?: (row: Row) => boolean;
  /** How many times its level the power density may be while a pulse lasts. */
  peakFactor?: number;
  /** Default: `BY_TABLE`. */
  measuring?: Measuring;
  /** A table that `lab.tables` may complete. */
  partialTable?: PartialTable;
  sources: Source[];
}

export interface SarLimit {
  limitWkg: number;
  /** The true limit may be higher, so a SAR above this one does not fail. */
  isLowerBound: boolean;
}

export interface Source {
  subject: string;
  mark: keyof typeof MARKS;
  source: string;
  /** The routes, special cases and limits that rest on it. A report that uses one lists it to check before signing. */
  usedBy?: string[];
}

/** How well a figure is established. */
export const MARKS = {
  verified: "read in the rule's text or a filed report, or in two independent secondary sources",
  'one source': 'read in one secondary source',
  'cross-checked': 'not read in a source, but agrees with verified values by physics',
  'our reading': 'a step that no source showed',
} as const;

export const hasFieldLevels = ({ tables }: Edition): boolean => tables.general?.electric !== undefined;

export const procedureOf = (edition: Edition, { procedure }: Device): Procedure =>
  edition.procedures?.[procedure ?? ''] ?? edition;

export const exposureOf = ({ isAlwaysPublic }: Edition, row: Row, { exposure }: Device): Exposure =>
  exposure === 'general' || isAlwaysPublic?.(row) ? 'general' : exposure;

export function isAccepted({ from, until }: Edition, date: IsoDate): boolean {
  return (from === null || from <= date) && (until === null || date <= until);
}

/** The newest edition accepted on a date. */
export function editionOn({ editions }: Market, date: IsoDate): Edition | undefined {
  return editions.findLast((edition) => isAccepted(edition, date));
}
