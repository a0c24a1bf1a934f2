import type { Measurement } from '../device/device.js';
import type { Evaluation, MeasuredFinding } from '../engine/assessment.js';
import { FIELD, PERCENT } from '../figures/precisions.js';
import { grouped } from '../figures/words.js';
import { BY_TABLE, type Figure, givesLimit } from '../rules/measuring.js';
import { type Cells, segment } from '../rules/table.js';
import { fold } from '../tree/tree.js';
import type { Quantity } from '../units/quantity.js';
import { overlap } from '../units/range.js';
import type { ClassView, MeasuredView } from './fields.js';
import { labelsOf } from './labels.js';
import { convertedMarkup, inputMarkup } from './markup.js';
import type { Setting } from './setting.js';
import { limitRows } from './tables.js';

/** A market's table of measurements: each position, the worst of each source, and the limits. */
export function measurementsView(evaluation: Evaluation, setting: Setting): ClassView['measurements'] {
  const { measured, device } = evaluation;
  if (measured.length === 0) return null;
  const any = (key: keyof Measurement): boolean => device.measurements.some((each) => each[key]);
  const sources = grouped(measured, ({ measurement }) => fold(measurement.label));
  // A source with a position that is not decided has no known worst.
  const worst = sources
    .filter((positions) => positions.length > 1 && positions.every(({ ratio }) => ratio !== null))
    .map((positions) => positions.reduce((a, b) => ((b.ratio ?? 0) > (a.ratio ?? 0) ? b : a)));
  return {
    has_positions: any('mode'),
    has_e: any('eVm'),
    has_h: any('hAm'),
    has_density: any('densityWm2'),
    has_sar: any('sarWkg'),
    has_conversions: device.measurements.some((each) =>
      Object.values(valuesOf(each)).some((value) => value && isConverted(value)),
    ),
    rows: measured.map((finding) => measuredView(finding, setting)),
    worst: worst.map((finding) => measuredView(finding, setting)),
    limits: limitRows(rowsUsed(evaluation)),
  };
}

function valuesOf({ eVm, hAm, densityWm2, sarWkg }: Measurement): Record<Figure['kind'], Quantity | null> {
  return { e: eVm, h: hAm, density: densityWm2, sar: sarWkg };
}

const isConverted = ({ given, value }: Quantity): boolean => Number.parseFloat(given) !== value;

function measuredView({ measurement, figures, ratio, verdict }: MeasuredFinding, setting: Setting): MeasuredView {
  const { rounder } = setting;
  const values = valuesOf(measurement);
  const shown = (kind: Figure['kind']): MeasuredView['e'] => {
    const [value, figure] = [values[kind], figures.find((each) => each.kind === kind)];
    if (!value) return null;
    const [rounded, limit] = figure
      ? rounder.versus(figure.value, figure.limit, FIELD)
      : [rounder.up(value.value, FIELD), ''];
    return {
      value: isConverted(value) ? convertedMarkup(rounded, value) : inputMarkup(value),
      given: value.given,
      limit,
    };
  };
  return {
    ...labelsOf(measurement, setting),
    ...{ e: shown('e'), h: shown('h'), density: shown('density'), sar: shown('sar') },
    percent: ratio === null ? '' : rounder.versus(100 * ratio, 100, PERCENT)[0],
    verdict,
  };
}

/** The rows of the edition's levels that a measured field or power density is compared with. */
function rowsUsed({ edition: { measuring = BY_TABLE, tables }, measured }: Evaluation): Cells[] {
  const compared = measured.filter(({ figures, measurement }) => figures.length > 0 && !measurement.sarWkg);
  const rows = compared.flatMap(({ measurement: { rangeMhz }, figures, exposure }) => {
    const table = rangeMhz[1] >= measuring.tableFromMhz ? (tables[exposure]?.rows ?? []) : [];
    const low = measuring.lowLevels.filter((row) => givesLimit(row, figures, rangeMhz));
    return [...low, ...table.filter(([frequency]) => overlap(rangeMhz, segment(frequency, () => 0).rangeMhz))];
  });
  return [...new Set(rows)];
}
