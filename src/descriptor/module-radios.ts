import { type Device, placedSets, type Radio } from '../device/device.js';
import type { Place } from '../diagnostics/diagnostic.js';
import { LIMITS, pastLimit } from '../files/limits.js';
import type { Joined } from './modules.js';
import type { DescriptorData } from './schema.js';
import { unplacedRadiosOf } from './transmitters.js';

type Placing = Pick<Device, 'groups' | 'loneRadios' | 'unplacedRadios'>;

/** A module's radios as the host has them. */
interface Unit {
  radios: Radio[];
  /** What the module says can transmit at once: its groups, and each lone radio as a set of one. */
  sets: Radio[][];
  /** Its radios as they are tried where nothing places them, with the channels of one transmitter as one. */
  unplaced: Radio[];
}

/**
 * Which radios of a host transmit together. A module knows that of its own radios, and the host's `simultaneous` adds
 * the rest. Whatever a module says transmits together is in one group, or is tried together as not placed.
 */
export function placeModules(
  device: Device,
  modules: Joined[],
  simultaneous: DescriptorData['simultaneous'],
  place: Place,
): Placing {
  const units = modules.map((module) => unitOf(module, device));
  const ofModules = new Set(units.flatMap(({ radios }) => radios));
  const own = device.radios.filter((radio) => !ofModules.has(radio));
  const sets = withoutSubsets(setsOf(device, own, units, simultaneous, place));
  const placed = new Set(sets.flat().flatMap(({ bands }) => bands));
  const joined = new Set(modules.flatMap(({ places }) => [...places.values()]));
  const unplacedRadios = [
    // The host's rows and a module's are different transmitters, even under one label.
    ...device.unplacedRadios.map((radio) => ({ ...radio, bands: radio.bands.filter((at) => !joined.has(at)) })),
    ...units.flatMap(({ unplaced }) => unplaced.filter(({ bands }) => !bands.some((at) => placed.has(at)))),
  ].filter(({ bands, measurements }) => bands.length + measurements.length > 0);
  return {
    groups: sets.length > 0 ? sets.filter((set) => set.length > 1) : device.groups,
    loneRadios: sets.filter((set) => set.length === 1).flat(),
    unplacedRadios,
  };
}

function setsOf(
  device: Device,
  own: Radio[],
  units: Unit[],
  simultaneous: DescriptorData['simultaneous'],
  place: Place,
): Radio[][] {
  const withEach = (sets: Radio[][], choicesFor: (set: Radio[]) => Radio[][]): Radio[][] => {
    const grown: Radio[][] = [];
    for (const set of sets) {
      const choices = choicesFor(set);
      grown.push(...(choices.length > 0 ? choices.map((more) => [...new Set([...set, ...more])]) : [set]));
      if (grown.length > LIMITS.hostGroups) pastLimit('the host', `${LIMITS.hostGroups} groups of radios`, place);
    }
    return grown;
  };
  // Radios that are not placed are tried with each set in turn, so only one module's sets can stand as they are.
  if (!simultaneous) return units.map(({ sets }) => sets).find((sets) => sets.length > 1 || sets[0]?.[1]) ?? [];
  if (simultaneous === 'none') return [...units.flatMap(({ sets }) => sets), ...device.radios.map((radio) => [radio])];
  if (simultaneous === 'all') {
    return units.reduce(
      (all, { radios, sets }) => {
        const loose = radios.filter((radio) => !sets.some((set) => set.includes(radio)));
        return withEach(all, () => (sets.length > 0 ? sets : [[]]).map((set) => [...set, ...loose]));
      },
      [own],
    );
  }
  const listed = placedSets(device);
  const named = new Set(listed.flat());
  return units.reduce(
    (all, { sets }) =>
      withEach(all, (set) =>
        sets
          .filter((partners) => partners.some((radio) => set.includes(radio)))
          .map((partners) => partners.filter((radio) => named.has(radio))),
      ),
    listed,
  );
}

function unitOf({ device, sheet, places }: Joined, host: Device): Unit {
  const radioAt = new Map(host.radios.flatMap((radio) => radio.bands.map((at) => [at, radio] as const)));
  const placesOf = ({ bands }: Radio): number[] => bands.flatMap((at) => places.get(at) ?? []);
  const inHost = (radios: Radio[]): Radio[] => [
    ...new Set(radios.flatMap(placesOf).flatMap((at) => radioAt.get(at) ?? [])),
  ];
  const radios = inHost(device.radios);
  const sets = placedSets(device).map(inHost);

  // That a sheet's rows of one label take turns was checked only at the module's own distance.
  const isAssumed = sheet && sheet.status !== 'plain' && sheet.together === undefined;
  const unnamed = (isAssumed ? unplacedRadiosOf(device, sheet, 'band') : device.unplacedRadios)
    .map((radio) => ({ name: radio.name, bands: placesOf(radio), measurements: [] }))
    .filter(({ bands }) => bands.every((at) => !host.bands[at]?.radio));
  const merged = new Set(unnamed.flatMap(({ bands }) => bands));
  return {
    radios,
    sets: withoutSubsets(sets),
    unplaced: [...radios.filter(({ bands }) => !bands.some((at) => merged.has(at))), ...unnamed],
  };
}

/** Leaves out each set that is empty, that repeats one before it, or that a larger one holds. */
function withoutSubsets(sets: Radio[][]): Radio[][] {
  const isHeld = (set: Radio[], at: number): boolean =>
    sets.some(
      (other, place) =>
        (other.length > set.length || (other.length === set.length && place < at)) &&
        set.every((radio) => other.includes(radio)),
    );
  return sets.filter((set, at) => set.length > 0 && !isHeld(set, at));
}
