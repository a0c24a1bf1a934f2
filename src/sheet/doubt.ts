import type { Diagnostic, Fix } from '../diagnostics/diagnostic.js';

/** Something in the input that is not evaluated, and perhaps should be. */
export interface Doubt<Subject = number> {
  /** The warning that it is, unless one of its trials would undo a pass. */
  diagnostic: Diagnostic;
  trials: Trial<Subject>[];
  /** Not worth a word unless a trial would raise the exposure. */
  quiet?: boolean;
  /** It lowers the exposure, and is taken on trust until the reading is confirmed. */
  isCredit?: boolean;
  /** For a column that cannot be placed: the answer that leaves it open, which serves where no pass depends on it. */
  leaveOpen?: Fix;
}

/** One thing that a doubt could mean: another value for a key, in some or all bands. */
export interface Trial<Subject = number> {
  /** `extra` is so many dB on top of everything else. */
  key: TrialKey;
  valueFor: (band: Subject) => string | undefined;
}

export type TrialKey =
  | 'power'
  | 'eirp'
  | 'gain'
  | 'tune_up'
  | 'extra'
  | 'chains'
  | 'distance'
  | 'frequency'
  | 'cable_loss'
  | 'duty_cycle'
  | 'placement'
  | 'sar'
  | 'correlated'
  | 'ground_reflection';
