import type { Band, Device } from '../device/device.js';
import { warning } from '../diagnostics/diagnostic.js';
import { LIMITS } from '../files/limits.js';
import type { Doubt } from '../sheet/doubt.js';
import { isMapping, locate, type Mapping } from '../tree/tree.js';
import { namedBand } from '../units/band-names.js';
import { formatRange } from '../units/frequency.js';
import { reread } from './reread.js';

/** What a descriptor itself leaves in doubt: a frequency outside its band, and a distance that no band takes. */
export function descriptorDoubts({ bands }: Device, tree: Mapping, isFromSheet: boolean): Doubt[] {
  const frequencies = bands.flatMap(({ label, rangeMhz: [low, high], frequencyFromLabel, index }): Doubt[] => {
    const named = frequencyFromLabel ? null : namedBand(label);
    if (!named || [named.uplinkMhz, named.downlinkMhz].some((range) => range && low <= range[1] && high >= range[0]))
      return [];
    const range = `${formatRange(named.uplinkMhz)} MHz`;
    const message = `${formatRange([low, high])} MHz lies outside ${named.name}, which transmits at ${range}`;
    const hint = 'Correct the frequency or the label. A channel number is not a frequency.';
    const diagnostic = warning('implausible', message, hint, locate(tree, ['bands', index, 'frequency']));
    return [{ diagnostic, trials: [{ key: 'frequency', valueFor: (each) => (each === index ? range : undefined) }] }];
  });

  const [path, distance] =
    isMapping(tree.defaults) && tree.defaults.distance
      ? [['defaults', 'distance'], tree.defaults.distance]
      : [['distance'], tree.distance];
  const nearer = (band: Band): boolean => reread(band, 'distance', String(distance)) !== band;
  if (typeof distance !== 'string' || bands.length === 0 || !bands.every(nearer))
    return frequencies.slice(0, LIMITS.diagnostics);
  const hint = isFromSheet
    ? 'Remove it or, if the spreadsheet gives the test range, leave that column out with "columns".'
    : 'Remove it, or the distances of the bands.';
  const diagnostic = warning(
    'ignored',
    `no band is evaluated at ${distance}: each has a greater distance of its own`,
    hint,
    locate(tree, path),
  );
  return [
    { diagnostic, trials: isFromSheet ? [{ key: 'distance', valueFor: () => distance }] : [] },
    ...frequencies.slice(0, LIMITS.diagnostics),
  ];
}
