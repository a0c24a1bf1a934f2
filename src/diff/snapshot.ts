import { basename } from 'node:path';
import { oneLine } from '../descriptor/fields.js';
import {
  type Band,
  chainCount,
  levelsOf,
  type Measurement,
  type Radio,
  type Row,
  rowsOfRadio,
} from '../device/device.js';
import { sha256 } from '../files/hash.js';
import { LINE_ENDS, withLineEnds } from '../files/line-ends.js';
import type { InputFile } from '../files/read.js';
import { MARKETS } from '../markets/index.js';
import type { Report } from '../report/evaluate.js';
import type { ByMarket, Result } from '../results/json.js';
import { fold } from '../tree/tree.js';
import { formatRange } from '../units/frequency.js';
import { denoise } from '../units/number.js';
import type { Quantity } from '../units/quantity.js';
import { nearestM } from '../units/separation.js';
import { groupView } from '../view/group.js';
import { settingOf } from '../view/setting.js';

/** By descriptor key: a value in one unit, to compare, and as it was given, to show. Defaults are left out. */
export type Values = Record<string, Value>;

interface Value {
  value: string;
  given: string;
  /** What an earlier version did not record of the value. It is compared only where both sides have it. */
  detail?: string;
  /** Other values that mean the same, such as the hashes of a text with other line ends. */
  also?: string[];
}

/** A report's inputs and results, in a form that can be compared years later without evaluating it again. */
export interface Snapshot {
  settings: Values;
  /** In the order of `result.bands`. */
  bands: Values[];
  /** In the order of `result.measurements`, from version 0.3. */
  measurements?: Values[];
  /** The distances in the statement for the user manual, from version 0.3. */
  conditions?: Values;
  /** What version 0.2 recorded in their place: the least distances. */
  manual?: Values;
  /** Each group's total as the document prints it, in the order of `result.simultaneous`, from version 0.3. */
  totals?: ByMarket<string>[];
  result: Result;
}

type Entry = Value | string | false | null | undefined;

const digest = (...parts: (Uint8Array | string)[]): string =>
  `SHA-256 ${sha256(parts.map(sha256).join()).slice(0, 12)}`;

export function snapshotOf({ device, inputs, assessment, result }: Report): Snapshot {
  const images = Object.entries(inputs.signatures);
  const settings = values({
    report_number: device.reportNumber,
    date: device.date,
    ...device.ids,
    markets: MARKETS.filter(({ id, identifier }) => !identifier && id in device.editions)
      .map(({ id }) => id)
      .join(', '),
    ...Object.fromEntries(Object.entries(result.rules).map(([market, edition]) => [`${market}_edition`, edition])),
    product: device.product,
    model: device.model,
    applicant: device.applicant,
    applicant_address: device.applicantAddress,
    manufacturer: device.manufacturer,
    description: device.description,
    hvin: device.hvin,
    pmn: device.pmn,
    details: device.details.map(({ name, text }) => `${name}: ${text}`).join('; '),
    notes: device.notes.length > 0 && { value: JSON.stringify(device.notes), given: device.notes.join('\n') },
    signatures: device.signatures.map(({ role, name }) => (name ? `${role}: ${name}` : role)).join('; '),
    signature_images: images.length > 0 && digest(...images.flatMap(([key, { bytes }]) => [key, bytes])),
    supersedes: device.supersedes,
    exposure: device.showsBothExposures ? 'both' : device.exposure,
    distance: device.bands.some(({ atMinimum }) => atMinimum) && 'minimum',
    antenna_spacing: entryOf(device.antennaSpacingM),
    sar_exclusion: device.procedure,
    caps: device.caps,
    simultaneous: simultaneousValue(device),
    contains: device.modules
      .map(({ name, ids }) => Object.values(ids).join(' / ') || name)
      .sort()
      .join('; '),
    layout: device.layout,
    rounding: device.rounding,
    paper: device.paper,
    rows: device.rows !== 'all' && device.rows,
    permitted_gains: device.showsPermittedGains && 'true',
    section: device.section || 'none',
    first_page: String(device.firstPage),
    total_pages: device.totalPages?.toString(),
    ...Object.fromEntries(
      Object.entries(device.lab).map(([key, text]) => [
        `lab_${key}`,
        text && { value: oneLine(text), given: text, detail: text },
      ]),
    ),
    lab_logo: inputs.logo && digest(inputs.logo.bytes),
    lab_font: inputs.font && digest(inputs.font.bytes),
    lab_tables: inputs.tables && digest(JSON.stringify(device.tables)),
    template: inputs.templates && templatesValue(inputs.templates),
  });
  const { mobile, body, limb } = assessment.conditions.manual ?? {};
  const conditions = values({
    user_manual_distance: mobile && `${denoise(100 * mobile.value)} cm`,
    user_manual_portable_distance: body && `${denoise(1000 * nearestM(body))} mm`,
    user_manual_limb_distance: limb && `${denoise(1000 * nearestM(limb))} mm`,
  });
  return {
    settings,
    bands: device.bands.map(bandValues),
    measurements: device.measurements.map(measurementValues),
    conditions,
    totals: totalsOf(assessment),
    result,
  };
}

function templatesValue(files: InputFile[]): Value {
  const digestOf = (form: (bytes: Uint8Array) => Uint8Array): string =>
    digest(...files.flatMap(({ path, bytes }) => [basename(path), form(bytes)]));
  const value = digestOf((bytes) => bytes);
  return { value, given: value, also: LINE_ENDS.map((end) => digestOf((bytes) => withLineEnds(bytes, end))) };
}

/** The same however the groups, their radios and the bands are ordered or capitalised. */
function simultaneousValue(device: Report['device']): Entry {
  const { groups, loneRadios, unplacedRadios } = device;
  if (!groups || device.radios.length === 1) return null;
  const nameOf = ([row]: Row[]): string => fold(row?.radio || `${row?.label} ${row?.list === 'bands' ? row.mode : ''}`);
  const keysOf = (radios: Radio[]): string[] => radios.map((radio) => nameOf(rowsOfRadio(radio, device))).sort();
  const value = JSON.stringify(groups.map(keysOf).sort());
  if (groups.length + unplacedRadios.length === 0) return { value, given: 'none', detail: 'none' };
  const together = groups.map((radios) =>
    radios
      .map(({ name }) => name)
      .sort()
      .join(' + '),
  );
  const alone = loneRadios.map(({ name }) => `${name} alone`);
  return { value, given: [...together.sort(), ...alone.sort()].join('; '), detail: JSON.stringify(keysOf(loneRadios)) };
}

function totalsOf(assessment: Report['assessment']): ByMarket<string>[] {
  const totals = (assessment.device.groups ?? []).map((): Record<string, string> => ({}));
  if (totals.length === 0) return totals;
  const setting = settingOf(assessment);
  for (const evaluation of assessment.evaluations) {
    for (const group of evaluation.groups) {
      const printed = groupView(group, evaluation, setting).totals.map(({ total, unit }) => `${total} ${unit}`.trim());
      if (printed.length > 0) Object.assign(totals[group.index] ?? {}, { [evaluation.market.id]: printed.join(', ') });
    }
  }
  return totals;
}

/** @param figures What only a band, or only a measurement, has. */
function rowValues(row: Row, figures: Record<string, Entry>): Values {
  const ranges = row.rangesMhz.map(formatRange);
  return values({
    frequency: {
      value: `${formatRange(row.rangeMhz)} MHz`,
      given: `${ranges.join(', ')} MHz`,
      detail: ranges.toSorted().join(),
    },
    distance: row.distanceM.contact ? { value: 'contact', given: row.distanceM.given } : entryOf(row.distanceM),
    placement: row.placement !== 'body' && row.placement,
    sar: entryOf(row.sarWkg),
    ...figures,
    radio: row.radio && { value: fold(row.radio), given: row.radio },
    markets: row.markets?.toSorted().join(', '),
    note: row.note,
  });
}

function measurementValues(measurement: Measurement): Values {
  const { eVm, hAm, densityWm2 } = measurement;
  return rowValues(measurement, { e_field: entryOf(eVm), h_field: entryOf(hAm), power_density: entryOf(densityWm2) });
}

function bandValues(band: Band): Values {
  const { source, tuneUpDb } = band.measured?.replaces ?? band;
  const { powers, gains } = levelsOf(source);
  const chains = chainCount(source);
  const unless = (neutral: number, quantity: Quantity | null): Entry =>
    quantity?.value !== neutral && entryOf(quantity);
  return rowValues(band, {
    ...(band.cap && { [`max_${band.cap.kind}`]: entryOf(band.cap.powerDbm) }),
    [source.kind]: entryOf(...powers),
    measured_power: band.measured && entryOf(band.measured.powerDbm),
    [band.directional ? 'directional_gain' : 'gain']: !band.gainAssumed && entryOf(...gains),
    measured_at: source.kind === 'field_strength' && entryOf(source.measuredAtM),
    chains: chains > 1 && String(chains),
    correlated: chains > 1 && source.kind === 'power' && String(source.correlated),
    streams: source.kind === 'power' && source.streams > 1 && String(source.streams),
    tune_up: unless(0, tuneUpDb),
    cable_loss: unless(0, band.cableLossDb),
    duty_cycle: unless(100, band.dutyPercent),
    ground_reflection: band.groundReflection && 'true',
  });
}

function entryOf(...quantities: (Quantity | null)[]): Entry {
  const present = quantities.filter((each) => each !== null);
  const value = present.map((each) => Number(each.value.toFixed(9))).join();
  return value && { value, given: present.map(({ given }) => given).join(', ') };
}

function values(entries: Record<string, Entry>): Values {
  const present = Object.entries(entries).filter(([, entry]) => entry);
  return Object.fromEntries(
    present.map(([key, entry]) => [key, typeof entry === 'string' ? { value: entry, given: entry } : entry]),
  ) as Values;
}
