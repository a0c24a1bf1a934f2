import type { Band, Device, Radio } from './device.js';

/** The device with some bands in place of each of its own. They belong to that band's radio, so they are alternatives. */
export function withAlternatives(device: Device, alternativesOf: (band: Band) => Band[]): Device {
  const bands: Band[] = [];
  const indexes = device.bands.map((band) => alternativesOf(band).map((each) => bands.push(each) - 1));
  const moved = (radios: Radio[]): Radio[] =>
    radios.map((radio) => ({ ...radio, bands: radio.bands.flatMap((index) => indexes[index] ?? []) }));
  return {
    ...device,
    bands,
    radios: moved(device.radios),
    groups: device.groups?.map(moved) ?? null,
    loneRadios: moved(device.loneRadios),
    unplacedRadios: moved(device.unplacedRadios),
  };
}
