import type { Row } from '../../device/device.js';
import type { DensityUnit, Edition } from '../../rules/market.js';
import { type LimitTable, limitTable } from '../../rules/table.js';

export const MW_PER_CM2: DensityUnit = { symbol: 'mW/cm²', wm2: 10, decimals: 3, limitDecimals: 1 };

// The limits are the same in both editions, which differ in how they print the averaging time.
const occupational = (firstMinutes: string, minutes: string): LimitTable =>
  limitTable(MW_PER_CM2.wm2, [
    ['0.3–3.0', '614', '1.63', '*(100)', firstMinutes],
    ['3.0–30', '1842/f', '4.89/f', '*(900/f^2)', minutes],
    ['30–300', '61.4', '0.163', '1.0', minutes],
    ['300–1500', '', '', 'f/300', minutes],
    ['1500–100,000', '', '', '5', minutes],
  ]);

const general = (minutes: string): LimitTable =>
  limitTable(MW_PER_CM2.wm2, [
    ['0.3–1.34', '614', '1.63', '*(100)', minutes],
    ['1.34–30', '824/f', '2.19/f', '*(180/f^2)', minutes],
    ['30–300', '27.5', '0.073', '0.2', minutes],
    ['300–1500', '', '', 'f/1500', minutes],
    ['1500–100,000', '', '', '1.0', minutes],
  ]);

export const TABLES_1997 = { occupational: occupational('6', '6'), general: general('30') };
export const TABLES_2021 = { occupational: occupational('≤6', '<6'), general: general('<30') };

/** §1.1310(b) and (c), in W/kg: over 1 g of the body, and over 10 g of a limb. */
const SAR_LIMITS = { general: [1.6, 4], occupational: [8, 20] } as const;

export const sarLimit: Edition['sarLimit'] = (placement, exposure) => ({
  limitWkg: SAR_LIMITS[exposure][placement === 'limb' ? 1 : 0],
  isLowerBound: false,
});

/** §1.1310(a). */
export const SAR_FROM_MHZ = 0.1;

/** §2.1091(d)(1) and §2.1093(d)(1) hold U-NII devices to the limits for the general population. */
export const isUNii = ({ name, radio }: Row): boolean => /(?<![a-z])u[\s_\p{Pd}]?nii/iu.test(`${name} ${radio}`);
