import type { VNode } from 'preact';
import { useEffect, useMemo, useRef, useState } from 'preact/hooks';
import type { About } from '../../server/about.js';
import type { Section } from '../../server/tasks/section.js';
import { Issue } from '../archive/issue.js';
import { useAnswer, useDiskChange, useDoing, useTitle } from '../hooks.js';
import { Problems } from '../parts/problems.js';
import { Verdict } from '../parts/verdict.js';
import { sentence } from '../parts/words.js';
import { Conflict } from './conflict.js';
import { Downloads } from './downloads.js';
import { Editor } from './editor.js';
import { useFile } from './file.js';
import { Results } from './results.js';

/** The pause in typing after which the preview is made. */
const TYPING_MS = 25;

export function Device({ name, about }: { name: string; about: About }): VNode {
  const file = useFile(about.folder, name);
  const { text, isUnsaved, isInConflict } = file;
  useTitle(`${isUnsaved ? '• ' : ''}${name}`);
  const [market, setMarket] = useState('');
  const preview = useAnswer('preview', text === undefined ? null : { name, text }, TYPING_MS);
  const { answer, refused, isPending } = preview;
  useDiskChange(answer?.stamps, preview.again);
  const section = refused.length > 0 ? null : (answer?.section ?? null);
  const lastGood = useRef<Section>(null);
  if (section) lastGood.current = section;
  const diagnostics = useMemo(
    () => [...(refused.length > 0 ? refused : (answer?.diagnostics ?? [])), ...file.warnings],
    [answer, refused, file.warnings.length],
  );
  const hasErrors = diagnostics.some(({ severity }) => severity === 'error');

  const doing = useDoing();
  const [isIssuing, setIssuing] = useState(false);
  const save = (): unknown => isInConflict || doing.isBusy || doing.run(() => file.save());
  const issue = (): unknown => doing.run(() => file.save().then(() => setIssuing(true)));
  useSaveKey(save);

  if (text === undefined)
    return (
      <main class="listing">
        <Problems of={file.refused} />
      </main>
    );
  const faults = [...file.refused, ...(isInConflict ? [] : doing.refused)];
  return (
    <main class={`device ${isPending ? 'pending' : ''}`}>
      <div class="bar">
        <div class="title">
          <h1>{name}</h1>
          <span class="quiet">{sentence(lastGood.current?.findings.identity ?? '')}</span>
        </div>
        <span role="status" class="fades">
          <Verdict of={section?.findings.verdict ?? (hasErrors ? 'invalid' : 'checking')} />
        </span>
        <span class="group end">
          <span class={isUnsaved ? 'tag warn' : 'quiet'}>{isUnsaved ? 'Unsaved edits' : 'Saved'}</span>
          {isUnsaved && (
            <button type="button" title="Ctrl+Z in the editor brings them back" onClick={file.discard}>
              Discard
            </button>
          )}
          <button
            type="button"
            class={isUnsaved ? 'primary' : ''}
            title="Ctrl+S"
            disabled={!isUnsaved || isInConflict}
            onClick={save}
          >
            Save
          </button>
        </span>
        <Downloads typed={{ name, text }} section={section} doing={doing} chosen={market} onChoose={setMarket} />
        <button type="button" disabled={!section?.pdf || isInConflict} onClick={issue}>
          {isUnsaved ? 'Save and issue…' : 'Issue…'}
        </button>
      </div>
      {isInConflict && <Conflict file={file} onOverwrite={() => doing.run(() => file.save(true))} />}
      {faults.length > 0 && (
        <div class="faults" role="alert">
          <Problems of={faults} />
        </div>
      )}
      <div class="panes">
        <Editor name={name} text={text} diagnostics={diagnostics} about={about} onType={file.change} />
        <Results
          typed={{ name, text }}
          section={lastGood.current}
          isStale={hasErrors && !section}
          onType={file.change}
          stamps={answer?.stamps}
          about={about}
        />
      </div>
      {isIssuing && <Issue name={name} warnings={diagnostics.length} onClose={() => setIssuing(false)} />}
    </main>
  );
}

function useSaveKey(save: () => void): void {
  const latest = useRef(save);
  latest.current = save;
  useEffect(() => {
    const onKey = (event: KeyboardEvent): void => {
      if (!(event.ctrlKey || event.metaKey) || event.altKey || event.key.toLowerCase() !== 's') return;
      event.preventDefault();
      latest.current();
    };
    addEventListener('keydown', onKey);
    return () => removeEventListener('keydown', onKey);
  }, []);
}
