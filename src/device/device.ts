import type { IsoDate } from '../units/date.js';
import type { Quantity } from '../units/quantity.js';
import type { RangeMhz } from '../units/range.js';
import type { Separation } from '../units/separation.js';

export const LAYOUTS = ['classic', 'detailed', 'exhibit'] as const;
export type Layout = (typeof LAYOUTS)[number];
export type Exposure = 'general' | 'occupational';
export const PLACEMENTS = ['body', 'limb', 'implant'] as const;
export type Placement = (typeof PLACEMENTS)[number];
export const ROWS = ['all', 'worst', 'summary'] as const;
export type Rounding = 'conservative' | 'nearest';
export type Paper = 'letter' | 'a4';

/** A valid descriptor, with its defaults filled in and each quantity in one unit. */
export interface Device {
  reportNumber: string;
  date: IsoDate;
  /** The markets' identifiers, by their keys. */
  ids: Record<string, string>;
  product: string;
  model: string;
  applicant: string;
  /** This, `description`, each note and the lab's address keep their line breaks. */
  applicantAddress: string;
  manufacturer: string;
  description: string;
  hvin: string;
  pmn: string;
  /** More rows for the identity table. */
  details: { name: string; text: string }[];
  /** The modules that it contains, with those that they contain. */
  modules: { name: string; ids: Record<string, string> }[];
  notes: string[];
  signatures: Signature[];
  supersedes: string;
  /** Whose limits decide. */
  exposure: Exposure;
  showsBothExposures: boolean;
  showsPermittedGains: boolean;
  antennaSpacingM: Quantity | null;
  /** The lab's own copies of tables, by edition. */
  tables: Record<string, number[][]>;
  /** The edition of each market that the device is for, by their IDs. */
  editions: Record<string, string>;
  /** What `sar_exclusion` chooses. */
  procedure: string | null;
  /** The market whose service rules give the caps of bands that have none. */
  caps: string | null;
  bands: Band[];
  measurements: Measurement[];
  radios: Radio[];
  /** The radios that transmit together, or `null` where the descriptor does not say. */
  groups: Radio[][] | null;
  /** The radios that are declared to transmit with no other. */
  loneRadios: Radio[];
  /** The radios that `simultaneous` does not place. Bands that name no radio and share a label are one of them. */
  unplacedRadios: Radio[];
  layout: Layout;
  rounding: Rounding;
  paper: Paper;
  /** Which rows are printed. All are evaluated. */
  rows: (typeof ROWS)[number];
  /** Empty where the heading has no number. */
  section: string;
  firstPage: number;
  totalPages: number | null;
  lab: Record<'name' | 'address' | 'phone' | 'form' | 'notice', string>;
}

interface Signature {
  role: string;
  name: string;
  /** Its key among the inputs' signature images, or empty for a line to sign on. */
  image: string;
}

/** What a band and a measurement both have. */
export interface Row {
  /** The descriptor's key that lists it, and its place there. */
  list: 'bands' | 'measurements';
  index: number;
  label: string;
  /** For a measurement, its position. */
  mode: string;
  /** The label and mode, with the row where another band has the same. */
  name: string;
  /** As typed, or empty. */
  radio: string;
  note: string;
  /** Covers all of `rangesMhz`, and is what is evaluated. */
  rangeMhz: RangeMhz;
  /** The separate ranges, as typed. */
  rangesMhz: RangeMhz[];
  frequencyFromLabel: boolean;
  distanceM: Separation;
  placement: Placement;
  sarWkg: Quantity | null;
  /** The markets in which it is used, or `null` for all. */
  markets: string[] | null;
}

/** Exposure that was measured at one position: a SAR, or else fields or a power density. */
export interface Measurement extends Row {
  eVm: Quantity | null;
  hAm: Quantity | null;
  densityWm2: Quantity | null;
}

/** What a band's service rule allows. */
export interface Cap {
  kind: 'eirp' | 'erp';
  powerDbm: Quantity;
  /** Where it was not typed, the market and the rule that it comes from. */
  from?: { market: string; rule: string };
}

/** A transmission whose exposure is calculated. */
export interface Band extends Row {
  /** The distance is the least that passes. */
  atMinimum: boolean;
  cap: Cap | null;
  /** No gain was given, so the source has 0 dBi, and nothing that is radiated is known. */
  gainAssumed: boolean;
  /** With `tuneUpDb`, what is evaluated. */
  source: Source;
  tuneUpDb: Quantity | null;
  /** The gain is that of all the chains together, and the power is their total. */
  directional: boolean;
  /** As typed: before chains are combined, or a measured power takes the declared one's place. */
  declared: { powers: Quantity[]; chains: number; tuneUpDb: Quantity | null; measured: Quantity | null };
  /** A power that was measured, beside the one declared. */
  measured: Measured | null;
  cableLossDb: Quantity | null;
  dutyPercent: Quantity | null;
  groundReflection: boolean;
}

export interface Measured {
  powerDbm: Quantity;
  /** The declared power with its tune-up, on the same basis. */
  maximumDbm: number;
  /** What was declared, where the measured power is higher and has taken its place. */
  replaces: Pick<Band, 'source' | 'tuneUpDb'> | null;
}

interface Chain {
  powerDbm: Quantity;
  gainDbi: Quantity;
}

export type Source =
  /** Each of `chains` is there `copies` times. Correlated ones carry at least `streams` spatial streams. */
  | { kind: 'power'; chains: Chain[]; copies: number; correlated: boolean; streams: number }
  | { kind: 'eirp' | 'erp'; powerDbm: Quantity; gainDbi: Quantity | null }
  | { kind: 'field_strength'; fieldDbuvM: Quantity; measuredAtM: Quantity; gainDbi: Quantity | null };

export interface Radio {
  name: string;
  /** Indexes into the device's bands, and into its measurements. */
  bands: number[];
  measurements: number[];
}

export const rowsOf = ({ bands, measurements }: Device): Row[] => [...bands, ...measurements];

export function rowsOfRadio(radio: Radio, { bands, measurements }: Pick<Device, Row['list']>): Row[] {
  return [
    ...radio.bands.flatMap((at) => bands[at] ?? []),
    ...radio.measurements.flatMap((at) => measurements[at] ?? []),
  ];
}

/** The radios that are declared to transmit at once: each group, and each lone radio as a set of one. */
export const placedSets = ({ groups, loneRadios }: Device): Radio[][] => [
  ...(groups ?? []),
  ...loneRadios.map((radio) => [radio]),
];

/** Tells a row from every other, in any copy of its device. */
export const keyOf = ({ list, index }: Row): string => `${list}.${index}`;

export function chainCount(source: Source): number {
  return source.kind === 'power' ? source.chains.length * source.copies : 1;
}

export function levelsOf(source: Source): { powers: Quantity[]; gains: Quantity[] } {
  if (source.kind === 'power') {
    return {
      powers: source.chains.map(({ powerDbm }) => powerDbm),
      gains: source.chains.map(({ gainDbi }) => gainDbi),
    };
  }
  const power = source.kind === 'field_strength' ? source.fieldDbuvM : source.powerDbm;
  return { powers: [power], gains: source.gainDbi ? [source.gainDbi] : [] };
}

export const signatureKey = (index: number): string => `signature-${index + 1}`;

export function bandName(label: string, mode: string | null | undefined): string {
  return mode ? `${label} ${mode}` : label;
}
