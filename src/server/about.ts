import { blankCells } from '../descriptor/lab-tables.js';
import { today } from '../descriptor/scaffold.js';
import { jsonSchema } from '../descriptor/schema.js';
import { LIMITS } from '../files/limits.js';
import { IDENTIFIERS, MARKETS, PARTIAL_EDITIONS } from '../markets/index.js';
import { INPUTS, RESULTS, ROLES } from '../sheet/roles.js';
import { LAB_FILE, SHEET_ENDINGS } from './folder.js';

/** The lists that the page offers, so that it holds none of its own. */
export interface About {
  folder: string;
  today: string;
  schema: object;
  identifiers: { key: string; label: string }[];
  /** Those that no identifier brings. */
  markets: { id: string; name: string }[];
  roles: Record<'inputs' | 'results' | 'others', readonly string[]>;
  sheets: { endings: string[]; maxBytes: number };
  labFile: string;
  /** Those that a lab types from its own copy, each with its headings and the cells that are known. */
  tables: { edition: string; title: string; blank: string[][] }[];
}

export function about(root: string): About {
  const grouped: readonly string[] = [...INPUTS, ...RESULTS];
  return {
    folder: root,
    today: today(),
    schema: jsonSchema(),
    identifiers: IDENTIFIERS.map(({ key, label }) => ({ key, label })),
    markets: MARKETS.filter(({ identifier }) => !identifier).map(({ id, name }) => ({ id, name })),
    roles: { inputs: INPUTS, results: RESULTS, others: ROLES.filter((role) => !grouped.includes(role)) },
    sheets: { endings: SHEET_ENDINGS, maxBytes: LIMITS.textBytes },
    labFile: LAB_FILE,
    tables: PARTIAL_EDITIONS.flatMap(({ id, partialTable }) =>
      partialTable
        ? { edition: id, title: `the table of exemptions in ${id.toUpperCase()}`, blank: blankCells(partialTable) }
        : [],
    ),
  };
}
