import type { GroupFinding, Sum } from '../engine/assessment.js';
import { DENSITY, MEASURED } from '../engine/simultaneous.js';
import type { GroupRoute } from '../rules/route.js';

// A section prints what decides a verdict: what is exempt shows only the routes that it meets.

export type Judged = Sum & { route: GroupRoute; exempt: boolean };

export const decisive = <T extends { exempt: boolean }>(all: T[]): T[] =>
  all.some(({ exempt }) => exempt) ? all.filter(({ exempt }) => exempt) : all;

export const shownSums = ({ measured, exemptions, verdict }: GroupFinding): Judged[] =>
  measured ? [{ ...measured, route: MEASURED, exempt: verdict === 'pass' }] : decisive(exemptions);

/** The sum of ratios, where that decides the group. */
export function densitySum({ density, reason, verdict }: GroupFinding): Judged[] {
  return density && !reason ? [{ ...density, route: DENSITY, exempt: verdict === 'pass' }] : [];
}
