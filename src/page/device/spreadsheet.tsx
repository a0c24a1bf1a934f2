import type { VNode } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import type { Fix } from '../../diagnostics/diagnostic.js';
import type { About } from '../../server/about.js';
import type { Typed } from '../../server/tasks/section.js';
import { call } from '../api.js';
import { useAnswer, useDiskChange } from '../hooks.js';
import { Problems } from '../parts/problems.js';
import { naming, type Retest } from '../sheet/retest.js';
import { Fitting, Review } from '../sheet/review.js';
import { Upload } from '../sheet/upload.js';

interface Props {
  typed: Typed;
  about: About;
  retest: Retest;
  /** It keeps its answers while another tab is shown. */
  isShown: boolean;
}

const TYPING_MS = 200;

/** A device's spreadsheet as it is read, and the questions that confirm its reading. */
export function Spreadsheet({ typed, about, retest, isShown }: Props): VNode | null {
  const [answers, setAnswers] = useState<Fix[]>([]);
  const {
    answer: read,
    refused,
    isPending,
    again,
  } = useAnswer('reading', isShown ? { ...typed, answers } : null, TYPING_MS);
  useDiskChange(read?.stamps, again);
  const isOpen = read?.status === 'open';
  const fitting = useAnswer('fitting', isShown && isOpen && answers.length === 0 ? typed : null, TYPING_MS);
  // Answers are about one workbook.
  const sheet = read?.sheet;
  useEffect(() => setAnswers((given) => (given.length > 0 ? [] : given)), [sheet]);
  if (!isShown) return null;

  const save = (): unknown =>
    retest.edit(async () => {
      const text = await call('confirm', { ...typed, answers, stamps: read?.stamps ?? {} });
      setAnswers([]);
      again();
      return text;
    });
  return (
    <div class={`spreadsheet ${isPending ? 'pending' : ''}`}>
      <Problems of={refused} />
      {read && (
        <>
          <Upload about={about} current={sheet ?? 'No spreadsheet'} onFile={retest.take} />
          <Fitting
            names={(!fitting.isPending && fitting.answer?.filter((name) => name !== read.file)) || []}
            onChoose={(reading) => retest.edit(async () => naming(typed, 'reading', reading))}
          />
          <Review about={about} read={read} answers={answers} isPending={isPending} onAnswers={setAnswers}>
            {isOpen && read.summary && (
              <button type="button" class="primary" disabled={isPending || retest.isBusy} onClick={save}>
                Save the reading
              </button>
            )}
          </Review>
        </>
      )}
    </div>
  );
}
