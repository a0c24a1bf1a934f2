import { MOBILE_M } from '../device/emission.js';
import { type Diagnostic, error, quote } from '../diagnostics/diagnostic.js';
import { suggest } from '../diagnostics/suggest.js';
import { LIMITS } from '../files/limits.js';
import { onBand, placed, type Remark } from '../tree/remarks.js';
import { fold, isMapping, listOf, type Mapping, saysNo, type Value } from '../tree/tree.js';
import { frequencyOfLabel } from '../units/frequency.js';
import { hasDistance, hasTolerance } from '../units/levels.js';
import { Misread, tryRead } from '../units/misread.js';
import { readSeparation } from '../units/separation.js';
import { pointProblems } from './decimal-marks.js';
import { textOf } from './fields.js';
import { marketProblems } from './market-problems.js';
import { measurementProblems } from './measurement-problems.js';

export const POWER_KEYS = ['power', 'eirp', 'erp', 'field_strength'] as const;

/** What is wrong between keys. It looks at the typed text, so that it runs even where a value is invalid. */
export function findConflicts(root: Mapping): Diagnostic[] {
  const bands = listOf(root.bands);
  const ofBands = bands.flatMap((band, index) =>
    isMapping(band)
      ? onBand(index, [
          ...powerProblems(band, root),
          ...measuredProblems(band),
          ...gainProblems(band),
          ...streamProblems(band),
          ...bandProblems(band, root),
        ])
      : [],
  );
  return placed(
    [
      ...reportProblems(root),
      ...marketProblems(root),
      ...groupProblems(root, [...bands, ...listOf(root.measurements)]),
      ...pointProblems(root),
      ...ofBands,
      ...measurementProblems(root),
    ],
    root,
    error,
  );
}

function* reportProblems(root: Mapping): Generator<Remark> {
  const isEmpty = (value: Value = []): boolean => Array.isArray(value) && value.length === 0;
  if (isEmpty(root.bands) && isEmpty(root.measurements) && isEmpty(root.contains)) {
    const hint = 'Add "bands: [{ band: 2.4 GHz, distance: 20 cm, power: 20 dBm, gain: 2 dBi }]", or "measurements".';
    yield 'bands' in root
      ? ['invalid-value', ['bands'], 'bands: the list needs at least 1', hint]
      : ['missing-key', ['bands'], '"bands" is missing', hint];
  }
  const details = Object.keys(isMapping(root.details) ? root.details : {});
  if (details.length > LIMITS.details)
    yield ['limit', ['details'], `"details" is past the limit of ${LIMITS.details} rows`, 'Move some to "notes".'];
  for (const name of details.filter((each) => !textOf(each) || /\p{Cc}/u.test(each) || each === '__proto__')) {
    const hint = `Give it a name of one line, and at most ${LIMITS.labelLength} characters.`;
    yield ['invalid-value', ['details', name], `${quote(name)} cannot name a row of "details"`, hint];
  }
  if (textOf(root.supersedes) && root.supersedes === root.report_number) {
    yield [
      'conflict',
      ['supersedes'],
      'a report cannot replace itself',
      'Remove "supersedes" for a revision under the same number.',
    ];
  }
}

function* groupProblems(root: Mapping, bands: Value[]): Generator<Remark> {
  // A spreadsheet that could not be read has left its path.
  if (bands.length === 0 || typeof root.bands === 'string') return;
  const radios = new Set(bands.flatMap((band) => (isMapping(band) && fold(textOf(band.radio))) || []));
  let budget = LIMITS.diagnostics;
  const isFlat = !listOf(root.simultaneous).some(Array.isArray);
  for (const [groupIndex, group] of (isFlat ? [root.simultaneous] : listOf(root.simultaneous)).entries()) {
    const seen = new Set<string>();
    for (const [index, name] of listOf(group).map(textOf).entries()) {
      const path = isFlat ? ['simultaneous', index] : ['simultaneous', groupIndex, index];
      if (name && !radios.has(fold(name)) && budget-- > 0) {
        const hint = radios.size > 0 ? suggest(name, [...radios].slice(0, 50)) : `Add "radio: ${name}" to its bands.`;
        yield ['invalid-value', path, `no band has the radio ${quote(name)}`, hint];
      } else if (name && seen.has(fold(name))) {
        yield ['conflict', path, `${quote(name)} is in this group twice`, 'Give each transmitter its own radio name.'];
      }
      seen.add(fold(name));
    }
  }
}

function* powerProblems(band: Mapping, root: Mapping): Generator<Remark> {
  const [source = 'measured_power' in band ? 'measured_power' : undefined, other] = POWER_KEYS.filter(
    (key) => key in band,
  );
  if (Array.isArray(band.chains)) {
    for (const key of [...POWER_KEYS, 'gain'].filter((each) => each in band)) {
      yield ['conflict', [key], `"${key}" contradicts the list of chains`, 'Each chain has its own power and gain.'];
    }
    for (const [index, chain] of band.chains.entries()) {
      if (!isMapping(chain) || !hasTolerance(textOf(chain.power))) continue;
      yield [
        'conflict',
        ['chains', index, 'power'],
        'a chain has no tolerance of its own',
        'Use the band\'s "tune_up".',
      ];
    }
  } else if (!source) {
    yield [
      'missing-key',
      ['power'],
      'the band has no power',
      'Give "power" and "gain", or "eirp", "erp" or "field_strength".',
    ];
  } else if (other) {
    const hint = 'Keep one. In a spreadsheet, start a heading with # to leave its column out.';
    yield ['conflict', [other], `"${other}" and "${source}" both give the band's power`, hint];
  } else if (source === 'power' || source === 'measured_power') {
    // Whether a portable band needs one shows only once it is evaluated.
    const distance = tryRead(readSeparation, textOf(band.distance ?? root.distance));
    const isPortable = !(distance instanceof Misread) && distance.value < MOBILE_M;
    if (!('gain' in band || 'directional_gain' in band || isPortable)) yield needsGain(source);
  } else {
    for (const key of ['chains', 'cable_loss'].filter((each) => each in band)) {
      yield [
        'conflict',
        [key],
        `"${key}" contradicts "${source}"`,
        `"${source}" already includes it: remove "${key}".`,
      ];
    }
  }
  if (source && 'tune_up' in band && hasTolerance(textOf(band[source]))) {
    yield ['conflict', ['tune_up'], `"${source}" already gives a tolerance with ±`, 'Keep one of them.'];
  }
}

export function needsGain(key: string): Remark {
  return [
    'missing-key',
    ['gain'],
    `"${key}" needs "gain"`,
    'Give the antenna gain, such as 0 dBi; for all bands, "defaults: {gain: 0 dBi}".',
    'gain',
  ];
}

function* measuredProblems(band: Mapping): Generator<Remark> {
  if (!('measured_power' in band)) return;
  const isAlone = !Array.isArray(band.chains) && !POWER_KEYS.some((key) => key in band);
  if ('field_strength' in band) {
    yield ['conflict', ['measured_power'], '"measured_power" cannot be compared with "field_strength"', 'Keep one.'];
  } else if (!isAlone && hasTolerance(textOf(band.measured_power))) {
    yield [
      'conflict',
      ['measured_power'],
      'a measured power has no tolerance of its own',
      'Use the band\'s "tune_up".',
    ];
  }
}

function* gainProblems(band: Mapping): Generator<Remark> {
  const isDirectional = 'directional_gain' in band;
  const contradiction = (key: string, ...path: (string | number)[]): Remark => [
    'conflict',
    [...path, key],
    `"${key}" contradicts "directional_gain"`,
    `"directional_gain" already includes it: remove one of them.`,
  ];
  if (isDirectional) yield* ['gain', 'correlated'].filter((key) => key in band).map((key) => contradiction(key));
  for (const [index, chain] of listOf(band.chains).entries()) {
    if (!isMapping(chain) || 'gain' in chain !== isDirectional) continue;
    const hint = 'Give each chain its gain, such as 3 dBi, or the band a "directional_gain".';
    yield isDirectional
      ? contradiction('gain', 'chains', index)
      : ['missing-key', ['chains', index, 'gain'], '"gain" is missing', hint];
  }
}

function* streamProblems(band: Mapping): Generator<Remark> {
  if (!('streams' in band)) return;
  const [streams, chains] = [band.streams, band.chains ?? '1'].map((count) => Number.parseInt(textOf(count), 10));
  if (Array.isArray(band.chains) || 'directional_gain' in band || saysNo(fold(textOf(band.correlated)))) {
    const hint = 'Remove it, or give "chains" as a count, with the "gain" of one antenna.';
    yield ['conflict', ['streams'], '"streams" is for a count of correlated chains, with no "directional_gain"', hint];
  } else if (streams && chains && streams > chains) {
    const message = `the band has more streams (${streams}) than chains (${chains})`;
    yield [
      'conflict',
      ['streams'],
      message,
      'Each stream needs a chain. Give the least number of streams, and "chains".',
    ];
  }
}

function* bandProblems(band: Mapping, root: Mapping): Generator<Remark> {
  const inField = hasDistance(textOf(band.field_strength));
  if ('measured_at' in band && (inField || !('field_strength' in band))) {
    const message = inField ? 'the measuring distance is given twice' : '"measured_at" needs "field_strength"';
    yield ['conflict', ['measured_at'], message, 'Remove "measured_at". The separation from people is "distance".'];
  }
  if ('field_strength' in band && !inField && !('measured_at' in band)) {
    yield ['missing-key', ['measured_at'], '"field_strength" needs "measured_at"', 'Give its distance, such as 3 m.'];
  }
  if ('max_eirp' in band && 'max_erp' in band)
    yield ['conflict', ['max_erp'], 'the cap is given twice', 'Keep "max_eirp" or "max_erp".'];
  if ('correlated' in band && !('chains' in band)) {
    yield ['conflict', ['correlated'], '"correlated" needs "chains"', 'Give the number of chains, or remove it.'];
  }
  if (!('distance' in band || 'distance' in root)) {
    const hint = 'Add "distance: 20 cm" to the band, or at the top of the descriptor for all bands.';
    yield ['missing-key', ['distance'], 'the band has no "distance"', hint];
  }
  if (!('frequency' in band) && textOf(band.band) && !frequencyOfLabel(textOf(band.band))) {
    const message = `the label ${quote(textOf(band.band))} does not clearly give the band's frequency`;
    yield ['missing-key', ['band'], message, 'Give the band a "frequency", such as 824-849 MHz.'];
  }
}
