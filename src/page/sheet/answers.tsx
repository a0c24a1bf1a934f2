import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { Fix } from '../../diagnostics/diagnostic.js';
import { sentence } from '../parts/words.js';

interface Props {
  of: Fix[];
  isPending: boolean;
  onAnswer: (fix: Fix) => void;
}

const rowsOf = (fix: Fix): string[] => (fix.kind === 'text' && fix.rows) || [];

/** A button for each way to settle a doubt. Where a text may be about several bands, the engineer says which. */
export function Answers({ of, isPending, onAnswer }: Props): VNode {
  const [except, setExcept] = useState<string[]>([]);
  const rows = of.map(rowsOf).find((each) => each.length > 1) ?? [];
  const toggle = (label: string): void =>
    setExcept(except.includes(label) ? except.filter((each) => each !== label) : [...except, label]);
  return (
    <div class="answers">
      {rows.length > 0 && (
        <fieldset class="choices">
          <legend>Untick the bands that it is not about:</legend>
          {rows.map((label) => (
            <label key={label}>
              <input type="checkbox" checked={!except.includes(label)} onChange={() => toggle(label)} /> {label}
            </label>
          ))}
        </fieldset>
      )}
      {of.map((fix) => {
        const isForSome = rowsOf(fix).length > 1;
        return (
          <button
            key={fix.words}
            type="button"
            disabled={isPending || (isForSome && except.length === rows.length)}
            onClick={() => onAnswer(isForSome && fix.kind === 'text' ? { ...fix, except } : fix)}
          >
            {sentence(fix.words)}
            {isForSome && ' to the ticked bands'}
            {fix.lowers && <span class="quiet"> (the lower exposure)</span>}
          </button>
        );
      })}
    </div>
  );
}
