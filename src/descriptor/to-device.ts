import { type Band, bandName, type Device, type Radio, signatureKey } from '../device/device.js';
import { MOBILE_M } from '../device/emission.js';
import { groupBy } from '../lists.js';
import { IDENTIFIERS, MARKETS } from '../markets/index.js';
import { editionOn } from '../rules/market.js';
import { fold } from '../tree/tree.js';
import { frequencyOfLabel } from '../units/frequency.js';
import { exactly } from '../units/quantity.js';
import { covering } from '../units/range.js';
import { checked } from './checked.js';
import { oneLine } from './fields.js';
import type { BandData, DescriptorData } from './schema.js';
import { toPower } from './to-power.js';

/** Fills in the defaults of a descriptor that has passed the schema and has no conflicts. */
export function toDevice(data: DescriptorData, tables: Device['tables']): Device {
  const bands = withDistinctNames((Array.isArray(data.bands) ? data.bands : []).map((band) => toBand(band, data)));
  const radios = radiosOf(bands);
  const lab = typeof data.lab === 'object' ? data.lab : {};
  const { name = '', address = '', phone = '', form = '', notice = '' } = lab;
  return {
    reportNumber: data.report_number,
    date: data.date,
    ids: idsOf(data),
    product: data.product ?? '',
    model: data.model ?? '',
    applicant: data.applicant ?? '',
    applicantAddress: data.applicant_address ?? '',
    manufacturer: data.manufacturer ?? '',
    description: data.description ?? '',
    hvin: data.hvin ?? '',
    pmn: data.pmn ?? '',
    details: Object.entries(data.details ?? {}).flatMap(([name, text]) => (text ? { name: oneLine(name), text } : [])),
    notes: [data.notes ?? []].flat().filter(Boolean),
    signatures: (data.signatures ?? []).map(({ role, name = '', image }, index) => {
      return { role, name, image: image ? signatureKey(index) : '' };
    }),
    supersedes: data.supersedes ?? '',
    exposure: data.exposure === 'occupational' ? 'occupational' : 'general',
    showsBothExposures: data.exposure === 'both',
    showsPermittedGains: data.permitted_gains ?? false,
    antennaSpacingM: data.antenna_spacing ?? null,
    tables,
    editions: editionsOf(data),
    procedure: data.sar_exclusion ?? null,
    bands,
    radios: [...radios.values()],
    ...placesOf(data.simultaneous, radios, bands),
    layout: data.layout ?? 'classic',
    rounding: data.rounding ?? 'conservative',
    paper: data.paper ?? 'letter',
    rows: data.rows ?? 'all',
    section: sectionOf(data),
    firstPage: data.first_page ?? 1,
    totalPages: data.total_pages ?? null,
    lab: { name, address, phone, form, notice },
  };
}

function sectionOf({ layout, section = layout === 'exhibit' ? 'none' : '10' }: DescriptorData): string {
  return fold(section) === 'none' ? '' : section;
}

function idsOf(data: object): Device['ids'] {
  return Object.fromEntries(Object.entries(data).filter(([key]) => IDENTIFIERS.some((each) => each.key === key)));
}

function editionsOf(data: DescriptorData): Device['editions'] {
  const markets = MARKETS.filter(({ id, identifier }) =>
    identifier ? identifier.key in data : [data.markets].flat().includes(id),
  );
  const editions = markets.map((market) => {
    const pinned = market.editions.find(({ id }) => [data.rules].flat().includes(id));
    return [market.id, checked(pinned ?? editionOn(market, data.date)).id];
  });
  return Object.fromEntries(editions);
}

function toBand(data: BandData, defaults: DescriptorData): Band {
  const distance = checked(data.distance ?? defaults.distance);
  const { max_eirp: eirp, max_erp: erp } = data;
  const rangesMhz = data.frequency ?? [checked(frequencyOfLabel(data.band))];
  return {
    label: data.band,
    mode: data.mode ?? '',
    name: bandName(data.band, data.mode),
    radio: data.radio ?? '',
    note: data.note ?? '',
    rangeMhz: rangesMhz.reduce((all, range) => covering(all, range)),
    rangesMhz,
    frequencyFromLabel: data.frequency === undefined,
    distanceM: distance === 'minimum' ? exactly(MOBILE_M) : distance,
    atMinimum: distance === 'minimum',
    placement: data.placement ?? defaults.placement ?? 'body',
    sarWkg: data.sar ?? null,
    cap: eirp ? { kind: 'eirp', powerDbm: eirp } : erp ? { kind: 'erp', powerDbm: erp } : null,
    gainAssumed: !(
      data.gain ||
      data.directional_gain ||
      data.eirp ||
      data.erp ||
      data.field_strength ||
      Array.isArray(data.chains)
    ),
    ...toPower(data),
    cableLossDb: data.cable_loss ?? null,
    dutyPercent: data.duty_cycle ?? null,
    groundReflection: data.ground_reflection ?? false,
  };
}

function withDistinctNames(bands: Band[]): Band[] {
  const byName = groupBy(bands, ({ name }) => name);
  return bands.map((band, index) =>
    byName.get(band.name)?.length === 1 ? band : { ...band, name: `${band.name} (row ${index + 1})` },
  );
}

/** By folded name or, for a band that names no radio, by the band's index. */
type Radios = Map<string | number, Radio>;

function radiosOf(bands: Band[]): Radios {
  const radios: Radios = new Map();
  for (const [index, band] of bands.entries()) {
    const key = band.radio ? fold(band.radio) : index;
    const radio = radios.get(key) ?? { name: band.radio || band.name, bands: [] };
    radio.bands.push(index);
    radios.set(key, radio);
  }
  return radios;
}

/** A flat list of names is one group. */
function listed(simultaneous: string[] | string[][]): string[][] {
  return simultaneous.every((each) => Array.isArray(each)) ? simultaneous : [simultaneous.flat()];
}

function placesOf(
  simultaneous: DescriptorData['simultaneous'],
  radios: Radios,
  bands: Band[],
): Pick<Device, 'groups' | 'loneRadios' | 'unplacedRadios'> {
  const groups = groupsOf(simultaneous, radios);
  const grouped = new Set(groups?.flat());
  const named = new Set<string | number>(Array.isArray(simultaneous) ? simultaneous.flat().map(fold) : []);
  const [loneRadios, unplaced]: [Radio[], Radio[]] = [[], []];
  for (const [key, radio] of radios) {
    if (!grouped.has(radio)) (typeof simultaneous === 'string' || named.has(key) ? loneRadios : unplaced).push(radio);
  }
  return { groups, loneRadios, unplacedRadios: onceForEachLabel(unplaced, bands) };
}

function onceForEachLabel(radios: Radio[], bands: Band[]): Radio[] {
  const merged = new Map<Radio | string, Radio>();
  for (const radio of radios) {
    const band = checked(bands[checked(radio.bands[0])]);
    const key = band.radio ? radio : fold(band.label);
    const known = merged.get(key);
    if (known) known.bands.push(...radio.bands);
    else merged.set(key, band.radio ? radio : { name: band.label, bands: [...radio.bands] });
  }
  return [...merged.values()];
}

function groupsOf(simultaneous: DescriptorData['simultaneous'], radios: Radios): Radio[][] | null {
  if (Array.isArray(simultaneous)) {
    // A group of one says that its radio transmits alone.
    return listed(simultaneous)
      .filter((names) => names.length > 1)
      .map((names) => names.map((name) => checked(radios.get(fold(name)))));
  }
  if (simultaneous === 'none' || radios.size === 1) return [];
  return simultaneous === 'all' ? [[...radios.values()]] : null;
}
