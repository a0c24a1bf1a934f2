import { safeName } from '../files/safe-name.js';
import { IDENTIFIERS } from '../markets/index.js';

export const FORMATS = ['pdf', 'docx'] as const;
export type Format = (typeof FORMATS)[number];

/** A result, or the keys of a descriptor that name it. */
export interface Identity {
  report_number: string;
  model?: string | null;
}

/** The device's identifiers, and then its model. */
export function deviceNames(identity: Identity): string[] {
  return [...IDENTIFIERS.map(({ key }) => Reflect.get(identity, key)), identity.model].filter(Boolean);
}

/** The first identifier that the device has, or else its model. */
export const deviceId = (identity: Identity): string => deviceNames(identity)[0] ?? '';

/** `C3K1488_11U13646-1`, or for one market `C3K1488_11U13646-1_fcc`. */
export function fileStem(identity: Identity, market?: string): string {
  return [
    safeName(deviceId(identity)),
    safeName(identity.report_number),
    ...(market ? [market.toLowerCase()] : []),
  ].join('_');
}
