import { DIPOLE_DBI, toDb, wToDbm } from './decibel.js';
import type { Kind, Unit } from './quantity.js';

function unit(symbol: string, spelling: string, convert: Unit['convert'] = (value) => value): Unit {
  return { symbol, spelling: new RegExp(`^(?:${spelling})$`, 'i'), convert };
}

const times = (factor: number) => (value: number) => value * factor;
const watts = (factor: number) => (value: number) => wToDbm(value * factor);

/** Words before or after a value that make it a bound. */
function bound(signs: string, words: string): RegExp {
  return new RegExp(`^(?:${signs}|(?:${words})\\.?:?) ?|,? ?\\(?(?:${words})\\.?\\)?$`, 'gi');
}

const AT_MOST = bound('[≤≦⩽]|<=?|up to', 'max(?:imum)?');
const AT_LEAST = bound('[≥≧⩾]|>=?|at least', 'min(?:imum)?');

export const POWER: Kind = {
  noun: 'a power',
  example: '24.59 dBm',
  units: [
    unit('dBm', 'db ?m|dbmw'),
    unit('mW', 'mw|milliwatts?', toDb),
    unit('W', 'w|watts?', wToDbm),
    unit('dBW', 'db ?w', (dbw) => dbw + 30),
    unit('kW', 'kw|kilowatts?', watts(1e3)),
    unit('µW', '[uμ]w|microwatts?', watts(1e-6)),
  ],
  range: [-150, 120, 'above 0 W, from -150 to 120 dBm'],
  worstCase: AT_MOST,
  restated: {},
};

export const GAIN: Kind = {
  noun: 'an antenna gain',
  example: '1.20 dBi',
  units: [
    unit('dBi', 'db ?i'),
    unit('dBd', 'db ?d', (dbd) => dbd + DIPOLE_DBI),
    unit('numeric', '\\(?(numeric(al|o)?|num\\.?|linear|ratio)\\)?', toDb),
    unit('dBiC', 'db ?ic'),
  ],
  range: [-100, 100, 'above 0 numeric, from -100 to 100 dBi'],
  worstCase: AT_MOST,
  restated: { bareUnit: 'numeric' },
};

export const DISTANCE: Kind = {
  noun: 'a distance',
  example: '20 cm',
  units: [
    unit('m', 'm|met(er|re)s?'),
    unit('cm', 'cm|centimet(er|re)s?', times(0.01)),
    unit('mm', 'mm|millimet(er|re)s?', times(0.001)),
    unit('in', 'in\\.?|inch(es)?', times(0.0254)),
    unit('ft', 'ft\\.?|foot|feet', times(0.3048)),
  ],
  range: [1e-6, 1e5, 'above zero, from 0.001 mm to 100000 m'],
};

/** The distance from people. Unlike a measuring distance, it is at its worst where it is least. */
export const SEPARATION: Kind = { ...DISTANCE, worstCase: AT_LEAST };

export const FREQUENCY: Kind = {
  noun: 'a frequency',
  example: '2412-2462 MHz',
  units: [
    unit('MHz', 'mhz|megahertz'),
    unit('GHz', 'g|ghz|gigahertz', times(1e3)),
    unit('kHz', 'khz|kilohertz', times(1e-3)),
    unit('Hz', 'hz|hertz', times(1e-6)),
  ],
  range: [1e-6, 3e6, 'from 1 Hz to 3000 GHz'],
};

export const FIELD_STRENGTH: Kind = {
  noun: 'a field strength',
  example: '73.90 dBuV/m',
  units: [
    unit('dBµV/m', 'db ?\\(?[uμ]v ?/ ?m\\)?'),
    unit('V/m', 'v/m', (volts) => 2 * toDb(volts * 1e6)),
    unit('mV/m', 'mv/m', (millivolts) => 2 * toDb(millivolts * 1e3)),
    unit('µV/m', '[uμ]v/m', (microvolts) => 2 * toDb(microvolts)),
  ],
  range: [-50, 220, 'from -50 to 220 dBuV/m'],
};

export const TUNE_UP: Kind = {
  noun: 'a tune-up tolerance',
  example: '1 dB',
  units: [unit('dB', 'db'), unit('%', '%|percent', (percent) => toDb(1 + percent / 100))],
  range: [0, 50, 'from 0 to 50 dB: it is the amount by which the power may rise'],
};

export const CABLE_LOSS: Kind = {
  noun: 'a cable loss',
  example: '0.5 dB',
  units: [unit('dB', 'db')],
  range: [0, 100, 'from 0 to 100 dB, with no minus sign: it is subtracted'],
};

export const DUTY_CYCLE: Kind = {
  noun: 'a duty cycle',
  example: '25%',
  units: [unit('%', '%|percent')],
  range: [1e-7, 100, 'above 0% and at most 100%'],
  worstCase: AT_MOST,
};

export const DUTY_FACTOR: Kind = {
  noun: 'a duty cycle',
  example: '-9.03 dB',
  units: [unit('dB', 'db')],
  range: [-90, 0, 'from -90 to 0 dB, with its minus sign: it is added to the power'],
};

/** B = 0.4π·H in free space. */
export const MICROTESLA_PER_A_M = 0.4 * Math.PI;

/** A probe's floor may stand for what it measured: `<0.01 A/m`. */
const UNDER = /^(<=?|≤) ?/;

const microField = (db: number): number => 10 ** (db / 20 - 6);

export const E_FIELD: Kind = {
  noun: 'an electric field strength',
  example: '4.1 V/m',
  units: [
    unit('V/m', 'v ?/ ?m'),
    unit('mV/m', 'mv ?/ ?m', times(1e-3)),
    unit('kV/m', 'kv ?/ ?m', times(1e3)),
    unit('dBµV/m', 'db ?\\(?[uμ]v ?/ ?m\\)?', microField),
  ],
  range: [0, 1e6, 'from 0 to 1000 kV/m'],
  worstCase: UNDER,
};

export const H_FIELD: Kind = {
  noun: 'a magnetic field strength',
  example: '0.35 A/m',
  units: [
    unit('A/m', 'a ?/ ?m'),
    unit('µT', '[uμ]t', times(1 / MICROTESLA_PER_A_M)),
    unit('dBµA/m', 'db ?\\(?[uμ]a ?/ ?m\\)?', microField),
    unit('mA/m', 'ma ?/ ?m', times(1e-3)),
    unit('nT', 'nt', times(1e-3 / MICROTESLA_PER_A_M)),
    unit('mT', 'mt', times(1e3 / MICROTESLA_PER_A_M)),
  ],
  range: [0, 1e6, 'from 0 to 1000000 A/m'],
  worstCase: UNDER,
};

export const POWER_DENSITY: Kind = {
  noun: 'a power density',
  example: '6.46 W/m2',
  units: [
    unit('W/m²', 'w ?/ ?m\\^?[2²]'),
    unit('mW/cm²', 'mw ?/ ?cm\\^?[2²]', times(10)),
    unit('µW/cm²', '[uμ]w ?/ ?cm\\^?[2²]', times(0.01)),
    unit('mW/m²', 'mw ?/ ?m\\^?[2²]', times(1e-3)),
  ],
  range: [0, 1e6, 'from 0 to 1000000 W/m2'],
  worstCase: UNDER,
};

export const SAR: Kind = {
  noun: 'a SAR',
  example: '0.19 W/kg',
  units: [unit('W/kg', 'w ?/ ?kg|mw ?/ ?g')],
  range: [0, 1000, 'from 0 to 1000 W/kg'],
  worstCase: UNDER,
};
