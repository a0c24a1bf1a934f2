import { type Device, placedSets, type Radio } from '../device/device.js';
import { complies, type GroupFinding, type Unplaced } from './assessment.js';
import { addLoads, assessGroup, type Load } from './simultaneous.js';

/** Tries the radios that the descriptor does not place, all together, with each group and lone radio in turn. */
export function assessUnplaced(device: Device, loadOf: (radios: Radio[]) => Load): Unplaced | null {
  const { unplacedRadios } = device;
  const placed = placedSets(device).filter((radios) => radios.length > 0);
  if (unplacedRadios.length < (placed.length > 0 ? 1 : 2)) return null;

  const load = loadOf(unplacedRadios);
  const cases = (placed.length > 0 ? placed : [[]]).map((radios) =>
    assessGroup(radios, addLoads(load, loadOf(radios))),
  );
  const radios = [...unplacedRadios, ...cases.reduce((a, b) => (isWorse(b, a) ? b : a)).radios];
  const worst = assessGroup(radios, loadOf(radios));
  return {
    cases,
    worst: complies(worst) ? worst : { ...worst, verdict: 'evaluation-required' },
    minDistanceM: cases.reduce(
      (most, { density, reason }) => Math.max(most, (!reason && density?.minDistanceM) || 0),
      0,
    ),
  };
}

function isWorse(a: GroupFinding, b: GroupFinding): boolean {
  return complies(a) === complies(b) ? shareOf(a) > shareOf(b) : complies(b);
}

/** How much of its allowance a group uses, by the sum that suits it best. */
export function shareOf({ density, measured, exemptions, reason }: GroupFinding): number {
  if (measured) return measured.total;
  if (density && (!reason || reason === 'limit-not-carried')) return density.total;
  return Math.min(...exemptions.map(({ total, threshold }) => total / threshold));
}
