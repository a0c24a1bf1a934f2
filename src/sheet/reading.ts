import * as z from 'zod/mini';
import { QUALIFIERS, ROLES } from './roles.js';

// A confirmed reading, as it is stored. It finds things by their text, so it serves every workbook of one template.

/** The keys of a band, and of the report, that a cell outside the tables may give. */
export const BAND_KEYS = ['gain', 'distance', 'frequency', 'tune_up', 'chains', 'power', 'added_db'] as const;
export const REPORT_KEYS = ['fcc_id', 'ic_id', 'model', 'applicant'] as const;
/** With `any`, the value may change, and is not read. */
export const CELL_KEYS = [...BAND_KEYS, ...REPORT_KEYS, 'any'] as const;

const text = z.optional(z.string());
const flag = z.optional(z.stringbool());
const listOf = <T extends z.ZodMiniType>(item: T): z.ZodMiniDefault<z.ZodMiniArray<T>> => z._default(z.array(item), []);

const columnSchema = z.strictObject({
  /** A line for each row of headings. */
  heading: z.array(z.string()),
  role: z.enum([...ROLES, 'unknown']),
  unit: text,
  /** Those that its cells gave for themselves. */
  cell_units: listOf(z.string()),
  says: listOf(z.enum(QUALIFIERS)),
  pair: z.optional(z.tuple([z.string(), z.string()])),
  tolerance: text,
  chain: text,
  at: text,
  cases: z.optional(z.array(z.string())),
  /** The descriptor gave its role. */
  declared: flag,
  /** The engineer was asked about it. What is not confirmed is tried again with each workbook's figures. */
  confirmed: flag,
});

const tableSchema = z.strictObject({
  /** Given where the bands are in columns: how many columns on the left hold the headings. */
  heading_columns: z.optional(z.coerce.number().check(z.int(), z.gte(1), z.lte(100))),
  /** It holds no bands. */
  aside: flag,
  named_by: z.optional(z.enum(['title', 'sheet'])),
  columns: z.array(columnSchema).check(z.minLength(1)),
});

/** A value beside its label. */
const cellSchema = z.strictObject({ label: z.string(), key: z.enum(CELL_KEYS), unit: text, confirmed: flag });

/** A text that was accepted. With the key `band` it names the rows under it; with another, it gives that `value`. */
const textSchema = z.strictObject({
  text: z.string(),
  key: z.optional(z.enum([...BAND_KEYS, 'band'])),
  value: text,
  /** The labels of the rows that do not get the value. A row with a new label does. */
  except: z.optional(z.array(z.string())),
  confirmed: flag,
});

const sheetSchema = z.strictObject({
  name: z._default(z.string(), ''),
  /** It is not opened. */
  left_out: flag,
  tables: listOf(tableSchema),
  cells: listOf(cellSchema),
  texts: listOf(textSchema),
});

export const readingSchema = z.strictObject({
  reading_format: z.literal('1'),
  /** For bands that get none from the sheet or the descriptor. */
  distance: text,
  /** Whether rows with one label, or with none, can transmit together where their frequencies or tables differ. */
  together: flag,
  sheets: z.array(sheetSchema),
});

export type Reading = z.output<typeof readingSchema>;
export type SheetReading = z.output<typeof sheetSchema>;
export type TableReading = z.output<typeof tableSchema>;
export type ColumnReading = z.output<typeof columnSchema>;
export type CellReading = z.output<typeof cellSchema>;
export type TextReading = z.output<typeof textSchema>;
