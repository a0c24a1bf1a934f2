import type { Radio } from '../device/device.js';
import { capHeadroomDb } from '../device/emission.js';
import { type GroupRoute, within } from '../rules/route.js';
import { fromDb, toDb } from '../units/decibel.js';
import { exactly } from '../units/quantity.js';
import { type Evaluation, type Finding, type GroupFinding, highestRatio, type Sum } from './assessment.js';
import { assessChanged } from './band.js';
import { DENSITY } from './simultaneous.js';

/** So much more or less gain that only the part of a term which follows the gain is left, or only the rest. */
const FAR_DB = 200;

/** What a band adds to a sum: now, at the least, and for each factor of 1 on its gain. */
type Share = Record<'now' | 'least' | 'slope', number>;

/**
 * For each band, the largest gain that keeps the band, its cap, and each of its groups with the other bands as they are.
 * It is `null` where power density does not decide the band, it has no single gain, or no gain would do.
 */
export function allowedGains({ edition, device, findings, groups, unplaced }: Evaluation): (number | null)[] {
  const known = new Map<GroupRoute, Share[]>();
  const shareOf = (index: number, route: GroupRoute): Share => {
    const shares = known.get(route) ?? [];
    known.set(route, shares);
    const finding = findings[index] as Finding;
    const at = (db: number): number => {
      const cableLossDb = exactly((finding.emission.band.cableLossDb?.value ?? 0) - db);
      return route.term(assessChanged(finding, { cableLossDb }, edition, device), device)?.value ?? Infinity;
    };
    const now = route.term(finding, device)?.value ?? Infinity;
    shares[index] ??=
      route === DENSITY
        ? { now, least: 0, slope: now }
        : { now, least: at(-FAR_DB), slope: at(FAR_DB) / fromDb(FAR_DB) };
    return shares[index];
  };

  const factors = findings.map(({ comparison, reason }) => (comparison && !reason ? 1 / highestRatio(comparison) : 0));
  const limitBy = (group: GroupFinding, radios: Radio[]): void => {
    const sums = group.reason || !group.density ? group.exemptions : [{ ...group.density, route: DENSITY }];
    for (const { bands } of radios.filter((radio) => radio.bands.some((index) => factors[index]))) {
      const rooms = (group.isOpen ? [] : sums).map((sum) =>
        roomIn(
          sum,
          bands.map((index) => shareOf(index, sum.route)),
        ),
      );
      // Any one of a group's sums may exempt it.
      for (const [at, index] of bands.entries())
        factors[index] = Math.min(factors[index] ?? 0, Math.max(0, ...rooms.map((room) => room[at] ?? 0)));
    }
  };
  for (const group of groups) limitBy(group, group.radios);
  for (const each of unplaced?.cases ?? []) limitBy(each, [...device.unplacedRadios, ...each.radios]);

  return findings.map(({ emission }, index) => {
    const factor = factors[index];
    return emission.gainDbi === null || !factor
      ? null
      : emission.gainDbi + Math.min(toDb(factor), capHeadroomDb(emission));
  });
}

/** For each band of one radio, the factor on its gain that brings a sum to its threshold; 0 where none keeps it. */
function roomIn({ route, total, threshold }: Sum & { route: GroupRoute }, shares: Share[]): number[] {
  const own = Math.max(...shares.map(({ now }) => now));
  const slack = route.isEach ? (within(total, threshold) ? threshold : 0) : threshold - (total - own);
  const over = shares.filter(({ now }) => !within(now, slack));
  return shares.map((share) =>
    over.some((other) => other !== share) || share.least >= slack ? 0 : slack / share.slope,
  );
}
