import type { Emission } from '../device/emission.js';
import { DB } from '../figures/precisions.js';
import { distanceToKeep, round } from '../figures/rounding.js';
import { grouped, namesOf } from '../figures/words.js';
import type { View } from './fields.js';

/** The bands that the far-field equation may not describe. Those with the same figures share an entry. */
export function cautionsView(emissions: Emission[]): Pick<View, 'near_fields' | 'apertures'> {
  const mobile = emissions.filter(({ portable }) => !portable);
  return {
    near_fields: entries(mobile, ({ band, nearFieldM }) =>
      band.distanceM.value < nearFieldM ? { distance: distanceToKeep(nearFieldM) } : null,
    ),
    apertures: entries(
      mobile,
      ({ aperture }) =>
        aperture && {
          distance: round(aperture.farFieldM, DB, 'nearest'),
          diameter: round(aperture.diameterM, { decimals: 2, significant: 3 }, 'nearest'),
        },
    ),
  };
}

function entries<T>(emissions: Emission[], figuresOf: (emission: Emission) => T | null): (T & { names: string })[] {
  return grouped(emissions, figuresOf).flatMap((alike) => {
    const figures = figuresOf(alike[0]);
    return figures ? [{ ...figures, names: namesOf(alike) }] : [];
  });
}
