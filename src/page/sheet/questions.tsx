import type { VNode } from 'preact';
import type { Question } from '../../server/tasks/draft.js';
import type { Workbook } from '../../server/tasks/grid.js';
import { Problems } from '../parts/problems.js';
import { sentence } from '../parts/words.js';
import { cellOf, focusCell } from './grid.js';
import { type Keys, mapOf } from './keys.js';

interface Props {
  of: Question[];
  workbook: Workbook | null;
  /** The band keys that have been applied. */
  defaults: Record<string, string>;
  onAnswer: (keys: Keys) => void;
}

const GAIN = 'Give the antenna gain in the sheet, or under “Default gain”.';
const TOGETHER = 'Answer “Do the bands transmit together?”. If only some do, create the device and group them there.';

/** Each doubt, with a button for each way to settle it. */
export function Questions({ of, workbook, defaults, onAnswer }: Props): VNode {
  const place = (question: Question): VNode => {
    const cell = workbook && cellOf(workbook, question);
    return cell ? (
      <button type="button" class="link" onClick={() => focusCell(cell)}>
        Show the cell
      </button>
    ) : (
      <span />
    );
  };
  const isApplied = (keys: Keys): boolean =>
    Object.entries(mapOf(keys.defaults)).some(([key, value]) => defaults[key] === value);
  const advice = ({ answers, code, hint, missing }: Question): VNode => (
    <>
      <p class="quiet">{code === 'simultaneous-not-evaluated' ? TOGETHER : missing === 'gain' ? GAIN : hint}</p>
      <div class="answers">
        {(answers as { keys: Keys; words: string }[]).map(({ keys, words }) => (
          <button key={words} type="button" disabled={isApplied(keys)} onClick={() => onAnswer(keys)}>
            {isApplied(keys) ? 'Applied to rows that give none' : sentence(words)}
          </button>
        ))}
      </div>
    </>
  );
  return <Problems of={of} place={place} advice={advice} />;
}
