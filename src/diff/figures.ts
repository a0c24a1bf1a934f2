import { bandName } from '../device/device.js';
import { MOBILE_M } from '../device/emission.js';
import { MARKETS, type MarketId } from '../markets/index.js';
import type { Diff, Judged } from './compare.js';

// What the command and the revision history both read from a diff.

/** Each market, under the name that its edition's authority goes by. */
export function marketsOf({ rules }: Diff): { id: MarketId; name: string }[] {
  return MARKETS.map(({ id, name, editions }) => {
    const edition = editions.find((each) => each.id === (rules.new[id] ?? rules.old[id]));
    return { id, name: edition?.authority ?? name };
  });
}

/** The bands and measurements that differ, each under its name. */
export function rowsIn({ bands, measurements }: Diff): (Diff['bands' | 'measurements'][number] & { name: string })[] {
  return [
    ...bands.map((each) => ({ ...each, name: bandName(each.band, each.mode) })),
    ...measurements.map((each) => ({ ...each, name: bandName(each.source, each.position) })),
  ];
}

/** In cm, and `null` where power density does not decide, as for most portable bands. */
export function minimumDistanceCm(judged: Judged, market: MarketId): number | null {
  const result = judged?.results[market];
  if (!judged || !result || !('min_distance_m' in result) || !result.min_distance_m) return null;
  const isMobile = 'distance_m' in judged ? judged.distance_m >= MOBILE_M : result.exemptions.length === 0;
  const isCompared = ['pass', 'fail'].includes(result.verdict) && !('sar' in result || 'measured_ratio' in result);
  return isCompared || (isMobile && result.verdict === 'exempt') ? 100 * result.min_distance_m : null;
}
