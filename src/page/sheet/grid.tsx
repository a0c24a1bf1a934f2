import type { VNode } from 'preact';
import type { Diagnostic } from '../../diagnostics/diagnostic.js';
import type { ShownColumn, ShownRow, ShownSheet, Workbook } from '../../server/tasks/grid.js';
import { sentence, spaced } from '../parts/words.js';

interface Props {
  workbook: Workbook;
  diagnostics: Diagnostic[];
  /** What stands above a column. */
  role: (column: ShownColumn) => VNode;
  onLeaveOut: (sheet: string) => void;
}

export const roleWords = (role: string | null): string =>
  role === null ? 'not understood' : role === 'ignore' ? 'not read' : spaced(role);

const cellId = (sheet: number, row: number | null, column: number | null): string => `cell-${sheet}-${row}-${column}`;

/** The element of the cell that a diagnostic is about. */
export function cellOf({ name, sheets }: Workbook, { file, sheet = '', line, column }: Diagnostic): string | null {
  const at = sheets.findIndex((each) => each.name === sheet);
  return file === name && line !== null && at >= 0 ? cellId(at, line, column) : null;
}

/** The sheets as they are read, with each column's role above it and each diagnostic in its cell. */
export function Grid({ workbook, diagnostics, role, onLeaveOut }: Props): VNode {
  const marks = new Map<string | null, Diagnostic[]>();
  for (const each of diagnostics)
    marks.set(cellOf(workbook, each), [...(marks.get(cellOf(workbook, each)) ?? []), each]);

  const table = ({ columns, rows }: ShownSheet['tables'][number], sheet: number): VNode => (
    <table class="grid">
      <thead>
        <tr>
          <td />
          {columns.map((column) => (
            <th key={column.letter} class={column.role ?? (column.title && 'unknown')}>
              <span class="quiet">{column.letter}</span>
              {role(column)}
            </th>
          ))}
        </tr>
      </thead>
      <tbody>
        {rows.map(({ number, isHeading, cells }) => (
          <tr key={number} class={isHeading ? 'heading' : ''}>
            <th scope="row">{number}</th>
            {cells.map((cell) => {
              const ids = Array.from({ length: cell.span }, (_, at) => cellId(sheet, number, cell.column + at));
              return <Cell key={cell.column} {...cell} ids={ids} found={ids.flatMap((id) => marks.get(id) ?? [])} />;
            })}
          </tr>
        ))}
      </tbody>
    </table>
  );
  return (
    <div class="sheets">
      {workbook.sheets.map(({ name, tables, rowsLeftOut }, sheet) => (
        <section key={name}>
          {name && (
            <h3>
              Sheet “{name}”{' '}
              {workbook.sheets.length > 1 && (
                <button type="button" class="link" onClick={() => onLeaveOut(name)}>
                  Leave this sheet out
                </button>
              )}
            </h3>
          )}
          {tables.map((each) => table(each, sheet))}
          {rowsLeftOut > 0 && <p class="quiet">{rowsLeftOut} more rows are read, but not shown.</p>}
        </section>
      ))}
    </div>
  );
}

function Cell({
  span,
  text,
  struck,
  ids,
  found,
}: ShownRow['cells'][number] & { ids: string[]; found: Diagnostic[] }): VNode {
  const mark = found.length === 0 ? '' : found.some(({ severity }) => severity === 'error') ? 'error' : 'warning';
  return (
    <td
      colSpan={span}
      data-cells={ids.join(' ')}
      class={mark}
      tabIndex={mark ? -1 : undefined}
      title={found.map(({ message }) => sentence(message)).join('\n') || text}
    >
      <div>
        {struck && <s>{struck}</s>} {text}
      </div>
    </td>
  );
}

export const elementOf = (id: string): HTMLElement | null => document.querySelector(`[data-cells~="${id}"]`);
