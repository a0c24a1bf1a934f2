import { MOBILE_M } from '../device/emission.js';
import type { Remedy } from '../engine/assessment.js';
import { denoise } from '../units/number.js';

export const distanceText = (metres: number): string =>
  metres < MOBILE_M ? `${denoise(1000 * metres)} mm` : `${denoise(100 * metres)} cm`;

/** What would decide a case, in the descriptor's terms. The section says the same in the reader's. */
export function hintOf(remedy: Remedy): string {
  switch (remedy.kind) {
    case 'gain':
      return 'the antenna "gain"';
    case 'route':
      return remedy.procedure ? `"sar_exclusion: ${remedy.procedure}"` : 'the exemptions that "sar_exclusion" replaces';
    case 'table':
      return `the whole table, from your own copy, under "lab.tables" ("mpe-report rules ${remedy.edition} --csv")`;
    case 'less':
      return `${remedy.value.toFixed(2)} dB less power`;
    case 'distance':
      return `a distance of ${distanceText(remedy.value)}`;
    case 'spacing':
      return `"antenna_spacing: ${denoise(100 * remedy.value)} cm" or more`;
    case 'members':
      return 'deciding each of their bands first';
    case 'sar':
      return 'a measured "sar"';
    case 'sar-limit':
      return 'comparing the reported SAR with the limit in your own copy of the rules';
    case 'power':
      return 'the "power" that drives the coil';
    case 'workers-limit':
      return 'comparing the fields with the limits for workers in your own copy of the rules';
    case 'fields':
      return 'its measured fields under "measurements", in place of this band';
    case 'combined':
      return 'one measurement of them all, transmitting together';
    case 'measurement':
      return 'a measurement';
  }
}
