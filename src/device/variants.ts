import { type Band, type Device, type Measurement, type Radio, type Row, rowsOf } from './device.js';

/** The device with some bands in place of each of its own. They belong to that band's radio, so they are alternatives. */
export const withAlternatives = (device: Device, alternativesOf: (band: Band) => Band[]): Device =>
  replaced(device, alternativesOf, (measurement) => [measurement]);

export const isUsedIn = ({ markets }: Row, market: string): boolean => markets?.includes(market) ?? true;

/** The device as one market sees it. Each group keeps its place, though it may be left with one radio or none. */
export function deviceIn(device: Device, market: string): Device {
  const hasOthersCap = ({ cap }: Band): boolean => (cap?.from?.market ?? market) !== market;
  if (rowsOf(device).every((row) => isUsedIn(row, market)) && !device.bands.some(hasOthersCap)) return device;
  return replaced(
    device,
    (band) => (isUsedIn(band, market) ? [hasOthersCap(band) ? { ...band, cap: null } : band] : []),
    (measurement) => (isUsedIn(measurement, market) ? [measurement] : []),
  );
}

function replaced(
  device: Device,
  forBand: (band: Band) => Band[],
  forMeasurement: (measurement: Measurement) => Measurement[],
): Device {
  const [bands, measurements]: [Band[], Measurement[]] = [[], []];
  const ofBands = device.bands.map((band) => forBand(band).map((each) => bands.push(each) - 1));
  const ofMeasurements = device.measurements.map((one) =>
    forMeasurement(one).map((each) => measurements.push(each) - 1),
  );
  const moved = (radios: Radio[]): Radio[] =>
    radios
      .map((radio) => ({
        name: radio.name,
        bands: radio.bands.flatMap((index) => ofBands[index] ?? []),
        measurements: radio.measurements.flatMap((index) => ofMeasurements[index] ?? []),
      }))
      .filter((radio) => radio.bands.length + radio.measurements.length > 0);
  return {
    ...device,
    bands,
    measurements,
    radios: moved(device.radios),
    groups: device.groups?.map(moved) ?? null,
    loneRadios: moved(device.loneRadios),
    unplacedRadios: moved(device.unplacedRadios),
  };
}
