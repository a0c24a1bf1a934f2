/** What a diagnostic is about. `docs/commands.md` explains each code. */
export type DiagnosticCode =
  | 'usage'
  | 'not-found'
  | 'outside-folder'
  | 'encoding'
  | 'syntax'
  | 'limit'
  | 'unknown-key'
  | 'duplicate-key'
  | 'missing-key'
  | 'conflict'
  | 'invalid-value'
  | 'missing-unit'
  | 'ambiguous'
  | 'disagrees'
  | 'spreadsheet'
  | 'template'
  | 'missing-glyph'
  | 'ignored'
  | 'implausible'
  | 'nominal-frequency'
  | 'edition-not-in-force'
  | 'simultaneous-not-evaluated'
  | 'not-advised'
  | 'unconfirmed'
  | 'read-failed'
  | 'write-failed'
  | 'archive-damaged'
  | 'internal';

export interface Diagnostic {
  severity: 'error' | 'warning';
  code: DiagnosticCode;
  message: string;
  hint: string;
  file: string | null;
  /** Counted from 1; in a spreadsheet, the row. */
  line: number | null;
  column: number | null;
  /** The worksheet that the row and column are on. */
  sheet?: string;
  /** The source line, and under it a caret. */
  excerpt?: string;
  /** The ways to settle a doubt about a spreadsheet. `hint` words them too, and `advice` is the rest of it. */
  fixes?: Fix[];
  advice?: string;
  /** What would settle it: confirming the spreadsheet's reading again, or an antenna gain. */
  needs?: 'confirm' | 'gain';
}

export type Fix = (
  | { kind: 'column'; column: string; role: string; distance?: string }
  | { kind: 'confirm'; column: string }
  /** In a workbook of several labels, `rows` has those that the value goes to, and `except` those that are spared. */
  | { kind: 'text'; text: string; key?: string; value?: string; rows?: string[]; except?: string[]; note?: boolean }
  | { kind: 'cell'; label: string; key: string; distance?: string }
  | { kind: 'rows'; together: boolean }
) & {
  /** What it does, as an instruction. */
  words: string;
  /** It gives less exposure than the doubt allows for. */
  lowers?: boolean;
  /** It is safe to take without looking. */
  cautious?: boolean;
};

export interface Place {
  file?: string;
  line?: number;
  column?: number;
  sheet?: string;
  excerpt?: string;
  /** The place in words, such as a spreadsheet's cell. It opens the message. */
  words?: string;
}

export function error(code: DiagnosticCode, message: string, hint: string, place: Place = {}): Diagnostic {
  const { file = null, line = null, column = null, sheet, excerpt, words } = place;
  const said = words ? `${words}: ${message}` : message;
  return {
    severity: 'error',
    code,
    message: said,
    hint,
    file,
    line,
    column,
    ...(sheet && { sheet }),
    ...(excerpt && { excerpt }),
  };
}

export function warning(code: DiagnosticCode, message: string, hint: string, place: Place = {}): Diagnostic {
  return { ...error(code, message, hint, place), severity: 'warning' };
}

/** A user's text inside a message, cut short where it is long. */
export function quote(text: string): string {
  return `"${text.length > 60 ? `${text.slice(0, 60)}…` : text}"`;
}
