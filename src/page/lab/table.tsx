import type { VNode } from 'preact';
import type { About } from '../../server/about.js';
import { attach } from '../form/attachment.js';
import type { Form } from '../form/form.js';
import { cellsOf } from '../form/paste.js';
import { useAnswer, useDoing } from '../hooks.js';
import { Problems } from '../parts/problems.js';
import { useUnsaved } from '../unsaved.js';

/** A table of thresholds that the lab types from its own copy of an edition. It becomes a file beside the lab's. */
export function Table({ form, edition, title, blank }: About['tables'][number] & { form: Form }): VNode {
  // The reader of YAML writes each key with underscores.
  const name = form.at(['tables', edition.replaceAll('-', '_')]);
  const stored = useAnswer('labTable', typeof name === 'string' ? { name } : null);
  const [typed, setTyped] = useUnsaved<string[][]>(form.about.folder, `the table of ${edition}`);
  const doing = useDoing();
  const cells = typed ?? (name ? stored.answer : undefined) ?? blank;
  const put = (block: string[][], top: number, left: number): void =>
    setTyped(() => cells.map((texts, row) => texts.map((text, column) => block[row - top]?.[column - left] ?? text)));
  const paste = (event: ClipboardEvent, row: number, column: number): void => {
    event.preventDefault();
    put(cellsOf(event.clipboardData?.getData('text/plain') ?? ''), row, column);
  };
  const use = (): unknown =>
    doing.run(async () => {
      const csv = cells.map((row) => row.map((text) => `"${text.replaceAll('"', '""')}"`).join()).join('\n');
      form.change([['tables', edition], await attach(new File([csv], `${edition}.csv`))]);
      setTyped(() => null);
    });
  const [headings = [], ...rows] = cells;
  return (
    <details>
      <summary>Your copy of {title}</summary>
      <p class="quiet">
        Portable devices may need the whole table, in mW. Type or paste the empty cells from your own copy.
      </p>
      <div class="scrolls">
        <table class="cells narrow">
          <thead>
            <tr>
              {headings.map((text) => (
                <th key={text} scope="col">
                  {text}
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {rows.map(([label, ...texts], row) => (
              <tr key={row}>
                <th scope="row">{label}</th>
                {texts.map((text, column) => (
                  <td key={column}>
                    <input
                      aria-label={`${label} MHz at ${headings[column + 1]}`}
                      value={text}
                      onInput={(event) => put([[event.currentTarget.value]], row + 1, column + 1)}
                      onPaste={(event) => paste(event, row + 1, column + 1)}
                    />
                  </td>
                ))}
              </tr>
            ))}
          </tbody>
        </table>
      </div>
      <Problems of={[...stored.refused, ...doing.refused]} />
      <button type="button" disabled={!typed || !cells.flat().every(Boolean)} onClick={use}>
        Use this table
      </button>
    </details>
  );
}
