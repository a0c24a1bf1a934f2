import type { ByMarket, Result } from '../results/json.js';

/** One issue of a report, as `revision.json` records it. */
export interface Revision {
  format: 1;
  /** The FCC ID, or else the IC ID, or else the model. */
  id: string;
  /** Counts all the revisions of the device, whatever their report number. It names the folder. */
  sequence: number;
  report_number: string;
  /** Counts the revisions of this report number. */
  revision: number;
  supersedes: string | null;
  /** In UTC. */
  time: string;
  author: string;
  reason: string | null;
  verdict: Result['verdict'];
  rules: ByMarket<string>;
  product_version: string;
  /** What differs from the report's revision before, as its history prints it. */
  changes: { subject: string; key: string; old: string; new: string }[];
  /** The PDF's name in `files`. */
  pdf: string;
  /** The Word file's name in `files`, where one is kept. */
  docx?: string;
  /** The SHA-256 of each file, by its path in the folder. */
  files: Record<string, string>;
  /** The hash of the device's revision before. */
  previous: string | null;
}

export interface StoredRevision extends Revision {
  folder: string;
  /** The SHA-256 of `revision.json`. */
  hash: string;
}
