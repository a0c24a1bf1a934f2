import type { Described } from '../descriptor/read.js';
import type { Emission } from '../device/emission.js';
import { type Place, quote } from '../diagnostics/diagnostic.js';
import type { Assessment } from '../engine/assessment.js';
import { isWorse, shareOfBand } from '../engine/worst.js';
import { columnName } from '../sheet/formats/grid.js';
import { isMapping, locate, type Mapping, valueAt } from '../tree/tree.js';
import { wToDbm } from '../units/decibel.js';
import { formatRange } from '../units/frequency.js';

const LABELS = ['band', 'mode', 'note'];

export function worstBand({ evaluations }: Assessment): Emission | undefined {
  const [first, ...rest] = evaluations.flatMap(({ findings }) => findings);
  return first && rest.reduce((a, b) => (isWorse(shareOfBand(b), shareOfBand(a)) ? b : a), first).emission;
}

/** How a spreadsheet's band comes to its EIRP, with the cell of each figure. */
export function arithmeticOf({ band, eirpW }: Emission, { tree, inputs, sheet }: Described): string {
  const cellOf = ({ file, line, column = 1 }: Place): string =>
    file === inputs.sheet?.path ? `${columnName(column - 1)}${line}` : 'descriptor';
  const figuresOf = (mapping: Mapping): string[] =>
    Object.entries(mapping).flatMap(([key, value]) => {
      if (typeof value !== 'string')
        return [value]
          .flat()
          .filter(isMapping)
          .map((chain) => `a chain of ${figuresOf(chain).join(' and ')}`);
      return LABELS.includes(key) ? [] : `${key.replaceAll('_', ' ')} ${value} (${cellOf(locate(mapping, [key]))})`;
    });
  const own = valueAt(tree, ['bands', band.index]) as Mapping;
  const origin = sheet?.origins[band.index];
  const name = origin && sheet?.tables[origin.table]?.grid.name;
  const added =
    origin?.added.map(({ text, place }) => `with ${text} (${cellOf(place)}) added to its cell's power`) ?? [];
  const distance = 'distance' in own ? [] : [`distance ${band.distanceM.given} (descriptor)`];
  const frequency = band.frequencyFromLabel ? [`frequency ${formatRange(band.rangeMhz)} MHz (from the label)`] : [];
  return `${quote(band.name)}${name ? ` on ${quote(name)}` : ''}: ${[...frequency, ...figuresOf(own), ...added, ...distance].join(', ')}: ${wToDbm(eirpW).toFixed(2)} dBm EIRP`;
}
