import { sum } from '../lists.js';
import { DIPOLE_DBI, dbmToW, fromDb, wToDbm } from '../units/decibel.js';
import type { Band, Row, Source } from './device.js';

/** What a band radiates, whoever regulates it. Powers are time-averaged, with tune-up. */
export interface Emission {
  band: Band;
  /** Before tune-up, cable loss and duty cycle. */
  nominalEirpW: number;
  eirpW: number;
  erpW: number;
  /** Summed over chains, before cable loss; `null` where it is unknown. */
  conductedW: number | null;
  /** `null` where there is no single gain. */
  gainDbi: number | null;
  densityWm2: number;
  fieldVm: number;
  portable: boolean;
  /** λ/2π at the band's lowest frequency. */
  nearFieldM: number;
  /** 0.6·D²/λ of a high-gain antenna, with its diameter D, where the band is evaluated inside that. */
  aperture: { diameterM: number; farFieldM: number } | null;
}

/** A band nearer to people than this is portable, and power density cannot show that it complies. */
export const MOBILE_M = 0.2;

export const isPortable = (row: Row): boolean => row.distanceM.value < MOBILE_M || row.placement === 'implant';

/** Under this, a source is mostly a coil, whose electric and magnetic fields are unrelated and do not radiate. */
export const LOW_MHZ = 10;

/** Up to here a coil is still likely, as for NFC, though labs convert its field to a power. */
const COILS_UP_TO_MHZ = 30;

export const isConvertedCoil = ({ source, rangeMhz: [low] }: Band): boolean =>
  source.kind === 'field_strength' && low >= LOW_MHZ && low <= COILS_UP_TO_MHZ;

/** OET Bulletin 65. */
const GROUND_REFLECTION = 2.56;

const LIGHT_M_PER_US = 299.792458;

export function emissionOf(band: Band): Emission {
  const { eirpW: nominalEirpW, conductedW, gainDbi } = nominal(band.source);
  const averaging = (fromDb(band.tuneUpDb?.value ?? 0) * (band.dutyPercent?.value ?? 100)) / 100;
  const eirpW = (nominalEirpW * averaging) / fromDb(band.cableLossDb?.value ?? 0);
  const apparentW = eirpW * (band.groundReflection ? GROUND_REFLECTION : 1);
  return {
    band,
    nominalEirpW,
    eirpW,
    erpW: eirpW / fromDb(DIPOLE_DBI),
    conductedW: conductedW === null ? null : conductedW * averaging,
    gainDbi: band.gainAssumed ? null : gainDbi,
    densityWm2: apparentW / (4 * Math.PI * band.distanceM.value ** 2),
    fieldVm: Math.sqrt(30 * apparentW) / band.distanceM.value,
    portable: isPortable(band),
    aperture: apertureOf(band, gainDbi),
    nearFieldM: LIGHT_M_PER_US / band.rangeMhz[0] / (2 * Math.PI),
  };
}

/** The gain G = (π·D/λ)² gives the smallest aperture that can have it, which counts as large once D exceeds λ. */
function apertureOf({ rangeMhz, distanceM }: Band, gainDbi: number | null): Emission['aperture'] {
  const wavelengthM = LIGHT_M_PER_US / rangeMhz[1];
  const diameterM = (wavelengthM * Math.sqrt(fromDb(gainDbi ?? 0))) / Math.PI;
  const farFieldM = (0.6 * diameterM ** 2) / wavelengthM;
  return diameterM > wavelengthM && distanceM.value < farFieldM ? { diameterM, farFieldM } : null;
}

/** How far a band stays under its cap while it transmits, so with no duty cycle. Infinite where it has none. */
export function capHeadroomDb({ band: { cap, dutyPercent }, eirpW, erpW }: Emission): number {
  if (!cap) return Infinity;
  return cap.powerDbm.value - wToDbm(((cap.kind === 'erp' ? erpW : eirpW) * 100) / (dutyPercent?.value ?? 100));
}

function nominal(source: Source): Pick<Emission, 'eirpW' | 'conductedW' | 'gainDbi'> {
  if (source.kind === 'power') {
    const { chains, copies, correlated, streams } = source;
    const eachW = chains.map(({ powerDbm, gainDbi }) => dbmToW(powerDbm.value + gainDbi.value));
    const gainDbi = chains[0]?.gainDbi.value ?? null;
    const fieldsAdd = correlated && chains.length * copies > 1;
    return {
      eirpW: fieldsAdd ? (copies * sum(eachW.map(Math.sqrt))) ** 2 / streams : copies * sum(eachW),
      conductedW: copies * sum(chains.map(({ powerDbm }) => dbmToW(powerDbm.value))),
      gainDbi: chains.every((chain) => chain.gainDbi.value === gainDbi) ? gainDbi : null,
    };
  }
  const eirpW =
    source.kind === 'field_strength'
      ? (10 ** ((source.fieldDbuvM.value - 120) / 20) * source.measuredAtM.value) ** 2 / 30
      : dbmToW(source.powerDbm.value + (source.kind === 'erp' ? DIPOLE_DBI : 0));
  const gainDbi = source.gainDbi?.value ?? null;
  return { eirpW, conductedW: gainDbi === null ? null : eirpW / fromDb(gainDbi), gainDbi };
}
