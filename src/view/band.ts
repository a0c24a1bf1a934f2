import { type Band, chainCount, levelsOf, type Measured } from '../device/device.js';
import type { Emission } from '../device/emission.js';
import { DB, MILLIWATTS } from '../figures/precisions.js';
import { round } from '../figures/rounding.js';
import { shownDistance } from '../figures/words.js';
import { sum } from '../lists.js';
import { fold } from '../tree/tree.js';
import { fromDb, toDb, wToDbm } from '../units/decibel.js';
import type { BandView } from './fields.js';
import { labelsOf } from './labels.js';
import { inputMarkup, inputText } from './markup.js';
import type { Setting } from './setting.js';

export function bandView(emission: Emission, setting: Setting): Omit<BandView, 'densities' | 'radio_heading'> {
  const { band, portable, eirpW, erpW, conductedW } = emission;
  const { source, measured, directional, gainAssumed } = band;
  const { rounder } = setting;
  const { powers, gains } = levelsOf(source);
  const chains = chainCount(source);
  const totalDbm = toDb((chains / powers.length) * sum(powers.map(({ value }) => fromDb(value))));
  const isCombined = chains > 1 || (directional && source.kind === 'power');
  const milliwatts = (watts: number | null): string => (watts === null ? '' : rounder.up(1000 * watts, MILLIWATTS));
  return {
    ...labelsOf(band, setting),
    radio: band.radio,
    distance: inputMarkup(shownDistance(band)),
    // A total must not be taken for the `power` of one chain.
    source: directional && source.kind === 'power' ? 'total_power' : source.kind,
    declared: declaredView(band),
    power: inputMarkup(...powers),
    measured_power: inputMarkup(measured?.powerDbm ?? null),
    exceeded_power: measured?.replaces ? exceededPower(measured) : '',
    gain: gainAssumed ? '' : inputMarkup(...gains),
    directional,
    measured_at: source.kind === 'field_strength' ? inputText(source.measuredAtM) : '',
    chains: chains > 1 ? String(chains) : '',
    correlated: chains > 1 && source.kind === 'power' && source.correlated,
    tune_up: inputMarkup(band.tuneUpDb),
    cable_loss: inputMarkup(band.cableLossDb),
    duty_cycle: inputMarkup(band.dutyPercent),
    ground_reflection: band.groundReflection,
    total_power: isCombined ? round(totalDbm, DB, 'nearest') : '',
    maximum_total: isCombined ? rounder.up(totalDbm + (band.tuneUpDb?.value ?? 0), DB) : '',
    directional_gain: isCombined && !gainAssumed ? round(wToDbm(emission.nominalEirpW) - totalDbm, DB, 'nearest') : '',
    eirp_dbm: gainAssumed ? '' : rounder.up(wToDbm(eirpW), DB),
    eirp_mw: gainAssumed ? '' : milliwatts(eirpW),
    erp_mw: gainAssumed ? '' : milliwatts(erpW),
    conducted_mw: milliwatts(conductedW),
    portable,
  };
}

function declaredView({ declared: { powers, chains, tuneUpDb, measured } }: Band): BandView['declared'] {
  const maximums = powers.map(({ value, decimals }) => ({
    value: value + (tuneUpDb?.value ?? 0),
    decimals: Math.max(decimals ?? 0, tuneUpDb?.decimals ?? 0),
    given: '',
  }));
  return {
    measured: inputMarkup(measured),
    power: inputMarkup(...powers),
    tune_up: inputMarkup(tuneUpDb),
    maximum: inputMarkup(...maximums),
    chains: chains > 1 ? String(chains) : '',
  };
}

/** Whether each band names a radio, some radio has several, and a heading over each radio's rows can say so. */
export function hasRadioHeadings({ device: { bands, radios, measurements, layout } }: Setting): boolean {
  if (measurements.length > 0) return false;
  const runs = bands.filter(({ radio }, index) => fold(radio) !== fold(bands[index - 1]?.radio ?? ''));
  const isSorted = bands.every(({ radio }) => radio) && runs.length === radios.length;
  return layout !== 'classic' && isSorted && radios.length > 1 && radios.length < bands.length;
}

/** The tune-up power in dBm, with the digits to show that the measured power is above it. */
export function exceededPower({ powerDbm, maximumDbm }: Measured): string {
  const decimals = Math.max(DB.decimals, Math.ceil(-Math.log10(powerDbm.value - maximumDbm) - 1e-6));
  return round(maximumDbm, { ...DB, decimals }, 'nearest');
}
