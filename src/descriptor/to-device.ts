import { type Device, signatureKey } from '../device/device.js';
import { IDENTIFIERS, MARKETS } from '../markets/index.js';
import { editionOn } from '../rules/market.js';
import { fold } from '../tree/tree.js';
import { checked } from './checked.js';
import { oneLine } from './fields.js';
import type { DescriptorData } from './schema.js';
import { toRadios } from './to-radios.js';
import { toRows } from './to-rows.js';

/** Fills in the defaults of a descriptor that has passed the schema and has no conflicts. */
export function toDevice(data: DescriptorData, tables: Device['tables']): Device {
  const rows = toRows(data);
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
    modules: [],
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
    caps: data.caps ?? null,
    ...rows,
    ...toRadios(rows, data.simultaneous),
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
