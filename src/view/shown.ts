import { type Evaluation, type Finding, sumsOf } from '../engine/assessment.js';
import type { Exemption } from '../rules/route.js';
import type { Setting } from './setting.js';
import { decisive, shownSums } from './sums.js';

function shownTests({ reason, comparison, sar, exemptions }: Finding): Exemption[] {
  if (!reason) return exemptions.filter(({ route, exempt }) => route.shownWhenMet && exempt);
  if (!comparison) return exemptions.filter(({ route }) => route.needsNoLimit);
  return sar ? [] : exemptions;
}

/** For each band that is printed, the tests that it shows: those that exempt it, and those that a sum rests on. The classic layout lists all. */
export function testsOf(evaluation: Evaluation, { device: { layout }, rows }: Setting): Exemption[][] {
  const bases = new Set(
    sumsOf(evaluation).flatMap((group) => shownSums(group).flatMap(({ terms }) => terms.map(({ basis }) => basis))),
  );
  return rows.map((index) => {
    const all = shownTests(evaluation.findings[index] as Finding);
    const needed = layout === 'classic' ? all : decisive(all);
    return all.filter((test) => needed.includes(test) || bases.has(test.route.id));
  });
}

/** The routes that a market's pages show, and the special cases that its results rest on. */
export function featuresOf(evaluation: Evaluation, setting: Setting): string[] {
  const { device } = setting;
  const table = evaluation.edition.tables[device.exposure];
  const all = [
    ...testsOf(evaluation, setting)
      .flat()
      .flatMap(({ route, features = [] }) => [route.id, ...features]),
    ...sumsOf(evaluation).flatMap((group) => shownSums(group).map(({ route }) => `group-${route.id}`)),
    ...evaluation.findings.flatMap(({ reason, emission }) =>
      reason ? [] : (table?.featuresOf?.(emission.band.rangeMhz) ?? []),
    ),
  ];
  return [...new Set(all)];
}
