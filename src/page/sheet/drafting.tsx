import type { ComponentChildren, VNode } from 'preact';
import type { Fix } from '../../diagnostics/diagnostic.js';
import type { About } from '../../server/about.js';
import { call } from '../api.js';
import { useAnswer, useDiskChange, useDoing } from '../hooks.js';
import { LINKS } from '../links.js';
import { Problems } from '../parts/problems.js';
import { Verdict } from '../parts/verdict.js';
import { Details, fieldsOf } from './details.js';
import { filled, type Keys, listOf, textOf } from './keys.js';
import { Fitting, Review } from './review.js';

/** A new device, as far as it has got. */
export interface Started {
  keys: Keys;
  /** The descriptor's name, where one has been typed. */
  name?: string;
  sheet?: string;
  /** The spreadsheet was not in the folder before. */
  isUpload?: boolean;
  /** The readings that fit it, and the one in use. */
  fitting?: string[];
  reading?: string;
  /** The answers, in the order given. */
  fixes?: Fix[];
}

interface Props {
  about: About;
  started: Started;
  onChange: (started: Started | null) => void;
  onDiscard: () => void;
  /** What takes a spreadsheet. */
  children: ComponentChildren;
}

const TYPING_MS = 250;
const GAIN = 'Give the antenna gain in the sheet, or under “Default gain”.';
const TOGETHER = 'Answer “Do the bands transmit together?”. If only some do, create the device and group them there.';

const fileOf = (stem = ''): string => `${stem.trim().replace(/\.ya?ml$/i, '') || 'device'}.yaml`;

export function Drafting({ about, started, onChange, onDiscard, children }: Props): VNode {
  const { sheet, reading, fitting = [], fixes: answers = [] } = started;
  const inOrder = Object.fromEntries(fieldsOf(about).map(([key]) => [key, '']));
  const said = { sheet, reading, answers, keys: filled({ ...inOrder, ...started.keys }) };
  const draft = useAnswer('draft', { ...said, name: fileOf(started.name) }, TYPING_MS);
  useDiskChange(draft.answer?.stamps, draft.again);
  const { workbook, status, question, summary, problems = [], faults = {}, stamps = {} } = draft.answer ?? {};

  const known = { ...workbook?.identity, ...said.keys };
  const [id, model] = [about.identifiers.map(({ key }) => textOf(known[key])).find(Boolean), textOf(known.model)];
  const hasMarket = Boolean(id || (model && listOf(known.markets).length > 0));
  const stem = started.name ?? (id ?? (model || 'device')).replace(/[^\p{L}\p{N}_-]+/gu, '-');
  const needed = [
    !known.report_number && 'Type the report number.',
    !hasMarket && 'Type an ID; or choose other markets, and type the model.',
    question && 'Answer the question about the spreadsheet.',
  ].filter(Boolean);
  const isReady =
    needed.length === 0 &&
    Boolean(sheet === undefined || workbook) &&
    !Object.values(faults).some(({ severity }) => severity === 'error');
  // The form says itself what it still needs, and has fields for what a hint would put in the descriptor.
  const shown = problems
    .filter(({ code, file }) => hasMarket || code !== 'missing-key' || file === sheet)
    .map((each) => ({
      ...each,
      hint: each.code === 'simultaneous-not-evaluated' ? TOGETHER : each.needs === 'gain' ? GAIN : each.hint,
    }));

  const creating = useDoing();
  const create = async (): Promise<void> => {
    await call('start', { ...said, name: fileOf(stem), stamps });
    onChange(null);
    location.assign(LINKS.device(fileOf(stem)));
  };

  return (
    <main class={`drafting ${draft.isPending ? 'pending' : ''}`}>
      <form
        onSubmit={(event) => {
          event.preventDefault();
          creating.run(create);
        }}
      >
        <h1>
          New device <span class="fades">{summary && <Verdict of={summary.verdict} />}</span>
        </h1>
        <Details
          about={about}
          keys={started.keys}
          titled={workbook?.identity ?? {}}
          faults={faults}
          hasSheet={sheet !== undefined}
          asksEncoding={problems.some(({ code }) => code === 'encoding')}
          onChange={(keys) => onChange({ ...started, keys })}
        />
        <label>
          Save it as
          <span class="group">
            <input value={stem} onInput={(event) => onChange({ ...started, name: event.currentTarget.value })} />
            .yaml
          </span>
        </label>
        {needed.length > 0 && <p class="quiet">{needed.join(' ')}</p>}
        <Problems of={[...draft.refused, ...creating.refused]} />
        <div class="buttons">
          <button type="button" onClick={() => confirm('Discard this new device?') && onDiscard()}>
            Discard
          </button>
          <button type="submit" class="primary" disabled={!isReady || draft.isPending || creating.isBusy}>
            {status === 'open' && (summary || question) ? 'Save the reading and create' : 'Create the device'}
          </button>
        </div>
      </form>
      <div class="reading">
        {children}
        {sheet === undefined && (
          <p class="empty">Or create the device without one, and then type or paste its bands.</p>
        )}
        {!reading && answers.length === 0 && (
          <Fitting names={fitting} onChoose={(chosen) => onChange({ ...started, reading: chosen })} />
        )}
        {sheet !== undefined && draft.answer && (
          <Review
            about={about}
            read={{ ...draft.answer, problems: shown }}
            answers={answers}
            isPending={draft.isPending}
            waitsFor={hasMarket ? undefined : 'Type an ID or choose a market, since the questions depend on them.'}
            onAnswers={(fixes) => onChange({ ...started, fixes })}
            notes={{
              kept: listOf(started.keys.notes),
              onChange: (notes) => onChange({ ...started, keys: { ...started.keys, notes } }),
            }}
          />
        )}
      </div>
    </main>
  );
}
