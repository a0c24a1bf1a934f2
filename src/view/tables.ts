import type { Exposure } from '../device/device.js';
import type { Evaluation } from '../engine/assessment.js';
import { listed } from '../figures/words.js';
import { procedureOf } from '../rules/market.js';
import type { Cells, LimitTable } from '../rules/table.js';
import { columnAt, labelsOf } from '../rules/threshold-table.js';
import { overlap } from '../units/range.js';
import type { ClassView } from './fields.js';
import { formulaMarkup } from './markup.js';
import { printedFindings, type Setting } from './setting.js';
import { testsOf } from './shown.js';

/** The rows of the tables of limits that a market's bands are compared with. One of another class says so. */
export function rowsFor({ edition, device, findings }: Evaluation): LimitTable['rows'] {
  const rowsOf = (wanted: Exposure): LimitTable['rows'] =>
    (edition.tables[wanted]?.rows ?? []).filter((_, row) => {
      const [from = 0, to = 0] = edition.tables[wanted]?.segments[row]?.rangeMhz ?? [];
      return findings.some(
        ({ reason, exposure, emission: { band } }) =>
          !reason && exposure === wanted && overlap(band.rangeMhz, [from, to]),
      );
    });
  const held = device.exposure === 'general' ? [] : rowsOf('general');
  return [
    ...rowsOf(device.exposure),
    ...held.map(([frequency, ...cells]): Cells => [`${frequency} (general)`, ...cells]),
  ];
}

export function limitRows(rows: LimitTable['rows'] = []): ClassView['limits'] {
  return rows.map(([frequency, electric, magnetic, density, minutes, flux = '']) => ({
    frequency,
    electric: formulaMarkup(electric),
    magnetic: formulaMarkup(magnetic),
    flux: formulaMarkup(flux),
    density: formulaMarkup(density),
    minutes: formulaMarkup(minutes),
  }));
}

/** The part of a table of thresholds that the printed bands are looked up in. */
export function thresholdsView(evaluation: Evaluation, setting: Setting): ClassView['thresholds'] {
  const { device } = evaluation;
  const route = procedureOf(evaluation.edition, device).routes.find((each) => each.table);
  const tests = route ? testsOf(evaluation, setting) : [];
  const bands = printedFindings(evaluation, setting).flatMap(({ emission }, at) =>
    tests[at]?.some((test) => test.route === route) ? emission.band : [],
  );
  const table = route?.table?.(device.tables);
  if (!table || bands.length === 0) return null;

  const { rowsMhz, cells } = table;
  const labels = labelsOf(table, ['≤', '≥']);
  const columns = [...new Set(bands.map(({ distanceM }) => columnAt(table, distanceM.value)))].sort((a, b) => a - b);
  const isUsed = (row: number): boolean =>
    bands.some(({ rangeMhz: [low, high] }) => low < (rowsMhz[row + 1] ?? Infinity) && high > (rowsMhz[row - 1] ?? 0));
  const used = [...rowsMhz.keys()].filter(isUsed).map((row) => ({
    frequency: labels.rows[row] ?? '',
    cells: columns.map((column) => String(cells[row]?.[column] ?? '')),
  }));
  const known = used.filter((row) => row.cells.some(Boolean));
  if (known.length === 0) return null;
  return {
    columns: columns.map((column) => labels.columns[column] ?? ''),
    rows: used,
    known_rows: known,
    unknown_at: listed(used.filter((row) => !known.includes(row)).map(({ frequency }) => frequency)),
  };
}
