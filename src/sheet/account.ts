import { type Diagnostic, type DiagnosticCode, error, type Place, warning } from '../diagnostics/diagnostic.js';
import { LIMITS } from '../files/limits.js';
import type { Table } from './columns.js';
import type { Declarations } from './declarations.js';
import type { Doubt, Reading, ReadingKey } from './doubt.js';
import type { Row } from './formats/grid.js';

/** The rows that make one band. */
export interface Origin {
  table: Table;
  /** The first stands for them all. */
  rows: [Row, ...Row[]];
}

/** All that there is to say about a spreadsheet, gathered as it is read. */
export class Account {
  readonly diagnostics: Diagnostic[] = [];
  readonly doubts: Doubt<Origin>[] = [];
  readonly #shared = new Map<string, Map<Row, string>>();
  #errors = 0;

  constructor(readonly declarations: Declarations) {}

  get hasErrors(): boolean {
    return this.#errors > 0;
  }

  /** What can be said before anything is evaluated: the diagnostics, and the doubts that are not quiet. */
  get unweighed(): Diagnostic[] {
    return [...this.diagnostics, ...this.doubts.flatMap(({ quiet, diagnostic }) => (quiet ? [] : diagnostic))];
  }

  refuse(code: DiagnosticCode, message: string, hint: string, place: Place): void {
    if (this.#errors++ < LIMITS.diagnostics)
      this.diagnostics.push(error(code, message, this.declarations.fitted(hint), place));
  }

  warn(code: DiagnosticCode, message: string, hint: string, place: Place): void {
    if (this.diagnostics.length < LIMITS.diagnostics)
      this.diagnostics.push(warning(code, message, this.declarations.fitted(hint), place));
  }

  doubt(message: string, hint: string, place: Place, readings: Reading<Origin>[], quiet = false): void {
    this.doubts.push({
      diagnostic: warning('ignored', message, this.declarations.fitted(hint), place),
      readings,
      quiet,
    });
  }

  /** A doubt that many rows may raise, which is reported once, at the first. */
  doubtInRow(message: string, hint: string, place: () => Place, key: ReadingKey, row: Row, value: string): void {
    const values = this.#shared.get(message) ?? new Map<Row, string>();
    if (values.size === 0) this.doubt(message, hint, place(), [inRows(key, values)]);
    this.#shared.set(message, values.set(row, value));
  }
}

/** A reading for some rows only. */
export function inRows(key: ReadingKey, values: Map<Row, string>): Reading<Origin> {
  return { key, valueFor: ({ rows }) => rows.map((row) => values.get(row)).find(Boolean) };
}
