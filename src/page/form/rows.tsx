import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { Edit } from '../../descriptor/edit.js';
import { isMapping, listOf } from '../../tree/tree.js';
import { sentence } from '../parts/words.js';
import { Control } from './field.js';
import type { Form } from './form.js';
import { cellsOf, rowsOf } from './paste.js';
import { keysOf, labelOf } from './schema.js';

const MOST_ROWS = 100;

interface Props {
  form: Form;
  /** The key of the list, and what one of its rows is called. */
  list: string;
  noun: string;
  /** The columns that are always shown. Any other that a row has is shown too. */
  usual: string[];
  /** What the engine makes of each row. */
  result?: { heading: string; texts: string[] };
  offered?: Record<string, string[]>;
  /** What a new row starts with. */
  blank?: Record<string, string>;
}

/** A list of mappings as a grid, into which rows can be pasted. */
export function Rows({ form, list, noun, usual, result, offered, blank = {} }: Props): VNode {
  const [added, setAdded] = useState<string[]>([]);
  const [fault, setFault] = useState('');
  const [rows, schemas] = [listOf(form.at([list])), keysOf(form.keys[list])];
  const labels = Object.fromEntries(Object.keys(schemas).map((key) => [key, labelOf(key, form.about)]));
  const used = rows.flatMap((row) => Object.keys(isMapping(row) ? row : {}));
  const columns = [...new Set([...usual, ...added, ...used])];
  const others = Object.keys(schemas).filter((key) => !columns.includes(key));
  const isLocked = !form.isEditable([list]);

  const paste = (event: ClipboardEvent, from: number, column: number): void => {
    const cells = cellsOf(event.clipboardData?.getData('text/plain') ?? '');
    if (cells.flat().length < 2) return;
    event.preventDefault();
    const pasted = rowsOf(cells.slice(0, MOST_ROWS + 1), columns.slice(column), labels);
    const isTooLong = from + cells.length > MOST_ROWS;
    const cause = isTooLong ? `the grid holds ${MOST_ROWS} rows: use a spreadsheet for more` : pasted;
    setFault(typeof cause === 'string' ? `nothing was pasted, because ${cause}.` : '');
    if (typeof cause === 'string') return;
    form.change(
      ...cause.flatMap((row, at): Edit[] =>
        from + at < rows.length
          ? Object.entries(row).map(([key, text]) => [[list, from + at, key], text || undefined])
          : [[[list, from + at], Object.fromEntries(Object.entries(row).filter(([, text]) => text))]],
      ),
    );
  };
  return (
    <>
      {rows.length > 0 && (
        <div class="scrolls">
          <table class="cells">
            <thead>
              <tr>
                {columns.map((key) => (
                  <th key={key} scope="col" title={schemas[key]?.description}>
                    {labels[key] ?? key}
                  </th>
                ))}
                <th scope="col">{result?.heading ?? <span class="unseen">Remove</span>}</th>
              </tr>
            </thead>
            <tbody>
              {rows.slice(0, MOST_ROWS).map((_, row) => (
                <tr key={row}>
                  {columns.map((key, column) => (
                    <td key={key} onPaste={(event) => paste(event, row, column)}>
                      <Control
                        form={form}
                        path={[list, row, key]}
                        schema={row === 0 ? schemas[key] : { ...schemas[key], description: undefined }}
                        label={`${labels[key] ?? key} of ${noun} ${row + 1}`}
                        offered={offered?.[key]}
                      />
                    </td>
                  ))}
                  <td>
                    <span class="fades">{result?.texts[row]}</span>
                    <button
                      type="button"
                      title="Remove this row"
                      aria-label={`Remove ${noun} ${row + 1}`}
                      disabled={!form.isEditable([list, row])}
                      onClick={() => form.change([[list, row]])}
                    >
                      ×
                    </button>
                  </td>
                </tr>
              ))}
            </tbody>
          </table>
        </div>
      )}
      {rows.length > MOST_ROWS && <p class="quiet">The other {rows.length - MOST_ROWS} rows are in the YAML tab.</p>}
      {fault && (
        <p class="notice bad" role="alert">
          {sentence(fault)}
        </p>
      )}
      <div class="group">
        <button
          type="button"
          disabled={isLocked || rows.length >= MOST_ROWS}
          onClick={() => form.change([[list, rows.length], blank])}
        >
          Add a {noun}
        </button>
        {rows.length > 0 && others.length > 0 && (
          <select
            aria-label={`Add a column for each ${noun}`}
            value=""
            onChange={(event) => setAdded([...added, event.currentTarget.value])}
          >
            <option value="">Add a column…</option>
            {others.map((key) => (
              <option key={key} value={key} title={schemas[key]?.description}>
                {labels[key]}
              </option>
            ))}
          </select>
        )}
      </div>
    </>
  );
}
