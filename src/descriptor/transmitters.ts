import type { Band, Device, Radio } from '../device/device.js';
import { groupBy } from '../lists.js';
import type { Loaded } from '../sheet/load.js';
import { fold } from '../tree/tree.js';
import { SAME_BAND } from '../units/frequency.js';

/** What must differ for rows to be taken for radios that can transmit together. Each splits more than the one before. */
export type Split = 'label' | 'band' | 'frequency';

/**
 * The unplaced radios of a spreadsheet's rows. Rows with no label are channels of one radio where they are in one table,
 * near in frequency, and have one gain.
 */
export function unplacedRadiosOf({ bands, unplacedRadios }: Device, { origins }: Loaded, split: Split): Radio[] {
  const together = split !== 'label';
  // A module's bands come after the spreadsheet's, and keep their radios.
  const isUnnamed = ({ bands: [first = Infinity] }: Radio): boolean => first < origins.length && !bands[first]?.radio;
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
    together || alike.some(isChannel) ? inBands(alike, split) : [alike],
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

function inBands(rows: Band[], split: Split): Band[][] {
  const sets: Band[][] = [];
  for (const row of rows.toSorted((a, b) => a.rangeMhz[0] - b.rangeMhz[0])) {
    const set = sets.at(-1);
    const [low = 0, high = 0] = set?.[0]?.rangeMhz ?? [];
    if (set && row.rangeMhz[0] <= (split === 'frequency' ? high : SAME_BAND * low)) set.push(row);
    else sets.push([row]);
  }
  return sets;
}
