import { copyEntry, isMapping, type Mapping, saysNo } from '../tree/tree.js';
import { hasTolerance } from '../units/levels.js';
import { POWER_KEYS } from './conflicts.js';

const has = (band: Mapping, keys: readonly string[]): boolean => keys.some((key) => key in band);
const hasList = (band: Mapping): boolean => Array.isArray(band.chains);
const givesPower = (band: Mapping): boolean => has(band, POWER_KEYS) || hasList(band);
const givesGain = (band: Mapping): boolean =>
  has(band, ['gain', 'directional_gain']) || [band.chains].flat().some((chain) => isMapping(chain) && 'gain' in chain);
const isRadiated = (band: Mapping): boolean => has(band, ['eirp', 'erp', 'field_strength']);

/** Where a band that lacks a key still takes no default for it: it gives the figure another way, or has no use for it. */
const NEEDLESS: Record<string, (band: Mapping) => boolean> = {
  ...Object.fromEntries(POWER_KEYS.map((key) => [key, givesPower])),
  gain: givesGain,
  directional_gain: givesGain,
  tune_up: (band) =>
    [...POWER_KEYS, 'measured_power'].some((key) => hasTolerance(String(band[key] ?? '').slice(0, 200))),
  chains: isRadiated,
  cable_loss: isRadiated,
  correlated: (band) => !('chains' in band) || 'directional_gain' in band,
  streams: (band) =>
    !('chains' in band) || hasList(band) || 'directional_gain' in band || saysNo(String(band.correlated)),
  measured_at: (band) => !/^[^@]+$/.test(String(band.field_strength ?? '')),
};

/** Gives each band the keys of `defaults` that it lacks. */
export function applyDefaults({ bands, defaults }: Mapping): void {
  if (!Array.isArray(bands) || !isMapping(defaults)) return;
  // In the order of NEEDLESS, since a default power or count of chains bears on those after it.
  const order = Object.keys(NEEDLESS);
  const keys = Object.keys(defaults).sort((a, b) => order.indexOf(a) - order.indexOf(b));
  for (const band of bands.filter(isMapping)) {
    for (const key of keys) {
      const isNeedless = Object.hasOwn(NEEDLESS, key) && NEEDLESS[key]?.(band);
      if (key in band || isNeedless) continue;
      if (key === 'gain' && hasList(band))
        for (const chain of [band.chains].flat().filter(isMapping)) copyEntry(defaults, chain, key);
      else copyEntry(defaults, band, key);
    }
  }
}
