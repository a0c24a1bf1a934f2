import type { Band, Device, Radio } from '../device/device.js';
import { groupBy } from '../lists.js';
import type { Loaded } from '../sheet/load.js';
import { fold } from '../tree/tree.js';
import { SAME_BAND } from '../units/frequency.js';

/**
 * The unplaced radios of a spreadsheet's rows. Channels of one transmitter are one radio: rows of one table, near in
 * frequency, with one label or with none and one gain. So are all rows that share a label, unless they can be `together`.
 */
export function unplacedRadiosOf({ bands, unplacedRadios }: Device, { origins }: Loaded, together: boolean): Radio[] {
  const isUnnamed = (radio: Radio): boolean => radio.bands.length > 0 && !bands[radio.bands[0] ?? 0]?.radio;
  const rows = unplacedRadios.filter(isUnnamed).flatMap((radio) => radio.bands.flatMap((at) => bands[at] ?? []));
  const isChannel = ({ index }: Band): boolean => origins[index]?.isChannel ?? false;
  const keyOf = (band: Band): string => {
    const gains =
      'chains' in band.source ? band.source.chains.map(({ gainDbi }) => gainDbi.value) : band.source.gainDbi?.value;
    return JSON.stringify([
      isChannel(band) ? gains : fold(band.label),
      together || isChannel(band) ? origins[band.index]?.table : null,
    ]);
  };
  const radios = [...groupBy(rows, keyOf).values()].flatMap((alike) =>
    together || alike.some(isChannel) ? inBands(alike) : [alike],
  );
  const byLabel = groupBy(radios, ([first]) => first?.label);
  const made = radios.map((own): Radio => {
    const labels = [...new Set(own.map(({ label }) => label))];
    const isSplit = (byLabel.get(own[0]?.label)?.length ?? 0) > 1;
    const name =
      labels.length > 1 && own.some(isChannel)
        ? `${labels[0]} to ${labels.at(-1)}`
        : ((isSplit ? own[0]?.name : labels[0]) ?? '');
    return { name, bands: own.map(({ index }) => index).sort((a, b) => a - b), measurements: [] };
  });
  const firstOf = ({ bands: [first = Infinity] }: Radio): number => first;
  return [...unplacedRadios.filter((radio) => !isUnnamed(radio)), ...made].sort((a, b) => firstOf(a) - firstOf(b) || 0);
}

function inBands(rows: Band[]): Band[][] {
  const sets: Band[][] = [];
  for (const row of rows.toSorted((a, b) => a.rangeMhz[0] - b.rangeMhz[0])) {
    const set = sets.at(-1);
    if (set?.[0] && row.rangeMhz[0] <= SAME_BAND * set[0].rangeMhz[0]) set.push(row);
    else sets.push([row]);
  }
  return sets;
}
