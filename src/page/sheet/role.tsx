import type { VNode } from 'preact';
import type { Diagnostic, Fix } from '../../diagnostics/diagnostic.js';
import type { About } from '../../server/about.js';
import type { ShownColumn } from '../../server/tasks/grid.js';
import { roleWords } from './grid.js';

const GROUPS: Record<keyof About['roles'], string> = {
  inputs: 'An input',
  results: "The sheet's own result, to be checked",
  others: 'Other',
};

interface Props {
  column: ShownColumn;
  about: About;
  answers: Fix[];
  /** The question and the errors. */
  asked: Diagnostic[];
  onAnswer: (fix: Fix) => void;
}

/** The list above a column, from which its role is corrected. */
export function Role({ column, about, answers, asked, onAnswer }: Props): VNode {
  const said = (fix: Fix): string[] => (fix.kind === 'column' && fix.column === column.key ? [fix.role] : []);
  const [role = '', unit = ''] = (answers.flatMap(said).at(-1) ?? column.role ?? '').split(/ (.*)/);
  const asksUnit = asked.some(({ code, fixes = [] }) => code === 'missing-unit' && fixes.flatMap(said).length > 0);
  const onChange = (chosen: string): void =>
    onAnswer({ kind: 'column', column: column.key, role: chosen, words: chosen });
  const name = column.title || `column ${column.letter}`;
  return (
    <>
      <select aria-label={`Role of ${name}`} value={role} onChange={(event) => onChange(event.currentTarget.value)}>
        {!column.role && (
          <option value={role === 'unknown' ? role : ''} disabled>
            {column.title && roleWords(null)}
          </option>
        )}
        {Object.entries(about.roles).map(([group, roles]) => (
          <optgroup key={group} label={GROUPS[group as keyof typeof GROUPS]}>
            {roles.map((each) => (
              <option key={each} value={each}>
                {roleWords(each)}
              </option>
            ))}
          </optgroup>
        ))}
      </select>
      {(asksUnit || unit) && (
        <input
          aria-label={`Unit of ${name}`}
          placeholder="unit"
          key={unit}
          defaultValue={unit}
          onChange={(event) => onChange(`${role} ${event.currentTarget.value}`)}
        />
      )}
    </>
  );
}
