import type { Emission } from '../device/emission.js';
import { DB } from '../figures/precisions.js';
import { distanceToKeep, type Precision, type Rounder } from '../figures/rounding.js';
import { wToDbm } from '../units/decibel.js';
import type { FullView } from './fields.js';

const POWER: Precision = { decimals: 2, significant: 4 };

export function olderPowers(emission: Emission, rounder: Rounder): Partial<FullView['bands'][number]> {
  const { band, portable, nearFieldM, nominalEirpW, eirpW, erpW, conductedW } = emission;
  const radiated = (text: string): string => (band.gainAssumed ? '' : text);
  return {
    nominal_eirp: radiated(rounder.up(wToDbm(nominalEirpW), DB)),
    eirp: radiated(rounder.up(eirpW, POWER)),
    erp: radiated(rounder.up(1000 * erpW, POWER)),
    eirp_text: radiated(powerText(eirpW, rounder)),
    erp_text: radiated(powerText(erpW, rounder)),
    conducted: conductedW === null ? '' : rounder.up(1000 * conductedW, POWER),
    conducted_text: conductedW === null ? '' : powerText(conductedW, rounder),
    near_field: !portable && band.distanceM.value < nearFieldM ? distanceToKeep(nearFieldM) : '',
  };
}

/** A power in the unit that suits its size. */
export function powerText(watts: number, rounder: Rounder): string {
  const [factor, unit] = watts >= 1 ? [1, 'W'] : watts >= 1e-4 ? [1e3, 'mW'] : [1e6, 'µW'];
  return `${rounder.up(factor * watts, { ...POWER, decimals: 0 })}\u00a0${unit}`;
}
