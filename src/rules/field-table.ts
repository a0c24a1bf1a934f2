import { MICROTESLA_PER_A_M } from '../units/kinds.js';
import { overlap } from '../units/range.js';
import { type Cells, formula, type LimitTable, type Segment, segment } from './table.js';

/** With this, E = √(30·EIRP)/r and S = EIRP/(4π·r²) describe the same wave. */
export const FREE_SPACE_OHMS = 120 * Math.PI;

/** A table in W/m² whose electric field levels must hold as well, used from `fromMhz` up. */
export function fieldTable(fromMhz: number, rows: Cells[]): LimitTable {
  const clipped = (frequency: string, at: Segment['at']): Segment => {
    const [low, high] = segment(frequency, at).rangeMhz;
    return { rangeMhz: [Math.max(low, fromMhz), high], at };
  };
  const planeWaves = rows
    .filter(([, , , density]) => !density)
    .map(([frequency]) => segment(frequency, () => 0).rangeMhz);
  return {
    rows,
    segments: rows.map((row) => clipped(row[0], row[3] ? formula(row[3]) : planeWave(row))),
    electric: rows.flatMap(([frequency, electric]) => (electric ? clipped(frequency, formula(electric)) : [])),
    featuresOf: (rangeMhz) => (planeWaves.some((each) => overlap(each, rangeMhz)) ? ['plane-wave'] : []),
  };
}

/** The highest power density at which each of a row's field levels holds. */
function planeWave([, electric, magnetic, , , flux]: Cells): Segment['at'] {
  const [e, h, b] = [electric, magnetic, flux].map((cell) => (cell ? formula(cell) : () => Infinity));
  return (mhz) => {
    const amperes = Math.min(h?.(mhz) ?? Infinity, (b?.(mhz) ?? Infinity) / MICROTESLA_PER_A_M);
    return Math.min((e?.(mhz) ?? Infinity) ** 2 / FREE_SPACE_OHMS, FREE_SPACE_OHMS * amperes ** 2);
  };
}
