import * as z from 'zod/mini';
import { BAND_KEYS, CELL_KEYS, type Reading } from '../sheet/reading.js';
import { QUALIFIERS, ROLES } from '../sheet/roles.js';

// It stands apart from the types that it checks, since the package's own types lead to those and must not need zod.

const text = z.optional(z.string());
const flag = z.optional(z.stringbool());
const listOf = <T extends z.ZodMiniType>(item: T): z.ZodMiniDefault<z.ZodMiniArray<T>> => z._default(z.array(item), []);

const columnSchema = z.strictObject({
  heading: z.array(z.string()),
  role: z.enum([...ROLES, 'unknown']),
  unit: text,
  cell_units: listOf(z.string()),
  says: listOf(z.enum(QUALIFIERS)),
  pair: z.optional(z.tuple([z.string(), z.string()])),
  tolerance: text,
  chain: text,
  at: text,
  cases: z.optional(z.array(z.string())),
  declared: flag,
  confirmed: flag,
});

const tableSchema = z.strictObject({
  heading_columns: z.optional(z.coerce.number().check(z.int(), z.gte(1), z.lte(100))),
  aside: flag,
  named_by: z.optional(z.enum(['title', 'sheet'])),
  columns: z.array(columnSchema).check(z.minLength(1)),
});

const cellSchema = z.strictObject({ label: z.string(), key: z.enum(CELL_KEYS), unit: text, confirmed: flag });

const textSchema = z.strictObject({
  text: z.string(),
  key: z.optional(z.enum([...BAND_KEYS, 'band'])),
  value: text,
  except: z.optional(z.array(z.string())),
  confirmed: flag,
});

const sheetSchema = z.strictObject({
  name: z._default(z.string(), ''),
  left_out: flag,
  tables: listOf(tableSchema),
  cells: listOf(cellSchema),
  texts: listOf(textSchema),
});

export const readingSchema: z.ZodMiniType<Reading> = z.strictObject({
  reading_format: z.literal('1'),
  distance: text,
  together: flag,
  sheets: z.array(sheetSchema),
});
