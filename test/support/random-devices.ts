import fc from 'fast-check';
import { descriptor } from './devices.js';
import { logScale } from './random.js';

const pick = (...values) => fc.noBias(fc.constantFrom(...values));

const FREQUENCIES = [
  '146 MHz',
  '450-470 MHz',
  '902-928 MHz',
  '1850-1910 MHz',
  '2402-2480 MHz',
  '5150-5250 MHz',
  '6500 MHz',
];

const mobile = fc.record({
  distance: pick('20 cm', '20 cm', '35 cm', '1.5 m'),
  power: logScale(5, 4000).map((mw) => `${mw} mW`),
});
const worn = fc.record({
  distance: pick('0 mm', '5 mm', '12 mm', '25 mm', '50 mm', '150 mm'),
  placement: pick('body', 'body', 'limb'),
  power: fc.oneof(logScale(0.05, 4), logScale(1, 900)).map((mw) => `${mw} mW`),
});
const band = fc
  .tuple(
    fc.oneof(mobile, worn),
    fc.record({
      frequency: pick(...FREQUENCIES),
      gain: pick('-3 dBi', '0 dBi', '2.5 dBi', '9 dBi'),
      duty_cycle: pick(undefined, undefined, '50%'),
      chains: pick(undefined, undefined, undefined, 2),
      radio: pick('a', 'b', 'c'),
    }),
  )
  .map(([place, keys]) => ({ ...place, ...keys }));

/** Mobile, worn and mixed devices: their bands, and the keys of their reports. */
export const devices = fc
  .record({
    bands: fc.array(band, { minLength: 1, maxLength: 4 }),
    markets: pick({ ic_id: undefined }, {}, { date: '2022-06-01' }, { markets: ['eu'] }, { markets: ['au'] }),
    report: fc.record({
      simultaneous: pick('all', 'none', undefined),
      exposure: pick('general', 'general', 'occupational', 'both'),
      sar_exclusion: pick(undefined, undefined, 'kdb-447498-v06'),
      layout: pick('detailed', 'exhibit', 'classic'),
    }),
  })
  .map(({ bands, markets, report }) => ({
    bands: bands.map((each, at) => ({ band: `T${at}`, ...each })),
    report: {
      ...markets,
      ...report,
      ...(new Set(bands.map(({ radio }) => radio)).size < 2 && { simultaneous: 'none' }),
    },
  }));

export const yamlOf = ({ bands, report }) => descriptor(bands, report);
