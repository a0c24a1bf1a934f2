import type { Band } from '../device/device.js';
import { capHeadroomDb, type Emission, isConvertedCoil, MOBILE_M } from '../device/emission.js';
import { quote } from '../diagnostics/diagnostic.js';
import { complies, exceedsThoughExempt, type Finding } from '../engine/assessment.js';
import { TOLERANCE } from '../rules/route.js';
import type { Remark } from '../tree/remarks.js';
import { namedBand } from '../units/band-names.js';
import { formatRange, frequencyOfLabel, isFarFrom, namesABand } from '../units/frequency.js';
import { denoise } from '../units/number.js';
import type { RangeMhz } from '../units/range.js';
import { exceededPower } from '../view/band.js';

/** 160 to 40 m in 47 CFR §97.301 and §97.303, whose figures in MHz are also those of common bands in GHz. */
const AMATEUR_MHZ: RangeMhz[] = [
  [1.8, 2],
  [3.5, 4],
  [5.33, 5.41],
  [7, 7.3],
];

/** No limit changes a hundredfold across one band. */
const NEGLIGIBLE_RATIO = 0.01;

/** @param sumsFractions Whether some radios are exempt together by their fractions of the thresholds. */
export function bandDoubts(
  emission: Emission,
  findings: Finding[],
  sumsFractions: boolean,
  typedFrequency: string,
): Remark[] {
  const matters = findings.some((finding) => dependsOnFrequency(finding, sumsFractions));
  return [
    ...frequencyDoubts(emission, matters, typedFrequency),
    ...levelDoubts(emission),
    ...measuredDoubts(emission.band),
    ...ruleDoubts(emission, findings),
    ...coilDoubts(emission, findings),
  ];
}

function dependsOnFrequency({ emission, comparison, exemptions }: Finding, sumsFractions: boolean): boolean {
  if (!emission.portable) return Boolean(comparison?.limitWm2.varies && comparison.ratio >= NEGLIGIBLE_RATIO);
  const fixed = exemptions.filter(({ atMhz, variesInBand }) => atMhz === null && !variesInBand);
  return fixed.length < exemptions.length && (sumsFractions || !fixed.some(({ exempt }) => exempt));
}

/** A station on an amateur band: one that says so, or has watts in a wire antenna at some distance. */
function isAmateur({ band, nominalEirpW, gainDbi }: Emission): boolean {
  const [low, high] = band.rangeMhz;
  if (!AMATEUR_MHZ.some(([from, to]) => low >= from && high <= to)) return false;
  if (/\b((160|80|75|60|40) ?m(et(er|re)s?)?|[hm]f|ham|amateur)\b/i.test(band.name)) return true;
  return nominalEirpW >= 1 && (gainDbi ?? 0) < 10 && band.distanceM.value >= 0.5;
}

/** Resonant chargers work at 6.78 MHz, or in a narrow band around it. */
const isCharger = ([low, high]: RangeMhz): boolean => low <= 6.78 && high >= 6.78 && high - low < 0.05;

/** Nobody gives a band in GHz as "2". But "5" and "6" name bands, and "2.000" may have a separator of thousands. */
const isWholeMhz = (typed: string, [mhz]: RangeMhz): boolean =>
  /^\d ?mhz$/i.test(typed) && !namesABand([1000 * mhz, 1000 * mhz]);

/** A microwave antenna of high gain, which people are kept well away from. */
function isDish({ band, gainDbi }: Emission): boolean {
  return band.rangeMhz[0] >= 1000 && band.distanceM.value > 2 && (gainDbi === null || gainDbi >= 20);
}

function* frequencyDoubts(emission: Emission, matters: boolean, typed: string): Generator<Remark> {
  const { rangeMhz, frequencyFromLabel, label } = emission.band;
  const [low, high] = rangeMhz;
  if (low === high && matters && (frequencyFromLabel || (emission.portable && namesABand(rangeMhz)))) {
    const message = `the band is evaluated at ${low} MHz only, and its limit depends on frequency`;
    yield [
      'nominal-frequency',
      [frequencyFromLabel ? 'band' : 'frequency'],
      message,
      'Give its whole range as "frequency".',
    ];
  }
  // A frequency outside a band that has a name is a doubt of its own.
  const named = frequencyFromLabel || namedBand(label) ? null : frequencyOfLabel(label);
  if (named && isFarFrom(rangeMhz, named)) {
    yield [
      'implausible',
      ['frequency'],
      `${formatRange(rangeMhz)} MHz is far from the label ${quote(label)}`,
      'Check its unit.',
    ];
  } else if (
    low >= 0.6 &&
    high <= 7.125 &&
    !isAmateur(emission) &&
    !isCharger(rangeMhz) &&
    !isWholeMhz(typed, rangeMhz)
  ) {
    yield ['implausible', ['frequency'], `${formatRange(rangeMhz)} MHz looks like a figure in GHz`, 'Check its unit.'];
  }
}

function* levelDoubts(emission: Emission): Generator<Remark> {
  const { band, densityWm2, nominalEirpW, conductedW, gainDbi } = emission;
  const { distanceM, source, cableLossDb, tuneUpDb } = band;
  const doubt = (key: string, message: string): Remark => [
    'implausible',
    [key],
    message,
    'Check the figure and its unit.',
  ];
  if (distanceM.value > 2 && densityWm2 < 0.01 && !isAmateur(emission)) {
    yield doubt('distance', `${distanceM.given} is a very large separation for so weak a radio`);
  }
  // A dish makes megawatts of EIRP from watts, so it is judged by what feeds it: without a gain, through 50 dBi.
  const watts = isDish(emission) ? (conductedW ?? nominalEirpW / 1e5) : nominalEirpW;
  if (watts > 1e5) yield doubt(source.kind, 'the band radiates more than 100 kW');
  if (gainDbi !== null && (gainDbi > (isDish(emission) ? 70 : 60) || gainDbi < -30)) {
    yield doubt(band.directional ? 'directional_gain' : 'gain', `a gain of ${gainDbi} dBi is unusual`);
  }
  if (cableLossDb && cableLossDb.value > 15) yield doubt('cable_loss', `a loss of ${cableLossDb.given} is unusual`);
  if (tuneUpDb && tuneUpDb.value > 6) yield doubt('tune_up', `a tolerance of ${tuneUpDb.given} is unusual`);
}

function* measuredDoubts({ measured }: Band): Generator<Remark> {
  if (!measured?.replaces) return;
  const message = `the measured power, ${measured.powerDbm.given}, is above the power with its tune-up, ${exceededPower(measured)} dBm`;
  yield [
    'disagrees',
    ['measured_power'],
    message,
    'The measured power is evaluated. Check both, or raise the tune-up power.',
  ];
}

function* ruleDoubts(emission: Emission, findings: Finding[]): Generator<Remark> {
  const { cap, sarWkg } = emission.band;
  const excessDb = -capHeadroomDb(emission);
  if (cap && excessDb > TOLERANCE) {
    const message = `the band is ${excessDb.toPrecision(3)} dB above its cap of ${cap.powerDbm.given}`;
    yield [
      'implausible',
      [cap.from ? 'gain' : `max_${cap.kind}`],
      message,
      'Lower the gain or the power: the service rule is not met.',
    ];
  }
  if (sarWkg && !findings.some(({ sar }) => sar)) {
    const hint =
      'A SAR decides only under 20 cm and up to 6 GHz, in a market whose limit for that placement is carried.';
    yield ['ignored', ['sar'], 'the reported SAR decides nothing', hint];
  }
  if (findings.some(exceedsThoughExempt)) {
    const message = 'the band is exempt from routine evaluation, but its calculated power density is above the limit';
    yield [
      'implausible',
      ['distance'],
      message,
      'The limits stay in force for an exempt device: consider a measurement.',
    ];
  }
}

/** A coil's field rises with the cube of nearness, where the far-field conversion has it rise in proportion. */
function* coilDoubts({ band, densityWm2 }: Emission, findings: Finding[]): Generator<Remark> {
  const { source, distanceM } = band;
  if (source.kind !== 'field_strength' || !isConvertedCoil(band)) return;
  const metres = Math.max(distanceM.value, MOBILE_M);
  const nearWm2 = densityWm2 * (distanceM.value / metres) ** 2 * (source.measuredAtM.value / metres) ** 4;
  const times = Math.max(
    0,
    ...findings.filter(complies).map(({ comparison }) => nearWm2 / (comparison?.limitWm2.value ?? Infinity)),
  );
  if (times <= 1) return;
  const message = `if this is a coil, its field at ${denoise(100 * metres)} cm is about ${Number(Math.sqrt(times).toPrecision(2))} times the limit, by the cube of distance`;
  const hint = 'The pass rests on a far-field conversion. Measure the fields, and give them under "measurements".';
  yield ['implausible', ['field_strength'], message, hint];
}
