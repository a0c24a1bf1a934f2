import type { ComponentChildren, VNode } from 'preact';
import { useEffect } from 'preact/hooks';
import type { Diagnostic, Fix } from '../../diagnostics/diagnostic.js';
import type { About } from '../../server/about.js';
import type { SheetState } from '../../server/tasks/confirm.js';
import { Problems } from '../parts/problems.js';
import { sentence } from '../parts/words.js';
import { Answers } from './answers.js';
import { cellOf, elementOf, Grid } from './grid.js';
import { Role } from './role.js';

interface Props {
  about: About;
  read: SheetState;
  answers: Fix[];
  isPending: boolean;
  /** What has to be said before the questions can all be asked. */
  waitsFor?: string;
  onAnswers: (answers: Fix[]) => void;
  /** The sheet's notes that a new device is to print. */
  notes?: { kept: string[]; onChange: (kept: string[]) => void };
  /** The button that saves the reading. */
  children?: ComponentChildren;
}

/** A spreadsheet as it is read: the next question, the grid, each band's arithmetic, and what is not read. */
export function Review({ about, read, answers, isPending, waitsFor, onAnswers, notes, children }: Props): VNode {
  const { workbook, status, news, question, summary, problems } = read;
  const answer = (fix: Fix): void => onAnswers([...answers, fix]);
  const buttons = ({ message }: Diagnostic, fixes: Fix[] = []): VNode => (
    <Answers key={message} of={fixes} isPending={isPending} onAnswer={answer} />
  );
  const place = (each: Diagnostic): ComponentChildren => {
    const cell = workbook && cellOf(workbook, each);
    return (
      cell && (
        <button type="button" class="link" onClick={() => elementOf(cell)?.focus()}>
          Show the cell
        </button>
      )
    );
  };
  const askedOf = workbook && question && cellOf(workbook, question);
  useEffect(() => {
    if (askedOf) elementOf(askedOf)?.scrollIntoView({ block: 'nearest', inline: 'nearest' });
  }, [askedOf]);
  const marked = [...(question ? [question] : []), ...problems];

  return (
    <>
      <section class={`asking ${status}`} aria-label="The reading">
        <div aria-live="polite">
          <h2>{question ? 'Question' : headline(read, waitsFor)}</h2>
          {question && (
            <p>
              {sentence(question.message)}. {question.advice} {place(question)}
            </p>
          )}
          {status === 'open' && summary && (
            <p>Before you save the reading, compare each band below with the sheet, and go through what is not read.</p>
          )}
        </div>
        {question && buttons(question, question.fixes)}
        {(answers.length > 0 || children) && (
          <div class="bar">
            {children}
            {answers.length > 0 && (
              <button type="button" class="link" onClick={() => onAnswers(answers.slice(0, -1))}>
                Undo my last answer
              </button>
            )}
          </div>
        )}
      </section>
      {workbook && (
        <Grid
          workbook={workbook}
          diagnostics={[...marked, ...(summary?.unread ?? [])]}
          role={(column) => <Role column={column} about={about} answers={answers} asked={marked} onAnswer={answer} />}
          onLeaveOut={(text) => answer({ kind: 'text', text, words: 'leave this sheet out' })}
        />
      )}
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: the keyboard must be able to scroll it */}
      <section class="worked fades" aria-label="What is read" tabIndex={0}>
        <Problems
          of={problems}
          place={place}
          advice={(each) => (
            <>
              <p class="quiet">{each.advice ?? each.hint}</p>
              {buttons(each, each.fixes)}
            </>
          )}
        />
        <Listed title="New since the reading was confirmed" of={news.map(sentence)} />
        <Listed title="Bands" of={summary?.bands} />
        <Listed
          title="Not read"
          of={summary?.unread.map((each) => (
            <>
              {sentence(each.message)}
              {buttons(each, each.fixes?.filter(appliesFigure))}
              {notes &&
                each.fixes?.map((fix) => fix.kind === 'text' && fix.note && <Keep text={fix.text} {...notes} />)}
            </>
          ))}
        />
        <Listed
          title="Credits that the pass does not rest on"
          of={summary?.credits.map(({ message }) => sentence(message))}
        />
        <Listed title="Cells that are read" of={summary?.cells.map(sentence)} />
      </section>
    </>
  );
}

const appliesFigure = (fix: Fix): boolean => fix.kind === 'text' && fix.key !== undefined;

function Keep({ text, kept, onChange }: { text: string } & NonNullable<Props['notes']>): VNode {
  const isKept = kept.includes(text);
  const toggle = (): void => onChange(isKept ? kept.filter((each) => each !== text) : [...kept, text]);
  return (
    <label class="quiet">
      <input type="checkbox" checked={isKept} onChange={toggle} /> Print it as a note
    </label>
  );
}

function headline({ workbook, status, file, summary, problems }: SheetState, waitsFor: string | undefined): string {
  if (status === 'plain') return 'This is a plain sheet, with nothing to confirm';
  if (status === 'confirmed') return `Read as confirmed in ${file}`;
  if (summary) return 'No question is left';
  if (!workbook) return 'The spreadsheet cannot be read';
  return waitsFor ?? (problems.length > 0 ? 'Mend the errors below, and any questions follow' : 'Mend the form first');
}

function Listed({ title, of = [] }: { title: string; of?: ComponentChildren[] }): VNode | null {
  return of.length === 0 ? null : (
    <div>
      <h3>{title}</h3>
      <ul aria-label={title}>
        {of.map((each, at) => (
          <li key={at}>{each}</li>
        ))}
      </ul>
    </div>
  );
}

/** The folder's readings that fit, where none is in use. */
export function Fitting({ names, onChoose }: { names: string[]; onChoose: (name: string) => void }): VNode | null {
  return names.length === 0 ? null : (
    <div class="notice warn answers">
      <p>
        {names.length > 1
          ? 'Several confirmed readings fit this spreadsheet, and they read it differently.'
          : 'A confirmed reading fits this spreadsheet.'}
      </p>
      {names.map((name) => (
        <button key={name} type="button" onClick={() => onChoose(name)}>
          Use {name}
        </button>
      ))}
    </div>
  );
}
