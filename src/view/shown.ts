import { isConvertedCoil, LOW_MHZ } from '../device/emission.js';
import { type Evaluation, type Finding, type MeasuredFinding, sumsOf } from '../engine/assessment.js';
import { decisive, type Judged, shownSums } from '../engine/deciding-sums.js';
import type { Edition } from '../rules/market.js';
import type { Exemption } from '../rules/route.js';
import { printedFindings, type Setting } from './setting.js';

function shownTests({ reason, comparison, sar, exemptions }: Finding): Exemption[] {
  if (!reason) return exemptions.filter(({ route, exempt }) => route.shownWhenMet && exempt);
  if (sar) return [];
  return comparison ? exemptions : exemptions.filter(({ route }) => route.needsNoLimit);
}

/** For each band that is printed, the tests that it shows: those that exempt it, and those that a sum rests on. The classic layout lists all. */
export function testsOf(evaluation: Evaluation, setting: Setting): Exemption[][] {
  const bases = new Set(
    sumsOf(evaluation).flatMap((group) => shownSums(group).flatMap(({ terms }) => terms.map(({ basis }) => basis))),
  );
  return printedFindings(evaluation, setting).map((finding) => {
    const all = shownTests(finding);
    const needed = setting.device.layout === 'classic' ? all : decisive(all);
    return all.filter((test) => needed.includes(test) || bases.has(test.route.id));
  });
}

/** The routes that a market's pages show, and the special cases that its results rest on. */
export function featuresOf(evaluation: Evaluation, setting: Setting): string[] {
  const { edition, findings, measured } = evaluation;
  const all = [
    ...testsOf(evaluation, setting)
      .flat()
      .flatMap(({ route, features = [] }) => [route.id, ...features]),
    ...sumsOf(evaluation).flatMap(shownSums).flatMap(ofSum),
    ...findings.flatMap((finding) => ofBand(finding, edition)),
    ...measured.flatMap((finding) => ofMeasurement(finding, edition)),
  ];
  return [...new Set(all)];
}

const where = (features: Record<string, unknown>): string[] => Object.keys(features).filter((name) => features[name]);

function ofSum({ route: { id }, terms }: Judged): string[] {
  return where({
    [`group-${id}`]: true,
    [`group-${id}-limb`]: terms.some(({ row }) => row.placement === 'limb'),
    [`group-${id}-sar`]: terms.some(({ basis }) => basis === 'sar'),
    'group-weights': terms.some(({ weight }) => weight),
  });
}

function ofBand({ emission: { band }, exposure, comparison, reason }: Finding, { tables }: Edition): string[] {
  return [
    ...(reason ? [] : (tables[exposure]?.featuresOf?.(band.rangeMhz) ?? [])),
    ...where({ peak: comparison?.peak, caps: band.cap?.from, 'far-field-conversion': isConvertedCoil(band) }),
  ];
}

function ofMeasurement({ measurement, figures, ratio, isLowerBound }: MeasuredFinding, edition: Edition): string[] {
  const kinds = figures.map(({ kind }) => kind);
  const hasField = kinds.includes('e') || kinds.includes('h');
  return [
    ...(measurement.sarWkg ? [] : (edition.measuring?.featuresOf?.(measurement, ratio === null ? [] : figures) ?? [])),
    ...where({
      'measured-field': hasField,
      'measured-low': hasField && measurement.rangeMhz[0] < LOW_MHZ,
      'measured-table': hasField && measurement.rangeMhz[1] >= LOW_MHZ,
      'measured-plane-wave': figures.some(({ kind, isPlaneWave }) => isPlaneWave && kind !== 'density'),
      'measured-density-plane-wave': figures.some(({ kind, isPlaneWave }) => isPlaneWave && kind === 'density'),
      'measured-public': isLowerBound,
      'measured-density': kinds.includes('density'),
    }),
  ];
}
