import type { Band, Source } from '../device/device.js';
import { sum } from '../lists.js';
import { fromDb, toDb } from '../units/decibel.js';
import { exactly, type Quantity } from '../units/quantity.js';
import { checked } from './checked.js';
import type { BandData } from './schema.js';

/** Floating-point noise, so that 100 mW is not above 20 dBm. */
const NOISE_DB = 1e-9;

/** As many decimals as a calculated figure has. */
const CALCULATED = 14;

/** A band's power and gain as they are evaluated: the declared power with its tune-up, or a higher measured one. */
export function toPower(data: BandData): Pick<Band, 'source' | 'tuneUpDb' | 'directional' | 'declared' | 'measured'> {
  const { chains = 1 } = data;
  const level = data.power ?? data.eirp ?? data.erp;
  const isListed = Array.isArray(chains);
  const powers = isListed ? chains.map(({ power }) => power) : [level ?? data.measured_power ?? []].flat();
  const tuneUpDb = data.tune_up ?? (level ?? data.measured_power)?.tuneUp ?? null;
  const measured = ((level || isListed) && data.measured_power) || null;
  const directional = data.directional_gain !== undefined;
  const typed = { directional, declared: { powers, chains: isListed ? chains.length : chains, tuneUpDb, measured } };
  const nominal = { source: toSource(data, powers), tuneUpDb };
  if (!measured) return { ...typed, ...nominal, measured: null };

  const copies = directional && !isListed ? chains : 1;
  const [powerDbm, nominalDbm] = [totalOf([measured], copies), totalOf(powers, copies).value];
  const maximumDbm = nominalDbm + (tuneUpDb?.value ?? 0);
  if (powerDbm.value <= maximumDbm + NOISE_DB) {
    return { ...typed, ...nominal, measured: { powerDbm, maximumDbm, replaces: null } };
  }
  const raised =
    directional || powers.length === 1 ? [measured] : powers.map((each) => raise(each, measured.value - nominalDbm));
  const source = toSource(data, raised);
  return { ...typed, source, tuneUpDb: null, measured: { powerDbm, maximumDbm, replaces: nominal } };
}

/** @param powers The band's power, or one for each of a list of chains. */
function toSource(data: BandData, powers: Quantity[]): Source {
  const { field_strength: field, chains = 1, correlated = true, streams = 1 } = data;
  const gainDbi = data.gain ?? data.directional_gain ?? null;
  if (data.eirp || data.erp) return { kind: data.eirp ? 'eirp' : 'erp', powerDbm: checked(powers[0]), gainDbi };
  if (field) {
    const measuredAtM = checked(data.measured_at ?? field.measuredAt);
    return { kind: 'field_strength', fieldDbuvM: field, measuredAtM, gainDbi };
  }
  const [list, copies] = Array.isArray(chains) ? [chains, 1] : [[data], chains];
  if (data.directional_gain) {
    const whole = { powerDbm: totalOf(powers, copies), gainDbi: data.directional_gain };
    return { kind: 'power', chains: [whole], copies: 1, correlated, streams };
  }
  const each = list.map(({ gain }, index) => ({ powerDbm: checked(powers[index]), gainDbi: gain ?? exactly(0) }));
  return { kind: 'power', chains: each, copies, correlated, streams };
}

/** The sum of powers, which keeps its terms as what was given. */
function totalOf(powers: Quantity[], copies: number): Quantity {
  if (powers.length * copies === 1) return checked(powers[0]);
  const terms = powers.map(({ given }) => given).join(' + ');
  const mw = sum(powers.map(({ value }) => fromDb(value)));
  return { value: toDb(copies * mw), decimals: null, given: copies > 1 ? `${copies} × ${terms}` : terms };
}

function raise({ value }: Quantity, db: number): Quantity {
  return { value: value + db, decimals: CALCULATED, given: `${value + db} dBm` };
}
