import type { QUALIFIERS, Role } from './roles.js';

// A confirmed reading, as it is stored. It finds things by their text, so it serves every workbook of one template.

/** The keys of a band, and of the report, that a cell outside the tables may give. */
export const BAND_KEYS = ['gain', 'distance', 'frequency', 'tune_up', 'chains', 'power', 'added_db'] as const;
export const REPORT_KEYS = ['fcc_id', 'ic_id', 'model', 'applicant'] as const;
/** With `any`, the value may change, and is not read. */
export const CELL_KEYS = [...BAND_KEYS, ...REPORT_KEYS, 'any'] as const;

export interface Reading {
  reading_format: '1';
  /** For bands that get none from the sheet or the descriptor. */
  distance?: string;
  /** Whether rows with one label, or with none, can transmit together where their frequencies or tables differ. */
  together?: boolean;
  sheets: SheetReading[];
}

export interface SheetReading {
  name: string;
  /** It is not opened. */
  left_out?: boolean;
  tables: TableReading[];
  cells: CellReading[];
  texts: TextReading[];
}

export interface TableReading {
  /** Given where the bands are in columns: how many columns on the left hold the headings. */
  heading_columns?: number;
  /** It holds no bands. */
  aside?: boolean;
  named_by?: 'title' | 'sheet';
  columns: ColumnReading[];
}

export interface ColumnReading {
  /** A line for each row of headings. */
  heading: string[];
  role: Role | 'unknown';
  unit?: string;
  /** Those that its cells gave for themselves. */
  cell_units: string[];
  says: (typeof QUALIFIERS)[number][];
  pair?: [string, string];
  tolerance?: string;
  chain?: string;
  at?: string;
  cases?: string[];
  /** The descriptor gave its role. */
  declared?: boolean;
  /** The engineer was asked about it. What is not confirmed is tried again with each workbook's figures. */
  confirmed?: boolean;
}

/** A value beside its label. */
export interface CellReading {
  label: string;
  key: (typeof CELL_KEYS)[number];
  unit?: string;
  confirmed?: boolean;
}

/** A text that was accepted. With the key `band` it names the rows under it; with another, it gives that `value`. */
export interface TextReading {
  text: string;
  key?: (typeof BAND_KEYS)[number] | 'band';
  value?: string;
  /** The labels of the rows that do not get the value. A row with a new label does. */
  except?: string[];
  confirmed?: boolean;
}
