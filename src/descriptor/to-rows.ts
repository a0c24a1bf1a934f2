import { type Band, bandName, type Cap, type Device, type Measurement, type Row } from '../device/device.js';
import { MOBILE_M } from '../device/emission.js';
import { isUsedIn } from '../device/variants.js';
import { groupBy } from '../lists.js';
import { MARKETS } from '../markets/index.js';
import { frequencyOfLabel } from '../units/frequency.js';
import { productOf } from '../units/levels.js';
import { exactly } from '../units/quantity.js';
import { covering } from '../units/range.js';
import { checked } from './checked.js';
import type { BandData, DescriptorData, MeasurementData } from './schema.js';
import { toPower } from './to-power.js';

export function toRows(report: DescriptorData): Pick<Device, Row['list']> {
  const bands = (Array.isArray(report.bands) ? report.bands : []).map((data, index) => toBand(data, index, report));
  const measurements = (report.measurements ?? []).map((data, index) => toMeasurement(data, index, report));
  const byName = groupBy<Row, string>([...bands, ...measurements], ({ name }) => name);
  const distinct = <T extends Row>(row: T): T =>
    byName.get(row.name)?.length === 1
      ? row
      : { ...row, name: `${row.name} (${row.list === 'bands' ? 'row' : 'measurement'} ${row.index + 1})` };
  return { bands: bands.map(distinct), measurements: measurements.map(distinct) };
}

function toRow(data: BandData | MeasurementData, index: number, report: DescriptorData): Row {
  const [label, mode = ''] = 'band' in data ? [data.band, data.mode] : [data.source, data.position];
  const distance = checked(data.distance ?? report.distance);
  const rangesMhz = data.frequency ?? [checked(frequencyOfLabel(label))];
  return {
    list: 'band' in data ? 'bands' : 'measurements',
    index,
    label,
    mode,
    name: bandName(label, mode),
    radio: data.radio ?? '',
    note: data.note ?? '',
    rangeMhz: rangesMhz.reduce((all, range) => covering(all, range)),
    rangesMhz,
    frequencyFromLabel: data.frequency === undefined,
    distanceM: distance === 'minimum' ? exactly(MOBILE_M) : distance,
    placement: data.placement ?? report.placement ?? 'body',
    sarWkg: data.sar ?? null,
    markets: data.markets ? [data.markets].flat() : null,
  };
}

function toMeasurement(data: MeasurementData, index: number, report: DescriptorData): Measurement {
  const { e_field: eVm = null, h_field: hAm = null, power_density: densityWm2 = null } = data;
  return { ...toRow(data, index, report), eVm, hAm, densityWm2 };
}

function toBand(data: BandData, index: number, report: DescriptorData): Band {
  const row = toRow(data, index, report);
  const isRadiated = data.eirp || data.erp || data.field_strength;
  return {
    ...row,
    atMinimum: (data.distance ?? report.distance) === 'minimum',
    cap: capOf(data, row, report),
    gainAssumed: !(data.gain || data.directional_gain || isRadiated || Array.isArray(data.chains)),
    ...toPower(data),
    cableLossDb: data.cable_loss ?? null,
    dutyPercent: productOf([data.duty_cycle ?? []].flat()),
    groundReflection: data.ground_reflection ?? false,
  };
}

function capOf({ max_eirp: eirp, max_erp: erp }: BandData, row: Row, { caps }: DescriptorData): Cap | null {
  if (eirp) return { kind: 'eirp', powerDbm: eirp };
  if (erp) return { kind: 'erp', powerDbm: erp };
  return MARKETS.find(({ id }) => id === caps && isUsedIn(row, id))?.capOf?.(row) ?? null;
}
