import { type Band, chainCount, levelsOf } from '../device/device.js';
import { emissionOf } from '../device/emission.js';
import type { TrialKey } from '../sheet/doubt.js';
import { saysNo } from '../tree/tree.js';
import { toDb, wToDbm } from '../units/decibel.js';
import { readFrequency } from '../units/frequency.js';
import { GAIN } from '../units/kinds.js';
import { readDutyCycle, readPower, readSar, readTuneUp } from '../units/levels.js';
import { Misread, tryRead } from '../units/misread.js';
import { exactly, readQuantity } from '../units/quantity.js';
import { readSeparation } from '../units/separation.js';

/** Less than this is rounding. */
const LEAST_DB = 0.005;

const raised = (band: Band, db: number): Band | null =>
  db > LEAST_DB ? { ...band, tuneUpDb: exactly((band.tuneUpDb?.value ?? 0) + db) } : null;

/** A band with another value for one key, or `null` where that could not raise its exposure. */
const REREAD: Record<TrialKey, (band: Band, text: string) => Band | null> = {
  power: (band, text) => {
    const { value, tuneUp } = readPower(text);
    const { source } = band;
    const own =
      source.kind === 'field_strength'
        ? [wToDbm(emissionOf(band).nominalEirpW)]
        : levelsOf(source).powers.map((each) => each.value);
    return raised(band, value - Math.max(...own) + Math.max((tuneUp?.value ?? 0) - (band.tuneUpDb?.value ?? 0), 0));
  },
  eirp: (band, text) =>
    raised(band, readPower(text).value - wToDbm(emissionOf(band).nominalEirpW) - (band.tuneUpDb?.value ?? 0)),
  gain: (band, text) => {
    if (band.source.kind !== 'power') return null;
    const db = readQuantity(GAIN, text).value - Math.max(...levelsOf(band.source).gains.map(({ value }) => value));
    // A gain raises what is radiated, and not what is conducted.
    return db > LEAST_DB ? { ...band, cableLossDb: exactly((band.cableLossDb?.value ?? 0) - db) } : null;
  },
  tune_up: (band, text) => raised(band, readTuneUp(text).value - (band.tuneUpDb?.value ?? 0)),
  extra: (band, text) => raised(band, readTuneUp(text).value),
  chains: (band, text) =>
    band.source.kind === 'power' ? raised(band, 2 * toDb(Number.parseInt(text, 10) / chainCount(band.source))) : null,
  distance: (band, text) => {
    const distanceM = readSeparation(text);
    return distanceM.value < band.distanceM.value ? { ...band, distanceM } : null;
  },
  frequency: (band, text) => {
    const rangeMhz = readFrequency(text);
    return rangeMhz[0] >= band.rangeMhz[0] && rangeMhz[1] <= band.rangeMhz[1] ? null : { ...band, rangeMhz };
  },
  cable_loss: (band) => (band.cableLossDb?.value ? { ...band, cableLossDb: null } : null),
  duty_cycle: (band, text) => {
    const dutyPercent = readDutyCycle(text);
    return dutyPercent.value > (band.dutyPercent?.value ?? 100) ? { ...band, dutyPercent } : null;
  },
  placement: (band, text) => {
    if (/^implant/i.test(text)) return band.placement === 'implant' ? null : { ...band, placement: 'implant' };
    return band.placement === 'limb' && !/^(limb|extremit)/i.test(text) ? { ...band, placement: 'body' } : null;
  },
  sar: (band, text) => {
    const sarWkg = text === 'none' ? null : readSar(text);
    return (sarWkg ? sarWkg.value > (band.sarWkg?.value ?? 0) : band.sarWkg) ? { ...band, sarWkg } : null;
  },
  correlated: (band) =>
    band.source.kind === 'power' && !band.source.correlated
      ? { ...band, source: { ...band.source, correlated: true } }
      : null,
  ground_reflection: (band, text) =>
    band.groundReflection || saysNo(text) ? null : { ...band, groundReflection: true },
};

/** The band as a trial would have it. It is the same band where the text cannot be that key's, or changes nothing. */
export function reread(band: Band, key: TrialKey, text: string | undefined): Band {
  const changed = text ? tryRead((typed) => REREAD[key](band, typed), text) : null;
  return changed instanceof Misread ? band : (changed ?? band);
}
