import { type Diagnostic, error, type Fix, quote, warning } from '../diagnostics/diagnostic.js';
import {
  type Assessment,
  complies,
  type Evaluation,
  type Finding,
  findingsByIndex,
  sumsOf,
} from '../engine/assessment.js';
import { LIMITS } from '../files/limits.js';
import { MARKETS } from '../markets/index.js';
import { ROUNDING, type SheetResult } from '../sheet/crosscheck.js';
import { isFieldUnit } from '../sheet/roles.js';
import { DISTANCE } from '../units/kinds.js';

/** In W/m². */
const DENSITY_UNITS: [RegExp, number][] = [
  [/^mw\/cm/i, 10],
  [/^w\/m/i, 1],
  [/^[uμ]w\/cm/i, 0.01],
  [/^mw\/m/i, 0.001],
  [/^w\/cm/i, 10_000],
];

/** Where a spreadsheet's own results differ from ours. One that says a band fails, which we pass, is an error. */
export function checkSheetResults(
  results: SheetResult[],
  assessment: Assessment,
  offer: (diagnostic: Diagnostic, fixes: Fix[]) => Diagnostic,
): Diagnostic[] {
  const limits = new Map(results.filter(({ role }) => role === 'limit').map((theirs) => [pairKey(theirs), theirs]));
  const known = new Map(assessment.evaluations.map((evaluation) => [evaluation, findingsByIndex(evaluation)]));
  const found: Diagnostic[] = [];
  for (const theirs of results) {
    const evaluations = evaluationsFor(theirs, assessment);
    const findings = evaluations.flatMap((each) => known.get(each)?.get(theirs.band ?? -1) ?? []);
    const judged = theirs.band === null ? evaluations.flatMap((each) => [...each.findings, ...sumsOf(each)]) : findings;
    const limit = isExposure(theirs) && theirs.band !== null ? limits.get(pairKey(theirs)) : undefined;
    const hint = 'Correct the sheet or the inputs.';

    if (judged.length > 0 && judged.every(complies) && saysFail(theirs, limit, findings)) {
      const [ours] = figuresOf(theirs, findings);
      const figure = ours === undefined ? '' : `, with ${shown(ours, theirs)}`;
      const message = `${quote(theirs.text)} says that this fails, but it passes as it is read here${figure}`;
      found.push(
        offer(error('disagrees', message, `Look for an input that is not read. ${hint}`, theirs.place()), [
          theirs.leaveOut,
        ]),
      );
    } else if (found.length < LIMITS.diagnostics) {
      const message = difference(theirs, findings);
      if (message) found.push(offer(warning('disagrees', message, hint, theirs.place()), [theirs.leaveOut]));
    }
  }
  return found;
}

const isExposure = ({ role }: SheetResult): boolean => role === 'density' || role === 'field';

const marketsIn = (title: string): string[] =>
  MARKETS.filter(({ id, name }) => new RegExp(`\\b(${id}|${name})\\b`, 'i').test(title)).map(({ id }) => id);

const pairKey = ({ band, unit, title }: SheetResult): string =>
  `${band} ${unit.slice(0, 4).toLowerCase()} ${marketsIn(title)}`;

/** A heading may be about one market, or about an exposure class that is not the report's. */
function evaluationsFor({ title }: SheetResult, { device, evaluations }: Assessment): Evaluation[] {
  const classes = { occupational: /(?<!un)controlled|occupational|worker/i, general: /uncontrolled|general|public/i };
  if (Object.values(classes).some((words) => words.test(title)) && !classes[device.exposure].test(title)) return [];
  const named = marketsIn(title);
  return evaluations.filter(({ market }) => named.length === 0 || named.includes(market.id));
}

function saysFail(theirs: SheetResult, limit: SheetResult | undefined, findings: Finding[]): boolean {
  const { role, value, unit, step, isBound } = theirs;
  if (role === 'result') return value === 1;
  if (isBound) return false;
  if (limit && unit !== '' && value - step > limit.value) return true;
  if (agrees(theirs, figuresOf(theirs, findings))) return false;
  if (role === 'ratio') return unit === '%' ? value > 100 : unit === '' && value > 1;
  if (!isExposure(theirs)) return false;
  // Where a market limits only the density, a field is over it if the density that it stands for is.
  if (
    role === 'field' &&
    findings.some(
      ({ emission, comparison }) => comparison && comparison.ratio * ((value - step) / emission.fieldVm) ** 2 > 1,
    )
  )
    return true;
  const ours = figuresOf({ ...theirs, role: 'limit' }, findings);
  return (limit !== undefined && value > limit.value) || (unit !== '' && ours.some((each) => value - step > each));
}

function difference(theirs: SheetResult, findings: Finding[]): string | null {
  if (theirs.role === 'result') {
    const isWrong = theirs.value === 0 && findings.length > 0 && findings.every(({ verdict }) => verdict === 'fail');
    return isWrong ? `the sheet says ${quote(theirs.text)}, but the band fails` : null;
  }
  const figures = figuresOf(theirs, findings);
  const [nearest] = figures.toSorted(
    (a, b) => Math.abs(Math.log(a / theirs.value)) - Math.abs(Math.log(b / theirs.value)),
  );
  if (nearest === undefined || agrees(theirs, figures)) return null;
  return `the sheet gives ${theirs.text}, but the inputs give ${shown(nearest, theirs)}`;
}

/** What we would have in its place, in its unit: one figure for each market and each unit that it may be in. */
function figuresOf({ role, unit }: SheetResult, findings: Finding[]): number[] {
  const densityUnits = unit ? DENSITY_UNITS.filter(([spelling]) => spelling.test(unit)) : DENSITY_UNITS.slice(0, 2);
  return findings.flatMap(({ emission, comparison }): number[] => {
    if (role === 'field') return isFieldUnit(unit || 'V/m') ? [emission.fieldVm] : [];
    if (isFieldUnit(unit)) return role === 'limit' && comparison?.limitVm ? [comparison.limitVm.value] : [];
    // Without a unit, a portable band's figures are those of an exemption.
    if (emission.portable && !(densityUnits.length === 1 && role !== 'ratio')) return [];
    const ratio = comparison && !unit ? [comparison.ratio] : [];
    if (role === 'density') return [...densityUnits.map(([, wm2]) => emission.densityWm2 / wm2), ...ratio];
    if (!comparison) return [];
    if (role === 'limit') return densityUnits.map(([, wm2]) => comparison.limitWm2.value / wm2);
    if (role === 'ratio') return unit === '%' ? [100 * comparison.ratio] : ratio.flatMap((each) => [each, 100 * each]);
    const metres = DISTANCE.units.find(({ spelling }) => spelling.test(unit))?.convert(1);
    const distances = [comparison.minDistanceM, Math.max(comparison.minDistanceM, emission.band.distanceM.value)];
    return role === 'min_distance' && metres ? distances.map((each) => each / metres) : [];
  });
}

function agrees({ value, step, isBound }: SheetResult, figures: number[]): boolean {
  return figures.some((ours) => (isBound ? ours - value : Math.abs(ours - value)) < step + ROUNDING * ours);
}

const shown = (figure: number, { unit }: SheetResult): string => `${Number(figure.toPrecision(4))} ${unit}`.trim();
