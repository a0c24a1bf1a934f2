import type { ComponentChildren, VNode } from 'preact';
import type { Diagnostic } from '../../diagnostics/diagnostic.js';
import { sentence } from './words.js';

const MOST = 100;

interface Props<T> {
  of: T[];
  /** In place of the file's name. */
  place?: (problem: T) => ComponentChildren;
  /** In place of the hint. */
  advice?: (problem: T) => ComponentChildren;
}

/** Errors, then warnings, each with what to do about it. */
export function Problems<T extends Diagnostic>({ of, place, advice }: Props<T>): VNode | null {
  if (of.length === 0) return null;
  const sorted = of.toSorted((a, b) => a.severity.localeCompare(b.severity));
  return (
    <ul class="problems">
      {sorted.slice(0, MOST).map((problem, at) => (
        <li key={at} class={problem.severity}>
          <strong>{problem.severity === 'error' ? 'Error' : 'Warning'}</strong>{' '}
          {place?.(problem) ?? <span class="quiet">{placeOf(problem)}</span>}
          <p>{sentence(problem.message)}</p>
          {advice?.(problem) ?? <p class="quiet">{problem.hint}</p>}
        </li>
      ))}
      {of.length > MOST && <li>And {of.length - MOST} more.</li>}
    </ul>
  );
}

/** A message about a spreadsheet gives its own row and column. */
const placeOf = ({ file, line, message }: Diagnostic): string =>
  `${file ?? ''}${line && !message.includes(`row ${line}, `) ? `, line ${line}` : ''}`;
