import {
  type Diagnostic,
  type DiagnosticCode,
  error,
  type Fix,
  type Place,
  warning,
} from '../diagnostics/diagnostic.js';
import { offerFixes, toConfirm } from '../diagnostics/fixes.js';
import { LIMITS } from '../files/limits.js';
import { isMapping, type Mapping } from '../tree/tree.js';
import type { Doubt, Trial, TrialKey } from './doubt.js';
import type { Row } from './formats/grid.js';
import type { Table } from './table.js';

/** The rows that make one band. */
export interface Origin {
  table: Table;
  /** The first stands for them all. */
  rows: [Row, ...Row[]];
}

/** A doubt, as it is raised. */
export interface Raised extends Omit<Doubt<Origin>, 'diagnostic'> {
  message: string;
  hint?: string;
  place: Place;
  fixes?: Fix[];
}

/** All that there is to say about a spreadsheet, gathered as it is read. */
export class Log {
  readonly diagnostics: Diagnostic[] = [];
  readonly doubts: Doubt<Origin>[] = [];
  readonly defaults: Mapping;
  readonly #shared = new Map<string, Map<Row, string>>();
  #errors = 0;

  constructor(
    readonly descriptor: Mapping,
    readonly isConfirmed = false,
  ) {
    this.defaults = isMapping(descriptor.defaults) ? descriptor.defaults : {};
  }

  get hasErrors(): boolean {
    return this.#errors > 0;
  }

  #said(diagnostic: Diagnostic, fixes: Fix[]): Diagnostic {
    return offerFixes(diagnostic, fixes, this.descriptor, this.isConfirmed);
  }

  refuse(code: DiagnosticCode, message: string, hint: string, place: Place, fixes: Fix[] = []): void {
    this.#refuse(this.#said(error(code, message, hint, place), fixes));
  }

  /** Something that the confirmed reading does not cover. */
  refuseNew(message: string, place: Place): void {
    this.#refuse(toConfirm(error('spreadsheet', message, '', place)));
  }

  #refuse(diagnostic: Diagnostic): void {
    if (this.#errors++ < LIMITS.diagnostics) this.diagnostics.push(diagnostic);
  }

  warn(code: DiagnosticCode, message: string, hint: string, place: Place, fixes: Fix[] = []): void {
    if (this.diagnostics.length < LIMITS.diagnostics)
      this.diagnostics.push(this.#said(warning(code, message, hint, place), fixes));
  }

  doubt({ message, hint = '', place, fixes = [], ...rest }: Raised): void {
    this.doubts.push({ diagnostic: this.#said(warning('ignored', message, hint, place), fixes), ...rest });
  }

  /** A doubt that many rows may raise, which is reported once, at the first. */
  doubtInRow(
    message: string,
    raised: () => Omit<Raised, 'message' | 'trials'>,
    key: TrialKey,
    row: Row,
    value: string,
  ): void {
    const values = this.#shared.get(message) ?? new Map<Row, string>();
    if (values.size === 0) this.doubt({ ...raised(), message, trials: [inRows(key, values)] });
    this.#shared.set(message, values.set(row, value));
  }
}

/** A trial for some rows only. */
export function inRows(key: TrialKey, values: Map<Row, string>): Trial<Origin> {
  return { key, valueFor: ({ rows }) => rows.map((row) => values.get(row)).find(Boolean) };
}
