import type { Diagnostic } from '../diagnostics/diagnostic.js';

export { verdictText } from '../figures/verdict-text.js';

const COLOURS = { red: '1;31', yellow: '1;33' };

function paint(text: string, colour: keyof typeof COLOURS, stream: NodeJS.WriteStream): string {
  return stream.isTTY && !process.env.NO_COLOR ? `\x1b[${COLOURS[colour]}m${text}\x1b[0m` : text;
}

/** A user's text must not be able to drive the terminal. */
const harmless = (text: string): string => text.replace(/[^\P{Cc}\n]/gu, '\ufffd');

const ALARMS = /\b(FAIL|EVALUATION REQUIRED|VERDICT CHANGED|DAMAGED)\b/g;

export function print(...lines: string[]): void {
  const text = harmless(lines.join('\n')).replace(ALARMS, (word) => paint(word, 'red', process.stdout));
  process.stdout.write(`${text}\n`);
}

export function printJson(value: unknown): void {
  process.stdout.write(`${JSON.stringify(value)}\n`);
}

export function say(line: string): void {
  process.stderr.write(`${harmless(line)}\n`);
}

export function printDiagnostics(diagnostics: Diagnostic[]): void {
  for (const { severity, code, message, hint, file, line, column, excerpt } of diagnostics) {
    const place = [file ?? 'mpe-report', line, column].filter((part) => part !== null).join(':');
    const [source, caret] = excerpt?.split('\n') ?? [];
    const shown = source?.trim() ? [`  ${line} | ${source}`, `  ${' '.repeat(String(line).length)} | ${caret}`] : [];
    const rest = [`${message} [${code}]`, ...shown, `  hint: ${hint}`].join('\n');
    const label = paint(severity, severity === 'error' ? 'red' : 'yellow', process.stderr);
    process.stderr.write(`${harmless(place)}: ${label}: ${harmless(rest)}\n`);
  }
}

export function plural(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`;
}

/** Lines with their cells in columns. A very long cell does not widen its column for the rest. */
export function columns(rows: string[][], indent = ''): string {
  const widths: number[] = [];
  for (const row of rows) {
    for (const [index, cell] of row.entries()) widths[index] = Math.max(widths[index] ?? 0, Math.min(cell.length, 48));
  }
  return rows
    .map(
      (row) =>
        indent +
        row
          .map((cell, index) => cell.padEnd(widths[index] ?? 0))
          .join('  ')
          .trimEnd(),
    )
    .join('\n');
}
