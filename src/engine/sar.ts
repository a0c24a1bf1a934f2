import type { Exposure, Row } from '../device/device.js';
import { isPortable } from '../device/emission.js';
import type { Edition, SarLimit } from '../rules/market.js';
import { type Sar, within } from '../rules/route.js';
import { lowestIn } from '../rules/table.js';
import type { Verdict } from './assessment.js';

/** Above this, the limits are on power density, and a SAR shows nothing. */
const SAR_UP_TO_MHZ = 6000;

export const sarApplies = (row: Row): boolean => isPortable(row) && row.rangeMhz[1] <= SAR_UP_TO_MHZ;

export function sarLimitOf(row: Row, { sarLimit, sarFromMhz, tables }: Edition, exposure: Exposure): SarLimit | null {
  const table = tables[exposure];
  const isCovered = sarFromMhz ? row.rangeMhz[0] >= sarFromMhz : table && lowestIn(table.segments, row.rangeMhz);
  return (sarApplies(row) && isCovered && sarLimit?.(row.placement, exposure)) || null;
}

/** A row's reported SAR and its verdict, where the market has a limit for it. */
export function assessSar(row: Row, edition: Edition, exposure: Exposure): (Sar & { verdict: Verdict }) | null {
  const limit = row.sarWkg && sarLimitOf(row, edition, exposure);
  if (!row.sarWkg || !limit) return null;
  const { limitWkg, isLowerBound } = limit;
  const over = isLowerBound ? 'evaluation-required' : 'fail';
  return {
    valueWkg: row.sarWkg.value,
    limitWkg,
    publicLimitWkg: edition.sarLimit?.(row.placement, 'general')?.limitWkg ?? limitWkg,
    verdict: within(row.sarWkg.value, limitWkg) ? 'pass' : over,
  };
}
