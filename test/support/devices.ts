import { readFileSync } from 'node:fs';
import { stringify } from 'yaml';
import { check, MpeError } from '../../src/index.js';
import { MARKETS } from '../../src/markets/index.js';

export const REFERENCE = readFileSync('fixtures/reference.yaml', 'utf8');

export const EVERY_MARKET = { markets: MARKETS.map(({ id }) => id), model: 'M' };

const BAND = { band: 'TX', frequency: '2450 MHz', distance: '20 cm', power: '20 dBm', gain: '0 dBi' };

export const COIL = { source: 'Coil', frequency: '125 kHz', distance: '20 cm', h_field: '0.1 A/m' };

/** A descriptor of plain bands with these keys changed. `undefined` removes a key. */
export function descriptor(bands = [{}], report = {}) {
  const list = typeof bands === 'string' ? bands : [bands].flat().map((band) => ({ ...BAND, ...band }));
  const head = { report_number: 'R-1', date: '2026-01-10', fcc_id: '2ABCD-TEST', ic_id: '1234A-TEST' };
  return stringify({ ...head, ...report, bands: list });
}

export const radiated = (keys) => ({ power: undefined, gain: undefined, ...keys });

export const checkBand = async (band, report = {}) => (await check(descriptor(band, report))).bands[0];

/** The errors that a call rejects with. */
export async function errorsOf(promise) {
  const thrown = await promise.then(
    () => new Error('it was accepted'),
    (error) => error,
  );
  if (!(thrown instanceof MpeError)) throw thrown;
  return thrown.diagnostics.filter(({ severity }) => severity === 'error');
}
