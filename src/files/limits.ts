import type { Place } from '../diagnostics/diagnostic.js';
import { fail } from '../diagnostics/mpe-error.js';

const MB = 1024 * 1024;

/** Chosen so that the largest input is read within a 512 MB heap. */
export const LIMITS = {
  textBytes: 5 * MB,
  unzippedBytes: 50 * MB,
  assetBytes: 20 * MB,
  fontBytes: 50 * MB,
  logoPixels: 25_000_000,
  bands: 5000,
  groupedBands: 20_000,
  measurements: 1000,
  modules: 20,
  hostGroups: 1000,
  chains: 1024,
  dutyFactors: 8,
  labelLength: 500,
  proseLength: 2000,
  notes: 100,
  signatures: 12,
  details: 20,
  nesting: 32,
  yamlTokens: 1_000_000,
  expandedValues: 500_000,
  sheetCells: 1_000_000,
  sheetColumns: 1000,
  wordCells: 35_000,
  wordElements: 1_000_000,
  diagnostics: 1000,
};

export const inMb = (bytes: number): string => `${bytes / MB} MB`;

export function pastLimit(subject: string, limit: string, place: Place): never {
  const hint = 'Keep only what this report needs, or split the report.';
  return fail('limit', `${subject} is past the limit of ${limit}`, hint, place);
}
