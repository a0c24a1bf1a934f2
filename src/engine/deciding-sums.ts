import type { GroupRoute } from '../rules/route.js';
import type { GroupFinding, Sum } from './assessment.js';
import { DENSITY, MEASURED } from './simultaneous.js';

// A section prints what decides a verdict: what is exempt shows only the routes that it meets.

export type Judged = Sum & { route: GroupRoute; exempt: boolean };

export const decisive = <T extends { exempt: boolean }>(all: T[]): T[] =>
  all.some(({ exempt }) => exempt) ? all.filter(({ exempt }) => exempt) : all;

/** The sum of ratios where it is over 1, but a worker's field took the public's limit, so that it is no failure. */
const PUBLIC_LIMITS: GroupRoute = { ...DENSITY, id: 'public-limits' };

export function shownSums({ density, measured, exemptions, verdict, reason }: GroupFinding): Judged[] {
  if (density && reason === 'limit-not-carried') return [{ ...density, route: PUBLIC_LIMITS, exempt: false }];
  return measured ? [{ ...measured, route: MEASURED, exempt: verdict === 'pass' }] : decisive(exemptions);
}

/** The sum of ratios, where that decides the group. */
export function densitySum({ density, reason, verdict }: GroupFinding): Judged[] {
  return density && !reason ? [{ ...density, route: DENSITY, exempt: verdict === 'pass' }] : [];
}
