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
import type { Claim } from '../sheet/crosscheck.js';
import { isFieldUnit } from '../sheet/roles.js';
import { DISTANCE } from '../units/kinds.js';

/** Labs take π as 3.14, and round a numeric gain to three digits. */
const ROUNDING = 0.006;

/** In W/m². */
const DENSITY_UNITS: [RegExp, number][] = [
  [/^mw\/cm/i, 10],
  [/^w\/m/i, 1],
  [/^[uμ]w\/cm/i, 0.01],
  [/^mw\/m/i, 0.001],
  [/^w\/cm/i, 10_000],
];

/** Where a spreadsheet's own results differ from ours. One that says a band fails, which we pass, is an error. */
export function checkClaims(
  claims: Claim[],
  assessment: Assessment,
  offer: (diagnostic: Diagnostic, fixes: Fix[]) => Diagnostic,
): Diagnostic[] {
  const limits = new Map(claims.filter(({ role }) => role === 'limit').map((claim) => [pairKey(claim), claim]));
  const known = new Map(assessment.evaluations.map((evaluation) => [evaluation, findingsByIndex(evaluation)]));
  const found: Diagnostic[] = [];
  for (const claim of claims) {
    const evaluations = evaluationsFor(claim, assessment);
    const findings = evaluations.flatMap((each) => known.get(each)?.get(claim.band ?? -1) ?? []);
    const judged = claim.band === null ? evaluations.flatMap((each) => [...each.findings, ...sumsOf(each)]) : findings;
    const limit = isExposure(claim) && claim.band !== null ? limits.get(pairKey(claim)) : undefined;
    const hint = 'Correct the sheet or the inputs.';

    if (judged.length > 0 && judged.every(complies) && saysFail(claim, limit, findings)) {
      const [ours] = figuresOf(claim, findings);
      const figure = ours === undefined ? '' : `, with ${shown(ours, claim)}`;
      const message = `${quote(claim.text)} says that this fails, but it passes as it is read here${figure}`;
      found.push(
        offer(error('disagrees', message, `Look for an input that is not read. ${hint}`, claim.place()), [
          claim.leaveOut,
        ]),
      );
    } else if (found.length < LIMITS.diagnostics) {
      const message = difference(claim, findings);
      if (message) found.push(offer(warning('disagrees', message, hint, claim.place()), [claim.leaveOut]));
    }
  }
  return found;
}

const isExposure = ({ role }: Claim): boolean => role === 'density' || role === 'field';

const marketsIn = (title: string): string[] =>
  MARKETS.filter(({ id, name }) => new RegExp(`\\b(${id}|${name})\\b`, 'i').test(title)).map(({ id }) => id);

const pairKey = ({ band, unit, title }: Claim): string =>
  `${band} ${unit.slice(0, 4).toLowerCase()} ${marketsIn(title)}`;

/** A heading may be about one market, or about an exposure class that is not the report's. */
function evaluationsFor({ title }: Claim, { device, evaluations }: Assessment): Evaluation[] {
  const classes = { occupational: /(?<!un)controlled|occupational|worker/i, general: /uncontrolled|general|public/i };
  if (Object.values(classes).some((words) => words.test(title)) && !classes[device.exposure].test(title)) return [];
  const named = marketsIn(title);
  return evaluations.filter(({ market }) => named.length === 0 || named.includes(market.id));
}

function saysFail(claim: Claim, limit: Claim | undefined, findings: Finding[]): boolean {
  const { role, value, unit, step, isBound } = claim;
  if (role === 'result') return value === 1;
  if (isBound) return false;
  if (limit && unit !== '' && value - step > limit.value) return true;
  if (agrees(claim, figuresOf(claim, findings))) return false;
  if (role === 'ratio') return unit === '%' ? value > 100 : unit === '' && value > 1;
  if (!isExposure(claim)) return false;
  // Where a market limits only the density, a field is over it if the density that it stands for is.
  if (
    role === 'field' &&
    findings.some(
      ({ emission, comparison }) => comparison && comparison.ratio * ((value - step) / emission.fieldVm) ** 2 > 1,
    )
  )
    return true;
  const ours = figuresOf({ ...claim, role: 'limit' }, findings);
  return (limit !== undefined && value > limit.value) || (unit !== '' && ours.some((each) => value - step > each));
}

function difference(claim: Claim, findings: Finding[]): string | null {
  if (claim.role === 'result') {
    const isWrong = claim.value === 0 && findings.length > 0 && findings.every(({ verdict }) => verdict === 'fail');
    return isWrong ? `the sheet says ${quote(claim.text)}, but the band fails` : null;
  }
  const figures = figuresOf(claim, findings);
  const [nearest] = figures.toSorted(
    (a, b) => Math.abs(Math.log(a / claim.value)) - Math.abs(Math.log(b / claim.value)),
  );
  if (nearest === undefined || agrees(claim, figures)) return null;
  return `the sheet gives ${claim.text}, but the inputs give ${shown(nearest, claim)}`;
}

/** What we would have in the claim's place, in its unit: one figure for each market and each unit that it may be in. */
function figuresOf({ role, unit }: Claim, findings: Finding[]): number[] {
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

function agrees({ value, step, isBound }: Claim, figures: number[]): boolean {
  return figures.some((ours) => (isBound ? ours - value : Math.abs(ours - value)) < step + ROUNDING * ours);
}

const shown = (figure: number, { unit }: Claim): string => `${Number(figure.toPrecision(4))} ${unit}`.trim();
