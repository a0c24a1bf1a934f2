import type { Measurement } from '../device/device.js';
import { LOW_MHZ, MOBILE_M } from '../device/emission.js';
import { MICROTESLA_PER_A_M } from '../units/kinds.js';
import { overlap, type RangeMhz } from '../units/range.js';
import { FREE_SPACE_OHMS } from './field-table.js';
import { type Cells, formula, type LimitTable, lowestAmong, lowestIn, type Segment, segment } from './table.js';

/** How an edition judges measured fields and power densities. */
export interface Measuring {
  /** Its table of limits serves from here up. */
  tableFromMhz: number;
  /** The public's levels below that. Where rows overlap, the lowest level holds. */
  lowLevels: Cells[];
  /** The nearest use that a measurement speaks for, or `null` where it was taken too near to decide. */
  holdsFromM: (measurement: Measurement) => number | null;
  /** The special cases that a measurement meets, which the market's templates explain. `figures` are those that decide. */
  featuresOf?: (measurement: Measurement, figures: Figure[]) => string[];
}

/** One measured quantity, in V/m, A/m, W/m² or W/kg, and its lowest limit in the band. */
export interface Figure {
  kind: 'e' | 'h' | 'density' | 'sar';
  value: number;
  limit: number;
  ratio: number;
  /** The table has no level for this field or this density, so the limit is the plane-wave equivalent of the other. */
  isPlaneWave?: boolean;
}

export const fromMobile: Measuring['holdsFromM'] = ({ distanceM: { value } }) => (value >= MOBILE_M ? value : null);

/** For an edition that has no rule of its own. */
export const BY_TABLE: Measuring = { tableFromMhz: LOW_MHZ, lowLevels: [], holdsFromM: fromMobile };

/** With levels under 10 MHz, which decide at any distance. */
export const withLowLevels = (lowLevels: Cells[]): Measuring => ({
  ...BY_TABLE,
  lowLevels,
  holdsFromM: (measurement) =>
    measurement.rangeMhz[1] <= LOW_MHZ ? measurement.distanceM.value : fromMobile(measurement),
});

/** Each figure of a measurement against its limit, or `null` where one of them has none. */
export function figuresOf(measurement: Measurement, measuring: Measuring, table: LimitTable | null): Figure[] | null {
  const { eVm, hAm, densityWm2, rangeMhz } = measurement;
  const figures = [
    ...(eVm ? [fieldFigure('e', eVm.value, rangeMhz, levelsOf('e', measuring, table))] : []),
    ...(hAm ? [fieldFigure('h', hAm.value, rangeMhz, levelsOf('h', measuring, table))] : []),
    ...(densityWm2 ? [densityFigure(densityWm2.value, rangeMhz, table)] : []),
  ];
  return figures.every((figure) => figure !== null) ? figures : null;
}

/** Whether a row of levels gives the limit of one of these figures. */
export function givesLimit(row: Cells, figures: Figure[], rangeMhz: RangeMhz): boolean {
  return figures.some(({ kind, limit }) => {
    const at = (kind === 'e' || kind === 'h') && levelIn(row, kind);
    return at && lowestAmong([segment(row[0], at)], rangeMhz)?.value === limit;
  });
}

type Level = Segment & { isPlaneWave: boolean };

function levelsOf(kind: 'e' | 'h', { lowLevels, tableFromMhz }: Measuring, table: LimitTable | null): Level[] {
  const low = lowLevels.flatMap((row) => {
    const at = levelIn(row, kind);
    return at ? { ...segment(row[0], at), isPlaneWave: false } : [];
  });
  const high = (table?.segments ?? []).map(({ rangeMhz: [from, to], at: wm2 }, row): Level => {
    const own = levelIn(table?.rows[row] as Cells, kind);
    const planeWave = (mhz: number): number =>
      Math.sqrt(wm2(mhz) * (kind === 'e' ? FREE_SPACE_OHMS : 1 / FREE_SPACE_OHMS));
    return { rangeMhz: [Math.max(from, tableFromMhz), to], at: own ?? planeWave, isPlaneWave: !own };
  });
  return [...low, ...high.filter(({ rangeMhz: [from, to] }) => from < to)];
}

function levelIn([, electric, magnetic, , , flux]: Cells, kind: 'e' | 'h'): Segment['at'] | null {
  const cell = kind === 'e' ? electric : magnetic;
  if (cell) return formula(cell);
  return kind === 'h' && flux ? (mhz) => formula(flux)(mhz) / MICROTESLA_PER_A_M : null;
}

function fieldFigure(kind: 'e' | 'h', value: number, [low, high]: RangeMhz, levels: Level[]): Figure | null {
  const limit = lowestIn(levels, [low, high])?.value;
  if (!limit) return null;
  // Nerve stimulation follows the field, and heating its square. A band that reaches across takes the greater.
  const ratio = Math.max(low < LOW_MHZ ? value / limit : 0, high >= LOW_MHZ ? (value / limit) ** 2 : 0);
  const isPlaneWave = levels.some((each) => each.isPlaneWave && overlap(each.rangeMhz, [low, high]));
  return { kind, value, limit, ratio, isPlaneWave };
}

function densityFigure(value: number, rangeMhz: RangeMhz, table: LimitTable | null): Figure | null {
  const limit = table && rangeMhz[0] >= LOW_MHZ && lowestIn(table.segments, rangeMhz)?.value;
  if (!limit) return null;
  const isPlaneWave = table.segments.some((each, row) => !table.rows[row]?.[3] && overlap(each.rangeMhz, rangeMhz));
  return { kind: 'density', value, limit, ratio: value / limit, isPlaneWave };
}
