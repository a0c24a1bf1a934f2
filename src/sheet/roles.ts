export const LABELS = ['band', 'mode', 'radio'] as const;
export const POWERS = ['power', 'measured_power', 'chain_power', 'eirp', 'erp', 'field_strength'] as const;
export const GAINS = ['gain', 'chain_gain', 'directional_gain'] as const;
export const CAPS = ['max_eirp', 'max_erp'] as const;
export const FIGURES = [
  ...POWERS,
  ...GAINS,
  ...CAPS,
  ...([
    'frequency',
    'distance',
    'measured_at',
    'chains',
    'tune_up',
    'cable_loss',
    'duty_cycle',
    'sar',
    'added_db',
  ] as const),
] as const;
export const INPUTS = [...LABELS, ...FIGURES, 'correlated', 'ground_reflection', 'placement', 'note'] as const;
/** The sheet's own results, which are checked against ours. */
export const RESULTS = ['density', 'field', 'limit', 'ratio', 'min_distance', 'result'] as const;
/** `antenna` says which chain a row is about, and `remarks` are searched for figures, as notes are. */
export const ROLES = [...INPUTS, ...RESULTS, 'antenna', 'remarks', 'ignore'] as const;

export type Role = (typeof ROLES)[number];

export const isOneOf = <R extends Role>(roles: readonly R[], role: Role | null): role is R =>
  (roles as readonly unknown[]).includes(role);

export const isFieldUnit = (unit: string): boolean => /^v\/m$/i.test(unit);

/** The words of a heading that bear on how its figures combine with those beside them. */
export const QUALIFIERS =
  'tuneup target tolerance including limit max mid min peak average timed total each channel chain'.split(' ');

/** What a heading says, besides its column's role. */
export interface Heading {
  says: Set<string>;
  unit: string;
  /** The two units in "dBm (mW)", for cells that hold a figure in each. */
  pair?: [string, string];
  /** The tolerance in "Power (dBm) ±1 dB". */
  tolerance?: string;
  /** The chain that it is about: `2` for "Ant 2". */
  chain: string;
  /** The distance in "at 20 cm" or "@3m". */
  at: string;
}

export const NO_HEADING: Heading = { says: new Set(), unit: '', chain: '', at: '' };

/** A power that the maker declares, as against one that was measured. */
export const isRated = ({ says }: Heading): boolean =>
  says.has('tuneup') || says.has('target') || says.has('tolerance');

/** A power that says that it holds its tolerance already. */
export const isCeiling = ({ says }: Heading): boolean =>
  (says.has('tuneup') || says.has('tolerance')) &&
  (says.has('including') || ((says.has('max') || says.has('limit')) && !says.has('target')));
