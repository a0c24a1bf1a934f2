import type { Precision } from './rounding.js';

export const DB: Precision = { decimals: 2, significant: 0 };
export const FIELD: Precision = { decimals: 2, significant: 2 };
export const SMALL_DB: Precision = { decimals: 2, significant: 1 };
/** These two show a ratio with the same digits. */
export const FRACTION: Precision = { decimals: 3, significant: 2, most: 6 };
export const PERCENT: Precision = { decimals: 1, significant: 2, most: 4 };
export const INDEX: Precision = { decimals: 2, significant: 2 };
export const SAR: Precision = { decimals: 2, significant: 2 };
export const METRES: Precision = { decimals: 3, significant: 2 };
export const MILLIWATTS: Precision = { decimals: 2, significant: 3 };
export const DUTY: Precision = { decimals: 0, significant: 4 };
